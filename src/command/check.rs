//! `delsup check`, and the check that `prove --check` makes.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use delsup_check::{Checked, Failure, Proof};
use delsup_core::{Outcome, Status};
use delsup_tptp::{Error, Tree};

use super::output::{self, Output};
use super::watchdog::Watchdog;
use super::{input, report};

#[derive(clap::Args)]
pub(super) struct Options {
    /// The TPTP problem; `-` reads standard input
    problem: PathBuf,
    /// The saved output of `prove`; `-` reads standard input
    proof: PathBuf,
    /// The units of work that one step may take
    #[arg(long, value_name = "N", default_value_t = delsup_check::DEFAULT_BUDGET)]
    budget: u64,
}

pub(super) fn run(options: &Options) -> u8 {
    let (name, mut out) = (input::name(&options.problem), Output::default());
    let code = match check(options) {
        Ok(checked) => {
            let (steps, status) = (checked.steps, checked.status());
            let plural = if steps == 1 { "" } else { "s" };
            out.write(format_args!("% SZS status VerifiedGood for {name}\n"));
            out.write(format_args!("% The proof holds: {status}, in {steps} step{plural}.\n"));
            0
        }
        Err(Failure::Rejected(rejection)) => {
            out.write(format_args!("% SZS status NotVerified for {name}\n"));
            output::error(format_args!("the proof is rejected: {rejection}"));
            1
        }
        Err(unreadable) => {
            output::error(unreadable);
            2
        }
    };
    out.finish(code)
}

fn check(options: &Options) -> Result<Checked, Failure> {
    if options.problem == Path::new("-") && options.proof == Path::new("-") {
        let cause = "only one of the problem and the proof can be standard input";
        return Err(Error::new(delsup_tptp::Status::InputError, cause).into());
    }
    let problem = ManuallyDrop::new(input::syntax(&options.problem)?);
    let (name, bytes) = input::bytes(&options.proof)?;
    let bytes = from_json(&bytes).map_or(bytes, String::into_bytes);
    Proof::from_bytes(&name, &bytes)?.budget(options.budget).check(&problem)
}

/// The status line and the proof in the output of `prove --json`.
fn from_json(bytes: &[u8]) -> Option<String> {
    let object: serde_json::Value = serde_json::from_str(&delsup_tptp::decode(bytes)).ok()?;
    let (status, proof) = (object["status"].as_str()?, object["proof"].as_str());
    Some(format!("% SZS status {status}\n{}", proof.unwrap_or_default()))
}

/// Withdraws a refutation unless its proof, as it is printed, passes the check in time.
pub(super) fn confirm(outcome: &mut Outcome, problem: Tree, watchdog: &mut Watchdog) {
    let (Some(proof), status) = (outcome.proof.take(), outcome.status) else { return };
    let began = std::time::Instant::now();
    let checked = watchdog.run(move || {
        let problem = ManuallyDrop::new(problem);
        let text = format!("{}{}", report::status_line(status, "problem"), proof.tstp());
        (Proof::parse(&text).and_then(|saved| saved.check(&problem)), proof)
    });
    outcome.statistics.phases.insert("check", began.elapsed());
    let (status, reason) = match checked {
        Ok((Ok(_), proof)) => return outcome.proof = Some(proof),
        Ok((Err(failure), _)) => (Status::Error, format!("the proof is rejected: {failure}")),
        Err(halt) => (halt.status, format!("a proof was found but not checked: {}", halt.reason)),
    };
    (outcome.status, outcome.reason) = (status, Some(reason));
}
