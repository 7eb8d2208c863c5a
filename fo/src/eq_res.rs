//! Equality resolution, which standard superposition has in place of Decompose and Bind.
//!
//! ```text
//!   C ∨ s ≉ t
//!   ─────────   σ is the most general unifier of s and t, and the literal is σ-eligible
//!      Cσ
//! ```
//!
//! Equal sides are left to ReflDel.

use delsup_core::Rule;

/// Equality resolution with syntactic unification.
pub fn eq_res() -> Rule {
    Rule::inference("eq_res", "solves s != t by unification", |premise| {
        if let Some((left, right)) = premise.disequation()
            && left != right
            && premise.solve(left, right)
        {
            premise.emit();
        }
    })
}
