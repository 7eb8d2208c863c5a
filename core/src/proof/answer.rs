//! The answer to a question `∃x. Q(x)`, read off a refutation.
//!
//! The question's clauses come from a definition `ans(x) ↔ Q(x)`, and from the unit `¬ans(x)`. Leave
//! that unit out, and each step keeps the literals `ans(t)` that it would have removed. The empty
//! clause becomes `ans(t₁) ∨ … ∨ ans(tₙ)`, which follows from the axioms alone.

use std::fmt::{self, Display};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::{ASK, Renaming};
use crate::logic::{Literal, Logic, Printer, Substitution, Term, Terms, separate};
use crate::record::{Content, Origin, Premise, Step, StepId};

/// A proof of `n` steps can use `2ⁿ` instances, and terms of that size.
const MAX_TUPLES: usize = 1_000;
const MAX_SIZE: u32 = 10_000;

/// Values for the outermost existential variables of a question. It displays in TPTP's tuple form,
/// as `[[a,b]|_]` or `[([a,b]|[c,d])|_]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Tuples of TPTP terms, at least one of which has the property. A variable may be anything.
    pub tuples: Vec<Vec<String>>,
    /// The same, among the [terms](crate::Proof::terms) of its proof, if it came from one.
    pub terms: Vec<Vec<Term>>,
}

impl Answer {
    /// An answer that was stored.
    pub fn new(tuples: Vec<Vec<String>>) -> Self {
        Self { tuples, terms: Vec::new() }
    }
}

impl Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [open, close] = if self.tuples.len() == 1 { ["[", "|_]"] } else { ["[(", ")|_]"] };
        out.write_str(open)?;
        separate(out, &self.tuples, "|", |out, tuple| write!(out, "[{}]", tuple.join(",")))?;
        out.write_str(close)
    }
}

/// A refutation that derives the answer on its way.
pub(super) fn answered(
    terms: &mut Terms,
    logic: Logic,
    old: &[Step],
) -> Option<(Vec<Step>, Answer)> {
    let negates = |it: StepId| matches!(old[it.index()].origin, Origin::NegatedConjecture(_));
    let asks = |it: &Step| it.origin.label() == ASK && it.origin.parents().any(negates);
    let unit = StepId(old.iter().position(asks)? as u32);
    let indices = old.iter().flat_map(|step| terms.variables(step.terms()));
    let parameters = indices.map(|(index, _)| index + 1).max().unwrap_or(0);
    let mut tracer = Tracer { terms, old, unit, atoms: Vec::new(), parameters, next: parameters };
    let mut steps = old.iter().map(|step| tracer.step(step)).collect::<Option<Vec<_>>>()?;
    let atoms = tracer.atoms.pop()?;

    let (mut last, variables) = (StepId(steps.len() as u32 - 1), variables(terms, &atoms));
    let (merged, values) = merge(terms, &atoms, &variables);
    if !is_small(terms, &merged) {
        return None;
    }
    if merged != atoms {
        let mut premise = Premise::at(last, terms, &variables);
        premise.bindings.iter_mut().zip(values).for_each(|(binding, value)| binding.1 = value);
        last = Step::push(&mut steps, clause(&merged, "factor", vec![premise]));
    }
    let tuples: Vec<_> = merged.iter().map(|&atom| terms.arguments(atom).to_vec()).collect();
    let denial =
        |tuple: &Vec<Term>| Premise { step: unit, bindings: (0..).zip(tuple.clone()).collect() };
    let variables = self::variables(terms, &merged);
    let premises =
        [Premise::at(last, terms, &variables)].into_iter().chain(tuples.iter().map(denial));
    steps.push(clause(&[], "answer", premises.collect()));

    let printer = Printer::file(terms, logic);
    let show = |&term: &Term| fmt::from_fn(|out| printer.term(out, term)).to_string();
    let shown = tuples.iter().map(|tuple| tuple.iter().map(show).collect()).collect();
    Some((steps, Answer { tuples: shown, terms: tuples }))
}

fn clause(atoms: &[Term], rule: &'static str, premises: Vec<Premise>) -> Step {
    let literals = atoms.iter().map(|&atom| Literal::atom(true, atom)).collect();
    Step { content: Content::Clause(literals), origin: Origin::inference(rule, premises) }
}

fn variables(terms: &mut Terms, roots: &[Term]) -> Vec<Term> {
    let variables = terms.variables(roots.iter().copied());
    variables.into_iter().map(|(index, ty)| terms.variable(index, ty)).collect()
}

fn is_small(terms: &Terms, atoms: &[Term]) -> bool {
    atoms.len() <= MAX_TUPLES && atoms.iter().all(|&atom| terms.size(atom) <= MAX_SIZE)
}

