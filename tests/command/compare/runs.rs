//! What becomes of a run, however the prover behaves.

use std::process::Command;

use super::{Bench, OBEDIENT, PROVES, eventually, score};
use crate::run::feed;

/// Starts a process, and waits until it has noted its number. Only on Linux is it found in a session
/// of its own.
const ESCAPES: &str = if cfg!(all(target_os = "linux", not(feature = "portable"))) {
    "setsid sh -c 'echo $$ >> ids; : > $0.up; exec sleep 600' $$ &
    until [ -e $$.up ]; do sleep 0.01; done; echo $$ >> ids"
} else {
    "sleep 600 & echo $! >> ids; echo $$ >> ids"
};

/// Nothing may wait for an orphan, so one that has ended can still be listed.
fn survivors(bench: &Bench) -> usize {
    let is_alive = |id: &&str| {
        let state = Command::new("ps").args(["-o", "stat=", "-p", id]).output().unwrap().stdout;
        state.trim_ascii().first().is_some_and(|&state| state != b'Z')
    };
    bench.read("ids").lines().filter(is_alive).count()
}

#[test]
fn theories_and_variants_have_statuses_and_rule_counts() {
    let bench = Bench::new(&[
        ("easy", "cnf(a, axiom, f(X, g(X)) != t). cnf(b, axiom, f(g(b), Y) = t)."),
        ("broken", "cnf("),
    ]);
    let lame = "--variant=lame=--theory fo-delayed --simplify off --without bind";
    let bare = "--variant=bare=--theory fo-delayed --simplify off";
    let run = bench.compare(&["--theory=fo-eager", bare, lame, "-t20", "-j2", "p"], 0);
    assert_eq!(["fo-eager", "bare", "lame"].map(|it| score(&run, it)), [[1, 0], [1, 0], [0, 0]]);
    let results = bench.results();
    let bare = results.iter().find(|it| it["prover"] == "bare" && it["problem"] == "easy").unwrap();
    assert!(bare["rules"]["bind"].as_u64() > Some(0), "{bare}");
    for field in ["seconds", "cpu_seconds", "peak_mib"] {
        assert!(bare[field].as_f64() > Some(0.0), "{bare}");
    }
    assert_eq!(bench.column("status")[..3], ["broken SyntaxError"; 3]);
    assert!(
        bench.read("out/results.jsonl").contains(concat!("delsup ", env!("CARGO_PKG_VERSION")))
    );
}

#[test]
fn a_crash_is_one_result() {
    let bench = Bench::new(&[
        ("a", "echo 'out of luck' >&2; kill -SEGV $$"),
        ("b", "true"),
        ("c", &format!("echo '# SZS status GaveUp'; printf '\\377\\n'; {PROVES}; exit 1")),
        ("d", &format!("{PROVES}; echo '% SZS status CounterSatisfiable'")),
        ("e", &format!("{ESCAPES}; {PROVES}")),
    ]);
    bench.compare(&[OBEDIENT, "-t30", "p"], 0);
    assert_eq!(bench.column("status"), ["a Error", "b Error", "c Theorem", "d Error", "e Theorem"]);
    assert_eq!((bench.read("ids").lines().count(), survivors(&bench)), (2, 0));
}

#[test]
fn a_hang_is_one_result_and_leaves_no_process() {
    let bench = Bench::new(&[
        ("hangs", &format!("trap '' TERM; {ESCAPES}; sleep 600")),
        ("lingers", &format!("{PROVES}; sleep 600")),
    ]);
    bench.compare(&[OBEDIENT, "-t2", "-j2", "p"], 0);
    assert_eq!(bench.column("status"), ["hangs Timeout", "lingers Theorem"]);
    assert_eq!((bench.read("ids").lines().count(), survivors(&bench)), (2, 0));
}

#[test]
fn a_late_answer_solves_nothing() {
    let bench = Bench::new(&[("late", &format!("sleep 0.06; {PROVES}"))]);
    assert_eq!(score(&bench.compare(&[OBEDIENT, "-t0.05", "p"], 0), "sh"), [0, 0]);
    assert_eq!(bench.column("status"), ["late Timeout"]);
}

