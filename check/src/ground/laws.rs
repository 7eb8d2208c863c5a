//! The premises that a step cites whole. Commutativity and associativity are recognised by shape.
//!
//! Modulo commutativity, a sum of three variables is fixed by the one that stands alone. So an
//! equation between two such sums is associativity just if they leave different variables alone.

use rustc_hash::FxHashSet;

use crate::failure::Verdict;
use crate::term::{Head, Term, Terms};

#[derive(Default)]
pub(crate) struct Laws {
    commutative: FxHashSet<Head>,
    /// Those that are associative if they are commutative.
    regrouping: FxHashSet<Head>,
    /// Every equation with variables, and whether it has the shape of one of those two laws.
    pub(super) equations: Vec<([Term; 2], bool)>,
    /// The clauses with variables and several literals, each as its variables and its body.
    pub(super) clauses: Vec<(Vec<Term>, Term)>,
}

impl Laws {
    /// Notes the law that a closed formula states, if it states one.
    pub(crate) fn learn(&mut self, terms: &mut Terms, formula: Term) -> Verdict<()> {
        let formula = terms.normalise(formula)?;
        let (variables, body) = terms.prefix(formula);
        let is_open = !variables.is_empty() && !terms.has_binder(body);
        let Some(sides) = terms.split::<2>(Head::Equal, body).filter(|_| is_open) else {
            let is_clause =
                terms.split(Head::Not, body).is_some_and(|[it]| terms.head(it) == Head::And);
            self.clauses.extend((is_open && is_clause).then_some((variables, body)));
            return Ok(());
        };
        let head = terms.head(sides[0]);
        // The summands of a side, with the one that stands alone first.
        let summands = |side| {
            let [left, right] = terms.split(head, side)?;
            let all = match (terms.split(head, left), terms.split(head, right)) {
                (None, None) => vec![left, right],
                (Some([x, y]), None) => vec![right, x, y],
                (None, Some([x, y])) => vec![left, x, y],
                _ => return None,
            };
            let each_once =
                all.len() == variables.len() && variables.iter().all(|x| all.contains(x));
            each_once.then_some(all)
        };
        if let [Some(left), Some(right)] = sides.map(summands)
            && left[0] != right[0]
        {
            let law = if left.len() == 2 { &mut self.commutative } else { &mut self.regrouping };
            law.insert(head);
            self.equations.push((sides, true));
        } else {
            self.add_equation(sides);
        }
        Ok(())
    }

    /// Notes an equation that holds for all closed values of its variables.
    pub(crate) fn add_equation(&mut self, sides: [Term; 2]) {
        self.equations.push((sides, false));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.equations.is_empty() && self.clauses.is_empty()
    }

    /// Whether the procedures for C and AC decide every equation.
    pub(super) fn are_decided(&self, terms: &Terms) -> bool {
        self.directions(terms).iter().all(|&(_, is_decided)| is_decided)
    }

    /// Each equation in both directions, and whether the procedures for C and AC decide it.
    pub(super) fn directions(&self, terms: &Terms) -> Vec<([Term; 2], bool)> {
        let both = |&([left, right], has_shape): &([Term; 2], bool)| {
            let is_decided = has_shape && self.is_commutative(terms.head(left));
            [([left, right], is_decided), ([right, left], is_decided)]
        };
        self.equations.iter().flat_map(both).collect()
    }

    pub(super) fn is_commutative(&self, head: Head) -> bool {
        self.commutative.contains(&head)
    }

    pub(super) fn is_ac(&self, head: Head) -> bool {
        self.is_commutative(head) && self.regrouping.contains(&head)
    }
}
