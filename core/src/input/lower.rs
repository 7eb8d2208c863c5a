//! A higher-order problem that is first-order in substance, as a first-order one.
//!
//! `docs/proofs.md` defines this translation, since the checker repeats it. It keeps satisfiability
//! both ways: a model of the result has a standard model over the same sorts.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::input::{InputFormula, Problem};
use crate::logic::{
    Arguments, Formula, Head, Literal, Logic, Logical, Role, Symbol, SymbolKind, Term, Terms, Type,
    TypeKind, with_stack,
};
use crate::record::Translation;

/// Cases multiply, so a formula gets this many steps, and as many again for each of its symbols.
const STEPS: u32 = 20_000;
const STEPS_PER_SYMBOL: u32 = 16;

/// Whether a subformula is asserted or denied, if it is just one of the two.
type Sign = Option<bool>;

type Body<'b> = dyn FnMut(&mut Lowering<'_>, Term) -> Option<Formula> + 'b;

/// The work on one formula. Each method gives `None` for what is not first-order.
struct Lowering<'a> {
    terms: &'a mut Terms,
    /// What each variable of the old formula stands for.
    values: FxHashMap<u32, Term>,
    /// The new variables that are bound here, and how many there have been.
    scope: Vec<Term>,
    variables: u32,
    functions: Vec<Symbol>,
    steps: u32,
}

impl Problem {
    /// A question stays as it is, since its answer may be a function or a formula.
    pub(super) fn lowered(&self) -> Option<Self> {
        let signature = self.terms.signature();
        let is_arrow = |ty: &Type| signature.split_arrow(*ty).is_some();
        let takes_arrow = |ty| matches!(signature.type_kind(ty), TypeKind::Applied(_, parts) if parts.iter().any(is_arrow));
        if self.logic != Logic::HigherOrder
            || self.wants_answer
            || self.keeps_logic
            || signature.types().any(takes_arrow)
            || signature.symbols().any(|it| signature.type_arguments(it).iter().any(is_arrow))
        {
            return None;
        }
        let mut terms = self.terms.clone();
        let formulas = self.formulas.iter().map(|input| lower(&mut terms, input));
        let formulas = formulas.collect::<Option<_>>()?;
        let (name, logic) = (self.name.clone(), Logic::ManySorted);
        Some(Self { name, logic, terms, formulas, ..Self::default() })
    }
}

fn lower(terms: &mut Terms, input: &InputFormula) -> Option<InputFormula> {
    // A term that `$let` has shared may be far larger than its text.
    let size = |term| terms.size(term).min(STEPS).saturating_mul(STEPS_PER_SYMBOL);
    let steps = input.formula.terms().into_iter().map(size).fold(STEPS, u32::saturating_add);
    let (values, scope, variables, functions) = Default::default();
    let mut lowering = Lowering { terms, values, scope, variables, functions, steps };
    let formula = lowering.formula(&input.formula, Some(input.role != Role::Conjecture))?;
    let before = input.translation.as_deref().cloned().unwrap_or_default();
    let (statement, functions) = (input.statement, Some(lowering.functions));
    let translation = Some(Translation { statement, functions, ..before }.into());
    Some(InputFormula { formula, translation, ..input.clone() })
}

fn flip(sign: Sign) -> Sign {
    sign.map(|positive| !positive)
}

fn not(formula: Formula) -> Formula {
    match formula {
        Formula::Literal(literal) => Formula::Literal(literal.negated()),
        _ => Formula::Not(Arc::new(formula)),
    }
}

