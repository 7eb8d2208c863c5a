//! `report.html`, in headless Chromium.

use serde_json::json;

use super::Bench;
use crate::browser::probe;

const ODD: &str = "</script><img src=x onerror=alert(1)><!-- &amp; /* script */";

#[test]
fn the_page_shows_sorts_and_filters_fifty_thousand_results() {
    let names = ["a", "b", "c", ODD];
    let provers =
        names.map(|name| json!({"name": name, "command": name, "version": name, "build": ""}));
    let mut text =
        json!({"version": 1, "limits": {"seconds": 20, "memory_mib": 9}, "provers": provers})
            .to_string();
    for number in 0..12_500 {
        let problem = if number == 7 { ODD.to_owned() } else { format!("p{number:05}") };
        // The nth prover solves every nth problem, and later problems faster.
        for (prover, every) in names.iter().zip(1..) {
            let status = match (number % every, number, every) {
                (_, 7, 4) => "Satisfiable",
                (0, ..) => "Theorem",
                _ => "Timeout",
            };
            let seconds = f64::from(12_500 - number) / 1000.0;
            let run = json!({
                "problem": problem, "prover": prover, "status": status, "expected": "Theorem",
                "seconds": seconds, "cpu_seconds": seconds / 2.0, "peak_mib": 1, "rules": {"sup": every},
                "digest": "",
            });
            text += &format!("\n{run}");
        }
    }
    let bench = Bench::new(&[]);
    bench.write("out/results.jsonl", text);
    bench.compare(&[], 1);
    assert!(!bench.read("out/cactus.svg").contains("<img"));

    let Some(seen) = probe(&bench.path("out/report.html"), include_str!("probe.js"), &[]) else {
        return;
    };
    println!("milliseconds: {}", seen["milliseconds"]);
    let expected = json!({
        "scores": [["a", "12,500", "4,167"], ["b", "6,250", "0"], ["c", "4,167", "0"], [ODD, "3,125", "0"], ["virtual best", "12,500", "-"]],
        "alarm": format!("{ODD}: its header says Theorem, a says Theorem, {ODD} says Satisfiable"),
        "images": 0,
        "series": 4,
        "markers": 4,
        "rules": ["sup", "12,500", "25,000", "37,500", "50,000"],
        "commonRules": ["sup", "1,042", "2,084", "3,126", "4,168"],
        "first": ODD,
        "fastest": ["p12498", "Theorem", "0.002 s", "0.002 s", "0.002 s", "Timeout"],
        "byCpu": "0.001 s",
        "nextPage": "101 to 200 of 12,500",
        "searched": "1 to 10 of 10",
        "solvedByAll": "1 to 100 of 1,042",
        "headToHead": "Only c solves 2,083. Only b solves 4,166.",
    });
    for (name, value) in expected.as_object().unwrap() {
        assert_eq!(seen[name], *value, "{name}");
    }
}

#[test]
fn the_page_has_the_statistics_and_says_what_is_missing() {
    let names = ["GRP001-1", "GRP002-1", "SET001-1"];
    let bench = Bench::new(&names.map(|name| (name, "cnf(a, axiom, $false).")));
    let says = |name, status| format!("--prover={name}=echo SZS status {status} for {{file}}");
    bench.compare(&[&says("a", "Unsatisfiable"), "--repeat=2", "-t9", "p"], 0);
    bench.compare(&[&says("b", "GaveUp"), "--repeat=2", "-t9", "p/GRP001-1.p", "p/GRP002-1.p"], 0);
    bench.compare(&[&says("c", "GaveUp"), "--repeat=2", "-t9", "p"], 0);
    let Some(seen) = probe(&bench.path("out/report.html"), include_str!("probe.js"), &[]) else {
        return;
    };
    assert!(seen["notes"].as_str().unwrap().starts_with("Incomplete: 2 of 18 runs"), "{seen}");
    assert!(seen["machines"].as_str().unwrap().contains("1 at a time"), "{seen}");
    let expected = json!({
        "scores": [["a", "3.0", "2"], ["b", "0.0", "0"], ["c", "0.0", "0"], ["virtual best", "3.0", "-"]],
        "interval": "3.0 to 3.0",
        "caveats": 1,
        "difference": ["a", "b", "2", "2.0", "2", "0", "0.500", "1.000", "no"],
        "portfolio": ["1. a", "3.0", "3.0", "3.0"],
        "domains": [["GRP", "2", "2.0", "0.0", "0.0"], ["SET", "1", "1.0", "0.0", "0.0"]],
        "first": "GRP001-1 #1",
    });
    for (name, value) in expected.as_object().unwrap() {
        assert_eq!(seen[name], *value, "{name}");
    }
}
