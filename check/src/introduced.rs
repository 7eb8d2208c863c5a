//! Definitions and choice axioms, which give a meaning to new symbols.
//!
//! ```text
//!   ∀Xs. P(Xs) ↔ A             P is new, and is not in A
//!   ∀Xs. (∃Ys. A) → A[Fs(Xs)]  the Fs are new and different, and are not in A
//! ```

use delsup_tptp::{Expr, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::deep;
use crate::failure::{Fault, Verdict, reject};
use crate::signature::{Sort, Spelling, Symbol};
use crate::steps::Checker;
use crate::term::{Head, Substitution, Term, Terms};

pub(crate) struct Definition {
    pub(crate) name: Kind,
    pub(crate) head: Head,
    variables: Vec<Term>,
    meaning: Term,
}

impl Definition {
    pub(crate) fn arity(&self) -> usize {
        self.variables.len()
    }

    /// Whether `question` is `∃Xs. A`, where this defines `P(Xs)` as `A`.
    pub(crate) fn is_body_of(&self, terms: &mut Terms, question: Term) -> Verdict<bool> {
        let denial = terms.not(question)?;
        let (variables, rest) = terms.prefix(denial);
        let Some((asked, others)) = variables.split_at_checked(self.arity()) else {
            return Ok(false);
        };
        let (fails, opposite) = (terms.forall(others, rest)?, terms.not(self.meaning)?);
        let (asked, own) =
            (anchored(terms, asked, fails)?, anchored(terms, &self.variables, opposite)?);
        terms.same(asked, own)
    }
}

/// A closed formula that keeps each of the variables in its place when it is compared.
fn anchored(terms: &mut Terms, variables: &[Term], body: Term) -> Verdict<Term> {
    let anchor = terms.connect(Head::Parameter(0), variables)?;
    let anchored = terms.connect(Head::Iff, &[anchor, body])?;
    terms.forall(variables, anchored)
}

impl<'t> Checker<'t> {
    /// This must come before the step is elaborated, which mentions the symbols.
    pub(crate) fn require_new(&self, symbols: &[Expr<'t>]) -> Verdict<()> {
        let mut seen = FxHashSet::default();
        for &symbol in symbols {
            let spelling = Spelling::of(symbol).filter(|_| symbol.arity() == 0);
            let Some(spelling @ Spelling::Word(name)) = spelling else {
                reject!("its new symbols must be plain names");
            };
            if self.signature.is_in_problem(spelling) {
                reject!("`{name}` is not new: the problem has it");
            }
            if self.signature.is_mentioned(spelling) {
                reject!("`{name}` is not new: an earlier step has it");
            }
            if !seen.insert(name) {
                reject!("it introduces `{name}` twice");
            }
        }
        Ok(())
    }

    /// Each symbol applied to the variables, with its sort. None may occur in `body`.
    fn applied(
        &mut self,
        symbols: impl Iterator<Item = (Expr<'t>, Sort)>,
        variables: &[Term],
        body: Term,
    ) -> Verdict<Vec<Term>> {
        let (in_body, mut all) = (self.terms.symbols(body), Vec::new());
        for (name, sort) in symbols {
            let spelling = Spelling::Word(name.spelling().unwrap_or_default());
            let Some((symbol, term)) = self.application(spelling, variables, sort)? else {
                reject!("the type of `{name}` does not fit the step's variables");
            };
            if in_body.contains(&symbol) {
                reject!("`{name}` occurs in the formula that gives it its meaning");
            }
            all.push(term);
        }
        Ok(all)
    }

    /// A symbol applied to the variables, if that is well-typed and has this sort.
    fn application(
        &mut self,
        spelling: Spelling<'t>,
        variables: &[Term],
        sort: Sort,
    ) -> Verdict<Option<(Symbol, Term)>> {
        let sorts: Vec<_> = variables.iter().map(|&it| self.terms.sort(it)).collect();
        if !self.signature.higher_order {
            let arrows = &mut self.terms.arrows;
            let (symbol, ty) = self.signature.mention(arrows, spelling, variables.len(), sort);
            let term = self.terms.make(Head::Symbol(symbol), sort, variables)?;
            return Ok(
                (ty.result == sort && sorts[..] == ty.arguments[..]).then_some((symbol, term))
            );
        }
        let arrows = &mut self.terms.arrows;
        let (symbol, ty) = self.signature.constant(arrows, spelling, variables.len(), sort);
        if ty != arrows.curried(&sorts, sort) {
            return Ok(None);
        }
        let constant = self.terms.make(Head::Symbol(symbol), ty, &[])?;
        let term = variables.iter().try_fold(constant, |term, &it| self.terms.apply(term, it))?;
        Ok(Some((symbol, term)))
    }

    pub(crate) fn definition(&mut self, symbol: Expr<'t>, formula: Term) -> Verdict<Definition> {
        let misshapen = || Fault::Invalid(format!("it is not `![Xs]: ({symbol}(Xs) <=> A)`"));
        let (variables, body) = self.terms.prefix(formula);
        let [atom, meaning] = self.terms.split(Head::Iff, body).ok_or_else(misshapen)?;
        if self.applied([(symbol, Sort::BOOL)].into_iter(), &variables, meaning)? != [atom] {
            return Err(misshapen());
        }
        Ok(Definition { name: symbol.kind(), head: self.terms.spine(atom).0, variables, meaning })
    }

    pub(crate) fn skolem_axiom(&mut self, symbols: &[Expr<'t>], formula: Term) -> Verdict<()> {
        let (variables, body) = self.terms.prefix(formula);
        // Spelled out, the body is ¬(¬∀Ys.¬A ∧ ¬B).
        let parts = self.terms.split(Head::Not, body).and_then(|[both]| {
            let [exists, not_b] = self.terms.split(Head::And, both)?;
            let [forall] = self.terms.split(Head::Not, exists)?;
            let (mut witnesses, mut not_a) = self.terms.binder(forall)?;
            // In a λ-term, each variable has a binder of its own.
            while self.signature.higher_order && witnesses.len() < symbols.len() {
                let (more, inside) = self.terms.binder(not_a)?;
                witnesses.extend(more);
                not_a = inside;
            }
            Some((witnesses, not_a, not_b))
        });
        let Some((witnesses, not_a, not_b)) = parts.filter(|it| it.0.len() == symbols.len()) else {
            reject!("it is not `![Xs]: ((?[Ys]: A) => B)` with one new symbol for each of `Ys`");
        };
        let sorts: Vec<_> = witnesses.iter().map(|&it| self.terms.sort(it)).collect();
        let values = self.applied(symbols.iter().copied().zip(sorts), &variables, not_a)?;
        let values = self.terms.substitution(&witnesses, &values);
        let expected = self.terms.substitute(not_a, &values)?;
        let mut close = |body| anchored(&mut self.terms, &variables, body);
        let (expected, found) = (close(expected)?, close(not_b)?);
        if !self.terms.same(expected, found)? {
            reject!("its right side is not its left side with Skolem terms over all its variables");
        }
        Ok(())
    }
}

/// Replaces defined atoms by their meanings until none is left.
pub(crate) fn unfold(
    terms: &mut Terms,
    definitions: &FxHashMap<Head, &Definition>,
    formula: Term,
) -> Verdict<Term> {
    unfold_at(terms, definitions, formula, &mut Substitution::default(), 0)
}

/// Every binder gets new levels from `depth`, so nothing is captured.
fn unfold_at(
    terms: &mut Terms,
    definitions: &FxHashMap<Head, &Definition>,
    formula: Term,
    scope: &mut Substitution,
    depth: u32,
) -> Verdict<Term> {
    terms.budget.spend(4)?;
    if let Some((variables, body)) = terms.binder(formula) {
        let mut renamed = Vec::new();
        for (&variable, level) in variables.iter().zip(depth..) {
            if let Some((_, name)) = terms.variable(variable) {
                renamed.push(terms.make(
                    Head::Variable { level, name },
                    terms.sort(variable),
                    &[],
                )?);
            }
        }
        scope.extend(terms.substitution(&variables, &renamed));
        let depth = depth + renamed.len() as u32;
        let body = deep(|| unfold_at(terms, definitions, body, scope, depth))?;
        return terms.forall(&renamed, body);
    }
    if let Head::Not | Head::And | Head::Iff = terms.head(formula) {
        return terms.map(formula, |terms, it| unfold_at(terms, definitions, it, scope, depth));
    }
    let atom = terms.substitute(formula, scope)?;
    let (head, arguments) = terms.spine(atom);
    let Some(definition) = definitions.get(&head) else { return Ok(atom) };
    let mut scope = terms.substitution(&definition.variables, &arguments);
    deep(|| unfold_at(terms, definitions, definition.meaning, &mut scope, depth))
}
