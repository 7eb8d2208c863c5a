//! The processes that descend from this one. All calls into the C library are here.
#![allow(unsafe_code)]

#[cfg_attr(all(target_os = "linux", not(feature = "portable")), path = "linux.rs")]
#[cfg_attr(any(not(target_os = "linux"), feature = "portable"), path = "portable.rs")]
mod system;

use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};

pub(super) use system::Family;

/// Starts the prover as the leader of a new process group.
pub(super) fn start(command: &mut Command) -> io::Result<Child> {
    system::adopt_orphans(command);
    command.process_group(0).spawn()
}

/// What the family uses at one moment.
pub(super) struct Usage {
    pub(super) resident_bytes: u64,
    /// So far.
    pub(super) cpu_seconds: f64,
    /// Whether a thread would run if it could, where the system tells that.
    pub(super) wants_processor: Option<bool>,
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

impl Family {
    /// Kills every member that can be found, and the group of `leader` if that is given.
    pub(super) fn kill(&mut self, leader: Option<u32>) {
        // They are found first, since a child of the dead may no longer be seen to belong.
        let members = self.members().into_iter().map(|id| id as i32);
        for target in leader.map(|id| -(id as i32)).into_iter().chain(members) {
            // SAFETY: it takes only integers.
            unsafe { libc::kill(target, libc::SIGKILL) };
        }
    }
}
