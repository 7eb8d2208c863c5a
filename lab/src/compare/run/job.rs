//! One run after another, with what comes before and after each: the shuffle, and the check.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::SystemTime;

use delsup_tptp::{Tree, decode};
use tempfile::TempDir;

use super::{Dialect, Reply, Request, Runner};
use crate::compare::error::cannot;
use crate::compare::{Error, Limits, Pair, ProblemFile, Run, setup};
use crate::digest::{digest, hash};
use crate::journal::host;

/// A check gets ten times a run's time, and at least this much of each.
const CHECK_SECONDS: f64 = 60.0;
const CHECK_MIB: u32 = 4096;
/// Longer names of provers and problems are cut, to fit into the name of a file.
const LONGEST_NAME: usize = 100;

pub(super) struct Job<'a> {
    runner: &'a Runner,
    /// Starting one costs more than a short run, so it is kept for the next.
    supervisor: Option<Supervisor>,
    /// For a shuffled problem, and for a proof that is to be checked.
    scratch: Option<TempDir>,
}

impl<'a> Job<'a> {
    pub(super) fn new(runner: &'a Runner) -> Self {
        Self { runner, supervisor: None, scratch: None }
    }

    pub(super) fn run(&mut self, (entrant, problem): Pair<'_>) -> Result<Run, Error> {
        entrant.confirm_build()?;
        let (runner, prover) = (self.runner, entrant.identity());
        let number =
            if problem.repeat > 0 { format!("@{}", problem.repeat) } else { String::new() };
        let kept =
            format!("output/{}/{}{number}", file_name(&prover.name), file_name(&problem.name));
        let checks = runner.checks && prover.is_ours();
        let output = match &runner.keeps {
            Some(folder) => Some(folder.join(&kept)),
            None if checks => Some(self.scratch()?.join("output")),
            None => None,
        };
        output.as_deref().map_or(Ok(()), clear_output)?;
        let (file, unshuffled) = self.file(problem)?;
        if let Some(output) =
            output.as_ref().filter(|_| runner.keeps.is_some() && file != problem.path)
        {
            let copy = output.with_added_extension("p");
            fs::copy(&file, &copy).map_err(cannot("write", &copy))?;
        }

        let request = entrant.request(runner, &file, runner.limits);
        let library = problem.library.clone();
        let mut run = self.ask(Request { library, output: output.clone(), ..request })?;
        // The program may have been built again while the shuffle was written, or as it started.
        entrant.confirm_build()?;
        if let Some(output) = output.filter(|_| checks && run.is_unchecked()) {
            let fault = self.check(problem, &file, &output.with_added_extension("out"))?;
            run.checked = Some(fault.is_none());
            if let Some(fault) = fault {
                run.reason = Some(format!("it said {}, but {fault}", run.status));
                run.status = "NotVerified".to_owned();
            }
        }
        Ok(Run {
            problem: problem.name.clone(),
            prover: prover.name.clone(),
            expected: problem.expected.clone(),
            digest: problem.digest.clone(),
            includes: problem.includes.clone(),
            path: Some(problem.path.clone()),
            repeat: problem.repeat,
            unshuffled,
            output: runner.keeps.as_ref().map(|_| kept + ".out"),
            host: Some(host()),
            load: setup::load(),
            ended: SystemTime::UNIX_EPOCH.elapsed().ok().map(|time| time.as_secs()),
            ..run
        })
    }

    /// The file for the prover, and the reason if that is not the shuffle that is meant.
    fn file(&mut self, problem: &ProblemFile) -> Result<(PathBuf, Option<String>), Error> {
        let (path, repeat) = (&problem.path, problem.repeat);
        if repeat == 0 {
            return fs::metadata(path).map(|_| (path.clone(), None)).map_err(cannot("read", path));
        }
        let text = decode(&fs::read(path).map_err(cannot("read", path))?);
        let mut tree = match Tree::read(path, problem.library.as_deref()) {
            Ok(tree) => tree,
            Err(error) => return Ok((path.clone(), Some(error.cause().to_owned()))),
        };
        let seed = hash(format!("{} {repeat}", problem.digest).as_bytes());
        let mut random = fastrand::Rng::with_seed(seed);
        tree.shuffle(|count| random.u64(..count as u64) as usize);
        // It keeps its name and its header, which credits its authors.
        let header = text.lines().take_while(|it| it.starts_with('%') || it.trim().is_empty());
        let folder = self.scratch()?.join("problem");
        let file = folder.join(path.file_name().unwrap_or_default());
        let write = || {
            let _ = fs::remove_dir_all(&folder);
            fs::create_dir(&folder)?;
            let mut out = BufWriter::new(File::create(&file)?);
            { header }.try_for_each(|line| writeln!(out, "{line}"))?;
            write!(out, "% Shuffle {repeat}, with its includes and with renamed symbols.\n{tree}")?;
            out.flush()
        };
        write().map_err(cannot("write", &file))?;
        Ok((file, None))
    }

