//! From the log to a proof. A generating inference is made again, to learn which instances it used.

use rustc_hash::{FxHashMap, FxHashSet};

use super::codec::{Encoder, decode};
use super::laws::{cite_laws, cite_reductions};
use super::plan::Plan;
use super::split::{Names, Splitter};
use crate::calculus::infer::{Clause, Clauses, Conclusion, Infer, Partners, Scene, Selector};
use crate::calculus::strategy::Stop;
use crate::calculus::theory::{Clock, Context};
use crate::logic::{Deadline, Literal, Term};
use crate::proof::Proof;
use crate::record::{
    Aid, Content, Inference, Instance, Log, Origin, Premise, Reason, RecordId, RuleId, Step,
};

pub(super) struct Replay<'a> {
    pub(super) theory: &'a dyn Infer,
    pub(super) context: &'a mut Context,
    pub(super) plan: &'a Plan,
    pub(super) selector: &'a Selector,
    pub(super) log: &'a mut Log,
}

impl Replay<'_> {
    pub(super) fn proof(mut self, splitter: &Splitter) -> Option<Proof> {
        let ancestors = self.ancestors(self.log.refutation?);
        let (mut names, mut step_of) = (Names::new(splitter), FxHashMap::default());
        self.context.introduced.state_axioms(&mut self.context.terms, self.log);
        for id in ancestors {
            let mut record = self.log.get(id).clone();
            let (terms, mut premises) = (&mut self.context.terms, Vec::new());
            let (rule, instances) = match record.reason {
                Reason::Input(step) if Some(id) != self.log.refutation => {
                    step_of.insert(id, step);
                    continue;
                }
                Reason::Input(step) => {
                    let origin = Origin::inference("clausify", vec![Premise::whole(step)]);
                    self.log.lemma(Step { content: Content::Clause(record.literals), origin });
                    break;
                }
                Reason::Generated(made) => (made.rule, self.replay(made, &record.literals)?),
                Reason::Simplified(rule, instances) => (rule, instances),
                Reason::Component(guess) => {
                    premises.push(names.component_premise(terms, self.log, guess));
                    (RuleId::SPLIT, Vec::new())
                }
                Reason::Split(clause, parts) => {
                    let instance;
                    (instance, premises) = names.split_premises(terms, self.log, clause, &parts);
                    (RuleId::SPLIT, vec![instance])
                }
            };
            let mut seen = FxHashSet::default();
            for instance in &instances {
                let premise = Premise {
                    step: step_of[&instance.record],
                    bindings: self.all_bindings(instance),
                };
                if seen.insert((premise.step, premise.bindings.clone())) {
                    premises.push(premise);
                }
            }
            let terms = &mut self.context.terms;
            record.literals.extend(names.denied_names(terms, self.log, record.assumes));
            let aids = instances.into_iter().flat_map(|instance| instance.aids);
            let origin = self.context.introduced.origin(self.plan.rules.name(rule), premises, aids);
            let step = Step { content: Content::Clause(record.literals), origin };
            step_of.insert(id, self.log.lemma(step));
        }
        let (mut terms, mut lemmas) = (self.context.terms.clone(), self.log.lemmas.clone());
        cite_reductions(&mut terms, &self.log.inputs, &mut lemmas);
        cite_laws(&terms, &self.log.inputs, &mut lemmas);
        Some(Proof::extract(terms, self.plan.logic, &self.log.inputs, lemmas))
    }

    /// Premises come before their conclusions.
    fn ancestors(&self, root: RecordId) -> Vec<RecordId> {
        let mut found = FxHashSet::default();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            match &self.log.get(id).reason {
                _ if !found.insert(id) => {}
                Reason::Input(_) | Reason::Component(_) => {}
                Reason::Split(clause, _) => pending.push(*clause),
                Reason::Generated(made) => {
                    pending.extend(made.premises.map(|id| self.log.activation(id).record))
                }
                Reason::Simplified(_, instances) => {
                    pending.extend(instances.iter().map(|one| one.record))
                }
            }
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_unstable();
        found
    }

    /// The instances by which `made` concludes `literals`. A theory that is not deterministic may
    /// fail to repeat itself.
    fn replay(&mut self, made: Inference, literals: &[Literal]) -> Option<Vec<Instance>> {
        let [mut older, mut given] = made.premises.map(|number| {
            let mut clause = Clause::recall(self.context, self.log, number);
            self.selector.restrict(&mut clause);
            clause.find_keys(self.context, &self.plan.rules);
            clause
        });
        if given.number < older.number {
            std::mem::swap(&mut older, &mut given);
        }
        let (rules, mut clauses) = (&self.plan.rules, Clauses::default());
        let mut partners = Partners::new(&*self.context.theory, rules);
        let older = clauses.insert(older);
        partners.insert(&self.context.terms, &clauses[older]);
        let given =
            if given.number == clauses[older].number { older } else { clauses.insert(given) };
        let liberties = self.plan.liberties();
        let clock = std::mem::replace(&mut self.context.clock, Clock::new(Deadline::default()));
        let mut result = None;
        let (mut encoder, mut bytes) = (Encoder::default(), Vec::new());
        self.context.terms.record_uses();
        self.theory.infer(
            self.context,
            Scene { rules, clauses: &clauses, partners: &partners, liberties },
            &clauses[given],
            &mut |context: &mut Context, conclusion: &Conclusion<'_>| {
                let has_premise =
                    |id| conclusion.premises.iter().any(|premise| premise.number == id);
                if conclusion.rule != made.rule
                    || !made.premises.into_iter().all(has_premise)
                    || result.is_some()
                {
                    return;
                }
                bytes.clear();
                encoder.encode(&context.terms, conclusion.literals, &mut bytes);
                if decode(&mut context.terms, &bytes) != literals {
                    return;
                }
                // Instantiating the early uses may take further ones.
                let early = context.terms.take_uses().into_iter().map(Aid::Input);
                context.terms.record_uses();
                let early: Vec<_> = early.map(|aid| aid.map(|it| context.apply(it))).collect();
                context.solution.aids.extend(early);
                context.solution.aids.extend(context.terms.take_uses().into_iter().map(Aid::Input));
                let mut renamed = FxHashMap::default();
                let instances = conclusion.premises.iter().map(|premise| {
                    let mut instance =
                        context.instance(premise.record, &premise.literals, premise.offset);
                    let mut rename = |value| {
                        context.terms.substitute_remembering(
                            value,
                            &mut renamed,
                            |terms, variable| {
                                let index =
                                    encoder.rename(terms.as_variable(variable).unwrap_or_default());
                                terms.variable(index, terms.ty(variable))
                            },
                        )
                    };
                    instance.bindings.iter_mut().for_each(|it| it.1 = rename(it.1));
                    instance.aids = instance.aids.drain(..).map(|it| it.map(&mut rename)).collect();
                    instance
                });
                result = Some(instances.collect());
                context.clock.halt(Stop::Refuted);
            },
        );
        self.context.terms.take_uses();
        self.context.clock = clock;
        result
    }

    /// One binding for each variable of the premise, and no other.
    fn all_bindings(&mut self, instance: &Instance) -> Vec<(u32, Term)> {
        let terms = &mut self.context.terms;
        let sides =
            self.log.get(instance.record).literals.iter().flat_map(|literal| literal.sides());
        let known: FxHashMap<_, _> = instance.bindings.iter().copied().collect();
        let mut variables = terms.variables(sides);
        variables.sort_unstable();
        let binding = |(index, ty)| {
            (index, known.get(&index).copied().unwrap_or_else(|| terms.variable(index, ty)))
        };
        variables.into_iter().map(binding).collect()
    }
}
