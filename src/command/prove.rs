//! `delsup prove`.

use std::collections::BTreeMap;
use std::mem::{ManuallyDrop, forget};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::mpsc::{self, Sender};
use std::time::Instant;

use clap::ValueEnum;
use delsup_core::{Outcome, Proof, Status, Strategy};
use delsup_theories::Registry;
use delsup_tptp::Tree;
use tracing::Level;

use super::output::{self, Output};
use super::progress::Meter;
use super::watchdog::{Limits, Watchdog};
use super::{check, input, report};
use crate::Prover;

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub(super) struct Options {
    #[command(flatten)]
    source: input::Source,
    /// The calculus for the whole schedule; `theories` lists them, and FILE.laws is a file of laws
    #[arg(long, value_name = "NAME", default_value = "auto")]
    theory: String,
    #[command(flatten)]
    limits: Limits,
    /// `auto` chooses a schedule for the problem, and `off` runs one strategy [default: auto]
    #[arg(long, value_name = "auto|off|FILE")]
    schedule: Option<PathBuf>,
    /// Run only this strategy, such as `order=lpo,selection=largest`
    #[arg(long, value_name = "TEXT")]
    strategy: Option<Strategy>,
    /// How many slices of the schedule run side by side
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// `off` runs the bare calculus
    #[arg(long, value_name = "on|off", default_value = "on", hide_possible_values = true)]
    simplify: Switch,
    /// Switch off a rule or a simplification; may be repeated
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    without: Vec<String>,
    /// Branching steps that unification takes during an inference, before it delays the rest
    #[arg(long, value_name = "N")]
    unification_depth: Option<u32>,
    /// How to print the proof
    #[arg(long, value_name = "FORMAT", default_value = "tstp")]
    proof: Format,
    /// Treat an existential conjecture as a question, and print values for its variables
    #[arg(long)]
    answers: bool,
    /// Check the proof before answering; if it is rejected, the status is `Error`
    #[arg(long)]
    check: bool,
    /// Print each rule's inferences and each phase's time
    #[arg(long)]
    stats: bool,
    /// Follow the search on standard error
    #[arg(long, value_name = "DETAIL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "given")]
    trace: Option<Detail>,
    /// Print one JSON object, with the status, the statistics and the proof
    #[arg(long)]
    json: bool,
    /// Exit with 0 whatever the status
    #[arg(long)]
    exit_zero: bool,
    /// Take this text for the file of laws with this name, as `compare` does for each run
    #[arg(long, value_names = ["NAME", "TEXT"], num_args = 2, hide = true, allow_hyphen_values = true)]
    laws_text: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Switch {
    On,
    Off,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Tstp,
    Text,
    Dot,
    None,
}

#[derive(Clone, Copy, ValueEnum)]
enum Detail {
    Slices,
    Given,
    Inferences,
}

pub(super) fn run(options: Options, registry: Registry) -> u8 {
    let Options { proof: format, stats, json, exit_zero, .. } = options;
    let name = input::name(&options.source.file);
    options.trace.inspect(|&detail| follow(detail));
    let (meter, feed) = Meter::on_terminal().filter(|_| options.trace.is_none()).unzip();
    let mut watchdog = Watchdog::new(&options.limits, meter);
    let (deadline, (sender, reading)) = (watchdog.deadline(), mpsc::channel());
    let solved = watchdog.run(move || {
        let texts = options.laws_text.as_chunks().0.iter().map(|[name, text]| (&**name, &**text));
        let mut prover = match registry.restore(texts) {
            Ok(registry) => Prover::with_registry(registry).time_limit(None).deadline(deadline),
            Err(refusal) => return Outcome::unanswered(Status::InputError, refusal),
        };
        if let Some(feed) = feed {
            prover = prover.on_progress(move |progress| drop(feed.send(progress.clone())));
        }
        solve(&options, prover, &sender)
    });
    let mut outcome = solved.unwrap_or_else(Outcome::from);
    let Reading { syntax, mut warnings, wants_answer, laws } =
        reading.try_recv().unwrap_or_default();
    // To the search, every reason to stop looks like its deadline.
    if let (Status::Timeout, Some(halt)) = (outcome.status, watchdog.halt()) {
        (outcome.status, outcome.reason) = (halt.status, Some(halt.reason.to_owned()));
    }
    if let Some(syntax) = syntax {
        check::confirm(&mut outcome, syntax, &mut watchdog);
    }

    let answer = outcome.proof.as_ref().and_then(Proof::answer).cloned();
    let mut out = Output::default();
    if !json {
        report::verdict(&mut out, &outcome, &name);
    }
    if let Some(remark) = remark(&outcome, wants_answer) {
        output::warning(remark);
        warnings.push(remark.to_owned());
    }
    // Terms that are small as graphs may be huge as text, so the limits hold here too.
    let mut text = None;
    if let Some(proof) = outcome.proof.take().filter(|_| format != Format::None) {
        let name = name.clone();
        match watchdog.run(move || render(&ManuallyDrop::new(proof), format, &name)) {
            Ok(rendered) => text = Some(rendered),
            Err(halt) => output::error(format_args!("the proof is not printed: {}", halt.reason)),
        }
    }
    let usage = watchdog.finish();
    if json {
        out.write(report::json(
            &outcome,
            &name,
            &report::Texts { proof: text, answer, warnings, laws },
            &usage,
        ));
    } else {
        out.write(text.unwrap_or_default());
        if stats {
            out.write(report::statistics(&outcome, &usage));
        }
    }
    let code = if exit_zero { 0 } else { report::exit_code(outcome.status) };
    forget(outcome);
    out.finish(code)
}

/// What is kept of the input, even if the search has to be abandoned.
#[derive(Default)]
struct Reading {
    /// For `--check`, since a pipe cannot be read twice.
    syntax: Option<Tree>,
    warnings: Vec<String>,
    wants_answer: bool,
    laws: BTreeMap<String, String>,
}

/// What a user might not expect of a refutation.
fn remark(outcome: &Outcome, wants_answer: bool) -> Option<&'static str> {
    match outcome.proof.as_ref()?.answer() {
        _ if outcome.contradictory_axioms => Some(report::CONTRADICTORY_AXIOMS),
        None if wants_answer => Some(
            "there is no answer: that needs one conjecture that starts with `?`, \
             and a proof that uses few and small instances of it",
        ),
        _ => None,
    }
}

