//! What the makers of tables share: builds, lists, and running a program.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fmt, fs};

use delsup::compare::ProblemFile;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub(crate) struct Bench {
    pub(crate) out: PathBuf,
    pub(crate) e: PathBuf,
    pub(crate) every: usize,
}

impl Bench {
    pub(crate) fn new(out: &Path, e: &Path, every: usize) -> Result<Self> {
        let out = std::path::absolute(if every == 1 {
            out.to_owned()
        } else {
            out.join(format!("every-{every}"))
        })?;
        fs::create_dir_all(&out)?;
        let e = if e.exists() { std::path::absolute(e)? } else { e.to_owned() };
        env::set_current_dir(env!("CARGO_MANIFEST_DIR"))?;
        Ok(Self { out, e, every })
    }

    /// The release build of the command.
    pub(crate) fn delsup(&self) -> Result<PathBuf> {
        build(Command::new("cargo").args(["build", "--bin", "delsup"]))
    }

    pub(crate) fn example(&self, name: &str) -> Result<PathBuf> {
        build(Command::new("cargo").args(["build", "--example", name]))
    }

    /// The same for a commit.
    pub(crate) fn delsup_of(&self, commit: &str) -> Result<PathBuf> {
        let (kept, source) = (self.out.join(format!("delsup-{commit}")), self.out.join(commit));
        if !kept.exists() {
            let archive = source.with_extension("tar");
            fs::create_dir_all(&source)?;
            output(Command::new("git").args(["archive", commit, "--output"]).arg(&archive))?;
            output(Command::new("tar").arg("-xf").arg(&archive).current_dir(&source))?;
            let mut cargo = Command::new("cargo");
            cargo.args(["build", "--bin", "delsup", "--target-dir", "target"]).current_dir(&source);
            fs::rename(build(&mut cargo)?, &kept)?;
            fs::remove_dir_all(&source)?;
            fs::remove_file(archive)?;
        }
        Ok(kept)
    }

    /// The problems of a list in `benchmarks/`.
    pub(crate) fn problems(&self, list: &str) -> Result<Vec<PathBuf>> {
        let library = env::var_os("TPTP").map(PathBuf::from);
        let all = ProblemFile::collect(&[format!("benchmarks/{list}.txt")], library.as_deref())?;
        Ok(all.into_iter().step_by(self.every).map(|problem| problem.path).collect())
    }

    /// A list's name with its size, for a heading.
    pub(crate) fn title(&self, list: &str) -> Result<String> {
        Ok(format!("`{list}` ({})", self.problems(list)?.len()))
    }
}

fn build(cargo: &mut Command) -> Result<PathBuf> {
    let messages = output(cargo.args([
        "--release",
        "--locked",
        "--quiet",
        "--message-format=json-render-diagnostics",
    ]))?;
    let mut messages = messages.lines().rev().flat_map(serde_json::from_str::<serde_json::Value>);
    Ok(messages
        .find_map(|it| Some(it["executable"].as_str()?.into()))
        .ok_or("cargo built no program")?)
}

/// What a command prints, and whether it succeeds.
pub(crate) fn attempt(command: &mut Command) -> Result<(String, bool)> {
    let ran = command.stdin(Stdio::null()).output();
    let ran =
        ran.map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    Ok((String::from_utf8_lossy(&ran.stdout).into_owned(), ran.status.success()))
}

/// What a command prints. It must succeed.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    match attempt(command.stderr(Stdio::inherit()))? {
        (printed, true) => Ok(printed),
        (printed, false) => {
            Err(format!("{} failed:\n{printed}", command.get_program().display()).into())
        }
    }
}

/// A table in Markdown.
pub(crate) struct Table {
    /// So many columns are text, and the others numbers.
    labels: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(labels: usize, head: impl IntoIterator<Item: ToString>) -> Self {
        Self { labels, rows: vec![head.into_iter().map(|it| it.to_string()).collect()] }
    }

    pub(crate) fn row(&mut self, label: impl ToString, cells: impl IntoIterator<Item: ToString>) {
        self.rows.push(
            [label.to_string()]
                .into_iter()
                .chain(cells.into_iter().map(|it| it.to_string()))
                .collect(),
        );
    }

    /// The table with these columns in place of rows.
    pub(crate) fn turned(self) -> Self {
        let column = |at: usize| self.rows.iter().map(|row| row[at].clone()).collect();
        Self { labels: 1, rows: (0..self.rows[0].len()).map(column).collect() }
    }

    /// The rows in a program's output, without the lines below headings.
    pub(crate) fn rows_in(text: &str) -> Vec<Vec<String>> {
        let lines = text.lines().filter(|line| line.starts_with("| "));
        lines
            .map(|line| line.trim_matches('|').split('|').map(|it| it.trim().to_owned()).collect())
            .collect()
    }

    pub(crate) fn read(labels: usize, text: &str) -> Result<Self> {
        let rows = Self::rows_in(text);
        if rows.len() < 2 {
            Err(format!("there is no table in:\n{text}").into())
        } else {
            Ok(Self { labels, rows })
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, row) in self.rows.iter().enumerate() {
            writeln!(f, "{}", format!("| {} |", row.join(" | ")).replace("|  ", "| "))?;
            if at == 0 {
                writeln!(
                    f,
                    "|{}{}",
                    "---|".repeat(self.labels),
                    "--:|".repeat(row.len() - self.labels)
                )?;
            }
        }
        Ok(())
    }
}

/// With commas between the thousands.
pub(crate) fn thousands(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", thousands(number / 1000), number % 1000)
    }
}

pub(crate) fn percent(share: f64) -> String {
    if share.is_nan() { "no problem fits".to_owned() } else { format!("{:.1}%", 100.0 * share) }
}

pub(crate) fn median(values: &[f64]) -> f64 {
    statrs::statistics::Median::median(&statrs::statistics::Data::new(values.to_vec()))
}
