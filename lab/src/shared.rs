//! An observer's notes, which its owner reads while or after the search runs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use delsup_core::{Event, Search, View};

/// Has `note` bring each event of a search into `notes`.
pub(crate) fn observe<N: Send + 'static>(
    search: &mut Search,
    notes: N,
    mut note: impl FnMut(&mut N, &mut View<'_>, &Event<'_>) + Send + 'static,
) -> Arc<Mutex<N>> {
    let notes = Arc::new(Mutex::new(notes));
    let shared = Arc::clone(&notes);
    search.observe(move |view: &mut View<'_>, event: &Event<'_>| {
        note(&mut lock(&shared), view, event)
    });
    notes
}

/// Notes stay readable if a plugin panics.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
