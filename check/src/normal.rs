//! The normal form N, and equality up to the names of bound variables.

use crate::deep;
use crate::failure::Verdict;
use crate::term::{Head, Substitution, Term, Terms};

impl Terms<'_> {
    /// N.
    pub(crate) fn normalise(&mut self, formula: Term) -> Verdict<Term> {
        if let Some(&known) = self.normal.get(&formula) {
            return Ok(known);
        }
        let result = match self.head(formula) {
            Head::Not => self.map(formula, Self::normalise)?,
            Head::And => {
                // Splicing from the top keeps a deep nest of conjunctions linear.
                let (mut pending, mut parts) = (vec![formula], Vec::new());
                while let Some(next) = pending.pop() {
                    self.budget.spend(1)?;
                    match self.head(next) {
                        Head::And => pending.extend(self.arguments(next).iter().rev()),
                        _ => parts.push(deep(|| self.normalise(next))?),
                    }
                }
                self.normal_and(&parts)?
            }
            Head::Iff => {
                let both = self.map(formula, Self::normalise)?;
                match self.split(Head::Iff, both) {
                    Some([Self::TRUE, other] | [other, Self::TRUE]) => other,
                    Some([Self::FALSE, other] | [other, Self::FALSE]) => self.not(other)?,
                    _ => both,
                }
            }
            Head::Forall => {
                let (variables, body) = self.prefix(formula);
                let body = deep(|| self.normalise(body))?;
                self.normal_forall(&variables, body)?
            }
            _ => return Ok(formula),
        };
        self.normal.insert(formula, result);
        Ok(result)
    }

    /// The variables of all the universal quantifiers at the top, and what they enclose.
    pub(crate) fn prefix(&self, mut formula: Term) -> (Vec<Term>, Term) {
        let mut all = Vec::new();
        while let Some((variables, body)) = self.binder(formula) {
            all.extend(variables);
            formula = body;
        }
        (all, formula)
    }

    /// The normal form of a conjunction of normal forms.
    pub(crate) fn normal_and(&mut self, parts: &[Term]) -> Verdict<Term> {
        let mut kept = Vec::new();
        for &part in parts {
            match part {
                Self::FALSE => return Ok(Self::FALSE),
                Self::TRUE => {}
                _ if self.head(part) == Head::And => {
                    self.budget.spend(self.arguments(part).len())?;
                    kept.extend_from_slice(self.arguments(part));
                }
                _ => kept.push(part),
            }
        }
        match kept[..] {
            [] => Ok(Self::TRUE),
            [only] => Ok(only),
            _ => self.connect(Head::And, &kept),
        }
    }

    /// The normal form of a quantified normal form.
    pub(crate) fn normal_forall(&mut self, variables: &[Term], body: Term) -> Verdict<Term> {
        self.budget.spend(variables.len())?;
        let mut used: Vec<_> =
            variables.iter().copied().filter(|&it| self.is_free(it, body)).collect();
        let (inner, body) = self.prefix(body);
        used.extend(inner);
        self.forall(&used, body)
    }

    /// Whether two closed formulas have the same normal form.
    pub(crate) fn same(&mut self, left: Term, right: Term) -> Verdict<bool> {
        let (left, right) = (self.normalise(left)?, self.normalise(right)?);
        Ok(left == right || self.canonise(left)? == self.canonise(right)?)
    }

    /// One handle for all closed formulas that differ only in the names of bound variables.
    pub(crate) fn canonise(&mut self, formula: Term) -> Verdict<Term> {
        if !self.has_binder(formula) {
            return Ok(formula);
        }
        if let Some(&known) = self.canonical.get(&formula) {
            return Ok(known);
        }
        let result = self.number(formula, &mut Substitution::default(), 0)?;
        self.canonical.insert(formula, result);
        Ok(result)
    }

    /// Numbers bound variables from `depth`. A closed part starts again from 0.
    fn number(&mut self, term: Term, scope: &mut Substitution, depth: u32) -> Verdict<Term> {
        if !self.has_binder(term) {
            return self.substitute(term, scope);
        }
        let part = |terms: &mut Self, part, scope: &mut Substitution, depth| {
            if terms.is_closed(part) {
                terms.canonise(part)
            } else {
                terms.number(part, scope, depth)
            }
        };
        let Some((variables, body)) = self.binder(term) else {
            return self.map(term, |terms, it| part(terms, it, scope, depth));
        };
        let numbered = variables.iter().zip(depth..);
        let numbered = numbered.map(|(&it, at)| self.make(Head::Bound(at), self.sort(it), &[]));
        let numbered = numbered.collect::<Verdict<Vec<_>>>()?;
        // No binder has the level of one around it, so nothing needs to be put back.
        scope.extend(self.substitution(&variables, &numbered));
        let body = deep(|| part(self, body, scope, depth + variables.len() as u32))?;
        self.forall(&numbered, body)
    }
}
