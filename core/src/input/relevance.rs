//! SInE (Hoder and Voronkov): how far each formula is from the goal, by way of its rarest symbols.

use crate::input::ClauseSet;
use crate::logic::{Role, SymbolKind};

/// Which of the problem's own symbols occur in which formulas. Both go by index.
#[derive(Clone, Debug, Default)]
pub(crate) struct Occurrences {
    symbols_of: Vec<Vec<u32>>,
    formulas_with: Vec<Vec<u32>>,
    /// For each formula, in how many formulas its rarest symbol occurs.
    rarest: Vec<usize>,
}

impl Occurrences {
    fn new(set: &ClauseSet) -> Self {
        let (terms, signature) = (&set.terms, set.terms.signature());
        let count = set.clauses.iter().map(|clause| clause.source as usize + 1).max().unwrap_or(0);
        let mut symbols_of = vec![Vec::new(); count];
        for clause in &set.clauses {
            for side in clause.literals.iter().flat_map(|literal| literal.sides()) {
                terms.walk(side, |term| {
                    if let Some(symbol) = terms.symbol(term)
                        && let SymbolKind::Input
                        | SymbolKind::DistinctObject
                        | SymbolKind::NumberObject = signature.kind(symbol)
                    {
                        symbols_of[clause.source as usize].push(symbol.0);
                    }
                    true
                });
            }
        }
        let mut formulas_with = vec![Vec::new(); signature.symbols().len()];
        for (symbols, formula) in symbols_of.iter_mut().zip(0..) {
            symbols.sort_unstable();
            symbols.dedup();
            symbols.shrink_to_fit();
            symbols.iter().for_each(|&symbol| formulas_with[symbol as usize].push(formula));
        }
        let rarest = symbols_of.iter().map(|symbols| {
            symbols.iter().map(|&symbol| formulas_with[symbol as usize].len()).min().unwrap_or(0)
        });
        Self { rarest: rarest.collect(), symbols_of, formulas_with }
    }
}

impl ClauseSet {
    /// For each clause, the round in which its formula is triggered, or `u32::MAX` if it never is.
    ///
    /// Round 0 is the negated conjecture, or else the hypotheses, or else everything. A formula
    /// without symbols is in round 1. A symbol of one round triggers a formula for the next if it
    /// occurs in at most `generality` formulas, or in at most `tolerance` times as many as that
    /// formula's rarest symbol.
    pub(crate) fn relevance(&self, tolerance: f32, generality: u32) -> Vec<u32> {
        let with_role = |role| self.clauses.iter().filter(move |clause| clause.role == role);
        let roles = [Role::NegatedConjecture, Role::Hypothesis];
        let Some(goal) = roles.into_iter().find(|&role| with_role(role).next().is_some()) else {
            return vec![0; self.clauses.len()];
        };
        let Occurrences { symbols_of, formulas_with, rarest } =
            self.occurrences.get_or_init(|| Occurrences::new(self));
        let start = |symbols: &Vec<u32>| if symbols.is_empty() { 1 } else { u32::MAX };
        let mut rounds: Vec<u32> = symbols_of.iter().map(start).collect();
        let mut queue = std::collections::VecDeque::new();
        for formula in with_role(goal).map(|clause| clause.source as usize) {
            if std::mem::replace(&mut rounds[formula], 0) != 0 {
                queue.push_back(formula);
            }
        }
        let mut reached = vec![false; formulas_with.len()];
        while let Some(formula) = queue.pop_front() {
            for symbol in symbols_of[formula].iter().map(|&symbol| symbol as usize) {
                if std::mem::replace(&mut reached[symbol], true) {
                    continue;
                }
                let count = formulas_with[symbol].len();
                for next in formulas_with[symbol].iter().map(|&next| next as usize) {
                    let triggers = count <= generality as usize
                        || count as f32 <= tolerance * rarest[next] as f32;
                    if triggers && rounds[next] == u32::MAX {
                        rounds[next] = rounds[formula] + 1;
                        queue.push_back(next);
                    }
                }
            }
        }
        self.clauses.iter().map(|clause| rounds[clause.source as usize]).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::input::Problem;
    use crate::logic::Deadline;

    const NEVER: u32 = u32::MAX;
    const AXIOMS: &str = "
        fof(a, axiom, goal => (near & common)).
        fof(b, axiom, near => far).
        fof(c, axiom, common | other).
        fof(d, axiom, common | another).
        fof(e, axiom, ![X]: ?[Y]: X != Y).";

    fn rounds(last: &str, tolerance: f32, generality: u32) -> Vec<u32> {
        let problem = Problem::parse(&format!("{AXIOMS} {last}")).unwrap();
        problem.clausify(&Deadline::default()).unwrap().relevance(tolerance, generality)
    }

    #[test]
    fn only_rare_symbols_trigger() {
        let goal = "fof(g, conjecture, goal).";
        assert_eq!(rounds(goal, 1.0, 0), [1, 1, NEVER, NEVER, NEVER, 1, 0]);
        assert_eq!(rounds(goal, 2.0, 0), [1, 1, 2, NEVER, NEVER, 1, 0]);
        assert_eq!(rounds(goal, 1.0, 3), [1, 1, 2, 2, 2, 1, 0]);
    }

    #[test]
    fn hypotheses_stand_in_for_a_conjecture() {
        assert_eq!(rounds("fof(h, hypothesis, far).", 2.0, 0), [2, 2, 1, NEVER, NEVER, 1, 0]);
        assert_eq!(rounds("", 1.0, 0), [0; 6]);
    }
}
