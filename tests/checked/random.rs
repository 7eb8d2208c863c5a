//! Random text, through all that `prove --check` does.
//!
//! `DELSUP_CASES` sets the number of problems in each dialect, and `DELSUP_SEED` the first seed.

use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{Command, Stdio};
use std::time::Duration;

use delsup::check::Proof;
use delsup::tptp::Tree;
use delsup::{
    Class, Deadline, Derived, Problem, Prover, Registry, Settings, Status, Term, Terms, Type,
};
use fastrand::Rng;

use crate::conventions;
use crate::text::{Dialect, problem};

const INFERENCES: u64 = 150;

pub(crate) fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect(name))
}

#[derive(Debug, Default)]
pub(crate) struct Tally {
    runs: u64,
    pub(crate) proofs: u64,
    answers: u64,
    /// The proofs that the `tptp` crate has read.
    parsed: u64,
}

/// Runs the default prover, and each theory with one strategy of the problem's schedule.
/// It gives their verdict, if there is one.
pub(crate) fn run(
    text: &str,
    rng: &mut Rng,
    tally: &mut Tally,
) -> Result<Option<Status>, Box<dyn std::error::Error>> {
    let tree = Tree::from_bytes("random.p", text.as_bytes(), None)?;
    let mut problem = Problem::from_syntax(&tree)?;
    if rng.bool() {
        problem.ask();
    }
    let schedule = Class::of(&problem.clausify(&Deadline::default())?).schedule();
    let default = Prover::new().inference_limit(INFERENCES).time_limit(Duration::from_secs(10));
    let (registry, mut provers) = (Registry::builtin(), vec![default.clone()]);
    for plugin in registry.plugins() {
        let mut strategy = rng.choice(schedule.slices()).unwrap().strategy.clone();
        let has = |name: &String| {
            plugin.rules().iter().chain(&plugin.simplifications()).any(|it| it.name == name)
        };
        strategy.without.retain(has);
        provers.push(
            default.clone().theory(plugin.name()).strategy(strategy).simplify(rng.u8(..8) > 0),
        );
    }
    let mut verdict = None;
    for prover in provers {
        let outcome = prover.prove(&problem)?;
        let (status, theory) = (outcome.status, outcome.theory.unwrap_or_default());
        tally.runs += u64::from(status != Status::Inappropriate);
        if status == Status::Error
            || status.is_definite() && *verdict.get_or_insert(status) != status
        {
            return Err(
                format!("{theory} says {status} after {verdict:?}: {:?}", outcome.reason).into()
            );
        }
        let Some(proof) = outcome.proof else { continue };
        let answer = proof.answer().map(|it| format!("% SZS answers Tuple {it} for random\n"));
        let saved =
            format!("% SZS status {status}\n{}{}", answer.unwrap_or_default(), proof.tstp());
        let shown = |fault: String| format!("{theory}: {fault}\n{saved}");
        let checked = Proof::parse(&saved).and_then(|it| it.check(&tree));
        let checked = checked.map_err(|failure| shown(failure.to_string()))?;
        tally.parsed += u64::from(conventions::check(&tree, &saved).map_err(shown)?);
        assert!(!checked.conjecture || outcome.contradictory_axioms != checked.negates_conjecture);
        tally.proofs += 1;
        tally.answers += checked.answers as u64;
    }
    Ok(verdict)
}

fn agree(dialect: Dialect) {
    let (first, cases) = (setting("DELSUP_SEED", 0), setting("DELSUP_CASES", 250));
    let (mut tally, mut faults) = (Tally::default(), Vec::new());
    for seed in first..first + cases {
        let mut rng = Rng::with_seed(seed);
        let text = problem(dialect, &mut rng);
        let result = catch_unwind(AssertUnwindSafe(|| run(&text, &mut rng, &mut tally)));
        if let Err(fault) = result.unwrap_or_else(|_| Err("it panics".into())) {
            faults.push(format!("seed {seed}: {fault}\n{text}"));
        }
    }
    println!("{dialect:?}: {cases} problems, {tally:?}");
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(3)].join("\n")
    );
    assert!(4 * tally.proofs > tally.runs, "{tally:?}");
    assert!(tally.parsed > 0 || dialect == Dialect::Thf, "{tally:?}");
    assert!(tally.answers > 0 || matches!(dialect, Dialect::Cnf | Dialect::Tcf), "{tally:?}");
}

macro_rules! dialects {
    ($($test:ident $dialect:ident)*) => {
        $(#[test]
        fn $test() {
            agree(Dialect::$dialect);
        })*

        const DIALECTS: &[Dialect] = &[$(Dialect::$dialect),*];
    };
}

dialects!(cnf Cnf fof Fof tcf Tcf tff Tff txf Txf thf Thf);

fn is_first_order(terms: &Terms, side: Term) -> bool {
    let mut holds = !terms.is_higher_order(side);
    terms.walk(side, |term| {
        holds &= terms.signature().split_arrow(terms.ty(term)).is_none()
            && terms.arguments(term).iter().all(|&it| terms.ty(it) != Type::BOOL);
        holds
    });
    holds
}

/// A proof is written in its problem's logic. Few conclusions reach a proof, so this looks at all.
#[test]
fn a_first_order_problem_has_first_order_conclusions() {
    let registry = Registry::builtin();
    let plugin = registry.get("ho-delayed").unwrap();
    let (mut settings, mut conclusions) = (Settings::default(), 0);
    settings.inference_limit = Some(INFERENCES);
    let mut rng = Rng::with_seed(setting("DELSUP_SEED", 0));
    let dialects = [Dialect::Cnf, Dialect::Fof, Dialect::Tcf, Dialect::Tff];
    for dialect in dialects.repeat(setting("DELSUP_CASES", 250) as usize) {
        let text = problem(dialect, &mut rng);
        let clauses = Problem::parse(&text).unwrap().clausify(&Deadline::default()).unwrap();
        let mut search = plugin.start(&clauses, &Default::default(), &settings).unwrap();
        search.watch();
        while search.step().is_none() {
            for Derived { rule, literals, .. } in search.derived() {
                let mut sides = literals.iter().flat_map(|it| it.sides());
                assert!(sides.all(|it| is_first_order(search.terms(), it)), "{rule}\n{text}");
                conclusions += 1;
            }
        }
    }
    assert!(conclusions > 1000, "{conclusions}");
}

#[test]
fn the_command_itself_agrees() {
    let mut proved = 0;
    for (seed, &dialect) in DIALECTS.repeat(10).iter().enumerate() {
        let text = problem(dialect, &mut Rng::with_seed(1_000_000 + seed as u64));
        let mut command = Command::new(env!("CARGO_BIN_EXE_delsup"));
        command.args(["prove", "--check", "--answers", "-t", "0.2"]);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{output:?}\n{text}");
        proved += usize::from(String::from_utf8(output.stdout).unwrap().contains("proof format"));
    }
    assert!(proved >= 10, "{proved}");
}
