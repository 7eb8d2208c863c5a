//! Ground unsatisfiability, by congruence closure and case splits.
//!
//! Without laws this is a decision procedure, up to its fuel. Laws are applied to a branch that
//! would stay open, for as long as the e-graph is small. So a yes is always right.

use egg::{Id, Subst};

use super::classes::{Graph, Round, add, apply_laws};
use crate::falsify::laws::Law;
use crate::falsify::syntax::{Literal, Term};

/// How many decisions and rounds of rewriting one question gets.
const FUEL: u32 = 5_000;

type Equation = (bool, [Id; 2]);

/// Whether the ground `clauses` are shown to have no model in which `laws` hold.
pub(crate) fn is_unsatisfiable(clauses: &[Vec<Literal>], laws: &[Law]) -> bool {
    let mut graph = Graph::default();
    let mut equation = |literal: &Literal| {
        (
            literal.positive,
            literal.sides.each_ref().map(|side| add(&mut graph, side, &Subst::default())),
        )
    };
    let clauses = clauses.iter().map(|clause| clause.iter().map(&mut equation).collect()).collect();
    let truths = [0, 1].map(|symbol| add(&mut graph, &Term::constant(symbol), &Subst::default()));
    graph.rebuild();
    Splitter { clauses, laws, fuel: FUEL }.closes(Branch { graph, apart: vec![truths] })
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
    laws: &'a [Law],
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
                None if apply_laws(&mut branch.graph, self.laws) == Round::Learnt => {}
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
}
