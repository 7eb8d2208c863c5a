//! Classes of equal ground terms, and what the laws add to them.

use std::cell::Cell;

use egg::{Id, Language, Subst, Var};

use crate::falsify::laws::{Law, equation, rewrites};
use crate::falsify::syntax::{Literal, Term};

/// Laws are not applied to an e-graph with more nodes than this.
const MAX_NODES: usize = 3_000;

/// The steps of matching that are left. A unit makes classes cyclic, and matching then exponential.
pub(super) struct Fuel(Cell<u32>);

impl Fuel {
    pub(super) fn full() -> Self {
        Self(Cell::new(1 << 20))
    }

    fn take(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) > 0
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Node {
    pub(super) symbol: usize,
    children: Vec<Id>,
}

impl Language for Node {
    type Discriminant = usize;

    fn discriminant(&self) -> usize {
        self.symbol
    }

    fn matches(&self, other: &Self) -> bool {
        self.symbol == other.symbol
    }

    fn children(&self) -> &[Id] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.children
    }
}

pub(super) type Graph = egg::EGraph<Node, ()>;

/// What a round of the laws did.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Round {
    Learnt,
    Saturated,
    TooLarge,
}

fn variable(index: usize) -> Var {
    Var::from_u32(index as u32)
}

pub(super) fn value(values: &Subst, term: &Term) -> Option<Id> {
    let &Term::Variable(index, _) = term else { return None };
    values.get(variable(index)).copied()
}

/// Adds a term. A variable without a value is a constant of its own.
pub(super) fn add(graph: &mut Graph, term: &Term, values: &Subst) -> Id {
    let children = term.arguments().iter().map(|argument| add(graph, argument, values)).collect();
    match *term {
        Term::Variable(index, _) => {
            value(values, term).unwrap_or_else(|| graph.add(Node { symbol: !index, children }))
        }
        Term::App(symbol, _) => graph.add(Node { symbol, children }),
    }
}

/// The extensions of `values` under which each pattern is in its class.
pub(super) fn matchers(
    (graph, fuel): (&Graph, &Fuel),
    pairs: &[(&Term, Id)],
    mut values: Subst,
    found: &mut Vec<Subst>,
) {
    let Some((&(pattern, class), rest)) = pairs.split_first() else { return found.push(values) };
    match *pattern {
        _ if found.len() > 4 * MAX_NODES || !fuel.take() => {}
        Term::Variable(index, _) => {
            if values.insert(variable(index), class).is_none_or(|old| old == class) {
                matchers((graph, fuel), rest, values, found);
            }
        }
        Term::App(symbol, ref arguments) => {
            for node in graph[class].iter().filter(|node| node.symbol == symbol) {
                let below = arguments.iter().zip(node.children.iter().copied());
                let pairs: Vec<_> = below.chain(rest.iter().copied()).collect();
                matchers((graph, fuel), &pairs, values.clone(), found);
            }
        }
    }
}

/// The ways in which some patterns are all in one class, each with that class. A class is tried for a
/// bare variable only along with a pattern that gives it its sort.
pub(super) fn places(
    (graph, fuel): (&Graph, &Fuel),
    patterns: &[&Term],
    values: &Subst,
) -> Vec<(Id, Subst)> {
    let mut classes: Vec<_> = match patterns.iter().find_map(|pattern| value(values, pattern)) {
        Some(class) => vec![class],
        None if patterns.iter().all(|pattern| pattern.symbol().is_none()) => Vec::new(),
        None => graph.classes().map(|class| class.id).collect(),
    };
    classes.sort_unstable();
    let (mut all, mut found) = (Vec::new(), Vec::new());
    for class in classes {
        let pairs: Vec<_> = patterns.iter().map(|&pattern| (pattern, class)).collect();
        matchers((graph, fuel), &pairs, values.clone(), &mut found);
        all.resize(found.len(), class);
    }
    all.into_iter().zip(found).collect()
}

/// The equalities that one law gives. One with no positive literal gives `$true = $false`.
fn consequences(graph: &mut Graph, fuel: &Fuel, law: &[Literal]) -> Vec<[Id; 2]> {
    let mut conditions: Vec<_> = law.iter().filter(|literal| !literal.positive).collect();
    conditions.sort_by_key(|it| it.sides.iter().all(|side| side.symbol().is_none()));
    let holding = conditions.iter().fold(vec![Subst::default()], |so_far, condition| {
        let ways = so_far
            .iter()
            .flat_map(|values| places((graph, fuel), &condition.sides.each_ref(), values));
        ways.map(|(_, values)| values).take(MAX_NODES).collect()
    });
    let absurd = Literal::new(true, Term::TRUE, Term::constant(1));
    let head = law.iter().find(|literal| literal.positive).unwrap_or(&absurd);
    let is_closed = |values: &Subst| {
        let mut variables = head.sides.iter().flat_map(Term::variables);
        variables.all(|(index, _)| values.get(variable(index)).is_some())
    };
    let (mut closed, open): (Vec<_>, Vec<_>) = holding.into_iter().partition(is_closed);
    for (values, side) in open.iter().flat_map(|it| head.sides.iter().map(move |side| (it, side))) {
        closed.extend(
            places((graph, fuel), &[side], values).into_iter().map(|it| it.1).filter(is_closed),
        );
    }
    closed.iter().map(|values| head.sides.each_ref().map(|side| add(graph, side, values))).collect()
}

/// Applies each law wherever it fits.
pub(super) fn apply_laws(graph: &mut Graph, laws: &[Law]) -> Round {
    let mut round = Round::Saturated;
    for law in laws {
        let fuel = Fuel::full();
        if graph.total_size() > MAX_NODES {
            return if round == Round::Learnt { round } else { Round::TooLarge };
        }
        for [left, right] in consequences(graph, &fuel, law) {
            if graph.union(left, right) {
                round = Round::Learnt;
            }
        }
        graph.rebuild();
        if fuel.is_spent() {
            return Round::TooLarge;
        }
    }
    round
}

/// Applies the laws until they add nothing or `is_done`, and says whether that was reached.
pub(super) fn saturate(graph: &mut Graph, laws: &[Law], is_done: impl Fn(&Graph) -> bool) -> bool {
    graph.rebuild();
    while !is_done(graph) {
        match apply_laws(graph, laws) {
            Round::Learnt => {}
            round => return round == Round::Saturated,
        }
    }
    true
}

/// Whether the laws make two terms equal, if that can be told.
pub(crate) fn are_equal(sides: [&Term; 2], laws: &[Law]) -> Option<bool> {
    let graph = &mut Graph::default();
    let [left, right] = sides.map(|side| add(graph, side, &Subst::default()));
    let is_joined = |graph: &Graph| graph.find(left) == graph.find(right);
    let has_ended = saturate(graph, laws, is_joined);
    // The classes hold all equal terms only if every law can be applied both ways.
    let is_exact = laws.iter().all(|law| equation(law).is_some())
        && rewrites(laws).filter(|(from, _)| from.symbol().is_some()).count() == 2 * laws.len();
    (is_joined(graph) || (has_ended && is_exact)).then(|| is_joined(graph))
}
