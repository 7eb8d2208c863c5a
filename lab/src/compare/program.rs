//! Which files an outside command runs, so that its version and its build can be recorded.

use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// These run the program that follows their own arguments.
const WRAPPERS: &str = "env timeout gtimeout nice nohup time gtime exec command taskset numactl \
    stdbuf ionice chrt setsid prlimit caffeinate runsolver runlim";
/// Options of theirs whose value might be taken for a program.
const TAKE_A_WORD: &str = "-s --signal -u --unset -o --output -w -v";
/// These run the file that follows, whatever version ends their name.
const INTERPRETERS: &str = "sh bash dash zsh python pypy perl ruby node java swipl";
/// These prepare for the command after the next `;` or `&&`.
const PREPARATIONS: &str = "cd ulimit export set umask unset";

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|it| it == word)
}

pub(super) struct Program {
    /// The first word's file, and those that it leads to.
    pub(super) files: Vec<PathBuf>,
    /// A command that should print the prover's version, once `--version` is added.
    pub(super) call: Vec<PathBuf>,
}

impl Program {
    pub(super) fn of(command: &str) -> Result<Self, String> {
        let words = shlex::split(command).unwrap_or_default();
        let first = words.iter().find(|word| !word.contains('='));
        let first = first.ok_or("the command names no program")?;
        let is_plain = !first.contains(|c| "$~(){}<>|&;`*?".contains(c));
        let place = Place::default();
        if place.locate(first).is_none() && is_plain && (first.contains('/') || !is_built_in(first))
        {
            return Err(format!("`{first}` is not found, or is not executable"));
        }
        let mut files = Vec::from_iter(place.locate(first));
        let call = place.follow(&words);
        let behind = call.iter().filter(|it| it.is_file() && files.first() != Some(it));
        files.extend(behind.cloned().collect::<Vec<_>>());
        Ok(Self { files, call })
    }
}

/// Where the words of a command are looked for.
#[derive(Default)]
struct Place {
    folder: PathBuf,
    path: Option<String>,
}

impl Place {
    fn follow(mut self, words: &[String]) -> Vec<PathBuf> {
        let (mut words, mut is_wrapped) = (words.iter().map(String::as_str), false);
        while let Some(word) = words.next() {
            let name = word.rsplit('/').next().unwrap_or(word);
            if is_in(PREPARATIONS, word) {
                for word in words.by_ref().take_while(|&word| word != "&&") {
                    let bare = word.trim_end_matches(';');
                    if name == "cd" {
                        self.folder = self.file(bare);
                    }
                    self.assign(bare);
                    if bare != word {
                        break;
                    }
                }
            } else if word.contains('=') {
                self.assign(word);
            } else if is_in(WRAPPERS, name) {
                is_wrapped = true;
            } else if let Some(program) = self.locate(word) {
                let mut call = vec![program];
                if is_in(INTERPRETERS, name.trim_end_matches(|c: char| c == '.' || c.is_numeric()))
                {
                    call.extend(self.script(words));
                }
                return call;
            } else if !is_wrapped || word.contains("{file}") {
                break;
            } else if is_in(TAKE_A_WORD, word) {
                words.next();
            }
        }
        Vec::new()
    }

    /// An interpreter's options and its script, if it has one.
    fn script<'a>(&self, words: impl Iterator<Item = &'a str>) -> Vec<PathBuf> {
        let mut call = Vec::new();
        for word in words {
            if !word.starts_with('-') {
                let script = Some(self.file(word)).filter(|it| it.is_file());
                return script.map(|script| [call, vec![script]].concat()).unwrap_or_default();
            }
            call.extend((!word.contains('{')).then(|| word.into()));
        }
        Vec::new()
    }

    fn assign(&mut self, word: &str) {
        if let Some(path) = word.strip_prefix("PATH=") {
            let old = env::var("PATH").unwrap_or_default();
            self.path = Some(path.replace("${PATH}", &old).replace("$PATH", &old));
        }
    }

    fn file(&self, word: &str) -> PathBuf {
        match word.strip_prefix("~/").zip(env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => self.folder.join(word),
        }
    }

    fn locate(&self, program: &str) -> Option<PathBuf> {
        if program.contains('/') {
            return Some(self.file(program)).filter(|it| is_executable(it));
        }
        let path = self.path.as_ref().map(Into::into).or_else(|| env::var_os("PATH"))?;
        env::split_paths(&path).map(|folder| folder.join(program)).find(|it| is_executable(it))
    }
}

fn is_executable(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|it| it.is_file() && it.permissions().mode() & 0o111 != 0)
}

fn is_built_in(word: &str) -> bool {
    let found = Command::new("sh").args(["-c", r#"command -v "$1""#, "sh", word]).output();
    found.is_ok_and(|output| output.status.success())
}
