//! Looks out for a proof's clauses in a running search.

use std::sync::{Arc, Mutex};

use delsup_core::{Event, Literal, Search, Substitution, Term, Terms, View};
use rustc_hash::FxHashMap;

use super::history::{Change, Veterans, subject};
use super::plain::GoalNames;
use super::{Miss, Reference, naming};
use crate::shared::{lock, observe};

/// How many clauses that subsume one of the proof's are followed, and how many that would once their
/// constraints are solved.
const FOLLOWED: usize = 64;

/// A search that is being compared with a proof.
#[must_use]
pub struct Watch {
    reference: Arc<Reference>,
    lookout: Arc<Mutex<Lookout>>,
}

impl Watch {
    /// Begins to observe a search that has not taken a step.
    pub fn start(search: &mut Search, reference: impl Into<Arc<Reference>>) -> Self {
        let reference = reference.into();
        let clauses = reference.steps.iter().map(|step| step.clause.as_deref().unwrap_or_default());
        let copies = search.import(&reference.terms, &Vec::from_iter(clauses));
        let mut targets = Vec::new();
        for (step, (copy, theirs)) in copies.into_iter().zip(&reference.steps).enumerate() {
            let Some(literals) = copy.filter(|_| theirs.clause.is_some()) else { continue };
            let mask = symbols(search.terms(), &literals, |_| true);
            let (solved, _) =
                solved(search.terms_mut(), &literals, |it| !it.positive && !it.is_atom());
            // An empty clause is every search's aim, and no stand-in for another.
            let solved = (solved != literals && !solved.is_empty()).then_some(solved);
            solved.iter().for_each(|solved| search.pin(solved));
            let parents = theirs.parents.clone();
            targets.push(Target { step, parents, literals, solved, mask, ..Target::default() });
        }
        for law in search.built_in() {
            for target in &mut targets {
                target.is_built_in |= search.view().subsumes(&law, &target.literals);
            }
        }
        let lookout = observe(search, Lookout { targets, ..Lookout::default() }, Lookout::note);
        Self { reference, lookout }
    }

    /// Says what the search has missed so far. It ends the search, and all observing of it.
    pub fn finish(self, search: &mut Search) -> Miss {
        search.dismiss_observers();
        Miss::new(search, &self.reference, &lock(&self.lookout))
    }
}

/// A clause of the proof.
#[derive(Default)]
pub(super) struct Target {
    pub(super) step: usize,
    /// The steps that it comes from.
    parents: Vec<usize>,
    pub(super) literals: Vec<Literal>,
    /// Its instance without the disequations that unify, which an eager calculus has in its place.
    pub(super) solved: Option<Vec<Literal>>,
    mask: u64,
    pub(super) is_built_in: bool,
    /// Whether splitting has taken over a clause that subsumes it.
    pub(super) is_split: bool,
    /// The turns of the active clauses that subsume it.
    pub(super) turns: Vec<usize>,
    /// The numbers of other clauses that do.
    pub(super) sightings: Vec<u32>,
    /// Those that would without their constraints, each with how far it has to go.
    pub(super) precursors: Vec<(Distance, u32)>,
}

/// Whether the constraints have no syntactic unifier, how many variables they have, and their size.
/// Each step of Robinson's algorithm lessens it.
type Distance = (bool, usize, u32);

/// A clause of the search that is being followed.
pub(super) struct Trail {
    pub(super) clause: String,
    pub(super) rule: &'static str,
    pub(super) premises: Vec<u32>,
    pub(super) changes: Vec<Change>,
}

#[derive(Default)]
pub(super) struct Lookout {
    /// In the order of the steps.
    pub(super) targets: Vec<Target>,
    names: GoalNames,
    pub(super) veterans: Veterans,
    pub(super) trails: FxHashMap<u32, Trail>,
}

impl Lookout {
    pub(super) fn target(&self, step: usize) -> Option<&Target> {
        self.targets.binary_search_by_key(&step, |it| it.step).ok().map(|at| &self.targets[at])
    }

    fn note(&mut self, view: &mut View<'_>, event: &Event<'_>) {
        self.veterans.note_activation(event);
        self.veterans.note_retirement(view.terms(), event);
        if let Some(trail) = subject(event).and_then(|clause| self.trails.get_mut(&clause)) {
            trail.changes.extend(self.veterans.change(view.terms(), &naming(), event));
        }
        match *event {
            Event::Entered { clause, literals, part_of, .. } => {
                // A symbol of the proof is one of the problem, and no name of this search's own.
                let is_known = |target: &Target| {
                    let mut sides = target.literals.iter().flat_map(|it| it.sides());
                    matches!(*literals, [only] if sides.any(|it| view.terms().contains(it, only.right)))
                };
                if part_of.is_none() && !self.targets.iter().any(is_known) {
                    self.names.learn(view.terms(), literals);
                }
                self.sight(view, clause, literals, part_of.map_or("input", |it| it.0), &[]);
            }
            Event::Concluded { clause, literals, rule, places, .. } => {
                let premises = [places[0].clause, places[places.len() - 1].clause];
                let count = if premises[0] == premises[1] { 1 } else { 2 };
                self.sight(view, clause, literals, rule, &premises[..count]);
            }
            Event::Simplified { clause, literals, rule, .. } => {
                self.sight(view, clause, literals, rule, &[]);
            }
            Event::Activated { literals, turn, .. } => {
                let literals = &self.names.undo(view.terms_mut(), literals);
                let mask = mask(view.terms(), literals);
                let covered =
                    self.targets.iter_mut().filter(|it| it.is_covered(view, literals, mask));
                covered.for_each(|target| target.turns.push(turn));
            }
            // An empty clause that splitting takes only rules guesses out.
            Event::Split { literals: literals @ [_, ..], rule: "split", .. } => {
                let literals = &self.names.undo(view.terms_mut(), literals);
                let mask = mask(view.terms(), literals);
                self.targets
                    .iter_mut()
                    .for_each(|it| it.is_split |= it.is_covered(view, literals, mask));
            }
            _ => {}
        }
    }

