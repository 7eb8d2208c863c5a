//! A polymorphic or higher-order input as a formula of the proof's own logic.
//!
//! A type variable that is universal where it stands may get any type. One that is existential gets
//! a sort that the problem lacks and that stands for no other variable. No universal variable is
//! around it, so all such sorts can be chosen before the first step.

use delsup_tptp::{Expr, Infix, Kind, Quantifier, Span, Statement};

use crate::elaborate::binder_parts;
use crate::failure::{Verdict, reject};
use crate::higher::{Lowering, Reader};
use crate::polymorphism::type_variable;
use crate::signature::{Spelling, is_defined};
use crate::skolemise::flips;
use crate::source::Translation;
use crate::steps::Checker;
use crate::term::{Head, Term};

/// Each type variable of a formula that has this sign, and whether it is existential.
fn type_variables(formula: Expr<'_>, positive: bool) -> Verdict<Vec<(Span, bool)>> {
    let (mut pending, mut found) = (vec![(formula, Some(positive), false)], Vec::new());
    while let Some((part, sign, is_dependent)) = pending.pop() {
        let is_universal = match part.kind() {
            Kind::Quantified(Quantifier::Forall) => sign,
            Kind::Quantified(Quantifier::Exists) => sign.map(|it| !it),
            _ if type_variable(part).is_some() => {
                reject!("its parent has a type variable that is neither universal nor existential");
            }
            _ => {
                let sign = |at| sign.zip(flips(part, at)).map(|(sign, flips)| sign != flips);
                let parts = part.children().enumerate().rev();
                pending.extend(parts.map(|(at, it)| (it, sign(at), is_dependent)));
                continue;
            }
        };
        let (variables, body) = binder_parts(part);
        for variable in variables.filter(|&it| type_variable(it).is_some()) {
            match is_universal {
                Some(false) if is_dependent => {
                    reject!("its parent has a type that depends on a variable")
                }
                Some(is_universal) => found.push((variable.span(), !is_universal)),
                None => reject!("its parent has a type variable with both signs"),
            }
        }
        pending.push((body, sign, is_dependent || is_universal != Some(false)));
    }
    Ok(found)
}

/// How many type variables a formula binds.
pub(crate) fn count_type_variables(formula: Expr<'_>) -> usize {
    formula.descendants().filter_map(type_variable).count()
}

impl<'t> Checker<'t> {
    /// The formula that a translation of `parent` must state. Of a conjecture, that implies the conjecture.
    pub(crate) fn translated(
        &mut self,
        Translation { types, functions, .. }: &Translation<'t>,
        parent: Statement<'t>,
        is_goal: bool,
    ) -> Verdict<Term> {
        if functions.is_some() != self.is_lowered() {
            reject!("a proof translates all of its inputs to first-order logic, or none");
        }
        let mut constants = Vec::new();
        for &name in functions.iter().flatten().rev() {
            constants.push(Reader::new(&mut self.terms, &mut self.signature).term(name, None)?);
        }
        let variables = type_variables(parent.formula(), !is_goal)?;
        let mut denials = Vec::new();
        for values in types.iter().map(Vec::as_slice).chain(types.is_empty().then_some(&[][..])) {
            if values.len() != variables.len() {
                reject!("it gives {} types for {} type variables", values.len(), variables.len());
            }
            values.iter().zip(&variables).try_for_each(|(&value, &it)| self.admit(value, it))?;
            let sorts = self.signature.type_arguments(&mut self.terms.arrows, values)?;
            self.signature.polymorphism.values = sorts.into_iter().rev().collect();
            let instance = if self.is_lowered() {
                let term = Reader::new(&mut self.terms, &mut self.signature).statement(parent)?;
                Lowering::new(&mut self.terms, &mut constants).formula(term, Some(!is_goal))?
            } else {
                self.elaborate(parent)?
            };
            self.signature.polymorphism.scope.clear();
            denials.push(self.terms.not(instance)?);
        }
        let none = self.terms.connect(Head::And, &denials)?;
        self.terms.not(none)
    }

    /// Checks that a type variable may have this value.
    fn admit(&mut self, value: Expr<'t>, (place, is_existential): (Span, bool)) -> Verdict<()> {
        let [boolean, arrow] = self.problem.ranges();
        let is_foreign = |it: Expr<'_>| {
            (!boolean && is_defined(it, "$o")) || (!arrow && it.kind() == Kind::Infix(Infix::Arrow))
        };
        if value.descendants().any(is_foreign) {
            reject!("`{value}` is no type of a first-order problem");
        }
        if !is_existential {
            return Ok(());
        }
        match Spelling::of(value).filter(|_| value.arity() == 0) {
            Some(Spelling::Word(name)) if !self.problem.types.contains(name) => {
                if *self.unknown_types.entry(name).or_insert(place) != place {
                    reject!("`{name}` is not new: it stands for another type variable");
                }
                Ok(())
            }
            _ => reject!("`{value}` is no new sort, which an existential type variable needs"),
        }
    }
}
