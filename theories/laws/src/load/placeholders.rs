//! The laws as [`UnificationTheory::laws`](delsup_core::UnificationTheory::laws) gives them. The
//! falsifier needs names that are different lower-case words, and a file may have any.

use delsup_core::{Logic, Symbol, Term, Terms, Type};

use super::read::Equations;
use crate::system::add_symbols;

#[derive(Debug)]
pub(crate) struct Placeholders {
    pub(crate) laws: Vec<String>,
    pub(crate) vocabulary: String,
    pub(super) names: Vec<(Symbol, String)>,
}

/// A name for each item: its own if that will do, or else `stem` and a number.
fn plain_names<T>(items: impl IntoIterator<Item = (T, String)>, stem: &str) -> Vec<(T, String)> {
    let mut named: Vec<(T, String)> = Vec::new();
    for (item, own) in items {
        let is_plain = delsup_tptp::quote_word(&own) == own
            && own.starts_with(|it: char| it.is_ascii_lowercase());
        let mut names =
            is_plain.then_some(own).into_iter().chain((1..).map(|it| format!("{stem}{it}")));
        let name = names.find(|name| named.iter().all(|it| it.1 != *name)).unwrap_or_default();
        named.push((item, name));
    }
    named
}

fn name_of<T: PartialEq>(names: &[(T, String)], item: T) -> Option<&str> {
    names.iter().find(|it| it.0 == item).map(|it| &it.1[..])
}

impl Placeholders {
    /// For the laws at the `places`.
    pub(super) fn new(equations: &Equations<'_>, places: &[usize]) -> Self {
        let (terms, mut symbols) = (equations.clauses.terms(), Vec::new());
        places.iter().for_each(|&place| add_symbols(terms, &equations.sides(place), &mut symbols));
        let names = plain_names(
            symbols.iter().map(|&it| (it, terms.signature().name(it).to_owned())),
            "op",
        );
        let law =
            |&place: &usize| equations.sides(place).map(|it| show(terms, &names, it)).join(" = ");
        let is_typed = equations.clauses.logic() != Logic::Untyped;
        let vocabulary = if is_typed { declarations(terms, &names) } else { String::new() };
        Self { laws: places.iter().map(law).collect(), vocabulary, names }
    }
}

fn show(terms: &Terms, names: &[(Symbol, String)], term: Term) -> String {
    let Some(name) = terms.symbol(term).and_then(|symbol| name_of(names, symbol)) else {
        return terms.show(term).to_string();
    };
    let arguments: Vec<_> =
        terms.arguments(term).iter().map(|&it| show(terms, names, it)).collect();
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(",")) }
}

fn declarations(terms: &Terms, names: &[(Symbol, String)]) -> String {
    let signature = terms.signature();
    let types = |symbol| [signature.parameters(symbol), &[signature.result(symbol)]].concat();
    let mut sorts: Vec<Type> = names.iter().flat_map(|it| types(it.0)).collect();
    sorts.sort_unstable();
    sorts.dedup();
    sorts.retain(|&sort| sort != Type::INDIVIDUAL);
    let sorts =
        plain_names(sorts.into_iter().map(|it| (it, terms.show_type(it).to_string())), "sort");
    let mut text: String = sorts
        .iter()
        .map(|(_, name)| format!("tff({name}_sort, type, {name}: $tType).\n"))
        .collect();
    for (symbol, name) in names {
        let mut from: Vec<_> =
            types(*symbol).into_iter().map(|it| name_of(&sorts, it).unwrap_or("$i")).collect();
        let to = from.pop().unwrap_or_default();
        let from =
            if from.is_empty() { String::new() } else { format!("({}) > ", from.join(" * ")) };
        text += &format!("tff({name}_type, type, {name}: {from}{to}).\n");
    }
    text
}
