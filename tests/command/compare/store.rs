//! Resuming, refusing and merging.

use std::fs;

use super::{Bench, OBEDIENT, PROVES, score};
use crate::run::{Run, feed};

pub(super) const VERSION_1: &str = include_str!("version-1.jsonl");

#[test]
fn fifty_kills_lose_and_repeat_no_result() {
    let bench = Bench::numbered(150, &format!("sleep 0.02; {PROVES}"));
    let other = OBEDIENT.replace("=sh=", "=other=");
    bench.survives_kills(&[OBEDIENT, &other, "-t600", "-j2", "p"], drop);
    bench.has_each_once(150, &["sh", "other"]);
    assert_eq!(score(&bench.compare(&[], 0), "sh"), [150, 0]);
}

#[test]
fn only_a_torn_line_is_run_again() {
    let bench = Bench::new(&[("a", "echo >> log"), ("é", "echo >> log")]);
    let arguments = [OBEDIENT, "-t9", "p"];
    bench.compare(&arguments, 0);
    let whole = bench.read("out/results.jsonl");
    for (length, again) in [(whole.len() - 1, 0), (whole.rfind('é').unwrap() + 1, 1), (9, 2)] {
        bench.write("out/results.jsonl", &whole.as_bytes()[..length]);
        bench.write("log", "");
        bench.compare(&arguments, 0);
        assert_eq!(bench.read("log").len(), again);
        assert_eq!(bench.column("prover"), ["a sh", "é sh"]);
    }
}

#[test]
fn other_settings_are_refused_with_the_reason() {
    let bench = Bench::numbered(1, PROVES);
    bench.script("mine", &format!("echo mine 1.0; {PROVES}"));
    let mine = "--prover=sh=./mine {file}";
    bench.compare(&[mine, "-t9", "p"], 0);
    let stored = bench.read("out/results.jsonl");

    bench.compare(&[mine, "-t8", "p"], 2).complains("its time limit is 9 s, not 8 s");
    bench.compare(&[mine, "-t9", "--memory-limit=99", "p"], 2).complains("2048 MiB, not 99 MiB");
    bench.compare(&[OBEDIENT, "-t9", "p"], 2).complains("its `sh` is `./mine {file}`");
    bench.script("mine", &format!("echo mine 1.1; {PROVES}"));
    bench.compare(&[mine, "-t9", "p"], 2).complains("another build");
    bench.compare(&[mine, "-t9", "--any-build", "p"], 0);
    bench.write("p/0.p", "edited");
    bench.compare(&[mine, "-t9", "--any-build", "p"], 2).complains("`0` had another text");
    assert_eq!(bench.read("out/results.jsonl"), stored);
}

#[test]
fn version_1_stays_readable_however_it_is_saved() {
    let bench = Bench::new(&[]);
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    let wide = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin_1 = VERSION_1.chars().map(|character| character as u8).collect();
    for bytes in [VERSION_1.into(), latin_1, windows.into_bytes(), wide] {
        bench.write("out/results.jsonl", &bytes);
        let run = bench.compare(&[], 0);
        assert_eq!([score(&run, "fo-bind"), score(&run, "e")], [[2, 1], [1, 0]]);
        assert_eq!(bench.read("out/results.jsonl"), VERSION_1);
    }
    let csv = bench.read("out/results.csv");
    assert!(
        csv.contains("\ngroup,fo-bind,Unsatisfiable,Unsatisfiable,1,0.25,0.24,12.5,,3,40\n"),
        "{csv}"
    );
    assert!(bench.read("out/table.tex").contains("{fo-bind} & 2 & 1 \\\\"));
    assert_eq!(bench.read("out/scatter-2.svg").matches("<circle").count(), 3);
    assert!(bench.read("out/cactus.svg").contains("fo-bind"));
}

#[test]
fn a_file_that_is_not_understood_is_left_alone() {
    let bench = Bench::new(&[]);
    for (text, complaint) in [
        (VERSION_1.replacen("\"version\":1", "\"version\":3", 1), ":1: the format is version 3"),
        (VERSION_1.replacen("\"Unsatisfiable\",", "", 1), "results.jsonl:2: not JSON"),
        (VERSION_1.trim_end().to_owned() + ",\n", "results.jsonl:8: not JSON"),
        ("my notes".to_owned(), "results.jsonl:1: not JSON"),
    ] {
        bench.write("out/results.jsonl", &text);
        bench.compare(&[], 2).complains(complaint);
        assert_eq!(bench.read("out/results.jsonl"), text);
    }
}

#[test]
fn shards_share_a_folder() {
    let bench = Bench::numbered(7, &format!("echo >> log; {PROVES}"));
    let start = |shard| feed(&mut bench.command(&[OBEDIENT, "-t60", "--shard", shard, "p"]), "");
    for run in ["1/3", "2/3", "3/3"].map(start).map(Run::of) {
        assert_eq!(run.code, Some(0), "{run:#?}");
    }
    bench.has_each_once(7, &["sh"]);
    assert_eq!(bench.read("log").len(), 7);
}

#[test]
fn shards_from_other_folders_merge() {
    let bench = Bench::numbered(5, PROVES);
    for (shard, time, folder) in [("1/2", "-t9", "a"), ("2/2", "-t9", "b"), ("2/2", "-t8", "c")] {
        bench.compare(&[OBEDIENT, time, "--shard", shard, "p"], 0);
        fs::rename(bench.path("out"), bench.path(folder)).unwrap();
    }
    assert_eq!(score(&bench.compare(&["--merge", "a", "a"], 0), "sh"), [3, 3]);
    bench.compare(&["--merge", "c"], 2).complains("its time limit is 9 s, not 8 s");
    bench.compare(&["--merge", "b"], 0);
    bench.has_each_once(5, &["sh"]);
}
