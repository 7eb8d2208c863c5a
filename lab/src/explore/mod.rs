//! One offline page that shows a search and its proof.
//!
//! ```
//! use delsup_core::{Deadline, Plugin, Problem, Runner, Slice, Strategy};
//! use delsup_lab::explore::Explorer;
//!
//! let problem = Problem::parse("cnf(a, axiom, p(X)). cnf(b, axiom, ~p(a)).")?;
//! let explorer = Explorer::default();
//! let recorder = explorer.clone();
//! let runner = Runner::new([(Plugin::new(delsup_fo::Delayed), Slice::new(1, Strategy::default()))]);
//! let outcome = runner
//!     .around(move |search| recorder.record(search))
//!     .run(&problem.clausify(&Deadline::default())?.into());
//! assert!(explorer.page("example", &outcome).starts_with("<!doctype html>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `recording` is the observer, and the folder `page` has what the browser runs.

mod recording;

use std::sync::{Arc, Mutex};

use delsup_core::{Line, Outcome, Proof, Search, Stop};
use serde::Serialize;
use serde_json::{Value, json};

use crate::shared::{lock, observe};
use recording::Recording;

/// A longer proof is left out.
const MAX_STEPS: usize = 5_000;

/// Records searches. Of a schedule's, it keeps the one that answers, or else the one with most given
/// clauses. Its clones share what they record.
#[derive(Clone, Default)]
pub struct Explorer {
    searches: Arc<Mutex<Searches>>,
}

#[derive(Default)]
struct Searches {
    started: usize,
    kept: Vec<Arc<Mutex<Recording>>>,
}

impl Explorer {
    /// Begins to observe a search that has not taken a step. Hand that to the result when it has
    /// ended. A search that never ends is shown as far as it has got.
    pub fn record(&self, search: &mut Search) -> impl FnOnce(&mut Search) + use<> {
        let place = {
            let mut searches = lock(&self.searches);
            searches.started += 1;
            searches.started
        };
        let recording = observe(search, Recording::new(search, place), Recording::note);
        lock(&self.searches).kept.push(Arc::clone(&recording));
        let searches = Arc::clone(&self.searches);
        move |search| {
            lock(&recording).end(matches!(search.stop(), Some(Stop::Refuted | Stop::Saturated)));
            let mut searches = lock(&searches);
            let best = searches.kept.iter().map(|it| lock(it).merit()).max();
            searches.kept.retain(|it| {
                let recording = lock(it);
                !recording.has_ended() || Some(recording.merit()) == best
            });
        }
    }

    /// The page for a problem of this name.
    pub fn page(&self, problem: &str, outcome: &Outcome) -> String {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct Data<'a, S> {
            problem: &'a str,
            status: &'a str,
            reason: Option<&'a str>,
            proof: Option<Value>,
            proof_cut: Option<String>,
            search: Option<S>,
        }

        let lines = outcome.proof.as_ref().map(Proof::lines);
        let proof_cut = lines.as_ref().map(Vec::len).filter(|&count| count > MAX_STEPS).map(|count| {
            format!("The proof has {count} steps. Over {MAX_STEPS} it is left out: use --proof text.")
        });
        let searches = lock(&self.searches);
        let mut best = searches.kept.iter().map(|it| lock(it)).max_by_key(|it| it.merit());
        let data = Data {
            problem,
            status: outcome.status.as_str(),
            reason: outcome.reason.as_deref(),
            proof: lines.filter(|_| proof_cut.is_none()).map(|it| it.iter().map(line).collect()),
            proof_cut,
            search: best.as_mut().map(|it| it.data(searches.started)),
        };
        let data = serde_json::to_string(&data).expect("every key is a string");
        let modules = [
            include_str!("page/data.js"),
            include_str!("page/graph.js"),
            include_str!("page/proof.js"),
            include_str!("page/find.js"),
            include_str!("page/search.js"),
            include_str!("page/charts.js"),
            include_str!("page/main.js"),
        ];
        let library = format!(
            "/*\n{}*/\n{}",
            include_str!("page/vendor/LICENSE"),
            include_str!("page/vendor/dagre.min.js")
        );
        let frame = include_str!("page/explore.html").replacen("/* library */", &library, 1);
        crate::page::assemble(&frame, include_str!("page/explore.css"), &modules, &data)
    }
}

fn line(line: &Line) -> Value {
    let substitutions =
        line.substitutions.iter().map(|it| json!({"premise": it.0, "bindings": it.1}));
    let overlap = line.overlap.iter().map(|it| json!({"premise": it.0, "text": it.1}));
    let constraints = line.constraints.iter().map(|it| json!({"text": it.0, "workedOff": it.1}));
    json!({
        "statement": line.statement,
        "rule": line.rule,
        "sources": line.sources,
        "premises": line.premises,
        "substitutions": substitutions.collect::<Value>(),
        "overlap": overlap.collect::<Value>(),
        "constraints": constraints.collect::<Value>(),
    })
}