    /// Follows a new clause if it subsumes a target that is still missing, or would without its constraints.
    fn sight(
        &mut self,
        view: &mut View<'_>,
        clause: u32,
        own: &[Literal],
        rule: &'static str,
        premises: &[u32],
    ) {
        let literals = &self.names.undo(view.terms_mut(), own);
        let is_pending = |it: Literal| it.constraint || (!it.positive && it.left == it.right);
        let (pending, rest): (Vec<Literal>, Vec<_>) =
            literals.iter().partition(|&&it| is_pending(it));
        let (mask, mut solution, mut is_followed) = (mask(view.terms(), &rest), None, false);
        for at in 0..self.targets.len() {
            let target = &self.targets[at];
            if !target.turns.is_empty() || !target.is_covered(view, &rest, mask) {
                continue;
            }
            if pending.is_empty() || target.is_covered(view, literals, mask) {
                let sightings = &mut self.targets[at].sightings;
                is_followed |= sightings.len() < FOLLOWED;
                sightings.extend((sightings.len() < FOLLOWED).then_some(clause));
                continue;
            }
            let (solved, is_whole) =
                solution.get_or_insert_with(|| solved(view.terms_mut(), literals, is_pending));
            let is_sure = *is_whole && target.is_covered(view, solved, 0);
            // Only the theory can tell whether other constraints have a solution.
            let is_plain =
                || pending.iter().flat_map(|it| it.sides()).all(|it| is_plain(view.terms(), it));
            if !is_sure && (is_plain() || !self.descends(at, clause, premises)) {
                continue;
            }
            let sides = || pending.iter().flat_map(|literal| literal.sides());
            let size =
                sides().fold(0, |sum: u32, side| sum.saturating_add(view.terms().size(side)));
            let distance = (!is_sure, view.terms().variables(sides()).len(), size);
            let precursors = &mut self.targets[at].precursors;
            let is_nearer = precursors.iter().all(|it| distance < it.0);
            if is_nearer || precursors.len() < FOLLOWED {
                precursors.push((distance, clause));
                is_followed = true;
            }
        }
        if is_followed {
            self.trails.entry(clause).or_insert_with(|| Trail {
                clause: naming().clause(view.terms(), own),
                rule,
                premises: premises.to_vec(),
                changes: Vec::new(),
            });
        }
    }

    /// Whether a clause comes from the premises that the proof uses for a target, or from a precursor.
    fn descends(&self, target: usize, clause: u32, premises: &[u32]) -> bool {
        let Target { parents, precursors, .. } = &self.targets[target];
        let is_parent = |&premise: &u32| {
            let parents = parents.iter().filter_map(|&step| self.target(step));
            let turn = self.veterans.get(premise).map(|it| it.turn);
            parents.flat_map(|parent| &parent.turns).any(|&it| Some(it) == turn)
        };
        precursors.iter().any(|it| it.1 == clause || premises.contains(&it.1))
            || (!premises.is_empty() && premises.iter().all(is_parent))
    }
}

impl Target {
    fn is_covered(&self, view: &mut View<'_>, by: &[Literal], mask: u64) -> bool {
        let mut forms = [&self.literals].into_iter().chain(&self.solved);
        mask & !self.mask == 0 && forms.any(|form| view.subsumes(by, form))
    }
}

fn is_plain(terms: &Terms, term: Term) -> bool {
    terms.is_syntactic(term) && !terms.may_reduce(term) && !terms.is_higher_order(term)
}

/// Bits for symbols that each instance of a clause has.
fn mask(terms: &Terms, literals: &[Literal]) -> u64 {
    symbols(terms, literals, |term| terms.symbol(term).is_some() && terms.keeps_top(term))
}

/// Bits for the symbols of a clause, down to the terms that are not to be entered.
fn symbols(terms: &Terms, literals: &[Literal], enters: impl Fn(Term) -> bool) -> u64 {
    let mut mask = 0;
    for side in literals.iter().flat_map(|literal| literal.sides()) {
        terms.walk(side, |term| {
            let symbol = terms.symbol(term).filter(|_| enters(term));
            mask |= symbol.map_or(0, |symbol| 1 << (symbol.index() % 64));
            enters(term)
        });
    }
    mask
}

/// A clause without the `chosen` literals whose sides unify syntactically, under their unifier. It
/// also says whether they all do.
fn solved(
    terms: &mut Terms,
    literals: &[Literal],
    chosen: impl Fn(Literal) -> bool,
) -> (Vec<Literal>, bool) {
    let (mut unifier, mut rest) = (Substitution::default(), literals.to_vec());
    rest.retain(|&it| !(chosen(it) && unifier.unify(terms, it.left, it.right)));
    let is_whole = !rest.iter().any(|&it| chosen(it));
    (rest.into_iter().map(|it| it.map(|side| unifier.apply(terms, side))).collect(), is_whole)
}
