//! Variable elimination: Bind on any literal, and in place of its premise.
//!
//! ```text
//!   C ∨ x ≉ t
//!   ═════════   x does not occur in t
//!   C{x → t}
//! ```
//!
//! The premise is redundant if `t` is a variable or `C` lacks `x`. Otherwise the conclusion can be
//! the larger clause, and only a bold strategy takes the step. Merging two variables also needs a
//! bold strategy if `C` has a guarded constraint, since that may lose its unifiers.

use delsup_core::Rule;

/// Destructive equality resolution. It does Bind's work, so the delayed calculi go without it.
pub fn var_elim() -> Rule {
    Rule::shortcut("var_elim", "replaces a clause with x != t by its instance", |premise| {
        let [left, right] = premise.literal().sides();
        let terms = premise.terms();
        let is_elsewhere = |side| {
            terms.as_variable(side).is_none_or(|variable| {
                premise
                    .others()
                    .flat_map(|other| other.sides())
                    .any(|term| terms.occurs(variable, term))
            })
        };
        let merges = terms.is_variable(left) && terms.is_variable(right);
        let is_safe =
            (merges && !premise.has_guarded()) || !is_elsewhere(left) || !is_elsewhere(right);
        if premise.bind(left, right) && (is_safe || premise.dare()) {
            premise.emit();
        }
    })
    .only_if(|terms, literal| {
        !literal.positive && literal.sides().iter().any(|&side| terms.is_variable(side))
    })
}
