//! A counterexample as a TPTP file. Lines that begin with `%$` hold what TPTP has no place for.
//!
//! Every symbol is declared, in its order, because a precedence may depend on that.

use std::fmt::{Display, Write};
use std::str::FromStr;

use delsup_core::{Formula, Problem, Role};

use super::bridge::Reader;
use super::case::{Case, Clause, Configuration};
use super::laws::{Law, is_horn};
use super::oracle::Model;
use super::show::join;
use super::specimen::Specimen;
use super::syntax::{BUILT_IN, Signature, Term, renumbered, variables};
use super::{Counterexample, Property, higher, numbers};

const MARK: &str = "%$ ";
/// Version 2 adds the theory's sources, 3 arithmetic, and 4 a higher-order goal. A file has the first that
/// can hold it.
const VERSION: u32 = 4;
const LAW: &str = "law_";
const KEYS: [&str; 15] = [
    "delsup-counterexample",
    "theory",
    "source",
    "source-line",
    "property",
    "without",
    "budget",
    "strategy",
    "simplify",
    "unification-depth",
    "peer",
    "logic",
    "sizes",
    "table",
    "instance",
];

pub(super) fn write(counterexample: &Counterexample) -> String {
    let Counterexample { theory, sources, without, budget, case, explanation } = counterexample;
    let configuration = case.configuration();
    let version = match case {
        Specimen::HigherOrder(case) if case.has_goal => VERSION,
        Specimen::Arithmetic(_) => 3,
        _ if sources.is_empty() => 1,
        _ => 2,
    };
    let mut fields = vec![
        ("delsup-counterexample", version.to_string()),
        ("theory", theory.clone()),
        ("property", case.property().to_string()),
    ];
    for (name, text) in sources {
        fields.push(("source", name.clone()));
        fields.extend(text.lines().map(|line| ("source-line", line.to_owned())));
    }
    fields.extend(without.iter().map(|rule| ("without", rule.clone())));
    fields.push(("budget", budget.to_string()));
    fields.push(("strategy", configuration.strategy.to_string()));
    fields.push(("simplify", configuration.simplify.to_string()));
    fields.extend(configuration.unification_depth.map(|n| ("unification-depth", n.to_string())));
    let (evidence, problem) = match case {
        Specimen::FirstOrder(case) => (evidence(case), to_tff(case)),
        Specimen::HigherOrder(case) => (case.evidence(), case.to_thf()),
        Specimen::Arithmetic(case) => (case.evidence(), case.to_tff()),
    };
    let fields = fields.iter().chain(&evidence).map(|(key, value)| format!("{MARK}{key}: {value}"));
    let words = explanation.lines().map(|words| format!("% {words}"));
    format!("{}\n\n{}\n\n{problem}", join(fields, "\n"), join(words, "\n"))
}

fn evidence(case: &Case) -> Vec<(&'static str, String)> {
    let signature = &case.signature;
    let numbers = |numbers: &[u8]| join(numbers.iter().map(u8::to_string), " ");
    let mut fields = Vec::from_iter(case.peer.clone().map(|peer| ("peer", peer)));
    if let Some(model) = &case.model {
        fields.push(("sizes", numbers(&model.sizes[1..])));
        for (index, symbol) in signature.declared() {
            fields.push(("table", format!("{} {}", symbol.name, numbers(&model.tables[index]))));
        }
    }
    for (index, clause) in case.clauses.iter().enumerate() {
        for values in &clause.instances {
            let values: String = values.iter().map(|v| format!(" {}", signature.term(v))).collect();
            fields.push(("instance", format!("c{}{values}", index + 1)));
        }
    }
    fields
}

/// The TFF declarations of the sorts and the symbols.
pub(super) fn declarations(signature: &Signature) -> String {
    let mut text = String::new();
    let mut line = |line: String| writeln!(text, "{line}").expect("a string takes any text");
    for sort in &signature.sorts[2..] {
        line(format!("tff({sort}_sort, type, {sort}: $tType)."));
    }
    for (_, symbol) in signature.declared() {
        let from = join(symbol.parameters.iter().map(|&sort| signature.sorts[sort].clone()), " * ");
        let from = match symbol.parameters.len() {
            0 => from,
            1 => format!("{from} > "),
            _ => format!("({from}) > "),
        };
        let (name, result) = (&symbol.name, &signature.sorts[symbol.result]);
        line(format!("tff({name}_type, type, {name}: {from}{result})."));
    }
    text
}

fn to_tff(case: &Case) -> String {
    let (signature, mut text) = (&case.signature, declarations(&case.signature));
    for (index, literals) in case.problem().enumerate() {
        let (name, role) = match case.clauses.get(index) {
            Some(clause) if clause.goal => (format!("c{}", index + 1), "negated_conjecture"),
            Some(_) => (format!("c{}", index + 1), "axiom"),
            None => (format!("{LAW}{}", index + 1 - case.clauses.len()), "axiom"),
        };
        text += &format!("tcf({name}, {role}, {}).\n", signature.quantified(literals));
    }
    text
}

