//! The inferences that a search never comes to, since its eligible literals and its index lead past
//! them. No side condition is tested here: it reads off what selection and the index have decided.

use rustc_hash::FxHashSet;

use super::clause::Side;
use super::factoring::{factoring_rule, rivals};
use super::partners::{Places, subterms};
use super::site::{Refusal, Site};
use super::superposition::superposition_rule;
use super::{Clause, Partners};
use crate::calculus::strategy::Stop;
use crate::calculus::theory::{Context, Rule, RuleKind, Rules};
use crate::logic::Term;
use crate::record::{Obstacle, RuleId};

/// Tells observers what [`Infer::infer`](super::Infer::infer) passes by.
pub(crate) struct Unvisited<'a> {
    pub(crate) context: &'a mut Context,
    pub(crate) rules: &'a Rules,
    /// The same with no rule switched off.
    pub(crate) all_rules: &'a Rules,
    /// It holds the older premise.
    pub(crate) partners: &'a Partners,
}

impl Unvisited<'_> {
    /// The theory's rules on one premise, and factoring.
    pub(crate) fn within(&mut self, clause: &Clause) {
        for (id, rule) in &self.all_rules.own {
            (0..clause.literals.len()).for_each(|index| self.own_rule(clause, index, *id, rule));
        }
        for kept in all_sides(clause).iter().filter(|side| side.positive) {
            let Some(obstacle) = hidden(clause, kept) else { continue };
            for lost in rivals(clause, kept) {
                let rule = factoring_rule(&self.context.terms, kept, &lost);
                let sites = [Site::side(clause, &lost), Site::side(clause, kept)];
                self.pair(rule, sites, clause, (obstacle, Some(1)));
            }
        }
    }

    /// Superposition and the theory's rules on two premises. The second is renamed apart.
    pub(crate) fn between(&mut self, older: &Clause, given: &Clause) {
        self.superpositions([given, older], given, true);
        if older.number != given.number {
            self.superpositions([older, given], given, false);
        }
        let [ours, theirs] = [given, older].map(|clause| {
            let eligible = (0..clause.literals.len() as u32).collect();
            let mut open = Clause { eligible, keys: Vec::new(), ..clause.clone() };
            open.find_keys(self.context, self.all_rules);
            open.keys
        });
        for (ours, theirs) in ours.iter().flat_map(|it| theirs.iter().map(move |key| (it, key))) {
            let Some((id, rule)) = self.all_rules.binary().nth(ours.rule) else { continue };
            let is_mirror = ours.premise == 1 && older.number == given.number;
            if ours.rule != theirs.rule || ours.premise == theirs.premise || is_mirror {
                continue;
            }
            let mut sites = [(given, ours), (older, theirs)]
                .map(|(clause, key)| Site::key(clause, key.literal, key.term));
            sites.rotate_left(ours.premise);
            let is_shut =
                |site: &Site<'_>| !rule.anywhere && !is_eligible(site.clause, site.literal);
            let place = self.rules.binary().position(|it| it.0 == *id);
            let refusal = match (sites.iter().position(is_shut), place) {
                (Some(culprit), _) => (Obstacle::NotEligible, Some(culprit)),
                (None, None) => (Obstacle::SwitchedOff, None),
                (None, Some(place)) => {
                    if self.offers(
                        &self.partners.keys[place][theirs.premise],
                        theirs.term,
                        ours.term,
                    ) {
                        continue;
                    }
                    (Obstacle::NotOffered, None)
                }
            };
            self.pair(*id, sites, given, refusal);
        }
    }

    fn own_rule(&mut self, clause: &Clause, index: usize, id: RuleId, rule: &Rule) {
        let (run, generates) = match &rule.kind {
            RuleKind::Inference(run) => (run, true),
            RuleKind::Simplification(run, is_bare) if *is_bare || self.rules.simplify => {
                (run, !self.rules.simplify)
            }
            _ => return,
        };
        let mut is_viable = false;
        if rule.takes(&self.context.terms, clause.literals[index]) {
            self.context.solve(clause.variables, &mut |_| is_viable = true, |mut unifier| {
                run(&mut unifier.focus(&clause.literals, index, clause.lineage.depth.into()));
            });
        }
        let refusal = if !is_viable {
            (Obstacle::NoConclusion, None)
        } else if generates && !rule.anywhere && !is_eligible(clause, index as u32) {
            (Obstacle::NotEligible, Some(0))
        } else if !self.rules.is_on(id) {
            (Obstacle::SwitchedOff, None)
        } else {
            return;
        };
        let site = Site::literal(clause, index);
        self.context.tell_refused(self.rules.name(id), &[site], refusal, is_viable);
    }

    /// `asks` says whether the search looks up the equation's side, or else the subterm.
    fn superpositions(&mut self, [from, into]: [&Clause; 2], newest: &Clause, asks: bool) {
        let extended = from.sides.iter().filter(|side| side.is_extended()).copied();
        let sources = all_sides(from).into_iter().filter(|side| side.positive).chain(extended);
        let plain = all_sides(into);
        for source in sources {
            let is_extended = |side: &&Side| side.is_extended() && source.is_extended() && asks;
            let rule = superposition_rule(&self.context.terms, source.term);
            let from_hidden = hidden(from, &source).map(|it| (it, Some(0)));
            for side in plain.iter().chain(into.sides.iter().filter(is_extended)) {
                let either_hidden = from_hidden.or(hidden(into, side).map(|it| (it, Some(1))));
                let open: FxHashSet<_> =
                    self.partners.targets(&self.context.terms, side).into_iter().collect();
                for target in subterms(&self.context.terms, side, false) {
                    let (index, indexed, query) = match asks {
                        true => (&self.partners.into, target, source.term),
                        false => (&self.partners.from, source.term, target),
                    };
                    let refusal = match either_hidden {
                        Some(refusal) => refusal,
                        None if !open.contains(&target) => (Obstacle::OnlyTautology, None),
                        None if !self.offers(index, indexed, query) => (Obstacle::NotOffered, None),
                        None => continue,
                    };
                    let sites = [Site::side(from, &source), Site::within(into, side, target)];
                    self.pair(rule, sites, newest, refusal);
                }
            }
        }
    }

    fn offers(&self, places: &Places, indexed: Term, query: Term) -> bool {
        let mut found = Vec::new();
        places.index.partners(&self.context.terms, query, &mut found);
        found.contains(&indexed)
    }

    /// Tells of two terms, unless their types differ.
    fn pair(&mut self, rule: RuleId, sites: [Site<'_>; 2], newest: &Clause, refusal: Refusal) {
        let ([left, right], context) = (sites.map(|site| site.term), &mut *self.context);
        if context.terms.ty(left) != context.terms.ty(right) || !context.clock.tick() {
            return;
        }
        let (theory, mut is_viable) = (context.theory.clone(), false);
        // One outcome is enough, and a stop ends the enumeration.
        let found = &mut |context: &mut Context| {
            is_viable = true;
            context.clock.halt(Stop::OutOfInferences);
        };
        context.solve(newest.variables, found, |mut it| theory.unify(&mut it, left, right));
        context.clock.stop.take_if(|_| is_viable);
        if context.clock.stop.is_none() {
            context.tell_refused(self.rules.name(rule), &sites, refusal, is_viable);
        }
    }
}

