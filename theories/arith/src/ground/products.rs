//! Lemmas about the products whose values are wrong, by incremental linearisation (Cimatti and others).
//!
//! Each multiplies two bounds that hold in the model, and is added only if the model breaks the result.
//! Signs, the order of two products and tangent planes are all of that form. The kinds that need no
//! new number or monomial come first.

use delsup_core::{Literal, Number, Term};

use super::model::Model;
use super::solver::{Atom, Solver};
use crate::comparison::{Comparison, Relation};
use crate::lemma::{Lemma, multiplied};
use crate::polynomial::{Polynomial, bits, factors, is_negative};

/// A round adds at most this many lemmas, and looks at so many products and bounds.
const MAX_LEMMAS: usize = 60;
const MAX_PRODUCTS: usize = 40;
const MAX_BOUNDS: usize = 60;
/// A tangent at a point with more bits is taken at a rounder one.
const MAX_POINT_BITS: usize = 24;

#[derive(Default)]
pub(super) struct History {
    rounds: u32,
    /// The greatest degree among the problem's own products.
    pub(super) degree: usize,
    /// The equations of which a basis was last worked out.
    pub(super) equations: Vec<Literal>,
}

/// A monomial as one factor times the others.
struct Split {
    whole: Term,
    parts: [Polynomial; 2],
}

struct Round<'r, 'a, 'b> {
    solver: &'r mut Solver<'a, 'b>,
    model: &'r Model,
    lemmas: Vec<Lemma>,
    /// How many monomials that have no column a lemma may have.
    novelty: usize,
}

impl Solver<'_, '_> {
    pub(super) fn product_of_factors(&self, model: &Model, monomial: Term) -> Option<Number> {
        let mut values = factors(self.terms(), monomial)?
            .into_iter()
            .map(|it| model.columns.get(*self.columns.get(&it)?));
        values.try_fold(Number::ONE, |product, value| Some(product * value?))
    }

    pub(super) fn degree(&self, monomial: Term) -> usize {
        factors(self.terms(), monomial).map_or(usize::MAX, |it| it.len())
    }

    pub(super) fn product_lemmas(&mut self, model: &Model) -> Vec<Lemma> {
        let is_wrong = |&it: &Term| {
            self.product_of_factors(model, it).is_some_and(|own| own != self.value_of(model, it))
        };
        let is_relevant = |it: &Term| model.keys[self.nodes[it]].is_some();
        let mut wrong = Vec::from_iter(self.products.iter().copied().filter(is_wrong));
        let Some(degree) =
            wrong.iter().filter(|it| is_relevant(it)).map(|&it| self.degree(it)).max()
        else {
            return Vec::new();
        };
        wrong.sort_by_key(|it| (!is_relevant(it), self.degree(*it)));
        wrong.truncate(MAX_PRODUCTS);
        let history = &mut self.products_so_far;
        (history.rounds, history.degree) = (history.rounds + 1, history.degree.max(degree));
        let (is_due, lemmas) = (history.rounds.is_multiple_of(3), self.basis_lemmas(model, &wrong));
        if !lemmas.is_empty() {
            return lemmas;
        }
        let splits = Vec::from_iter(wrong.into_iter().flat_map(|it| self.splits(it)));
        let mut round = Round { solver: self, model, lemmas, novelty: 1 };
        splits.iter().for_each(|it| round.at_points(it, |_| vec![Number::ZERO]));
        if round.lemmas.is_empty() || is_due {
            splits.iter().for_each(|it| round.at_own_bounds(it));
            round.novelty = 0;
            round.with_asserted(&splits);
            round.in_order(&splits);
        }
        if round.lemmas.is_empty() || is_due {
            round.novelty = 1;
            splits
                .iter()
                .for_each(|it| round.at_points(it, |_| vec![Number::ONE, Number::NEG_ONE]));
            splits.iter().for_each(|it| round.at_points(it, near));
            round.novelty = 2;
            round.with_asserted(&splits);
        }
        round.lemmas
    }

    fn splits(&mut self, whole: Term) -> Vec<Split> {
        let atoms = factors(self.terms(), whole).unwrap_or_default();
        let places =
            (0..atoms.len()).filter(|&at| at == 0 || atoms[at] != atoms[at - 1] && atoms.len() > 2);
        let split = |at: usize| {
            let others = [&atoms[..at], &atoms[at + 1..]].concat();
            Split {
                whole,
                parts: [&atoms[at..=at], &others]
                    .map(|it| Polynomial::of_factors(self.terms_mut(), it)),
            }
        };
        places.map(split).collect()
    }
}

/// A value itself, or two round numbers on either side of it.
fn near(value: &Number) -> Vec<Number> {
    let grid = Number::from(64);
    match bits(value) {
        ..=MAX_POINT_BITS => vec![value.clone()],
        _ if bits(&value.floor().into()) > 4 * MAX_POINT_BITS => Vec::new(),
        _ => [(value * &grid).floor(), (value * &grid).ceil()]
            .map(|it| Number::from(it) / &grid)
            .into(),
    }
}

