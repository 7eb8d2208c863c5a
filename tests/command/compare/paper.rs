//! What a paper needs: repeats, checks, kept output, the record of the machine, and selections.

use std::collections::HashSet;
use std::process::Command;

use serde_json::Value;

use super::{Bench, OBEDIENT, PROVES, score};
use crate::run::delsup;

const GROUP: &str = "% Status : Theorem\ninclude('group.ax').
    fof(goal, conjecture, ![X, Y, Z]: (times(X, Y) = times(X, Z) => Y = Z)).";
const AXIOMS: &str = "fof(assoc, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
    fof(unit, axiom, ![X]: times(one, X) = X). fof(inverse, axiom, ![X]: times(inverse(X), X) = one).";

#[test]
fn each_repeat_is_a_shuffle_that_all_provers_share_and_whose_proof_is_checked() {
    let bench =
        Bench::new(&[("group", GROUP), ("model", "cnf(a, axiom, p | q). cnf(b, axiom, ~p).")]);
    bench.write("p/group.ax", AXIOMS);
    let arguments = ["--theory=fo-eager,fo-bind", "--check", "--keep-output", "-t60", "-j2", "p"];
    bench.compare(&[&arguments[..], &["--repeat=2"]].concat(), 0);
    let run = bench.compare(&[&arguments[..], &["--repeat=4"]].concat(), 0);
    run.prints("means over 4 shuffles").prints("2.0 to 2.0").prints("Different at 5%");
    let results = bench.results();
    assert_eq!(results.len(), 16);
    assert!(results.iter().all(|run| (run["checked"] == true) == (run["problem"] == "group")));

    let shuffles =
        |prover| [1, 2, 3, 4].map(|it| bench.read(&format!("out/output/{prover}/group@{it}.p")));
    assert_eq!(shuffles("fo-eager"), shuffles("fo-bind"));
    let formulas =
        shuffles("fo-bind").map(|text| text.split_once("symbols.\n").unwrap().1.to_owned());
    assert!(formulas.iter().all(|text| text.lines().count() == 4 && !text.contains("times")));
    assert!(HashSet::from(formulas).len() > 2);
    let [problem, output] =
        ["p", "out"].map(|it| bench.path(&format!("out/output/fo-bind/group@3.{it}")));
    delsup(&["check", problem.to_str().unwrap(), output.to_str().unwrap()]).ends("VerifiedGood", 0);
}

#[test]
fn a_problem_that_cannot_be_shuffled_is_named() {
    let bench = Bench::new(&[("script", PROVES)]);
    bench
        .compare(&[OBEDIENT, "--repeat=2", "-t9", "p"], 0)
        .prints("Not shuffled: 2 of 2 runs")
        .prints("script");
}

#[test]
fn a_proof_that_fails_does_not_count() {
    use delsup::compare::{Entrant, Limits, ProblemFile, Report, Runner};

    let bench = Bench::new(&[("a", "cnf(a, axiom, p(b)). cnf(c, axiom, ~p(X)).")]);
    let binary = crate::run::BINARY;
    let forges = format!("'{binary}' \"$@\" | sed 's/axiom, p(b)/axiom, p(d)/'");
    bench.script(
        "forger",
        &format!("if [ \"$1\" = prove ]; then {forges}; else exec '{binary}' \"$@\"; fi"),
    );
    let limits = Limits::new(60.0, 2048).unwrap();
    let problem = &ProblemFile::collect(&[bench.path("p")], None).unwrap()[0];
    let [unchecked, checked] = [false, true].map(|check| {
        let runner = Runner::new(bench.path("forger"), limits).check(check);
        let entrant = Entrant::theory("fo-eager", &runner).unwrap();
        ([entrant.identity().clone()], [runner.run_one((&entrant, problem)).unwrap()])
    });
    assert_eq!(Report::new(limits, &unchecked.0, &unchecked.1).scores()[0].solved, 1);
    let report = Report::new(limits, &checked.0, &checked.1);
    assert_eq!([report.scores()[0].solved, report.failed_checks()], [0, 1]);
    assert!(
        checked.1[0].reason.as_ref().unwrap().contains("but the proof is rejected"),
        "{checked:?}"
    );
}

