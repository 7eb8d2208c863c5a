//! The term bank: what nodes cache, and garbage collection.

mod lambda;

use std::collections::BTreeSet;

use crate::logic::{Term, Terms};
use crate::testing::naive::subterms;
use crate::testing::random::{Random, small_signature};

/// Builds a term again from its leaves up.
fn intern_again(terms: &mut Terms, term: Term) -> Term {
    let arguments = terms.map_arguments(term, intern_again);
    terms.with_arguments(term, &arguments)
}

#[test]
fn collection_frees_exactly_the_unreachable_terms() {
    let (random, terms) = (&mut Random::new(1), &mut small_signature());
    let permanent = random.individual(terms, 3);
    let oldest = terms.capacity();
    let mut kept = vec![(permanent, terms.show(permanent).to_string())];
    for round in 0..40 {
        for _ in 0..100 {
            let term = random.individual(terms, 4);
            kept.push((term, terms.show(term).to_string()));
        }
        kept.retain(|it| it.0 == permanent || random.below(4) == 0);
        let roots = kept.iter().map(|it| it.0).filter(|&root| root != permanent);
        terms.collect(oldest, roots.collect());
        terms.set_weights(|symbol| 1 + (symbol.0 + round) % 3);

        let mut live: BTreeSet<_> = (0..oldest as u32).map(Term).collect();
        for (term, text) in &kept {
            assert_eq!((intern_again(terms, *term), &terms.show(*term).to_string()), (*term, text));
            let below = subterms(terms, *term);
            let weight = |&it: &Term| terms.symbol(it).map_or(1, |f| 1 + (f.0 + round) % 3);
            assert_eq!(terms.weight(*term), below.iter().map(weight).sum());
            assert_eq!(terms.size(*term) as usize, below.len());
            assert_eq!(terms.is_ground(*term), !below.iter().any(|&it| terms.is_variable(it)));
            live.extend(below);
        }
        assert_eq!(terms.count(), live.len());
    }
    assert!(terms.capacity() < 2000, "freed handles are used again");
}
