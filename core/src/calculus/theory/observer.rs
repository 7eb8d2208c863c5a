//! How anything outside a search learns what happens in it.

use super::Context;
use crate::logic::{Literal, Term, Terms};
use crate::record::{Event, Serial};

/// Is told of each [`Event`] of a search, on the search's thread. The trace, `explain` and the page
/// to explore are observers.
///
/// ```
/// # use delsup_core::{Event, Naming, Search, View};
/// fn print_deletions(search: &mut Search) {
///     search.observe(|view: &mut View<'_>, event: &Event<'_>| {
///         if let Event::Deleted { rule, literals, .. } = event {
///             println!("{rule} deletes {}", Naming::default().clause(view.terms(), literals));
///         }
///     });
/// }
/// ```
pub trait Observer: Send + 'static {
    /// Takes note of one event.
    fn observe(&mut self, view: &mut View<'_>, event: &Event<'_>);
}

impl<F: FnMut(&mut View<'_>, &Event<'_>) + Send + 'static> Observer for F {
    fn observe(&mut self, view: &mut View<'_>, event: &Event<'_>) {
        self(view, event);
    }
}

/// What an [`Observer`] may ask of the search. No question counts against the search's limits on work.
pub struct View<'a> {
    pub(crate) context: &'a mut Context,
}

impl View<'_> {
    /// The search's terms.
    pub fn terms(&self) -> &Terms {
        &self.context.terms
    }

    /// The same, to add to. New terms last until the next step.
    pub fn terms_mut(&mut self) -> &mut Terms {
        &mut self.context.terms
    }

    /// A term under the unifier of the present inference, as far as that has got.
    pub fn instance(&mut self, term: Term) -> Term {
        self.context.apply(term)
    }

    /// The variables of some literals that this unifier changes, each by its index and with its value.
    pub fn bindings(&mut self, literals: &[Literal]) -> Vec<(u32, Term)> {
        let variables = self.terms().variables(literals.iter().flat_map(|it| it.sides()));
        let binding = |(index, ty)| {
            let variable = self.context.terms.variable(index, ty);
            Some((index, self.instance(variable))).filter(|it| it.1 != variable)
        };
        variables.into_iter().filter_map(binding).collect()
    }
}

/// The observers of a search, with what they have yet to be told.
#[derive(Default)]
pub(crate) struct Audience {
    pub(crate) observers: Vec<Box<dyn Observer>>,
    /// The active clauses that have helped to simplify the present one, since its last event.
    pub(crate) helpers: Vec<u32>,
}

impl Context {
    /// Whether events are worth building. With no observer, this test is all that they cost.
    #[inline(always)]
    pub(crate) fn is_observed(&self) -> bool {
        self.audience.is_some()
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn tell(&mut self, event: &Event<'_>) {
        let Some(mut audience) = self.audience.take() else { return };
        for observer in &mut audience.observers {
            observer.observe(&mut View { context: self }, event);
        }
        self.audience = Some(audience);
    }

    #[inline]
    pub(crate) fn tell_dropped(&mut self, clause: Serial, reason: &'static str) {
        if self.is_observed() {
            self.tell(&Event::Dropped { clause: clause.get(), reason });
        }
    }

    /// Takes the helpers so far, each once.
    #[cold]
    #[inline(never)]
    pub(crate) fn take_helpers(&mut self) -> Vec<u32> {
        let audience = self.audience.as_mut();
        let mut helpers = audience.map(|it| std::mem::take(&mut it.helpers)).unwrap_or_default();
        helpers.sort_unstable();
        helpers.dedup();
        helpers
    }

    #[inline]
    pub(crate) fn forget_helpers(&mut self) {
        if let Some(audience) = &mut self.audience {
            audience.helpers.clear();
        }
    }

    /// Runs `work` with no observer.
    pub(crate) fn unobserved<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let audience = self.audience.take();
        let result = work(self);
        self.audience = audience;
        result
    }
}
