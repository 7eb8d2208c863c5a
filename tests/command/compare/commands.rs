//! Outside commands and variants: their trial, their identity and their statuses.

use serde_json::{Value, json};

use super::{Bench, OBEDIENT, PROVES, score};

fn identities(bench: &Bench) -> Vec<Value> {
    let report: Value = serde_json::from_str(&bench.read("out/report.json")).unwrap();
    report["provers"].as_array().unwrap().clone()
}

#[test]
fn slips_in_a_command_are_refused_before_anything_is_stored() {
    let bench = Bench::new(&[("a", "")]);
    bench.script("mine", "echo \"unknown option $1\" >&2; exit 1");
    for (option, complaint) in [
        ("--prover=e=echo SZS status Theorem", "has no `{file}`"),
        ("--prover=e=./mine {flie}", "`{flie}` is no placeholder; they are {file}, {time}"),
        ("--prover=e=./mine -t '{timeout}' {file}", "`{timeout}` is no placeholder"),
        ("--prover=e=./mine ${file}", "write `{file}`"),
        ("--prover=e=./mine --atuo {file}", "unknown option --atuo"),
        ("--prover=e=env ./absent {file}", "absent"),
        ("--variant=v=--theory fo-bind -t 1", "`-t 1` would be ignored"),
        ("--variant=v=-t60", "`-t 60` would be ignored"),
        ("--variant=v=--time-limit=1", "`--time-limit 1` would be ignored"),
        ("--variant=v=--memory-limit 9", "`--memory-limit 9` would be ignored"),
    ] {
        bench.compare(&[option, "-t9", "p"], 2).complains(complaint);
        assert!(!bench.path("out").exists(), "{option}");
    }
}

#[test]
fn a_trial_lets_unusual_provers_in() {
    let bench = Bench::new(&[("a", PROVES)]);
    let provers = [
        "--prover=own-language=sh {file}",
        "--prover=braces=awk '{print}' \"$DELSUP_FILE\" | { cat; echo SZS status GaveUp ${HOME}; }",
        "--variant=same-limit=-t 9",
    ];
    assert_eq!(
        score(&bench.compare(&[&provers[..], &["-t9", "p"]].concat(), 0), "own-language"),
        [1, 1]
    );
}

#[test]
fn a_wrapper_hides_neither_version_nor_build() {
    for command in [
        "env -u sh A=b ./mine {file}",
        "nice -n 1 env PATH=.:$PATH mine {file}",
        "ulimit -c 0; cd p && exec ../mine {file}",
        "sh -e mine {file}",
        #[cfg(target_os = "linux")]
        "timeout -s KILL {whole_time} ./mine {file}",
    ] {
        let bench = Bench::new(&[("a", "")]);
        let arguments = [&*format!("--prover=e={command}"), "-t9", "p"];
        bench.script("mine", &format!("echo mine 1.0; {PROVES}"));
        bench.compare(&arguments, 0);
        assert!(bench.read("out/results.jsonl").contains(r#""version":"mine 1.0""#), "{command}");
        bench.script("mine", &format!("echo mine 1.1; {PROVES}"));
        bench.compare(&arguments, 2).complains("another build");
    }
}

#[test]
fn what_version_1_let_in_resumes() {
    let bench = Bench::new(&[("a", "")]);
    bench.script("mine", &format!("echo mine 1.0; {PROVES}"));
    let arguments = ["--prover=e=env ./mine {file}", "--variant=v=-t 9", "-t9", "p"];
    bench.compare(&arguments, 0);
    let mut provers = identities(&bench);
    provers[0]["command"] = json!("prove -t 1");
    provers[1]["build"] = json!(provers[1]["build"].as_str().unwrap().split('+').next());
    let settings =
        json!({"version": 1, "limits": {"seconds": 9, "memory_mib": 2048}, "provers": provers});
    bench.write("out/results.jsonl", format!("{settings}\n"));

    let arguments = [arguments[0], "--variant=v=-t 1", "-t9", "p"];
    bench.compare(&arguments, 0).prints("v had the common limits, and not -t 1");
    bench.script("mine", PROVES);
    bench.compare(&arguments, 2).complains("another build");
}

#[test]
fn a_program_that_changes_during_the_comparison_stops_it() {
    let bench = Bench::new(&[("a", ""), ("b", "edit"), ("c", "")]);
    bench.script("mine", &format!("grep -qs -e edit -- \"$1\" && echo >> mine; {PROVES}"));
    bench
        .compare(&["--prover=e=./mine {file}", "-t9", "p"], 2)
        .complains("its program has changed");
    assert_eq!(bench.column("status"), ["a Theorem"]);
}

#[test]
fn the_statuses_of_the_peers_and_of_the_ontology_are_read() {
    let cases = [
        ("% (4711)SZS status Theorem for it", "Theorem", 1),
        ("% (4711)Memory limit exceeded!", "MemoryOut", 0),
        ("% Time limit reached!", "Timeout", 0),
        ("% SZS status GaveUp\n% (1)Time limit reached!", "GaveUp", 0),
        ("% (1)Memory limit exceeded!\n% (2)SZS status Unsatisfiable", "Unsatisfiable", 1),
        ("RESULT: Unsatisfiable (the axioms are contradictory).", "Unsatisfiable", 1),
        ("RESULT: GaveUp (could not solve it).", "GaveUp", 0),
        ("% SZS status CounterTheorem", "CounterTheorem", 1),
        ("% SZS status WEC", "WeakerConclusion", 1),
        ("% SZS status FiniteTheorem", "FiniteTheorem", 0),
    ];
    for (printed, status, solved) in cases {
        let bench = Bench::new(&[("a", &format!("cat <<END\n{printed}\nEND"))]);
        assert_eq!(score(&bench.compare(&[OBEDIENT, "-t9", "p"], 0), "sh")[0], solved, "{printed}");
        assert_eq!(bench.column("status"), [format!("a {status}")]);
    }
    for (header, code) in [("CounterSatisfiable", 0), ("ContradictoryAxioms", 0), ("Theorem", 1)] {
        let bench = Bench::new(&[("a", &format!("% Status : {header}"))]);
        let run = bench
            .compare(&["--prover=e=echo SZS status CounterTheorem for {file}", "-t9", "p"], code);
        assert_eq!(score(&run, "e")[0], usize::from(code == 0));
    }
}
