//! Valid TPTP that is not supported. Reading it as if it were uninterpreted would change its
//! meaning, so it is refused by name.

use delsup_tptp::{Error, Expr, Infix, Kind, Prefix, Quantifier, Statement, Status};
use rustc_hash::FxHashSet;

const ARITHMETIC: &str = "arithmetic";
const NON_CLASSICAL: &str = "non-classical logic";
pub(super) const POLYMORPHISM: &str = "polymorphism";

pub(super) fn unsupported(place: Expr<'_>, feature: &str) -> Error {
    place.error(Status::Inappropriate, format!("{feature} is not supported"))
}

/// Whether it is an integer or their sort.
pub(super) fn is_integer(expr: Expr<'_>) -> bool {
    let is_whole = || expr.spelling().is_some_and(|it| !it.contains(['.', '/', 'e', 'E']));
    (matches!(expr.kind(), Kind::Number(_)) && is_whole()) || defined_constant(expr) == Some("$int")
}

pub(super) fn check_statement(statement: Statement<'_>, integers: bool) -> Result<(), Error> {
    let formula = statement.formula();
    let subrole = statement.subrole().and_then(Expr::spelling).unwrap_or_default();
    let feature = match statement.role() {
        "logic" => NON_CLASSICAL,
        "interpretation" | "fi_domain" | "fi_functors" | "fi_predicates" => "an interpretation",
        "type" if subrole.contains("datatype") => "a datatype",
        _ if declares_sort(formula) => return check(formula.child(0), false),
        _ => return check(formula, integers),
    };
    Err(unsupported(formula, feature))
}

/// Whether this is `name: $tType`, the only use of `$tType` that is not polymorphic.
pub(super) fn declares_sort(formula: Expr<'_>) -> bool {
    formula.kind() == Kind::Typing && defined_constant(formula.child(1)) == Some("$tType")
}

/// The spelling of a `$word` that has no arguments.
pub(super) fn defined_constant(expr: Expr<'_>) -> Option<&str> {
    expr.spelling().filter(|_| matches!(expr.kind(), Kind::Defined(_)) && expr.arity() == 0)
}

pub(super) fn is_type(expr: Expr<'_>) -> bool {
    matches!(expr.kind(), Kind::Infix(Infix::Arrow | Infix::Product))
        || matches!(defined_constant(expr), Some("$i" | "$iType" | "$o" | "$oType" | "$int"))
}

pub(super) fn check(formula: Expr<'_>, integers: bool) -> Result<(), Error> {
    // The lists of a `$let` are not tuples.
    let mut definitions = FxHashSet::default();
    formula.descendants().try_for_each(|expr| {
        let feature = match expr.kind() {
            _ if integers && is_integer(expr) => return Ok(()),
            Kind::Defined(_) if expr.spelling() == Some("$let") => {
                definitions.extend(expr.children().take(2).map(|part| part.span()));
                return Ok(());
            }
            Kind::List if definitions.contains(&expr.span()) => return Ok(()),
            Kind::Defined(_) => return check_defined(expr),
            Kind::Number(_) => ARITHMETIC,
            Kind::Quantified(Quantifier::ForallType | Quantifier::ExistsType) => POLYMORPHISM,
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

fn check_defined(expr: Expr<'_>) -> Result<(), Error> {
    let feature = match expr.spelling().unwrap_or_default() {
        "$true" | "$false" | "$distinct" | "$i" | "$iType" | "$o" | "$oType" => return Ok(()),
        "$tType" => POLYMORPHISM,
        "$int" | "$rat" | "$real" | "$less" | "$lesseq" | "$greater" | "$greatereq" | "$is_int"
        | "$is_rat" | "$uminus" | "$sum" | "$difference" | "$product" | "$quotient"
        | "$quotient_e" | "$quotient_t" | "$quotient_f" | "$remainder_e" | "$remainder_t"
        | "$remainder_f" | "$floor" | "$ceiling" | "$truncate" | "$round" | "$to_int"
        | "$to_rat" | "$to_real" => ARITHMETIC,
        "$ite" => return Ok(()),
        name => &format!("the interpreted symbol `{name}`"),
    };
    Err(unsupported(expr, feature))
}