#[test]
fn the_memory_of_grandchildren_counts() {
    let bench = Bench::new(&[("greedy", "(head -c 100000000 /dev/zero; sleep 600) | tail -n1")]);
    bench.compare(&[OBEDIENT, "-t60", "--memory-limit=40", "p"], 0);
    assert_eq!(bench.column("status"), ["greedy MemoryOut"]);
    assert!(bench.results()[0]["peak_mib"].as_f64() > Some(40.0));
}

#[test]
fn killing_the_comparison_ends_its_provers_and_stores_nothing_for_them() {
    let bench = Bench::new(&[("hangs", &format!("{ESCAPES}; sleep 600"))]);
    let arguments = [OBEDIENT, "-t600", "p"];
    let mut child = feed(&mut bench.command(&arguments), "");
    eventually(|| survivors(&bench) == 2);
    bench.compare(&arguments, 2).complains("another comparison is writing");
    child.kill().unwrap();
    child.wait().unwrap();
    eventually(|| survivors(&bench) == 0);
    assert_eq!(bench.results().len(), 0);
}

#[test]
fn contradictions_are_loud_and_earn_nothing() {
    let bench = Bench::new(&[("known", "% Status   : Theorem\n"), ("open", "% Status : Open\n")]);
    let yes = "--prover=yes=echo SZS status ContradictoryAxioms for {file}";
    let no = "--prover=no=echo SZS status CounterSatisfiable for {file}";
    bench
        .compare(&[no, "-t9", "p"], 1)
        .complains("known: its header says Theorem, no says Counter");
    let run = bench.compare(&[yes, "-t9", "p"], 1);
    run.complains(
        "CONTRADICTION on open: its header says Open, no says CounterSatisfiable, yes says",
    );
    assert_eq!([score(&run, "yes"), score(&run, "no")], [[1, 1], [0, 0]]);
}

#[test]
fn names_are_not_run() {
    let name = "$(touch x) `touch x`;'\" {time} é\u{a0}";
    let bench = Bench::new(&[(name, PROVES)]);
    let arguments = [OBEDIENT, "--prover=q=sh \"{file}\"", "-t9", "p"];
    bench.compare(&arguments, 0);
    bench.compare(&arguments, 0);
    assert_eq!(bench.column("status"), vec![format!("{name} Theorem"); 2]);
    assert!(!bench.path("x").exists());
}

#[test]
fn limits_reach_the_command() {
    let bench = Bench::new(&[("a", "")]);
    let tells = "echo {time} {whole_time} {cpu_time} {whole_cpu_time} {memory} > told";
    let prover = format!("--prover=a={tells}; echo SZS status GaveUp for {{file}}");
    bench.compare(&[&prover, "--cpu-limit=4.25", "p"], 0);
    assert_eq!(bench.read("told"), "8.5 9 4.25 5 2048\n");
}

#[test]
fn slips_are_refused_before_anything_is_stored() {
    let bench = Bench::new(&[("a", "")]);
    for (option, complaint) in [
        ("--theory=fo-egaer", "fo-eager"),
        ("--theory=fo-bind,fo-bind", "two provers are named `fo-bind`"),
        ("--variant=v=--simplfy off", "prover `v`: unexpected argument '--simplfy'"),
        ("--prover=e=./absent {file}", "`./absent` is not found"),
        ("--prover=e=sh -c 'cat {file}'", "a second shell"),
        ("--prover=e=echo 'a", "a quote is not closed"),
        ("--prover==true", "name must be"),
        ("--shard=0/2", "from 1 to N"),
        ("-j1", "--theory"),
    ] {
        bench.compare(&[option, "-t1", "p"], 2).complains(complaint);
    }
    bench.compare(&[OBEDIENT, "-t", "nan", "p"], 2).complains("the time limit must be");
    bench.compare(&[], 2).complains("cannot read out");
    assert!(!bench.path("out").exists());
}
