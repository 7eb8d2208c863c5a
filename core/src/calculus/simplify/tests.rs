//! Simplification with its indices, sketches and caches, against brute force.
//!
//! Random clauses go through a search without inferences. Nothing may be left that brute force can
//! simplify, and nothing may happen that it cannot justify.

use std::collections::BTreeMap;

use crate::calculus::strategy::{Settings, Stop};
use crate::input::ClauseSet;
use crate::logic::{Literal, Role, Term, Terms};
use crate::record::{CALCULUS, SIMPLIFICATIONS};
use crate::search::Search;
use crate::testing::naive::{self, Syntactic};
use crate::testing::random::{Random, small_signature};

type Clause = Vec<Literal>;

/// A search in which only `rules` are on, and its clauses as it numbers their variables.
fn start(terms: &Terms, clauses: Vec<Clause>, rules: &[&str]) -> (Search, Vec<Clause>) {
    let set =
        ClauseSet::from_clauses(terms.clone(), clauses.into_iter().map(|it| (Role::Axiom, it)));
    let names = CALCULUS.iter().chain(SIMPLIFICATIONS).map(|rule| rule.name);
    let without = names.filter(|name| !rules.contains(name)).map(String::from).collect();
    let settings = Settings { without, ..Settings::default() };
    let search = Search::new(Syntactic, &set, &"queues=1age".parse().unwrap(), &settings).unwrap();
    (search, set.clauses().iter().map(|clause| clause.literals.clone()).collect())
}

/// Whether one matcher takes each literal of `general` to one of `specific`, by a choice of indices
/// that is `accepted`.
fn embeds(
    terms: &Terms,
    (general, specific): (&[Literal], &[Literal]),
    (values, images): (&BTreeMap<Term, Term>, &[usize]),
    accepted: &dyn Fn(&[usize]) -> bool,
) -> bool {
    let Some((first, rest)) = general.split_first() else { return accepted(images) };
    let mut targets = specific.iter().enumerate().filter(|(_, it)| it.positive == first.positive);
    targets.any(|(index, it)| {
        [[it.left, it.right], [it.right, it.left]].into_iter().any(|[left, right]| {
            let mut values = values.clone();
            naive::extend(terms, &mut values, first.left, left)
                && naive::extend(terms, &mut values, first.right, right)
                && embeds(
                    terms,
                    (rest, specific),
                    (&values, &[images, &[index]].concat()),
                    accepted,
                )
        })
    })
}

fn subsumes(terms: &Terms, general: &[Literal], specific: &[Literal]) -> bool {
    let is_injective = |all: &[usize]| (0..all.len()).all(|at| !all[..at].contains(&all[at]));
    embeds(terms, (general, specific), (&BTreeMap::new(), &[]), &is_injective)
}

fn resolves(terms: &Terms, general: &[Literal], specific: &[Literal], index: usize) -> bool {
    let mut turned = specific.to_vec();
    turned[index] = turned[index].negated();
    embeds(terms, (general, &turned), (&BTreeMap::new(), &[]), &|all| all.contains(&index))
}

/// Whether `unit` is an equation that makes two terms equal at one position.
fn equates(terms: &Terms, unit: &[Literal], [s, t]: [Term; 2]) -> bool {
    let (lefts, rights) = (terms.arguments(s), terms.arguments(t));
    let below = |at: usize| {
        (0..lefts.len()).all(|other| other == at || lefts[other] == rights[other])
            && equates(terms, unit, [lefts[at], rights[at]])
    };
    subsumes(terms, unit, &[Literal::new(true, s, t)])
        || (terms.head(s) == terms.head(t) && (0..lefts.len()).any(below))
}

/// Some short clauses, and instances of them with more literals and perhaps a sign turned.
fn related_clauses(random: &mut Random, terms: &mut Terms) -> Vec<Clause> {
    let mut clauses = Vec::new();
    for _ in 0..3 {
        let general = [(); 3].map(|()| random.literal(terms, 2));
        let length = random.pick(&[1, 2, 2, 2, 3, 3]);
        clauses.push(general[..length].to_vec());
        for _ in 0..3 {
            let sides: [_; 6] = std::array::from_fn(|at| general[at / 2].sides()[at % 2]);
            let sides = random.instances(terms, sides, true);
            let instance = |at: usize| {
                let (positive, turn) =
                    (general[at].positive ^ (random.below(5) == 0), random.below(2));
                Literal::new(positive, sides[2 * at + turn], sides[2 * at + 1 - turn])
            };
            let mut clause: Clause = (0..length).map(instance).collect();
            clause.extend((0..random.below(3)).map(|_| random.literal(terms, 1)));
            clause.sort_by_cached_key(|_| random.below(100));
            clause.truncate(clause.len().max(2) - usize::from(random.below(4) == 0));
            clauses.push(clause);
        }
    }
    clauses.sort_by_cached_key(|_| random.below(100));
    clauses
}

