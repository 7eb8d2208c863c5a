//! Files of laws, wherever a theory's name stands.

use std::fs;

use tempfile::TempDir;

use crate::run::{BINARY, Run, feed, piped};

const FLIP: &str = "% An involution.\ncnf(twice, axiom, f(f(X)) = X).\n";
const OTHER: &str = "cnf(twice, axiom, f(f(X)) = f(X)).\n";
const PROBLEM: &str = include_str!("../cases/laws/involution/collapse.p");

/// A working directory with `my.laws`, and a problem in `p`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::create_dir(folder.0.path().join("p")).unwrap();
        folder.write("my.laws", FLIP).write("p/one.p", PROBLEM);
        folder
    }

    fn write(&self, name: &str, text: &str) -> &Self {
        fs::write(self.0.path().join(name), text).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn lose_the_laws(&self) {
        fs::remove_file(self.0.path().join("my.laws")).unwrap();
    }

    #[track_caller]
    fn run(&self, arguments: &str, code: i32) -> Run {
        let mut command = piped(BINARY);
        let run = Run::of(feed(command.current_dir(self.0.path()).args(arguments.split(' ')), ""));
        assert_eq!(run.code, Some(code), "{run:#?}");
        run
    }
}

#[test]
fn a_path_stands_for_a_theory_alone_in_a_combination_and_in_a_schedule() {
    let folder = Folder::new();
    folder.write("c++.laws", FLIP).write("schedule", "1 my.laws depth=0\n");
    for theory in ["my.laws", "./my.laws+comm", "comm+c++.laws", "c++.laws+my.laws"] {
        let run = folder.run(&format!("prove --check --stats --theory {theory} p/one.p"), 0);
        run.ends("Unsatisfiable", 0).prints(theory);
    }
    folder.write("q.p", &format!("{FLIP} cnf(a, axiom, p(f(X))). cnf(b, axiom, ~p(a))."));
    let run = folder.run("prove --schedule schedule --simplify off --proof text q.p", 0);
    run.prints("[narrow ").prints("⟦");
}

#[test]
fn each_command_refuses_a_bad_file_with_its_reason() {
    let folder = Folder::new();
    folder.write("bad.laws", "cnf(twice, axiom, f(f(X)) = g(X)).");
    for command in [
        "theories FILE",
        "prove --theory FILE p/one.p",
        "prove --theory comm+FILE p/one.p",
        "unify --theory FILE a b",
        "falsify --theory FILE",
        #[cfg(unix)]
        "compare --theory FILE -t 1 --out out p",
        #[cfg(unix)]
        "tune --theory FILE --out out p",
    ] {
        let run = folder.run(&command.replace("FILE", "bad.laws"), 2);
        run.complains("bad.laws:1:19: the laws are not confluent");
        run.complains("cnf(added, axiom, g(f(X0)) = f(g(X0))).");
        folder.run(&command.replace("FILE", "none.laws"), 2).complains("cannot read none.laws");
    }
}

#[test]
fn theories_shows_the_rules_and_the_variants() {
    let run = Folder::new().run("theories my.laws", 0);
    run.prints("f(f(X0)) -> X0").prints("finitely many variants: yes").prints("    narrow ");
}

#[test]
fn unify_takes_the_files_own_names_unless_axioms_give_others() {
    let folder = Folder::new();
    folder.run("unify --theory my.laws f(X) a", 0).prints("{X -> f(a)}\n% 1 unifier");
    folder
        .run("unify --theory my.laws --unification-depth 0 f(X) a", 0)
        .prints("leaving f(X) != a");
    folder.write("g.p", "cnf(law, axiom, g(g(X)) = X).");
    folder.run("unify --theory my.laws --axioms g.p g(X) a", 0).prints("{X -> g(a)}");
    folder.run("unify --theory my.laws --axioms g.p f(X) a", 0).prints("% 0 unifiers");
    folder.write("s.p", "tff(s, type, s: $tType). tff(f, type, f: s > s). tff(c, type, c: s).");
    folder.run("unify --theory my.laws --axioms s.p f(X) c", 0).prints("{X -> f(c)}");
}

#[test]
fn a_counterexample_replays_without_the_file_and_notices_another() {
    let folder = Folder::new();
    folder.run("falsify --theory my.laws --without narrow --cases 300 --out .", 1);
    let mut names = folder.0.path().read_dir().unwrap().map(|it| it.unwrap().file_name());
    let name = names.find(|it| it.to_string_lossy().starts_with("my_laws")).unwrap();
    let replay = format!("falsify --replay {}", name.display());
    folder.write("my.laws", "fof(renamed, axiom, ![Y]: f(f(Y)) = Y).");
    assert_eq!(folder.run(&replay, 1).prints("my.laws fails").err, "");
    folder.write("my.laws", OTHER);
    folder.run(&replay, 1).complains("my.laws has changed").prints("my.laws fails");
    folder.run(&format!("{replay} --theory my.laws"), 2).complains("my.laws has changed");
    folder.lose_the_laws();
    assert_eq!(folder.run(&replay, 1).prints("my.laws fails").err, "");
}

#[test]
fn the_stored_counterexample_of_version_2_still_fails() {
    let folder = Folder::new();
    folder.write("stored.p", include_str!("../cases/laws/counterexample-2.p")).lose_the_laws();
    folder.run("falsify --replay stored.p", 1).prints("my.laws fails");
}

#[cfg(unix)]
#[test]
fn results_go_on_without_the_file_and_refuse_another() {
    let folder = Folder::new();
    folder.write("schedule", "1 my.laws default\n");
    let compare =
        "compare --theory my.laws,my.laws+comm --variant s=--schedule=schedule -t 9 --out out p";
    folder.run(compare, 0);
    assert_eq!(folder.read("out/results.jsonl").matches("f(f(X0)) = X0").count(), 3);
    folder.write("my.laws", OTHER);
    folder.run(&format!("{compare} --any-build"), 2).complains("had other laws in my.laws");
    folder.write("p/two.p", PROBLEM).lose_the_laws();
    folder.run(compare, 0);
    let results = folder.read("out/results.jsonl");
    assert_eq!(results.matches(r#""status":"Unsatisfiable""#).count(), 6);
    assert_eq!(results.matches(r#""narrow":"#).count(), 6, "{results}");
}

#[cfg(unix)]
#[test]
fn trials_refuse_another_file() {
    let folder = Folder::new();
    let tune = "tune --theory my.laws --effort 0 --hold-out 0 --out out p";
    folder.run(tune, 0).prints("solve 1 of 1");
    folder.run(tune, 0);
    folder.write("my.laws", OTHER).run(tune, 2).complains("trials.jsonl:1: my.laws had other laws");
}
