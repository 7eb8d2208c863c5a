//! Lemmas about products from the equations that hold, by a bounded part of Buchberger's algorithm.
//!
//! Each new polynomial is a lemma: the equations that were used to reduce it imply that it is 0.

use std::cmp::Reverse;

use delsup_core::{Arguments, Certificate, Literal, Multiple, Number, Term, Terms};

use super::model::Model;
use super::solver::{Meter, Solver};
use crate::comparison::{Comparison, Relation};
use crate::lemma::Lemma;
use crate::polynomial::{Polynomial, factors};

const MAX_EQUATIONS: usize = 80;
const MAX_SUMMANDS: usize = 200;
const MAX_REDUCTIONS: usize = 400;

struct Equation {
    literal: Literal,
    /// Its left side less its right.
    polynomial: Polynomial,
    /// The factors of its greatest monomial, and that one's coefficient.
    lead: (Arguments, Number),
    /// The lemma that gives it, with the equations that it uses.
    origin: Option<(Lemma, Vec<usize>)>,
    is_reduced: bool,
}

/// A polynomial, less some multiples of equations: each a place, a coefficient and a monomial.
#[derive(Default)]
struct Remainder {
    polynomial: Polynomial,
    taken: Vec<(usize, Number, Option<Term>)>,
}

/// The monomials from the greatest down: by degree, and then by their factors.
fn descending(terms: &Terms, polynomial: &Polynomial) -> Option<Vec<(Arguments, Number)>> {
    let all = polynomial
        .summands
        .iter()
        .map(|(it, coefficient)| Some((factors(terms, *it)?, coefficient.clone())));
    let mut all: Vec<_> = all.collect::<Option<_>>()?;
    all.sort_by(|(a, _), (b, _)| {
        let by_factors =
            || a.iter().zip(b).map(|(&x, &y)| terms.compare_structure(x, y)).find(|it| it.is_ne());
        b.len().cmp(&a.len()).then_with(|| by_factors().unwrap_or(std::cmp::Ordering::Equal))
    });
    Some(all)
}

/// The factors of `whole` that `part` lacks.
fn less(whole: &[Term], part: &[Term]) -> Arguments {
    let mut rest = Arguments::from_slice(whole);
    for factor in part {
        rest.iter().position(|it| it == factor).into_iter().for_each(|at| _ = rest.remove(at));
    }
    rest
}

fn divides(part: &[Term], whole: &[Term]) -> bool {
    !part.is_empty() && less(whole, part).len() + part.len() == whole.len()
}

struct Basis<'m, 'a, 'b> {
    meter: &'m mut Meter<'a, 'b>,
    equations: Vec<Equation>,
}

