//! Proofs for people to read.

use std::fmt::{self, Display, Formatter};

use super::Proof;
use super::lines::{Line, Listing};
use crate::logic::separate;
use crate::record::Content;

/// Reasons line up in this column, unless every statement is shorter.
const COLUMN: usize = 60;

impl Proof {
    /// The proof as numbered lines in mathematical notation, with one line for the clausification of
    /// each clause. Below a step are the instances that it takes. Constraints stand in `⟦ ⟧`.
    pub fn text(&self) -> impl Display {
        fmt::from_fn(|out| write(out, &Listing::new(self, true, usize::MAX)))
    }

    /// The same, with a line for each step of clausification.
    pub fn full_text(&self) -> impl Display {
        fmt::from_fn(|out| write(out, &Listing::new(self, false, usize::MAX)))
    }
}

impl Listing<'_> {
    pub(super) fn has_constraint(&self, line: usize) -> bool {
        matches!(&self.steps[line].content, Content::Clause(it) if it.iter().any(|it| it.constraint))
    }
}

fn write(out: &mut Formatter<'_>, listing: &Listing<'_>) -> fmt::Result {
    let lines = &listing.lines;
    let widths = lines.iter().map(|line| line.statement.chars().count());
    let width = widths.filter(|&width| width <= COLUMN).max().unwrap_or(0);
    let digits = lines.len().to_string().len();
    for (line, number) in lines.iter().zip(1_usize..) {
        write!(out, "{number:>digits$}. {:<width$}  [{}", line.statement, line.reason())?;
        for (premise, place) in line.premises.iter().zip(line.sources.len()..) {
            write!(out, "{} {}", if place == 0 { "" } else { "," }, premise + 1)?;
        }
        out.write_str("]\n")?;
        if !line.substitutions.is_empty() {
            writeln!(out, "{:digits$}      with {}", "", substitutions(line))?;
        }
    }
    let legend = [
        ((0..lines.len()).any(|line| listing.has_constraint(line)), CONSTRAINT),
        (lines.iter().any(|line| !line.substitutions.is_empty()), INSTANCE),
    ];
    let mut legend = legend.into_iter().filter(|(is_used, _)| *is_used).peekable();
    out.write_str(if legend.peek().is_some() { "\n" } else { "" })?;
    legend.try_for_each(|(_, text)| writeln!(out, "{text}"))
}

const CONSTRAINT: &str =
    "⟦s ≉ t⟧ is a constraint: a pair that unification has left for later steps.";
const INSTANCE: &str =
    "N{X ↦ t} is line N with t for its X. The variables of t are those of the conclusion.";

/// As in `7{X ↦ a}, 1{X ↦ Y, Y ↦ X}`.
pub(super) fn substitutions(line: &Line) -> impl Display {
    fmt::from_fn(|out| {
        separate(out, &line.substitutions, ", ", |out, (premise, bindings)| {
            write!(out, "{}{{", premise + 1)?;
            separate(out, bindings, ", ", |out, (name, value)| write!(out, "{name} ↦ {value}"))?;
            out.write_str("}")
        })
    })
}
