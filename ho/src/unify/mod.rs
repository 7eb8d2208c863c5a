//! Unification during an inference. Rigid pairs are decomposed and patterns are solved. For the
//! pairs that are left, `delayed` and `eager` each have their way.

pub(crate) mod branch;
mod delayed;
pub(crate) mod eager;
mod pattern;
mod solid;

use delsup_core::{Term, Terms, Type, Unifier};
use smallvec::SmallVec;

use crate::lambda::{clash, close, domain, is_extensional, is_flex, is_rigid, open};
use crate::logic::as_truth;
use branch::Step;
use pattern::Outcome;

/// Shared terms can be exponential as trees, so one problem ends after this many steps.
const FUEL: u32 = 5000;

/// Which parts of unification are switched on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) imitate: bool,
    pub(crate) project: bool,
    pub(crate) curry: bool,
    pub(crate) generalise: bool,
    /// Whether flex-rigid pairs that outlast the depth become constraints. Otherwise they fail.
    pub(crate) delay: bool,
    /// How many clashing pairs of functions or formulas may become constraints.
    pub(crate) clashes: u32,
}

impl Options {
    /// For a literal that is worked on for its own sake: any number of its pairs may clash, if one may.
    pub(crate) fn with_any_clashes(self) -> Self {
        Self { clashes: if self.clashes > 0 { u32::MAX } else { 0 }, ..self }
    }
}

/// Two terms of one type, below the same binders.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub(crate) left: Term,
    pub(crate) right: Term,
    /// The outermost first.
    pub(crate) binders: SmallVec<[Type; 4]>,
    is_argument: bool,
}

impl Pair {
    pub(crate) fn new(left: Term, right: Term) -> Self {
        Self { left, right, binders: SmallVec::new(), is_argument: false }
    }

    fn with(&self, left: Term, right: Term) -> Self {
        Self { left, right, binders: self.binders.clone(), is_argument: true }
    }

    pub(crate) fn delay(&self, unifier: &mut Unifier<'_>) {
        let terms = unifier.terms_mut();
        let [left, right] = [self.left, self.right].map(|it| close(terms, &self.binders, it));
        unifier.delay(left, right);
    }
}

/// Whether a variable is applied to something that superposition might rewrite.
fn hides_terms(terms: &Terms, term: Term) -> bool {
    let is_compound = |&it: &Term| terms.arity(it) > 0 || terms.symbol(it).is_some();
    is_flex(terms, term) && terms.arguments(term).iter().any(is_compound)
}

/// A unification problem under way.
#[derive(Clone, Debug)]
pub(crate) struct Goals {
    pub(crate) options: Options,
    open: Vec<Pair>,
    /// Pairs of a sort, whose left side is flex, and which have no most general unifier.
    pub(crate) hard: Vec<Pair>,
    has_branched: bool,
}

impl Goals {
    pub(crate) fn new(options: Options, left: Term, right: Term) -> Self {
        Self { options, open: vec![Pair::new(left, right)], hard: Vec::new(), has_branched: false }
    }

    /// Takes the steps that leave no choice, and says whether a unifier may still exist.
    pub(crate) fn simplify(&mut self, unifier: &mut Unifier<'_>) -> bool {
        self.simplify_within(unifier, &mut { FUEL })
    }

    /// The places of the flex-rigid pairs.
    fn choices(&self, terms: &Terms) -> impl Iterator<Item = usize> {
        (0..self.hard.len()).filter(|&at| is_rigid(terms, self.hard[at].right))
    }

    /// The one of them to branch on. The largest rigid side says most about its variable.
    fn choice(&self, terms: &Terms) -> Option<usize> {
        self.choices(terms).max_by_key(|&at| terms.size(self.hard[at].right))
    }

    /// Calls `next` on the problem after each of these steps that is switched on, for one hard pair.
    fn branch(
        &self,
        unifier: &mut Unifier<'_>,
        (place, steps): (usize, &[Step]),
        next: &mut dyn FnMut(&mut Unifier<'_>, Step, Self),
    ) {
        let Options { imitate, project, curry, generalise, .. } = self.options;
        for &step in steps.iter().filter(|&&it| [curry, generalise, imitate, project][it as usize])
        {
            step.each(unifier, &self.hard[place], &mut |unifier, pairs| {
                next(unifier, step, Self { has_branched: true, ..self.after(place, pairs) });
            });
        }
    }

    /// The problem in which `pairs` have replaced the hard pair at `place`.
    pub(crate) fn after(&self, place: usize, pairs: Vec<Pair>) -> Self {
        let mut open = self.hard.clone();
        open.remove(place);
        open.extend(pairs);
        Self { open, hard: Vec::new(), ..*self }
    }

    /// Emits the conclusion that has the hard pairs as constraints.
    pub(crate) fn finish(&self, unifier: &mut Unifier<'_>) {
        self.hard.iter().for_each(|pair| pair.delay(unifier));
        unifier.emit();
    }

    fn simplify_within(&mut self, unifier: &mut Unifier<'_>, fuel: &mut u32) -> bool {
        while let Some(pair) = self.open.pop() {
            let (bound, had_hard) = (unifier.substitution().mark(), !self.hard.is_empty());
            *fuel = fuel.saturating_sub(1);
            if *fuel == 0 || !self.step(unifier, pair) {
                return false;
            }
            // A binding may have made a hard pair easy.
            if had_hard && unifier.substitution().mark() > bound {
                self.open.splice(..0, self.hard.drain(..));
            }
        }
        true
    }

    fn step(&mut self, unifier: &mut Unifier<'_>, mut pair: Pair) -> bool {
        let is_soft = pair.is_argument && is_extensional(unifier.terms(), pair.left);
        let [left, right] = [pair.left, pair.right].map(|side| {
            if is_soft || !is_rigid(unifier.terms(), side) { unifier.apply(side) } else { side }
        });
        if left == right || unifier.bind(left, right) {
            return true;
        }
        let terms = unifier.terms_mut();
        let is_revealed = hides_terms(terms, pair.left) || hides_terms(terms, pair.right);
        (pair.left, pair.right) = (left, right);
        // Superposition could not reach below the variable, so it gets its chance in a constraint.
        if is_revealed && self.options.delay && !self.has_branched && clash(terms, left, right) {
            pair.delay(unifier);
            return true;
        }
        if is_soft && self.options.clashes > 0 && clash(terms, left, right) {
            self.options.clashes -= 1;
            pair.delay(unifier);
            return as_truth(left).is_none() || as_truth(right).is_none();
        }
        if is_rigid(terms, left) && is_rigid(terms, right) {
            let same = terms.same_top(left, right);
            let pairs = terms.arguments(left).iter().zip(terms.arguments(right)).rev();
            self.open.extend(pairs.filter(|_| same).map(|(&left, &right)| pair.with(left, right)));
            return same;
        }
        if let Some(parameter) = domain(terms, left) {
            pair.binders.push(parameter);
            [pair.left, pair.right] = [left, right].map(|side| open(terms, side, parameter));
            self.open.push(Pair { is_argument: false, ..pair });
            return true;
        }
        if !is_flex(terms, left) {
            (pair.left, pair.right) = (right, left);
        }
        match pattern::solve(unifier, pair.left, pair.right) {
            Outcome::Solved => {}
            Outcome::Pruned => self.open.push(pair),
            Outcome::Hard => self.hard.push(Pair { right: unifier.apply(pair.right), ..pair }),
            Outcome::Failed => return false,
        }
        true
    }
}
