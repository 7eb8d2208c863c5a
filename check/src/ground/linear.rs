//! The equalities between classes that a group, a cancellative monoid or a ring adds to a closure.
//!
//! Each term is a polynomial in classes, and the members of a class give polynomials that are 0. Two
//! classes are merged if they differ by an integer combination of those. Without products, repeating
//! this is complete.
//!
//! In a ring, a polynomial that is 0 stays so in any product. Such multiples are added as the monomials
//! come up: first those that rewrite one, and with more effort those that only share one.

use std::collections::{BTreeMap, VecDeque};

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::algebra::Algebra;
use super::closure::Closure;
use super::completion::Effort;
use super::graph::Graph;
use super::lattice::{Lattice, Vector};
use super::monomials::{Context, Monomial, Monomials};
use crate::budget::Budget;
use crate::failure::Verdict;

/// The level of effort from which on no more multiples are tried, and how many the least one tries.
const UTMOST: u32 = 5;
const FEWEST_MULTIPLES: usize = 1 << 10;

/// What a vertex is to the algebra.
enum Node {
    /// Its symbol is not the algebra's.
    Atom,
    /// Vertices with their coefficients.
    Sum(Vec<(usize, IBig)>),
    /// The product's place in the algebra, and its two factors.
    Product(usize, [usize; 2]),
}

pub(super) struct Linear {
    algebra: Algebra,
    /// The vertices that need a polynomial, parts first, and whether each needs a class too.
    nodes: Vec<(usize, Node, bool)>,
}

/// A polynomial that is 0, under each monomial by which its multiples are found.
type Triggers = Vec<(Monomial, usize)>;

impl Linear {
    pub(super) fn new(graph: &Graph, algebra: Algebra, budget: &Budget) -> Verdict<Self> {
        let vertices = &graph.vertices;
        budget.spend(vertices.len())?;
        let product =
            |at: usize| algebra.products.iter().position(|it| it.head == vertices[at].head);
        let sign = |at: usize| match vertices[at].head {
            head if head == algebra.sum || head == algebra.zero => Some(1i8),
            head => algebra.negations.contains(&head).then_some(-1),
        };
        let is_own = |at: usize| sign(at).is_some() || product(at).is_some();
        let mut is_seen = vec![false; vertices.len()];
        let arguments =
            (0..vertices.len()).filter(|&at| !is_own(at)).flat_map(|at| &vertices[at].arguments);
        arguments
            .chain(graph.equations.iter().flat_map(|it| &it.1))
            .for_each(|&at| is_seen[at] = is_own(at));

        let (mut is_part, mut nodes) = (vec![false; vertices.len()], Vec::new());
        for top in (0..vertices.len()).rev() {
            let node = match (product(top), &vertices[top].arguments[..]) {
                _ if !is_seen[top] && !is_part[top] => continue,
                (Some(product), &[left, right]) => Node::Product(product, [left, right]),
                _ if sign(top).is_none() => Node::Atom,
                _ => {
                    // From the last vertex down, each is visited once, with its full count.
                    let (mut pending, mut parts) = (BTreeMap::from([(top, IBig::ONE)]), Vec::new());
                    while let Some((at, count)) = pending.pop_last() {
                        budget.spend(8 + count.as_sign_words().1.len())?;
                        match sign(at) {
                            Some(sign) => (vertices[at].arguments.iter())
                                .for_each(|&it| *pending.entry(it).or_default() += sign * &count),
                            None => parts.push((at, count)),
                        }
                    }
                    Node::Sum(parts)
                }
            };
            match &node {
                Node::Atom => {}
                Node::Sum(parts) => parts.iter().for_each(|it| is_part[it.0] = true),
                Node::Product(_, factors) => factors.iter().for_each(|&it| is_part[it] = true),
            }
            let has_class = is_seen[top] || matches!(node, Node::Atom);
            nodes.push((top, node, has_class));
        }
        nodes.reverse();
        Ok(Self { algebra, nodes })
    }

    /// Merges classes that are equal in the algebra. False if more effort might merge more.
    pub(super) fn equate(
        &self,
        closure: &mut Closure<'_>,
        effort: Effort,
        budget: &Budget,
    ) -> Verdict<bool> {
        let monomials = Monomials::new(&self.algebra.products);
        let lattice = Lattice::new(budget, self.algebra.has_exponent_two);
        let mut ideal = Ideal { monomials, lattice, budget, zeros: Vec::new() };
        let (mut values, mut classes) = (FxHashMap::default(), BTreeMap::<_, Vec<Vector>>::new());
        for (vertex, node, has_class) in &self.nodes {
            let class = closure.class(*vertex);
            let value = ideal.evaluate(node, class, &values)?;
            if *has_class {
                classes.entry(class).or_default().push(value.clone());
            }
            values.insert(*vertex, value);
        }
        let mut rewriting = Triggers::new();
        for members in classes.values_mut() {
            members.sort_by_key(|it| {
                (it.len() != 1, std::cmp::Reverse(it.last_key_value().map(|it| *it.0)))
            });
            members[1..]
                .iter()
                .try_for_each(|it| ideal.identify([&members[0], it], &mut rewriting))?;
        }
        let level = effort.level().min(UTMOST);
        let start = classes.values().flatten().flat_map(Vector::keys).copied().collect();
        let is_finished =
            self.algebra.products.is_empty() || ideal.multiply(start, &rewriting, level)?;
        let mut owners = FxHashMap::default();
        for (class, mut members) in classes {
            let owner =
                *owners.entry(ideal.lattice.reduce(members.swap_remove(0))?).or_insert(class);
            closure.merge(owner, class)?;
        }
        Ok(is_finished || level == UTMOST)
    }
}

