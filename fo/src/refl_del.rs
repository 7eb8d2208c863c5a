//! ReflDel: deletes a literal that is false by reflexivity.
//!
//! ```text
//!   C ∨ s ≉ s
//!   ─────────   the literal is eligible
//!       C
//! ```
//!
//! The conclusion makes the premise redundant, so with simplification on it applies to any literal.

use delsup_core::Rule;

/// The paper's ReflDel.
pub fn refl_del() -> Rule {
    Rule::simplification("refl_del", "deletes s != s", |premise| premise.emit())
        .only_if(|_, literal| !literal.positive && literal.left == literal.right)
}