fn distinct(mut atoms: Vec<Term>) -> Vec<Term> {
    let mut seen = FxHashSet::default();
    atoms.retain(|&atom| seen.insert(atom));
    atoms
}

/// The atoms that are left once those that unify are one, and the values of the variables there.
fn merge(terms: &mut Terms, atoms: &[Term], variables: &[Term]) -> (Vec<Term>, Vec<Term>) {
    let mut unifier = Substitution::default();
    for (at, &atom) in atoms.iter().enumerate() {
        for &earlier in &atoms[..at] {
            let mark = unifier.mark();
            if unifier.unify(terms, earlier, atom) {
                break;
            }
            unifier.undo(mark);
        }
    }
    let mut renaming = Renaming::default();
    let mut value = |&term: &Term| {
        let instance = unifier.apply(terms, term);
        renaming.term(terms, instance)
    };
    (distinct(atoms.iter().map(&mut value).collect()), variables.iter().map(value).collect())
}

struct Tracer<'a> {
    terms: &'a mut Terms,
    old: &'a [Step],
    unit: StepId,
    /// The atoms `ans(t)` of each step so far.
    atoms: Vec<Vec<Term>>,
    /// Variables from this index on occur only in such atoms. Each stands for itself in all later
    /// steps, so that a lemma which is used twice does not double them.
    parameters: u32,
    next: u32,
}

impl Tracer<'_> {
    /// The next step, with its atoms.
    fn step(&mut self, old: &Step) -> Option<Step> {
        let (mut step, mut atoms) = (old.clone(), Vec::new());
        if let Step {
            content: Content::Clause(literals),
            origin: Origin::Inference { premises, witnesses, .. },
        } = &mut step
        {
            if self.atoms.len() == self.unit.index() {
                self.atoms.push(vec![literals[0].left]);
                return Some(step);
            }
            for premise in premises.iter_mut() {
                atoms.extend(self.instances(premise)?);
            }
            premises.retain(|premise| premise.step != self.unit);
            atoms = distinct(atoms);
            let parameters = self.new_parameters(literals, &atoms);
            let values = premises.iter_mut().flat_map(|it| &mut it.bindings).map(|it| &mut it.1);
            for term in values.chain(witnesses).chain(&mut atoms).filter(|_| !parameters.is_empty())
            {
                *term = self.substitute(*term, &parameters);
            }
            literals.extend(atoms.iter().map(|&atom| Literal::atom(true, atom)));
        }
        let is_small = is_small(self.terms, &atoms);
        self.atoms.push(atoms);
        is_small.then_some(step)
    }

    /// The atoms of a premise's instance, unless the premise is used as a law or a definition.
    fn instances(&mut self, premise: &mut Premise) -> Option<Vec<Term>> {
        let atoms = self.atoms[premise.step.index()].clone();
        let Content::Clause(literals) = &self.old[premise.step.index()].content else {
            return Some(atoms);
        };
        if atoms.is_empty() {
            return Some(atoms);
        }
        let values: FxHashMap<_, _> = premise.bindings.iter().copied().collect();
        let own = self.terms.variables(literals.iter().flat_map(|it| it.sides()));
        let is_function = |side| self.terms.signature().split_arrow(self.terms.ty(side)).is_some();
        let is_constant = |side| self.terms.arity(side) == 0 && is_function(side);
        let defines =
            matches!(literals[..], [it] if it.positive && it.sides().into_iter().any(is_constant));
        if own.iter().any(|(index, _)| !values.contains_key(index)) || defines && own.is_empty() {
            return None;
        }
        let variables = variables(self.terms, &atoms);
        let kept = Premise::at(premise.step, self.terms, &variables).bindings.into_iter();
        premise.bindings.extend(kept.filter(|&(index, _)| index >= self.parameters));
        Some(atoms.into_iter().map(|atom| self.substitute(atom, &values)).collect())
    }

    /// A parameter for each variable that the atoms have and the clause has lost.
    fn new_parameters(&mut self, literals: &[Literal], atoms: &[Term]) -> FxHashMap<u32, Term> {
        let mut lost = self.terms.variables(atoms.iter().copied());
        if !lost.is_empty() {
            let own: FxHashSet<_> = self
                .terms
                .variables(literals.iter().flat_map(|it| it.sides()))
                .into_iter()
                .collect();
            lost.retain(|variable| variable.0 < self.parameters && !own.contains(variable));
        }
        let fresh = self.next..;
        self.next += lost.len() as u32;
        lost.into_iter()
            .zip(fresh)
            .map(|((old, ty), new)| (old, self.terms.variable(new, ty)))
            .collect()
    }

    fn substitute(&mut self, term: Term, values: &FxHashMap<u32, Term>) -> Term {
        self.terms.substitute(term, |terms, variable| {
            terms.as_variable(variable).and_then(|it| values.get(&it)).map_or(variable, |&it| it)
        })
    }
}
