//! Finds groups, monoids and their products among a problem's clauses.

use delsup_core::{Shape, Structure, Symbol};

use super::Coefficients;

pub(super) const MONOID: [&str; 3] =
    ["add(X,Y) = add(Y,X)", "add(add(X,Y),Z) = add(X,add(Y,Z))", "add(X,zero) = X"];
pub(super) const INVERSE: &str = "add(X,neg(X)) = zero";
pub(super) const EXPONENT_TWO: &str = "add(X,X) = zero";
pub(super) const CANCELLATION: &str = "add(X,Z) != add(Y,Z) | X = Y";
pub(super) const DISTRIBUTIVE: [&str; 2] =
    ["mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))", "mul(add(X,Y),Z) = add(mul(X,Z),mul(Y,Z))"];
pub(super) const COMMUTATIVE: &str = "mul(X,Y) = mul(Y,X)";
pub(super) const ASSOCIATIVE: &str = "mul(mul(X,Y),Z) = mul(X,mul(Y,Z))";

/// A structure that a problem states.
pub(super) struct Stated {
    pub(super) sum: Symbol,
    pub(super) zero: Symbol,
    pub(super) negation: Option<Symbol>,
    pub(super) coefficients: Coefficients,
    pub(super) products: Vec<(Symbol, Shape)>,
    /// The places of the clauses that say so.
    pub(super) axioms: Vec<usize>,
}

/// Says where a problem has some laws.
pub(super) type Finder<'a> = &'a dyn Fn(&[&str]) -> Vec<Structure>;

/// One structure for each sum. Those with the most products come first, and then the groups.
pub(super) fn stated(find: Finder<'_>, with_products: bool) -> Vec<Stated> {
    let mut all: Vec<Stated> = Vec::new();
    if find(&MONOID).is_empty() {
        return all;
    }
    for (laws, coefficients) in [
        (&[EXPONENT_TWO, INVERSE][..], Coefficients::Bits),
        (&[EXPONENT_TWO], Coefficients::Bits),
        (&[INVERSE], Coefficients::Integers),
        (&[CANCELLATION], Coefficients::Naturals),
    ] {
        for found in find(&[&MONOID, laws].concat()) {
            let Some((sum, zero)) = found.symbol("add").zip(found.symbol("zero")) else { continue };
            if all.iter().all(|known| known.sum != sum) {
                let (negation, axioms) = (found.symbol("neg"), found.axioms().to_vec());
                all.push(Stated { sum, zero, negation, coefficients, products: vec![], axioms });
            }
        }
    }
    for stated in &mut all {
        if with_products && stated.coefficients != Coefficients::Naturals {
            add_products(find, stated);
        }
    }
    all.sort_by_key(|stated| !stated.products.len());
    all
}

/// Only one product of a sum is taken as associative, since the ordering could not serve two.
fn add_products(find: Finder<'_>, stated: &mut Stated) {
    let [left, right] = DISTRIBUTIVE;
    for (laws, shape) in [
        (&[left, COMMUTATIVE, ASSOCIATIVE][..], Shape::Ac),
        (&[left, right, ASSOCIATIVE], Shape::Associative),
        (&[left, COMMUTATIVE], Shape::Commutative),
        (&[left, right], Shape::Interpreted),
    ] {
        for found in find(&[&MONOID[..1], laws].concat()) {
            let is_flat = |shape| matches!(shape, Shape::Ac | Shape::Associative);
            let is_new = |product: &Symbol| {
                let clashes = |it: &(_, _)| it.0 == *product || (is_flat(it.1) && is_flat(shape));
                found.symbol("add") == Some(stated.sum) && !stated.products.iter().any(clashes)
            };
            if let Some(product) = found.symbol("mul").filter(is_new) {
                stated.products.push((product, shape));
                stated.axioms.extend(found.axioms());
            }
        }
    }
}
