//! From formulas to clauses.
//!
//! | module | its job |
//! |---|---|
//! | `pipeline` | takes one formula through the next four |
//! | `normalise` | removes constants and most connectives, and builds a `graph` |
//! | `miniscope` | moves quantifiers inwards |
//! | `naming` | decides which subformulas get a definition |
//! | `expand` | Skolemises, defines and distributes, which gives each `draft` of a clause |
//! | `justify` | does it all again for a proof, and writes down the steps |
//! | `writer`, `skolemise` | the formulas of those steps, and the inferences that Skolemise them |
//! | `question` | the clauses of a conjecture that wants an answer |
//! | `defined` | the predicate that a formula defines |
//! | `distinct` | the clauses for distinct objects |
//! | `fresh`, `rename` | new symbols, and new numbers for variables |

mod defined;
mod distinct;
mod draft;
mod expand;
mod fresh;
mod graph;
mod justify;
mod miniscope;
mod naming;
mod normalise;
mod pipeline;
#[cfg(test)]
mod properties;
mod question;
mod rename;
mod skolemise;
#[cfg(test)]
mod tests;
mod writer;

use std::sync::Arc;

pub(crate) use defined::predicate;
pub(crate) use justify::justify;
pub(crate) use question::ASK;
pub(crate) use rename::Renaming;

use self::defined::defined_predicate;
use self::fresh::Fresh;
use self::graph::{Arenas, Graph};
use self::pipeline::Pipeline;
use crate::input::{ClauseSet, InputClause, InputFormula, Problem};
use crate::logic::{Arguments, Deadline, Formula, Literal, OutOfTime, Role, Terms};
use crate::record::{Content, Deferred, Origin, Premise, Step};

impl Problem {
    /// Clauses that are satisfiable just if the axioms and the negated conjecture are.
    ///
    /// A formula that is a clause already keeps its literals as they are. A higher-order problem
    /// that is first-order in substance gets first-order clauses. Of a polymorphic problem the
    /// clauses may say less, so only their refutation settles it.
    pub fn clausify(&self, deadline: &Deadline) -> Result<ClauseSet, OutOfTime> {
        deadline.check()?;
        if let Some(lowered) = self.lowered() {
            return lowered.clausify(deadline);
        }
        let mut clausifier = Clausifier {
            terms: self.terms.clone(),
            steps: Vec::new(),
            clauses: Vec::new(),
            source: 0,
            clock: Clock::new(deadline),
            pipeline: Pipeline::default(),
            renaming: Renaming::default(),
        };
        let mut conjectures = Vec::new();
        let mut definitions = rustc_hash::FxHashMap::default();
        for input in &self.formulas {
            match input.role {
                Role::Conjecture => conjectures.push(input),
                role => {
                    definitions.extend(
                        defined_predicate(&self.terms, &input.formula)
                            .map(|symbol| (symbol, clausifier.source)),
                    );
                    clausifier.formula(&input.formula, origin(input), role)?;
                }
            }
        }
        match conjectures[..] {
            [only @ InputFormula { formula: Formula::Exists(..), translation: None, .. }]
                if self.wants_answer =>
            {
                clausifier.question(only)?;
            }
            _ => clausifier.conjectures(&conjectures)?,
        }
        clausifier.distinct_objects()?;
        let Clausifier { terms, steps, clauses, .. } = clausifier;
        let mut translations = self.formulas.iter().flat_map(|input| &input.translation);
        let is_partial = translations.any(|it| it.is_partial);
        Ok(ClauseSet {
            definitions,
            is_partial,
            ..ClauseSet::new(self.logic, terms, steps, clauses)
        })
    }
}

fn origin(input: &InputFormula) -> Origin {
    Origin::Input {
        name: Arc::clone(&input.name),
        role: input.role,
        text: Some(input.text.clone()),
        translation: input.translation.clone(),
    }
}

/// Looks at the deadline after every so much work.
struct Clock<'a> {
    deadline: &'a Deadline,
    spent: usize,
}

impl<'a> Clock<'a> {
    fn new(deadline: &'a Deadline) -> Self {
        Self { deadline, spent: 0 }
    }

