//! On Linux, orphans become our children, so none escapes by leaving its group, and `/proc` tells
//! what each uses.

use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{fs, process};

use rustix::param::{clock_ticks_per_second, page_size};
use rustix::process::{Signal, getpid, set_child_subreaper, set_parent_process_death_signal};

use super::Usage;

/// If all processes but the largest hold less, it is not worth asking what they share.
const LITTLE: u64 = 8 << 20;
/// Finding what is shared walks the page tables, which holds the prover up. So it gets only this
/// part of the time.
const RARELY: u32 = 20;

pub(super) fn adopt_orphans(command: &mut Command) {
    let _ = set_child_subreaper(Some(getpid()));
    // SAFETY: it makes one system call, which is safe between fork and exec.
    unsafe {
        command.pre_exec(|| {
            let _ = set_parent_process_death_signal(Some(Signal::KILL));
            Ok(())
        });
    }
}

pub(in super::super) struct Family {
    /// The last two sums of proportional shares.
    shares: [u64; 2],
    due: Instant,
}

impl Family {
    pub(in super::super) fn of(_leader: u32) -> Self {
        Self { shares: [0; 2], due: Instant::now() }
    }

    /// Parents come before their children.
    pub(super) fn members(&mut self) -> Vec<u32> {
        // Not every kernel lists children, and then every process has to be asked for its parent.
        let is_listed = Path::new("/proc/thread-self/children").exists();
        let everyone = if is_listed { Vec::new() } else { numbered("/proc") };
        let parent = |id| Some((id, Stat::read(&format!("/proc/{id}/stat"))?.field(4)));
        let parents: Vec<_> = everyone.into_iter().filter_map(parent).collect();
        let (mut family, mut next) = (vec![process::id()], 0);
        while let Some(&parent) = family.get(next) {
            next += 1;
            family.extend(parents.iter().filter(|it| it.1 == u64::from(parent)).map(|it| it.0));
            for thread in threads(parent) {
                let list = fs::read_to_string(format!("{thread}/children")).unwrap_or_default();
                family.extend(list.split_whitespace().flat_map(str::parse::<u32>));
            }
        }
        family.split_off(1)
    }

    /// `reaped` is the processor time of those that we have waited for.
    pub(in super::super) fn usage(&mut self, reaped: f64, memory_limit: u64) -> Usage {
        let members = self.members();
        // A parent is read first, so a child that it waits for meanwhile is not counted twice.
        let stats: Vec<_> =
            members.iter().filter_map(|id| Stat::read(&format!("/proc/{id}/stat"))).collect();
        let ticks: u64 = stats.iter().flat_map(|stat| (14..=17).map(|at| stat.field(at))).sum();
        let sizes = || stats.iter().map(|stat| stat.field(24) * page_size() as u64);
        let (sum, largest) = (sizes().sum::<u64>(), sizes().max().unwrap_or(0));
        let is_plain = sum == largest || sum - largest < LITTLE && sum <= memory_limit;
        let mut threads = members.iter().flat_map(|&id| threads(id));
        let is_asleep =
            |thread| Stat::read(&format!("{thread}/stat")).is_none_or(|it| it.is_asleep);
        Usage {
            resident_bytes: if is_plain {
                sum
            } else {
                largest.max(self.shared(&members, memory_limit))
            },
            cpu_seconds: reaped + ticks as f64 / clock_ticks_per_second() as f64,
            wants_processor: Some(!threads.all(is_asleep)),
        }
    }

    /// Their memory, in which a page that several hold counts once. Shares shift when a process ends
    /// during the reading, so the lesser of two readings stands.
    fn shared(&mut self, members: &[u32], limit: u64) -> u64 {
        let began = Instant::now();
        if began >= self.due || self.shares[1] > limit {
            let kib = |id: &u32| {
                let text = fs::read_to_string(format!("/proc/{id}/smaps_rollup")).ok()?;
                let line = text.lines().find_map(|line| line.strip_prefix("Pss:"))?;
                line.split_whitespace().next()?.parse::<u64>().ok()
            };
            self.shares = [self.shares[1], members.iter().filter_map(kib).sum::<u64>() * 1024];
            self.due = began + began.elapsed() * RARELY;
        }
        self.shares[0].min(self.shares[1])
    }
}

/// The `stat` file of a process or a thread.
struct Stat {
    /// Of its own accord, as opposed to running, ready, stopped or held up by a disk.
    is_asleep: bool,
    numbers: Vec<u64>,
}

impl Stat {
    fn read(path: &str) -> Option<Self> {
        let bytes = fs::read(path).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        let mut fields = text.rsplit_once(')')?.1.split_whitespace();
        let is_asleep = !matches!(fields.next()?, "R" | "D" | "T" | "t");
        Some(Self { is_asleep, numbers: fields.map(|it| it.parse().unwrap_or(0)).collect() })
    }

    /// By its number in proc(5).
    fn field(&self, number: usize) -> u64 {
        self.numbers.get(number - 4).copied().unwrap_or(0)
    }
}

fn threads(id: u32) -> impl Iterator<Item = String> {
    let folder = format!("/proc/{id}/task");
    numbered(&folder).into_iter().map(move |thread| format!("{folder}/{thread}"))
}

fn numbered(folder: &str) -> Vec<u32> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).collect()
}
