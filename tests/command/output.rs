//! What each subcommand prints.

use serde_json::Value;

use crate::run::{BINARY, EXAMPLE, Run, delsup, delsup_on, feed, piped};

const BARE: [&str; 5] = ["--theory", "fo-delayed", "--simplify", "off", EXAMPLE];

fn bare(options: &[&str]) -> Run {
    delsup(&[&BARE, options].concat())
}

#[test]
fn proofs_come_in_each_format() {
    let run = bare(&[]);
    assert_eq!(run.out.matches("% SZS output start").count(), 1);
    assert_eq!(run.out.matches("% SZS output end").count(), 1);
    assert!(delsup::tptp::Tree::parse(&run.out).unwrap().statements().count() > 2);
    assert!(!bare(&["--proof", "text"]).prints("refl_del").out.contains("inference("));
    bare(&["--proof", "dot"]).ends("Unsatisfiable", 0).prints("digraph");
    assert_eq!(bare(&["--proof", "none"]).out, "% SZS status Unsatisfiable for example-1\n");
}

#[test]
fn statistics_are_comments_with_rules_and_phases() {
    let run = bare(&["--proof", "none", "--stats"]);
    run.prints("% rule sup ").prints("% rule bind ").prints("% phase read ");
    assert!(run.out.lines().all(|line| line.starts_with('%')));
}

#[test]
fn the_trace_leaves_standard_output_alone() {
    let (quiet, given, all) = (bare(&[]), bare(&["--trace"]), bare(&["--trace=inferences"]));
    assert_eq!((&quiet.out, &quiet.out), (&given.out, &all.out));
    assert_eq!(quiet.err, "");
    assert!(given.complains("g(b)").err.len() < all.complains("refl_del").err.len());
}

#[test]
fn the_trace_shows_deletions_and_refused_inferences() {
    let problem = "cnf(a, axiom, p(X,X)). cnf(b, axiom, ~p(Y,f(Y))). cnf(c, axiom, p(a,a) | q).";
    let run = crate::run::delsup_on(problem, &["-", "--schedule", "off", "--trace=inferences"]);
    run.complains("deleted by subsumption: p(a,a) | q").complains("refused sup at ");
    run.complains("`unify` fails");
}

#[test]
fn json_is_one_object_however_the_run_ends() {
    let json = |run: Run| serde_json::from_str::<Value>(&run.out).unwrap();
    let proved = json(bare(&["--json"]));
    assert_eq!(proved["status"], "Unsatisfiable");
    assert_eq!(proved["problem"], "example-1");
    assert_eq!(proved["theory"], "fo-delayed");
    assert!(proved["rules"]["sup"].as_u64().unwrap() > 0);
    assert!(proved["proof"].as_str().unwrap().contains("inference(bind,"));

    let refused = json(delsup_on("fof(a, axiom, p & - q).", &["--json", "-"]));
    assert_eq!(refused["status"], "SyntaxError");
    assert!(refused["reason"].as_str().unwrap().contains("stdin:1:19"));
    assert_eq!(json(bare(&["--json", "--jobs", "none"]))["status"], "InputError");
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let has_colour = |variables: &[(&str, &str)]| {
        let mut command = piped(BINARY);
        command.arg("-").env_remove("NO_COLOR").envs(variables.iter().copied());
        Run::of(feed(&mut command, "fof(")).complains("error:").err.contains('\x1b')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn clausify_prints_a_problem_with_the_same_answer() {
    let clauses = delsup(&["clausify", "examples/group.p"]);
    assert_eq!(clauses.prints("cnf(").code, Some(0));
    delsup_on(&clauses.out, &["-"]).ends("Unsatisfiable", 0);
    delsup_on("fof(", &["clausify", "-"]).ends("SyntaxError", 2).complains("stdin:1:");
}

#[test]
fn theories_lists_each_plugin_with_its_rules() {
    let run = delsup(&["theories"]);
    for plugin in delsup::Registry::builtin().plugins() {
        run.prints(&format!("{} ({})", plugin.name(), plugin.completeness()));
    }
    for rule in ["sup", "vsup", "eq_fact", "veq_fact", "decompose", "bind", "refl_del"] {
        run.prints(&format!(" {rule} "));
    }
}

#[test]
fn clausify_gives_each_use_of_an_untyped_name_a_name_of_its_own() {
    let run = delsup_on("cnf(a, axiom, p(p) | p(p_1, \"p\") | ~p(X, p)).", &["clausify", "-"]);
    assert_eq!(run.out, "cnf(input_0, axiom, p(p_2) | p_3(p_1,\"p\") | ~p_3(X0,p_2)).\n");
}
