//! `delsup compare`, mostly with shell scripts for provers.

mod commands;
mod identity;
mod limits;
mod lists;
#[cfg(target_os = "linux")]
mod locks;
mod page;
mod paper;
mod reports;
mod runs;
mod slurm;
mod store;

use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::Value;
use tempfile::TempDir;

use crate::run::{BINARY, Run, feed, piped, skip};

/// A prover that passes its trial, and runs any other problem as a script.
const OBEDIENT: &str =
    "--prover=sh=grep -q '^cnf(one' {file} && echo SZS status Unsatisfiable || exec sh {file}";
const PROVES: &str = "echo '% SZS status Theorem for it'";

/// A scratch folder, with problems in `p` and results in `out`.
struct Bench(TempDir);

impl Bench {
    fn new(problems: &[(&str, &str)]) -> Self {
        let bench = Self(tempfile::Builder::new().prefix("a b'$c%d").tempdir().unwrap());
        problems.iter().for_each(|(name, text)| bench.write(&format!("p/{name}.p"), text));
        bench
    }

    fn numbered(count: usize, text: &str) -> Self {
        let bench = Self::new(&[]);
        (0..count).for_each(|number| bench.write(&format!("p/{number}.p"), text));
        bench
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Another process writes it. If this one did, a child of another test might hold it open, and
    /// then it could not be run.
    fn script(&self, name: &str, text: &str) {
        self.write(name, "");
        let mut writer = Command::new("sh");
        writer.args(["-c", r##"rm "$0"; printf '#!/bin/sh\n%s\n' "$1" > "$0"; chmod +x "$0""##]);
        assert!(writer.arg(self.path(name)).arg(text).status().unwrap().success());
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = piped(BINARY);
        command.current_dir(self.0.path()).args(["compare", "--out", "out"]).args(arguments);
        command
    }

    #[track_caller]
    fn compare(&self, arguments: &[&str], code: i32) -> Run {
        let run = Run::of(feed(&mut self.command(arguments), ""));
        assert_eq!(run.code, Some(code), "{run:#?}");
        run
    }

    /// Starts the command and kills it, 50 times. Each kill comes at a random moment after the
    /// folder has grown a little, or sooner. `meanwhile` may do more harm. Problem 99, which comes
    /// last, holds the command up until all that is over.
    #[track_caller]
    fn survives_kills(&self, arguments: &[&str], mut meanwhile: impl FnMut(usize)) {
        self.write("p/99.p", format!("until [ -e go ]; do sleep 0.05; done; {PROVES}"));
        let (mut random, mut finished) = (fastrand::Rng::with_seed(6), String::new());
        for kill in 0..50 {
            let (mut child, began) = (feed(&mut self.command(arguments), ""), Instant::now());
            let awaited = finished.lines().count() + random.usize(0..3);
            let has_grown = || self.read("out/results.jsonl").lines().count() >= awaited;
            eventually(|| has_grown() || began.elapsed() > Duration::from_secs(1));
            thread::sleep(Duration::from_micros(random.u64(0..60_000)));
            child.kill().unwrap();
            assert_eq!(child.wait().unwrap().code(), None, "it ended by itself");
            meanwhile(kill);
            let stored = self.read("out/results.jsonl");
            assert!(stored.starts_with(&finished));
            finished = stored[..stored.rfind('\n').map_or(0, |end| end + 1)].to_owned();
        }
        self.write("go", "");
        self.compare(arguments, 0);
        assert!(self.read("out/results.jsonl").starts_with(&finished));
    }

    fn results(&self) -> Vec<Value> {
        let text = self.read("out/results.jsonl");
        let lines = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        lines.filter(|line| line.get("status").is_some()).collect()
    }

    /// One field of each result, after its problem's name, in order.
    fn column(&self, field: &str) -> Vec<String> {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let entry = |run: &Value| format!("{} {}", text(&run["problem"]), text(&run[field]));
        let mut column: Vec<_> = self.results().iter().map(entry).collect();
        column.sort();
        column
    }

    #[track_caller]
    fn has_each_once(&self, problems: usize, provers: &[&str]) {
        let pairs = (0..problems).flat_map(|at| provers.iter().map(move |it| format!("{at} {it}")));
        let mut pairs: Vec<_> = pairs.collect();
        pairs.sort();
        assert_eq!(self.column("prover"), pairs);
    }
}

/// A prover's solved and unique counts, from the printed table.
fn score(run: &Run, prover: &str) -> [usize; 2] {
    let line = run.out.lines().find_map(|line| line.strip_prefix(&format!("{prover} "))).unwrap();
    let mut numbers = line.split_whitespace();
    [(); 2].map(|()| numbers.next().unwrap().parse().unwrap())
}

#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < Duration::from_secs(60), "it never came to hold");
        thread::sleep(Duration::from_millis(10));
    }
}
