//! Commutativity and associativity, recognised by shape.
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
}

impl Laws {
    /// Notes the law that a closed formula states, if it states one.
    pub(crate) fn learn(&mut self, terms: &mut Terms, formula: Term) -> Verdict<()> {
        let formula = terms.normalise(formula)?;
        let (variables, body) = terms.prefix(formula);
        let Some(sides) = terms.split::<2>(Head::Equal, body) else { return Ok(()) };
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
        }
        Ok(())
    }

    pub(super) fn is_commutative(&self, head: Head) -> bool {
        self.commutative.contains(&head)
    }

    pub(super) fn is_ac(&self, head: Head) -> bool {
        self.is_commutative(head) && self.regrouping.contains(&head)
    }
}
