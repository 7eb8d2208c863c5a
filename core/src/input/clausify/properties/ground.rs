//! The ground problem of a step, as "By instances" in `docs/proofs.md` describes it.

use rustc_hash::FxHashMap;

use super::model::closure;
use crate::logic::{Formula, Literal, SymbolKind, Term, Terms, Type};
use crate::proof::Proof;
use crate::record::{Content, Origin, Step};

/// A propositional formula that is unsatisfiable if the step holds, and the bank of its atoms.
pub(super) fn problem(proof: &Proof, step: &Step) -> (Terms, Formula) {
    let (Content::Clause(conclusion), Origin::Inference { premises, .. }) =
        (&step.content, &step.origin)
    else {
        panic!("the step infers no clause");
    };
    let mut ground = Ground {
        terms: proof.terms().clone(),
        atoms: Terms::default(),
        values: FxHashMap::default(),
        depth: 0,
        asserted: Vec::new(),
    };
    for literal in conclusion {
        let negated = ground.formula(&Formula::Literal(literal.negated()), &[]);
        ground.asserted.push(negated);
    }
    for premise in premises {
        let cited = match &proof.steps()[premise.step.index()].content {
            Content::Formula(formula) => formula.clone(),
            Content::Clause(literals) => closure(&mut ground.terms, literals),
        };
        let cited = ground.formula(&cited, &premise.bindings);
        ground.asserted.push(cited);
    }
    (ground.atoms, Formula::And(ground.asserted.into()))
}

struct Ground {
    terms: Terms,
    /// A symbol for each atom, named by its spelling.
    atoms: Terms,
    /// The spelling of each variable whose binder has been entered. Any other is a constant.
    values: FxHashMap<Term, String>,
    /// How many variables are bound inside the formula that is being spelt. They get numbers.
    depth: usize,
    asserted: Vec<Formula>,
}

impl Ground {
    fn formula(&mut self, formula: &Formula, bindings: &[(u32, Term)]) -> Formula {
        let mut map = |part| self.formula(part, bindings);
        match formula {
            Formula::Constant(_) => formula.clone(),
            Formula::Literal(literal) => self.atom(formula, literal.positive),
            Formula::Not(body) => Formula::Not(map(body).into()),
            Formula::And(parts) => Formula::And(parts.iter().map(map).collect()),
            Formula::Or(parts) => Formula::Or(parts.iter().map(map).collect()),
            Formula::Implies(sides) => Formula::Implies(sides.each_ref().map(map).into()),
            Formula::Iff(sides) => Formula::Iff(sides.each_ref().map(map).into()),
            Formula::Forall(variables, body) | Formula::Exists(variables, body) => {
                let universal = matches!(formula, Formula::Forall(..));
                let atom = self.atom(formula, universal);
                let value = |&variable| {
                    let index = self.terms.as_variable(variable)?;
                    let &(_, term) = bindings.iter().find(|binding| binding.0 == index)?;
                    Some((variable, self.terms.show(term).to_string()))
                };
                if let Some(values) = variables.iter().map(value).collect::<Option<Vec<_>>>() {
                    let outer = self.values.clone();
                    self.values.extend(values);
                    let mut sides = [atom.clone(), self.formula(body, bindings)];
                    sides.rotate_left(usize::from(!universal));
                    self.asserted.push(Formula::Implies(sides.into()));
                    self.values = outer;
                }
                atom
            }
        }
    }

    fn atom(&mut self, formula: &Formula, positive: bool) -> Formula {
        let name = self.spell(formula, positive);
        let signature = self.atoms.signature_mut();
        let known = signature.find(&name);
        let symbol =
            known.unwrap_or_else(|| signature.declare(&name, SymbolKind::Input, &[], Type::BOOL));
        Formula::Literal(Literal::atom(positive, self.atoms.app(symbol, &[])))
    }

    /// The formula or its negation, with negations pushed inwards.
    fn spell(&mut self, formula: &Formula, positive: bool) -> String {
        let mut list = |parts: &[Formula], positive| {
            parts.iter().map(|part| self.spell(part, positive)).collect::<Vec<_>>().join(",")
        };
        match formula {
            Formula::Constant(value) => (*value == positive).to_string(),
            Formula::Not(body) => self.spell(body, !positive),
            Formula::And(parts) => format!("{positive}[{}]", list(parts, positive)),
            Formula::Or(parts) => format!("{}[{}]", !positive, list(parts, positive)),
            Formula::Implies(sides) => format!("{positive}=>[{}]", list(&sides[..], true)),
            Formula::Iff(sides) => format!("{positive}<=>[{}]", list(&sides[..], true)),
            Formula::Literal(literal) => {
                let mut sides = literal.sides().map(|side| self.term(side));
                sides.sort();
                format!("{}({})", literal.positive == positive, sides.join("="))
            }
            Formula::Forall(variables, body) | Formula::Exists(variables, body) => {
                let outer = self.values.clone();
                let names = (self.depth..).map(|place| format!("#{place}"));
                self.values.extend(variables.iter().copied().zip(names));
                self.depth += variables.len();
                let body = self.spell(body, positive);
                self.depth -= variables.len();
                self.values = outer;
                let universal = matches!(formula, Formula::Forall(..)) == positive;
                format!("{universal}{}{body}", variables.len())
            }
        }
    }

    fn term(&self, term: Term) -> String {
        let arguments: Vec<_> =
            self.terms.arguments(term).iter().map(|&it| self.term(it)).collect();
        match (self.values.get(&term), self.terms.symbol(term)) {
            (Some(value), _) => value.clone(),
            (_, Some(symbol)) if !arguments.is_empty() => {
                format!("{}({})", self.terms.signature().name(symbol), arguments.join(","))
            }
            _ => self.terms.show(term).to_string(),
        }
    }
}
