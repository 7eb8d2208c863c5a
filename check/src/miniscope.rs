//! The map M, which moves quantifiers inwards.

use crate::deep;
use crate::failure::Verdict;
use crate::ground::Partition;
use crate::term::{Head, Term, Terms};

impl Terms<'_> {
    /// M, of a normal form.
    pub(crate) fn miniscope(&mut self, formula: Term) -> Verdict<Term> {
        if !self.has_binder(formula) {
            return Ok(formula);
        }
        if let Some(&known) = self.miniscoped.get(&formula) {
            return Ok(known);
        }
        let result = match self.binder(formula) {
            Some((variables, body)) => {
                let body = deep(|| self.miniscope(body))?;
                self.push(&variables, body)?
            }
            None => {
                let rebuilt = self.map(formula, Self::miniscope)?;
                match self.head(rebuilt) {
                    Head::And => self.normal_and(self.arguments(rebuilt))?,
                    _ => rebuilt,
                }
            }
        };
        self.miniscoped.insert(formula, result);
        Ok(result)
    }

    fn push(&mut self, variables: &[Term], body: Term) -> Verdict<Term> {
        self.budget.spend(variables.len())?;
        let variables: Vec<_> =
            variables.iter().copied().filter(|&it| self.is_free(it, body)).collect();
        if variables.is_empty() {
            return Ok(body);
        }
        if self.head(body) == Head::And {
            let parts = self.arguments(body);
            let parts = parts.iter().map(|&part| deep(|| self.push(&variables, part)));
            let parts = parts.collect::<Verdict<Vec<_>>>()?;
            return self.normal_and(&parts);
        }
        let Some([negated]) =
            self.split(Head::Not, body).filter(|it| self.head(it[0]) == Head::And)
        else {
            return self.normal_forall(&variables, body);
        };
        let mut parts = Vec::new();
        for group in self.linked(&variables, self.arguments(negated))? {
            let negated = self.normal_and(&group)?;
            let disjunction = self.not(negated)?;
            let pushed = match group[..] {
                [_] => deep(|| self.push(&variables, disjunction))?,
                _ => self.normal_forall(&variables, disjunction)?,
            };
            parts.push(self.not(pushed)?);
        }
        let negated = self.normal_and(&parts)?;
        self.not(negated)
    }

    /// The groups of parts that shared variables connect, in the order of their first members.
    fn linked(&self, variables: &[Term], parts: &[Term]) -> Verdict<Vec<Vec<Term>>> {
        self.budget.spend(variables.len().saturating_mul(parts.len()))?;
        let mut partition = Partition::new(parts.len());
        for &variable in variables {
            let mut users = (0..parts.len()).filter(|&at| self.is_free(variable, parts[at]));
            if let Some(first) = users.next() {
                users.for_each(|other| partition.join(first, other));
            }
        }
        let (mut groups, mut places) = (Vec::new(), vec![None; parts.len()]);
        for (at, &part) in parts.iter().enumerate() {
            let place = *places[partition.find(at)].get_or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push(part);
        }
        Ok(groups)
    }
}
