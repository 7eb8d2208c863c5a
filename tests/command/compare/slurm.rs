//! Job arrays, on the one-node Slurm of `.ci/slurm` and never on a user's own cluster.

use std::{env, fs};

use super::{Bench, OBEDIENT, PROVES, eventually, score, skip};
use crate::run::feed;

fn has_slurm(test: &str) -> bool {
    let is_up = env::var_os("DELSUP_TEST_SLURM").is_some();
    if !is_up {
        skip("DELSUP_REQUIRE_SLURM", &format!("{test} needs Slurm; run it under .ci/slurm"));
    }
    is_up
}

#[test]
fn a_second_array_fills_in_what_failed() {
    if !has_slurm("filling in a job array") {
        return;
    }
    let bench = Bench::numbered(6, &format!("echo >> log; {PROVES}"));
    let cancel = "scancel ${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID; sleep 600";
    bench.write("p/4.p", format!("if mkdir once; then {cancel}; fi; {PROVES}"));
    let arguments = [OBEDIENT, "-t60", "--slurm", "--slurm-tasks=2", "p"];
    let refused = [&arguments[..], &["--sbatch=--partition=absent"]].concat();
    bench.compare(&refused, 2).complains("sbatch failed").complains("partition");

    bench.compare(&arguments, 3).complains("2 of the runs did not finish");
    bench.has_each_once(4, &["sh"]);
    assert_eq!(score(&bench.compare(&arguments, 0), "sh"), [6, 6]);
    bench.has_each_once(6, &["sh"]);
    assert_eq!(bench.read("log").len(), 5);
}

#[test]
fn an_interrupted_command_finds_its_job_again() {
    if !has_slurm("finding a job again") {
        return;
    }
    let waits = format!("echo >> log; until [ -e go ]; do sleep 0.05; done; {PROVES}");
    let bench = Bench::numbered(2, &waits);
    let arguments = [OBEDIENT, "--theory=fo-bind", "-t60", "--slurm", "p"];
    let mut first = feed(&mut bench.command(&arguments), "");
    eventually(|| bench.path("log").exists());
    first.kill().unwrap();
    first.wait().unwrap();
    bench.write("out/results.jsonl", "");

    let mut second = feed(&mut bench.command(&arguments), "");
    // The first result is back from the task's part, and the task is still at work.
    eventually(|| bench.read("out/results.jsonl").contains("\"status\""));
    bench.write("go", "");
    assert!(second.wait().unwrap().success());
    bench.has_each_once(2, &["sh", "fo-bind"]);
    assert_eq!(bench.read("log").len(), 2);
    let files = fs::read_dir(bench.path("out/slurm")).unwrap().map(|it| it.unwrap().path());
    assert_eq!(files.filter(|it| it.extension().unwrap() == "log").count(), 1);
}
