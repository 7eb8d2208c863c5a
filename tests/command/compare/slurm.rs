//! Job arrays, on the one-node Slurm of `.ci/slurm` and never on a user's own cluster.

use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, fs, thread};

use super::{Bench, OBEDIENT, PROVES, eventually, score, skip};
use crate::run::{Run, feed};

/// The cluster has two cores, so the tests take turns.
fn slurm(test: &str) -> Option<MutexGuard<'static, ()>> {
    static TURN: Mutex<()> = Mutex::new(());
    if env::var_os("DELSUP_TEST_SLURM").is_none() {
        skip("DELSUP_REQUIRE_SLURM", &format!("{test} needs Slurm; run it under .ci/slurm"));
        return None;
    }
    Some(TURN.lock().unwrap_or_else(PoisonError::into_inner))
}

#[test]
fn a_second_array_fills_in_what_failed() {
    let Some(_turn) = slurm("filling in a job array") else { return };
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
    let Some(_turn) = slurm("finding a job again") else { return };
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

#[test]
fn fifty_kills_lose_and_repeat_no_result() {
    let Some(_turn) = slurm("killing a comparison on a cluster") else { return };
    let notes = "echo ${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID > task";
    let bench = Bench::numbered(200, &format!("{notes}; sleep 0.05; {PROVES}"));
    let arguments = [OBEDIENT, "-t600", "--slurm", "--slurm-tasks=3", "p"];
    bench.survives_kills(&arguments, |kill| {
        if kill % 15 == 14 {
            Command::new("scancel").arg(bench.read("task").trim()).output().unwrap();
        }
    });
    bench.has_each_once(200, &["sh"]);
    assert_eq!(score(&bench.compare(&[], 0), "sh"), [200, 200]);
    assert_eq!(fs::read_dir(bench.path("out/parts")).unwrap().count(), 0);
}

/// Has `bin/NAME` run `body` in place of a program of Slurm's, which it finds in `$real`.
fn wrap(bench: &Bench, command: &mut Command, name: &str, body: &str) {
    let path = env::var("PATH").unwrap();
    bench.script(
        &format!("bin/{name}"),
        &format!("real=$(PATH='{path}' command -v {name}); {body}"),
    );
    command.env("PATH", format!("bin:{path}"));
}

#[test]
fn a_job_that_squeue_does_not_list_is_not_taken_for_ended() {
    let Some(_turn) = slurm("hiding a job") else { return };
    // The last wrappers stand for another cluster, whose jobs are listed only if it is named.
    let names_cluster = "id=$($real \"$@\" | tr -cd 0-9); echo \"$id;far\"";
    let wants_cluster =
        "[ \"$1\" = --clusters=far ] || exit 0; shift; echo CLUSTER: far; $real \"$@\"";
    for wrappers in [
        &[][..],
        &[("squeue", "true")],
        &[("sbatch", names_cluster), ("squeue", wants_cluster), ("scontrol", wants_cluster)],
    ] {
        let bench = Bench::numbered(2, &format!("echo >> log; sleep 0.5; {PROVES}"));
        // It waits in the queue at first, where no part of it is open.
        let mut command =
            bench.command(&[OBEDIENT, "-t60", "--slurm", "--sbatch=--begin=now+1", "p"]);
        command.env("SQUEUE_STATES", "FAILED").env("SQUEUE_PARTITION", "other");
        wrappers.iter().for_each(|(name, body)| wrap(&bench, &mut command, name, body));
        let run = Run::of(feed(&mut command, ""));
        assert_eq!(run.code, Some(0), "{wrappers:?} {run:#?}");
        bench.has_each_once(2, &["sh"]);
        assert_eq!(bench.read("log").len(), 2);
    }
}

#[test]
fn the_part_of_a_live_task_stays_whatever_slurm_says() {
    let Some(_turn) = slurm("keeping a live part") else { return };
    let bench =
        Bench::numbered(1, &format!("echo >> log; until [ -e go ]; do sleep 0.05; done; {PROVES}"));
    let arguments = [OBEDIENT, "-t60", "--slurm", "p"];
    let mut first = feed(&mut bench.command(&arguments), "");
    eventually(|| bench.path("log").exists());
    first.kill().unwrap();
    first.wait().unwrap();

    let mut command = bench.command(&arguments);
    wrap(&bench, &mut command, "squeue", "echo >> asked");
    wrap(&bench, &mut command, "scontrol", "echo Invalid job id specified >&2; exit 1");
    let second = feed(&mut command, "");
    eventually(|| bench.path("asked").exists());
    thread::sleep(Duration::from_millis(500));
    bench.write("go", "");
    assert_eq!(Run::of(second).code, Some(0));
    assert_eq!(
        (bench.column("status"), bench.read("log").len()),
        (vec!["0 Theorem".to_owned()], 1)
    );
}

#[test]
fn a_task_gets_whole_cores_and_the_memory_that_was_asked_for() {
    let Some(_turn) = slurm("asking for cores and memory") else { return };
    for (option, variable, wanted) in [
        ("--partition=main", None, ["NumCPUs=4", "MinMemoryNode=1200M"]),
        ("--partition=hidden", None, ["NumCPUs=4", "Partition=hidden"]),
        ("--mem-bind=none", None, ["MinMemoryNode=1200M"; 2]),
        (
            "--hint=multithread",
            Some(("SBATCH_MEM_PER_CPU", "77")),
            ["NumCPUs=2", "MinMemoryCPU=77M"],
        ),
        ("--mem=99", Some(("SBATCH_TIMELIMIT", "7")), ["MinMemoryNode=99M", "TimeLimit=00:07:00"]),
    ] {
        let bench = Bench::numbered(1, &format!("scontrol show job $SLURM_JOB_ID > job; {PROVES}"));
        let mut command =
            bench.command(&[OBEDIENT, "-t60", "--memory-limit=88", "-j2", "--slurm", "p"]);
        command.arg(format!("--sbatch={option}")).envs(variable);
        assert_eq!(Run::of(feed(&mut command, "")).code, Some(0), "{option}");
        let job = bench.read("job");
        assert!(wanted.iter().all(|it| job.contains(it)), "{wanted:?} {job}");
    }
}
