//! Bind: solves a constraint on a variable.
//!
//! ```text
//!   C ∨ x ≉ t
//!   ─────────   σ = {x → t}, x does not occur in t, and the literal is σ-eligible
//!      Cσ
//! ```

use delsup_core::Rule;

/// The paper's Bind.
pub fn bind() -> Rule {
    Rule::inference("bind", "solves x != t by putting t for x", |premise| {
        if let Some((left, right)) = premise.disequation()
            && premise.bind(left, right)
        {
            premise.emit();
        }
    })
}
