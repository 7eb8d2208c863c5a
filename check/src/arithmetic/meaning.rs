//! The clauses that define each operation. None says anything of a quotient by zero.

use dashu_ratio::RBig;

use super::syntax::{Operation, Rounding};
use crate::failure::Verdict;
use crate::signature::Sort;
use crate::term::{Head, Term, Terms};

impl Terms<'_> {
    /// Formulas that are true of an operation at some arguments, which suit it.
    pub(super) fn meaning(&mut self, operation: Operation, at: &[Term]) -> Verdict<Vec<Term>> {
        let own = self.operate(operation, at)?;
        let clauses = match *at {
            [x, y] => self.of_division(operation, [x, y], own)?,
            _ => self.of_rounding(operation, at[0], own)?,
        };
        let disjunction = |clause: Vec<Term>| {
            let parts = clause.into_iter().map(|it| self.not(it)).collect::<Verdict<Vec<_>>>()?;
            let none = self.connect(Head::And, &parts)?;
            self.not(none)
        };
        clauses.into_iter().map(disjunction).collect()
    }

    fn equation(&mut self, left: Term, right: Term) -> Verdict<Term> {
        self.connect(Head::Equal, &[left, right])
    }

    /// The sign that a case needs: `x < 0`, and `0 ≤ x`.
    fn signs(&mut self, x: Term) -> Verdict<[Term; 2]> {
        let zero = self.constant(RBig::ZERO, self.sort(x))?;
        Ok([
            self.operate(Operation::Less, &[x, zero])?,
            self.operate(Operation::LessEq, &[zero, x])?,
        ])
    }

    fn of_rounding(&mut self, operation: Operation, x: Term, own: Term) -> Verdict<Vec<Vec<Term>>> {
        use Operation::{Ceiling, Floor, Less, LessEq, Minus, Product, Sum, To};
        let sort = self.sort(x);
        let whole = |terms: &mut Self, x| {
            let integer = terms.operate(To(Sort::INTEGER), &[x])?;
            terms.operate(To(sort), &[integer])
        };
        Ok(match operation {
            To(Sort::INTEGER) => {
                let (floor, one) = (whole(self, x)?, self.constant(RBig::ONE, sort)?);
                let next = self.operate(Sum, &[floor, one])?;
                vec![
                    vec![self.operate(LessEq, &[floor, x])?],
                    vec![self.operate(Less, &[x, next])?],
                ]
            }
            Floor => {
                let floor = whole(self, x)?;
                vec![vec![self.equation(own, floor)?]]
            }
            Ceiling => {
                let opposite = self.operate(Minus, &[x])?;
                let floor = whole(self, opposite)?;
                let ceiling = self.operate(Minus, &[floor])?;
                vec![vec![self.equation(own, ceiling)?]]
            }
            Operation::Abs => {
                let ([is_negative, is_not], opposite) =
                    (self.signs(x)?, self.operate(Minus, &[x])?);
                vec![
                    vec![is_negative, self.equation(own, x)?],
                    vec![is_not, self.equation(own, opposite)?],
                ]
            }
            Operation::Truncate => {
                let [is_negative, is_not] = self.signs(x)?;
                let [down, up] = [self.operate(Floor, &[x])?, self.operate(Ceiling, &[x])?];
                vec![
                    vec![is_negative, self.equation(own, down)?],
                    vec![is_not, self.equation(own, up)?],
                ]
            }
            Operation::Round if sort != Sort::INTEGER => {
                let two = self.constant(RBig::from(2), sort)?;
                let half = self.constant(RBig::ONE / RBig::from(2), sort)?;
                let shifted = self.operate(Sum, &[x, half])?;
                let nearest = self.operate(Floor, &[shifted])?;
                let halved = self.operate(Product, &[half, nearest])?;
                let pairs = self.operate(Floor, &[halved])?;
                let even = self.operate(Product, &[two, pairs])?;
                let is_tie = self.equation(nearest, shifted)?;
                vec![
                    vec![is_tie, self.equation(own, nearest)?],
                    vec![self.not(is_tie)?, self.equation(own, even)?],
                ]
            }
            Operation::IsRat if sort != Sort::REAL => vec![vec![own]],
            Operation::IsInt | Operation::IsRat => {
                let part =
                    To(if operation == Operation::IsInt { Sort::INTEGER } else { Sort::RATIONAL });
                let inside = self.operate(part, &[x])?;
                let back = self.operate(To(sort), &[inside])?;
                let is_kept = self.equation(back, x)?;
                vec![vec![self.not(own)?, is_kept], vec![own, self.not(is_kept)?]]
            }
            _ => Vec::new(),
        })
    }

    fn of_division(
        &mut self,
        operation: Operation,
        [x, y]: [Term; 2],
        own: Term,
    ) -> Verdict<Vec<Vec<Term>>> {
        use Operation::{Difference, Less, LessEq, Minus, Product, Whole};
        let zero = self.constant(RBig::ZERO, self.sort(y))?;
        let is_zero = self.equation(y, zero)?;
        let [at_most_zero, at_least_zero] =
            [self.operate(LessEq, &[y, zero])?, self.operate(LessEq, &[zero, y])?];
        let [minus_x, minus_y] = [self.operate(Minus, &[x])?, self.operate(Minus, &[y])?];
        let euclid = self.operate(Whole(Rounding::Euclid), &[x, y])?;
        Ok(match operation {
            Operation::Quotient => {
                let to = Operation::To(self.sort(own));
                let [x, y] = [self.operate(to, &[x])?, self.operate(to, &[y])?];
                let product = self.operate(Product, &[y, own])?;
                vec![vec![is_zero, self.equation(product, x)?]]
            }
            Whole(Rounding::Euclid) => {
                let product = self.operate(Product, &[y, own])?;
                let rest = self.operate(Difference, &[x, product])?;
                let floor = self.operate(Operation::Floor, &[own])?;
                vec![
                    vec![is_zero, self.operate(LessEq, &[zero, rest])?],
                    vec![at_most_zero, self.operate(Less, &[rest, y])?],
                    vec![at_least_zero, self.operate(Less, &[rest, minus_y])?],
                    vec![is_zero, self.equation(own, floor)?],
                ]
            }
            Whole(Rounding::Floor) => {
                let flipped = self.operate(Whole(Rounding::Euclid), &[minus_x, minus_y])?;
                vec![
                    vec![at_most_zero, self.equation(own, euclid)?],
                    vec![at_least_zero, self.equation(own, flipped)?],
                ]
            }
            Whole(Rounding::Truncate) => {
                let [is_negative, is_not] = self.signs(x)?;
                let mirrored = self.operate(Whole(Rounding::Euclid), &[minus_x, y])?;
                let mirrored = self.operate(Minus, &[mirrored])?;
                vec![
                    vec![is_zero, is_negative, self.equation(own, euclid)?],
                    vec![is_zero, is_not, self.equation(own, mirrored)?],
                ]
            }
            Operation::Remainder(way) => {
                let quotient = self.operate(Whole(way), &[x, y])?;
                let product = self.operate(Product, &[y, quotient])?;
                let rest = self.operate(Difference, &[x, product])?;
                vec![vec![is_zero, self.equation(own, rest)?]]
            }
            _ => Vec::new(),
        })
    }
}