    /// What is wrong with the proof in `output`.
    fn check(
        &mut self,
        problem: &ProblemFile,
        file: &Path,
        output: &Path,
    ) -> Result<Option<String>, Error> {
        let Limits { seconds, memory_mib, .. } = self.runner.limits;
        let limits =
            Limits::new((10.0 * seconds).clamp(CHECK_SECONDS, 1e6), memory_mib.max(CHECK_MIB))?;
        let arguments = vec!["check".into(), file.into(), output.into()];
        let request = Request::new(self.runner.program(), arguments, limits, Dialect::Szs);
        let check = self.ask(Request { library: problem.library.clone(), ..request })?;
        let reason = check.reason.unwrap_or_default();
        Ok(match &*check.status {
            "VerifiedGood" => None,
            "NotVerified" => {
                Some(reason.split_once("error: ").map_or(&*reason, |it| it.1).to_owned())
            }
            status => Some(format!("the check ended in {status}: {reason}")),
        })
    }

    pub(super) fn scratch(&mut self) -> Result<PathBuf, Error> {
        let made = self.scratch.take().map_or_else(|| TempDir::with_prefix("delsup-"), Ok);
        let made = made.map_err(cannot("make a folder in", &std::env::temp_dir()))?;
        Ok(self.scratch.insert(made).path().to_owned())
    }

    pub(super) fn ask(&mut self, mut request: Request) -> Result<Run, Error> {
        request.scratch = self.scratch.as_ref().map(|it| it.path().to_owned());
        let program = self.runner.program();
        let supervisor = self.supervisor.take().map_or_else(|| Supervisor::start(program), Ok);
        let mut supervisor = supervisor.map_err(cannot("run", program))?;
        let reply = supervisor.ask(&request).map_err(cannot("run", &request.program))?;
        self.supervisor = reply.is_clean.then_some(supervisor);
        reply.run.map_err(io::Error::other).map_err(cannot("run", &request.program))
    }
}

/// Makes room for a run's files, where an earlier run may have left its own.
fn clear_output(stem: &Path) -> Result<(), Error> {
    let (folder, out) = (stem.parent().unwrap_or(stem), stem.with_added_extension("out"));
    fs::create_dir_all(folder).map_err(cannot("create", folder))?;
    let _ = fs::remove_file(stem.with_added_extension("err"));
    fs::write(&out, "").map_err(cannot("write", &out))
}

/// A name that leads to no other folder. If it had to change, a digest keeps it apart from others.
fn file_name(name: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "+-^=_".contains(c);
    let is_kept = |&(at, c): &(usize, char)| is_plain(c) || c == '.' && at > 0;
    let kept =
        name.char_indices().take(LONGEST_NAME).map(|it| if is_kept(&it) { it.1 } else { '_' });
    let kept: String = kept.collect();
    if kept == name { kept } else { format!("{kept}~{}", &digest(name.as_bytes())[8..]) }
}

/// The runner's end of a supervisor. The end of its input, however that comes, tells it to stop.
struct Supervisor(Child);

impl Supervisor {
    fn start(program: &Path) -> io::Result<Self> {
        let mut command = Command::new(program);
        // In a group of its own, it is spared a signal that is meant for the runner's group.
        command.arg("compare-run").process_group(0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().map(Self)
    }

    fn ask(&mut self, request: &Request) -> io::Result<Reply> {
        let (line, mut reply) = (serde_json::to_string(request)? + "\n", String::new());
        if let (Some(input), Some(output)) = (&mut self.0.stdin, &mut self.0.stdout) {
            let _ = input.write_all(line.as_bytes());
            let _ = BufReader::new(output).read_line(&mut reply);
        }
        serde_json::from_str(&reply).or_else(|_| {
            Err(io::Error::other(format!("its supervisor was stopped ({})", self.0.wait()?)))
        })
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        // This closes its input first.
        let _ = self.0.wait();
    }
}
