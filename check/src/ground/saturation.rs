//! Equality saturation: the equalities that any equations add to a congruence closure.
//!
//! A variable stands only for a closed class of its own sort. The matching is done here, so that
//! each of its steps is counted; egg keeps the classes.

use egg::{EGraph, Id, Language};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::closure::Closure;
use super::completion::Effort;
use super::graph::Graph;
use crate::deep;
use crate::failure::Verdict;
use crate::signature::Sort;
use crate::term::{Head, Term, Terms};

/// What a step of matching and a new node cost, in units of the budget.
const MATCH_COST: usize = 4;
const NODE_COST: usize = 64;

/// The terms that have one head, sort and reach of λ-variables share a `label`, which is one of them.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Node {
    label: Term,
    children: SmallVec<[Id; 2]>,
}

impl Language for Node {
    type Discriminant = Term;

    fn discriminant(&self) -> Term {
        self.label
    }

    fn matches(&self, other: &Self) -> bool {
        self.label == other.label
    }

    fn children(&self) -> &[Id] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.children
    }
}

/// Classes for variables, by level.
type Values = SmallVec<[(u32, Id); 4]>;

struct Saturation<'a, 't> {
    terms: &'a Terms<'t>,
    classes: EGraph<Node, ()>,
    labels: FxHashMap<(Head, Sort, u32, usize), Term>,
    /// The class of each vertex of the ground problem.
    given: Vec<Id>,
    fuel: usize,
}

/// Merges classes that the laws make equal. False if more effort might merge more.
pub(super) fn equate(
    terms: &Terms,
    graph: &Graph,
    closure: &mut Closure<'_>,
    effort: Effort,
) -> Verdict<bool> {
    let Some((fuel, is_utmost)) = effort.for_saturation() else { return Ok(false) };
    let (classes, labels, given) = Default::default();
    let mut this = Saturation { terms, classes, labels, given, fuel };
    terms.budget.spend(NODE_COST * graph.vertices.len())?;
    for vertex in &graph.vertices {
        let children = vertex.arguments.iter().map(|&it| this.given[it]).collect();
        let label = this.label(vertex.term);
        this.given.push(this.classes.add(Node { label, children }));
    }
    for (at, &class) in this.given.iter().enumerate() {
        this.classes.union(class, this.given[closure.class(at)]);
    }
    this.classes.rebuild();
    let equal_sides = |closure: &mut Closure<'_>| {
        graph.equations.iter().filter(|it| closure.class(it.1[0]) == closure.class(it.1[1])).count()
    };
    let before = equal_sides(closure);
    loop {
        let has_grown = this.round(&graph.rules)?;
        terms.budget.spend(this.classes.total_size() + graph.equations.len())?;
        let mut first = FxHashMap::default();
        for (at, &class) in this.given.iter().enumerate() {
            closure.merge(*first.entry(this.classes.find(class)).or_insert(at), at)?;
        }
        // With an equation decided, the caller goes on from there.
        if equal_sides(closure) > before || this.fuel == 0 || !has_grown {
            return Ok(this.fuel > 0 || is_utmost);
        }
    }
}

impl Saturation<'_, '_> {
    /// Says whether there was fuel for it.
    fn spend(&mut self, units: usize) -> Verdict<bool> {
        self.fuel = self.fuel.saturating_sub(units);
        self.terms.budget.spend(units).map(|()| self.fuel > 0)
    }

    fn label(&mut self, term: Term) -> Term {
        let terms = self.terms;
        let key =
            (terms.head(term), terms.sort(term), terms.loose(term), terms.arguments(term).len());
        *self.labels.entry(key).or_insert(term)
    }

    fn may_be(&self, variable: Term, class: Id) -> bool {
        let member = self.classes[class].nodes[0].label;
        self.terms.sort(member) == self.terms.sort(variable) && self.terms.loose(member) == 0
    }

