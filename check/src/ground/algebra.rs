//! Recognises abelian groups, cancellative monoids and rings among the laws, by their shape.
//!
//! Each test reads one law modulo commutativity, and demands that its variables differ.

use super::Laws;
use crate::term::{Head, Term, Terms};

/// A sum in which integer linear algebra is sound. A cancellative monoid is one, since it embeds in the
/// group of its differences.
pub(super) struct Algebra {
    pub(super) sum: Head,
    pub(super) zero: Head,
    pub(super) negations: Vec<Head>,
    /// Whether `x + x = 0`.
    pub(super) has_exponent_two: bool,
    pub(super) products: Vec<Product>,
}

/// A symbol that distributes over the sum from both sides.
#[derive(Clone, Copy)]
pub(super) struct Product {
    pub(super) head: Head,
    pub(super) is_associative: bool,
    pub(super) is_commutative: bool,
}

struct Reader<'a, 't> {
    terms: &'a Terms<'t>,
    laws: &'a Laws,
}

impl Laws {
    pub(super) fn algebras(&self, terms: &Terms) -> Vec<Algebra> {
        let (reader, mut found) = (Reader { terms, laws: self }, Vec::<Algebra>::new());
        for [left, right] in reader.equations() {
            let (sum, is_new) =
                (terms.head(left), found.iter().all(|it| it.sum != terms.head(left)));
            let is_unit = |&[x, zero]: &[Term; 2]| {
                x == right
                    && reader.are_variables(&[x])
                    && terms.arguments(zero).is_empty()
                    && reader.is_symbol(zero)
            };
            if is_new && self.is_ac(sum) && reader.is_symbol(left) {
                let zero = reader.operands(sum, left).find(is_unit);
                found.extend(zero.and_then(|[_, zero]| reader.algebra(sum, zero)));
            }
        }
        found
    }
}

impl Reader<'_, '_> {
    /// Each equation in both directions.
    fn equations(&self) -> impl Iterator<Item = [Term; 2]> {
        self.laws.equations.iter().flat_map(|&([left, right], _)| [[left, right], [right, left]])
    }

    /// The two arguments of `head`, in each order that the laws allow.
    fn operands(&self, head: Head, term: Term) -> impl Iterator<Item = [Term; 2]> + use<> {
        let pair = self.terms.split(head, term);
        let swapped = pair.filter(|_| self.laws.is_commutative(head)).map(|[a, b]| [b, a]);
        pair.into_iter().chain(swapped)
    }

    fn is(&self, term: Term, head: Head, operands: [Term; 2]) -> bool {
        self.operands(head, term).any(|it| it == operands)
    }

    fn is_symbol(&self, term: Term) -> bool {
        matches!(self.terms.head(term), Head::Symbol(_))
    }

    fn are_variables(&self, all: &[Term]) -> bool {
        let is_new = |(at, it): (usize, &Term)| !all[..at].contains(it);
        all.iter().all(|&it| self.terms.variable(it).is_some())
            && all.iter().enumerate().all(is_new)
    }

    fn algebra(&self, sum: Head, zero: Term) -> Option<Algebra> {
        let (mut negations, mut has_exponent_two) = (Vec::new(), false);
        let vanishing = self.equations().filter(|it| it[1] == zero);
        for [x, other] in vanishing.flat_map(|[left, _]| self.operands(sum, left)) {
            if self.are_variables(&[x]) {
                has_exponent_two |= x == other;
                let is_inverse = self.is_symbol(other) && self.terms.arguments(other) == [x];
                negations.extend(is_inverse.then_some(self.terms.head(other)));
            }
        }
        let is_group = has_exponent_two || !negations.is_empty();
        let cancels =
            || self.laws.clauses.iter().any(|it| self.is_cancellation(sum, it.1).is_some());
        let products = if is_group { self.products(sum) } else { Vec::new() };
        let zero = self.terms.head(zero);
        (is_group || cancels()).then_some(Algebra {
            sum,
            zero,
            negations,
            has_exponent_two,
            products,
        })
    }

    /// `¬(x + z = y + z ∧ ¬(x = y))`.
    fn is_cancellation(&self, sum: Head, body: Term) -> Option<()> {
        let [conjunction] = self.terms.split(Head::Not, body)?;
        let [one, other] = self.terms.split(Head::And, conjunction)?;
        let [premise, denied] =
            if self.terms.head(one) == Head::Not { [other, one] } else { [one, other] };
        let [conclusion] = self.terms.split(Head::Not, denied)?;
        let ([left, right], [x, y]) =
            (self.terms.split(Head::Equal, premise)?, self.terms.split(Head::Equal, conclusion)?);
        let fits = |[x, y]: [Term; 2]| {
            (self.operands(sum, left)).any(|[own, z]| {
                own == x && self.are_variables(&[x, y, z]) && self.is(right, sum, [y, z])
            })
        };
        (fits([x, y]) || fits([y, x])).then_some(())
    }

    fn products(&self, sum: Head) -> Vec<Product> {
        let mut found: Vec<Product> = Vec::new();
        for [left, _] in self.equations().filter(|it| self.is_symbol(it[0])) {
            let head = self.terms.head(left);
            let distributes =
                |place| self.equations().any(|it| self.distributes(head, sum, place, it));
            if head != sum
                && found.iter().all(|it| it.head != head)
                && distributes(0)
                && distributes(1)
            {
                let is_associative =
                    self.laws.is_ac(head) || self.equations().any(|it| self.regroups(head, it));
                found.push(Product {
                    head,
                    is_associative,
                    is_commutative: self.laws.is_commutative(head),
                });
            }
        }
        found
    }

    /// `x·(y + z) = x·y + x·z` if the sum's `place` is 1, and its mirror image if that is 0.
    fn distributes(
        &self,
        product: Head,
        sum: Head,
        place: usize,
        [left, right]: [Term; 2],
    ) -> bool {
        self.operands(product, left).any(|factors| {
            let x = factors[1 - place];
            let is_multiple =
                |term, of| self.is(term, product, if place == 0 { [of, x] } else { [x, of] });
            self.terms.split(sum, factors[place]).is_some_and(|[y, z]| {
                self.are_variables(&[x, y, z])
                    && self
                        .operands(sum, right)
                        .any(|[xy, xz]| is_multiple(xy, y) && is_multiple(xz, z))
            })
        })
    }

    /// `(x·y)·z = x·(y·z)`.
    fn regroups(&self, product: Head, [left, right]: [Term; 2]) -> bool {
        let parts = || {
            let ([xy, z], [x, yz]) =
                (self.terms.split(product, left)?, self.terms.split(product, right)?);
            let ([own_x, y], tail) =
                (self.terms.split(product, xy)?, self.terms.split(product, yz)?);
            Some(own_x == x && tail == [y, z] && self.are_variables(&[x, y, z]))
        };
        parts() == Some(true)
    }
}