/// Polynomials that are 0.
struct Ideal<'a> {
    monomials: Monomials<'a>,
    lattice: Lattice<'a>,
    budget: &'a Budget,
    /// The differences of equal terms.
    zeros: Vec<Vector>,
}

impl Ideal<'_> {
    /// The polynomial of a node, from the `values` of its parts.
    fn evaluate(
        &mut self,
        node: &Node,
        class: usize,
        values: &FxHashMap<usize, Vector>,
    ) -> Verdict<Vector> {
        let mut value = Vector::new();
        match node {
            Node::Atom => self.lattice.add(&mut value, self.monomials.class(class), IBig::ONE)?,
            Node::Sum(parts) => {
                for (part, count) in parts {
                    self.lattice.add_row(&mut value, &values[part], count)?;
                }
            }
            Node::Product(product, [left, right]) => {
                for (&a, m) in &values[left] {
                    for (&b, n) in &values[right] {
                        self.budget.spend(32 + a.degree as usize + b.degree as usize)?;
                        self.lattice.add(
                            &mut value,
                            self.monomials.multiply(*product, &[a, b]),
                            m * n,
                        )?;
                    }
                }
            }
        }
        Ok(value)
    }

    /// Notes that two polynomials are equal. A side that is one monomial may rewrite to the other, if
    /// that has no higher degree or defines it. With no such side, any greatest monomial may.
    fn identify(&mut self, sides: [&Vector; 2], rewriting: &mut Triggers) -> Verdict<()> {
        let mut zero = sides[0].clone();
        self.lattice.add_row(&mut zero, sides[1], &IBig::NEG_ONE)?;
        if zero.is_empty() {
            return Ok(());
        }
        let degree = zero.keys().map(|it| it.degree).max().unwrap_or(0);
        let is_solved = sides[0].len() == 1;
        for side in sides.into_iter().filter(|side| !is_solved || side.len() == 1) {
            let is_in = |it, other: &Monomial| !self.monomials.contexts(*other, it).is_empty();
            let is_atom = |&it: &Monomial| {
                it.degree == 1
                    && is_solved
                    && sides[1].len() > 1
                    && !sides[1].keys().any(|other| is_in(it, other))
            };
            let leading = side.keys().filter(|it| it.degree == degree || is_atom(it));
            rewriting.extend(leading.map(|&it| (it, self.zeros.len())));
        }
        self.zeros.push(zero.clone());
        self.lattice.insert(zero)
    }

    /// Adds the multiples that the monomials lead to, with a step that does not rewrite for every second `level`.
    /// It says whether that was all of them.
    fn multiply(
        &mut self,
        mut pending: VecDeque<Monomial>,
        rewriting: &Triggers,
        level: u32,
    ) -> Verdict<bool> {
        let places = self.zeros.iter().enumerate();
        let sharing: Triggers =
            places.flat_map(|(at, zero)| zero.keys().map(move |&it| (it, at))).collect();
        let (mut seen, mut added, mut reached) =
            (FxHashSet::default(), FxHashSet::default(), Vec::new());
        let (mut rows, mut is_finished) = (Vec::new(), true);
        for turn in 0..=level.div_ceil(2) {
            let most = added.len() + (FEWEST_MULTIPLES << (2 * level));
            let mut shared =
                if turn == 0 { Vec::new() } else { std::mem::take(&mut reached) }.into_iter();
            while added.len() <= most {
                let (whole, triggers) = match shared.next() {
                    Some(whole) => (whole, &sharing),
                    None => {
                        let Some(whole) = pending.pop_front() else { break };
                        if !seen.insert(whole) {
                            continue;
                        }
                        reached.push(whole);
                        (whole, rewriting)
                    }
                };
                self.budget.spend(triggers.len() * (1 + whole.degree as usize / 4))?;
                for &(part, zero) in triggers {
                    for context in self.monomials.contexts(whole, part) {
                        if added.insert((zero, context.clone())) {
                            rows.push(self.multiple(zero, &context, whole)?);
                            pending.extend(rows[rows.len() - 1].keys());
                        }
                    }
                }
            }
            is_finished &= added.len() <= most;
            pending.clear();
        }
        // From the least up, each row is reduced by finished ones.
        rows.sort_by_key(|row| row.last_key_value().map(|it| *it.0));
        rows.into_iter().try_for_each(|row| self.lattice.insert(row))?;
        Ok(is_finished && reached.is_empty())
    }

    /// A polynomial that is 0, in the context that takes one of its monomials to `whole`.
    fn multiple(&mut self, zero: usize, context: &Context, whole: Monomial) -> Verdict<Vector> {
        self.budget.spend(self.zeros[zero].len() * (16 + whole.degree as usize))?;
        Ok(self.zeros[zero]
            .iter()
            .map(|(&it, count)| (self.monomials.fill(context, it), count.clone()))
            .collect())
    }
}
