//! What a calculus supplies: [`UnificationTheory`], and the handles through which it works.

mod context;
mod introduced;
mod matcher;
mod rule;
mod setup;
mod table;
mod unifier;

use std::fmt;

pub(crate) use context::{Clock, Context, Solution};
pub(crate) use introduced::Introduced;
pub use matcher::{Found, Matcher};
pub use rule::{Focus, Rule};
pub(crate) use rule::{RuleKind, Stage};
pub use setup::{Declined, Setup};
pub(crate) use table::Rules;
pub use unifier::Unifier;

use crate::calculus::index::{PartnerIndex, TreeIndex};
use crate::calculus::order::{Precedence, TermOrder};
use crate::calculus::strategy::OrderKind;
use crate::logic::{Literal, Term, Terms};

/// A calculus. Core owns superposition and factoring with their side conditions; a theory says how
/// far they unify, and how the constraints that remain are worked off.
///
/// The defaults are those of syntactic first-order logic. Each search has its own clone.
pub trait UnificationTheory: Send + Sync + 'static {
    /// The name on the command line.
    fn name(&self) -> &str;

    /// What the calculus does, in one line.
    fn about(&self) -> &str {
        ""
    }

    /// What saturation means.
    fn completeness(&self) -> Completeness {
        Completeness::Incomplete
    }

    /// The equations that it builds in, in TPTP syntax over placeholder symbols, such as
    /// `f(X,Y) = f(Y,X)`. The falsifier adds them to its problems, and judges modulo them.
    fn laws(&self) -> Vec<&str> {
        Vec::new()
    }

    /// Sees the problem before a search. It may absorb axioms, give symbols normal forms, or
    /// decline. A first-order theory that overrides it must call [`Setup::require_first_order`].
    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        setup.require_first_order()
    }

    /// Whether its own simplifications run on the problem first, so that SInE, the precedence and
    /// the queues see their results. With simplification off they never do.
    fn preprocesses(&self) -> bool {
        false
    }

    /// The term ordering. Terms that are equal in the theory have one normal form already.
    fn ordering(&self, kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
        kind.build(precedence)
    }

    /// Offers each matcher from `pattern` to `target` to `found`, until it accepts one, and says
    /// whether it did. Core asks only about patterns that are not
    /// [syntactic](Terms::is_syntactic). Missing a matcher costs only a simplification.
    fn matches(
        &self,
        matcher: &mut Matcher<'_>,
        pattern: Term,
        target: Term,
        found: &mut Found<'_>,
    ) -> bool {
        matcher.arguments(pattern, target, found)
    }

    /// An empty index, in which superposition looks for partners.
    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Box::new(TreeIndex::default())
    }

    /// Unifies two terms of one type as far as the calculus does during an inference, and calls
    /// [`Unifier::emit`] for each outcome. Each must be sound: where the constraints' sides are
    /// equal, so are the instances of `left` and `right`.
    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term);

    /// The rules that work constraints off, and any others beyond superposition and factoring.
    ///
    /// It is called before [`prepare`](Self::prepare) for their names, and after it to run them.
    fn rules(&self) -> Vec<Rule>;

    /// The equation `left ≈ right` in each context, such as `left + z ≈ right + z`, in which
    /// superposition and rewriting need it too. It is a literal of `clause`, and `fresh` is the index of
    /// an unused variable.
    fn extend(
        &self,
        _terms: &mut Terms,
        _clause: &[Literal],
        _sides: [Term; 2],
        _fresh: u32,
    ) -> Vec<[Term; 2]> {
        Vec::new()
    }

    /// Whether rewriting must leave the tops of a constraint's sides alone. A theory that delays a
    /// whole overlap needs this: the premises would rewrite the constraint, and undo the inference.
    /// Rules that could spoil it in other ways ask [`Focus::has_guarded`].
    fn guards(&self, _terms: &Terms, _constraint: Literal) -> bool {
        false
    }

    /// Whether a literal is left alone: it is never eligible, and never blocks another.
    fn postpones(&self, _terms: &Terms, _literal: Literal) -> bool {
        false
    }
}

/// What is known of a calculus's refutational completeness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Completeness {
    /// It is proved, so saturation means that the problem is satisfiable.
    Complete,
    /// It is believed. Saturation proves nothing, but on an unsatisfiable problem it is news.
    Conjectured,
    /// It fails, or nobody claims it.
    Incomplete,
}

impl fmt::Display for Completeness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Complete => "complete",
            Self::Conjectured => "conjectured complete",
            Self::Incomplete => "incomplete",
        })
    }
}
