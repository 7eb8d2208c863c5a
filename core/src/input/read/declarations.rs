//! Sorts, type constructors and declared symbols. A declaration holds for the whole problem,
//! wherever it stands.

use delsup_tptp::{Error, Expr, Infix, Kind, Quantifier, Status};

use super::features::{DEPENDENT, is_kind, type_variable, unsupported};
use super::symbols::Symbols;
use super::types::{TypeReader, factors};
use crate::logic::{Logic, Scheme, Signature, Terms, Type, TypeKind};

/// Enters declarations of the form `name: type`.
pub(super) fn declare(
    terms: &mut Terms,
    symbols: &mut Symbols,
    declarations: &[Expr<'_>],
) -> Result<(), Error> {
    let mut others = Vec::new();
    for declaration in declarations {
        let (name, ty) = (declaration.child(0), declaration.child(1));
        match (name.kind(), constructor_arity(ty)?) {
            (Kind::Word(_), Some(arity)) if name.arity() == 0 => {
                declare_type(terms.signature_mut(), name, arity)?;
            }
            (Kind::Word(_) | Kind::DistinctObject(_), None) if name.arity() == 0 => {
                others.push((name, ty));
            }
            _ => return Err(name.error(Status::TypeError, "this is not a name to declare")),
        }
    }
    for (name, ty) in others {
        let (signature, logic) = (terms.signature_mut(), symbols.logic);
        let scheme = scheme(signature, logic, ty)?;
        let is_word = matches!(name.kind(), Kind::Word(_));
        let is_known = is_word && signature.scheme(name.spelling().unwrap_or_default()).is_some();
        if is_known || !scheme.variables.is_empty() {
            declare_scheme(signature, name, scheme)?;
        } else if logic == Logic::HigherOrder {
            symbols.declare(terms, name, &[], scheme.ty)?;
        } else {
            let (parameters, result) = signature.uncurry(scheme.ty);
            symbols.declare(terms, name, &parameters, result)?;
        }
    }
    Ok(())
}

/// If this is the type of a sort or of a type constructor, how many types that takes.
fn constructor_arity(mut ty: Expr<'_>) -> Result<Option<usize>, Error> {
    let mut parameters = Vec::new();
    while ty.kind() == Kind::Infix(Infix::Arrow) {
        parameters.extend(factors(ty.children().take(ty.arity() - 1)));
        ty = ty.child(ty.arity() - 1);
    }
    match parameters.iter().find(|&&it| !is_kind(it)) {
        Some(&term) if is_kind(ty) => Err(unsupported(term, DEPENDENT)),
        _ => Ok(is_kind(ty).then_some(parameters.len())),
    }
}

fn declare_type(signature: &mut Signature, name: Expr<'_>, arity: usize) -> Result<(), Error> {
    let word = name.spelling().unwrap_or_default();
    let before = signature.constructors().get(word).copied();
    match before.or(signature.find_sort(word).map(|_| 0)) {
        Some(before) if before != arity => {
            let cause = format!(
                "the type `{name}` is declared with arity {arity} here, and {before} before"
            );
            return Err(name.error(Status::TypeError, cause));
        }
        _ if arity == 0 => drop(signature.sort(word)),
        _ => signature.add_constructor(word, arity),
    }
    Ok(())
}

/// A symbol's type, with the variables of any `!>` at its top.
fn scheme(signature: &mut Signature, logic: Logic, mut ty: Expr<'_>) -> Result<Scheme, Error> {
    let mut scope = Vec::new();
    while ty.kind() == Kind::Quantified(Quantifier::ForallType) {
        for binder in ty.children().take(ty.arity() - 1) {
            let name = type_variable(binder).ok_or_else(|| unsupported(binder, DEPENDENT))?;
            scope.push((name, signature.intern(TypeKind::Variable(name.into()))));
        }
        ty = ty.child(ty.arity() - 1);
    }
    let ty = TypeReader { signature, logic, variables: &scope }.declared(ty)?;
    Ok(Scheme { variables: scope.iter().map(|it| it.1).collect(), ty })
}

fn declare_scheme(signature: &mut Signature, name: Expr<'_>, new: Scheme) -> Result<(), Error> {
    let word = name.spelling().unwrap_or_default();
    if !matches!(name.kind(), Kind::Word(_)) {
        return Err(name.error(Status::TypeError, "a distinct object cannot be polymorphic"));
    }
    let agrees = match signature.scheme(word).cloned() {
        Some(Scheme { variables, ty }) => {
            let same =
                |it: &mut Signature| -> Type { it.substitute(ty, &variables, &new.variables) };
            variables.len() == new.variables.len() && same(signature) == new.ty
        }
        None => signature.find(word).is_none(),
    };
    if !agrees {
        let cause = format!("`{name}` is declared twice, with different types");
        return Err(name.error(Status::TypeError, cause));
    }
    signature.add_scheme(word, new);
    Ok(())
}
