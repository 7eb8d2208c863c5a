//! The machine and the commit that results come from.

use std::fmt;
use std::path::Path;
use std::process::{Command, Stdio};

use serde::{Deserialize, Serialize};
use sysinfo::{CpuRefreshKind, MemoryRefreshKind, RefreshKind, System};

use crate::journal::host;

/// Where and how runs were made. What the system does not tell is empty or 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Setup {
    /// The machine's name, as in [`Run::host`](super::Run::host).
    pub host: String,
    /// The model of its processor.
    pub processor: String,
    /// Its physical cores.
    pub cores: usize,
    /// Its memory.
    pub memory_mib: u64,
    /// Its operating system and kernel.
    pub system: String,
    /// How many runs went side by side.
    pub jobs: usize,
    /// The head of the git checkout that holds the program, or else the working directory. It ends
    /// in `-dirty` if tracked files differ from it.
    pub commit: Option<String>,
    /// That checkout.
    pub checkout: Option<String>,
}

impl Setup {
    pub(super) fn here(program: &Path, jobs: usize) -> Self {
        let places = program.parent().into_iter().chain([Path::new(".")]);
        let (checkout, commit) = { places }.find_map(head).unzip();
        Self { jobs, commit, checkout, ..Self::default() }.on_this_machine()
    }

    pub(super) fn on_this_machine(self) -> Self {
        let wanted = RefreshKind::nothing()
            .with_cpu(CpuRefreshKind::nothing())
            .with_memory(MemoryRefreshKind::nothing().with_ram());
        let system = System::new_with_specifics(wanted).ok();
        let processor = system.iter().flat_map(System::cpus).next();
        let names = [System::long_os_version(), System::kernel_long_version()];
        Self {
            host: host(),
            processor: processor.map(|it| it.brand().trim().to_owned()).unwrap_or_default(),
            cores: System::physical_core_count().unwrap_or(0),
            memory_mib: system.as_ref().map_or(0, |it| it.total_memory() >> 20),
            system: names.into_iter().flatten().collect::<Vec<_>>().join(", "),
            ..self
        }
    }
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { processor, cores, memory_mib, system, jobs, commit, checkout, .. } = self;
        write!(f, "{processor}, {cores} cores, {memory_mib} MiB; {system}; {jobs} at a time")?;
        let checkout = checkout.as_deref().and_then(|it| it.rsplit('/').next()).unwrap_or_default();
        commit.iter().try_for_each(|commit| write!(f, "; {checkout} at {commit}"))
    }
}

/// The load average of the last minute.
pub(super) fn load() -> Option<f64> {
    System::load_average().ok().map(|load| (load.one * 100.0).round() / 100.0)
}

/// The checkout around a folder, and its commit.
fn head(folder: &Path) -> Option<(String, String)> {
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.arg("--no-optional-locks").arg("-C").arg(folder).args(arguments).stdin(Stdio::null());
        let output = git.output().ok().filter(|output| output.status.success())?;
        String::from_utf8(output.stdout).ok()
    };
    let found = git(&["rev-parse", "--show-toplevel", "HEAD"])?;
    let (checkout, commit) = found.trim_end().rsplit_once('\n')?;
    let is_clean = git(&["status", "--porcelain", "--untracked-files=no"])?.is_empty();
    Some((checkout.to_owned(), format!("{commit}{}", if is_clean { "" } else { "-dirty" })))
}
