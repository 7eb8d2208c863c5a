//! What one run of a program costs.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufRead, BufReader, Result};
use std::path::Path;
use std::process::{Command, Stdio};

use wait4::Wait4;

pub(crate) struct Cost {
    /// Processor time, in the program and in the kernel.
    pub(crate) seconds: f64,
    /// Peak resident memory. It is never less than this process's own, which therefore stays small.
    pub(crate) mib: f64,
    pub(crate) succeeded: bool,
    pub(crate) first_line: String,
}

/// The fastest of up to five runs under `ulimit -v 4000000`, or the first that fails. It repeats
/// only while the runs have taken less than `patience` seconds.
pub(crate) fn best(command: &[&OsStr], scratch: &Path, patience: f64) -> Result<Cost> {
    let mut best = once(command, scratch)?;
    let mut spent = best.seconds;
    for _ in 1..5 {
        if spent >= patience || !best.succeeded {
            break;
        }
        let cost = once(command, scratch)?;
        spent += cost.seconds;
        if cost.seconds < best.seconds || !cost.succeeded {
            best = cost;
        }
    }
    Ok(best)
}

fn once(command: &[&OsStr], scratch: &Path) -> Result<Cost> {
    let output = scratch.join("output");
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -v 4000000 && exec \"$@\"", "sh"]).args(command);
    let ended = shell.stdin(Stdio::null()).stdout(File::create(&output)?).spawn()?.wait4()?;
    let first_line = BufReader::new(File::open(output)?).lines().next().transpose()?;
    Ok(Cost {
        seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        mib: ended.rusage.maxrss as f64 / f64::from(1 << 20),
        succeeded: ended.status.success(),
        first_line: first_line.unwrap_or_default(),
    })
}
