//! `delsup falsify`.

use std::error::Error;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::{fs, panic};

use delsup_core::{Status, UnificationTheory};
use delsup_lab::falsify::{Counterexample, Falsifier, Property, Report, Verdict};
use delsup_laws::Laws;
use delsup_theories::Registry;
use indicatif::{ProgressBar, ProgressStyle};

use super::output::{self, Output};
use super::report;

const FAULT_FOUND: u8 = 1;

#[derive(clap::Args)]
pub(super) struct Options {
    /// The calculus to test; `theories` lists them, and FILE.laws is a file of laws
    #[arg(long, value_name = "NAME", required_unless_present = "replay")]
    theory: Option<String>,
    /// How many random problems to try
    #[arg(long, value_name = "N", default_value_t = positive(Falsifier::CASES))]
    cases: NonZeroU64,
    /// Which problems to try; a seed gives the same run on any machine
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Switch off a rule or a simplification; may be repeated
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    without: Vec<String>,
    /// Test only soundness, completeness, constraints, lifting, agreement, proofs, ordering, index, normal-forms or matching; may be repeated
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    property: Vec<Property>,
    /// How many inferences a refutation may take
    #[arg(long, value_name = "N", default_value_t = positive(Falsifier::BUDGET))]
    budget: NonZeroU64,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Where to write a counterexample
    #[arg(long, value_name = "DIR", default_value = "counterexamples")]
    out: PathBuf,
    /// Test a stored counterexample again
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["cases", "seed", "property", "budget", "jobs", "out"])]
    replay: Option<PathBuf>,
}

type Outcome = Result<u8, Box<dyn Error>>;

fn positive(default: u64) -> NonZeroU64 {
    NonZeroU64::new(default).unwrap_or(NonZeroU64::MIN)
}

pub(super) fn run(options: &Options, registry: &Registry) -> u8 {
    // A theory that panics does so on hundreds of cases, and once is enough to see where.
    let (usual, first) = (panic::take_hook(), Once::new());
    panic::set_hook(Box::new(move |panic| first.call_once(|| usual(panic))));

    let mut out = Output::default();
    let outcome = match &options.replay {
        Some(file) => replay(file, options, registry, &mut out),
        None => search(options, registry, &mut out),
    };
    out.finish(outcome.unwrap_or_else(|error| {
        output::error(error);
        report::exit_code(Status::InputError)
    }))
}

fn falsifier(
    theory: &str,
    options: &Options,
    registry: &Registry,
) -> Result<Falsifier, Box<dyn Error>> {
    let falsifier =
        Falsifier::new(registry.get(theory)?.clone()).peers(registry.plugins().cloned());
    Ok(options.without.iter().fold(falsifier, Falsifier::without))
}

fn search(options: &Options, registry: &Registry, out: &mut Output) -> Outcome {
    let theory = options.theory.as_deref().unwrap_or_default();
    let mut falsifier = falsifier(theory, options, registry)?
        .cases(options.cases.get())
        .seed(options.seed)
        .budget(options.budget.get())
        .properties(&options.property);
    if let Some(jobs) = options.jobs {
        falsifier = falsifier.jobs(jobs);
    }
    // The bar hides itself unless standard error is a terminal.
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} cases, {eta} left");
    let bar = ProgressBar::new(options.cases.get()).with_style(style?);
    let ticking = bar.clone();
    let report = falsifier.on_progress(move || ticking.inc(1)).run();
    bar.finish_and_clear();

    let report = report?;
    out.write(&report);
    let Some(counterexample) = &report.counterexample else {
        let decided = report.total().passed > 0;
        return if decided {
            Ok(0)
        } else {
            Err("no case was decided, so nothing is tested".into())
        };
    };
    let file = options.out.join(file_name(&report, counterexample));
    match fs::create_dir_all(&options.out).and_then(|()| fs::write(&file, counterexample.to_tptp()))
    {
        Ok(()) => {
            let program = std::env::args_os().next().unwrap_or_else(|| "delsup".into());
            let [program, file] = [Path::new(&program), &file].map(shell_word);
            out.write(format_args!("\nTo replay it: {program} falsify --replay {file}\n"));
        }
        Err(cause) => output::error(format_args!("cannot write {}: {cause}", file.display())),
    }
    Ok(FAULT_FOUND)
}

fn replay(file: &Path, options: &Options, registry: &Registry, out: &mut Output) -> Outcome {
    let name = file.display().to_string();
    let text = fs::read_to_string(file).map_err(|cause| format!("cannot read {name}: {cause}"))?;
    let stored = Counterexample::from_tptp(&name, &text)?;
    let (theory, property) =
        (options.theory.as_deref().unwrap_or(stored.theory()), stored.property());
    let mut registry = registry.clone();
    if options.theory.is_none() {
        for (file, text) in stored.sources().filter(|it| Path::new(it.0).exists()) {
            if !Laws::read(file).is_ok_and(|now| now.source() == Some(text)) {
                output::warning(format_args!(
                    "{file} has changed; {name} is replayed with its own laws"
                ));
            }
        }
        registry = registry.restore(stored.sources()).map_err(|it| format!("in {name}, {it}"))?;
    }
    match falsifier(theory, options, &registry)?.replay(&stored)? {
        Verdict::Passed => {
            out.write(format_args!("{theory} passes {property} on {name}.\n"));
            Ok(0)
        }
        Verdict::Failed(explanation) => {
            out.write(format_args!("{theory} fails {property} on {name}.\n{explanation}\n"));
            Ok(FAULT_FOUND)
        }
        Verdict::Inconclusive(reason) | Verdict::NotApplicable(reason) => {
            Err(format!("{name} is inconclusive for {theory}: {reason}").into())
        }
        other => Err(format!("{name} is inconclusive for {theory}: {other:?}").into()),
    }
}

/// Runs that differ in their theory, their rules or their seed do not overwrite each other's files.
fn file_name(report: &Report, counterexample: &Counterexample) -> String {
    let without: String = report.without.iter().map(|rule| format!("-without-{rule}")).collect();
    let stem = format!("{}{without}-{}-{}", report.theory, counterexample.property(), report.seed);
    stem.replace(|c: char| !c.is_alphanumeric() && c != '-', "_") + ".p"
}

fn shell_word(path: &Path) -> String {
    let text = path.to_string_lossy();
    let text = if text.starts_with('-') { format!("./{text}") } else { text.into_owned() };
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-+,:@".contains(c));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
