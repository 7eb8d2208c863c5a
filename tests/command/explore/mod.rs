//! `prove --explore`, in headless Chromium.

use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::browser::probe;
use crate::run::{ENDLESS, Run, delsup_on};

const ODD: &str = "'</script><img src=x onerror=alert(1)><!-- /* script */ &amp;'";

struct Page {
    file: PathBuf,
    run: Run,
    _folder: TempDir,
}

impl Page {
    fn of(problem: &str, options: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("search.html");
        let arguments = [&["prove", "-", "--explore", file.to_str().unwrap()], options].concat();
        Self { run: delsup_on(problem, &arguments), file, _folder: folder }
    }

    fn data(&self) -> Value {
        let text = std::fs::read_to_string(&self.file).unwrap();
        let (_, rest) = text.split_once(r#"id="data">"#).unwrap();
        serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
    }

    fn open(&self, queries: Value, flags: &[&str]) -> Option<Value> {
        let queries = queries.to_string().replace('<', r"\u003c");
        let script = format!("globalThis.queries = {queries};\n{}", include_str!("probe.js"));
        let seen = probe(&self.file, &script, flags)?;
        assert_eq!((&seen["errors"], &seen["images"]), (&json!([]), &json!(0)));
        Some(seen)
    }
}

#[track_caller]
fn says(value: &Value, text: &str) {
    assert!(value.as_str().is_some_and(|it| it.contains(text)), "no `{text}` in {value}");
}

#[test]
fn a_proof_and_its_search_are_explored_by_keyboard_and_names_stay_text() {
    let problem = format!(
        "cnf(one, axiom, p(f(X), {ODD}) | q(X)). cnf(two, axiom, ~p(f(a), Y)).
         cnf(three, axiom, ~q(a)). cnf(four, axiom, ~q(a) | r)."
    );
    let strategy = "queues=1age,precedence=arity";
    let page = Page::of(&problem, &["--theory", "fo-delayed", "--strategy", strategy]);
    page.run.ends("Unsatisfiable", 0);
    let queries = json!({"text": "~q(a)|r", "shape": "[f(_) != f(_)]"});
    let Some(seen) = page.open(queries, &[]) else { return };
    let lines = page.data()["proof"].as_array().unwrap().len();
    assert_eq!(
        (&seen["nodes"], &seen["rows"], &seen["cuts"]),
        (&json!(lines), &json!(lines), &Value::Null)
    );
    says(&seen["header"], "Unsatisfiable");
    says(&seen["proof"]["first"]["statement"], ODD);
    says(&seen["proof"]["last"]["statement"], "⊥");
    let (left, worked_off) = (&seen["proof"]["constraint"], &seen["proof"]["workedOff"]);
    for part in ["sup", "p(f(a),X)", "⟦f(X) ≉ f(a)⟧"] {
        says(&left["detail"], part);
    }
    says(&worked_off["detail"], "decompose");
    let given = ["start", "forward", "back"].map(|key| seen["given"][key]["text"].clone());
    assert_eq!(given[1..], [json!("¬q(a)"), json!("¬p(f(a),X)")]);
    says(&given[0], ODD);
    assert_eq!(
        (&seen["byText"]["count"], &seen["byText"]["first"]),
        (&json!(1), &json!("¬q(a) ∨ r"))
    );
    says(&seen["byText"]["history"], "subsumption");
    says(&seen["byShape"]["first"], "⟦f(X) ≉ f(a)⟧");
    assert_eq!((&seen["charts"], &seen["overflows"]), (&json!(3), &json!(false)));

    let dark = page.open(json!({}), &["--blink-settings=preferredColorScheme=0"]).unwrap();
    let red = |seen: &Value, of: &str| -> u8 {
        seen["colours"][of].as_str().unwrap()[4..].split(',').next().unwrap().parse().unwrap()
    };
    assert!(red(&seen, "background") > 200 && red(&seen, "text") < 60);
    assert!(red(&dark, "background") < 60 && red(&dark, "text") > 200);
}

#[test]
fn each_constraint_is_followed_to_the_step_that_works_it_off() {
    let problem = "cnf(one, axiom, p(f(X), b)). cnf(two, axiom, ~p(f(a), Y)).";
    let data = Page::of(problem, &["--theory", "fo-delayed", "--schedule", "off"]).data();
    let lines = data["proof"].as_array().unwrap();
    let constraints = lines.iter().flat_map(|line| line["constraints"].as_array().unwrap());
    let ends = constraints.map(|it| {
        let [end] = &it["workedOff"].as_array().unwrap()[..] else { panic!("{it}") };
        let end = &lines[end.as_u64().unwrap() as usize];
        [&it["text"], &end["rule"], &end["overlap"][0]["text"]].map(|it| it.as_str().unwrap())
    });
    assert_eq!(
        Vec::from_iter(ends),
        [
            ["⟦f(X) ≉ f(a)⟧", "decompose", "⟦f(X) ≉ f(a)⟧"],
            ["⟦b ≉ Y⟧", "bind", "⟦b ≉ Y⟧"],
            ["⟦X ≉ a⟧", "bind", "⟦X ≉ a⟧"],
        ]
    );
}

#[test]
fn a_long_search_is_cut_and_the_page_says_so() {
    let facts: String = (0..21_000).map(|it| format!("cnf(a{it}, axiom, p{it}(c)).")).collect();
    let page = Page::of(&facts, &["--strategy", "queues=1age"]);
    page.run.ends("Satisfiable", 0);
    let Some(seen) = page.open(json!({"text": "p19999("}), &[]) else { return };
    println!("milliseconds: {}", seen["milliseconds"]);
    says(&seen["cuts"], "cut after 20000 of its 21000 given clauses");
    assert_eq!((&seen["proof"], &seen["given"]["end"]["turn"]), (&Value::Null, &json!(20_000)));
    assert_eq!(seen["byText"]["count"], 1);
}

#[test]
fn a_search_that_runs_out_of_time_has_its_page() {
    let page = Page::of(ENDLESS, &["-t", "0.5"]);
    page.run.ends("Timeout", 1);
    let data = page.data();
    assert_eq!((&data["status"], &data["proof"]), (&json!("Timeout"), &Value::Null));
    assert!(!data["search"]["turns"].as_array().unwrap().is_empty());
}

#[test]
fn a_refused_run_writes_no_page() {
    let page = Page::of("cnf(broken", &[]);
    page.run.ends("SyntaxError", 2);
    assert!(!page.file.exists());
}