fn solve(options: &Options, prover: Prover, reading: &Sender<Reading>) -> Outcome {
    let prover = match configure(options, prover) {
        Ok(prover) => prover,
        Err(reason) => return Outcome::unanswered(Status::InputError, reason),
    };
    let began = Instant::now();
    let (mut problem, tree) = match options.source.read(prover.interprets_numerals()) {
        Ok((problem, tree)) => (ManuallyDrop::new(problem), tree),
        Err(error) => return error.into(),
    };
    if options.answers {
        problem.ask();
    }
    let _ = reading.send(Reading {
        syntax: options.check.then_some(tree),
        warnings: problem.warnings().iter().map(ToString::to_string).collect(),
        wants_answer: problem.wants_answer(),
        laws: prover.sources(),
    });
    let reading = began.elapsed();
    match prover.prove_and_keep(&problem) {
        Ok((mut outcome, clauses)) => {
            forget(clauses);
            outcome.statistics.phases.insert("read", reading);
            outcome
        }
        Err(unknown) => Outcome::unanswered(Status::InputError, unknown),
    }
}

fn configure(options: &Options, prover: Prover) -> Result<Prover, String> {
    let mut prover = prover
        .theory(&options.theory)
        .jobs(options.jobs.get())
        .simplify(options.simplify == Switch::On)
        // A slice that stops itself leaves time for the next; the watchdog would end the run.
        .memory_limit(options.limits.memory_bytes() / 4 * 3);
    prover = options.without.iter().fold(prover, |prover, rule| prover.without(rule));
    if let Some(depth) = options.unification_depth {
        prover = prover.unification_depth(depth);
    }
    let schedule = options.schedule.as_deref();
    prover = match (schedule.filter(|&it| it != "off"), options.strategy.clone()) {
        (Some(_), Some(_)) => return Err("`--strategy` cannot be used with a schedule".to_owned()),
        (None, Some(strategy)) => prover.strategy(strategy),
        (None, None) if schedule.is_some() => prover.strategy(Strategy::default()),
        (Some(file), None) if file != "auto" => prover.schedule(
            input::schedule(file)
                .map_err(|it| format!("`--schedule` takes `auto`, `off` or a file: {it}"))?,
        ),
        _ => prover,
    };
    prover.validate().map_err(|unknown| unknown.to_string())?;
    Ok(prover)
}

fn render(proof: &Proof, format: Format, name: &str) -> String {
    let body = match format {
        Format::Tstp => proof.tstp().to_string(),
        Format::Text => proof.text().to_string(),
        Format::Dot => proof.dot().to_string(),
        Format::None => String::new(),
    };
    let marker = |edge| format!("% SZS output {edge} Refutation for {name}\n");
    format!("{}{}\n{}", marker("start"), body.trim_end(), marker("end"))
}

fn follow(detail: Detail) {
    let level = match detail {
        Detail::Slices => Level::INFO,
        Detail::Given => Level::DEBUG,
        Detail::Inferences => Level::TRACE,
    };
    let subscriber = tracing_subscriber::fmt()
        .with_max_level(level)
        .with_writer(std::io::stderr)
        .log_internal_errors(false)
        .with_level(false)
        .with_target(false)
        .without_time();
    // An outside `main` may have set a subscriber of its own, which then gets the events.
    let _ = subscriber.try_init();
}