    fn spend(&mut self, work: usize) -> Result<(), OutOfTime> {
        self.spent += work;
        if self.spent < 4096 {
            return Ok(());
        }
        self.spent = 0;
        self.deadline.check()
    }
}

struct Clausifier<'a> {
    terms: Terms,
    steps: Vec<Step>,
    clauses: Vec<InputClause>,
    /// The number of the formula at hand.
    source: u32,
    clock: Clock<'a>,
    pipeline: Pipeline,
    renaming: Renaming,
}

impl Clausifier<'_> {
    fn conjectures(&mut self, conjectures: &[&InputFormula]) -> Result<(), OutOfTime> {
        let goal = match conjectures {
            [] => return Ok(()),
            [only] => only.formula.clone(),
            _ => {
                let mut renaming = Renaming::default();
                let apart = |input: &&InputFormula| renaming.apart(&mut self.terms, &input.formula);
                Formula::And(conjectures.iter().map(apart).collect())
            }
        };
        let state = |input: &&InputFormula| {
            let content = Content::Formula(input.formula.clone());
            Step::push(&mut self.steps, Step { content, origin: origin(input) })
        };
        let origin = Origin::NegatedConjecture(conjectures.iter().map(state).collect());
        self.formula(&Formula::Not(Arc::new(goal)), origin, Role::NegatedConjecture)
    }

    fn formula(&mut self, formula: &Formula, origin: Origin, role: Role) -> Result<(), OutOfTime> {
        let state = |steps: &mut _, origin| {
            Step::push(steps, Step { content: Content::Formula(formula.clone()), origin })
        };
        if let Some((variables, literals)) = as_clause(formula) {
            self.clock.spend(1 + literals.len())?;
            let literals = self.renaming.clause(&mut self.terms, &literals);
            let is_input = matches!(origin, Origin::Input { .. });
            let origin = if is_input && self.renaming.follows(&self.terms, &variables) {
                origin
            } else {
                let bind = |&variable| {
                    let index = self.terms.as_variable(variable)?;
                    Some((index, self.renaming.term(&mut self.terms, variable)))
                };
                let bindings = variables.iter().filter_map(bind).collect();
                let premises = vec![Premise { step: state(&mut self.steps, origin), bindings }];
                Origin::inference("clausify", premises)
            };
            self.add(literals, origin, role);
        } else {
            let first_symbol = self.terms.signature().symbols().len() as u32;
            let arenas = Arenas::default();
            let (terms, graph) = (&mut self.terms, &mut Graph::new(&arenas));
            self.pipeline.run(terms, formula, graph, Fresh::Declare, &mut self.clock, None)?;
            let formula = state(&mut self.steps, origin);
            for clause in 0..self.pipeline.drafts.len() {
                let literals = &self.pipeline.drafts[clause].literals;
                self.clock.spend(literals.len())?;
                let literals = self.renaming.clause(&mut self.terms, literals);
                let deferred = Deferred { formula, first_symbol, clause };
                self.add(literals, Origin::Deferred(deferred), role);
            }
        }
        self.source += 1;
        Ok(())
    }

    fn add(&mut self, literals: Vec<Literal>, origin: Origin, role: Role) {
        let content = Content::Clause(literals.clone());
        let step = Step::push(&mut self.steps, Step { content, origin });
        self.clauses.push(InputClause { literals, step, role, source: self.source });
    }
}

/// The variables and the literals of a formula that is written as a clause.
fn as_clause(mut formula: &Formula) -> Option<(Arguments, Vec<Literal>)> {
    let mut variables = Arguments::new();
    while let Formula::Forall(block, body) = formula {
        variables.extend_from_slice(block);
        formula = body;
    }
    let mut literals = Vec::new();
    let mut pending = smallvec::SmallVec::<[&Formula; 16]>::from_slice(&[formula]);
    while let Some(formula) = pending.pop() {
        match normalise::strip(formula, true) {
            (&Formula::Literal(literal), true) => literals.push(literal),
            (&Formula::Literal(literal), false) => literals.push(literal.negated()),
            (&Formula::Constant(value), positive) if value != positive => {}
            (Formula::Or(parts), true) => pending.extend(parts.iter().rev()),
            _ => return None,
        }
    }
    Some((variables, literals))
}
