//! Recursion that is as deep as the input.

/// Runs one level of a recursion, on a new stack segment if this one is nearly used up.
#[inline]
pub fn with_stack<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 8 << 20, level)
}
