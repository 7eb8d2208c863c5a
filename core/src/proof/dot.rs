//! Proofs as graphs.

use std::fmt::{self, Display};

use super::Proof;
use super::text::{distinct_parents, reason};
use crate::record::{Content, Origin, Step};

/// A label's lines end at the first space or comma after so many characters.
const LINE: usize = 50;
/// The rest of a longer statement is left out. Graphviz refuses strings over 16 KiB.
const LABEL: usize = 1_000;

impl Proof {
    /// The proof in Graphviz's DOT language, with the numbers and notation of [`text`](Self::text).
    pub fn dot(&self) -> impl Display {
        fmt::from_fn(|out| {
            out.write_str("digraph proof {\n")?;
            out.write_str("  node [shape=box, style=\"rounded,filled\", fontname=\"serif\"];\n")?;
            for (step, number) in self.steps.iter().zip(1_usize..) {
                let [statement, reason] = [self.statement(step), reason(step)].map(|it| label(&it));
                let label = format!("{number}. {statement}\\n[{reason}]");
                writeln!(out, "  {number} [label=\"{label}\", fillcolor=\"{}\"];", colour(step))?;
                for parent in distinct_parents(step) {
                    writeln!(out, "  {} -> {number};", parent + 1)?;
                }
            }
            out.write_str("}\n")
        })
    }
}

fn colour(step: &Step) -> &'static str {
    match (&step.origin, &step.content) {
        (Origin::Input { .. }, _) => "lightblue",
        (_, Content::Formula(_)) => "gray92",
        (_, Content::Clause(literals)) if literals.is_empty() => "palegreen",
        (_, Content::Clause(literals)) if literals.iter().any(|it| it.constraint) => "lightyellow",
        _ => "white",
    }
}

/// Text for the inside of a quoted string.
fn label(text: &str) -> String {
    let (mut label, mut column) = (String::new(), 0);
    let mut characters = text.chars();
    for character in characters.by_ref().take(LABEL) {
        match character {
            '"' | '\\' => label.extend(['\\', character]),
            '&' => label.push_str("&amp;"),
            _ => label.push(character),
        }
        column += 1;
        if column > LINE && matches!(character, ' ' | ',') {
            label.push_str("\\n");
            column = 0;
        }
    }
    label.extend(characters.next().map(|_| '…'));
    label
}
