//! Each index against a scan of all its entries.

use super::Tree;
use crate::calculus::index::{FingerprintIndex, PartnerIndex, TopSymbolIndex, TreeIndex};
use crate::logic::{Term, Terms, Type};
use crate::testing::naive;
use crate::testing::random::{Random, small_signature};

/// Different terms in families of similar ones. Some are longer than a path of the tree.
fn population(random: &mut Random, terms: &mut Terms) -> Vec<Term> {
    let sort = terms.signature().find_sort("s").unwrap();
    let mut all = Vec::new();
    for depth in [0, 1, 2, 3, 4, 9].repeat(6) {
        let ty = random.pick(&[Type::INDIVIDUAL, Type::INDIVIDUAL, sort]);
        let term = random.term(terms, ty, depth, true);
        let [instance] = random.instances(terms, [term], true);
        all.extend([term, instance, random.neighbour(terms, term)]);
    }
    all.sort_unstable();
    all.dedup();
    all
}

fn unify_apart(terms: &mut Terms, left: &[Term], right: &[Term]) -> bool {
    let apart = |&term: &Term| {
        terms.substitute(term, |terms, it| {
            terms.variable(1000 + terms.as_variable(it).unwrap(), terms.ty(it))
        })
    };
    let right: Vec<_> = right.iter().map(apart).collect();
    naive::unify(terms, left, &right).is_some()
}

fn is_without_repeats<T: Ord>(found: &mut [T]) -> bool {
    found.sort_unstable();
    found.windows(2).all(|pair| pair[0] != pair[1])
}

#[test]
fn partner_indices_return_each_unifiable_term_once_and_no_clash_at_the_top() {
    let (random, terms) = (&mut Random::new(1), &mut small_signature());
    for _ in 0..4 {
        let all = population(random, terms);
        let mut indices: [Box<dyn PartnerIndex>; 3] = [
            Box::new(TreeIndex::default()),
            Box::new(FingerprintIndex::default()),
            Box::new(TopSymbolIndex::default()),
        ];
        for index in &mut indices {
            all.iter().for_each(|&term| index.insert(terms, term));
        }
        for &query in &all {
            let mut needed = all.clone();
            needed.retain(|&term| unify_apart(terms, &[query], &[term]));
            for (number, index) in indices.iter().enumerate() {
                let mut found = Vec::new();
                index.partners(terms, query, &mut found);
                let clashes = |&it: &Term| {
                    terms.symbol(it).zip(terms.symbol(query)).is_some_and(|(f, g)| f != g)
                };
                let case = format!("index {number}, query {}", terms.show(query));
                assert!(needed.iter().all(|term| found.contains(term)), "{case}");
                assert!(is_without_repeats(&mut found) && !found.iter().any(clashes), "{case}");
            }
        }
    }
}

#[test]
fn the_tree_passes_over_old_generalisations_and_no_new_one() {
    let (random, terms) = (&mut Random::new(3), &mut small_signature());
    let (keys, mut tree) = (population(random, terms), Tree::default());
    for (&key, date) in keys.iter().zip(1..) {
        tree.dated_entry(terms, &[key], date).push(date);
    }
    let mut returned = [0; 3];
    for &query in &keys {
        for (since, count) in [0, keys.len() / 2, keys.len()].into_iter().zip(&mut returned) {
            let mut found = Vec::new();
            tree.generalisations_since(terms, &[query], since as u32, |it| {
                found.extend(it.to_vec())
            });
            for (&key, date) in keys.iter().zip(1..).skip(since) {
                assert!(found.contains(&date) || !naive::matches(terms, &[key], &[query]));
            }
            *count += found.len();
        }
    }
    assert!(returned[0] > returned[1] && returned[2] == 0, "{returned:?}");
}

#[test]
fn the_tree_returns_all_generalisations_instances_and_unifiables() {
    type Retrieve = fn(&Tree<usize>, &Terms, &[Term], &mut Vec<usize>);
    type Relation = fn(&mut Terms, &[Term], &[Term]) -> bool;
    let queries: [(_, Retrieve, Relation); 3] = [
        ("generalisations", Tree::generalisations, |it, key, query| naive::matches(it, key, query)),
        ("instances", Tree::instances, |it, key, query| naive::matches(it, query, key)),
        ("unifiables", Tree::unifiables, unify_apart),
    ];
    let (random, terms) = (&mut Random::new(2), &mut small_signature());
    for width in [1, 2, 1, 2] {
        let all = population(random, terms);
        let second = [(); 3].map(|()| random.individual(terms, 1));
        let keys: Vec<_> =
            all.iter().map(|&first| [first, random.pick(&second)][..width].to_vec()).collect();
        let mut tree = Tree::default();
        keys.iter().enumerate().for_each(|(number, key)| tree.insert(terms, key, number));
        for (name, retrieve, is_related) in queries {
            let mut returned = 0;
            for query in &keys {
                let mut found = Vec::new();
                retrieve(&tree, terms, query, &mut found);
                for (number, key) in keys.iter().enumerate() {
                    let is_missed = !found.contains(&number) && is_related(terms, key, query);
                    assert!(!is_missed, "{name} of {}", terms.show(query[0]));
                }
                assert!(is_without_repeats(&mut found));
                returned += found.len();
            }
            assert!(returned < keys.len() * keys.len() / 2, "{name} filters too little");
        }
    }
}
