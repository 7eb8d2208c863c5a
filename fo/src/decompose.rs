//! Decompose: one step of Robinson's algorithm, as an inference.
//!
//! ```text
//!   C ∨ f(s₁ … sₙ) ≉ f(t₁ … tₙ)
//!   ───────────────────────────   the literal is eligible, and its sides differ
//!   C ∨ s₁ ≉ t₁ ∨ … ∨ sₙ ≉ tₙ
//! ```
//!
//! The premise stays: `f` need not be injective.

use delsup_core::{Rule, Term, Unifier};

/// The paper's Decompose.
pub fn decompose() -> Rule {
    decompose_by(|unifier, left, right| unifier.delay_arguments(left, right))
}

/// Decompose, where `split` deals with the pairs of arguments.
pub(crate) fn decompose_by(
    split: impl Fn(&mut Unifier<'_>, Term, Term) + Send + Sync + 'static,
) -> Rule {
    let about = "turns f(s) != f(t) into constraints on the arguments";
    Rule::inference("decompose", about, move |premise| {
        if let Some((left, right)) = premise.disequation()
            && left != right
            && premise.terms().symbol(left).is_some()
            && premise.terms().same_top(left, right)
        {
            split(premise, left, right);
            premise.emit();
        }
    })
}
