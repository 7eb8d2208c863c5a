//! An inference as a ground problem: its negated conclusion, its premises and their instances.

use delsup_tptp::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::elaborate::Elaborator;
use crate::failure::{Verdict, reject};
use crate::ground::{self, Laws};
use crate::source::{Citation, Inference};
use crate::steps::Checker;
use crate::term::{Head, Substitution, Term};

/// For each variable with a binding: how it is spelled, and its value.
type Values<'t> = FxHashMap<Name, (&'t str, Term)>;

impl<'t> Checker<'t> {
    pub(crate) fn by_instances(
        &mut self,
        inference: &Inference<'t>,
        premises: &[Term],
        conclusion: Term,
    ) -> Verdict<bool> {
        let mut reader = Elaborator::for_bindings(&mut self.terms, &mut self.signature);
        let mut facts = vec![reader.negated(conclusion)?];
        reader.abbreviations(inference)?;
        let values = inference.citations.iter().map(|citation| reader.values(citation));
        let values = values.collect::<Verdict<Vec<_>>>()?;

        let mut laws = Laws::default();
        for (&premise, values) in premises.iter().zip(&values) {
            facts.push(premise);
            if values.is_empty() {
                laws.learn(&mut self.terms, premise)?;
            } else {
                self.instances(premise, values, &mut facts)?;
            }
        }
        ground::is_unsatisfiable(&mut self.terms, &facts, &laws)
    }

    /// Adds `(∀Xs.A) → A[ts]` for each binder that the bindings reach. Each is valid.
    fn instances(
        &mut self,
        premise: Term,
        values: &Values<'_>,
        facts: &mut Vec<Term>,
    ) -> Verdict<()> {
        let (mut pending, mut seen) = (vec![premise], FxHashSet::default());
        while let Some(formula) = pending.pop() {
            self.terms.budget.spend(1)?;
            if !self.terms.has_binder(formula) || !seen.insert(formula) {
                continue;
            }
            if self.terms.head(formula) != Head::Forall {
                pending.extend_from_slice(self.terms.arguments(formula));
                continue;
            }
            // A run of like binders gives one fact, since a fact for each would be quadratic.
            let (mut body, mut chosen) = (formula, Substitution::default());
            while let Some((variables, inside)) = self.terms.binder(body)
                && let Some(more) = self.chosen(&variables, values)?
            {
                chosen.extend(more);
                body = inside;
            }
            if body != formula {
                let instance = self.terms.substitute(body, &chosen)?;
                facts.push(self.terms.implies(formula, instance)?);
                pending.push(instance);
            }
        }
        Ok(())
    }

    /// The values of a binder's variables, if each has one.
    fn chosen(&self, variables: &[Term], values: &Values<'_>) -> Verdict<Option<Substitution>> {
        let mut chosen = Vec::new();
        for &variable in variables {
            let binding = self.terms.variable(variable).and_then(|it| values.get(&it.1?));
            let Some(&(name, value)) = binding else { continue };
            let sorts = [variable, value].map(|it| self.terms.sort(it));
            if sorts[0] != sorts[1] {
                let [wanted, found] =
                    sorts.map(|it| self.signature.sort_name(&self.terms.arrows, it));
                reject!("it binds `{name}`, of sort `{wanted}`, to a term of sort `{found}`");
            }
            chosen.push(value);
        }
        Ok((chosen.len() == variables.len()).then(|| self.terms.substitution(variables, &chosen)))
    }
}

impl<'t> Elaborator<'_, 't> {
    /// The negation of a conclusion, with its variables read as new constants.
    pub(crate) fn negated(&mut self, conclusion: Term) -> Verdict<Term> {
        let (variables, body) = self.terms.prefix(conclusion);
        let mut parameters = Vec::new();
        for &variable in &variables {
            if let Some((_, Some(name))) = self.terms.variable(variable) {
                parameters.push(self.parameter(name, self.terms.sort(variable))?);
            }
        }
        let parameters = self.terms.substitution(&variables, &parameters);
        let instance = self.terms.substitute(body, &parameters)?;
        self.terms.not(instance)
    }

    pub(crate) fn abbreviations(&mut self, inference: &Inference<'t>) -> Verdict<()> {
        for item in &inference.sorts {
            if self.scope.contains_key(&item.variable) {
                reject!("it gives a sort to `{}`, which already has one", item.spelling);
            }
            let sort = self.signature.sort(&mut self.terms.arrows, item.value)?;
            self.parameter(item.variable, sort)?;
        }
        for item in &inference.shares {
            let value = self.term(item.value)?;
            if self.scope.insert(item.variable, value).is_some() {
                reject!("it shares a term as `{}`, which is already in use", item.spelling);
            }
        }
        Ok(())
    }

    fn values(&mut self, citation: &Citation<'t>) -> Verdict<Values<'t>> {
        let mut values = Values::default();
        for item in &citation.bindings {
            if values.insert(item.variable, (item.spelling, self.term(item.value)?)).is_some() {
                reject!("it binds `{}` of `{}` twice", item.spelling, citation.step);
            }
        }
        Ok(values)
    }
}
