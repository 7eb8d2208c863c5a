//! Rules that terminate are confluent modulo A and C if, with their extensions, each critical pair
//! joins (Peterson and Stickel). Those in which a smaller part of the overlap is reducible need no
//! look (Kapur, Musser and Narendran).

use std::ops::ControlFlow::{self, Continue};

use delsup_core::{Logic, Term, Terms};

use super::LawsError;
use super::read::Equations;
use crate::matching::{instance, value};
use crate::system::{Rewrite, System, inner_parts};
use crate::unify::{Bench, Outcome, Shapes, identity, shifted};

/// The work that the critical pairs of one orientation may take.
const FUEL: u64 = 1_000_000;
/// The pair that is shown is the smallest of the first so many that do not join.
const MAX_PEAKS: usize = 200;

pub(super) struct Confluent {
    pub(super) terms: Terms,
    pub(super) reducing: Terms,
    pub(super) system: System,
}

/// Two different normal forms of one term.
struct Peak {
    laws: [usize; 2],
    /// `None` if the term is not known exactly.
    term: Option<String>,
    sides: [Term; 2],
}

fn extended(terms: &Terms, rules: &[Rewrite]) -> Confluent {
    let mut terms = terms.clone();
    let rules = rules.iter().flat_map(|rule| rule.clone().with_extensions(&mut terms)).collect();
    let (system, mut reducing) = (System { rules, inverses: Vec::new() }, terms.clone());
    system.install(&mut reducing);
    Confluent { terms, reducing, system }
}

/// The rules with their extensions, less those that the others make redundant.
pub(super) fn check(
    equations: &Equations<'_>,
    terms: &Terms,
    mut rules: Vec<Rewrite>,
) -> Result<Confluent, LawsError> {
    for place in (0..rules.len()).rev() {
        let rule = rules.remove(place);
        let Confluent { terms, reducing, system } = &mut extended(terms, &rules);
        let sides = [rule.left, rule.right].map(|side| reducing.rebuild(side));
        if sides[0] == rule.left {
            rules.insert(place, rule);
        } else if sides[0] != sides[1] {
            let reduces = |other: &&Rewrite| {
                let alone = [(*other).clone()];
                extended(terms, &alone).reducing.rebuild(rule.left) != rule.left
            };
            let laws = [rule.law, system.laws().find(reduces).map_or(rule.law, |it| it.law)];
            let peak = Peak { laws, term: Some(terms.show(rule.left).to_string()), sides };
            return Err(refusal(equations, reducing, &peak));
        }
    }
    let Confluent { terms, reducing, system } = extended(terms, &rules);
    let (mut bench, mut peaks) = (Bench { terms: reducing, fuel: FUEL }, Vec::new());
    let pairs =
        system.rules.iter().flat_map(|outer| system.rules.iter().map(move |inner| [outer, inner]));
    let unfinished =
        { pairs }.find(|&pair| overlap(&mut bench, &system, pair, &mut peaks).is_break());
    let size = |peak: &&Peak| {
        (peak.term.is_none(), peak.sides.map(|it| bench.terms.size(it)).iter().sum::<u32>())
    };
    if let Some(peak) = peaks.iter().min_by_key(size) {
        return Err(refusal(equations, &mut bench.terms, peak));
    }
    if let Some([outer, inner]) = unfinished {
        let (first, second) = (equations.name(outer.law), equations.name(inner.law));
        let cause = format!(
            "`{first}` and `{second}` overlap in too many ways to check that they are confluent"
        );
        return Err(equations.fault(outer.law.max(inner.law), cause).into());
    }
    Ok(Confluent { terms, reducing: bench.terms, system })
}

