//! The observer that hands a search to `tracing`: given clauses at the level `DEBUG`, and all else
//! at `TRACE`.

use tracing::{Level, debug, trace};

use crate::calculus::theory::View;
use crate::record::{Event, Place};

pub(super) fn trace(view: &mut View<'_>, event: &Event<'_>) {
    let terms = view.terms();
    if let Event::Activated { clause, literals, is_given: true, counts, .. } = *event {
        debug!(number = clause, passive = counts[1], "given {}", terms.show_clause(literals));
        return;
    }
    if !tracing::enabled!(Level::TRACE) {
        return;
    }
    let premises = |places: &[Place<'_>]| {
        let mut premises: Vec<_> = places.iter().map(|place| place.clause).collect();
        premises.dedup();
        premises
    };
    match *event {
        Event::Entered { clause, literals, part_of } => {
            let (rule, whole) = (part_of.map_or("input", |it| it.0), part_of.map(|it| it.1));
            trace!(number = clause, whole, "{rule} {}", terms.show_clause(literals));
        }
        Event::Concluded { clause, literals, rule, places } => {
            let conclusion = terms.show_clause(literals);
            trace!(number = clause, premises = ?premises(places), "{rule} {conclusion}");
        }
        Event::Refused { rule, places, obstacle, .. } => {
            let at = match places {
                [one, other] => format!("{} and {}", terms.show(one.term), terms.show(other.term)),
                _ => terms.show_literal(places[0].literals[places[0].literal]).to_string(),
            };
            trace!(premises = ?premises(places), "refused {rule} at {at}: {obstacle}");
        }
        Event::Simplified { clause, literals, rule, by } => {
            trace!(number = clause, ?by, "simplified by {rule} to {}", terms.show_clause(literals));
        }
        Event::Deleted { clause, literals, rule, by } => {
            trace!(number = clause, ?by, "deleted by {rule}: {}", terms.show_clause(literals));
        }
        Event::Split { clause, literals, rule } => {
            trace!(number = clause, "split by {rule}: {}", terms.show_clause(literals));
        }
        Event::Dropped { clause, reason } => trace!(number = clause, "dropped: {reason}"),
        Event::Activated { clause, literals, .. } => {
            trace!(number = clause, "activated {}", terms.show_clause(literals));
        }
        Event::Chosen { .. } => {}
    }
}
