//! The theories `arith` and `arith-instances`.

use delsup_core::{
    Declined, Focus, Found, Literal, Matcher, OrderKind, PartnerIndex, Precedence, Rule, Setup,
    Signature, Symbol, Term, TermOrder, Terms, TheoryOption, UnificationTheory, Unifier,
};
use delsup_fo::{refl_del, var_elim};

use crate::comparison::is_about_variables;
use crate::instances::{self, Tactics};
use crate::unify::{self, Abstraction};
use crate::{ground, index, matching, normal, order, rules};

/// `arith`: superposition with normalised sums, unification with abstraction, chaining, and a solver
/// for ground clauses.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arith {
    abstraction: Abstraction,
}

/// Declines what `ho-arith` is for.
pub(crate) fn require_first_order(setup: &Setup<'_>) -> Result<(), Declined> {
    let reason = "the problem is higher-order, so it needs `ho-arith`";
    setup.require_first_order().map_err(|_| Declined::new(reason))
}

impl Arith {
    /// What [`prepare`](UnificationTheory::prepare) does in any logic.
    pub(crate) fn take_over(&mut self, setup: &mut Setup<'_>) {
        self.abstraction = Abstraction::named(setup.option("abstraction"));
        if setup.terms().signature().has_numerals() {
            normal::install(setup.terms_mut());
        }
    }

    /// Its rules that are about numbers, apart from the ground solver.
    pub(crate) fn own_rules(&self) -> Vec<Rule> {
        rules::all(self.abstraction)
    }

    fn rules_with(&self, solver: Rule) -> Vec<Rule> {
        let abstraction = self.abstraction;
        let about = "solves s != t by unification with abstraction";
        let eq_res = Rule::inference("eq_res", about, move |premise| {
            let [left, right] = premise.literal().sides();
            unify::unify(premise, abstraction, left, right);
        });
        // Between numbers, that is the work of `cancel`.
        let eq_res = eq_res.only_if(|terms, it| {
            !it.positive
                && !it.is_atom()
                && it.left != it.right
                && terms.number_sort(it.left).is_none()
        });
        [vec![eq_res, refl_del(), var_elim()], self.own_rules(), vec![solver]].concat()
    }
}

impl UnificationTheory for Arith {
    fn name(&self) -> &str {
        "arith"
    }

    fn about(&self) -> &str {
        "arithmetic, by unification with abstraction, chaining and a ground solver"
    }

    fn interprets_arithmetic(&self) -> bool {
        true
    }

    fn options(&self) -> Vec<TheoryOption> {
        let about = "which pairs of numbers may become constraints";
        vec![TheoryOption::choice("abstraction", about, Abstraction::NAMES)]
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        require_first_order(setup).map(|()| self.take_over(setup))
    }

    fn is_free(&self, signature: &Signature, symbol: Symbol) -> bool {
        normal::is_uninterpreted(signature, symbol)
    }

    fn preprocesses(&self) -> bool {
        true
    }

    fn ordering(&self, kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
        Box::new(order::BySummands::new(kind, precedence))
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

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Box::new(index::Partners::new(self.abstraction))
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        unify::unify(unifier, self.abstraction, left, right);
    }

    fn rules(&self) -> Vec<Rule> {
        self.rules_with(ground::rule())
    }

    fn readings(&self, premise: &mut Focus<'_>) -> Option<Vec<[Term; 2]>> {
        rules::readings(premise)
    }

    fn postpones(&self, terms: &Terms, literal: Literal) -> bool {
        is_about_variables(terms, literal)
    }
}

/// `arith-instances`: as [`Arith`], but the ground solver also takes instances of the other clauses,
/// as an SMT solver does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Instances {
    arith: Arith,
    tactics: Tactics,
}

impl UnificationTheory for Instances {
    fn name(&self) -> &str {
        "arith-instances"
    }

    fn about(&self) -> &str {
        "as arith, but the ground solver also instantiates clauses, by matching modulo its model"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.arith)
    }

    fn options(&self) -> Vec<TheoryOption> {
        [self.arith.options(), Tactics::options(&["off", "on"])].concat()
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        self.tactics = Tactics::of(setup);
        self.arith.prepare(setup)
    }

    fn rules(&self) -> Vec<Rule> {
        self.arith.rules_with(instances::rule(self.tactics))
    }
}
