//! The spellings of connectives.

/// How connectives are spelt, with the spaces around them.
#[derive(Debug)]
pub(crate) struct Notation {
    pub(super) truth: &'static str,
    pub(super) falsity: &'static str,
    pub(super) equal: &'static str,
    pub(super) unequal: &'static str,
    pub(super) not: &'static str,
    /// Before another operator.
    pub(super) spaced_not: &'static str,
    pub(super) and: &'static str,
    pub(super) or: &'static str,
    pub(super) implies: &'static str,
    pub(super) iff: &'static str,
    pub(super) forall: &'static str,
    pub(super) exists: &'static str,
    pub(super) lambda: &'static str,
    pub(super) choice: &'static str,
    pub(super) description: &'static str,
    /// Whether application is `f @ a @ b`, and its type `a > b > c`.
    pub(super) curried: bool,
    /// Whether sums, products and comparisons have signs between their arguments.
    pub(super) infix: bool,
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
        spaced_not: "~ ",
        and: " & ",
        or: " | ",
        implies: " => ",
        iff: " <=> ",
        forall: "![",
        exists: "?[",
        lambda: "^[",
        choice: "@+[",
        description: "@-[",
        curried: false,
        infix: false,
        body: "]: ",
        constraint: ["", ""],
    };

    pub(crate) const THF: Self = Self { curried: true, ..Self::TPTP };

    pub(crate) const READABLE: Self = Self {
        truth: "⊤",
        falsity: "⊥",
        equal: " ≈ ",
        unequal: " ≉ ",
        not: "¬",
        spaced_not: "¬",
        and: " ∧ ",
        or: " ∨ ",
        implies: " → ",
        iff: " ↔ ",
        forall: "∀",
        exists: "∃",
        lambda: "λ",
        choice: "ε",
        description: "ι",
        curried: false,
        infix: true,
        body: ". ",
        constraint: ["⟦", "⟧"],
    };
}
