//! Small problems whose first line lists the right answers.

use std::path::Path;

use delsup::Registry;

use crate::run::delsup;

/// Each problem of a folder, with the statuses that it may get.
fn cases(folder: &str) -> Vec<(String, Vec<String>)> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
    let files = entries.map(|entry| entry.unwrap().path());
    let case = |file: &Path| {
        let text = delsup::tptp::decode(&std::fs::read(file).unwrap());
        let statuses = text.lines().next().unwrap().strip_prefix("% expect:").unwrap();
        (file.display().to_string(), statuses.split_whitespace().map(str::to_owned).collect())
    };
    let problems = files.filter(|file| file.extension().is_some_and(|it| it == "p"));
    let cases: Vec<_> = problems.map(|file| case(&file)).collect();
    assert!(!cases.is_empty());
    cases
}

fn check(file: &str, statuses: &[String], options: &[&str]) {
    let run = delsup(&[&["prove", "-t", "30", file], options].concat());
    assert!(statuses.iter().any(|it| it == run.status()), "{file} {options:?}: {run:#?}");
    let refuted = matches!(run.status(), "Theorem" | "Unsatisfiable");
    assert_eq!(run.out.contains("$false"), refuted, "{file} {options:?}: {run:#?}");
}

fn first_order_theories() -> Vec<String> {
    let registry = Registry::builtin();
    let names = registry.plugins().map(|plugin| plugin.name().to_owned());
    names.filter(|name| name.starts_with("fo-")).collect()
}

#[test]
fn first_order_cases_hold_under_each_theory_with_and_without_simplification() {
    assert_eq!(first_order_theories().len(), 4);
    for theory in first_order_theories() {
        for (file, statuses) in cases("tests/cases/fo") {
            check(&file, &statuses, &["--theory", &theory, "--simplify", "on"]);
            check(&file, &statuses, &["--theory", &theory, "--simplify", "off"]);
        }
    }
}

#[test]
fn each_theory_has_its_own_cases_with_checked_proofs() {
    for theory in ["assoc", "acu", "chaining", "ac-delayed+comm"] {
        for (file, statuses) in cases(&format!("tests/cases/theories/{theory}")) {
            let time = if statuses.iter().any(|it| it == "Timeout") { "0.3" } else { "30" };
            for simplify in ["on", "off"] {
                check(
                    &file,
                    &statuses,
                    &["--theory", theory, "--simplify", simplify, "--check", "-t", time],
                );
            }
        }
    }
}

#[test]
fn each_file_of_laws_has_its_own_cases_with_checked_proofs_at_each_depth() {
    for laws in Path::new(env!("CARGO_MANIFEST_DIR")).join("laws").read_dir().unwrap() {
        let laws = laws.unwrap().path();
        let folder = format!("tests/cases/laws/{}", laws.file_stem().unwrap().display());
        for (file, statuses) in cases(&folder) {
            let time = if statuses.iter().any(|it| it == "Timeout") { "0.3" } else { "30" };
            let options = ["--theory", laws.to_str().unwrap(), "--check", "-t", time];
            for depth in ["0", "1", "8"] {
                check(&file, &statuses, &[&options[..], &["--unification-depth", depth]].concat());
            }
        }
    }
}

#[test]
fn ac_cases_hold_under_both_ac_theories_with_checked_proofs() {
    for theory in ["ac-eager", "ac-delayed"] {
        for (file, statuses) in cases("tests/cases/ac") {
            for simplify in ["on", "off"] {
                let mut statuses = statuses.clone();
                // Bare resolution leaves `$true != $true`, so the first unifier does not end the list.
                if (theory, simplify) == ("ac-eager", "off") && file.ends_with("many-unifiers.p") {
                    statuses.push("Timeout".to_owned());
                }
                // A run that may time out needs only the time in which a wrong answer would show.
                let time = if statuses.iter().any(|it| it == "Timeout") { "0.3" } else { "30" };
                let options = ["--theory", theory, "--simplify", simplify, "--check", "-t", time];
                check(&file, &statuses, &options);
            }
        }
    }
}

#[test]
fn algebraic_cases_hold_with_checked_proofs_by_default_and_eagerly() {
    for (file, statuses) in cases("tests/cases/algebra") {
        let time = if statuses.iter().any(|it| it == "Timeout") { "0.3" } else { "60" };
        check(&file, &statuses, &["--check", "-t", time]);
        if !file.ends_with("huntington.p") {
            let eager = ["--theory", "ring", "--unification-depth", "1000", "--check", "-t", time];
            check(&file, &statuses, &eager);
        }
    }
}

#[test]
fn higher_order_cases_hold_with_checked_proofs() {
    for (file, statuses) in cases("tests/cases/ho") {
        let time = if statuses.iter().any(|it| it == "Timeout") { "0.3" } else { "30" };
        for theory in ["auto", "ho-delayed", "ho-eager"] {
            check(&file, &statuses, &["--theory", theory, "--check", "-t", time]);
        }
    }
}

#[test]
fn polymorphic_cases_hold_with_checked_proofs() {
    for (file, statuses) in cases("tests/cases/poly") {
        check(&file, &statuses, &["--check"]);
    }
}

#[test]
fn what_is_first_order_in_substance_is_so_unless_the_options_are_higher_order() {
    for (file, statuses) in cases("tests/cases/lowered") {
        check(&file, &statuses, &["--check"]);
        if !file.ends_with("arithmetic.p") {
            check(&file, &statuses, &["--check", "--theory", "fo-bind"]);
        }
    }
    for options in
        [["--theory", "ho-eager"], ["--strategy", "without=flex_sup"], ["--without", "iff"]]
    {
        let file = "tests/cases/lowered/extensionality.p";
        let run = delsup(&[&["prove", "--check", file][..], &options].concat());
        run.ends("Theorem", 0).prints("proof format 2");
    }
}

#[test]
fn arithmetic_cases_hold_with_checked_proofs() {
    for (file, statuses) in cases("tests/cases/arith") {
        let time = if statuses.iter().any(|it| it == "Timeout") { "0.3" } else { "30" };
        check(&file, &statuses, &["--check", "-t", time]);
    }
}

#[test]
fn input_cases_hold() {
    for (file, statuses) in cases("tests/cases/input") {
        check(&file, &statuses, &[]);
    }
}

#[test]
fn prover_and_checker_agree_on_each_case() {
    for (file, statuses) in [cases("tests/cases/checked"), cases("tests/cases/lenient")].concat() {
        check(&file, &statuses, &["--check"]);
    }
}

#[test]
fn the_examples_hold_under_each_theory() {
    for (file, statuses) in cases("examples") {
        let is_higher_order = std::fs::read_to_string(&file).unwrap().contains("\nthf(");
        let first_order = first_order_theories().into_iter().filter(|_| !is_higher_order);
        for theory in first_order.chain(is_higher_order.then(|| "ho-delayed".to_owned())) {
            check(&file, &statuses, &["--theory", &theory, "--check"]);
        }
    }
}

#[test]
fn the_bare_calculus_proves_the_papers_examples_with_the_papers_rules() {
    for (file, rules) in [
        ("examples/introduction.p", &["sup", "decompose", "bind", "refl_del"][..]),
        ("examples/example-1.p", &["sup", "refl_del", "bind"]),
        ("examples/example-2.p", &["vsup"]),
    ] {
        let run = delsup(&["prove", "--theory", "fo-delayed", "--simplify", "off", file]);
        for rule in rules {
            run.ends("Unsatisfiable", 0).prints(&format!("inference({rule},"));
        }
    }
}
