//! Proofs for people to read.

use std::fmt::{self, Display};

use super::Proof;
use crate::logic::Printer;
use crate::record::{Content, Origin, Step};

/// Reasons line up in this column, unless every statement is shorter.
const COLUMN: usize = 60;

impl Proof {
    /// The proof as numbered lines in mathematical notation. Constraints stand in `⟦ ⟧`.
    pub fn text(&self) -> impl Display {
        fmt::from_fn(|out| {
            let statements: Vec<String> = self.steps.iter().map(|s| self.statement(s)).collect();
            let widths = statements.iter().map(|statement| statement.chars().count());
            let width = widths.filter(|&width| width <= COLUMN).max().unwrap_or(0);
            let digits = self.steps.len().to_string().len();
            for ((step, statement), number) in self.steps.iter().zip(&statements).zip(1_usize..) {
                write!(out, "{number:>digits$}. {statement:<width$}  [{}", reason(step))?;
                for (parent, place) in distinct_parents(step).into_iter().zip(0..) {
                    write!(out, "{} {}", if place == 0 { "" } else { "," }, parent + 1)?;
                }
                out.write_str("]\n")?;
            }
            Ok(())
        })
    }

    /// What a step states.
    pub(super) fn statement(&self, step: &Step) -> String {
        let printer = Printer::readable(&self.terms, self.logic);
        let statement = fmt::from_fn(|out| match &step.content {
            Content::Formula(formula) => printer.formula(out, formula),
            Content::Clause(literals) => printer.clause(out, literals),
        });
        statement.to_string()
    }
}

/// Why a step holds, without its premises.
pub(super) fn reason(step: &Step) -> String {
    match &step.origin {
        Origin::Input { name, .. } => format!("{} {name}", step.origin.label()),
        origin => origin.label().to_owned(),
    }
}

/// The places of the steps that a step cites, each once.
pub(super) fn distinct_parents(step: &Step) -> Vec<usize> {
    let mut seen = rustc_hash::FxHashSet::default();
    step.origin.parents().map(|parent| parent.index()).filter(|&at| seen.insert(at)).collect()
}
