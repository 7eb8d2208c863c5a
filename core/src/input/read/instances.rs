//! From statements to formulas. A polymorphic statement is checked once, with its type variables
//! as they stand, and then read again for each instance.

use std::sync::Arc;

use delsup_tptp::{Error, Statement};
use rustc_hash::FxHashSet;

use super::formulas::Elaborator;
use super::type_binders::{TypeBinder, type_binders};
use crate::input::monomorphise::{Template, monomorphise};
use crate::input::{InputFormula, Renaming};
use crate::logic::{Formula, Logic, Role, Signature, Type, TypeKind};
use crate::record::Translation;

/// The values of a statement's type variables, in the order of the text.
type Instance = Vec<Type>;

impl<'t> Elaborator<'_, 't> {
    pub(super) fn inputs(
        &mut self,
        statements: &[(Statement<'t>, Role)],
    ) -> Result<Vec<InputFormula>, Error> {
        let binders = statements.iter().map(|&(statement, role)| type_binders(statement, role));
        let binders = binders.collect::<Result<Vec<_>, _>>()?;
        let is_polymorphic = binders.iter().any(|it| !it.is_empty());
        let instances =
            if is_polymorphic { self.instances(statements, &binders)? } else { Vec::new() };
        let mut inputs = Vec::new();
        for (place, (&(statement, role), binders)) in statements.iter().zip(&binders).enumerate() {
            let name: Arc<str> = statement.name_expr().to_string().into();
            let mut push = |formula, types: &[Instance]| {
                let translation = Translation {
                    statement: place,
                    types: types.to_vec(),
                    has_new_sorts: binders.iter().any(|it| !it.is_universal),
                    is_partial: binders.iter().any(|it| it.is_universal),
                    functions: None,
                };
                let (name, text) = (Arc::clone(&name), statement.excerpt());
                let translation = (!types.is_empty()).then(|| translation.into());
                inputs.push(InputFormula {
                    name,
                    role,
                    formula,
                    statement: place,
                    text,
                    translation,
                });
            };
            if binders.is_empty() {
                push(self.statement(statement, &[])?, &[]);
            } else if let (Role::Conjecture, all @ [_, _, ..]) = (role, &instances[place][..]) {
                // Any one of them proves it.
                let (mut parts, mut renaming) = (Vec::new(), Renaming::default());
                for types in all {
                    let part = self.statement(statement, types)?;
                    parts.push(renaming.apart(self.terms, &part));
                }
                push(Formula::Or(parts.into()), all);
            } else {
                for types in &instances[place] {
                    push(self.statement(statement, types)?, std::slice::from_ref(types));
                }
            }
        }
        Ok(inputs)
    }

    /// Checks the types of all the statements, and chooses the instances of each.
    fn instances(
        &mut self,
        statements: &[(Statement<'t>, Role)],
        binders: &[Vec<TypeBinder<'t>>],
    ) -> Result<Vec<Vec<Instance>>, Error> {
        // Terms whose types have variables must not reach the problem.
        let mut terms = self.terms.clone();
        let mut checker = Elaborator::new(&mut terms, self.symbols.clone());
        let has = |role| statements.iter().any(|it| it.1 == role);
        let has_goal = has(Role::Conjecture) || has(Role::NegatedConjecture);
        let (mut templates, mut generals) = (Vec::new(), Vec::new());
        for (&(statement, role), binders) in statements.iter().zip(binders) {
            let variables = distinct_variables(checker.terms.signature_mut(), binders);
            let formula = checker.statement(statement, &variables)?;
            let (mut general, mut open) = (variables.clone(), Vec::new());
            for (ty, binder) in general.iter_mut().zip(binders) {
                if binder.is_universal {
                    open.push(*ty);
                } else {
                    let signature = checker.terms.signature_mut();
                    let name = signature.fresh_name("sk");
                    *ty = signature.sort(&name);
                }
            }
            let formula = if general == variables {
                formula
            } else {
                checker.statement(statement, &general)?
            };
            let is_goal = !has_goal || !matches!(role, Role::Axiom | Role::Definition);
            templates.push(Template::new(checker.terms, &formula, open.clone(), is_goal));
            generals.push((general, open));
        }
        let is_thf = statements.iter().any(|it| it.0.language() == delsup_tptp::Language::Thf);
        let is_higher_order = is_thf && self.symbols.logic == Logic::HigherOrder;
        let (theirs, ours) = (terms.signature_mut(), self.terms.signature_mut());
        let chosen = monomorphise(theirs, &templates, is_higher_order);
        let instances = generals.iter().zip(chosen).map(|((general, open), chosen)| {
            let mut value = |ty, values: &[Type]| {
                let value = theirs.substitute(ty, open, values);
                ours.adopt_type(theirs, value)
            };
            chosen.iter().map(|it| general.iter().map(|&ty| value(ty, it)).collect()).collect()
        });
        Ok(instances.collect())
    }
}

/// A type variable for each binder. A name that comes again gets its place as a suffix.
fn distinct_variables(signature: &mut Signature, binders: &[TypeBinder<'_>]) -> Vec<Type> {
    let mut seen = FxHashSet::default();
    let variables = binders.iter().enumerate().map(|(place, &TypeBinder { name, .. })| {
        let name =
            if seen.insert(name) { name.to_owned() } else { format!("{name}#{}", place + 1) };
        signature.intern(TypeKind::Variable(name.into()))
    });
    variables.collect()
}
