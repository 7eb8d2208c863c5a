//! Instances of the cited laws that syntactic matching finds. Each is closed and well-sorted, so
//! whichever are chosen, they follow from the premises.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Laws;
use crate::deep;
use crate::failure::Verdict;
use crate::signature::Sort;
use crate::term::{Head, Substitution, Term, Terms};

/// The rewrite steps for one ground problem. The laws need not terminate.
const MOST_STEPS: usize = 100_000;
/// A law with a larger side does not rewrite.
const MOST_SYMBOLS: usize = 500;
/// The partial instances of one clause that are kept.
const MOST_INSTANCES: usize = 4_000;

/// Extends `values` in each way that takes the pattern to the term, modulo commutativity.
fn matchers(
    terms: &Terms,
    laws: &Laws,
    [pattern, term]: [Term; 2],
    mut values: Substitution,
) -> Verdict<Vec<Substitution>> {
    terms.budget.spend(4 + values.len())?;
    if terms.sort(pattern) != terms.sort(term) {
        return Ok(Vec::new());
    }
    if let Some((level, _)) = terms.variable(pattern) {
        let fits = terms.loose(term) == 0 && *values.entry(level).or_insert(term) == term;
        return Ok(Vec::from_iter(fits.then_some(values)));
    }
    let (head, patterns, arguments) =
        (terms.head(term), terms.arguments(pattern), terms.arguments(term));
    if head != terms.head(pattern) || patterns.len() != arguments.len() {
        return Ok(Vec::new());
    }
    let swaps = head == Head::Equal || laws.is_commutative(head);
    let swapped = swaps.then(|| vec![arguments[1], arguments[0]]);
    let mut found = Vec::new();
    for arguments in [arguments.to_vec()].into_iter().chain(swapped) {
        let mut partial = vec![values.clone()];
        for (&pattern, argument) in patterns.iter().zip(arguments) {
            for values in std::mem::take(&mut partial) {
                partial.extend(deep(|| matchers(terms, laws, [pattern, argument], values))?);
            }
        }
        found.extend(partial);
    }
    Ok(found)
}

/// The subterms of a side of a law as a tree, parents first, unless it is too large.
fn prefix_order(terms: &Terms, term: Term) -> Option<Vec<Term>> {
    let (mut pending, mut all) = (vec![term], Vec::new());
    while let Some(next) = pending.pop() {
        (all.len() < MOST_SYMBOLS).then_some(())?;
        pending.extend(terms.arguments(next).iter().rev());
        all.push(next);
    }
    Some(all)
}

/// Whether a law makes a term smaller, or keeps its size and moves its parts to the right.
fn simplifies(terms: &Terms, rule: [Term; 2]) -> Verdict<bool> {
    let [Some(before), Some(after)] = rule.map(|side| prefix_order(terms, side)) else {
        return Ok(false);
    };
    terms.budget.spend(before.len() * after.len())?;
    let count = |side: &[Term], part| side.iter().filter(|&&it| it == part).count();
    let key = |side: &[Term]| {
        (side.len(), Vec::from_iter(side.iter().map(|&it| terms.arguments(it).len())))
    };
    let mut variables = after.iter().filter(|&&it| terms.variable(it).is_some());
    Ok(key(&before) > key(&after) && variables.all(|&it| count(&before, it) >= count(&after, it)))
}

struct Rewriter<'a> {
    laws: &'a Laws,
    rules: Vec<[Term; 2]>,
    known: FxHashMap<Term, Term>,
    steps: usize,
}

impl Rewriter<'_> {
    fn normalise(&mut self, terms: &mut Terms, term: Term) -> Verdict<Term> {
        if let Some(&known) = self.known.get(&term) {
            return Ok(known);
        }
        let mut normal = terms.map(term, |terms, it| self.normalise(terms, it))?;
        for at in 0..self.rules.len() {
            let [from, to] = self.rules[at];
            if self.steps < MOST_STEPS
                && let Some(values) =
                    matchers(terms, self.laws, [from, normal], Substitution::default())?.pop()
            {
                self.steps += 1;
                let next = terms.substitute(to, &values)?;
                normal = deep(|| self.normalise(terms, next))?;
                break;
            }
        }
        self.known.extend([(term, normal), (normal, normal)]);
        Ok(normal)
    }
}

/// Equations between the closed parts of `sides` and their normal forms under the laws.
pub(super) fn normal_forms(terms: &mut Terms, laws: &Laws, sides: Vec<Term>) -> Verdict<Vec<Term>> {
    let mut rewriter = Rewriter { laws, rules: Vec::new(), known: FxHashMap::default(), steps: 0 };
    for (rule, is_decided) in laws.directions(terms) {
        rewriter.rules.extend((!is_decided && simplifies(terms, rule)?).then_some(rule));
    }
    let (mut seen, mut facts) = (FxHashSet::default(), Vec::new());
    // The inner part of a sum or a word needs no equation of its own.
    let mut pending: Vec<_> = sides.into_iter().map(|side| (side, true)).collect();
    while let Some((term, is_outermost)) = pending.pop() {
        if !seen.insert((term, is_outermost)) {
            continue;
        }
        let normal = rewriter.normalise(terms, term)?;
        if normal != term {
            let is_inner = |&it: &Term| (it, terms.head(it) != terms.head(term));
            pending.extend(terms.arguments(term).iter().map(is_inner));
            if is_outermost && terms.loose(term) == 0 && terms.sort(term) != Sort::BOOL {
                facts.push(terms.connect(Head::Equal, &[term, normal])?);
            }
        }
    }
    Ok(facts)
}

/// The instances of the cited clauses in which the `atoms` give every variable its value.
pub(super) fn clause_instances(
    terms: &mut Terms,
    laws: &Laws,
    atoms: &[Term],
) -> Verdict<Vec<Term>> {
    let mut instances = Vec::new();
    for (variables, body) in &laws.clauses {
        let mut partial = vec![Substitution::default()];
        for &literal in terms.arguments(terms.arguments(*body)[0]) {
            let pattern = terms.split(Head::Not, literal).map_or(literal, |[atom]| atom);
            for at in 0..partial.len() {
                for &atom in atoms {
                    let mut more = matchers(terms, laws, [pattern, atom], partial[at].clone())?;
                    more.retain(|it| {
                        it.len() > partial[at].len() && partial.len() < MOST_INSTANCES
                    });
                    partial.extend(more);
                }
            }
        }
        for values in partial.iter().filter(|values| values.len() == variables.len()) {
            instances.push(terms.substitute(*body, values)?);
        }
    }
    Ok(instances)
}
