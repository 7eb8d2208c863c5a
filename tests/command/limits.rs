//! Limits, signals and broken streams.

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use crate::run::{BINARY, ENDLESS, EXAMPLE, Run, delsup, delsup_on, feed, piped};

/// Runs the command after a line of shell.
fn after(shell: &str, input: &str, arguments: &[&str]) -> Run {
    let script = format!("{shell}; exec \"$0\" \"$@\"");
    Run::of(feed(piped("sh").args(["-c", &script, BINARY]).args(arguments), input))
}

#[test]
fn the_time_limit_ends_a_search() {
    for jobs in ["1", "2"] {
        delsup_on(ENDLESS, &["-t", "0.2", "--jobs", jobs, "-"]).ends("Timeout", 1);
    }
}

#[test]
fn the_time_limit_ends_input_that_never_comes() {
    for subcommand in ["prove", "clausify"] {
        let mut child = piped(BINARY).args([subcommand, "-t", "0.1", "-"]).spawn().unwrap();
        let _open = child.stdin.take();
        Run::of(child).ends("Timeout", 1);
    }
}

#[test]
fn the_memory_limit_ends_a_search() {
    let options = ["--memory-limit", "40", "--theory", "fo-delayed", "--simplify", "off", "-"];
    delsup_on(ENDLESS, &options).ends("MemoryOut", 1);
}

#[test]
fn the_memory_limit_ends_reading() {
    delsup(&["--memory-limit", "50", "/dev/zero"]).ends("MemoryOut", 1);
}

#[test]
fn a_limit_on_address_space_leaves_room_to_work() {
    after("ulimit -v 4000000", "", &["--jobs", "8", EXAMPLE]).ends("Unsatisfiable", 0);
}

#[test]
fn a_failed_allocation_is_memory_out() {
    let wide = format!("cnf(a, axiom, p({}a)).", "a,".repeat(12_000_000));
    after("ulimit -v 400000", &wide, &["-"]).ends("MemoryOut", 1);
}

#[test]
fn a_signal_gives_one_status_line() {
    for (signal, status) in [("INT", "GaveUp"), ("TERM", "GaveUp"), ("XCPU", "Timeout")] {
        let mut child = feed(piped(BINARY).args(["--trace=slices", "-t", "inf", "-"]), ENDLESS);
        let mut trace = BufReader::new(child.stderr.take().unwrap());
        // The handlers are set by the time that the search starts.
        trace.read_line(&mut String::new()).unwrap();
        let kill = format!("kill -{signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        Run::of(child).ends(status, 1);
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    for subcommand in ["prove", "clausify"] {
        let mut child = piped(BINARY).args([subcommand, "-"]).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"fof(a, conjecture, p => p).").unwrap();
        let run = Run::of(child);
        assert_eq!((run.code, run.err.as_str()), (Some(0), ""));
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let run = after("exec >/dev/full", "", &[EXAMPLE]);
    assert_eq!(run.complains("cannot write the output").code, Some(3));
}

#[test]
fn a_file_that_does_not_fit_is_memory_out() {
    let limit = "ulimit -v 400000";
    after(limit, "", &["/dev/zero"]).ends("MemoryOut", 1);
    after(&format!("{limit}; exec </dev/zero"), "", &["-"]).ends("MemoryOut", 1);

    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(1 << 30).unwrap();
    let include = format!("include('{}').", sparse.path().display());
    after(limit, &include, &["-"]).ends("MemoryOut", 1);
}