    fn given_classes(&self) -> Vec<Id> {
        let mut classes: Vec<_> = self.given.iter().map(|&it| self.classes.find(it)).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    /// Applies each rule wherever it matched before the round, and says whether anything was new.
    fn round(&mut self, rules: &[[Term; 2]]) -> Verdict<bool> {
        let (given, mut found) = (self.given_classes(), Vec::new());
        let mut all: Vec<_> = self.classes.classes().map(|class| class.id).collect();
        all.sort_unstable();
        // Half of the fuel is kept for adding what was found.
        let kept = self.fuel / 2;
        self.fuel -= kept;
        for &[from, to] in rules {
            // A bare variable would match what it has just added, without end.
            for &class in if self.terms.variable(from).is_some() { &given } else { &all } {
                let values = self.matchers(from, class, Values::new())?;
                found.extend(values.into_iter().map(|values| (class, to, values)));
            }
        }
        let (is_cut_short, mut has_grown) = (self.fuel == 0, false);
        self.fuel += kept;
        for (class, to, values) in found {
            for (instance, _) in self.instances(to, values, &given)? {
                has_grown |= self.classes.union(class, instance);
            }
        }
        self.classes.rebuild();
        self.fuel = if is_cut_short { 0 } else { self.fuel };
        Ok(has_grown)
    }

    fn matchers(&mut self, pattern: Term, class: Id, mut values: Values) -> Verdict<Vec<Values>> {
        if !self.spend(MATCH_COST + self.classes[class].len())? {
            return Ok(Vec::new());
        }
        if let Some((level, _)) = self.terms.variable(pattern) {
            let known = values.iter().find(|it| it.0 == level).map(|it| it.1);
            values.extend(known.is_none().then_some((level, class)));
            let fits = known.map_or(self.may_be(pattern, class), |known| known == class);
            return Ok(Vec::from_iter(fits.then_some(values)));
        }
        let (label, mut found) = (self.label(pattern), Vec::new());
        let members = self.classes[class].iter().filter(|node| node.label == label);
        for node in members.cloned().collect::<Vec<_>>() {
            let mut partial = vec![values.clone()];
            for (&pattern, &child) in self.terms.arguments(pattern).iter().zip(&node.children) {
                for values in std::mem::take(&mut partial) {
                    partial.extend(deep(|| self.matchers(pattern, child, values))?);
                }
            }
            found.extend(partial);
        }
        Ok(found)
    }

    /// Adds a term under `values`. A variable that has none takes each of the `given` classes.
    fn instances(
        &mut self,
        term: Term,
        values: Values,
        given: &[Id],
    ) -> Verdict<Vec<(Id, Values)>> {
        if let Some((level, _)) = self.terms.variable(term) {
            if let Some(&(_, class)) = values.iter().find(|it| it.0 == level) {
                return Ok(vec![(class, values)]);
            }
            let has_fuel = self.spend(MATCH_COST * given.len())?;
            let classes = given.iter().filter(|&&class| has_fuel && self.may_be(term, class));
            let with =
                |&class: &Id| (class, values.iter().copied().chain([(level, class)]).collect());
            return Ok(classes.map(with).collect());
        }
        let mut partial = vec![(SmallVec::<[Id; 2]>::new(), values)];
        for &argument in self.terms.arguments(term) {
            for (children, values) in std::mem::take(&mut partial) {
                for (child, values) in deep(|| self.instances(argument, values, given))? {
                    partial.push((children.iter().copied().chain([child]).collect(), values));
                }
            }
        }
        let (label, mut found) = (self.label(term), Vec::new());
        for (children, values) in partial {
            let mut node = Node { label, children };
            let known = self.classes.lookup(&mut node);
            if self.spend(if known.is_some() { MATCH_COST } else { NODE_COST })? {
                found.push((known.unwrap_or_else(|| self.classes.add(node)), values));
            }
        }
        Ok(found)
    }
}
