//! The theory `ho-arith`.

use delsup_core::{
    Declined, Focus, Found, Literal, Matcher, Rule, Setup, Signature, Symbol, Term, Terms,
    TheoryOption, UnificationTheory, Unifier,
};

use crate::Arith;
use crate::instances::{self, Tactics};

/// `ho-arith`: `ho-delayed`, with the normal forms and the rules of `arith-instances`. Only pairs
/// with no λ and no applied variable are unified with abstraction.
#[derive(Clone, Debug, Default)]
pub struct HigherOrder {
    higher: delsup_ho::Delayed,
    arith: Arith,
    tactics: Option<Tactics>,
}

impl UnificationTheory for HigherOrder {
    fn name(&self) -> &str {
        "ho-arith"
    }

    fn about(&self) -> &str {
        "as ho-delayed, with the normal forms and the rules of arith-instances"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.higher)
    }

    fn interprets_arithmetic(&self) -> bool {
        true
    }

    fn options(&self) -> Vec<TheoryOption> {
        let about = "whether clauses with a variable for a function get instances";
        let functions = TheoryOption::choice("functions", about, &["off", "on"]);
        [Tactics::options(&["on", "off"]), vec![functions]].concat()
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        self.tactics = Some(Tactics::of(setup));
        self.higher.prepare(setup).map(|()| self.arith.take_over(setup))
    }

    fn is_free(&self, signature: &Signature, symbol: Symbol) -> bool {
        self.arith.is_free(signature, symbol)
    }

    fn matches(
        &self,
        matcher: &mut Matcher<'_>,
        pattern: Term,
        target: Term,
        found: &mut Found<'_>,
    ) -> bool {
        let terms = matcher.terms();
        if terms.operation(pattern).is_some() && !terms.is_higher_order(pattern) {
            return self.arith.matches(matcher, pattern, target, found);
        }
        self.higher.matches(matcher, pattern, target, found)
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        let (terms, sides) = (unifier.terms(), [left, right]);
        if sides.iter().any(|&it| terms.is_higher_order(it))
            || sides.iter().all(|&it| terms.is_syntactic(it))
        {
            self.higher.unify(unifier, left, right);
        } else {
            self.arith.unify(unifier, left, right);
        }
    }

    fn rules(&self) -> Vec<Rule> {
        [
            self.higher.rules(),
            self.arith.own_rules(),
            vec![instances::rule(self.tactics.unwrap_or_default())],
        ]
        .concat()
    }

    fn readings(&self, premise: &mut Focus<'_>) -> Option<Vec<[Term; 2]>> {
        self.arith.readings(premise)
    }

    fn postpones(&self, terms: &Terms, literal: Literal) -> bool {
        self.higher.postpones(terms, literal) || self.arith.postpones(terms, literal)
    }
}
