//! The processes that descend from this one. All calls into the C library are here.
//!
//! On Linux, orphans become our children, so none escapes by leaving its group. Elsewhere only
//! the prover's process group is known.
#![allow(unsafe_code)]

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::{fs, io};

/// Starts the prover as the leader of a new process group.
pub(super) fn start(command: &mut Command) -> io::Result<Child> {
    #[cfg(target_os = "linux")]
    // SAFETY: these calls take only integers, and the second is safe between fork and exec.
    unsafe {
        libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1 as libc::c_ulong);
        command.pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong);
            Ok(())
        });
    }
    command.process_group(0).spawn()
}

/// A child that has ended. Its figures include the children that it waited for.
pub(super) struct Ended {
    pub(super) id: u32,
    pub(super) status: ExitStatus,
    pub(super) cpu_seconds: f64,
    pub(super) peak_bytes: u64,
}

/// Waits for any child, or gives `None` when there is none left.
pub(super) fn reap() -> Option<Ended> {
    loop {
        let mut status = 0;
        // SAFETY: `rusage` is plain integers, and both pointers are valid for the call.
        let (id, usage) = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            (libc::wait4(-1, &mut status, 0, &mut usage), usage)
        };
        if let Ok(id) = u32::try_from(id) {
            let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
            let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
            return Some(Ended {
                id,
                status: ExitStatus::from_raw(status),
                cpu_seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
                peak_bytes: usage.ru_maxrss as u64 * unit,
            });
        }
        if io::Error::last_os_error().kind() != io::ErrorKind::Interrupted {
            return None;
        }
    }
}

/// Kills the group of `leader`.
pub(super) fn kill_group(leader: u32) {
    kill(-(leader as i32));
}

/// Kills every descendant that can be found.
pub(super) fn kill_descendants() {
    descendants().into_iter().for_each(|id| kill(id as i32));
}

fn kill(target: i32) {
    // SAFETY: it takes only integers.
    unsafe { libc::kill(target, libc::SIGKILL) };
}

/// The resident memory of all descendants. A page that they share counts for each.
pub(super) fn resident_bytes() -> u64 {
    let kib = |id| field(id, "VmRSS:").unwrap_or(0);
    descendants().into_iter().map(kib).sum::<u64>() * 1024
}

fn field(id: u32, name: &str) -> Option<u64> {
    let text = fs::read(format!("/proc/{id}/status")).ok()?;
    let value = |line: &str| line.strip_prefix(name)?.split_whitespace().next()?.parse().ok();
    String::from_utf8_lossy(&text).lines().find_map(value)
}

fn descendants() -> Vec<u32> {
    // Not every kernel lists children, and then every process has to be asked for its parent.
    let is_listed = Path::new("/proc/thread-self/children").exists();
    let everyone = if is_listed { Vec::new() } else { numbered("/proc") };
    let parents: Vec<_> = everyone.into_iter().map(|id| (id, field(id, "PPid:"))).collect();
    let (mut family, mut next) = (vec![std::process::id()], 0);
    while let Some(&parent) = family.get(next) {
        next += 1;
        family.extend(parents.iter().filter(|it| it.1 == Some(parent.into())).map(|it| it.0));
        for thread in numbered(&format!("/proc/{parent}/task")) {
            let list = fs::read_to_string(format!("/proc/{parent}/task/{thread}/children"));
            family.extend(list.unwrap_or_default().split_whitespace().flat_map(str::parse::<u32>));
        }
    }
    family.split_off(1)
}

fn numbered(folder: &str) -> Vec<u32> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).collect()
}
