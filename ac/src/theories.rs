//! The two AC theories. They differ only in how they unify.

use std::ops::ControlFlow;

use delsup_core::{
    ClauseSet, Completeness, Declined, Found, Literal, Matcher, PartnerIndex, Rule, Setup, Symbol,
    Term, Terms, TheoryOption, TreeIndex, UnificationTheory, Unifier,
};
use delsup_fo::{bind, refl_del, var_elim};

use crate::index::SumIndex;
use crate::unify::Pairs;
use crate::unify::eager::Enumeration;
use crate::unify::steps::{self, Reach};
use crate::{matching, rules, sum};

/// Commutativity and associativity, of the placeholder `f`.
pub const LAWS: [&str; 2] = ["f(X,Y) = f(Y,X)", "f(f(X,Y),Z) = f(X,f(Y,Z))"];

/// The symbols for which the clauses have both laws, without conditions.
pub fn ac_symbols(clauses: &ClauseSet) -> Vec<Symbol> {
    let found = clauses.find_laws(&LAWS).expect("the laws are well formed");
    found.iter().filter_map(|structure| structure.symbol("f")).collect()
}

/// The branching steps that `ac-delayed` takes during an inference, unless the user says otherwise.
const DEFAULT_DEPTH: u32 = 1;

pub(crate) fn depth(unifier: &Unifier<'_>) -> u32 {
    unifier.depth().unwrap_or(DEFAULT_DEPTH)
}

/// `ac-eager`: each inference draws a conclusion for every unifier of a complete set.
#[derive(Clone, Debug, Default)]
pub struct Eager {
    /// Whether it keeps to the super-0 restriction.
    is_minimal: bool,
}

/// `ac-delayed`: each inference takes a few steps of AC unification, and leaves the rest as
/// constraints.
#[derive(Clone, Debug, Default)]
pub struct Delayed {
    /// Whether it keeps to the super-0 restriction.
    is_minimal: bool,
}

/// The methods that say what equality modulo AC is.
macro_rules! modulo_ac {
    () => {
        fn completeness(&self) -> Completeness {
            Completeness::Conjectured
        }

        fn laws(&self) -> Vec<&str> {
            LAWS.to_vec()
        }

        fn absorbs(&self) -> bool {
            true
        }

        fn partner_index(&self) -> Box<dyn PartnerIndex> {
            Box::new(SumIndex(TreeIndex::of_free_symbols()))
        }

        fn options(&self) -> Vec<TheoryOption> {
            let about = "keeps to the unifiers with no piece to spare";
            vec![TheoryOption::choice("super0", about, &["off", "on"]).incomplete()]
        }

        fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
            self.is_minimal = setup.option("super0") == Some("on");
            setup.require_first_order()?;
            setup.absorb_laws(&LAWS).map(drop)
        }

        fn matches(
            &self,
            matcher: &mut Matcher<'_>,
            pattern: Term,
            target: Term,
            found: &mut Found<'_>,
        ) -> bool {
            matching::matches(matcher, pattern, target, found)
        }

        fn extend(
            &self,
            terms: &mut Terms,
            clause: &[Literal],
            sides: [Term; 2],
            fresh: u32,
        ) -> Vec<[Term; 2]> {
            sum::extensions(terms, clause, sides, fresh)
        }
    };
}

/// Deals with a pair that has no sum, and says whether it was one.
fn unify_syntactic(unifier: &mut Unifier<'_>, left: Term, right: Term) -> bool {
    let is_syntactic = unifier.terms().is_syntactic(left) && unifier.terms().is_syntactic(right);
    if is_syntactic && unifier.solve(left, right) {
        unifier.emit();
    }
    is_syntactic
}

/// Takes as many branching steps as the depth allows, or else one, and delays the rest.
pub fn unify_in_steps(unifier: &mut Unifier<'_>, left: Term, right: Term) {
    in_steps(unifier, left, right, false);
}

fn in_steps(unifier: &mut Unifier<'_>, left: Term, right: Term, is_minimal: bool) {
    if !unify_syntactic(unifier, left, right) {
        let reach = Reach { depth: depth(unifier), is_minimal };
        steps::unify(unifier, Pairs::from_slice(&[(left, right)]), reach);
    }
}

/// Emits a complete set of unifiers.
pub fn unify_in_full(unifier: &mut Unifier<'_>, left: Term, right: Term) {
    in_full(unifier, left, right, false);
}

fn in_full(unifier: &mut Unifier<'_>, left: Term, right: Term, is_minimal: bool) {
    if !unify_syntactic(unifier, left, right) {
        let found = &mut |unifier: &mut Unifier<'_>| {
            unifier.emit();
            ControlFlow::Continue(())
        };
        // It breaks off only when the search ends.
        let _ = Enumeration { fuel: u64::MAX, is_minimal, found }
            .solve(unifier, Pairs::from_slice(&[(left, right)]));
    }
}

impl UnificationTheory for Eager {
    modulo_ac!();

    fn name(&self) -> &str {
        "ac-eager"
    }

    fn about(&self) -> &str {
        "superposition modulo AC, with a complete set of unifiers in each inference"
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        in_full(unifier, left, right, self.is_minimal);
    }

    fn rules(&self) -> Vec<Rule> {
        let eq_res = Rule::inference("eq_res", "solves s != t by AC unification", |premise| {
            if let Some((left, right)) = premise.disequation().filter(|(left, right)| left != right)
            {
                unify_in_full(premise, left, right);
            }
        });
        vec![eq_res, refl_del(), var_elim()]
    }
}

impl UnificationTheory for Delayed {
    modulo_ac!();

    fn name(&self) -> &str {
        "ac-delayed"
    }

    fn about(&self) -> &str {
        "superposition modulo AC, in which hard pairs of sums become constraints"
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        in_steps(unifier, left, right, self.is_minimal);
    }

    fn guards(&self, terms: &Terms, constraint: Literal) -> bool {
        rules::is_between_sums(terms, constraint)
    }

    fn rules(&self) -> Vec<Rule> {
        let own: [fn() -> Rule; _] = [
            rules::ac_cancel,
            rules::ac_pair,
            rules::ac_assign,
            if self.is_minimal { rules::minimal_split } else { rules::ac_split },
            rules::ac_discharge,
        ];
        [rules::decompose, bind, refl_del, var_elim]
            .into_iter()
            .chain(own)
            .map(|rule| rule())
            .collect()
    }
}
