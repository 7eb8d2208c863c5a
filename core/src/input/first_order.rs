//! The elaborator for CNF, FOF, TCF and TF0: it checks types while it builds formulas.

use std::sync::Arc;

use delsup_tptp::{Error, Expr, Infix, Kind, Language, Prefix, Quantifier, Statement, Status};
use rustc_hash::FxHashMap;

use super::declarations::term_sort;
use super::features::{defined_constant, unsupported};
use super::scope::Scope;
use super::sequence;
use super::symbols::{Position, Symbols};
use crate::{Arguments, Formula, Literal, Term, Terms, Type, with_stack};

/// `$distinct` stands for a disequation for each pair of its arguments, so it needs a limit.
const MAX_DISTINCT: usize = 2_000;

pub(super) struct FirstOrder<'p, 't> {
    pub(super) terms: &'p mut Terms,
    pub(super) symbols: Symbols,
    pub(super) scope: Scope<'t>,
    /// The sorts of variables that need no binder, by default `$i`. `None` where all need one.
    pub(super) implicit: Option<FxHashMap<&'t str, Type>>,
}

impl<'p, 't> FirstOrder<'p, 't> {
    pub(super) fn new(terms: &'p mut Terms, symbols: Symbols) -> Self {
        Self { terms, symbols, scope: Scope::default(), implicit: None }
    }

    /// The closed formula of a statement. A clause is `Forall` around `Or`, even if it is ground
    /// or a unit.
    pub(super) fn statement(&mut self, statement: Statement<'t>) -> Result<Formula, Error> {
        let is_clause = matches!(statement.language(), Language::Cnf | Language::Tcf);
        self.scope.reset();
        self.implicit = is_clause.then(FxHashMap::default);
        let mut body = statement.formula();
        if !is_clause {
            return self.formula(body);
        }
        while body.kind() == Kind::Quantified(Quantifier::Forall) {
            body = self.bind(body)?.1;
        }
        let mut disjuncts = Vec::new();
        self.disjuncts(body, &mut disjuncts)?;
        let variables = self.scope.all().iter().map(|&(_, variable)| variable).collect();
        Ok(Formula::Forall(variables, Arc::new(Formula::Or(disjuncts.into()))))
    }

    /// The members of a clause, without its brackets and with each sign inside its literal.
    pub(super) fn disjuncts(
        &mut self,
        clause: Expr<'t>,
        out: &mut Vec<Formula>,
    ) -> Result<(), Error> {
        if clause.kind() == Kind::Infix(Infix::Or) {
            return with_stack(|| clause.children().try_for_each(|part| self.disjuncts(part, out)));
        }
        let formula = self.formula(clause)?;
        out.push(match &formula {
            Formula::Not(inner) => match **inner {
                Formula::Literal(literal) => Formula::Literal(literal.negated()),
                Formula::Constant(value) => Formula::Constant(!value),
                _ => formula,
            },
            _ => formula,
        });
        Ok(())
    }

    fn formula(&mut self, expr: Expr<'t>) -> Result<Formula, Error> {
        match expr.kind() {
            Kind::Infix(operator @ (Infix::Equal | Infix::NotEqual)) => {
                let sides = self.comparable(expr)?;
                Ok(Formula::Literal(Literal::new(operator == Infix::Equal, sides[0], sides[1])))
            }
            Kind::Infix(operator) => with_stack(|| self.connective(operator, expr)),
            Kind::Prefix(Prefix::Not) => Ok(match with_stack(|| self.formula(expr.child(0)))? {
                Formula::Literal(atom) if atom.positive => Formula::Literal(atom.negated()),
                operand => not(operand),
            }),
            Kind::Quantified(quantifier @ (Quantifier::Forall | Quantifier::Exists)) => {
                let (variables, body) = self.bind(expr)?;
                let body = Arc::new(with_stack(|| self.formula(body))?);
                self.scope.unbind(variables.len());
                Ok(match quantifier {
                    Quantifier::Forall => Formula::Forall(variables, body),
                    _ => Formula::Exists(variables, body),
                })
            }
            Kind::Defined(_) => match defined_constant(expr) {
                Some("$true") => Ok(Formula::Constant(true)),
                Some("$false") => Ok(Formula::Constant(false)),
                None if expr.spelling() == Some("$distinct") => self.distinct(expr),
                _ => Err(expr.error(Status::TypeError, "expected a formula")),
            },
            _ => {
                let atom = self.term(expr, Position::Atom)?;
                self.expect(expr, atom, Type::BOOL, || "a formula".into())?;
                Ok(Formula::Literal(Literal::atom(true, atom)))
            }
        }
    }

    fn connective(&mut self, operator: Infix, expr: Expr<'t>) -> Result<Formula, Error> {
        fn pair(operands: &[Formula], first: usize) -> Arc<[Formula; 2]> {
            Arc::new([operands[first].clone(), operands[1 - first].clone()])
        }
        let build: fn(Vec<Formula>) -> Formula = match operator {
            Infix::And => |operands| Formula::And(operands.into()),
            Infix::Or => |operands| Formula::Or(operands.into()),
            Infix::Nand => |operands| not(Formula::And(operands.into())),
            Infix::Nor => |operands| not(Formula::Or(operands.into())),
            Infix::Implies => |operands| Formula::Implies(pair(&operands, 0)),
            Infix::ImpliedBy => |operands| Formula::Implies(pair(&operands, 1)),
            Infix::Iff => |operands| Formula::Iff(pair(&operands, 0)),
            Infix::Xor => |operands| not(Formula::Iff(pair(&operands, 0))),
            _ => return Err(expr.error(Status::TypeError, "expected a formula, found a type")),
        };
        sequence::all(expr.children().map(|operand| self.formula(operand))).map(build)
    }

