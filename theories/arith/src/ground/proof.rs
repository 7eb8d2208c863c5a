//! The solver's refutation as steps. Each is a lemma, or follows by propagation and congruence.

use delsup_core::{Citation, Literal, Number, with_stack};
use rustc_hash::FxHashMap;

use super::congruence::Node;
use super::sat::{Clause, Lit};
use super::solver::Solver;
use crate::comparison::{Comparison, is_inequality};
use crate::lemma::Lemma;

#[derive(Clone, Copy)]
pub(super) enum Fact {
    Literal(Lit),
    Equal([Node; 2]),
}

/// Why a clause holds.
#[derive(Default)]
pub(super) enum Why {
    /// It is an instance, with these literals.
    Instance(Citation, Vec<Literal>),
    Lemma(Lemma),
    /// By congruence, or by what a connective means.
    #[default]
    Congruence,
    /// Its negation implies facts that have a false sum.
    Farkas(Vec<(Fact, Number)>),
    /// By propagation, where the `denied` literals were false at level 0.
    Resolution {
        premises: Vec<Clause>,
        denied: Vec<Lit>,
    },
}

/// The steps so far, by what they state.
#[derive(Default)]
struct Steps {
    clauses: FxHashMap<Clause, usize>,
    units: FxHashMap<Lit, usize>,
    restatements: FxHashMap<Literal, usize>,
}

fn whole(steps: impl IntoIterator<Item = usize>) -> Vec<Citation> {
    steps.into_iter().map(|step| (step, Vec::new())).collect()
}

impl Solver<'_, '_> {
    /// Hands the search the empty clause, if there is a refutation.
    pub(crate) fn conclude(&mut self) {
        if let Some(clause) = self.refutation {
            let premises = self.without_units(clause, None, &mut Steps::default());
            let empty = self.meter.decision.conclude(Vec::new(), whole(premises));
            self.meter.decision.keep(empty);
        }
    }

    /// The step of a clause, and those that deny its literals other than `kept`.
    fn without_units(
        &mut self,
        clause: Clause,
        kept: Option<Lit>,
        steps: &mut Steps,
    ) -> Vec<usize> {
        let mut premises = vec![self.step(clause, steps)];
        let others = self.sat.clauses[clause].clone().into_iter().filter(|&it| Some(it) != kept);
        premises.extend(others.map(|it| self.unit(!it, steps)));
        premises
    }

    /// The step for a literal that holds at level 0.
    fn unit(&mut self, literal: Lit, steps: &mut Steps) -> usize {
        if let Some(&known) = steps.units.get(&literal) {
            return known;
        }
        let reason = self.reason(literal);
        let step = match with_stack(|| self.without_units(reason, Some(literal), steps))[..] {
            [only] => only,
            ref premises => {
                let face = self.face(literal);
                self.meter.decision.conclude(vec![face], whole(premises.iter().copied()))
            }
        };
        *steps.units.entry(literal).or_insert(step)
    }

    fn certify(&mut self, lemma: Lemma) -> usize {
        self.meter.decision.certify(lemma.literals, lemma.certificate)
    }

    fn step(&mut self, clause: Clause, steps: &mut Steps) -> usize {
        if let Some(&known) = steps.clauses.get(&clause) {
            return known;
        }
        let faces =
            Vec::from_iter(self.sat.clauses[clause].clone().into_iter().map(|it| self.face(it)));
        let (source, stated) = match std::mem::take(&mut self.whys[clause]) {
            Why::Instance(source, stated) => (vec![source], stated),
            Why::Lemma(lemma) => (whole([self.certify(lemma.clone())]), lemma.literals),
            Why::Congruence => (Vec::new(), Vec::new()),
            Why::Farkas(facts) => {
                let literal = |(fact, coefficient)| match fact {
                    Fact::Literal(literal) => (self.face(literal), coefficient),
                    Fact::Equal([a, b]) => {
                        (Literal::new(true, self.entry(a).term, self.entry(b).term), coefficient)
                    }
                };
                let lemma = Lemma::contradiction(Vec::from_iter(facts.into_iter().map(literal)));
                (whole([self.certify(lemma.clone())]), lemma.literals)
            }
            Why::Resolution { premises, denied } => {
                let mut all = Vec::from_iter(
                    premises.into_iter().map(|it| with_stack(|| self.step(it, steps))),
                );
                all.extend(denied.into_iter().map(|it| self.unit(!it, steps)));
                (whole(all), Vec::new())
            }
        };
        let stated = Vec::from_iter(
            stated.into_iter().map(|it| (it, faces.iter().any(|face| face.same_as(it)))),
        );
        let step = match source[..] {
            [(only, ref bindings)]
                if bindings.is_empty() && !stated.is_empty() && stated.iter().all(|it| it.1) =>
            {
                only
            }
            _ => {
                let changed = stated.into_iter().filter(|it| !it.1);
                let lemmas = whole(changed.filter_map(|it| self.restatement(it.0, steps)));
                self.meter.decision.conclude(faces, [source, lemmas].concat())
            }
        };
        *steps.clauses.entry(clause).or_insert(step)
    }

    /// The step by which an inequality implies the solver's form of it, or is false.
    fn restatement(&mut self, literal: Literal, steps: &mut Steps) -> Option<usize> {
        if !steps.restatements.contains_key(&literal) && is_inequality(self.terms(), literal) {
            let step = Comparison::of(self.terms_mut(), literal)?.polynomial.step();
            let lemma = match self.literal(literal) {
                Ok(own) => Lemma::weakening(literal, &step, self.face(own)),
                Err(_) => Lemma::contradiction([(literal, Number::ONE)]),
            };
            steps.restatements.insert(literal, self.certify(lemma));
        }
        steps.restatements.get(&literal).copied()
    }
}
