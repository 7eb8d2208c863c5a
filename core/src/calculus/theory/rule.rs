//! Named rules with one premise, which a theory brings along.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use crate::calculus::theory::Unifier;
use crate::logic::{Literal, Term, Terms};
use crate::record::RuleInfo;

type OnLiteral = Arc<dyn Fn(&mut Focus<'_>) + Send + Sync>;
type OnClauses = Arc<dyn Fn(&Terms, &[Literal], &[Literal]) -> bool + Send + Sync>;

#[derive(Clone)]
pub(crate) enum RuleKind {
    Inference(OnLiteral),
    /// It says whether the rule is an inference in the bare calculus.
    Simplification(OnLiteral, bool),
    Deletion(OnClauses),
    Switch,
}

/// The moments at which a clause is simplified, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Preprocessing,
    Chosen,
    Glance,
}

/// A rule of a calculus. Its function sees one literal of the premise at a time.
#[derive(Clone)]
pub struct Rule {
    pub(crate) info: RuleInfo,
    pub(crate) kind: RuleKind,
    pub(crate) filter: fn(&Terms, Literal) -> bool,
    /// The last stage at which a simplification runs.
    pub(crate) until: Stage,
    pub(crate) anywhere: bool,
}

impl Rule {
    fn new(name: &'static str, about: &'static str, kind: RuleKind) -> Self {
        let info = RuleInfo { name, about };
        Self { info, kind, filter: |_, _| true, until: Stage::Glance, anywhere: false }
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

    /// A name for something that the theory does elsewhere, for instance while it unifies, so that
    /// it can be switched off. The theory asks [`Setup::is_on`](crate::Setup::is_on).
    pub fn switch(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, RuleKind::Switch)
    }

    /// Keeps a simplification out of the glance at new conclusions, which most clauses never outlive.
    #[must_use]
    pub fn when_chosen(self) -> Self {
        Self { until: Stage::Chosen, ..self }
    }

    /// Runs a simplification only while the theory
    /// [preprocesses](crate::UnificationTheory::preprocesses) the problem.
    #[must_use]
    pub fn at_start(self) -> Self {
        Self { until: Stage::Preprocessing, ..self }
    }

    /// Runs an inference on every literal, eligible or not.
    #[must_use]
    pub fn anywhere(self) -> Self {
        Self { anywhere: true, ..self }
    }

    /// Runs the rule only on the literals that pass a cheap test.
    #[must_use]
    pub fn only_if(self, filter: fn(&Terms, Literal) -> bool) -> Self {
        Self { filter, ..self }
    }

    /// Whether it belongs to the bare calculus, which completeness depends on.
    pub(crate) fn is_bare(&self) -> bool {
        matches!(
            self.kind,
            RuleKind::Inference(_) | RuleKind::Simplification(_, true) | RuleKind::Switch
        )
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
    pub(crate) generation: u32,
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

    /// Whether one of the other literals is a constraint that the theory
    /// [guards](crate::UnificationTheory::guards).
    pub fn has_guarded(&self) -> bool {
        let theory = &self.unifier.context.theory;
        self.others().any(|other| other.constraint && theory.guards(self.terms(), other))
    }

    /// All the premise's literals, and the place of the one in focus.
    pub fn clause(&self) -> (&'a [Literal], usize) {
        (self.clause, self.index)
    }

    /// In an inference, the length of the premise's longest chain of inferences. Otherwise 0.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    /// Leaves the other literals out, so that the conclusion is just what the rule adds.
    pub fn drop_others(&mut self) {
        self.unifier.context.solution.drops_others = true;
    }

    /// Runs one alternative as [`Unifier::attempt`] does, with the premise still in view.
    pub fn branch<R>(&mut self, alternative: impl FnOnce(&mut Focus<'_>) -> R) -> R {
        let (clause, index, generation) = (self.clause, self.index, self.generation);
        self.unifier.attempt(|unifier| alternative(&mut unifier.focus(clause, index, generation)))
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
