//! Unification and matching against their textbook versions.

use super::Occurrence;
use crate::logic::{Matching, Substitution, Term, Terms, Type};
use crate::testing::naive;
use crate::testing::random::{Random, small_signature};

/// Two terms that often unify.
fn similar(random: &mut Random, terms: &mut Terms) -> [Term; 2] {
    let term = random.individual(terms, 3);
    [(); 2].map(|()| (0..random.below(3)).fold(term, |term, _| random.neighbour(terms, term)))
}

fn pair(terms: &mut Terms, left: Term, right: Term) -> Term {
    terms.app(terms.signature().find("f").unwrap(), &[left, right])
}

/// Each method solves two equations in turn, so that the second meets bindings.
#[test]
fn both_algorithms_find_the_most_general_unifier() {
    let (random, terms) = (&mut Random::new(1), &mut small_signature());
    let mut substitution = Substitution::default();
    let mut unified = 0;
    for _ in 0..10_000 {
        let ([s, t], [u, v]) = (similar(random, terms), similar(random, terms));
        let expected = naive::unify(terms, &[s, u], &[t, v]);
        let shown = [s, t, u, v].map(|it| terms.show(it).to_string());
        unified += u32::from(expected.is_some());
        for unify in [Substitution::unify, Substitution::unify_graphs] {
            substitution.undo(0);
            let unifies =
                unify(&mut substitution, terms, s, t) && unify(&mut substitution, terms, u, v);
            assert_eq!(unifies, expected.is_some(), "{shown:?}");
            if let Some(expected) = &expected {
                let [left, right] =
                    [[s, u], [t, v]].map(|side| side.map(|it| substitution.apply(terms, it)));
                assert_eq!(left, right, "{shown:?}");
                assert!(naive::matches(terms, &left, expected), "{shown:?}");
            }
        }
    }
    assert!((1000..9000).contains(&unified), "{unified} cases unify");
}

#[test]
fn failure_and_undo_restore_the_substitution() {
    let (random, terms) = (&mut Random::new(2), &mut small_signature());
    for _ in 0..3000 {
        let mut substitution = Substitution::default();
        let ([s, t], [u, v]) = (similar(random, terms), similar(random, terms));
        substitution.unify(terms, s, t);
        let (mark, before) = (substitution.mark(), [u, v].map(|it| substitution.apply(terms, it)));
        if substitution.unify(terms, u, v) {
            substitution.apply(terms, u);
            substitution.undo(mark);
        }
        assert_eq!([u, v].map(|it| substitution.apply(terms, it)), before);
    }
}

#[test]
fn a_variable_takes_only_its_own_sort() {
    let terms = &mut small_signature();
    let sort = terms.signature().find_sort("s").unwrap();
    let (x, y) = (terms.variable(0, Type::INDIVIDUAL), terms.variable(1, sort));
    for other in [y, Term::TRUE] {
        for unify in [Substitution::unify, Substitution::unify_graphs, Substitution::bind] {
            assert!(!unify(&mut Substitution::default(), terms, x, other));
        }
        assert!(!Matching::default().extend(terms, x, other));
    }
}

/// `xᵢ₊₁ = f(xᵢ, xᵢ)` and the same for `y`, and then `xₙ = yₙ`: exponential as trees.
#[test]
fn chains_are_unified_and_matched_as_graphs() {
    const LENGTH: u32 = 3000;
    let terms = &mut small_signature();
    let variable = |terms: &mut Terms, index| terms.variable(index, Type::INDIVIDUAL);
    let [x, y, last_x, last_y] = [0, 1, 2 * LENGTH, 2 * LENGTH + 1].map(|it| variable(terms, it));
    let [a, b] = ["a", "b"].map(|name| terms.app(terms.signature().find(name).unwrap(), &[]));
    let (mut left, mut right) = (last_x, last_y);
    for index in 0..2 * LENGTH {
        let (below, above) = (variable(terms, index), variable(terms, index + 2));
        let doubled = pair(terms, below, below);
        (left, right) = (pair(terms, above, left), pair(terms, doubled, right));
    }
    let ends = [([a, y], true), ([a, b], false), ([last_y, y], false)];
    for ([for_x, for_y], unifies) in ends {
        let (feet, values) = (pair(terms, x, y), pair(terms, for_x, for_y));
        let (left, right) = (pair(terms, left, feet), pair(terms, right, values));
        let mut substitution = Substitution::default();
        assert_eq!(substitution.unify(terms, left, right), unifies);
        assert_eq!(substitution.is_empty(), !unifies);
        if unifies {
            assert_eq!(substitution.apply(terms, left), substitution.apply(terms, right));
            let pattern = (0..LENGTH).fold(x, |below, _| pair(terms, below, below));
            let (mut matching, target) = (Matching::default(), substitution.apply(terms, last_y));
            assert!(matching.extend(terms, pattern, target));
            assert_eq!((matching.get(0), matching.apply(terms, pattern)), (Some(a), target));
        }
    }
}

#[test]
fn matching_is_the_textbook_one_on_small_and_large_terms() {
    let (random, terms) = (&mut Random::new(3), &mut small_signature());
    let mut matched = 0;
    for case in 0..5000 {
        let mut pattern = random.individual(terms, 3);
        while case % 10 == 0 && terms.size(pattern) <= Terms::SMALL {
            let other = random.neighbour(terms, pattern);
            pattern = pair(terms, pattern, other);
        }
        let [instance] = random.instances(terms, [pattern], true);
        let target =
            if random.below(3) == 0 { instance } else { random.neighbour(terms, instance) };
        let mut matching = Matching::default();
        let matches = matching.extend(terms, pattern, target);
        assert_eq!(matches, naive::matches(terms, &[pattern], &[target]));
        assert_eq!(matching.apply(terms, pattern), if matches { target } else { pattern });
        matched += u32::from(matches);
    }
    assert!((1000..4500).contains(&matched), "{matched} cases match");
}

#[test]
fn replacing_while_applying_is_replacing_and_then_applying() {
    /// Counts `skip` down at each occurrence of `old`, and replaces the one at 0.
    fn replace(terms: &mut Terms, term: Term, (old, new): (Term, Term), skip: &mut i32) -> Term {
        if term == old {
            *skip -= 1;
            return if *skip == -1 { new } else { old };
        }
        let arguments = terms.map_arguments(term, |terms, it| replace(terms, it, (old, new), skip));
        terms.with_arguments(term, &arguments)
    }

    let (random, terms) = (&mut Random::new(4), &mut small_signature());
    for _ in 0..3000 {
        let mut substitution = Substitution::default();
        let [s, t] = similar(random, terms);
        substitution.unify(terms, s, t);
        let term = (0..random.below(5)).fold(s, |term, _| pair(terms, term, term));
        let old = random.pick(&naive::subterms(terms, term));
        let new = random.term(terms, terms.ty(old), 1, true);
        let (new, skip) = (substitution.apply(terms, new), random.below(3));
        let one = replace(terms, term, (old, new), &mut (skip as i32));
        let all = terms.replace(term, old, new);
        for (mut which, replaced) in [(Occurrence::After(skip as u32), one), (Occurrence::All, all)]
        {
            let found = substitution.apply_replacing(terms, term, (old, new), &mut which);
            assert_eq!(found, substitution.apply(terms, replaced));
        }
    }
}
