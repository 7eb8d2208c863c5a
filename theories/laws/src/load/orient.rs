//! Directions for the laws. Rules terminate if they all decrease in one of the search's own orderings,
//! so this looks for a precedence. The search is local, and may miss one.

use std::cmp::Ordering;

use delsup_core::{OrderKind, Precedence, Symbol, Term, Terms};

use super::read::{Equations, add_symbols};
use super::{LawsError, Orders};
use crate::system::Rewrite;

/// How many choices of directions are tried, and from how many random precedences each.
const MAX_CHOICES: usize = 32;
const RESTARTS: usize = 6;

const KINDS: [OrderKind; 2] = [OrderKind::Lpo, OrderKind::Kbo];

/// The ways to turn the laws into rules that terminate. The directions as written come first. A law
/// that makes terms smaller as written keeps its direction if it can.
pub(super) fn orientations<'a>(
    equations: &Equations<'_>,
    terms: &'a Terms,
    laws: &[(usize, [Term; 2])],
) -> Result<impl Iterator<Item = Vec<Rewrite>> + use<'a>, LawsError> {
    let terminate =
        |rules: &[Rewrite]| KINDS.iter().any(|&kind| precedence(terms, kind, rules).is_some());
    let mut choices: Vec<(usize, Vec<Rewrite>)> = vec![(0, Vec::new())];
    for &(place, [left, right]) in laws {
        let rules = [[left, right], [right, left]].map(|sides| Rewrite::new(terms, place, sides));
        let refuse = |details: &str| {
            let fault = equations
                .fault(place, format!("cannot orient the law `{}`", equations.name(place)));
            Err(LawsError { fault, details: details.to_owned() })
        };
        if rules.iter().all(Option::is_none) {
            return refuse("Each side is a variable, or lacks a variable that the other has.");
        }
        let mut rules = rules.map(|rule| rule.filter(|rule| terminate(std::slice::from_ref(rule))));
        if rules[0].is_some() && terms.size(right) < terms.size(left) {
            rules[1] = None;
        }
        if rules.iter().all(Option::is_none) {
            return refuse(
                "Neither side is above the other, in LPO or in KBO with weights of 1. Of the laws that \
                 only rearrange a term, associativity and commutativity alone are built in.",
            );
        }
        let mut longer = Vec::new();
        for (turned, earlier) in &choices {
            for (rule, turns) in rules.iter().flatten().zip(0..) {
                longer.push((turned + turns, [earlier, std::slice::from_ref(rule)].concat()));
            }
        }
        longer.sort_by_key(|choice| choice.0);
        choices =
            longer.into_iter().filter(|choice| terminate(&choice.1)).take(MAX_CHOICES).collect();
        if choices.is_empty() {
            return refuse(
                "No LPO, and no KBO with weights of 1, was found that orients it and the laws before it.",
            );
        }
    }
    Ok(choices.into_iter().map(|choice| choice.1))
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
    for _ in 0..=RESTARTS {
        let mut least = misses(&symbols);
        while least > 0 {
            let moves = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
            let moved = moves.map(|(from, to)| {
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
