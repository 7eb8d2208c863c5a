//! Named rules with one premise, which a theory brings along.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use crate::{Literal, Term, Terms, Unifier};

/// The name of a rule, and what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleInfo {
    /// The name in proofs and for `--without`.
    pub name: &'static str,
    /// One line about it.
    pub about: &'static str,
}

type OnLiteral = Arc<dyn Fn(&mut Focus<'_>) + Send + Sync>;
type OnClauses = Arc<dyn Fn(&Terms, &[Literal], &[Literal]) -> bool + Send + Sync>;

#[derive(Clone)]
pub(crate) enum RuleKind {
    Inference(OnLiteral),
    /// It says whether the rule is an inference in the bare calculus.
    Simplification(OnLiteral, bool),
    Deletion(OnClauses),
}

/// A rule of a calculus. Its function sees one literal of the premise at a time.
#[derive(Clone)]
pub struct Rule {
    pub(crate) info: RuleInfo,
    pub(crate) kind: RuleKind,
    pub(crate) filter: fn(&Terms, Literal) -> bool,
}

impl Rule {
    fn new(name: &'static str, about: &'static str, kind: RuleKind) -> Self {
        Self { info: RuleInfo { name, about }, kind, filter: |_, _| true }
    }

    /// A rule on eligible literals, whose premise stays. Core checks that the literal is still
    /// eligible under the conclusion's substitution.
    pub fn inference(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&mut Focus<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, RuleKind::Inference(Arc::new(rule)))
    }

    /// A rule on any literal, whose conclusions replace the premise and must make it redundant.
    /// With simplification off it is an inference.
    pub fn simplification(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&mut Focus<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, RuleKind::Simplification(Arc::new(rule), true))
    }

    /// A simplification that the calculus can do without. With simplification off it never runs.
    pub fn shortcut(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&mut Focus<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, RuleKind::Simplification(Arc::new(rule), false))
    }

    /// A criterion by which an active clause, the first, makes a given clause redundant. It is
    /// tried on every active clause, so it is for prototypes. It never runs with simplification off.
    pub fn deletion(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&Terms, &[Literal], &[Literal]) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, RuleKind::Deletion(Arc::new(rule)))
    }

    /// Runs the rule only on the literals that pass a cheap test.
    #[must_use]
    pub fn only_if(self, filter: fn(&Terms, Literal) -> bool) -> Self {
        Self { filter, ..self }
    }

    /// Whether it belongs to the bare calculus, which completeness depends on.
    pub(crate) fn is_bare(&self) -> bool {
        matches!(self.kind, RuleKind::Inference(_) | RuleKind::Simplification(_, true))
    }

    /// Its name and description.
    pub fn info(&self) -> RuleInfo {
        self.info
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.info.name)
    }
}

/// A premise with one literal in focus.
///
/// Each [`emit`](Unifier::emit) concludes the other literals and the added ones, under the
/// substitution. The literal in focus is gone unless the rule adds it again.
pub struct Focus<'a> {
    pub(crate) unifier: Unifier<'a>,
    pub(crate) clause: &'a [Literal],
    pub(crate) index: usize,
}

impl<'a> Focus<'a> {
    /// The literal in focus.
    #[inline]
    pub fn literal(&self) -> Literal {
        self.clause[self.index]
    }

    /// The sides of the literal in focus, if it is negative.
    #[inline]
    pub fn disequation(&self) -> Option<(Term, Term)> {
        let literal = self.literal();
        (!literal.positive).then_some((literal.left, literal.right))
    }

    /// The premise's other literals.
    pub fn others(&self) -> impl Iterator<Item = Literal> + use<'a> {
        self.clause[..self.index].iter().chain(&self.clause[self.index + 1..]).copied()
    }

    /// Whether the strategy allows a simplification that may lose completeness. Ask only when
    /// about to make one: after a yes, saturation proves nothing.
    pub fn dare(&mut self) -> bool {
        self.unifier.context.dare()
    }
}

impl<'a> Deref for Focus<'a> {
    type Target = Unifier<'a>;

    fn deref(&self) -> &Unifier<'a> {
        &self.unifier
    }
}

impl DerefMut for Focus<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.unifier
    }
}