impl Round<'_, '_, '_> {
    /// The bounds that say how a polynomial compares with 0 in the model: a strict one, or two weak ones.
    fn signs(&self, polynomial: Polynomial) -> Vec<Comparison> {
        let value = self.solver.value(self.model, &polynomial);
        let all = match value {
            _ if polynomial.as_constant().is_some() => Vec::new(),
            _ if value.is_zero() => vec![polynomial.clone().negated(), polynomial],
            _ => vec![if is_negative(&value) { polynomial.negated() } else { polynomial }],
        };
        all.into_iter().map(|it| Comparison::new(it, Relation::bound(!value.is_zero()))).collect()
    }

    /// The same, with the weak form of a strict bound too. That covers more models.
    fn all_signs(&self, polynomial: Polynomial) -> Vec<Comparison> {
        let mut all = self.signs(polynomial);
        if let [strict] = &all[..] {
            all.insert(0, Comparison::new(strict.polynomial.clone(), Relation::NotNegative));
        }
        all
    }

    /// Adds each lemma from a bound of either list that the model breaks.
    fn multiply(&mut self, ones: &[Comparison], others: &[Comparison]) {
        for (one, other) in ones.iter().flat_map(|one| others.iter().map(move |other| (one, other)))
        {
            if self.lemmas.len() >= MAX_LEMMAS || !self.solver.meter.spend(16) {
                return;
            }
            let terms = self.solver.terms_mut();
            let bounds = [one, other].map(|it| it.clone().normal(terms).0);
            let Some(product) = multiplied(terms, bounds.each_ref()) else { continue };
            let solver = &*self.solver;
            let new = Vec::from_iter(
                product.polynomial.monomials().filter(|it| !solver.columns.contains_key(it)),
            );
            let is_modest = new.len() <= self.novelty
                && new.iter().all(|&it| solver.degree(it) <= solver.products_so_far.degree);
            if is_modest
                && !product.relation.holds_of(&solver.value(self.model, &product.polynomial))
            {
                self.lemmas.push(Lemma::product(
                    self.solver.terms_mut(),
                    bounds.each_ref(),
                    &product,
                ));
            }
        }
    }

    fn at_points(&mut self, split: &Split, points: fn(&Number) -> Vec<Number>) {
        let [ones, others] = split.parts.each_ref().map(|part| {
            let points = points(&self.solver.value(self.model, part));
            Vec::from_iter(
                points.into_iter().flat_map(|it| self.all_signs(part.clone().shifted(-it))),
            )
        });
        self.multiply(&ones, &others);
    }

    /// The bounds that the assignment puts on a monomial, and its sign.
    fn own_bounds(&self, part: &Polynomial) -> Vec<Comparison> {
        let state = self
            .solver
            .columns
            .get(&part.summands[0].0)
            .map(|&it| &self.solver.simplex.columns[it]);
        let mut all = self.all_signs(part.clone());
        for (bound, is_upper) in state.iter().flat_map(|it| it.bounds.iter().zip([false, true])) {
            if let Some((limit, _)) =
                bound.as_ref().filter(|it| bits(&it.0.real) <= 4 * MAX_POINT_BITS)
            {
                let room = part.clone().shifted(-&limit.real);
                let room = if is_upper { room.negated() } else { room };
                all.push(Comparison::new(room, Relation::bound(!limit.small.is_zero())));
            }
        }
        all
    }

    fn at_own_bounds(&mut self, split: &Split) {
        let [ones, others] = split.parts.each_ref().map(|it| self.own_bounds(it));
        self.multiply(&ones, &others);
    }

    /// Multiplies each bound that a clause relies on, and that has one part of a product, by the other part.
    fn with_asserted(&mut self, splits: &[Split]) {
        let mut asserted = Vec::new();
        for &literal in &self.model.chosen {
            let is_number = match &self.solver.atoms[literal.variable()] {
                Atom::Bound { .. } => true,
                Atom::Equation([left, _]) => {
                    literal.is_positive() && self.solver.graph.number(*left).is_some()
                }
                Atom::Predicate(_) => false,
            };
            let face = is_number.then(|| self.solver.face(literal));
            match face.and_then(|it| Comparison::of(self.solver.terms_mut(), it)) {
                Some(bound) if bound.relation.is_bound() => asserted.push(bound),
                Some(equation) => asserted.extend(self.signs(equation.polynomial)),
                None => {}
            }
        }
        for (own, other) in splits
            .iter()
            .flat_map(|it| [(&it.parts[0], &it.parts[1]), (&it.parts[1], &it.parts[0])])
        {
            let has = |part: &Polynomial| {
                let all = asserted
                    .iter()
                    .filter(|it| it.polynomial.coefficient(part.summands[0].0).is_some());
                Vec::from_iter(all.take(MAX_BOUNDS).cloned())
            };
            let (ones, mut others) = (has(own), self.own_bounds(other));
            others.extend(
                has(other).into_iter().filter(|it| it.polynomial.summands.len() > 1).take(6),
            );
            self.multiply(&ones, &others);
        }
    }

    /// Compares two products that share a factor, and two squares.
    fn in_order(&mut self, splits: &[Split]) {
        let mut products = self.solver.products.clone();
        products.truncate(2 * MAX_PRODUCTS);
        let all = Vec::from_iter(products.into_iter().flat_map(|it| self.solver.splits(it)));
        for (one, other) in splits.iter().flat_map(|one| all.iter().map(move |other| (one, other)))
        {
            let combined = |this: &Self, a: &Polynomial, sign: &Number, b| {
                this.all_signs(a.clone().plus(this.solver.terms(), sign, b))
            };
            for (a, b) in
                [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter(|_| one.whole != other.whole)
            {
                if one.parts[a] == other.parts[b] {
                    let gaps =
                        combined(self, &one.parts[1 - a], &Number::NEG_ONE, &other.parts[1 - b]);
                    self.multiply(&gaps, &self.all_signs(one.parts[a].clone()));
                }
            }
            if one.whole != other.whole && [one, other].iter().all(|it| it.parts[0] == it.parts[1])
            {
                let both = [Number::ONE, Number::NEG_ONE]
                    .map(|it| combined(self, &one.parts[0], &it, &other.parts[0]))
                    .concat();
                self.multiply(&both, &both);
            }
        }
    }
}
