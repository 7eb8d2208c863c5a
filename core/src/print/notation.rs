//! The spellings of connectives.

/// How connectives are spelt, with the spaces around them.
#[derive(Debug)]
pub(crate) struct Notation {
    pub(super) truth: &'static str,
    pub(super) falsity: &'static str,
    pub(super) equal: &'static str,
    pub(super) unequal: &'static str,
    pub(super) not: &'static str,
    pub(super) and: &'static str,
    pub(super) or: &'static str,
    pub(super) implies: &'static str,
    pub(super) iff: &'static str,
    pub(super) forall: &'static str,
    pub(super) exists: &'static str,
    /// Between a quantifier's variables and its body.
    pub(super) body: &'static str,
    /// Around a constraint.
    pub(super) constraint: [&'static str; 2],
}

impl Notation {
    pub(crate) const TPTP: Self = Self {
        truth: "$true",
        falsity: "$false",
        equal: " = ",
        unequal: " != ",
        not: "~",
        and: " & ",
        or: " | ",
        implies: " => ",
        iff: " <=> ",
        forall: "![",
        exists: "?[",
        body: "]: ",
        constraint: ["", ""],
    };

    pub(crate) const READABLE: Self = Self {
        truth: "⊤",
        falsity: "⊥",
        equal: " ≈ ",
        unequal: " ≉ ",
        not: "¬",
        and: " ∧ ",
        or: " ∨ ",
        implies: " → ",
        iff: " ↔ ",
        forall: "∀",
        exists: "∃",
        body: ". ",
        constraint: ["⟦", "⟧"],
    };
}