impl Basis<'_, '_, '_> {
    fn take(
        &mut self,
        from: &mut Remainder,
        place: usize,
        (atoms, coefficient): (&[Term], &Number),
    ) -> Option<()> {
        let equation = &self.equations[place];
        self.meter
            .spend(4 * (equation.polynomial.summands.len() + from.polynomial.summands.len()))
            .then_some(())?;
        let terms = self.meter.decision.terms_mut();
        let monomial = Polynomial::of_factors(terms, &less(atoms, &equation.lead.0));
        let (multiple, factor) =
            (monomial.times(terms, &equation.polynomial)?, coefficient / &equation.lead.1);
        from.polynomial = std::mem::take(&mut from.polynomial).plus(terms, &-&factor, &multiple);
        from.taken.push((place, factor, monomial.monomials().next()));
        (from.polynomial.summands.len() <= MAX_SUMMANDS && from.taken.len() <= MAX_REDUCTIONS)
            .then_some(())
    }

    fn reduce(&mut self, mut remainder: Remainder) -> Option<Remainder> {
        loop {
            let divisor = |atoms: &Arguments| {
                self.equations.iter().position(|it| it.is_reduced && divides(&it.lead.0, atoms))
            };
            let all = descending(self.meter.decision.terms(), &remainder.polynomial)?;
            let Some((place, (atoms, coefficient))) =
                all.into_iter().find_map(|it| Some((divisor(&it.0)?, it)))
            else {
                return Some(remainder);
            };
            self.take(&mut remainder, place, (&atoms, &coefficient))?;
        }
    }

    /// Adds an equation whose polynomial is `sign` times the sum of what has been taken.
    fn derive(
        &mut self,
        polynomial: Polynomial,
        taken: Vec<(usize, Number, Option<Term>)>,
        sign: Number,
    ) -> Option<usize> {
        let terms = self.meter.decision.terms_mut();
        let (equation, step) = Comparison::new(polynomial, Relation::Zero).normal(terms);
        let mut used = Vec::from_iter(taken.iter().map(|it| it.0));
        used.sort_unstable();
        used.dedup();
        let case = |side: Number| {
            let multiple = |(place, coefficient, factor): &(usize, Number, Option<Term>)| {
                let mut multiple = Multiple::new(
                    coefficient * &sign * &side / &step,
                    [used.partition_point(|it| it < place)],
                );
                multiple.factor = *factor;
                multiple
            };
            taken.iter().map(multiple).chain([Multiple::new(Number::ONE, [used.len()])]).collect()
        };
        let certificate = Certificate::Cases([case(Number::NEG_ONE), case(Number::ONE)]);
        let literal = equation.literal(terms);
        let literals =
            used.iter().map(|&it| self.equations[it].literal.negated()).chain([literal]).collect();
        self.push(literal, equation.polynomial, Some((Lemma { literals, certificate }, used)))
    }

    fn push(
        &mut self,
        literal: Literal,
        polynomial: Polynomial,
        origin: Option<(Lemma, Vec<usize>)>,
    ) -> Option<usize> {
        let lead = descending(self.meter.decision.terms(), &polynomial)?.into_iter().next();
        let lead = lead.unwrap_or((Arguments::new(), Number::ONE));
        self.equations.push(Equation { literal, polynomial, lead, origin, is_reduced: false });
        Some(self.equations.len() - 1)
    }

    /// Reduces the difference of one or two multiples of equations, which have one greatest monomial.
    fn add_pair(&mut self, pair: [usize; 2], top: &[Term]) -> Option<usize> {
        let mut start = Remainder::default();
        self.take(&mut start, pair[0], (top, &Number::NEG_ONE))?;
        if pair[0] != pair[1] {
            self.take(&mut start, pair[1], (top, &Number::ONE))?;
        }
        let Remainder { polynomial, taken } = self.reduce(start)?;
        match taken.len() {
            _ if polynomial == Polynomial::default() => None,
            1 => Some(pair[0]),
            _ => self.derive(polynomial, taken, Number::NEG_ONE),
        }
    }

    fn complete(&mut self, degree: usize) {
        let own = self.equations.iter().enumerate().filter(|it| !it.1.lead.0.is_empty());
        let mut pairs = Vec::from_iter(own.map(|(at, it)| ([at, at], it.lead.0.clone())));
        while self.equations.len() < 2 * MAX_EQUATIONS
            && let Some(next) = (0..pairs.len()).max_by_key(|&it| Reverse((pairs[it].1.len(), it)))
        {
            let (pair, top) = pairs.remove(next);
            let Some(new) = self.add_pair(pair, &top) else { continue };
            let lead = self.equations[new].lead.0.clone();
            if lead.is_empty() {
                return;
            }
            for (old, equation) in
                self.equations.iter_mut().enumerate().filter(|it| it.1.is_reduced)
            {
                let extra = less(&equation.lead.0, &lead);
                if divides(&lead, &equation.lead.0) {
                    equation.is_reduced = false;
                    pairs.push(([old, old], equation.lead.0.clone()));
                } else if extra.len() < equation.lead.0.len() && lead.len() + extra.len() <= degree
                {
                    pairs.push(([old, new], lead.iter().chain(&extra).copied().collect()));
                }
            }
            self.equations[new].is_reduced = true;
        }
    }
}

impl Solver<'_, '_> {
    /// The consequences of the model's equations that it breaks, with those that lead to them.
    pub(super) fn basis_lemmas(&mut self, model: &Model, wrong: &[Term]) -> Vec<Lemma> {
        let mut known = self.known_equations(model);
        known.truncate(MAX_EQUATIONS);
        let key = known
            .iter()
            .copied()
            .chain(wrong.iter().map(|&it| Literal::new(true, it, it)))
            .collect();
        if known.is_empty()
            || std::mem::replace(&mut self.products_so_far.equations, key)
                == self.products_so_far.equations
        {
            return Vec::new();
        }
        let products = Vec::from_iter(
            self.products.iter().copied().filter(|it| model.keys[self.nodes[it]].is_some()),
        );
        let mut basis = Basis { meter: &mut self.meter, equations: Vec::new() };
        for literal in known {
            let polynomial = Polynomial::of_difference(
                basis.meter.decision.terms_mut(),
                literal.left,
                literal.right,
            );
            basis.push(literal, polynomial, None);
        }
        basis.complete(self.products_so_far.degree + 2);
        for product in products.into_iter().map(Polynomial::monomial) {
            let start = Remainder { polynomial: product.clone(), taken: Vec::new() };
            if let Some(Remainder { polynomial, taken }) =
                basis.reduce(start).filter(|it| !it.taken.is_empty())
            {
                let gap = product.plus(basis.meter.decision.terms(), &Number::NEG_ONE, &polynomial);
                basis.derive(gap, taken, Number::ONE);
            }
        }
        let mut equations = basis.equations;
        let is_broken = |it: &usize| !self.value(model, &equations[*it].polynomial).is_zero();
        let (mut pending, mut lemmas) =
            (Vec::from_iter((0..equations.len()).filter(is_broken)), Vec::new());
        while let Some(place) = pending.pop() {
            if let Some((lemma, used)) = equations[place].origin.take() {
                pending.extend(used);
                lemmas.push(lemma);
            }
        }
        lemmas.retain(|it| !self.lemmas.contains(&it.literals));
        lemmas
    }
}
