//! From the log to a proof. A generating inference is made again, to learn which instances it used.

use rustc_hash::{FxHashMap, FxHashSet};

use super::codec::{Encoder, decode};
use super::saturation::Loop;
use super::state::State;
use crate::calculus::infer::{Conclusion, Partners};
use crate::calculus::strategy::Stop;
use crate::calculus::theory::{Clock, Context};
use crate::logic::{Deadline, Literal, Symbol, Term, Terms};
use crate::proof::Proof;
use crate::record::{Content, Origin, Premise, RuleId, Step, StepId};
use crate::record::{Inference, Instance, Reason, RecordId};

impl State {
    pub(super) fn proof(&mut self, saturation: &dyn Loop) -> Option<Proof> {
        let mut names = super::split::Names::default();
        let mut step_of = FxHashMap::default();
        let ancestors = self.ancestors(self.refutation?);
        self.context.introduced.state_axioms(&mut self.context.terms, &mut self.log);
        let mut steps = self.log.lemmas.clone();
        for id in ancestors {
            let mut record = self.log.get(id).clone();
            let mut premises = Vec::new();
            let (rule, instances) = match record.reason {
                Reason::Input(step) if Some(id) != self.refutation => {
                    step_of.insert(id, step);
                    continue;
                }
                Reason::Input(step) => {
                    let origin = Origin::inference("clausify", vec![Premise::whole(step)]);
                    steps.push(Step { content: Content::Clause(record.literals), origin });
                    break;
                }
                Reason::Generated(made) => {
                    (made.rule, self.replay(saturation, made, &record.literals)?)
                }
                Reason::Simplified(rule, instances) => (rule, instances),
                Reason::Component(guess) => {
                    premises.push(self.component_premise(&mut names, &mut steps, guess));
                    (RuleId::SPLIT, Vec::new())
                }
                Reason::Split(clause, parts) => {
                    let instance;
                    (instance, premises) =
                        self.split_premises(&mut names, &mut steps, clause, &parts);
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
            premises.extend(self.built_in_axioms(&instances));
            record.literals.extend(self.denied_names(&mut names, &mut steps, record.assumes));
            step_of.insert(id, StepId((self.input_steps.len() + steps.len()) as u32));
            let aids = instances.into_iter().flat_map(|instance| instance.aids);
            let origin = self.context.introduced.origin(self.rules.name(rule), premises, aids);
            steps.push(Step { content: Content::Clause(record.literals), origin });
        }
        Some(Proof::extract(self.context.terms.clone(), self.logic, &self.input_steps, steps))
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
                    pending.extend(made.premises.map(|id| self.clauses[id].record))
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
    fn replay(
        &mut self,
        saturation: &dyn Loop,
        made: Inference,
        literals: &[Literal],
    ) -> Option<Vec<Instance>> {
        let [older, given] =
            [made.premises[0].min(made.premises[1]), made.premises[0].max(made.premises[1])];
        let mut partners = Partners::new(&*self.context.theory, self.rules.simplify);
        partners.insert(&self.context.terms, &self.clauses[older]);
        let was_active = self.clauses.set_active(older, true);
        let clock = std::mem::replace(&mut self.context.clock, Clock::new(Deadline::default()));
        let mut result = None;
        let (mut encoder, mut bytes) = (Encoder::default(), Vec::new());
        saturation.replay(
            self,
            &self.clauses[given].clone(),
            &partners,
            &mut |context: &mut Context, conclusion: &Conclusion<'_>| {
                let has_premise = |id| conclusion.premises.iter().any(|premise| premise.id == id);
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
        self.context.clock = clock;
        self.clauses.set_active(older, was_active);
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

    /// The absorbed axioms whose symbols all occur in a step's instances.
    fn built_in_axioms(&self, instances: &[Instance]) -> Vec<Premise> {
        let terms = &self.context.terms;
        let sides = |literals: &[Literal]| {
            literals.iter().flat_map(|literal| literal.sides()).collect::<Vec<_>>()
        };
        let mut used = FxHashSet::default();
        for instance in instances.iter().filter(|_| !self.absorbed.is_empty()) {
            used.extend(symbols(terms, sides(&self.log.get(instance.record).literals)));
            used.extend(symbols(terms, instance.bindings.iter().map(|binding| binding.1)));
        }
        let cited = self
            .absorbed
            .iter()
            .filter(|axiom| symbols(terms, sides(&axiom.literals)).is_subset(&used));
        cited.map(|axiom| Premise::whole(axiom.step)).collect()
    }
}

fn symbols(terms: &Terms, roots: impl IntoIterator<Item = Term>) -> FxHashSet<Symbol> {
    let mut symbols = FxHashSet::default();
    terms.walk_all(roots, |term| {
        symbols.extend(terms.symbol(term));
        true
    });
    symbols
}