#[test]
fn proofs_from_before_the_check_are_named_and_can_be_made_again() {
    let bench = Bench::new(&[("a", "cnf(a, axiom, p). cnf(b, axiom, ~p).")]);
    let arguments = ["--theory=fo-eager", "-t60", "p", "--check", "--rerun=unchecked"];
    bench.compare(&arguments[..3], 0);
    bench.compare(&arguments[..4], 0).prints("Counted without a check: 1 proof");
    assert!(!bench.compare(&arguments, 0).out.contains("without a check"));
    assert_eq!(bench.results()[0]["checked"], true);
}

#[test]
fn output_is_kept_inside_the_folder_whatever_the_names() {
    let bench = Bench::new(&[
        ("a b", &format!("echo warning >&2; {PROVES}")),
        ("a_b", "head -c 70000000 /dev/zero"),
    ]);
    bench.compare(&[&OBEDIENT.replace("=sh=", "=../..="), "--keep-output", "-t60", "p"], 0);
    let files: Vec<_> = bench
        .results()
        .iter()
        .map(|run| format!("out/{}", run["output"].as_str().unwrap()))
        .collect();
    assert!(
        files.iter().all(|file| file.split('/').count() == 4 && !file.contains("/..")),
        "{files:?}"
    );
    assert_eq!(bench.read(&files[0]), "% SZS status Theorem for it\n");
    assert_eq!(bench.read(&files[0].replace(".out", ".err")), "warning\n");
    assert!(bench.read(&files[1]).ends_with("passes 64 MiB.\n"));
}

#[test]
fn the_machine_the_load_and_the_commit_are_recorded() {
    let bench = Bench::new(&[("a", PROVES)]);
    let git = |words: &str| {
        let output =
            Command::new("git").current_dir(bench.path("")).args(words.split(' ')).output();
        output.ok().filter(|it| it.status.success()).map(|it| String::from_utf8(it.stdout).unwrap())
    };
    let commit =
        "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -m one";
    let head = git("init").and(git("add p")).and(git(commit)).and(git("rev-parse HEAD"));
    bench.write("p/a.p", format!("{PROVES}\n"));
    // Through a script, the program is in that checkout.
    bench.script("delsup", &format!("exec '{}' \"$@\"", crate::run::BINARY));
    let limits = delsup::compare::Limits::new(9.0, 99).unwrap();
    let setup = delsup::compare::Runner::new(bench.path("delsup"), limits).setup();
    assert_eq!(setup.commit, head.map(|head| format!("{}-dirty", head.trim())));

    bench.compare(&[OBEDIENT, "-t9", "-j3", "p"], 0);
    let report: Value = serde_json::from_str(&bench.read("out/report.json")).unwrap();
    let (stored, run) = (&report["setups"][0], &bench.results()[0]);
    assert!(stored["jobs"] == 3 && stored["memory_mib"].as_u64() > Some(0), "{stored}");
    assert!(
        run["host"] == setup.host && stored["host"] == setup.host && run["load"].is_number(),
        "{run}"
    );
}

