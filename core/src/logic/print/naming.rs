//! Clauses and terms for people to read, with short names for their variables.

use std::cell::RefCell;
use std::fmt::{self, Formatter, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Printer;
use crate::logic::{Formula, Literal, Logic, Term, Terms};

const LETTERS: [&str; 6] = ["X", "Y", "Z", "U", "V", "W"];

/// Writes in mathematical notation, with constraints in `⟦ ⟧`. Variables are `X`, `Y`, `Z`, `U`,
/// `V`, `W`, `X6` and so on, in the order in which it first writes them.
///
/// ```
/// let mut problem = delsup_core::Problem::default();
/// let clause = problem.parse_clause("~p(B) | f(A, B) = a")?;
/// let text = delsup_core::Naming::default().clause(problem.terms(), &clause);
/// assert_eq!(text, "¬p(X) ∨ f(Y,X) ≈ a");
/// # Ok::<(), delsup_tptp::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Naming {
    names: RefCell<FxHashMap<u32, Name>>,
    /// How many short names have been used or passed over.
    next: RefCell<usize>,
    taken: FxHashSet<String>,
    limit: Option<usize>,
}

#[derive(Clone, Debug)]
enum Name {
    Short(usize),
    Own(String),
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Own(name) => out.write_str(name),
            &Self::Short(number) => match LETTERS.get(number) {
                Some(letter) => out.write_str(letter),
                None => write!(out, "X{number}"),
            },
        }
    }
}

impl Naming {
    /// Ends each text with `…` after about this many bytes. A term that is small as a graph may be
    /// huge as text.
    #[must_use]
    pub fn cut_at(self, bytes: usize) -> Self {
        Self { limit: Some(bytes), ..self }
    }

    /// Chooses a variable's name, before anything is written. It gets primes while another has it.
    pub fn call(&mut self, variable: u32, name: &str) {
        let mut name = name.to_owned();
        while !self.taken.insert(name.clone()) {
            name.push('′');
        }
        self.names.get_mut().insert(variable, Name::Own(name));
    }

    /// The name of a variable.
    pub fn variable(&self, index: u32) -> String {
        self.text(|out| self.write(out, index))
    }

    /// A term.
    pub fn term(&self, terms: &Terms, term: Term) -> String {
        self.text(|out| self.printer(terms).term(out, term))
    }

    /// A clause. The empty one is `⊥`.
    pub fn clause(&self, terms: &Terms, literals: &[Literal]) -> String {
        self.text(|out| self.printer(terms).clause(out, literals))
    }

    pub(crate) fn formula(&self, terms: &Terms, formula: &Formula) -> String {
        self.text(|out| self.printer(terms).formula(out, formula))
    }

    /// λ-terms need a printer of their own, and it finds them. Connectives inside terms do too.
    fn printer<'a>(&'a self, terms: &'a Terms) -> Printer<'a> {
        let logic =
            if terms.signature().has_logicals() { Logic::HigherOrder } else { Logic::Untyped };
        Printer { naming: Some(self), ..Printer::readable(terms, logic) }
    }

    pub(super) fn write(&self, out: &mut Formatter<'_>, variable: u32) -> fmt::Result {
        let (mut names, mut next) = (self.names.borrow_mut(), self.next.borrow_mut());
        let name = names.entry(variable).or_insert_with(|| {
            loop {
                let name = Name::Short(*next);
                *next += 1;
                if self.taken.is_empty() || !self.taken.contains(&name.to_string()) {
                    break name;
                }
            }
        });
        fmt::Display::fmt(name, out)
    }

    fn text(&self, write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> String {
        let limit = self.limit.unwrap_or(usize::MAX);
        let mut bounded = Bounded { text: String::with_capacity(64), limit };
        if write!(bounded, "{}", fmt::from_fn(write)).is_err() {
            bounded.text.push('…');
        }
        bounded.text
    }
}

/// Fails once it is full, which ends the printing.
struct Bounded {
    text: String,
    limit: usize,
}

impl Write for Bounded {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        let end = part.floor_char_boundary(self.limit - self.text.len());
        self.text.push_str(&part[..end]);
        if end == part.len() { Ok(()) } else { Err(fmt::Error) }
    }
}
