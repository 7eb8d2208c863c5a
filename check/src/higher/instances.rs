//! A higher-order inference as closed λ-terms that must contradict each other.

use delsup_tptp::{Expr, Kind, Quantifier, Statement};
use rustc_hash::FxHashMap;

use super::agreement::agreements;
use super::meaning::contradict;
use super::read_logic::is_compound;
use super::{Operator, Reader};
use crate::deep;
use crate::elaborate::binder_parts;
use crate::failure::{Verdict, reject};
use crate::ground::Laws;
use crate::source::{Binding, Citation, Inference};
use crate::steps::Checker;
use crate::term::{Head, Term, Terms};

/// For each variable with a binding: how it is spelled, and its value.
type Values<'t> = FxHashMap<Kind, (&'t str, Term)>;

impl<'t> Checker<'t> {
    pub(crate) fn by_higher_instances(
        &mut self,
        inference: &Inference<'t>,
        premises: &[Statement<'t>],
        conclusion: Statement<'t>,
    ) -> Verdict<bool> {
        let mut reader = Reader::new(&mut self.terms, &mut self.signature);
        let mut facts = reader.denials(conclusion.formula())?;
        reader.open = true;
        reader.abbreviations(inference)?;
        let witnesses = inference.witnesses.iter().map(|&it| reader.term(it, None));
        let witnesses = witnesses.collect::<Verdict<Vec<_>>>()?;
        let values = inference.citations.iter().map(|citation| reader.values(citation));
        let values = values.collect::<Verdict<Vec<_>>>()?;

        // The places of the facts that may be definitions or laws.
        let mut units = Vec::new();
        for (premise, values) in premises.iter().zip(&values) {
            let mut reader = Reader::new(&mut self.terms, &mut self.signature);
            units.extend(values.is_empty().then_some(facts.len()));
            facts.push(reader.formula(premise.formula())?);
            if !values.is_empty() {
                reader.instances(premise.formula(), values, &mut facts)?;
            }
        }
        let mut laws = Laws::default();
        for &at in &units {
            law(&mut self.terms, facts[at])?.into_iter().for_each(|sides| laws.add_equation(sides));
        }
        let mut unfolded = [facts.clone(), witnesses.clone()];
        for at in units {
            let Some((constant, value)) = definition(&self.terms, unfolded[0][at])? else {
                continue;
            };
            for term in unfolded.iter_mut().flatten() {
                *term = self.terms.replace(*term, constant, value)?;
            }
        }
        // Unfolding may reduce a term that congruence needs.
        let mut problems = vec![unfolded, [facts, witnesses]];
        problems.dedup();
        // The laws are the dearest means, and few steps need them.
        let terms = &mut self.terms;
        Ok(is_refuted(terms, &problems, &Laws::default())?
            || (!laws.is_empty() && is_refuted(terms, &problems, &laws)?))
    }
}

/// Whether the facts of one of the problems contradict each other, given its witnesses.
fn is_refuted(terms: &mut Terms, problems: &[[Vec<Term>; 2]], laws: &Laws) -> Verdict<bool> {
    for [facts, witnesses] in problems {
        if contradict(terms, facts, witnesses, laws)? {
            return Ok(true);
        }
    }
    // This is quadratic, and few steps need it.
    for [facts, witnesses] in problems {
        let equations = agreements(terms, facts)?;
        if !equations.is_empty()
            && contradict(terms, &[&facts[..], &equations].concat(), witnesses, laws)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The sides of a fact `∀Xs. s = t`, with variables of the first-order code for the `Xs`.
fn law(terms: &mut Terms, mut fact: Term) -> Verdict<Option<[Term; 2]>> {
    let mut level = 0;
    while let Some([predicate]) = terms.operands(Operator::Forall, fact)
        && let Some(sort) = terms.domain(predicate)
    {
        let variable = terms.make(Head::Variable { level, name: None }, sort, &[])?;
        (fact, level) = (terms.apply(predicate, variable)?, level + 1);
    }
    Ok(terms.operands(Operator::Equal, fact).filter(|_| level > 0))
}

/// A symbol and a term without it, which the fact says are equal.
fn definition(terms: &Terms, fact: Term) -> Verdict<Option<(Term, Term)>> {
    let sides = match (terms.operands(Operator::Equal, fact), terms.operands(Operator::Not, fact)) {
        (Some(sides), _) => sides,
        (_, Some([atom])) => [atom, Terms::FALSE],
        _ => [fact, Terms::TRUE],
    };
    for (constant, value) in [(sides[0], sides[1]), (sides[1], sides[0])] {
        if let Head::Symbol(symbol) = terms.head(constant) {
            let symbols = terms.symbols(value);
            terms.budget.spend(symbols.len())?;
            if !symbols.contains(&symbol) {
                return Ok(Some((constant, value)));
            }
        }
    }
    Ok(None)
}

impl<'t> Reader<'_, 't> {
    /// The negation of a conclusion, and that of the body of its outer quantifier, whose variables
    /// become new constants.
    pub(crate) fn denials(&mut self, conclusion: Expr<'t>) -> Verdict<Vec<Term>> {
        let mut denied = vec![self.formula(conclusion)?];
        if conclusion.kind() == Kind::Quantified(Quantifier::Forall) {
            let (variables, body) = binder_parts(conclusion);
            for variable in variables {
                let (name, sort) = self.variable(variable)?;
                self.parameter(name, sort)?;
            }
            denied.insert(0, self.formula(body)?);
        }
        denied.into_iter().map(|it| self.terms.negation(it)).collect()
    }

    pub(crate) fn abbreviations(&mut self, inference: &Inference<'t>) -> Verdict<()> {
        for item in &inference.sorts {
            let (name, sort) = (self.unused(item)?, self.sort(item.value)?);
            self.parameter(name, sort)?;
        }
        for item in &inference.shares {
            let value = self.term(item.value, None)?;
            self.define(self.unused(item)?, value);
        }
        Ok(())
    }

    fn unused(&self, item: &Binding<'t>) -> Verdict<Kind> {
        if self.knows(Kind::Variable(item.variable)) {
            reject!("it gives a meaning to `{}`, which is already in use", item.spelling);
        }
        Ok(Kind::Variable(item.variable))
    }

    fn values(&mut self, citation: &Citation<'t>) -> Verdict<Values<'t>> {
        let mut values = Values::default();
        for &Binding { variable, spelling, value } in &citation.bindings {
            let value = self.term(value, None)?;
            if values.insert(Kind::Variable(variable), (spelling, value)).is_some() {
                reject!("it binds `{spelling}` of `{}` twice", citation.step);
            }
        }
        Ok(values)
    }

    /// Adds `(∀Xs.A) → A[ts]` or `A[ts] → (∃Xs.A)` for each binder that the bindings reach.
    fn instances(
        &mut self,
        formula: Expr<'t>,
        values: &Values<'_>,
        facts: &mut Vec<Term>,
    ) -> Verdict<()> {
        self.terms.budget.spend(1)?;
        let quantifier = match formula.kind() {
            _ if !is_compound(formula) => return Ok(()),
            Kind::Quantified(quantifier) => quantifier,
            _ => {
                return deep(|| {
                    formula.children().try_for_each(|it| self.instances(it, values, facts))
                });
            }
        };
        // A run of like binders gives one fact, since a fact for each would be quadratic.
        let (mut body, mut chosen) = (formula, Vec::new());
        while body.kind() == formula.kind()
            && let Some(more) = self.chosen(body, values)?
        {
            chosen.extend(more);
            body = binder_parts(body).1;
        }
        if chosen.is_empty() {
            return Ok(());
        }
        let whole = self.formula(formula)?;
        chosen.iter().for_each(|&(name, value)| self.define(name, value));
        let instance = self.formula(body)?;
        facts.push(match quantifier {
            Quantifier::Forall => self.terms.implication(whole, instance)?,
            _ => self.terms.implication(instance, whole)?,
        });
        deep(|| self.instances(body, values, facts))?;
        chosen.iter().for_each(|&(name, _)| self.forget(name));
        Ok(())
    }

    /// The variables of a binder with their values, if each has one.
    fn chosen(
        &mut self,
        binder: Expr<'t>,
        values: &Values<'_>,
    ) -> Verdict<Option<Vec<(Kind, Term)>>> {
        let mut chosen = Vec::new();
        for variable in binder_parts(binder).0 {
            let (name, sort) = self.variable(variable)?;
            let Some(&(spelling, value)) = values.get(&name) else { continue };
            if self.terms.sort(value) != sort {
                let [wanted, found] = [sort, self.terms.sort(value)].map(|it| self.sort_name(it));
                reject!("it binds `{spelling}`, of type `{wanted}`, to a term of type `{found}`");
            }
            chosen.push((name, value));
        }
        Ok((chosen.len() == binder.arity() - 1).then_some(chosen))
    }
}