/// The `%$` lines of a file, each with its number.
pub(super) struct Fields<'a> {
    pub(super) name: &'a str,
    lines: Vec<(usize, &'a str, &'a str)>,
}

impl<'a> Fields<'a> {
    pub(super) fn each<T>(
        &self,
        key: &str,
        mut read: impl FnMut(&'a str) -> Result<T, String>,
    ) -> Result<Vec<T>, String> {
        let lines = self.lines.iter().filter(|line| line.1 == key);
        let place = |number, cause| format!("{}:{number}: in `{key}`, {cause}", self.name);
        lines.map(|&(number, _, value)| read(value).map_err(|cause| place(number, cause))).collect()
    }

    fn sources(&self) -> Result<Vec<(String, String)>, String> {
        let mut sources: Vec<(String, String)> = Vec::new();
        for &(number, key, value) in &self.lines {
            match (key, sources.last_mut()) {
                ("source", _) => sources.push((value.to_owned(), String::new())),
                ("source-line", Some((_, text))) => *text += &format!("{value}\n"),
                ("source-line", None) => {
                    return Err(format!("{}:{number}: no `source` comes before it", self.name));
                }
                _ => {}
            }
        }
        Ok(sources)
    }

    fn optional<T: FromStr<Err: Display>>(&self, key: &str) -> Result<Option<T>, String> {
        Ok(self.each(key, parse)?.pop())
    }

    pub(super) fn required<T: FromStr<Err: Display>>(&self, key: &str) -> Result<T, String> {
        self.optional(key)?.ok_or_else(|| self.missing(key))
    }

    pub(super) fn missing(&self, key: &str) -> String {
        format!("{}: a counterexample needs a line `{MARK}{key}: ...`", self.name)
    }
}

pub(super) fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|cause| format!("`{text}` cannot be read: {cause}"))
}

pub(super) fn read(name: &str, text: &str) -> Result<Counterexample, String> {
    let lines = text.lines().zip(1..).filter_map(|(line, number)| {
        let field = line.strip_prefix(MARK)?;
        let (key, value) = field.split_once(':').unwrap_or((field, ""));
        Some((number, key.trim(), value.trim()))
    });
    let fields = Fields { name, lines: lines.collect() };
    let version: u32 = fields.required("delsup-counterexample")?;
    if !(1..=VERSION).contains(&version) {
        return Err(format!(
            "{name}: the format is version {version}, and only 1 to {VERSION} are known"
        ));
    }
    if let Some((number, key, _)) = fields.lines.iter().find(|line| !KEYS.contains(&line.1)) {
        return Err(format!("{name}:{number}: `{key}` is not one of {}", KEYS.join(", ")));
    }
    let problem = Problem::from_bytes(name, text.as_bytes(), None).map_err(|e| e.to_string())?;
    let configuration = Configuration {
        strategy: fields.required("strategy")?,
        simplify: fields.required("simplify")?,
        unification_depth: fields.optional("unification-depth")?,
    };
    let mut logic = fields.each("logic", |logic| match logic {
        "higher-order" | numbers::store::LOGIC => Ok(logic),
        _ => Err(format!("`{logic}` is not `higher-order` or `arithmetic`")),
    })?;
    let case = match logic.pop() {
        None => Specimen::FirstOrder(first_order(&fields, problem, configuration)?),
        Some(numbers::store::LOGIC) => {
            Specimen::Arithmetic(numbers::store::read(&fields, &problem, configuration)?)
        }
        Some(_) => {
            Specimen::HigherOrder(higher::store::read(&fields, text, problem, configuration)?)
        }
    };
    let words = text.lines().filter_map(|line| line.strip_prefix("% "));
    Ok(Counterexample {
        theory: fields.required("theory")?,
        sources: fields.sources()?,
        without: fields.each("without", parse)?,
        budget: fields.required("budget")?,
        case,
        explanation: join(words.map(str::to_owned), "\n"),
    })
}

fn first_order(
    fields: &Fields<'_>,
    mut problem: Problem,
    configuration: Configuration,
) -> Result<Case, String> {
    let name = fields.name;
    let Statements { signature, laws, names, mut clauses } =
        statements(&problem).map_err(|cause| format!("{name}: {cause}"))?;
    fields.each("instance", |line| {
        let mut words = line.split_whitespace();
        let name = words.next().unwrap_or_default();
        let index = names.iter().position(|known| known == name);
        let clause = &mut clauses[index.ok_or_else(|| format!("no clause is named `{name}`"))?];
        let values = instance(&mut problem, &signature, clause, &words.collect::<Vec<_>>())?;
        clause.instances.push(values);
        Ok(())
    })?;
    let property: Property = fields.required("property")?;
    let model = property.needs_model().then(|| model(fields, &signature)).transpose()?;
    let peer = (property == Property::Agreement).then(|| fields.required("peer")).transpose()?;
    Ok(Case { property, signature, laws, clauses, model, peer, configuration })
}

