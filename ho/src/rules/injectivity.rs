//! An injective function has a left inverse, which unification could not invent.
//!
//! ```text
//!   f s̄ x t̄ ≉ f s̄ y t̄ ∨ x ≈ y
//!   ──────────────────────────   x and y occur nowhere else
//!      sk z̄ (f s̄ x t̄) ≈ x
//! ```

use delsup_core::{Focus, Literal, Rule};

use super::conclude;
use crate::lambda::abstract_over;
use crate::logic::equal;

fn invert(premise: &mut Focus<'_>) {
    let ([x, y], (&[first, second], index)) = (premise.literal().sides(), premise.clause()) else {
        return;
    };
    let (images, terms) = ([second, first][index], premise.terms_mut());
    let (x, y) = if terms.contains(images.left, x) { (x, y) } else { (y, x) };
    let is_injective = !images.positive
        && terms.symbol(images.left).is_some()
        && terms.arguments(images.left).contains(&x)
        && !terms.contains(images.left, y)
        && terms.replace(images.left, x, y) == images.right;
    if !is_injective {
        return;
    }
    let (element, image) = (terms.ty(x), terms.ty(images.left));
    let (element, image) = (premise.fresh(element), premise.fresh(image));
    let terms = premise.terms_mut();
    let reaches = equal(terms, images.left, image);
    let predicate = abstract_over(terms, &[x], reaches);
    let value = terms.replace(images.left, x, element);
    let inverse = premise.skolem(predicate);
    premise.witness(element);
    if premise.bind(image, value) && premise.bind(x, inverse) && premise.bind(y, element) {
        premise.drop_others();
        conclude(premise, [Literal::new(true, inverse, element)]);
    }
}

pub(crate) fn inverse() -> Rule {
    Rule::inference("inverse", "gives an injective function a left inverse", invert)
        .only_if(|terms, it| it.positive && it.sides().iter().all(|&side| terms.is_variable(side)))
        .anywhere()
}
