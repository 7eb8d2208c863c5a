//! On any Unix, the family is the prover's process group and what descends from it. An orphan that
//! has left the group escapes.

use std::collections::HashMap;
use std::process::Command;

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

use super::Usage;

pub(super) fn adopt_orphans(_: &mut Command) {}

pub(in super::super) struct Family {
    leader: u32,
    system: Option<System>,
    /// The processor time of each member that was ever seen.
    milliseconds: HashMap<u32, u64>,
}

impl Family {
    pub(in super::super) fn of(leader: u32) -> Self {
        Self { leader, system: System::new().ok(), milliseconds: HashMap::new() }
    }

    pub(super) fn members(&mut self) -> Vec<u32> {
        let Some(system) = &mut self.system else { return Vec::new() };
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_memory().with_cpu();
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
        // SAFETY: it takes only an integer.
        let group = |id: u32| unsafe { libc::getpgid(id as i32) };
        let everyone = system.processes().iter();
        let everyone = everyone.map(|(id, it)| (id.as_u32(), it.parent().map(|it| it.as_u32())));
        let (inside, mut outside): (Vec<_>, Vec<_>) =
            everyone.partition(|&(id, _)| group(id) == self.leader as i32);
        let (mut members, mut next) = (Vec::from_iter(inside.iter().map(|it| it.0)), 0);
        while let Some(&parent) = members.get(next) {
            next += 1;
            members.extend(outside.extract_if(.., |it| it.1 == Some(parent)).map(|it| it.0));
        }
        members
    }

    /// What they share is not known, so the memory is that of the largest.
    pub(in super::super) fn usage(&mut self, reaped: f64, _memory_limit: u64) -> Usage {
        let mut resident_bytes = 0;
        for id in self.members() {
            let found = self.system.as_ref().and_then(|it| it.process(Pid::from_u32(id)));
            let Some(process) = found else { continue };
            resident_bytes = resident_bytes.max(process.memory());
            let known = self.milliseconds.entry(id).or_default();
            *known = process.accumulated_cpu_time().max(*known);
        }
        let seen = self.milliseconds.values().sum::<u64>() as f64 / 1e3;
        Usage { resident_bytes, cpu_seconds: seen.max(reaped), wants_processor: None }
    }
}
