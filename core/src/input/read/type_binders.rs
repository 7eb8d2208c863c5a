//! The type variables of a formula, and what each quantifier over one means where it stands.

use delsup_tptp::{Error, Expr, Infix, Kind, Prefix, Quantifier, Statement};

use super::features::{type_variable, unsupported};
use crate::logic::Role;

pub(super) struct TypeBinder<'t> {
    pub(super) name: &'t str,
    /// Whether a refutation may put any type for it. Otherwise it stands for one unknown type.
    pub(super) is_universal: bool,
}

/// They come in the order of the text.
pub(super) fn type_binders(
    statement: Statement<'_>,
    role: Role,
) -> Result<Vec<TypeBinder<'_>>, Error> {
    let mut binders = Vec::new();
    if !statement.formula().text().contains("$tType") {
        return Ok(binders);
    }
    // Each part has its sign, if it has just one, and says whether a universal variable is in scope.
    let mut pending = vec![(statement.formula(), Some(role != Role::Conjecture), false)];
    while let Some((part, sign, mut depends)) = pending.pop() {
        let Kind::Quantified(quantifier) = part.kind() else {
            let signed = |(place, child)| (child, sign_below(part, place, sign), depends);
            pending.extend(part.children().enumerate().rev().map(signed));
            continue;
        };
        let sign = sign.filter(|_| matches!(quantifier, Quantifier::Forall | Quantifier::Exists));
        let is_universal = sign == Some(quantifier == Quantifier::Forall);
        for binder in part.children().take(part.arity() - 1) {
            let Some(name) = type_variable(binder) else { continue };
            if sign.is_none() {
                return Err(unsupported(binder, "a type variable inside an equivalence or a term"));
            } else if depends && !is_universal {
                return Err(unsupported(binder, "a type that depends on a universal variable"));
            }
            binders.push(TypeBinder { name, is_universal });
        }
        depends |= is_universal;
        pending.push((part.child(part.arity() - 1), sign, depends));
    }
    Ok(binders)
}

fn sign_below(part: Expr<'_>, place: usize, sign: Option<bool>) -> Option<bool> {
    let flips = match part.kind() {
        Kind::Infix(Infix::And | Infix::Or) => false,
        Kind::Prefix(Prefix::Not) | Kind::Infix(Infix::Nand | Infix::Nor) => true,
        Kind::Infix(Infix::Implies) => place == 0,
        Kind::Infix(Infix::ImpliedBy) => place == 1,
        _ => return None,
    };
    sign.map(|sign| sign != flips)
}
