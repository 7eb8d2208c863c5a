//! The axioms of quotients, remainders, rounding and the tests, at the arguments of one term.

use delsup_core::Operation::{
    Abs, Ceiling, Difference, Floor, IsInt, IsRat, Less, LessEq, Negation, Product, Quotient,
    QuotientE, QuotientF, QuotientT, RemainderE, RemainderF, RemainderT, Round, Sum, ToInt, ToRat,
    Truncate,
};
use delsup_core::{Certificate, Literal, Number, NumberSort, Operation, Term, Terms};

use crate::lemma::Lemma;
use crate::polynomial::{coerced, sort_of};

type Clauses = Vec<Vec<Literal>>;

/// Whether the operation at the top of a term has axioms.
pub(crate) fn is_defined(terms: &Terms, term: Term) -> bool {
    terms.operation(term).is_some_and(has_axioms)
}

pub(crate) fn has_axioms(operation: Operation) -> bool {
    matches!(operation, IsInt | IsRat | Abs | Floor | Ceiling | Truncate | Round | ToInt)
        || (Quotient..=RemainderF).contains(&operation)
}

/// The axioms for such a term.
pub(crate) fn axioms(terms: &mut Terms, term: Term) -> Vec<Lemma> {
    let Some(operation) = terms.operation(term) else { return Vec::new() };
    let at = terms.arguments(term).to_vec();
    let mut writer = Writer { sort: sort_of(terms, at[0]), terms };
    let clauses = match at[..] {
        [x, y] => writer.division(operation, [x, y], term),
        _ => writer.rounding(operation, at[0], term),
    };
    let certificate = Certificate::Meaning(operation, at);
    clauses
        .into_iter()
        .map(|literals| Lemma { literals, certificate: certificate.clone() })
        .collect()
}

fn equal(left: Term, right: Term) -> Literal {
    Literal::new(true, left, right)
}

struct Writer<'a> {
    terms: &'a mut Terms,
    sort: NumberSort,
}

impl Writer<'_> {
    fn of<const N: usize>(&mut self, operation: Operation, at: [Term; N]) -> Term {
        self.terms.operate(operation, &at)
    }

    fn holds(&mut self, operation: Operation, at: [Term; 2]) -> Literal {
        Literal::atom(true, self.of(operation, at))
    }

    fn number(&mut self, above: u8, below: u8) -> Term {
        self.terms.number(&(Number::from(above) / Number::from(below)), self.sort)
    }

    /// A term through another sort, and back in its own.
    fn through(&mut self, coercion: Operation, x: Term) -> Term {
        let inside = self.of(coercion, [x]);
        coerced(self.terms, inside, self.sort)
    }

    fn rounding(&mut self, operation: Operation, x: Term, own: Term) -> Clauses {
        let zero = self.number(0, 1);
        match operation {
            IsInt | IsRat => {
                let holds = Literal::atom(true, own);
                if operation == IsRat && self.sort != NumberSort::Real {
                    return vec![vec![holds]];
                }
                let is_kept =
                    equal(self.through(if operation == IsInt { ToInt } else { ToRat }, x), x);
                vec![vec![holds.negated(), is_kept], vec![holds, is_kept.negated()]]
            }
            Abs => vec![
                vec![self.holds(Less, [x, zero]), equal(own, x)],
                vec![self.holds(LessEq, [zero, x]), equal(own, self.of(Negation, [x]))],
            ],
            _ if self.sort == NumberSort::Integer => Vec::new(),
            ToInt => {
                let (floor, one) = (self.through(ToInt, x), self.number(1, 1));
                let next = self.of(Sum, [floor, one]);
                vec![vec![self.holds(LessEq, [floor, x])], vec![self.holds(Less, [x, next])]]
            }
            Floor => vec![vec![equal(own, self.through(ToInt, x))]],
            Ceiling => {
                let opposite = self.of(Negation, [x]);
                let floor = self.through(ToInt, opposite);
                vec![vec![equal(own, self.of(Negation, [floor]))]]
            }
            Truncate => vec![
                vec![self.holds(Less, [x, zero]), equal(own, self.of(Floor, [x]))],
                vec![self.holds(LessEq, [zero, x]), equal(own, self.of(Ceiling, [x]))],
            ],
            Round => {
                let [half, two] = [self.number(1, 2), self.number(2, 1)];
                let raised = self.of(Sum, [x, half]);
                let nearest = self.of(Floor, [raised]);
                let halved = self.of(Product, [half, nearest]);
                let twos = self.of(Floor, [halved]);
                let (is_tie, even) = (equal(nearest, raised), self.of(Product, [two, twos]));
                vec![vec![is_tie, equal(own, nearest)], vec![is_tie.negated(), equal(own, even)]]
            }
            _ => Vec::new(),
        }
    }

    /// What is left of `x` by so many times `y`.
    fn rest(&mut self, [x, y]: [Term; 2], times: Term) -> Term {
        let taken = self.of(Product, [y, times]);
        self.of(Difference, [x, taken])
    }

    fn division(&mut self, operation: Operation, [x, y]: [Term; 2], own: Term) -> Clauses {
        let zero = self.number(0, 1);
        let by_zero = equal(y, zero);
        let [not_above, not_below] = [[y, zero], [zero, y]].map(|it| self.holds(LessEq, it));
        let [minus_x, minus_y] = [x, y].map(|it| self.of(Negation, [it]));
        let mut remainder = |quotient| {
            let times = self.of(quotient, [x, y]);
            vec![vec![by_zero, equal(own, self.rest([x, y], times))]]
        };
        match operation {
            RemainderE => remainder(QuotientE),
            RemainderF => remainder(QuotientF),
            RemainderT => remainder(QuotientT),
            Quotient => {
                let sort = sort_of(self.terms, own);
                let [x, y] = [x, y].map(|it| coerced(self.terms, it, sort));
                vec![vec![by_zero, equal(self.of(Product, [y, own]), x)]]
            }
            QuotientE => {
                let rest = self.rest([x, y], own);
                let mut all = vec![
                    vec![by_zero, self.holds(LessEq, [zero, rest])],
                    vec![not_above, self.holds(Less, [rest, y])],
                    vec![not_below, self.holds(Less, [rest, minus_y])],
                ];
                if self.sort != NumberSort::Integer {
                    all.push(vec![by_zero, equal(own, self.of(Floor, [own]))]);
                }
                all
            }
            QuotientF => vec![
                vec![not_above, equal(own, self.of(QuotientE, [x, y]))],
                vec![not_below, equal(own, self.of(QuotientE, [minus_x, minus_y]))],
            ],
            QuotientT => {
                let mirrored = self.of(QuotientE, [minus_x, y]);
                vec![
                    vec![
                        by_zero,
                        self.holds(Less, [x, zero]),
                        equal(own, self.of(QuotientE, [x, y])),
                    ],
                    vec![
                        by_zero,
                        self.holds(LessEq, [zero, x]),
                        equal(own, self.of(Negation, [mirrored])),
                    ],
                ]
            }
            _ => Vec::new(),
        }
    }
}