impl Lowering<'_> {
    fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.steps = self.steps.checked_sub(1)?;
        with_stack(|| work(self))
    }

    fn formula(&mut self, formula: &Formula, sign: Sign) -> Option<Formula> {
        let mut part = |part, sign| self.step(|this| this.formula(part, sign));
        Some(match formula {
            Formula::Constant(_) => formula.clone(),
            Formula::Not(body) => not(part(body, flip(sign))?),
            Formula::And(all) => {
                Formula::And(all.iter().map(|it| part(it, sign)).collect::<Option<_>>()?)
            }
            Formula::Or(all) => {
                Formula::Or(all.iter().map(|it| part(it, sign)).collect::<Option<_>>()?)
            }
            Formula::Implies(sides) => {
                Formula::Implies([part(&sides[0], flip(sign))?, part(&sides[1], sign)?].into())
            }
            Formula::Iff(sides) => {
                Formula::Iff([part(&sides[0], None)?, part(&sides[1], None)?].into())
            }
            Formula::Forall(variables, body) => self.block(true, variables, body, sign)?,
            Formula::Exists(variables, body) => self.block(false, variables, body, sign)?,
            &Formula::Literal(literal) => {
                let value = |terms: &mut Terms, variable| {
                    terms.as_variable(variable).map_or(variable, |index| self.values[&index])
                };
                let [left, right] = literal.sides().map(|side| self.terms.substitute(side, value));
                let atom = if literal.is_atom() { left } else { self.equation(left, right) };
                if literal.positive {
                    self.atom(atom, sign)?
                } else {
                    not(self.atom(atom, flip(sign))?)
                }
            }
        })
    }

    fn block(
        &mut self,
        all: bool,
        variables: &[Term],
        body: &Formula,
        sign: Sign,
    ) -> Option<Formula> {
        let Some((&first, rest)) = variables.split_first() else { return self.formula(body, sign) };
        self.quantify(all, self.terms.ty(first), sign, &mut |this, value| {
            this.values.insert(this.terms.as_variable(first)?, value);
            this.step(|this| this.block(all, rest, body, sign))
        })
    }

    /// A formula about `all` the elements of a type, or else about some.
    fn quantify(
        &mut self,
        all: bool,
        ty: Type,
        sign: Sign,
        body: &mut Body<'_>,
    ) -> Option<Formula> {
        let signature = self.terms.signature();
        let (parameters, result) = signature.uncurry(ty);
        if parameters.is_empty() && result != Type::BOOL {
            let variable = self.terms.variable(self.variables, ty);
            self.variables += 1;
            self.scope.push(variable);
            let (variables, body) = ([variable].into(), body(self, variable)?.into());
            self.scope.pop();
            Some(if all {
                Formula::Forall(variables, body)
            } else {
                Formula::Exists(variables, body)
            })
        } else if sign == Some(!all)
            && parameters.iter().all(|&it| signature.split_arrow(it).is_none())
        {
            self.steps = self.steps.checked_sub(self.scope.len() as u32)?;
            let types = Vec::from_iter(self.scope.iter().map(|&it| self.terms.ty(it)));
            let symbol = self.terms.signature_mut().fresh("sk", SymbolKind::Skolem, &types, ty);
            self.functions.push(symbol);
            let value = self.terms.app(symbol, &self.scope);
            body(self, value)
        } else if ty == Type::BOOL {
            let cases = [body(self, Term::TRUE)?, body(self, Term::FALSE)?].into();
            Some(if all { Formula::And(cases) } else { Formula::Or(cases) })
        } else {
            None
        }
    }

    fn equation(&mut self, left: Term, right: Term) -> Term {
        self.terms.logical(Logical::Equal(self.terms.ty(left)), &[left, right])
    }

    /// A term of the type `$o`.
    fn atom(&mut self, term: Term, sign: Sign) -> Option<Formula> {
        let parts = Arguments::from_slice(self.terms.arguments(term));
        let logical = self.terms.as_logical(term);
        let mut part = |place: usize, sign| self.step(|this| this.atom(parts[place], sign));
        Some(match logical {
            _ if term == Term::TRUE || term == Term::FALSE => Formula::Constant(term == Term::TRUE),
            Some(Logical::Not) => not(part(0, flip(sign))?),
            Some(Logical::And) => Formula::And([part(0, sign)?, part(1, sign)?].into()),
            Some(Logical::Or) => Formula::Or([part(0, sign)?, part(1, sign)?].into()),
            Some(Logical::Implies) => {
                Formula::Implies([part(0, flip(sign))?, part(1, sign)?].into())
            }
            Some(Logical::Equal(Type::BOOL)) => {
                Formula::Iff([part(0, None)?, part(1, None)?].into())
            }
            Some(Logical::Forall(ty) | Logical::Exists(ty)) => self.quantify(
                logical == Some(Logical::Forall(ty)),
                ty,
                sign,
                &mut |this, value| {
                    let instance = this.terms.apply(parts[0], &[value]);
                    this.step(|this| this.atom(instance, sign))
                },
            )?,
            Some(Logical::Equal(ty))
                if let Some((domain, _)) = self.terms.signature().split_arrow(ty) =>
            {
                self.quantify(true, domain, sign, &mut |this, value| {
                    let [left, right] = [0, 1].map(|side| this.terms.apply(parts[side], &[value]));
                    let instance = this.equation(left, right);
                    this.step(|this| this.atom(instance, sign))
                })?
            }
            _ => match self.first_cases(term)? {
                Some([condition, then, otherwise]) => {
                    let mut part = |term, sign| self.step(|this| this.atom(term, sign));
                    let first =
                        Formula::Implies([part(condition, None)?, part(then, sign)?].into());
                    let second = [not(part(condition, None)?), part(otherwise, sign)?];
                    Formula::And([first, Formula::Implies(second.into())].into())
                }
                None if logical.is_some() => {
                    Formula::Literal(Literal::new(true, parts[0], parts[1]))
                }
                None => Formula::Literal(Literal::atom(true, term)),
            },
        })
    }

    /// The leftmost formula that is an argument or the condition of an `$ite`, with the term for the
    /// case that it holds and for the case that it does not.
    fn first_cases(&mut self, term: Term) -> Option<Option<[Term; 3]>> {
        let mut arguments = Arguments::from_slice(self.terms.arguments(term));
        match (self.terms.head(term), self.terms.as_logical(term)) {
            _ if self.terms.signature().split_arrow(self.terms.ty(term)).is_some() => return None,
            (_, Some(Logical::Choice(_))) => {
                let [condition, branches @ ..] = self.conditional(arguments[0])?;
                let [then, otherwise] = branches.map(|it| self.terms.apply(it, &arguments[1..]));
                return Some(Some([condition, then, otherwise]));
            }
            (Head::Symbol(_), None | Some(Logical::Equal(_))) | (Head::Variable(_), _) => {}
            _ => return None,
        }
        for (place, argument) in arguments.clone().into_iter().enumerate() {
            let cases = match argument {
                Term::TRUE | Term::FALSE => None,
                _ if self.terms.ty(argument) == Type::BOOL => {
                    Some([argument, Term::TRUE, Term::FALSE])
                }
                _ => self.step(|this| this.first_cases(argument))?,
            };
            if let Some([condition, branches @ ..]) = cases {
                let [then, otherwise] = branches.map(|value| {
                    arguments[place] = value;
                    self.terms.with_arguments(term, &arguments)
                });
                return Some(Some([condition, then, otherwise]));
            }
        }
        Some(None)
    }

    /// The parts of `λz. (c → z = a) ∧ (¬c → z = b)`, of which `$ite` chooses an element.
    fn conditional(&mut self, property: Term) -> Option<[Term; 3]> {
        let terms = &*self.terms;
        let operands =
            |term, wanted| (terms.as_logical(term) == Some(wanted)).then(|| terms.arguments(term));
        let (ty, _) = terms.signature().split_arrow(terms.ty(property))?;
        let body = (terms.head(property) == Head::Lambda).then(|| terms.argument(property, 0))?;
        let branch = |term| {
            let sides = operands(term, Logical::Implies)?;
            let &[chosen, value] = operands(sides[1], Logical::Equal(ty))? else { return None };
            let is_chosen = terms.head(chosen) == Head::Bound(0) && terms.arity(chosen) == 0;
            is_chosen.then_some((sides[0], value))
        };
        let cases = operands(body, Logical::And).filter(|_| ty != Type::BOOL)?;
        let ((condition, then), (opposite, otherwise)) = (branch(cases[0])?, branch(cases[1])?);
        let parts = [condition, then, otherwise];
        let fits = operands(opposite, Logical::Not)? == [condition];
        (fits && parts.iter().all(|&it| terms.loose(it) == 0)).then_some(parts)
    }
}
