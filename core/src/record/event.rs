//! What happens in a search, as an [`Observer`](crate::Observer) is told.
//!
//! A clause has a number from when it is made. It keeps that while it is simplified, and when it
//! returns after splitting has withdrawn a guess.

use std::fmt;

use crate::logic::{Literal, Term};

/// One thing that a search did, or left undone. Its terms last until the next step.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A clause that no inference concluded: one of the problem, or a part of another.
    #[non_exhaustive]
    Entered {
        /// Its number.
        clause: u32,
        /// Its literals.
        literals: &'a [Literal],
        /// For a part, the rule that made it and the whole clause.
        part_of: Option<(&'static str, u32)>,
    },
    /// An inference was made. [`View::instance`](crate::View::instance) applies its unifier.
    #[non_exhaustive]
    Concluded {
        /// The number of the conclusion.
        clause: u32,
        /// The conclusion, before any simplification.
        literals: &'a [Literal],
        /// The name of the rule.
        rule: &'static str,
        /// The literal that the rule worked on, or the two terms that it unified.
        places: &'a [Place<'a>],
    },
    /// An inference was not made.
    #[non_exhaustive]
    Refused {
        /// The name of the rule.
        rule: &'static str,
        /// As for a conclusion.
        places: &'a [Place<'a>],
        /// The first thing that stopped it.
        obstacle: Obstacle,
        /// Which of the places is at fault, if one is.
        culprit: Option<usize>,
        /// Whether the theory unifies the two terms, or has a conclusion for the one literal.
        is_viable: bool,
    },
    /// A passive clause was taken from the queues, to be simplified.
    #[non_exhaustive]
    Chosen {
        /// Its number.
        clause: u32,
        /// Its literals.
        literals: &'a [Literal],
        /// The rule and the premises, if it is a conclusion as it was drawn.
        inference: Option<(&'static str, [u32; 2])>,
    },
    /// A clause was replaced by a simpler one. If it was active, it is passive again.
    #[non_exhaustive]
    Simplified {
        /// Its number.
        clause: u32,
        /// What is left of it.
        literals: &'a [Literal],
        /// The name of the rule.
        rule: &'static str,
        /// The active clauses that the rule used.
        by: &'a [u32],
    },
    /// A clause was found redundant.
    #[non_exhaustive]
    Deleted {
        /// Its number.
        clause: u32,
        /// Its literals at the end.
        literals: &'a [Literal],
        /// The name of the rule. It is `repeated` for a clause that the bare calculus has seen.
        rule: &'static str,
        /// The active clauses that were used, as far as the caches remember.
        by: &'a [u32],
    },
    /// A clause was handed to the SAT solver, or replaced by several.
    #[non_exhaustive]
    Split {
        /// Its number.
        clause: u32,
        /// Its literals.
        literals: &'a [Literal],
        /// The name of the rule.
        rule: &'static str,
    },
    /// A clause was thrown away, though no rule found it redundant.
    #[non_exhaustive]
    Dropped {
        /// Its number.
        clause: u32,
        /// Why, as a phrase.
        reason: &'static str,
    },
    /// A clause became active.
    #[non_exhaustive]
    Activated {
        /// Its number.
        clause: u32,
        /// Its literals.
        literals: &'a [Literal],
        /// How many clauses became active before it. [`Search::retrace`](crate::Search::retrace)
        /// takes this.
        turn: usize,
        /// The indices of its eligible literals.
        eligible: &'a [u32],
        /// Whether those are selected, and not just maximal.
        is_selected: bool,
        /// Whether its inferences follow. An axiom outside the set of support is not given.
        is_given: bool,
        /// How many clauses are active now, and how many passive.
        counts: [usize; 2],
    },
}

/// A term in a premise of an inference.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Place<'a> {
    /// The premise's number.
    pub clause: u32,
    /// Its literals, renamed apart from those of another premise.
    pub literals: &'a [Literal],
    /// What that renaming has added to the index of each variable.
    pub offset: u32,
    /// The index of the literal.
    pub literal: usize,
    /// The side, which may stand in a context that the theory extends it by.
    pub side: Term,
    /// The side or a subterm of it, or the key of a rule with two premises.
    pub term: Term,
}

macro_rules! obstacles {
    ($($value:ident $name:literal $text:literal,)*) => {
        /// What stops an inference. It displays as a phrase.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Obstacle {
            $(#[doc = concat!("`", $name, "`: ", $text, ".")] $value,)*
        }

        impl Obstacle {
            /// Every obstacle.
            pub const ALL: &'static [Self] = &[$(Self::$value),*];

            /// Its name in JSON.
            pub fn name(self) -> &'static str {
                match self { $(Self::$value => $name,)* }
            }
        }

        impl fmt::Display for Obstacle {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str(match self { $(Self::$value => $text,)* })
            }
        }
    };
}

obstacles! {
    NotEligible "not_eligible" "the literal is not eligible",
    SmallerSide "smaller_side" "the side is not above the other side",
    Closed "closed" "the theory seals the constraint, or the strategy keeps out of it",
    OnlyTautology "only_tautology" "two positive atoms give only a tautology",
    NotOffered "not_offered" "the index does not offer it",
    NoUnifier "no_unifier" "`unify` fails",
    Blocked "blocked" "`blocking` skips it, since a unit equation rewrites the unifier",
    NotBasic "not_basic" "`basic` skips it, since a unifier brought the term into its clause",
    Symmetric "symmetric" "`symmetric` skips it, since a unifier that mirrors it will do",
    SwitchedOff "switched_off" "the rule is switched off",
    NeedlessExtension "needless_extension" "an overlap with less context stands for it",
    BelowVariable "below_variable" "it would rewrite inside the value of a variable",
    Pruned "pruned" "`prune` skips it, since no queue would take the conclusion",
    SmallerInstance "smaller_instance" "under the unifier, the side is not above the other side",
    IneligibleInstance "ineligible_instance" "under the unifier, the literal is not eligible, or not strictly so",
    SmallerPremise "smaller_premise" "under the unifier, the clause that is rewritten is not above the other",
    NoConclusion "no_conclusion" "the rule concludes nothing",
}