#[test]
fn subsumption_and_subsumption_resolution_are_exact() {
    let (random, mut resolutions, mut deletions) = (&mut Random::new(1), 0, 0);
    for _ in 0..600 {
        let terms = &mut small_signature();
        let clauses = related_clauses(random, terms);
        let (mut search, mut known) =
            start(terms, clauses, &["subsumption", "subsumption_resolution"]);
        search.watch();
        let stop = search.run();
        let (derived, terms) = (search.derived(), search.terms());
        for shorter in derived.into_iter().map(|it| it.literals) {
            let can_go = |premise: &Clause, index: usize| {
                known.iter().any(|by| {
                    resolves(terms, by, premise, index)
                        || (!premise[index].positive && equates(terms, by, premise[index].sides()))
                })
            };
            let is_premise = |premise: &Clause| {
                let stays = |index: usize| shorter.contains(&premise[index]);
                premise.len() > shorter.len()
                    && (0..premise.len()).all(|index| stays(index) || can_go(premise, index))
            };
            assert!(known.iter().any(is_premise), "unsound: {}", terms.show_clause(&shorter));
            known.push(shorter);
            resolutions += 1;
        }
        if stop == Stop::Refuted {
            continue;
        }
        let active: Vec<_> = search.active().collect();
        deletions += 12 - active.len();
        for clause in &known {
            let covers = |by: &&[Literal]| {
                subsumes(terms, by, clause)
                    || clause.iter().any(|it| it.positive && equates(terms, by, it.sides()))
            };
            assert!(active.iter().any(covers), "lost: {}", terms.show_clause(clause));
        }
        for (number, by) in active.iter().enumerate() {
            for clause in [&active[..number], &active[number + 1..]].concat() {
                let is_missed = subsumes(terms, by, clause)
                    || (by.len() <= clause.len()
                        && (0..clause.len()).any(|index| resolves(terms, by, clause, index)));
                assert!(!is_missed, "{} by {}", terms.show_clause(clause), terms.show_clause(by));
            }
        }
    }
    assert!(resolutions > 500 && deletions > 500, "{resolutions} and {deletions} are too few");
}

#[test]
fn demodulation_leaves_nothing_to_rewrite() {
    let (random, mut rewritten) = (&mut Random::new(2), 0);
    for _ in 0..400 {
        let terms = &mut small_signature();
        let mut clauses = Vec::new();
        while clauses.len() < 12 {
            let literal = random.literal(terms, 3);
            let sides = [2, 1].map(|depth| random.individual(terms, depth));
            let is_rule = terms.arity(sides[0]) > 0 && random.below(3) == 0;
            clauses.push(vec![if is_rule {
                Literal::new(true, sides[0], sides[1])
            } else {
                literal
            }]);
        }
        let (mut search, _) = start(terms, clauses, &["demodulation"]);
        assert_eq!(search.run(), Stop::Exhausted);
        rewritten += search.statistics().rules["demodulation"];
        let active: Vec<_> = search.active().map(|clause| clause[0]).collect();
        let is_equation = |it: &&Literal| it.positive && !it.is_atom();
        for equation in active.iter().filter(is_equation) {
            let left = match search.compare(equation.left, equation.right) {
                Some(std::cmp::Ordering::Greater) => equation.left,
                Some(std::cmp::Ordering::Less) => equation.right,
                _ => continue,
            };
            let terms = search.terms();
            for literal in active.iter().filter(|&it| it != equation) {
                for side in literal.sides() {
                    // The top of an equation has a side condition.
                    let places =
                        &naive::subterms(terms, side)[usize::from(is_equation(&literal))..];
                    let is_redex = |&term: &Term| naive::matches(terms, &[left], &[term]);
                    let shown = [*equation, *literal].map(|it| terms.show_literal(it).to_string());
                    assert!(!places.iter().any(is_redex), "{shown:?}");
                }
            }
        }
    }
    assert!(rewritten > 500, "{rewritten} are too few");
}
