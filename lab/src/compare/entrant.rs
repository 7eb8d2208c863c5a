//! The provers that take part.

use std::collections::BTreeMap;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::digest::digest;
use super::error::cannot;
use super::run::{Dialect, Request};
use super::{Error, Identity, Limits, Runner, shell};

/// A prover in a comparison: a theory, a variant of one, or an outside program.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entrant {
    identity: Identity,
    invocation: Invocation,
    /// The files behind `identity.build`.
    files: Vec<PathBuf>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Invocation {
    Prove(Vec<String>),
    Script(String),
}

impl Entrant {
    /// A theory of the runner's program, under its own name.
    pub fn theory(name: &str, runner: &Runner) -> Result<Self, Error> {
        Self::variant(name, &format!("--theory {}", shell::quote(name)), runner)
    }

    /// `prove` with `options`, which are split as a shell would, and tried once on a tiny problem.
    pub fn variant(name: &str, options: &str, runner: &Runner) -> Result<Self, Error> {
        let words = shlex::split(options).ok_or_else(|| refuse(name, "a quote is not closed"))?;
        let laws = try_options(name, &with_laws(&words, &runner.recalled), runner.program())?;
        let quoted = words.iter().map(|word| format!(" {}", shell::quote(word)));
        let command = format!("prove{}", quoted.collect::<String>());
        let mut files = vec![runner.program().to_owned()];
        let given = words.windows(2).filter(|pair| pair[0] == "--schedule").map(|pair| &*pair[1]);
        let joined = words.iter().filter_map(|word| word.strip_prefix("--schedule="));
        let schedules = given.chain(joined).filter(|word| !matches!(*word, "auto" | "off"));
        files.extend(schedules.map(PathBuf::from));
        let invocation = Invocation::Prove(with_laws(&words, &laws));
        let mut entrant = Self::new(name, command, invocation, files, runner)?;
        entrant.identity.laws = laws;
        Ok(entrant)
    }

    /// A command for `sh` that prints an SZS status. `{file}`, `{time}`, `{whole_time}` and
    /// `{memory}` are filled in for each run. Its program is run once with `--version`.
    pub fn outside(name: &str, command: &str, runner: &Runner) -> Result<Self, Error> {
        let script = shell::script(command).map_err(|reason| refuse(name, reason))?;
        let words = shlex::split(command).unwrap_or_default();
        let first = words.iter().find(|word| !word.contains('='));
        let first = first.ok_or_else(|| refuse(name, "the command names no program"))?;
        let program = locate(first);
        let is_plain = !first.contains(|c| "$~(){}<>|&;`*?".contains(c));
        if program.is_none() && is_plain && (first.contains('/') || !is_built_in(first)) {
            return Err(refuse(name, &format!("`{first}` is not found, or is not executable")));
        }
        let files = program.into_iter().collect();
        Self::new(name, command.to_owned(), Invocation::Script(script), files, runner)
    }

    fn new(
        name: &str,
        command: String,
        invocation: Invocation,
        files: Vec<PathBuf>,
        runner: &Runner,
    ) -> Result<Self, Error> {
        if name.trim().is_empty() || name.contains(char::is_control) {
            let reason = format!("a prover's name must be one line of visible text, not {name:?}");
            return Err(Error::Input(reason));
        }
        let version =
            files.first().map(|program| runner.version_of(program)).transpose()?.flatten();
        let (build, laws) = (build(&files)?, Laws::new());
        let identity = Identity { name: name.to_owned(), command, version, build, laws };
        Ok(Self { identity, invocation, files })
    }

    /// What the results record about it.
    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    /// Fails if its program has changed since it was entered.
    pub(super) fn confirm_build(&self) -> Result<(), Error> {
        let is_same = build(&self.files)? == self.identity.build;
        is_same.then_some(()).ok_or_else(|| refuse(&self.identity.name, "its program has changed"))
    }

    pub(super) fn request(&self, program: &Path, file: &Path, limits: Limits) -> Request {
        let (time, memory) = (limits.seconds.to_string(), limits.memory_mib.to_string());
        let (program, arguments, dialect) = match &self.invocation {
            Invocation::Prove(options) => {
                let own = ["prove", "--proof", "none"].into_iter();
                // The last of a repeated option wins, so no variant gets limits of its own.
                let fixed = ["--json", "-t", &time, "--memory-limit", &memory];
                let words = own.chain(options.iter().map(String::as_str)).chain(fixed);
                let words = words.map(Into::into).chain([file.into()]);
                (program.to_owned(), words.collect(), Dialect::Json)
            }
            Invocation::Script(script) => {
                let script = script
                    .replace("{time}", &time)
                    .replace("{whole_time}", &limits.seconds.ceil().to_string())
                    .replace("{memory}", &memory);
                ("sh".into(), vec!["-c".into(), script.into()], Dialect::Szs)
            }
        };
        Request { program, arguments, file: file.into(), limits, dialect }
    }
}

fn refuse(name: &str, reason: &str) -> Error {
    Error::Input(format!("prover `{name}`: {reason}"))
}

/// Texts of laws, by the names of their files.
type Laws = BTreeMap<String, String>;

fn with_laws(options: &[String], laws: &Laws) -> Vec<String> {
    let texts = laws.iter().flat_map(|(name, text)| ["--laws-text", name, text]);
    texts.map(str::to_owned).chain(options.iter().cloned()).collect()
}

/// A slip in the options is better found now than recorded for every problem. Gives the laws that
/// they name.
fn try_options(name: &str, options: &[String], program: &Path) -> Result<Laws, Error> {
    let mut command = Command::new(program);
    command.arg("prove").args(options).args(["--json", "-t", "10", "-"]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(cannot("run", program))?;
    // It may refuse its options before it reads.
    let _ = child.stdin.take().map(|mut input| input.write_all(b"cnf(a, axiom, $false)."));
    let output = child.wait_with_output().map_err(cannot("run", program))?;
    let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    if answer["status"].as_str().is_some_and(|status| status != "InputError") {
        return Ok(Laws::deserialize(&answer["laws"]).unwrap_or_default());
    }
    // A usage hint follows an empty line.
    let reason = answer["reason"].as_str().and_then(|reason| reason.split("\n\n").next());
    Err(refuse(name, reason.unwrap_or("the options prove nothing").trim_start_matches("error: ")))
}

fn locate(program: &str) -> Option<PathBuf> {
    let is_executable = |path: &PathBuf| {
        fs::metadata(path).is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
    };
    if let Some((rest, home)) = program.strip_prefix("~/").zip(env::home_dir()) {
        return Some(home.join(rest)).filter(is_executable);
    }
    if program.contains('/') {
        return Some(program.into()).filter(is_executable);
    }
    env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(program)).find(is_executable)
}

fn is_built_in(word: &str) -> bool {
    let found = Command::new("sh").args(["-c", r#"command -v "$1""#, "sh", word]).output();
    found.is_ok_and(|output| output.status.success())
}

fn build(files: &[PathBuf]) -> Result<String, Error> {
    let digests =
        files.iter().map(|file| Ok(digest(&fs::read(file).map_err(cannot("read", file))?)));
    Ok(digests.collect::<Result<Vec<_>, Error>>()?.join("+"))
}