pub(super) struct Statements {
    pub(super) signature: Signature,
    pub(super) laws: Vec<Law>,
    names: Vec<String>,
    pub(super) clauses: Vec<Clause>,
}

pub(super) fn statements(problem: &Problem) -> Result<Statements, String> {
    let (reader, signature) = Reader::with_signature(problem.terms())?;
    let (mut laws, mut names, mut clauses) = (Vec::new(), Vec::new(), Vec::new());
    for input in problem.formulas() {
        let (name, mut literals) = (&input.name, Vec::new());
        let is_clause = input.role != Role::Conjecture && disjuncts(&input.formula, &mut literals);
        let literals = reader.clause(&literals).filter(|_| is_clause);
        let literals = literals.ok_or_else(|| format!("`{name}` is not a small clause"))?;
        if !name.starts_with(LAW) {
            let goal = input.role == Role::NegatedConjecture;
            names.push(name.to_string());
            clauses.push(Clause { goal, ..Clause::new(&literals, &[]) });
        } else if is_horn(&literals) {
            laws.push(renumbered(&literals));
        } else {
            return Err(format!("`{name}` is named as a law, but is not a Horn clause"));
        }
    }
    Ok(Statements { signature, laws, names, clauses })
}

pub(super) fn disjuncts(mut formula: &Formula, found: &mut Vec<delsup_core::Literal>) -> bool {
    while let Formula::Forall(_, body) = formula {
        formula = body;
    }
    let parts =
        if let Formula::Or(parts) = formula { parts } else { std::slice::from_ref(formula) };
    parts.iter().all(|part| {
        let literal = match part {
            Formula::Literal(literal) => Some(*literal),
            _ => None,
        };
        found.extend(literal);
        literal.is_some() || *part == Formula::Constant(false)
    })
}

fn instance(
    problem: &mut Problem,
    signature: &Signature,
    clause: &Clause,
    texts: &[&str],
) -> Result<Vec<Term>, String> {
    let (terms, names) = problem.parse_terms(texts).map_err(|cause| cause.to_string())?;
    let (reader, now) = Reader::with_signature(problem.terms())?;
    let values: Option<Vec<_>> = terms.into_iter().map(|term| reader.term(term)).collect();
    let values = values.filter(|_| names.is_empty() && now == *signature);
    let values = values.ok_or("each value must be a small ground term of declared symbols")?;
    let sorts = variables(&clause.literals).into_iter().map(|(_, sort)| sort);
    if !sorts.eq(values.iter().map(|value| signature.sort_of(value))) {
        return Err("the clause needs one value of the right sort for each variable".to_owned());
    }
    Ok(values)
}

fn model(fields: &Fields<'_>, signature: &Signature) -> Result<Model, String> {
    let numbers = |text: &str| text.split_whitespace().map(parse).collect::<Result<Vec<u8>, _>>();
    let mut sizes = fields.each("sizes", |line| {
        let sizes = [vec![2], numbers(line)?].concat();
        let fit = sizes.len() == signature.sorts.len() && !sizes.contains(&0);
        fit.then_some(sizes).ok_or_else(|| "each sort needs one positive size".to_owned())
    })?;
    let sizes = sizes.pop().ok_or_else(|| fields.missing("sizes"))?;
    let mut model = Model { sizes, tables: vec![vec![1], vec![0]] };
    model.tables.resize(signature.symbols.len(), Vec::new());
    fields.each("table", |line| {
        let (name, values) = line.split_once(' ').unwrap_or((line, ""));
        let found = signature.declared().find(|(_, symbol)| symbol.name == name);
        let (index, symbol) = found.ok_or_else(|| format!("`{name}` is not declared"))?;
        let (cells, size) = (model.cells(&symbol.parameters), model.sizes[symbol.result]);
        model.tables[index] = numbers(values)?;
        let table = &model.tables[index];
        let fits = table.len() == cells && table.iter().all(|&value| value < size);
        fits.then_some(()).ok_or_else(|| format!("`{name}` needs {cells} values below {size}"))
    })?;
    match (BUILT_IN..model.tables.len()).find(|&index| model.tables[index].is_empty()) {
        Some(index) => {
            Err(format!("{} for `{}`", fields.missing("table"), signature.symbols[index].name))
        }
        None => Ok(model),
    }
}
