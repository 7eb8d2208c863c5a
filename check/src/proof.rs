//! The saved output of `delsup prove`.

use delsup_tptp::{Error, Status, Tree, decode};

use crate::failure::{Failure, Fault};
use crate::steps::Checker;
use crate::{DEFAULT_BUDGET, Obligation};

const FORMAT_LINE: &str = "% delsup proof format";
const VERSION: &str = "1";

/// A proof that has been read, but not checked.
#[derive(Clone, Debug)]
pub struct Proof {
    tree: Tree,
    /// What its SZS status lines claim.
    statuses: Vec<String>,
    budget: u64,
}

/// What an accepted proof shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// How many steps it has. Declarations are not steps.
    pub steps: usize,
    /// Whether the problem has conjectures, which then follow. If not, it is unsatisfiable.
    pub conjecture: bool,
    /// Whether the proof negates the conjectures. If not, the axioms contradict each other.
    pub negates_conjecture: bool,
}

impl Checked {
    /// The SZS status of the problem: `Theorem` or `Unsatisfiable`.
    pub fn status(&self) -> &'static str {
        if self.conjecture { "Theorem" } else { "Unsatisfiable" }
    }

    fn shows(&self, status: &str) -> bool {
        status == self.status()
            || status == "ContradictoryAxioms" && self.conjecture && !self.negates_conjecture
    }
}

fn refuse<T>(reason: String) -> Result<T, Failure> {
    Err(Fault::Invalid(reason).at(None))
}

impl Proof {
    /// Reads a proof in any encoding that [`decode`] knows. Errors call it `name`.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Failure> {
        let text = decode(bytes);
        let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
        let statuses: Vec<_> = lines().filter_map(status).map(str::to_owned).collect();
        let mut header = lines().take_while(|line| line.starts_with('%'));
        let unreadable = |cause| Err(Error::new(Status::InputError, cause).into());
        match header.find_map(|line| line.strip_prefix(FORMAT_LINE)).map(str::trim) {
            Some(VERSION) => {}
            Some(other) => {
                return unreadable(format!(
                    "{name} has proof format `{other}`, and this checker reads only format {VERSION}"
                ));
            }
            None if !statuses.is_empty() && lines().all(|line| line.starts_with('%')) => {
                return refuse(format!("{name} has the status {} and no proof", statuses[0]));
            }
            None => {
                return unreadable(format!(
                    "{name} does not start with the line `{FORMAT_LINE} {VERSION}`: \
                     save the output of `delsup prove --proof tstp`"
                ));
            }
        }
        // A search can derive terms that are far deeper than any in its problem.
        let tree = Tree::from_deep_bytes(name, bytes, 5 * delsup_tptp::MAX_DEPTH)?;
        if let Some(foreign) = tree.statements().find(|it| tree.file(it.span()) != name) {
            return refuse(format!("the proof includes the file {}", tree.file(foreign.span())));
        }
        Ok(Self { tree, statuses, budget: DEFAULT_BUDGET })
    }

    /// Reads a proof from a string.
    pub fn parse(text: &str) -> Result<Self, Failure> {
        Self::from_bytes("<proof>", text.as_bytes())
    }

    /// Gives each step this many units of work, in place of [`DEFAULT_BUDGET`].
    #[must_use]
    pub fn budget(self, budget: u64) -> Self {
        Self { budget, ..self }
    }

    /// Checks every step against the problem, and any status line against what the steps show.
    pub fn check(&self, problem: &Tree) -> Result<Checked, Failure> {
        let checked = Checker::new(problem, &self.tree, self.budget)?.run(&self.tree)?;
        match self.statuses.iter().find(|status| !checked.shows(status)) {
            Some(status) => refuse(format!(
                "the status line says {status}, but the proof shows {}",
                checked.status()
            )),
            None => Ok(checked),
        }
    }

    /// Each inference as a problem of its own, for a second opinion from another prover.
    pub fn obligations(&self) -> Result<Vec<Obligation<'_>>, Failure> {
        Obligation::all(&self.tree)
    }
}

fn status(line: &str) -> Option<&str> {
    let mut words = line.strip_prefix('%')?.split_whitespace();
    (words.next()? == "SZS" && words.next()? == "status").then(|| words.next())?
}
