//! Directions for the laws. Rules terminate if they all decrease in one of the search's own orderings,
//! so this looks for a precedence. The search is local, and may miss one.

use std::cmp::Ordering;

use delsup_core::{OrderKind, Precedence, Symbol, Term, Terms};

use super::read::Equations;
use super::{LawsError, Orders};
use crate::system::{Rewrite, add_symbols};

/// How many choices of directions are tried, and from how many random precedences each.
const MAX_CHOICES: usize = 16;
const RESTARTS: usize = 6;
/// How many comparisons of sides one search for a precedence may make.
const MAX_COMPARISONS: usize = 100_000;

const KINDS: [OrderKind; 2] = [OrderKind::Lpo, OrderKind::Kbo];

/// The ways to turn the laws into rules that terminate, or why a way does not. The directions as
/// written come first. Then the laws that could go either way are turned: one, all, or two.
pub(super) fn orientations<'a>(
    equations: &'a Equations<'_>,
    terms: &'a Terms,
    laws: &[(usize, [Term; 2])],
) -> Result<impl Iterator<Item = Result<Vec<Rewrite>, LawsError>> + 'a, LawsError> {
    let all = laws.iter().map(|&(place, sides)| directions(equations, terms, place, sides));
    let all = all.collect::<Result<Vec<_>, _>>()?;
    let open: Vec<_> = (0..all.len()).filter(|&at| all[at].len() > 1).collect();
    let mut choices = vec![Vec::new()];
    choices.extend(open.iter().map(|&at| vec![at]));
    choices.extend((open.len() > 2).then(|| open.clone()));
    choices.extend(
        open.iter().flat_map(|&b| open.iter().filter(move |&&a| a < b).map(move |&a| vec![a, b])),
    );
    Ok(choices.into_iter().take(MAX_CHOICES).map(move |turned| {
        let mut all = all.clone();
        turned.iter().for_each(|&at| all[at].reverse());
        together(equations, terms, &all)
    }))
}

fn terminate(terms: &Terms, rules: &[Rewrite]) -> bool {
    KINDS.iter().any(|&kind| precedence(terms, kind, rules).is_some())
}

fn refusal(equations: &Equations<'_>, place: usize, details: &str) -> LawsError {
    let fault =
        equations.fault(place, format!("cannot orient the law `{}`", equations.name(place)));
    LawsError { fault, details: details.to_owned() }
}

/// The one or two rules that a law may become. If it makes terms smaller as written, and terminates,
/// it is not turned.
fn directions(
    equations: &Equations<'_>,
    terms: &Terms,
    place: usize,
    [left, right]: [Term; 2],
) -> Result<Vec<Rewrite>, LawsError> {
    let both = [[left, right], [right, left]].into_iter();
    let mut rules: Vec<_> = both.filter_map(|sides| Rewrite::new(terms, place, sides)).collect();
    if rules.is_empty() {
        let details = "Each side is a variable, or lacks a variable that the other has.";
        return Err(refusal(equations, place, details));
    }
    rules.retain(|rule| terminate(terms, std::slice::from_ref(rule)));
    rules.truncate(if terms.size(right) < terms.size(left) { 1 } else { 2 });
    if rules.is_empty() {
        let details = "Neither side is above the other, in LPO or in KBO with weights of 1. Of the \
                       laws that only rearrange a term, associativity and commutativity alone are built in.";
        return Err(refusal(equations, place, details));
    }
    Ok(rules)
}

/// For each law, the first of its rules that terminates along with those before it.
fn together(
    equations: &Equations<'_>,
    terms: &Terms,
    all: &[Vec<Rewrite>],
) -> Result<Vec<Rewrite>, LawsError> {
    let firsts: Vec<_> = all.iter().map(|rules| rules[0].clone()).collect();
    if terminate(terms, &firsts) {
        return Ok(firsts);
    }
    all.iter().try_fold(Vec::new(), |earlier, rules| {
        let mut longer = rules.iter().map(|rule| [&earlier, std::slice::from_ref(rule)].concat());
        let details = "No LPO, and no KBO with weights of 1, was found that orients it and the laws before it.";
        longer.find(|it| terminate(terms, it)).ok_or_else(|| refusal(equations, rules[0].law, details))
    })
}

/// Each kind of ordering that is found to orient the rules. With no rule, any ordering will do.
pub(super) fn orders(terms: &Terms, rules: &[Rewrite]) -> Orders {
    let order = |&kind: &OrderKind| Some((kind, precedence(terms, kind, rules)?));
    KINDS.iter().filter(|_| !rules.is_empty()).filter_map(order).collect()
}

/// The rules' symbols, from the least up, in an order that orients them.
fn precedence(terms: &Terms, kind: OrderKind, rules: &[Rewrite]) -> Option<Vec<Symbol>> {
    let mut symbols = Vec::new();
    rules.iter().for_each(|rule| add_symbols(terms, &[rule.left, rule.right], &mut symbols));
    // The likeliest order has the symbols that head a rule on top, and the later ones highest.
    let key = |it: &Symbol| {
        (rules.iter().position(|rule| rule.symbol == *it), terms.signature().parameters(*it).len())
    };
    symbols.sort_by_key(key);
    let misses = |ascending: &[Symbol]| {
        let mut order = kind.build(Precedence::from_order(terms, ascending));
        rules
            .iter()
            .filter(|it| order.compare(terms, it.left, it.right) != Some(Ordering::Greater))
            .count()
    };
    let (mut random, count) = (fastrand::Rng::with_seed(0), symbols.len());
    let mut tries = 0..MAX_COMPARISONS / rules.len().max(1);
    for _ in 0..=RESTARTS {
        let mut least = misses(&symbols);
        while least > 0 {
            let moves = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
            let moved = moves.zip(&mut tries).map(|((from, to), _)| {
                let mut moved = symbols.clone();
                let symbol = moved.remove(from);
                moved.insert(to, symbol);
                (misses(&moved), moved)
            });
            let Some(better) = { moved }.find(|it| it.0 < least) else { break };
            (least, symbols) = better;
        }
        if least == 0 {
            return Some(symbols);
        }
        random.shuffle(&mut symbols);
    }
    None
}
