//! Instances of an identity in the powers of one variable.
//!
//! ```text
//!                    p(x) ≈ 0
//!   ───────────────────────────────────────────   powers
//!   p(−y) ≈ 0     p(2y) ≈ 0     p(y + y·y) ≈ 0
//! ```
//!
//! Powers commute, so these are far shorter than a linearisation. Rewriting them by each other is Euclid's
//! algorithm on polynomials, which takes `x⁶ ≈ x` to `x² ≈ x`.

use delsup_core::{Focus, Rule, Shape, Term};

use super::linearise::instantiate;
use super::normal::MAX_SUMMANDS;
use super::{Algebra, Algebras};

/// A higher power of a sum is not multiplied out.
const MAX_DEGREE: usize = MAX_SUMMANDS.ilog2() as usize;

impl Algebra {
    fn powers(&self, premise: &mut Focus<'_>) -> Option<()> {
        let (terms, sides) = (premise.terms(), premise.literal().sides());
        let all = self.difference(terms, sides);
        let is_flat = |it: &Term| matches!(terms.shape(*it), Shape::Associative | Shape::Ac);
        let power =
            all.iter().map(|it| it.0).find(|it| is_flat(it) && self.is_product(terms, *it))?;
        let (product, x) = (terms.symbol(power)?, terms.argument(power, 0));
        let is_power = |monomial| {
            let factors = terms.parts(product, monomial);
            factors.len() <= MAX_DEGREE && factors.iter().all(|&it| it == x)
        };
        (terms.is_variable(x) && all.iter().all(|it| is_power(&it.0))).then_some(())?;
        let ty = terms.ty(x);
        let y = premise.fresh(ty);
        let square = premise.terms_mut().app(product, &[y, y]);
        for value in [&[(y, -1)][..], &[(y, 2)], &[(y, 1), (square, 1)]] {
            let value = self.build(premise.terms_mut(), value.iter().copied());
            instantiate(premise, x, value);
        }
        Some(())
    }
}

pub(super) fn powers(algebras: Algebras) -> Rule {
    let about = "puts -x, 2x and x + x*x for the one variable of an identity";
    Rule::inference("powers", about, move |premise| {
        let is_unit = premise.others().next().is_none();
        if let Some(algebra) = algebras.in_focus(premise).filter(|it| is_unit && !it.instantiates) {
            algebra.powers(premise);
        }
    })
    .only_if(|terms, it| it.positive && it.sides().iter().any(|&side| terms.may_reduce(side)))
}
