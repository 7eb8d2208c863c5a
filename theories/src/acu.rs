//! Associativity, commutativity and a unit `e`, as a variant of `ac-delayed`.
//!
//! ```text
//!   C[x + s]                 C ∨ e ≈ t
//!   ────────  collapse     ─────────────  unit
//!   C{x → e}               C ∨ z + t ≈ z
//! ```
//!
//! These are the overlaps of the law with a clause, and of a clause with the law. Each instance in
//! which a sum collapses is an instance of a conclusion, so the ordering need only be right for the
//! others. Matching stays modulo AC, or the premise would subsume that conclusion.

use delsup_ac::{Delayed, LAWS, unify_in_steps};
use delsup_core::{Completeness, Declined, Focus, Literal, Rule, Setup, Symbol, Term};
use delsup_core::{UnificationTheory, Unifier};

/// Superposition modulo AC and a unit. A sum without a unit is as in `ac-delayed`.
#[derive(Clone, Debug, Default)]
pub struct Acu {
    base: Delayed,
    /// Each sum with its unit.
    units: Vec<(Symbol, Term)>,
    /// Only the bare calculus needs the unifiers that collapse a sum. The rule finds those too.
    is_bare: bool,
}

/// The variables that are summands in two terms, each with the unit that it may be.
fn summands(units: &[(Symbol, Term)], at: &Unifier<'_>, sides: [Term; 2]) -> Vec<(Term, Term)> {
    let pairs = |&(f, e)| at.terms().variables_under(f, sides).into_iter().map(move |x| (x, e));
    units.iter().flat_map(pairs).collect()
}

fn collapse(units: &[(Symbol, Term)], premise: &mut Focus<'_>) {
    let literal = premise.literal();
    premise.add(literal);
    for (variable, unit) in summands(units, premise, literal.sides()) {
        premise.attempt(|unifier| unifier.bind(variable, unit).then(|| unifier.emit()));
    }
}

fn unit(units: &[(Symbol, Term)], premise: &mut Focus<'_>) {
    let Literal { left, right, positive: true, .. } = premise.literal() else { return };
    for (&(f, e), s, t) in units.iter().flat_map(|it| [(it, left, right), (it, right, left)]) {
        premise.attempt(|unifier| {
            let z = unifier.fresh(unifier.terms().ty(e));
            if unifier.solve(s, e) && unifier.compare(e, t).is_none_or(|it| it.is_gt()) {
                let sum = unifier.terms_mut().app(f, &[z, t]);
                unifier.add(Literal::new(true, sum, z));
                unifier.emit();
            }
        });
    }
}

/// Unifies modulo AC, for each choice of the `summands` that are the unit.
fn unify(unifier: &mut Unifier<'_>, summands: &[(Term, Term)], sides: [Term; 2]) {
    let Some((&(variable, unit), others)) = summands.split_first() else {
        let [left, right] = sides.map(|side| unifier.apply(side));
        return unify_in_steps(unifier, left, right);
    };
    unifier.attempt(|unifier| unify(unifier, others, sides));
    if unifier.tick() && unifier.bind(variable, unit) {
        unify(unifier, others, sides);
    }
}

impl UnificationTheory for Acu {
    fn name(&self) -> &str {
        "acu"
    }

    fn about(&self) -> &str {
        "superposition modulo AC and a unit, in which hard pairs of sums become constraints"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Conjectured
    }

    fn base(&self) -> Option<&dyn UnificationTheory> {
        Some(&self.base)
    }

    fn laws(&self) -> Vec<&str> {
        vec![LAWS[0], LAWS[1], "f(X,e) = X"]
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        self.base.prepare(setup)?;
        self.is_bare = !setup.simplifies();
        for found in setup.absorb_laws(&self.laws())? {
            let (Some(f), Some(e)) = (found.symbol("f"), found.symbol("e")) else { continue };
            let unit = setup.terms_mut().app(e, &[]);
            setup.terms_mut().set_reduction(f, move |_, summands| {
                summands.retain(|summand| *summand != unit);
                (summands.len() < 2).then(|| summands.pop().unwrap_or(unit))
            });
            setup.terms_mut().set_narrowed(f);
            self.units.push((f, unit));
        }
        Ok(())
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        let units = if self.is_bare { &self.units[..] } else { &[] };
        unify(unifier, &summands(units, unifier, [left, right]), [left, right]);
    }

    fn rules(&self) -> Vec<Rule> {
        let [a, b] = [self.units.clone(), self.units.clone()];
        let one = Rule::inference("collapse", "puts e for a summand", move |it| collapse(&a, it));
        let other = Rule::inference("unit", "turns e = t into z + t = z", move |it| unit(&b, it));
        [self.base.rules(), vec![one.anywhere(), other]].concat()
    }
}