#[test]
fn problems_are_selected_and_broken_down_by_their_headers() {
    let header = |rating, spc| {
        format!("% Rating : {rating} v9.1.0, 0.99 v2.0.0\n% SPC : {spc}\ncnf(a, axiom, $false).")
    };
    let bench = Bench::new(&[
        ("GRP001-1", &header("0.00", "CNF_UNS_RFO_PEQ_UEQ")),
        ("GRP002+1", &header("0.50", "FOF_THM_RFO_SEQ")),
        ("SET001+1", &header("0.75", "FOF_THM_RFO_NEQ")),
        ("mine", &header("?", "")),
    ]);
    let arguments = ["--theory=fo-eager", "-t60", "p", "--domain=grp", "--rating=0.1.."];
    bench.compare(&arguments, 0).prints("Only a part: domain grp; rating from 0.1 to 1.");
    assert_eq!(bench.column("prover"), ["GRP002+1 fo-eager"]);
    let run = bench.compare(&[&arguments[..3], &["--by=domain,rating,spc"]].concat(), 0);
    assert_eq!(
        ["GRP", "unknown", "FOF_THM_RFO_NEQ"].map(|it| score(&run, it)),
        [[2, 2], [1, 1], [1, 1]]
    );
    assert_eq!(["0.00", "0.26 to 0.50", "0.51 to 0.75"].map(|it| score(&run, it)), [[1, 1]; 3]);

    let whole = bench.read("out/table.tex");
    for (selection, solved) in
        [("--spc=FOF_THM", 2), ("--spc=UEQ,NEQ", 2), ("--rating=..0.5", 2), ("p/mine.p", 1)]
    {
        assert_eq!(score(&bench.compare(&[selection, "--report=part"], 0), "fo-eager")[0], solved);
        assert!(bench.read("part/table.tex").contains("Only a part"));
    }
    assert_eq!(bench.read("out/table.tex"), whole);
    bench
        .compare(&["--domain=RNG"], 2)
        .complains("no problem is left by the selection: domain RNG");
    bench.compare(&["--rating=0.9..0.1"], 2).complains("expected ratings from 0 to 1");
    bench.compare(&["--only=fo-egaer"], 2).complains("no prover `fo-egaer`; it has fo-eager");
}

#[test]
fn a_prover_is_dropped_and_errors_are_run_again_and_nothing_is_lost() {
    let bench = Bench::new(&[("a", PROVES), ("b", &format!("[ -e mended ] && {PROVES}"))]);
    let other = OBEDIENT.replace("=sh=", "=other=");
    bench.compare(&[OBEDIENT, &other, "-t9", "p"], 0).prints("--rerun errors");
    // A shard that was killed leaves such a part, and it must not bring the errors back.
    bench.write("out/parts/shard-1-of-2.jsonl", bench.read("out/results.jsonl"));
    bench.write("mended", "");
    bench.compare(&[OBEDIENT, "--rerun=errors", "-t9", "p"], 0);
    assert_eq!(bench.column("status"), ["a Theorem", "a Theorem", "b Error", "b Theorem"]);
    assert_eq!(score(&bench.compare(&["--only=other"], 0), "other"), [1, 1]);

    bench.compare(&[], 0);
    bench.compare(&["--drop=other"], 0).complains("results dropped: 2");
    assert_eq!(score(&bench.compare(&[], 0), "sh"), [2, 2]);
    assert_eq!(bench.column("prover"), ["a sh", "b sh"]);
    assert!(!bench.path("out/scatter-2.svg").exists());
    bench.compare(&["--drop=other"], 2).complains("no prover `other`");
    assert_eq!(score(&bench.compare(&["--merge", "out/earlier/2.jsonl"], 0), "other"), [1, 0]);

    let replaced = "--prover=other=echo SZS status GaveUp {file}";
    bench.compare(&[replaced, "-t9", "p"], 2).complains("`--drop`");
    assert_eq!(score(&bench.compare(&[replaced, "--drop=other", "-t9", "p"], 0), "other"), [0, 0]);
}

#[test]
fn a_report_has_the_passes_that_are_asked_for() {
    let bench = Bench::new(&[("a", "cnf(a, axiom, $false).")]);
    let arguments = ["--theory=fo-eager", "-t60", "p", "--repeat=3"];
    assert!(!bench.compare(&arguments, 0).out.contains("Only a part"));
    bench.compare(&arguments[..3], 0).prints("means over the problems as written and 3 shuffles");
    bench
        .compare(&arguments, 0)
        .prints("means over 3 shuffles")
        .prints("Only a part: shuffles up to 3");
    assert_eq!(score(&bench.compare(&["--repeat=0"], 0), "fo-eager"), [1, 1]);
    bench.compare(&["--repeat=4"], 0).prints("Incomplete: 1 of 4 runs");
}
