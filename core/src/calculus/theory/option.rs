//! A theory's own keys of a strategy.

use std::fmt;
use std::sync::Arc;

use super::{Declined, UnificationTheory};
use crate::calculus::strategy::Strategy;
use crate::logic::{Literal, Terms};

pub(crate) type Select = Arc<dyn Fn(&Terms, &[Literal]) -> Vec<usize> + Send + Sync>;
pub(crate) type Weigh = Arc<dyn Fn(&Terms, &[Literal]) -> u32 + Send + Sync>;

const SWITCH: &[&str] = &["off", "on"];

/// A key `THEORY.NAME` of a strategy. The tuner and the falsifier vary it.
#[derive(Clone)]
pub struct TheoryOption {
    key: String,
    about: &'static str,
    values: &'static [&'static str],
    select: Option<Select>,
    weigh: Option<Weigh>,
    skips_glance: bool,
    is_incomplete: bool,
}

impl TheoryOption {
    /// A choice among values, of which the first is the default. The theory reads it with
    /// [`Setup::option`](crate::Setup::option).
    pub fn choice(name: &str, about: &'static str, values: &'static [&'static str]) -> Self {
        Self {
            key: name.to_owned(),
            about,
            values,
            select: None,
            weigh: None,
            skips_glance: false,
            is_incomplete: false,
        }
    }

    /// A selection function, which is `off` or `on`. It gives the places of the literals to select;
    /// where it gives none, the strategy's own function decides. To select a positive literal is to
    /// give up completeness.
    pub fn selection(
        name: &str,
        about: &'static str,
        select: impl Fn(&Terms, &[Literal]) -> Vec<usize> + Send + Sync + 'static,
    ) -> Self {
        Self { select: Some(Arc::new(select)), ..Self::choice(name, about, SWITCH) }
    }

    /// A clause weight, which is `off` or `on`. It takes the place of each queue's own weight.
    pub fn weight(
        name: &str,
        about: &'static str,
        weigh: impl Fn(&Terms, &[Literal]) -> u32 + Send + Sync + 'static,
    ) -> Self {
        Self { weigh: Some(Arc::new(weigh)), ..Self::choice(name, about, SWITCH) }
    }

    /// While the option is `on`, a conclusion is weighed as it is drawn, and simplified only when it is
    /// chosen. That pays if normal forms are dear.
    #[must_use]
    pub fn without_glance(self) -> Self {
        Self { skips_glance: true, ..self }
    }

    /// Marks the values other than the default as incomplete. With one of them saturation proves nothing,
    /// and the falsifier tests only soundness.
    #[must_use]
    pub fn incomplete(self) -> Self {
        Self { is_incomplete: true, ..self }
    }

    /// Whether it is marked as [incomplete](Self::incomplete).
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }

    /// Its name, which in [`Plugin::options`](crate::Plugin::options) is the whole key.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// One line about it.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// Its values, the default first.
    pub fn values(&self) -> &'static [&'static str] {
        self.values
    }

    /// A theory's options under their whole keys.
    pub(crate) fn of(theory: &dyn UnificationTheory) -> Vec<Self> {
        let mut options = theory.options();
        for option in options.iter_mut().filter(|option| !option.key.contains('.')) {
            option.key = format!("{}.{}", theory.name(), option.key);
        }
        options
    }
}

impl fmt::Debug for TheoryOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.key, self.values.join("|"))
    }
}

/// A theory's options, each with its value in one search.
pub(crate) struct Options(Vec<(TheoryOption, &'static str)>);

impl Options {
    pub(crate) fn new(
        theory: &dyn UnificationTheory,
        strategy: &Strategy,
    ) -> Result<Self, Declined> {
        let default = |it: TheoryOption| Some((it.clone(), *it.values.first()?));
        let mut all: Vec<_> = TheoryOption::of(theory).into_iter().filter_map(default).collect();
        for (key, text) in &strategy.options {
            let refusal = |why: String| Declined::new(format!("the strategy sets `{key}`{why}"));
            let (option, value) = (all.iter_mut().find(|it| it.0.key == *key))
                .ok_or_else(|| refusal(", which is not one of its options".to_owned()))?;
            *value = (option.values.iter().find(|it| *it == text)).ok_or_else(|| {
                refusal(format!(" to `{text}`, and not to one of {}", option.values.join(", ")))
            })?;
        }
        Ok(Self(all))
    }

    pub(crate) fn values(&self) -> Vec<(String, &'static str)> {
        self.0.iter().map(|(option, value)| (option.key.clone(), *value)).collect()
    }

    fn switched_on(&self) -> impl Iterator<Item = &TheoryOption> {
        self.0.iter().filter(|it| it.1 == SWITCH[1]).map(|it| &it.0)
    }

    /// The first selection function that is on.
    pub(crate) fn selection(&self) -> Option<Select> {
        self.switched_on().find_map(|option| option.select.clone())
    }

    /// The key of an option whose value is incomplete.
    pub(crate) fn incomplete(&self) -> Option<&str> {
        self.0
            .iter()
            .find(|(it, value)| it.is_incomplete && *value != it.values[0])
            .map(|it| it.0.key())
    }

    /// Whether new conclusions are simplified before they are weighed.
    pub(crate) fn glances(&self) -> bool {
        self.switched_on().all(|option| !option.skips_glance)
    }

    /// The first weight that is on.
    pub(crate) fn weight(&self) -> Option<Weigh> {
        self.switched_on().find_map(|option| option.weigh.clone())
    }
}
