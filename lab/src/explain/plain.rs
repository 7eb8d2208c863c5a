//! A proof's clauses without the symbols that naming the goal and splitting have made. Each stays a
//! consequence of the problem, and is what a search without those would derive in its place.

use std::borrow::Cow;

use delsup_core::{Arguments, Formula, Literal, SymbolKind, Term, Terms, with_stack};
use rustc_hash::FxHashMap;

use super::reference::{Step, as_clause};

pub(super) fn make_plain(terms: &mut Terms, steps: &mut [Step]) {
    unname_goal(terms, steps);
    unsplit(terms, steps);
}

/// The constants that name ground terms of the goal.
#[derive(Default)]
pub(super) struct GoalNames {
    /// A name's term may have other names in it.
    definitions: FxHashMap<Term, Term>,
}

impl GoalNames {
    /// A larger term keeps its names.
    const MAX_SIZE: u32 = 1_000;

    /// Notes a clause that a search starts from, if it defines a name.
    pub(super) fn learn(&mut self, terms: &Terms, clause: &[Literal]) {
        if let [Literal { left, right, positive: true, .. }] = *clause
            && let Some(name) = terms.symbol(right)
            && terms.signature().kind(name) == SymbolKind::Definition
            && terms.arity(right) == 0
            && terms.arity(left) > 0
            && terms.is_ground(left)
            && !terms.contains(left, right)
        {
            self.definitions.entry(right).or_insert(left);
        }
    }

    /// Puts each term back for its name.
    pub(super) fn undo<'a>(&self, terms: &mut Terms, clause: &'a [Literal]) -> Cow<'a, [Literal]> {
        if self.definitions.is_empty() {
            return clause.into();
        }
        let mut plain = |side| self.term(terms, side, &mut { Self::MAX_SIZE }).unwrap_or(side);
        clause.iter().map(|literal| literal.map(&mut plain)).collect()
    }

    fn term(&self, terms: &mut Terms, term: Term, room: &mut u32) -> Option<Term> {
        *room = room.checked_sub(1)?;
        let term = self.definitions.get(&term).copied().unwrap_or(term);
        let mut arguments = Arguments::from_slice(terms.arguments(term));
        for argument in &mut arguments {
            *argument = with_stack(|| self.term(terms, *argument, room))?;
        }
        let is_same = arguments[..] == *terms.arguments(term);
        Some(if is_same { term } else { terms.with_arguments(term, &arguments) })
    }
}

fn unname_goal(terms: &mut Terms, steps: &mut [Step]) {
    let definition = |step: &Step| match step.clause.as_deref() {
        Some(&[literal]) if step.rule == "name_goal" => Some((literal.right, literal.left)),
        _ => None,
    };
    let names = GoalNames { definitions: steps.iter().filter_map(definition).collect() };
    for Step { clause, component, .. } in steps {
        for literals in clause.iter_mut().chain(component.iter_mut().map(|it| &mut it.1)) {
            *literals = names.undo(terms, literals).into_owned();
        }
    }
}

/// The name and the literals of a formula that defines a name for a clause.
pub(super) fn component(formula: &Formula) -> Option<(Term, Vec<Literal>)> {
    let Formula::Iff(sides) = formula else { return None };
    let Formula::Literal(name) = sides[0] else { return None };
    Some((name.left, as_clause(&sides[1])?))
}

/// A clause that assumes one part of a split clause gets the other parts in place of the assumption.
fn unsplit(terms: &mut Terms, steps: &mut [Step]) {
    let splits = steps.iter().filter(|step| step.rule == "split");
    let cited = splits.flat_map(|step| &step.parents).filter_map(|&it| steps[it].component.clone());
    let components: FxHashMap<Term, Vec<Literal>> = cited.collect();
    // For each part, the first step that splits it off, and the names of the other parts.
    let mut rests = FxHashMap::<Literal, (usize, Vec<Literal>)>::default();
    for place in (0..steps.len()).filter(|_| !components.is_empty()) {
        let Some(clause) = steps[place].clause.take() else { continue };
        let (named, mut own): (Vec<_>, Vec<_>) =
            clause.into_iter().partition(|it| it.is_atom() && components.contains_key(&it.left));
        let mut names = Vec::new();
        for name in &named {
            let rest = rests.get(&name.negated());
            names.extend(rest.map_or(&[*name][..], |rest| &rest.1));
            steps[place].parents.extend(rest.map(|rest| rest.0));
        }
        names.sort_unstable();
        names.dedup();
        let step = &steps[place];
        if step.rule == "split" && step.parents.iter().any(|&it| steps[it].component.is_some()) {
            // It says only that a name implies its part.
            if !own.is_empty() {
                continue;
            }
            for &part in &named {
                let rest = names.iter().copied().filter(|&other| other != part).collect();
                rests.entry(part).or_insert((place, rest));
            }
        }
        let is_known = names.into_iter().all(|it| add(terms, &mut own, it, &components[&it.left]));
        steps[place].clause = is_known.then_some(own);
    }
}

/// Adds what a name or its negation means, with variables of its own, if that is a clause.
fn add(terms: &mut Terms, clause: &mut Vec<Literal>, name: Literal, part: &[Literal]) -> bool {
    match *part {
        _ if name.positive => {
            let variables = terms.variables(clause.iter().flat_map(|literal| literal.sides()));
            let offset = variables.iter().map(|(index, _)| index + 1).max().unwrap_or(0);
            let shift = |terms: &mut Terms, variable| {
                terms
                    .variable(terms.as_variable(variable).unwrap_or(0) + offset, terms.ty(variable))
            };
            clause.extend(part.iter().map(|it| it.map(|side| terms.substitute(side, shift))));
        }
        [literal] if literal.sides().iter().all(|&side| terms.is_ground(side)) => {
            clause.push(literal.negated());
        }
        _ => return false,
    }
    true
}
