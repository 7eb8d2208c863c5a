//! The options of `compare`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::ValueEnum;
use delsup_lab::compare::{Breakdown, Ratings, Selection, Shard, Store};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("provers").multiple(true).requires_all(["problems", "limits"]))]
#[command(group = clap::ArgGroup::new("limits").multiple(true).requires("provers"))]
pub(in crate::command) struct Options {
    /// Problems, folders of them, and lists (.txt, .tsv, .csv); names are looked for under $TPTP.
    /// With no provers, the report is on these alone
    pub(super) problems: Vec<PathBuf>,
    /// Theories to compare; `theories` lists them, and FILE.laws is a file of laws
    #[arg(long, value_name = "A,B", value_delimiter = ',', group = "provers")]
    pub(super) theory: Vec<String>,
    /// `prove` with other options, such as bare='--theory fo-bind --simplify off'
    #[arg(long, value_name = "NAME=OPTIONS", value_parser = named, group = "provers")]
    pub(super) variant: Vec<(String, String)>,
    /// An outside prover, such as e='eprover --auto --cpu-limit={whole_time} {file}'
    #[arg(long, value_name = "NAME=COMMAND", value_parser = named, group = "provers")]
    pub(super) prover: Vec<(String, String)>,
    /// Wall-clock limit of each run [default: twice the limit on processor time]
    #[arg(short, long, value_name = "SECONDS", allow_negative_numbers = true, group = "limits")]
    pub(super) time_limit: Option<f64>,
    /// Limit on the processor time of all of a run's processes
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, group = "limits")]
    pub(super) cpu_limit: Option<f64>,
    /// Limit on the resident memory of each run
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    pub(super) memory_limit: u32,
    /// The folder for results and reports; with no provers, the reports are just written again
    #[arg(long, value_name = "DIR")]
    pub(super) out: PathBuf,
    /// How many runs go side by side; with `--slurm`, in each task
    #[arg(short, long, value_name = "N", default_value = "1")]
    pub(super) jobs: NonZeroUsize,
    /// Run each problem N times, with its formulas and symbols shuffled, and report on those runs;
    /// 0 is the problems as written
    #[arg(long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=i64::from(Store::MOST_REPEATS)))]
    pub(super) repeat: Option<u32>,
    /// Verify the proofs of theories and variants, outside the limits; one that fails does not count
    #[arg(long)]
    pub(super) check: bool,
    /// Keep what each run prints, in DIR/output
    #[arg(long, requires = "provers")]
    pub(super) keep_output: bool,
    /// Make stored runs of these kinds again
    #[arg(long, value_name = "KIND", value_delimiter = ',', requires = "provers")]
    #[arg(requires_if("unchecked", "check"))]
    pub(super) rerun: Vec<Rerun>,
    /// First take these provers and their results out of the folder
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "shard")]
    pub(super) drop: Vec<String>,
    /// Run and report only these domains, such as GRP,RNG
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub(super) domain: Vec<String>,
    /// Run and report only these ratings, such as 0.2..0.8, 0.5.. or 1
    #[arg(long, value_name = "FROM..TO")]
    pub(super) rating: Option<Ratings>,
    /// Run and report only these specialist problem classes, or parts of them, such as FOF_SEQ,UEQ
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub(super) spc: Vec<String>,
    /// Report only these provers, in this order
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub(super) only: Vec<String>,
    /// Report only the problems that have all their results
    #[arg(long)]
    pub(super) complete: bool,
    /// Also print the counts for each domain, rating or spc
    #[arg(long, value_name = "WHAT", value_delimiter = ',')]
    pub(super) by: Vec<Breakdown>,
    /// Write the reports into this folder, in place of that of the results
    #[arg(long, value_name = "DIR")]
    pub(super) report: Option<PathBuf>,
    /// Run only part I of N, counted from 1
    #[arg(long, value_name = "I/N", requires = "provers", conflicts_with = "slurm")]
    pub(super) shard: Option<Shard>,
    /// Take in the results of other folders
    #[arg(long, value_name = "DIR", num_args = 1..)]
    pub(super) merge: Vec<PathBuf>,
    /// Accept stored results from another build of a prover
    #[arg(long)]
    pub(super) any_build: bool,
    /// Submit the runs as a Slurm job array, follow it and merge the results
    #[arg(long, requires = "provers")]
    pub(super) slurm: bool,
    /// The most tasks in the array [default: ten minutes of work for each, and at most 1000]
    #[arg(long, value_name = "N", requires = "slurm")]
    pub(super) slurm_tasks: Option<NonZeroUsize>,
    /// An option for sbatch, such as --sbatch=--partition=long; may be repeated
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true)]
    pub(super) sbatch: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Rerun {
    /// Crashes, refused input and proofs that did not pass
    Errors,
    /// Runs that ran out of time after waiting for a processor
    Starved,
    /// Our proofs that were not checked
    Unchecked,
    /// Problems whose text or includes have changed; other provers lose their results on them too
    Changed,
}

impl Options {
    pub(super) fn has_provers(&self) -> bool {
        self.theory.len() + self.variant.len() + self.prover.len() > 0
    }

    pub(super) fn selection(&self) -> Selection {
        let mut selection = Selection::default();
        (selection.provers, selection.complete) = (self.only.clone(), self.complete);
        (selection.domains, selection.classes) = (self.domain.clone(), self.spc.clone());
        (selection.ratings, selection.checked) = (self.rating, self.check);
        selection.repeats = self.repeat;
        selection
    }
}

fn named(text: &str) -> Result<(String, String), &'static str> {
    let parts = text.split_once('=').map(|(name, rest)| (name.to_owned(), rest.to_owned()));
    parts.ok_or("expected a name, then `=`, then the rest in quotes")
}
