//! The two theories. `ring` is `group` with products.

use delsup_core::{
    ClauseSet, Declined, Focus, Found, Literal, Matcher, OrderKind, Precedence, Rule, Setup,
    Signature, Symbol, Term, TermOrder, Terms, TheoryOption, UnificationTheory, Unifier,
};
use delsup_fo::{refl_del, var_elim};

use super::eliminate::{Echelon, eliminate};
use super::laws::{
    ASSOCIATIVE, CANCELLATION, COMMUTATIVE, DISTRIBUTIVE, EXPONENT_TWO, INVERSE, MONOID, stated,
};
use super::order::Polynomials;
use super::{Algebra, Algebras, instances, linearise, multiples, powers, solve};
use crate::theories::depth;
use crate::{matching, sum};

/// `group`: superposition on the summands of abelian groups and of cancellative monoids.
#[derive(Clone, Debug, Default)]
pub struct Group {
    algebras: Algebras,
}

/// `ring`: [`Group`], with the products that distribute over a group's sum.
#[derive(Clone, Debug, Default)]
pub struct Ring {
    base: Group,
}

impl Group {
    /// Whether the clauses state an abelian group or a cancellative monoid.
    pub fn is_stated_by(clauses: &ClauseSet) -> bool {
        !stated(&|laws| clauses.find_laws(laws).unwrap_or_default(), false).is_empty()
    }

    fn absorb(&mut self, setup: &mut Setup<'_>, with_products: bool) -> Result<(), Declined> {
        setup.require_first_order()?;
        let instantiates = setup.option("instances") == Some("on") && setup.simplifies();
        let mut algebras: Vec<Algebra> = Vec::new();
        for found in stated(&|laws| setup.find_laws(laws).unwrap_or_default(), with_products) {
            let sort = |sum| setup.terms().signature().result(sum);
            if algebras.iter().all(|known| sort(known.sum) != sort(found.sum)) {
                found.axioms.iter().for_each(|&index| setup.absorb(index));
                let mut algebra = Algebra::install(setup.terms_mut(), &found);
                if instantiates {
                    algebra.names = instances::names(setup.terms(), setup.clauses(), &algebra);
                    algebra.instantiates = true;
                }
                algebras.push(algebra);
            }
        }
        for algebra in &mut algebras {
            let clauses = setup.clauses();
            algebra.equations = Echelon::new(algebra, setup.terms_mut(), clauses);
        }
        self.algebras = Algebras(algebras.into());
        Ok(())
    }
}

impl Ring {
    /// Whether the clauses state an abelian group with a product that distributes over its sum.
    pub fn is_stated_by(clauses: &ClauseSet) -> bool {
        let found = stated(&|laws| clauses.find_laws(laws).unwrap_or_default(), true);
        found.iter().any(|it| !it.products.is_empty())
    }
}

impl UnificationTheory for Group {
    fn name(&self) -> &str {
        "group"
    }

    fn about(&self) -> &str {
        "superposition on the summands of abelian groups and cancellative monoids"
    }

    fn laws(&self) -> Vec<&str> {
        [&MONOID[..], &[INVERSE]].concat()
    }

    fn other_laws(&self) -> Vec<Vec<&str>> {
        [EXPONENT_TWO, CANCELLATION].map(|law| [&MONOID[..], &[law]].concat()).into()
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        self.absorb(setup, false)
    }

    fn is_free(&self, _: &Signature, symbol: Symbol) -> bool {
        let has_it = |it: &Algebra| {
            it.sum == symbol || it.negation == Some(symbol) || it.products.contains(&symbol)
        };
        !self.algebras.0.iter().any(has_it)
    }

    fn ordering(&self, kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
        if self.algebras.0.is_empty() {
            return kind.build(precedence);
        }
        Box::new(Polynomials::new(self.algebras.clone(), precedence))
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

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        self.algebras.unify(unifier, (left, right), depth(unifier), &mut |it| it.emit());
    }

    fn rules(&self) -> Vec<Rule> {
        let algebras = || self.algebras.clone();
        let about = "takes steps of unification on a disequation";
        let this = self.clone();
        let unify = Rule::unification("unify", about, move |it, s, t| this.unify(it, s, t))
            .only_if(|_, it| !it.positive && it.left != it.right)
            .however_instantiated();
        vec![
            refl_del(),
            eliminate(algebras()),
            solve::solve(algebras()),
            var_elim(),
            unify,
            multiples::sum_sup(algebras()),
        ]
    }

    fn readings(&self, premise: &mut Focus<'_>) -> Option<Vec<[Term; 2]>> {
        self.algebras.in_focus(premise)?.readings(premise)
    }

    fn extend(
        &self,
        terms: &mut Terms,
        clause: &[Literal],
        sides: [Term; 2],
        fresh: u32,
    ) -> Vec<[Term; 2]> {
        match self.algebras.of(terms, sides[0]) {
            Some(algebra) if algebra.is_group() => algebra.extensions(terms, sides, fresh),
            Some(_) => sum::extensions(terms, clause, sides, fresh),
            None => Vec::new(),
        }
    }
}

impl UnificationTheory for Ring {
    fn name(&self) -> &str {
        "ring"
    }

    fn about(&self) -> &str {
        "superposition on polynomials, for products that distribute over a group's sum"
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.base)
    }

    fn laws(&self) -> Vec<&str> {
        [self.base.laws(), DISTRIBUTIVE.to_vec()].concat()
    }

    fn other_laws(&self) -> Vec<Vec<&str>> {
        let [left, right] = DISTRIBUTIVE;
        let sets = [
            &[INVERSE, left, right, ASSOCIATIVE][..],
            &[INVERSE, left, COMMUTATIVE],
            &[EXPONENT_TWO, left, COMMUTATIVE, ASSOCIATIVE],
        ];
        sets.map(|laws| [&MONOID, laws].concat()).into()
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        self.base.absorb(setup, true)
    }

    fn options(&self) -> Vec<TheoryOption> {
        let algebras = self.base.algebras.clone();
        let about = "uses identities only through ground instances, and weighs clauses by degree";
        vec![
            TheoryOption::weight("instances", about, move |terms, it| algebras.weigh(terms, it))
                .without_glance(),
        ]
    }

    fn rules(&self) -> Vec<Rule> {
        let (algebras, mut rules) = (&self.base.algebras, self.base.rules());
        rules.retain(|rule| !algebras.instantiate() || rule.info().name != "var_elim");
        let own = [linearise::linearise, powers::powers, instances::instantiate];
        rules.extend(own.map(|it| it(algebras.clone())));
        rules.push(instances::expand(algebras.instantiate()));
        rules
    }

    fn seals(&self, terms: &Terms, constraint: Literal) -> bool {
        self.base.algebras.instantiate() && instances::is_value(terms, constraint)
    }
}
