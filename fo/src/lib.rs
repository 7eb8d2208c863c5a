//! First-order superposition with delayed or eager unification.
