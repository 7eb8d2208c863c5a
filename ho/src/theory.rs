//! The theory `ho-delayed`.

use std::sync::Arc;

use delsup_core::{
    Declined, Found, Literal, Logic, Matcher, OrderKind, PartnerIndex, Precedence, Role, Rule,
    Setup, Signature, Symbol, Term, TermOrder, Terms, Type, UnificationTheory, Unifier,
};
use delsup_fo::{refl_del, var_elim};

use crate::lambda::{is_applied_variable, is_extensional};
use crate::logic::as_truth;
use crate::rules::choice::Operators;
use crate::rules::definitions::Definitions;
use crate::rules::{
    boolean, choice, clausify, constraints, definitions, extensionality, induction, injectivity,
    predicates,
};
use crate::unify::{Goals, Options};
use crate::{index, matching, order};

/// The branching steps that an inference takes, unless the user or the strategy says otherwise.
const DEFAULT_DEPTH: u32 = 2;
/// How many clashing pairs of functions or formulas one superposition may leave as constraints.
const MAX_CLASHES: u32 = 2;

pub(crate) fn depth(unifier: &Unifier<'_>) -> u32 {
    unifier.depth().unwrap_or(DEFAULT_DEPTH)
}

/// `ho-delayed`: superposition for classical higher-order logic with extensionality and choice.
/// Inferences solve first-order and pattern pairs, and leave hard pairs to Imitate and Project.
#[derive(Clone, Debug)]
pub struct Delayed {
    logic: Logic,
    pub(crate) options: Options,
    flex_sup: bool,
    matches: bool,
    definitions: Arc<Definitions>,
    operators: Arc<Operators>,
    properties: Arc<[Term]>,
    abstractions: Arc<[Term]>,
}

impl Default for Delayed {
    fn default() -> Self {
        Self::with_switches(|_| true)
    }
}

impl Delayed {
    fn with_switches(is_on: impl Fn(&str) -> bool) -> Self {
        let [imitate, project, curry, generalise, delay] =
            ["imitate", "project", "curry", "generalise", "delay"].map(&is_on);
        let clashes = if is_on("ext_sup") { MAX_CLASHES } else { 0 };
        Self {
            logic: Logic::HigherOrder,
            options: Options { imitate, project, curry, generalise, delay, clashes },
            flex_sup: is_on("flex_sup"),
            matches: is_on("ho_match"),
            definitions: Arc::default(),
            operators: Arc::default(),
            properties: Arc::default(),
            abstractions: Arc::default(),
        }
    }

    /// Settles the pairs that need no higher-order unification, and says whether this one does.
    #[inline]
    pub(crate) fn needs_goals(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) -> bool {
        let terms = unifier.terms();
        if terms.is_higher_order(left) || terms.is_higher_order(right) {
            let is_flex = is_applied_variable(terms, left) || is_applied_variable(terms, right);
            let resolves = terms.ty(left) == Type::BOOL && as_truth(right).is_none();
            !is_flex || resolves || self.flex_sup
        } else if unifier.solve(left, right) {
            unifier.emit();
            false
        } else {
            self.options.clashes > 0
        }
    }
}

impl UnificationTheory for Delayed {
    fn name(&self) -> &str {
        "ho-delayed"
    }

    fn about(&self) -> &str {
        "higher-order superposition, in which Imitate and Project work hard pairs off"
    }

    fn claims_higher_order_completeness(&self) -> bool {
        true
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        *self = Self::with_switches(|rule| setup.is_on(rule));
        self.logic = setup.logic();
        self.operators = Operators::detect(setup).into();
        let operators: Vec<_> = self.operators.symbols().collect();
        self.definitions = Definitions::detect(setup, &operators).into();
        self.properties = induction::properties(setup, &self.definitions).into();
        self.abstractions = induction::abstractions(setup, &self.definitions).into();
        // A conjecture `lemma => … => claim` is about its claim.
        for (index, clause) in setup.clauses().iter().enumerate() {
            if clause.role == Role::NegatedConjecture
                && self.definitions.is_named_lemma(setup.terms(), clause)
            {
                setup.demote(index);
            }
        }
        Ok(())
    }

    fn is_free(&self, _: &Signature, _: Symbol) -> bool {
        true
    }

    /// Functions or formulas that differ as terms may be equal.
    fn abstracts(&self, terms: &Terms, constraint: Literal) -> bool {
        is_extensional(terms, constraint.left)
    }

    fn preprocesses(&self) -> bool {
        true
    }

    fn ordering(&self, kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
        Box::new(order::LambdaOrder::new(kind, precedence))
    }

    fn matches(
        &self,
        matcher: &mut Matcher<'_>,
        pattern: Term,
        target: Term,
        found: &mut Found<'_>,
    ) -> bool {
        if self.matches {
            matching::matches(matcher, pattern, target, found)
        } else {
            matcher.arguments(pattern, target, found)
        }
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Box::new(index::ByType::new(self.options.clashes > 0, self.flex_sup))
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        if self.needs_goals(unifier, left, right) {
            Goals::new(self.options, left, right).solve(unifier, depth(unifier));
        }
    }

    /// Simplifications are tried in this order.
    fn rules(&self) -> Vec<Rule> {
        vec![
            constraints::decompose(self.options),
            constraints::bind(self.options),
            constraints::imitate(self.options),
            constraints::project(self.options),
            constraints::curry(self.options),
            constraints::generalise(self.options),
            extensionality::arg_cong(),
            extensionality::pos_ext(self.logic),
            extensionality::neg_ext(),
            clausify::bool_ext(),
            boolean::cases(),
            predicates::prim_subst(),
            predicates::wide_subst(),
            predicates::comprehend(),
            induction::induction(Arc::clone(&self.properties)),
            induction::lambda_subst(Arc::clone(&self.abstractions)),
            choice::choice(Arc::clone(&self.operators)),
            injectivity::inverse(),
            definitions::unfold(Arc::clone(&self.definitions)),
            refl_del(),
            boolean::bool_simp(),
            clausify::flatten(),
            var_elim(),
            constraints::flex_flex(),
            clausify::exists(),
            extensionality::eager_ext(),
            clausify::name(),
            clausify::conjuncts(),
            clausify::iff(),
            predicates::leibniz(),
            boolean::eager_cases(),
            Rule::switch("delay", "leaves the flex-rigid pairs beyond the depth as constraints"),
            Rule::switch("ext_sup", "leaves clashing functions and formulas as constraints"),
            Rule::switch(
                "flex_sup",
                "superposes from and into applied variables that are no atoms",
            ),
            Rule::switch(
                "unfold_terms",
                "unfolds the definitions of functions, besides predicates",
            ),
            Rule::switch("ho_match", "matches applied variables in rewriting and subsumption"),
            Rule::switch(
                "unfold_axioms",
                "takes any axiom c = t between functions for a definition",
            ),
        ]
    }

    /// Superposition into a flex term leaves the whole overlap, which its own equation would rewrite.
    fn guards(&self, terms: &Terms, constraint: Literal) -> bool {
        self.flex_sup && constraints::flex_sides(terms, constraint) == Some(1)
    }

    fn postpones(&self, terms: &Terms, literal: Literal) -> bool {
        constraints::is_postponed(terms, literal)
    }
}
