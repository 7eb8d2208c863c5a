//! Saturation provers in which unification is part of the calculus.
