//! The evidence of a higher-order case in `%$` lines, and the case from a THF file.

use delsup_core::{Problem, Role};

use super::case::{Case, Clause, free};
use super::model::Model;
use super::read;
use super::show::role;
use super::term::{Term, Type};
use crate::falsify::Property;
use crate::falsify::case::Configuration;
use crate::falsify::show::join;
use crate::falsify::store::{Fields, parse};

impl Case {
    /// Each constant's name, with its values in the model.
    pub(super) fn tables(&self) -> Vec<String> {
        let line = |(name, ty)| {
            let table = self.model.as_ref()?.table(name, ty)?;
            Some(format!("{name} {}", join(table.iter().map(u64::to_string), " ")))
        };
        self.constants().into_iter().filter_map(line).collect()
    }

    pub(in crate::falsify) fn evidence(&self) -> Vec<(&'static str, String)> {
        let mut fields = vec![("logic", "higher-order".to_owned())];
        fields.extend(self.model.iter().map(|model| ("sizes", model.individuals.to_string())));
        fields.extend(self.tables().into_iter().map(|table| ("table", table)));
        for (clause, number) in self.clauses.iter().zip(1..) {
            if !clause.values.is_empty() {
                let values = join(clause.values.iter().map(Term::to_string), "; ");
                fields.push(("instance", format!("c{number} {values}")));
            }
        }
        fields
    }
}

pub(in crate::falsify) fn read(
    fields: &Fields<'_>,
    text: &str,
    mut problem: Problem,
    configuration: Configuration,
) -> Result<Case, String> {
    let file = fields.name;
    let property: Property = fields.required("property")?;
    if !property.has_higher_order_cases() {
        return Err(format!("{file}: {property} has no higher-order cases"));
    }
    let names: Vec<_> = problem.formulas().iter().map(|input| input.name.to_string()).collect();
    let has_goal = problem.formulas().last().is_some_and(|it| it.role == Role::NegatedConjecture);
    let mut clauses = Vec::new();
    for (name, number) in names.iter().zip(1..) {
        let start = format!("thf({name}, {}, ", role(has_goal && number == names.len()));
        let body = text.lines().find_map(|it| it.trim().strip_prefix(&start)?.strip_suffix(")."));
        let body = body.ok_or_else(|| format!("{file}: `{name}` needs one line `{start}...).`"))?;
        let body = closed(&mut problem, body, &Type::Bool);
        clauses.push(Clause::new(body.map_err(|why| format!("{file}: in `{name}`, {why}"))?, &[]));
    }
    fields.each("instance", |line| {
        let (name, values) = line.split_once(' ').unwrap_or((line, ""));
        let index = names.iter().position(|known| known == name);
        let clause = &mut clauses[index.ok_or_else(|| format!("no clause is named `{name}`"))?];
        let (variables, values) = (free(&clause.body), values.split(';'));
        if values.clone().count() != variables.len() {
            return Err("the clause needs one value for each variable".to_owned());
        }
        let values = values.zip(variables).map(|(text, (_, ty))| closed(&mut problem, text, ty));
        clause.values = values.collect::<Result<_, _>>()?;
        Ok(())
    })?;
    let mut case = Case { property, clauses, has_goal, model: None, configuration };
    case.model = (property == Property::Soundness).then(|| model(fields, &case)).transpose()?;
    Ok(case)
}

fn closed(problem: &mut Problem, text: &str, ty: &Type) -> Result<Term, String> {
    let (terms, _) = problem.parse_terms(&[text]).map_err(|cause| cause.to_string())?;
    let term = terms.first().and_then(|&term| read::term(problem.terms(), term));
    term.filter(|term| term.is_closed() && term.ty() == *ty)
        .ok_or_else(|| format!("`{text}` is not a small closed term of type {ty} over $i and $o"))
}

fn model(fields: &Fields<'_>, case: &Case) -> Result<Model, String> {
    let mut sizes = fields.each("sizes", |line| match parse(line)? {
        size @ 1..=3 => Ok(size),
        _ => Err("$i needs 1 to 3 elements".to_owned()),
    })?;
    let individuals = sizes.pop().ok_or_else(|| fields.missing("sizes"))?;
    let (mut model, constants) = (Model { individuals, values: [].into() }, case.constants());
    fields.each("table", |line| {
        let (name, values) = line.split_once(' ').unwrap_or((line, ""));
        let ty = constants.get(name).ok_or_else(|| format!("`{name}` is in no clause"))?;
        let shape = model.size(ty).and(model.cells(ty).zip(model.size(ty.sort())));
        let (cells, base) = shape.ok_or_else(|| format!("the type of `{name}` is too large"))?;
        let table: Vec<u64> = values.split_whitespace().map(parse).collect::<Result<_, _>>()?;
        if table.len() as u64 != cells || table.iter().any(|&value| value >= base) {
            return Err(format!("`{name}` needs {cells} values below {base}"));
        }
        model.values.insert(name.into(), table.iter().rfold(0, |high, low| high * base + low));
        Ok(())
    })?;
    match constants.keys().find(|name| !model.values.contains_key(**name)) {
        Some(name) => Err(format!("{} for `{name}`", fields.missing("table"))),
        None => Ok(model),
    }
}
