//! Sorts and declared symbols. A declaration holds for the whole problem, wherever it stands.

use delsup_tptp::{Error, Expr, Infix, Kind, Status};

use super::features::{POLYMORPHISM, declares_sort, defined_constant, unsupported};
use super::symbols::Symbols;
use crate::logic::{Logic, NumberSort, Signature, Terms, Type, with_stack};

/// Enters declarations of the form `name: type`.
pub(super) fn declare(
    terms: &mut Terms,
    symbols: &mut Symbols,
    declarations: &[Expr<'_>],
) -> Result<(), Error> {
    for &declaration in declarations {
        let name = declaration.child(0);
        match name.kind() {
            Kind::Word(_) if name.arity() == 0 && declares_sort(declaration) => {
                terms.signature_mut().sort(name.spelling().unwrap_or_default());
            }
            Kind::Word(_) if name.arity() == 0 => {}
            Kind::DistinctObject(_) if !declares_sort(declaration) => {}
            _ => return Err(name.error(Status::TypeError, "this is not a name to declare")),
        }
    }
    for declaration in declarations.iter().filter(|&&declaration| !declares_sort(declaration)) {
        let (parameters, result) = match symbols.logic {
            Logic::HigherOrder => {
                (Vec::new(), any_type(terms.signature_mut(), declaration.child(1))?)
            }
            _ => symbol_type(terms.signature_mut(), declaration.child(1))?,
        };
        symbols.declare(terms, declaration.child(0), &parameters, result)?;
    }
    Ok(())
}

fn symbol_type(signature: &mut Signature, ty: Expr<'_>) -> Result<(Vec<Type>, Type), Error> {
    if ty.kind() != Kind::Infix(Infix::Arrow) {
        return Ok((Vec::new(), sort(signature, ty)?));
    }
    if ty.arity() > 2 {
        let cause = "a first-order type has one `>`: write `(a * b) > c`";
        return Err(ty.error(Status::TypeError, cause));
    }
    let (mut parameters, mut pending) = (Vec::new(), vec![ty.child(0)]);
    while let Some(part) = pending.pop() {
        if part.kind() == Kind::Infix(Infix::Product) {
            pending.extend(part.children().rev());
        } else {
            parameters.push(term_sort(signature, part)?);
        }
    }
    Ok((parameters, sort(signature, ty.child(1))?))
}

/// A type of higher-order logic, where `(a * b) > c` is `a > b > c`.
pub(super) fn any_type(signature: &mut Signature, ty: Expr<'_>) -> Result<Type, Error> {
    match ty.kind() {
        Kind::Infix(Infix::Arrow) => {}
        Kind::Infix(Infix::Apply) => return Err(unsupported(ty, POLYMORPHISM)),
        Kind::Infix(Infix::Product) => return Err(unsupported(ty, "a product type")),
        _ => return sort(signature, ty),
    }
    let mut result = with_stack(|| any_type(signature, ty.child(ty.arity() - 1)))?;
    let mut pending: Vec<_> = ty.children().take(ty.arity() - 1).collect();
    while let Some(part) = pending.pop() {
        if part.kind() == Kind::Infix(Infix::Product) {
            pending.extend(part.children());
        } else {
            let parameter = with_stack(|| any_type(signature, part))?;
            result = signature.arrow(&[parameter], result);
        }
    }
    Ok(result)
}

/// The sort of a variable or of an argument.
pub(super) fn term_sort(signature: &mut Signature, ty: Expr<'_>) -> Result<Type, Error> {
    match sort(signature, ty)? {
        Type::BOOL => Err(unsupported(ty, "a Boolean argument or variable (TXF)")),
        sort => Ok(sort),
    }
}

fn sort(signature: &mut Signature, ty: Expr<'_>) -> Result<Type, Error> {
    if let Some(numbers) = defined_constant(ty).and_then(NumberSort::named) {
        return Ok(signature.numbers(numbers));
    }
    match (defined_constant(ty), ty.kind()) {
        (Some("$i" | "$iType"), _) => Ok(Type::INDIVIDUAL),
        (Some("$o" | "$oType"), _) => Ok(Type::BOOL),
        (_, Kind::Word(_)) if ty.arity() == 0 => {
            signature.find_sort(ty.spelling().unwrap_or_default()).ok_or_else(|| {
                let cause = format!("the sort `{ty}` is not declared: it needs `{ty}: $tType`");
                ty.error(Status::TypeError, cause)
            })
        }
        (_, Kind::Word(_) | Kind::Variable(_)) => Err(unsupported(ty, POLYMORPHISM)),
        (_, Kind::Infix(Infix::Arrow)) => Err(unsupported(ty, "a higher-order type in tff")),
        _ => Err(ty.error(Status::TypeError, "expected a sort")),
    }
}
