//! Ground unsatisfiability, by congruence closure and case splits.
//!
//! Without laws this is a decision procedure, up to its fuel. Laws are applied to a branch that
//! would stay open, for as long as the e-graph is small. So a yes is always right.

use egg::{ENodeOrVar, Id, Language, Pattern, PatternAst, Searcher, Subst, Var};

use crate::falsify::laws::rewrites;
use crate::falsify::syntax::{Literal, Term};

/// How many decisions and rounds of rewriting one question gets.
const FUEL: u32 = 5_000;
/// Laws are not applied to an e-graph with more nodes than this.
const MAX_NODES: usize = 3_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Node {
    symbol: usize,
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

type Graph = egg::EGraph<Node, ()>;
type Equation = (bool, [Id; 2]);

/// Whether the ground `clauses` are shown to have no model in which `laws` hold.
pub(crate) fn is_unsatisfiable(clauses: &[Vec<Literal>], laws: &[Literal]) -> bool {
    let mut graph = Graph::default();
    let mut equation = |literal: &Literal| {
        (
            literal.positive,
            literal.sides.each_ref().map(|side| add(&mut graph, side, &Subst::default())),
        )
    };
    let clauses = clauses.iter().map(|clause| clause.iter().map(&mut equation).collect()).collect();
    graph.rebuild();
    let compile = |(from, to)| {
        let mut ast = PatternAst::default();
        pattern(&mut ast, from);
        (Pattern::new(ast), to)
    };
    let rewrites = rewrites(laws).map(compile).collect();
    Splitter { clauses, rewrites, fuel: FUEL }.closes(Branch { graph, apart: Vec::new() })
}

fn variable(index: usize) -> Var {
    Var::from_u32(index as u32)
}

fn add(graph: &mut Graph, term: &Term, values: &Subst) -> Id {
    match term {
        Term::Variable(index, _) => values[variable(*index)],
        Term::App(symbol, arguments) => {
            let children = arguments.iter().map(|argument| add(graph, argument, values)).collect();
            graph.add(Node { symbol: *symbol, children })
        }
    }
}

fn pattern(ast: &mut PatternAst<Node>, term: &Term) -> Id {
    let node = match term {
        Term::Variable(index, _) => ENodeOrVar::Var(variable(*index)),
        Term::App(symbol, arguments) => {
            let children = arguments.iter().map(|argument| pattern(ast, argument)).collect();
            ENodeOrVar::ENode(Node { symbol: *symbol, children })
        }
    };
    ast.add(node)
}

/// The equations and disequations assumed so far.
#[derive(Clone)]
struct Branch {
    graph: Graph,
    apart: Vec<[Id; 2]>,
}

impl Branch {
    fn assume(&mut self, (positive, [left, right]): Equation) {
        if positive {
            self.graph.union(left, right);
            self.graph.rebuild();
        } else {
            self.apart.push([left, right]);
        }
    }

    fn classes(&self, sides: [Id; 2]) -> [Id; 2] {
        let [left, right] = sides.map(|side| self.graph.find(side));
        [left.min(right), left.max(right)]
    }

    fn value(&self, (positive, sides): Equation) -> Option<bool> {
        let classes = self.classes(sides);
        if classes[0] == classes[1] {
            return Some(positive);
        }
        self.apart.iter().any(|&pair| self.classes(pair) == classes).then_some(!positive)
    }
}

struct Splitter<'a> {
    clauses: Vec<Vec<Equation>>,
    rewrites: Vec<(Pattern<Node>, &'a Term)>,
    fuel: u32,
}

impl Splitter<'_> {
    fn closes(&mut self, mut branch: Branch) -> bool {
        while self.fuel > 0 {
            self.fuel -= 1;
            if branch.apart.iter().any(|&pair| branch.value((true, pair)) == Some(true)) {
                return true;
            }
            let undecided = |clause: &Vec<Equation>| -> Option<Vec<Equation>> {
                let open = clause.iter().copied().filter(|&one| branch.value(one).is_none());
                clause.iter().all(|&one| branch.value(one) != Some(true)).then(|| open.collect())
            };
            match self.clauses.iter().filter_map(undecided).min_by_key(Vec::len).as_deref() {
                None if self.apply_laws(&mut branch.graph) => {}
                None => return false,
                Some([]) => return true,
                Some(&[only]) => branch.assume(only),
                Some(&[(positive, sides), ..]) => {
                    let mut first = branch.clone();
                    first.assume((positive, sides));
                    if !delsup_core::with_stack(|| self.closes(first)) {
                        return false;
                    }
                    branch.assume((!positive, sides));
                }
            }
        }
        false
    }

    /// One round of rewriting. It says whether it learnt anything.
    fn apply_laws(&self, graph: &mut Graph) -> bool {
        let mut changed = false;
        for (from, to) in &self.rewrites {
            if graph.total_size() > MAX_NODES {
                break;
            }
            // A law of `$i` whose side is a bare variable would match the classes of every sort.
            if matches!(from.ast.as_ref(), [ENodeOrVar::Var(_)]) {
                continue;
            }
            for found in from.search_with_limit(graph, MAX_NODES) {
                for values in &found.substs {
                    let result = add(graph, to, values);
                    changed |= graph.union(found.eclass, result);
                }
            }
            graph.rebuild();
        }
        changed
    }
}
