//! The values of the relevant terms under a full assignment, and where the two theories disagree.
//!
//! A term is relevant if it is in the one true literal that each clause of the problem relies on.
//! Arithmetic and congruence are combined by the model, after de Moura and Bjørner: two numbers get an
//! equation of their own only if their values are equal, and that matters.

use delsup_core::{Literal, Number, Operation, Term, Type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::congruence::{FALSE, Node, TRUE};
use super::sat::Lit;
use super::solver::{Atom, Solver};
use crate::lemma::Lemma;
use crate::polynomial::{Polynomial, is_huge, magnitude};

/// The numbers that arithmetic knows nothing of get values this far apart.
const GAP: u32 = 1009;

/// An element of a model: the root of a class, or a later place for a number that no class has.
pub(crate) type Key = usize;

/// The elements that are numbers.
#[derive(Default)]
pub(crate) struct Values {
    by_key: Vec<Option<Number>>,
    keys: FxHashMap<(Type, Number), Key>,
}

impl Values {
    pub(crate) fn truth(holds: bool) -> Key {
        if holds { TRUE } else { FALSE }
    }

    pub(crate) fn number(&self, key: Key) -> Option<&Number> {
        self.by_key[key].as_ref()
    }

    pub(crate) fn key(&mut self, ty: Type, number: Number) -> Key {
        *self.keys.entry((ty, number)).or_insert_with_key(|(_, number)| {
            self.by_key.push(Some(number.clone()));
            self.by_key.len() - 1
        })
    }
}

/// The value of a function of arithmetic. A sum or a product may have any number of arguments.
pub(crate) fn apply(operation: Operation, at: &[&Number]) -> Option<Number> {
    match operation {
        Operation::Sum => Some(at.iter().fold(Number::ZERO, |sum, &it| sum + it)),
        Operation::Product if at.iter().filter(|it| is_huge(it)).count() > 1 => None,
        Operation::Product => Some(at.iter().fold(Number::ONE, |product, &it| product * it)),
        _ => operation.value(at),
    }
}

pub(crate) struct Model {
    pub(crate) is_settled: bool,
    /// By column.
    pub(super) columns: Vec<Number>,
    /// The literals that the clauses rely on.
    pub(super) chosen: Vec<Lit>,
    /// Arguments come before the terms that have them.
    pub(crate) relevant: Vec<Node>,
    /// By node. Only a relevant one has a key.
    pub(crate) keys: Vec<Option<Key>>,
    pub(crate) roots: Vec<Node>,
    pub(crate) values: Values,
    /// By variable.
    truths: Vec<bool>,
}

impl Model {
    pub(crate) fn holds(&self, literal: Lit) -> bool {
        self.truths.get(literal.variable()) == Some(&literal.is_positive())
    }
}

impl Solver<'_, '_> {
    fn chosen(&self) -> Vec<Lit> {
        let (mut chosen, mut is_chosen) = (Vec::new(), vec![false; self.atoms.len()]);
        for &clause in &self.roots {
            let true_ones = self.sat.clauses[clause].iter().filter(|&&it| self.sat.holds(it));
            let best =
                true_ones.min_by_key(|&&it| (!is_chosen[it.variable()], self.sat.level(it), it));
            chosen
                .extend(best.filter(|it| !std::mem::replace(&mut is_chosen[it.variable()], true)));
        }
        chosen
    }

    pub(super) fn model(&mut self) -> Model {
        self.meter.spend(self.roots.len() + self.sums.len() + self.graph.nodes.len());
        let (chosen, mut is_relevant) = (self.chosen(), vec![false; self.graph.nodes.len()]);
        let mut pending = [&[TRUE, FALSE], &self.mentioned[..]].concat();
        for literal in &chosen {
            pending.extend_from_slice(match &self.atoms[literal.variable()] {
                Atom::Predicate(node) => std::slice::from_ref(node),
                Atom::Equation(nodes) => nodes,
                Atom::Bound { column, .. } => &self.sums[*column].nodes,
            });
        }
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut is_relevant[node], true) {
                pending.extend_from_slice(&self.entry(node).arguments);
                pending.extend(
                    self.forms[node].iter().flat_map(|it| it.monomials()).map(|it| self.nodes[&it]),
                );
            }
        }
        let mut model = Model {
            is_settled: false,
            columns: self.simplex.values(),
            chosen,
            relevant: (0..is_relevant.len()).filter(|&it| is_relevant[it]).collect(),
            keys: vec![None; is_relevant.len()],
            roots: (0..is_relevant.len()).map(|it| self.graph.root(it)).collect(),
            values: Values { by_key: vec![None; is_relevant.len()], keys: FxHashMap::default() },
            truths: (0..self.atoms.len()).map(|it| self.sat.holds(Lit::new(it, true))).collect(),
        };
        self.give_keys(&mut model);
        model
    }

    fn give_keys(&self, model: &mut Model) {
        let (mut of_root, mut free) = (vec![None; model.keys.len()], Vec::new());
        for &node in &model.relevant {
            let root = model.roots[node];
            if of_root[root].replace(root).is_some()
                || self.terms().number_sort(self.entry(root).term).is_none()
            {
                continue;
            }
            match self.graph.number(root).and_then(|it| self.forms[it].as_deref()) {
                Some(form) => model.values.by_key[root] = Some(self.value(model, form)),
                None => free.push(root),
            }
        }
        let known = model.values.by_key.iter().flatten().map(magnitude).max().unwrap_or_default();
        for (root, count) in free.into_iter().zip(1u64..) {
            model.values.by_key[root] = Some((known.ceil() + count * u64::from(GAP)).into());
        }
        [TRUE, FALSE].into_iter().for_each(|truth| of_root[model.roots[truth]] = Some(truth));
        for (root, key) in of_root.iter_mut().enumerate() {
            if let Some(number) = &model.values.by_key[root] {
                *key =
                    Some(*model.values.keys.entry((self.ty(root), number.clone())).or_insert(root));
            }
        }
        model.relevant.iter().for_each(|&node| model.keys[node] = of_root[model.roots[node]]);
    }

    /// The value of a monomial. One that has no column is the product of its factors.
    pub(super) fn value_of(&self, model: &Model, monomial: Term) -> Number {
        match self.columns.get(&monomial).and_then(|&it| model.columns.get(it)) {
            Some(value) => value.clone(),
            None => self.product_of_factors(model, monomial).unwrap_or_default(),
        }
    }

    pub(super) fn value(&self, model: &Model, polynomial: &Polynomial) -> Number {
        let mut sum = polynomial.constant.clone();
        for (monomial, coefficient) in &polynomial.summands {
            super::delta::add_product(&mut sum, coefficient, &self.value_of(model, *monomial));
        }
        sum
    }

    /// Lemmas for the numbers whose values are equal, though they must differ or are not known to be equal.
    /// Those that are factors `of_products` are asked for apart.
    pub(super) fn disagreements(&mut self, model: &Model, of_products: bool) -> Vec<Lemma> {
        let is_chance = |&[a, b]: &[Node; 2]| {
            model.keys[a] == model.keys[b] && model.roots[a] != model.roots[b]
        };
        let mut pairs = Vec::new();
        for literal in model.chosen.iter().filter(|it| !it.is_positive()) {
            if let Atom::Equation(nodes) = self.atoms[literal.variable()] {
                pairs.extend(Some(nodes).filter(is_chance));
            }
        }
        let mut table = FxHashMap::default();
        for &node in &model.relevant {
            let entry = self.entry(node);
            let is_product = self.terms().operation(entry.term) == Some(Operation::Product);
            if entry.arguments.is_empty() || is_product != of_products {
                continue;
            }
            let arguments = |node: Node| {
                let mut all = SmallVec::<[_; 4]>::from_slice(&self.entry(node).arguments);
                all.sort_by_key(|&it| model.keys[it].filter(|_| is_product));
                all
            };
            let keys =
                SmallVec::<[_; 4]>::from_iter(arguments(node).iter().map(|&it| model.keys[it]));
            let twin: Node = *table.entry((entry.head, keys)).or_insert(node);
            if model.keys[twin] != model.keys[node] {
                let both = arguments(node).into_iter().zip(arguments(twin));
                pairs.extend(both.map(|(a, b)| [a.min(b), a.max(b)]).filter(is_chance));
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        let sides =
            Vec::from_iter(pairs.into_iter().map(|pair| pair.map(|it| self.entry(it).term)));
        sides.into_iter().map(|it| Lemma::of_sides(self.terms_mut(), it)).collect()
    }

    /// The equations between the relevant numbers that congruence knows.
    pub(super) fn known_equations(&self, model: &Model) -> Vec<Literal> {
        let shared = model.relevant.iter().filter(|&&it| self.forms[it].is_some());
        let pairs =
            shared.filter_map(|&it| Some([it, self.graph.number(it).filter(|&own| own != it)?]));
        pairs.map(|[a, b]| Literal::new(true, self.entry(a).term, self.entry(b).term)).collect()
    }
}