/// Notes the overlaps of `inner` with a part of `outer` that do not join.
fn overlap(
    bench: &mut Bench,
    system: &System,
    [outer, inner]: [&Rewrite; 2],
    peaks: &mut Vec<Peak>,
) -> ControlFlow<()> {
    let by = outer.width(&bench.terms);
    // Below the top, an extension has the overlaps of its rule.
    let mut parts =
        if outer.contexts.is_empty() { inner_parts(&bench.terms, outer.left) } else { Vec::new() };
    parts.push(outer.left);
    for part in parts {
        if bench.terms.symbol(part) != Some(inner.symbol) {
            continue;
        }
        let found = &mut |bench: &mut Bench, mut unifier: Outcome| {
            let terms = &mut bench.terms;
            let mut result = shifted(terms, inner.right, by);
            if part != outer.left {
                let arguments =
                    terms.map_arguments(outer.left, |terms, it| terms.replace(it, part, result));
                result = terms.app(outer.symbol, &arguments);
            }
            let mut sides =
                [outer.right, result].map(|side| instance(terms, side, &unifier.values));
            if sides[0] != sides[1] {
                renumber(terms, outer.left, &mut unifier, &mut sides);
                let term =
                    unifier.pairs.is_empty().then(|| unreduced(terms, outer.left, &unifier.values));
                peaks.push(Peak { laws: [outer.law, inner.law], term, sides });
            }
            if peaks.len() < MAX_PEAKS { Continue(()) } else { ControlFlow::Break(()) }
        };
        let arguments = bench.terms.arguments(part).to_vec();
        let rests = outer.rests(&bench.terms);
        Shapes { host: bench, system, found }.with_rule(&arguments, &rests, inner, by)?;
    }
    Continue(())
}

/// Numbers the variables of an instance of `left` from 0.
fn renumber(terms: &mut Terms, left: Term, unifier: &mut Outcome, sides: &mut [Term; 2]) {
    let mut outside = identity(terms, [left]);
    outside.retain(|it| value(&unifier.values, it.0).is_none());
    unifier.values.extend(outside);
    let variables = terms.variables(unifier.values.iter().map(|it| it.1));
    let pair = |((old, ty), new)| (terms.variable(old, ty), terms.variable(new, ty));
    let renaming: Vec<_> = variables.into_iter().zip(0..).map(pair).collect();
    for term in unifier.values.iter_mut().map(|it| &mut it.1).chain(sides) {
        *term = instance(terms, *term, &renaming);
    }
}

/// An instance as text, since the bank would rewrite it.
fn unreduced(terms: &Terms, term: Term, values: &[(Term, Term)]) -> String {
    let Some(symbol) = terms.symbol(term).filter(|_| terms.arity(term) > 0) else {
        return terms.show(value(values, term).unwrap_or(term)).to_string();
    };
    let name = delsup_tptp::quote_word(terms.signature().name(symbol));
    let mut parts: Vec<_> =
        terms.arguments(term).iter().map(|&it| unreduced(terms, it, values)).collect();
    while parts.len() > terms.signature().parameters(symbol).len() {
        let last_two = parts.split_off(parts.len() - 2);
        parts.push(format!("{name}({})", last_two.join(",")));
    }
    format!("{name}({})", parts.join(","))
}

fn refusal(equations: &Equations<'_>, terms: &mut Terms, peak: &Peak) -> LawsError {
    let [first, second] = [peak.laws[0].min(peak.laws[1]), peak.laws[0].max(peak.laws[1])];
    let who = match first == second {
        true => format!("`{}` overlaps itself", equations.name(first)),
        false => format!("`{}` overlaps `{}`", equations.name(second), equations.name(first)),
    };
    let Some(term) = &peak.term else {
        let cause = format!(
            "{who} in ways without end modulo associativity, so confluence cannot be checked"
        );
        return equations.fault(second, cause).into();
    };
    let mut sides = peak.sides;
    sides.sort_by_key(|&side| (!terms.variables([side]).len(), !terms.size(side)));
    let [left, right] = sides.map(|side| terms.show(side));
    let mut variables = terms.variables(sides);
    variables.sort_unstable();
    let variables: Vec<_> =
        variables.iter().map(|&(index, ty)| format!("X{index}: {}", terms.show_type(ty))).collect();
    let statement = match equations.clauses.logic() {
        Logic::Untyped => format!("cnf(added, axiom, {left} = {right})."),
        _ if variables.is_empty() => format!("tff(added, axiom, {left} = {right})."),
        _ => format!("tff(added, axiom, ![{}]: {left} = {right}).", variables.join(", ")),
    };
    LawsError {
        fault: equations.fault(
            second,
            format!("the laws are not confluent: {who}, and the critical pair does not join"),
        ),
        details: format!(
            "The term\n    {term}\nrewrites to these two, and no further:\n    {left}\n    {right}\n\
             Their equation follows from the laws. Add it to the file:\n    {statement}"
        ),
    }
}
