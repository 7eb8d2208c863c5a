//! File systems whose locks fail, which a filter on the system call stands for.
#![allow(unsafe_code)]

use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

use libc::{BPF_ABS, BPF_JEQ, BPF_JMP, BPF_LD, BPF_RET, BPF_W, sock_filter};

use super::{Bench, OBEDIENT, PROVES, eventually};
use crate::run::{BINARY, Run, feed, piped};

/// Has each `flock` of the command and its children fail with this error.
fn without_locks(command: &mut Command, error: i32) -> &mut Command {
    let step = |code: u32, jf, k| sock_filter { code: code as u16, jt: 0, jf, k };
    let mut filter = [
        step(BPF_LD | BPF_W | BPF_ABS, 0, 0),
        step(BPF_JMP | BPF_JEQ, 1, libc::SYS_flock as u32),
        step(BPF_RET, 0, libc::SECCOMP_RET_ERRNO | error as u32),
        step(BPF_RET, 0, libc::SECCOMP_RET_ALLOW),
    ];
    // SAFETY: it makes two system calls, and the filter outlives them.
    unsafe {
        command.pre_exec(move || {
            let program = libc::sock_fprog { len: 4, filter: filter.as_mut_ptr() };
            let is_set = libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1_u64, 0_u64, 0_u64, 0_u64) == 0
                && libc::prctl(
                    libc::PR_SET_SECCOMP,
                    u64::from(libc::SECCOMP_MODE_FILTER),
                    &program,
                ) == 0;
            if is_set { Ok(()) } else { Err(io::Error::last_os_error()) }
        })
    }
}

#[test]
fn without_locks_there_is_still_one_writer() {
    let bench = Bench::new(&[("a", &format!("mkdir up && sleep 600; {PROVES}"))]);
    let start =
        |error| feed(without_locks(&mut bench.command(&[OBEDIENT, "-t600", "p"]), error), "");
    let mut first = start(libc::ENOLCK);
    eventually(|| bench.path("up").exists());
    let second = Run::of(start(libc::ENOLCK));
    first.kill().unwrap();
    first.wait().unwrap();
    second.complains("another comparison is writing").complains(&format!("process {}", first.id()));

    assert_eq!(Run::of(start(libc::ENOSYS)).code, Some(0));
    assert_eq!(bench.column("status"), ["a Theorem"]);
    assert!(!bench.path("out/results.jsonl.lock").exists());
    assert_eq!(
        Run::of(start(libc::EIO)).complains("its lock failed: Input/output error").code,
        Some(2)
    );
}

#[test]
fn tuning_does_not_blame_another_run() {
    let bench = Bench::new(&[("a", "cnf(a, axiom, $false).")]);
    let tune = |error| {
        let mut command = piped(BINARY);
        command.current_dir(bench.path("")).args("tune --effort 0 --out out p".split(' '));
        Run::of(feed(without_locks(&mut command, error), ""))
    };
    assert_eq!(tune(libc::ENOLCK).code, Some(0));
    assert!(!tune(libc::EIO).complains("its lock failed").err.contains("another"));
}
