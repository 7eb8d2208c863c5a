//! The evidence of an arithmetic case in `%$` lines, and the case from a TFF file.

use delsup_core::{Number, NumberSort, Problem, Role};

use super::case::Case;
use super::model::{Model, PERIOD};
use super::term::Clause;
use crate::falsify::Property;
use crate::falsify::case::Configuration;
use crate::falsify::show::join;
use crate::falsify::store::{Fields, disjuncts};

pub(in crate::falsify) const LOGIC: &str = "arithmetic";

impl Case {
    /// Each symbol's name, with its values in the model.
    pub(super) fn tables(&self) -> Vec<String> {
        let line = |(name, table): (&String, &Vec<Number>)| {
            format!("{name} {}", join(table.iter().map(Number::to_string), " "))
        };
        self.model.iter().flat_map(|it| &it.tables).map(line).collect()
    }

    pub(in crate::falsify) fn evidence(&self) -> Vec<(&'static str, String)> {
        let tables = self.tables().into_iter().map(|table| ("table", table));
        [("logic", LOGIC.to_owned())].into_iter().chain(tables).collect()
    }
}

pub(in crate::falsify) fn read(
    fields: &Fields<'_>,
    problem: &Problem,
    configuration: Configuration,
) -> Result<Case, String> {
    let (file, property) = (fields.name, fields.required::<Property>("property")?);
    if !property.has_arithmetic_cases() {
        return Err(format!("{file}: {property} has no arithmetic cases"));
    }
    let mut clauses = Vec::new();
    for input in problem.formulas() {
        let mut literals = Vec::new();
        let is_clause = input.role != Role::Conjecture && disjuncts(&input.formula, &mut literals);
        let clause = Clause::read(problem.terms(), &literals).filter(|_| is_clause);
        clauses.push(clause.ok_or_else(|| {
            format!("{file}: `{}` is not a small clause about numbers", input.name)
        })?);
    }
    let mut case = Case { property, clauses, model: None, configuration };
    case.model = (property == Property::Soundness).then(|| model(fields, &case)).transpose()?;
    Ok(case)
}

/// An integer or a fraction, each part of 64 bits.
fn number(text: &str) -> Option<Number> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let below = below.parse::<std::num::NonZeroU64>().ok()?;
    Some(Number::from(above.parse::<i64>().ok()?) / Number::from(below.get()))
}

fn model(fields: &Fields<'_>, case: &Case) -> Result<Model, String> {
    let (mut model, symbols) = (Model::default(), case.symbols());
    fields.each("table", |line| {
        let (name, values) = line.split_once(' ').unwrap_or((line, ""));
        let term = symbols.get(name).ok_or_else(|| format!("`{name}` is in no clause"))?;
        let cells = usize::from(PERIOD).saturating_pow(term.arguments.len() as u32);
        let (kind, fits): (_, fn(&Number) -> bool) = match term.sort {
            None => ("truth values, 0 or 1", |it| it.is_zero() || it.is_one()),
            Some(NumberSort::Integer) => ("integers of 64 bits", Number::is_int),
            Some(_) => ("integers or fractions of 64 bits", |_| true),
        };
        let table: Option<Vec<_>> =
            values.split_whitespace().map(|it| number(it).filter(fits)).collect();
        let table = table
            .filter(|it| it.len() == cells)
            .ok_or_else(|| format!("`{name}` needs a table of length {cells}, of {kind}"))?;
        model.tables.insert(name.to_owned(), table);
        Ok(())
    })?;
    match symbols.keys().find(|name| !model.tables.contains_key(**name)) {
        Some(name) => Err(format!("{} for `{name}`", fields.missing("table"))),
        None => Ok(model),
    }
}
