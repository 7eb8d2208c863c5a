//! A theory as a value, for registries and tools that choose among theories at run time.

use std::fmt;
use std::sync::Arc;

use super::combination::Combination;
use crate::calculus::strategy::{Settings, Strategy};
use crate::calculus::theory::{Completeness, Declined, Rule, TheoryOption, UnificationTheory};
use crate::input::{ClauseSet, Problem};
use crate::logic::Deadline;
use crate::record::{CALCULUS, RuleInfo, SIMPLIFICATIONS};
use crate::search::Search;

type Start = dyn Fn(&ClauseSet, &Strategy, &Settings) -> Result<Search, Declined> + Send + Sync;

/// A [`UnificationTheory`], with the given-clause loop compiled for it.
#[derive(Clone)]
pub struct Plugin {
    theory: Arc<dyn UnificationTheory>,
    start: Arc<Start>,
    /// What it combines, if anything.
    parts: Option<Vec<Plugin>>,
    copy: Arc<dyn Fn() -> Box<dyn UnificationTheory> + Send + Sync>,
}

impl Plugin {
    /// Wraps a theory.
    pub fn new<T: UnificationTheory + Clone>(theory: T) -> Self {
        let original = theory.clone();
        Self {
            theory: Arc::new(theory.clone()),
            parts: None,
            copy: Arc::new(move || Box::new(original.clone())),
            start: Arc::new(move |clauses, strategy, settings| {
                Search::new(theory.clone(), clauses, strategy, settings)
            }),
        }
    }

    /// One theory that does the work of two, each on its own symbols. Its name is `FIRST+SECOND`.
    ///
    /// A symbol that both claim goes to the first. A rule that both have runs once, if its function
    /// holds no data, and other namesakes are called `THEORY.RULE`. Completeness is at most conjectured.
    #[must_use]
    pub fn combine(&self, second: &Self) -> Self {
        let parts =
            [self, second].map(|it| it.parts.clone().unwrap_or_else(|| vec![it.clone()])).concat();
        Self { parts: Some(parts.clone()), ..Self::new(Combination::new(parts)) }
    }

    pub(super) fn copy(&self) -> Box<dyn UnificationTheory> {
        (self.copy)()
    }

    /// The theory, before it has seen a problem.
    pub fn theory(&self) -> &dyn UnificationTheory {
        &*self.theory
    }

    /// The theory's name.
    pub fn name(&self) -> &str {
        self.theory.name()
    }

    /// What the calculus does, in one line.
    pub fn about(&self) -> &str {
        self.theory.about()
    }

    /// The name and the [text](UnificationTheory::source) of each theory in it that was made from one.
    pub fn sources(&self) -> Vec<(&str, &str)> {
        let parts = self.parts.as_deref().unwrap_or(std::slice::from_ref(self));
        parts.iter().filter_map(|part| Some((part.name(), part.theory.source()?))).collect()
    }

    /// What saturation means.
    pub fn completeness(&self) -> Completeness {
        self.theory.completeness()
    }

    /// Whether it takes on a problem with an applied variable and a λ.
    pub fn is_higher_order(&self) -> bool {
        let text = "thf(p, type, p: ($i > $i) > $o).
                    thf(c, axiom, ![F: $i > $i]: (p @ (^[X: $i]: (F @ (F @ X))))).";
        let clauses =
            Problem::parse(text).ok().and_then(|it| it.clausify(&Deadline::default()).ok());
        clauses
            .is_some_and(|it| self.start(&it, &Strategy::default(), &Settings::default()).is_ok())
    }

    /// The rules of the bare calculus: superposition, factoring and the theory's own.
    pub fn rules(&self) -> Vec<RuleInfo> {
        CALCULUS.iter().copied().chain(self.own_rules(true)).collect()
    }

    /// The rules that run only with simplification on: core's and the theory's own.
    pub fn simplifications(&self) -> Vec<RuleInfo> {
        SIMPLIFICATIONS.iter().copied().chain(self.own_rules(false)).collect()
    }

    fn own_rules(&self, bare: bool) -> impl Iterator<Item = RuleInfo> {
        self.theory.rules().into_iter().filter(move |it| it.is_bare() == bare).map(|it| it.info)
    }

    /// A name that two of the theory's own rules have. It then declines every problem.
    pub fn repeated_rule(&self) -> Option<&'static str> {
        Rule::repeated(&self.theory.rules())
    }

    /// The theory's own keys of a strategy.
    pub fn options(&self) -> Vec<TheoryOption> {
        TheoryOption::of(&*self.theory)
    }

    /// Sets a search up. No clause has been given yet.
    pub fn start(
        &self,
        clauses: &ClauseSet,
        strategy: &Strategy,
        settings: &Settings,
    ) -> Result<Search, Declined> {
        (self.start)(clauses, strategy, settings)
    }
}

impl<T: UnificationTheory + Clone> From<T> for Plugin {
    fn from(theory: T) -> Self {
        Self::new(theory)
    }
}

impl fmt::Debug for Plugin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Plugin").field(&self.name()).finish()
    }
}
