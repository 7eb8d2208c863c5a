//! `delsup explain`: why two clauses do not meet, and why a search misses a proof.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

use delsup_core::{Deadline, Outcome, Status};
use delsup_lab::explain::Reference;
use delsup_theories::Registry;
use serde_json::{Value, json};

use super::configuration::Configuration;
use super::output::{self, Output};
use super::watchdog::Watchdog;
use super::{check, input, report};
use crate::{ExplainError, Prover, StartError};

/// The searches get all of the time limit, and explaining them gets this much more.
const AFTERWARDS: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub(super) struct Options {
    /// A clause in CNF syntax, with any constraint in brackets: `p(X) | [f(X) != a]`. With `--proof`, the TPTP problem
    #[arg(value_name = "CLAUSE|PROBLEM")]
    first: String,
    /// Another clause, with variables of its own
    #[arg(value_name = "CLAUSE", conflicts_with = "proof")]
    second: Option<String>,
    /// A TPTP file of declarations, of laws that the theory builds in, and of clauses that simplify
    #[arg(long, value_name = "FILE", conflicts_with = "proof")]
    axioms: Option<PathBuf>,
    /// Run the search, and say which clause of this saved proof it misses
    #[arg(long, value_name = "PROOF")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    configuration: Configuration,
    /// Refuse input that is not TPTP, even where its meaning is plain
    #[arg(long)]
    strict: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// An explanation in both forms.
struct Explained {
    text: String,
    json: serde_json::Result<Value>,
    /// Why it is not whole, if it is not.
    cut: Option<&'static str>,
}

pub(super) fn run(options: Options, registry: Registry) -> u8 {
    let (as_json, limits) = (options.json, &options.configuration.limits);
    let mut watchdog = Watchdog::new(&limits.extended(AFTERWARDS), None);
    let deadline = watchdog.deadline().within(limits.end_from_now());
    let result = watchdog.run(move || explain(&options, registry, deadline));
    let result = result.unwrap_or_else(|halt| Err(Box::new(halt.into())));
    drop(watchdog);
    let (mut out, mut object) = (Output::default(), json!({}));
    let (status, reason) = match result {
        Ok(Explained { text, json, cut }) => {
            object = json.unwrap_or(object);
            out.write(if as_json { "" } else { &text });
            (cut.map(|_| Status::GaveUp), cut.map(str::to_owned))
        }
        Err(failure) => {
            failure.reason.iter().for_each(output::error);
            (Some(failure.status), failure.reason)
        }
    };
    if as_json {
        (object["version"], object["reason"]) = (report::JSON_VERSION.into(), reason.into());
        out.write(format_args!("{object}\n"));
    }
    out.finish(status.map_or(0, report::exit_code))
}

fn explain(
    options: &Options,
    registry: Registry,
    deadline: Deadline,
) -> Result<Explained, Box<Outcome>> {
    let prover = Prover::with_registry(registry).time_limit(None).deadline(deadline);
    let prover = options.configuration.apply(prover);
    let prover = prover.map_err(|reason| Outcome::unanswered(Status::InputError, reason))?;
    let read = |file: &Path| {
        let source = input::Source { file: file.to_owned(), strict: options.strict };
        source
            .read(prover.interprets_numerals())
            .map(|it| ManuallyDrop::new(it.0))
            .map_err(|error| Box::new(Outcome::from(error)))
    };
    let Some(proof) = &options.proof else {
        let axioms = options.axioms.as_deref().map(read).transpose()?;
        let meeting = prover.explain(&options.first, options.second.as_deref(), axioms.as_deref());
        let meeting = meeting.map_err(failure)?;
        let cut = (!meeting.complete).then_some("the list is cut short");
        return Ok(Explained {
            text: meeting.to_string(),
            json: serde_json::to_value(meeting),
            cut,
        });
    };
    let (problem, (name, bytes)) = {
        let file = Path::new(&options.first);
        check::one_pipe(file, proof).map_err(Outcome::from)?;
        (read(file)?, check::saved_proof(proof).map_err(Outcome::from)?)
    };
    let reference = Reference::from_bytes(&name, &bytes).map_err(Outcome::from)?;
    let miss = prover.explain_miss(&problem, reference).map_err(failure)?;
    Ok(Explained { text: miss.to_string(), json: serde_json::to_value(miss), cut: None })
}

fn failure(error: ExplainError) -> Outcome {
    let status = match &error {
        ExplainError::Input(error) => return error.clone().into(),
        ExplainError::Start(StartError::OutOfTime(_)) => Status::Timeout,
        ExplainError::Start(StartError::Declined(_)) => Status::Inappropriate,
        ExplainError::Start(StartError::UnknownName(_)) => Status::InputError,
        ExplainError::NoSearch(status, _) => *status,
    };
    Outcome::unanswered(status, error)
}
