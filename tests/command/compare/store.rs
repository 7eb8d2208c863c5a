//! Resuming, refusing and merging.

use std::os::unix::fs::PermissionsExt;
use std::time::Duration;
use std::{fs, thread};

use super::{Bench, OBEDIENT, PROVES, eventually, score};
use crate::run::{Run, feed};

const VERSION_1: &str = include_str!("version-1.jsonl");

#[test]
fn ten_kills_lose_and_repeat_no_result() {
    let bench = Bench::numbered(60, &format!("sleep 0.02; {PROVES}"));
    let arguments = [OBEDIENT, "--prover=other=sh {file}", "-t60", "-j2", "p"];
    let (mut random, mut finished) = (fastrand::Rng::with_seed(6), String::new());
    for _ in 0..10 {
        let mut child = feed(&mut bench.command(&arguments), "");
        let awaited = (finished.lines().count() + random.usize(0..6)).min(121);
        eventually(|| bench.read("out/results.jsonl").lines().count() >= awaited);
        thread::sleep(Duration::from_micros(random.u64(0..30_000)));
        child.kill().unwrap();
        child.wait().unwrap();
        let stored = bench.read("out/results.jsonl");
        assert!(stored.starts_with(&finished));
        finished = stored[..stored.rfind('\n').map_or(0, |end| end + 1)].to_owned();
    }
    assert_eq!(score(&bench.compare(&arguments, 0), "sh"), [60, 0]);
    assert!(bench.read("out/results.jsonl").starts_with(&finished));
    bench.has_each_once(60, &["sh", "other"]);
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
    bench.write("mine", "#!/bin/sh\necho mine 1.0\n");
    fs::set_permissions(bench.path("mine"), fs::Permissions::from_mode(0o755)).unwrap();
    let mine = "--prover=sh=./mine {file}";
    bench.compare(&[mine, "-t9", "p"], 0);
    let stored = bench.read("out/results.jsonl");

    bench.compare(&[mine, "-t8", "p"], 2).complains("its time limit is 9 s, not 8 s");
    bench.compare(&[mine, "-t9", "--memory-limit=99", "p"], 2).complains("2048 MiB, not 99 MiB");
    bench.compare(&[OBEDIENT, "-t9", "p"], 2).complains("its `sh` is `./mine {file}`");
    bench.write("mine", "#!/bin/sh\necho mine 1.1\n");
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
        (VERSION_1.replacen("\"version\":1", "\"version\":2", 1), ":1: the format is version 2"),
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
