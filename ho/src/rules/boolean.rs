//! Boolean simplification, and case splits on the formulas that are arguments.
//!
//! ```text
//!             C[t]
//!   ════════════════════════════   t is a closed formula below a symbol, and no variable
//!   C[$true] ∨ ¬t   C[$false] ∨ t
//! ```

use delsup_core::{Focus, Head, Literal, Logical, Rule, Term, Terms, Type};
use rustc_hash::FxHashMap;

use super::conclude;
use crate::logic::{as_truth, not, signed, truth};

fn has_logic(terms: &Terms, term: Term) -> bool {
    terms.has_formula_inside(term) || terms.as_logical(term).is_some()
}

fn simplify(terms: &mut Terms, term: Term, known: &mut FxHashMap<Term, Term>) -> Term {
    const REMEMBERED_SIZE: u32 = 64;
    if !has_logic(terms, term) {
        return term;
    }
    if let Some(&simple) = known.get(&term) {
        return simple;
    }
    let arguments = terms.map_arguments(term, |terms, term| simplify(terms, term, known));
    let is_same = arguments[..] == *terms.arguments(term);
    let inner = if is_same { term } else { terms.with_arguments(term, &arguments) };
    let simple = simplify_top(terms, inner).unwrap_or(inner);
    if terms.size(term) > REMEMBERED_SIZE {
        known.insert(term, simple);
    }
    simple
}

fn simplify_top(terms: &mut Terms, term: Term) -> Option<Term> {
    let constant = terms.as_logical(term).filter(|_| terms.ty(term) == Type::BOOL)?;
    let (left, right) = (terms.argument(term, 0), *terms.arguments(term).last()?);
    let known = || as_truth(left).zip(Some(right)).or(as_truth(right).zip(Some(left)));
    match constant {
        Logical::Not => Some(not(terms, left)),
        Logical::And | Logical::Or => {
            let neutral = constant == Logical::And;
            known().map(|(value, other)| if value == neutral { other } else { truth(value) })
        }
        Logical::Implies => match (as_truth(left), as_truth(right)) {
            (Some(false), _) | (_, Some(true)) => Some(Term::TRUE),
            (Some(true), _) => Some(right),
            (_, Some(false)) => Some(not(terms, left)),
            _ => None,
        },
        Logical::Equal(_) if left == right => Some(Term::TRUE),
        Logical::Equal(_) => known().map(|(value, other)| signed(terms, value, other)),
        Logical::Forall(_) | Logical::Exists(_) if terms.head(left) == Head::Lambda => {
            let body = terms.argument(left, 0);
            (!terms.has_loose(body, 0)).then(|| terms.shift(body, -1, 0))
        }
        _ => None,
    }
}

pub(crate) fn bool_simp() -> Rule {
    Rule::simplification("bool_simp", "evaluates connectives on $true and $false", |premise| {
        let (before, known) = (premise.literal(), &mut FxHashMap::default());
        let after = before.map(|side| simplify(premise.terms_mut(), side, known));
        match after.sides() {
            [Term::FALSE, Term::TRUE] if after.positive => premise.emit(),
            [Term::FALSE, other] | [other, Term::FALSE] => {
                conclude(premise, [Literal::atom(!after.positive, other)]);
            }
            _ if after != before => conclude(premise, [after]),
            _ => {}
        }
    })
    .only_if(|terms, literal| {
        literal.sides().iter().any(|&side| side == Term::FALSE || has_logic(terms, side))
    })
}

/// The outermost formula that is an argument, outside abstractions and applied variables.
fn inner_formula(terms: &Terms, side: Term) -> Option<Term> {
    let mut found = None;
    terms.walk(side, |term| {
        let is_open = terms.ty(term) == Type::BOOL && as_truth(term).is_none();
        if is_open && term != side && !terms.is_variable(term) {
            found.get_or_insert(term);
        }
        found.is_none() && terms.has_formula_inside(term) && terms.symbol(term).is_some()
    });
    found
}

fn split_cases(premise: &mut Focus<'_>) {
    let literal = premise.literal();
    let formula = literal.sides().into_iter().find_map(|side| inner_formula(premise.terms(), side));
    let Some(formula) = formula else { return };
    for value in [true, false] {
        let case = literal.map(|side| premise.terms_mut().replace(side, formula, truth(value)));
        conclude(premise, [case, Literal::atom(!value, formula)]);
    }
}

fn has_argument_formula(terms: &Terms, literal: Literal) -> bool {
    literal.sides().iter().any(|&side| terms.has_formula_inside(side))
}

pub(crate) fn cases() -> Rule {
    Rule::inference("cases", "splits on a formula that is an argument", split_cases)
        .only_if(has_argument_formula)
}

pub(crate) fn eager_cases() -> Rule {
    Rule::shortcut("eager_cases", "replaces a clause by its two cases", split_cases)
        .only_if(has_argument_formula)
        .when_chosen()
}