    /// Brings a quantifier's variables into scope, and returns them with its body.
    fn bind(&mut self, quantified: Expr<'t>) -> Result<(Arc<[Term]>, Expr<'t>), Error> {
        let count = quantified.arity() - 1;
        let variables = quantified.children().take(count).map(|binder| {
            let (name, sort) = match binder.kind() {
                Kind::Typing => {
                    (binder.child(0), term_sort(self.terms.signature(), binder.child(1))?)
                }
                _ => (binder, Type::INDIVIDUAL),
            };
            Ok(self.scope.bind(self.terms, name.spelling().unwrap_or_default(), sort))
        });
        Ok((variables.collect::<Result<_, Error>>()?, quantified.child(count)))
    }

    fn distinct(&mut self, expr: Expr<'t>) -> Result<Formula, Error> {
        if expr.arity() > MAX_DISTINCT {
            let cause = format!("`$distinct` has more than the limit of {MAX_DISTINCT} arguments");
            return Err(expr.error(Status::InputError, cause));
        }
        let terms = self.comparable(expr)?;
        let pairs = terms.iter().enumerate().flat_map(|(index, &left)| {
            terms[index + 1..].iter().map(move |&right| Literal::new(false, left, right))
        });
        Ok(Formula::And(pairs.map(Formula::Literal).collect()))
    }

    /// The operands of an equation or of `$distinct`, which have one sort.
    fn comparable(&mut self, expr: Expr<'t>) -> Result<Arguments, Error> {
        let mut terms = Arguments::new();
        for operand in expr.children() {
            let term = self.term(operand, Position::Term)?;
            terms.push(term);
            self.expect(operand, term, self.terms.ty(terms[0]), || {
                format!("a term compared with `{}`", brief(expr.child(0)))
            })?;
        }
        if self.terms.ty(terms[0]) == Type::BOOL {
            return Err(unsupported(expr, "an equation between formulas (TXF)"));
        }
        Ok(terms)
    }

    /// A term or an atom. The caller checks its sort.
    pub(super) fn term(&mut self, expr: Expr<'t>, position: Position) -> Result<Term, Error> {
        match expr.kind() {
            Kind::Variable(_) => self.variable(expr),
            Kind::DistinctObject(_) => self.application(expr, Position::Term),
            Kind::Word(_) if expr.arity() == 0 => self.application(expr, position),
            Kind::Word(_) => with_stack(|| self.application(expr, position)),
            _ if is_type(expr) => {
                Err(expr.error(Status::TypeError, "expected a term, found a type"))
            }
            _ => Err(unsupported(expr, "a formula used as a term (TXF)")),
        }
    }

    fn variable(&mut self, expr: Expr<'t>) -> Result<Term, Error> {
        let name = expr.spelling().unwrap_or_default();
        if let Some(variable) = self.scope.get(name) {
            return Ok(variable);
        }
        let sorts = self.implicit.as_ref().ok_or_else(|| self.scope.unbound(expr))?;
        let sort = sorts.get(name).copied().unwrap_or(Type::INDIVIDUAL);
        Ok(self.scope.bind(self.terms, name, sort))
    }

    fn application(&mut self, expr: Expr<'t>, position: Position) -> Result<Term, Error> {
        let symbol = self.symbols.resolve(self.terms, expr, position)?;
        let mut arguments = Arguments::new();
        for (index, argument) in expr.children().enumerate() {
            let term = self.term(argument, Position::Term)?;
            let signature = self.terms.signature();
            self.expect(argument, term, signature.parameters(symbol)[index], || {
                let name = delsup_tptp::quote_word(signature.name(symbol));
                let ty = self.terms.show_type(signature.symbol_type(symbol));
                format!("argument {} of `{name}: {ty}`", index + 1)
            })?;
            arguments.push(term);
        }
        Ok(self.terms.app(symbol, &arguments))
    }

    fn expect(
        &self,
        expr: Expr<'_>,
        term: Term,
        wanted: Type,
        place: impl FnOnce() -> String,
    ) -> Result<(), Error> {
        if self.terms.ty(term) == wanted {
            return Ok(());
        }
        let [found, wanted] = [self.terms.ty(term), wanted].map(|ty| self.terms.show_type(ty));
        let (term, place) = (brief(expr), place());
        let cause = format!("`{term}` has type `{found}`, but {place} must have type `{wanted}`");
        Err(expr.error(Status::TypeError, cause))
    }
}

fn not(formula: Formula) -> Formula {
    Formula::Not(Arc::new(formula))
}

fn is_type(expr: Expr<'_>) -> bool {
    matches!(expr.kind(), Kind::Infix(Infix::Arrow | Infix::Product))
        || matches!(defined_constant(expr), Some("$i" | "$iType" | "$o" | "$oType"))
}

/// The start of an expression, for a message.
fn brief(expr: Expr<'_>) -> String {
    let mut text = expr.to_string();
    if let Some((cut, _)) = text.char_indices().nth(40) {
        text.replace_range(cut.., "...");
    }
    text
}
