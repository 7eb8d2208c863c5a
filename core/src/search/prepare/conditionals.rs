//! Horn clauses that are encoded as equations become clauses again.
//!
//! ```text
//!   if(x, x, y, z) ≈ y     if(s, t, u, v) ≈ v
//!   ─────────────────────────────────────────   conditional
//!                 s ≉ t ∨ u ≈ v
//! ```
//!
//! The conclusion replaces the second premise. Selection can then work on one condition at a time, where
//! superposition would go into all of them. It is incomplete if `if` has other uses.

use crate::input::InputClause;
use crate::logic::{Literal, Term, Terms};
use crate::record::{Content, Log, Origin, Premise, Step, StepId};

/// The two readings of a unit equation.
fn readings(clause: &InputClause) -> impl Iterator<Item = [Term; 2]> + use<> {
    let unit = <[Literal; 1]>::try_from(&clause.literals[..]).ok().filter(|[it]| it.positive);
    unit.into_iter().flat_map(|[it]| [it.sides(), [it.right, it.left]])
}

/// The left side of each axiom `if(x, x, y, z) ≈ y`, with its step.
fn axioms(terms: &Terms, clauses: &[InputClause]) -> Vec<(Term, StepId)> {
    let is_axiom = |&[left, right]: &[Term; 2]| {
        matches!(*terms.arguments(left), [x, same, y, z]
            if x == same && y == right && [x, y, z].iter().all(|&it| terms.is_variable(it)))
            && terms.variables([left]).len() == 3
    };
    let of = |clause: &InputClause| readings(clause).find(is_axiom).map(|it| (it[0], clause.step));
    clauses.iter().filter_map(of).collect()
}

/// Says whether any clause has changed.
pub(in crate::search) fn decode_conditionals(
    terms: &mut Terms,
    log: &mut Log,
    clauses: &mut [InputClause],
) -> bool {
    let (axioms, mut has_changed) = (axioms(terms, clauses), false);
    for clause in clauses.iter_mut().filter(|_| !axioms.is_empty()) {
        for [mut term, other] in readings(clause) {
            let (mut literals, mut premises) = (Vec::new(), Vec::new());
            while let Some(&(pattern, step)) = axioms.iter().find(|it| terms.same_top(it.0, term))
                && let [s, t, u, v] = *terms.arguments(term)
                && v == other
            {
                let indices = [0, 2, 3].map(|at| terms.as_variable(terms.argument(pattern, at)));
                let bindings = indices.into_iter().flatten().zip([s, u, v]).collect();
                premises.push(Premise { step, bindings });
                literals.push(Literal::new(false, s, t));
                term = u;
            }
            if literals.is_empty() {
                continue;
            }
            literals.push(Literal::new(true, term, other));
            let variables = terms.variables(literals.iter().flat_map(|it| it.sides())).into_iter();
            let bindings =
                variables.map(|(index, ty)| (index, terms.variable(index, ty))).collect();
            premises.insert(0, Premise { step: clause.step, bindings });
            let origin = Origin::inference("conditional", premises);
            clause.step = log.lemma(Step { content: Content::Clause(literals.clone()), origin });
            (clause.literals, has_changed) = (literals, true);
            break;
        }
    }
    has_changed
}