/// Why a side is none of those that the clause offers.
fn hidden(clause: &Clause, side: &Side) -> Option<Obstacle> {
    let mut offered = clause.sides.iter().filter(|it| it.literal == side.literal).peekable();
    let literal = clause.literals[side.literal as usize];
    if !is_eligible(clause, side.literal) {
        Some(Obstacle::NotEligible)
    } else if offered.peek().is_none() && literal.left != literal.right {
        Some(Obstacle::Closed)
    } else {
        offered.all(|it| it.term != side.term).then_some(Obstacle::SmallerSide)
    }
}

fn is_eligible(clause: &Clause, literal: u32) -> bool {
    clause.eligible.contains(&literal)
}

/// The sides of all the literals, eligible or not, but for `$true`.
fn all_sides(clause: &Clause) -> Vec<Side> {
    let mut sides = Vec::new();
    for (it, literal) in clause.literals.iter().zip(0..) {
        let both = [(it.left, it.right), (it.right, it.left)];
        let both = both.into_iter().take(if it.left == it.right { 1 } else { 2 });
        sides.extend(both.filter(|&(term, _)| term != Term::TRUE).map(|(term, other)| Side {
            literal,
            positive: it.positive,
            term,
            other,
            oriented: false,
            extends: None,
        }));
    }
    sides
}
