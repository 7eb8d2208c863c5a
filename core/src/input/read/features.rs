//! Valid TPTP that is not supported. Reading it as if it were uninterpreted would change its
//! meaning, so it is refused by name.

use delsup_tptp::{Error, Expr, Infix, Kind, Prefix, Quantifier, Statement, Status};
use rustc_hash::FxHashSet;

use crate::logic::{Logic, NumberSort, Operation};

const NON_CLASSICAL: &str = "non-classical logic";
pub(super) const DEPENDENT: &str = "a dependent type";

pub(super) fn unsupported(place: Expr<'_>, feature: &str) -> Error {
    place.error(Status::Inappropriate, format!("{feature} is not supported"))
}

pub(super) fn check_statement(statement: Statement<'_>, logic: Logic) -> Result<(), Error> {
    let formula = statement.formula();
    let subrole = statement.subrole().and_then(Expr::spelling).unwrap_or_default();
    let feature = match statement.role() {
        "logic" => NON_CLASSICAL,
        "interpretation" | "fi_domain" | "fi_functors" | "fi_predicates" => "an interpretation",
        "type" if subrole.contains("datatype") => "a datatype",
        _ => return check(formula, logic),
    };
    Err(unsupported(formula, feature))
}

/// Whether this is `$tType`.
pub(super) fn is_kind(expr: Expr<'_>) -> bool {
    defined_constant(expr) == Some("$tType")
}

/// The name in `A: $tType`.
pub(super) fn type_variable(binder: Expr<'_>) -> Option<&str> {
    let name =
        (binder.kind() == Kind::Typing && is_kind(binder.child(1))).then(|| binder.child(0))?;
    name.spelling().filter(|_| matches!(name.kind(), Kind::Variable(_)))
}

/// The spelling of a `$word` that has no arguments.
pub(super) fn defined_constant(expr: Expr<'_>) -> Option<&str> {
    expr.spelling().filter(|_| matches!(expr.kind(), Kind::Defined(_)) && expr.arity() == 0)
}

pub(super) fn is_type(expr: Expr<'_>) -> bool {
    matches!(expr.kind(), Kind::Infix(Infix::Arrow | Infix::Product))
        || matches!(defined_constant(expr), Some("$i" | "$iType" | "$o" | "$oType" | "$tType"))
        || defined_constant(expr).and_then(NumberSort::named).is_some()
}

pub(super) fn check(formula: Expr<'_>, logic: Logic) -> Result<(), Error> {
    // The lists of a `$let` are not tuples.
    let mut definitions = FxHashSet::default();
    formula.descendants().try_for_each(|expr| {
        let feature = match expr.kind() {
            Kind::Defined(_) if expr.spelling() == Some("$let") => {
                definitions.extend(expr.children().take(2).map(|part| part.span()));
                return Ok(());
            }
            Kind::List if definitions.contains(&expr.span()) => return Ok(()),
            Kind::Defined(_) => return check_defined(expr, logic),
            Kind::Quantified(Quantifier::ExistsType) => DEPENDENT,
            Kind::Quantified(Quantifier::Epsilon) => "an epsilon term",
            Kind::Prefix(Prefix::Not) => return Ok(()),
            Kind::Prefix(_) | Kind::NonClassical => NON_CLASSICAL,
            Kind::List => "a tuple",
            Kind::Infix(Infix::Sequent) => "a sequent",
            Kind::Infix(Infix::Subtype) => "subtyping",
            Kind::Infix(Infix::Union) => "a union type",
            Kind::Infix(Infix::Identical) => "a definition with `==`",
            _ => return Ok(()),
        };
        Err(unsupported(expr, feature))
    })
}

fn check_defined(expr: Expr<'_>, logic: Logic) -> Result<(), Error> {
    let feature = match expr.spelling().unwrap_or_default() {
        "$true" | "$false" | "$distinct" | "$i" | "$iType" | "$o" | "$oType" => return Ok(()),
        name if NumberSort::named(name).is_some() => return Ok(()),
        name if Operation::named(name).is_some() => match logic {
            Logic::Untyped => "arithmetic without types",
            _ => return Ok(()),
        },
        "$ite" | "$tType" => return Ok(()),
        name => &format!("the interpreted symbol `{name}`"),
    };
    Err(unsupported(expr, feature))
}
