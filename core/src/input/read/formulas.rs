//! The elaborator: it checks types while it builds the connectives and quantifiers at the top of
//! a formula. What stands below them is a term, of `first_order` or of `higher_order`.

use std::sync::Arc;

use delsup_tptp::{Error, Expr, Infix, Kind, Language, Prefix, Quantifier, Statement, Status};
use rustc_hash::FxHashMap;

use super::connectives::CONNECTIVES;
use super::features::{defined_constant, type_variable, unsupported};
use super::local::Locals;
use super::numbers::operation;
use super::scope::Scope;
use super::symbols::{Position, Symbols};
use super::types::TypeReader;
use crate::logic::{Arguments, Formula, Literal, Logic, Printer, Term, Terms, Type, with_stack};

/// `$distinct` stands for a disequation for each pair of its arguments, so it needs a limit.
const MAX_DISTINCT: usize = 2_000;

pub(super) struct Elaborator<'p, 't> {
    pub(super) terms: &'p mut Terms,
    pub(super) symbols: Symbols,
    pub(super) scope: Scope<'t>,
    pub(super) locals: Locals<'t>,
    /// The sorts of variables that need no binder, by default `$i`. `None` where all need one.
    pub(super) implicit: Option<FxHashMap<&'t str, Type>>,
    /// Whether a new variable gets its type from its place, and is added to `implicit`.
    pub(super) inferring: bool,
    /// Whether there are no default types, as in THF.
    pub(super) declared_only: bool,
    /// The values of the type variables that are in scope, the innermost last.
    type_scope: Vec<(&'t str, Type)>,
    /// Those of the statement's further type variables, the next last.
    type_values: Vec<Type>,
}

impl<'p, 't> Elaborator<'p, 't> {
    pub(super) fn new(terms: &'p mut Terms, symbols: Symbols) -> Self {
        Self {
            terms,
            symbols,
            scope: Scope::default(),
            locals: Locals::default(),
            implicit: None,
            inferring: false,
            declared_only: false,
            type_scope: Vec::new(),
            type_values: Vec::new(),
        }
    }

    pub(super) fn types(&mut self) -> TypeReader<'_> {
        let (signature, logic) = (self.terms.signature_mut(), self.symbols.logic);
        TypeReader { signature, logic, variables: &self.type_scope }
    }

    fn is_higher_order(&self) -> bool {
        self.symbols.logic == Logic::HigherOrder
    }

    /// The closed formula of a statement, with `types` for its type variables in the order of the
    /// text. A clause is `Forall` around `Or`, even if it is ground or a unit.
    pub(super) fn statement(
        &mut self,
        statement: Statement<'t>,
        types: &[Type],
    ) -> Result<Formula, Error> {
        self.type_scope.clear();
        self.type_values = types.iter().rev().copied().collect();
        let is_clause = matches!(statement.language(), Language::Cnf | Language::Tcf);
        self.scope.reset();
        self.implicit = is_clause.then(FxHashMap::default);
        let mut body = statement.formula();
        self.declared_only = statement.language() == Language::Thf;
        let is_constant =
            |side: Expr<'_>| matches!(side.kind(), Kind::Word(_)) && side.arity() == 0;
        if self.declared_only
            && statement.role() == "definition"
            && body.kind() == Kind::Infix(Infix::Equal)
            && body.children().any(is_constant)
        {
            // Even between formulas it stays an equation, so that it can be unfolded.
            let sides = self.comparable(body)?;
            return Ok(Formula::Literal(Literal::new(true, sides[0], sides[1])));
        }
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
        let higher_order = self.is_higher_order();
        match expr.kind() {
            Kind::Infix(operator @ (Infix::Equal | Infix::NotEqual)) if higher_order => {
                with_stack(|| self.equation(operator == Infix::Equal, expr))
            }
            Kind::Defined(_)
                if matches!(expr.spelling(), Some("$ite" | "$let")) && !higher_order =>
            {
                Err(unsupported(expr, "TXF in a first-order problem"))
            }
            Kind::Defined(_) if expr.spelling() == Some("$let") => {
                with_stack(|| self.with_definitions(expr, Self::formula))
            }
            Kind::Defined(_) if expr.spelling() == Some("$distinct") && expr.arity() > 0 => {
                self.distinct(expr)
            }
            _ if higher_order && !is_formula(expr) => self.boolean(expr).map(atom),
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
                let (outer, (variables, body)) = (self.type_scope.len(), self.bind(expr)?);
                let body = with_stack(|| self.formula(body))?;
                self.scope.unbind(variables.len());
                self.type_scope.truncate(outer);
                Ok(match quantifier {
                    _ if variables.is_empty() => body,
                    Quantifier::Forall => Formula::Forall(variables, Arc::new(body)),
                    _ => Formula::Exists(variables, Arc::new(body)),
                })
            }
            Kind::Defined(_) if operation(expr).is_none() => match defined_constant(expr) {
                Some("$true") => Ok(Formula::Constant(true)),
                Some("$false") => Ok(Formula::Constant(false)),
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
        expr.children().map(|operand| self.formula(operand)).collect::<Result<_, _>>().map(build)
    }

    /// Brings a quantifier's variables into scope, and returns those for terms with its body.
    pub(super) fn bind(&mut self, quantified: Expr<'t>) -> Result<(Arc<[Term]>, Expr<'t>), Error> {
        let (count, mut variables) = (quantified.arity() - 1, Arguments::new());
        for binder in quantified.children().take(count) {
            if let Some(name) = type_variable(binder)
                && let Some(value) = self.type_values.pop()
            {
                self.type_scope.push((name, value));
                continue;
            }
            let (name, sort) = self.typed_variable(binder)?;
            variables.push(self.scope.bind(self.terms, name.spelling().unwrap_or_default(), sort));
        }
        Ok((variables[..].into(), quantified.child(count)))
    }

    fn distinct(&mut self, expr: Expr<'t>) -> Result<Formula, Error> {
        check_distinct(expr, expr.arity())?;
        let terms = self.comparable(expr)?;
        let pairs = terms.iter().enumerate().flat_map(|(index, &left)| {
            terms[index + 1..].iter().map(move |&right| Literal::new(false, left, right))
        });
        Ok(Formula::And(pairs.map(Formula::Literal).collect()))
    }

    /// An equation of higher-order logic. Between formulas it is an equivalence.
    fn equation(&mut self, positive: bool, expr: Expr<'t>) -> Result<Formula, Error> {
        if expr.children().any(is_formula) {
            return self.connective(if positive { Infix::Iff } else { Infix::Xor }, expr);
        }
        let sides = self.comparable(expr)?;
        if self.terms.ty(sides[0]) != Type::BOOL {
            return Ok(Formula::Literal(Literal::new(positive, sides[0], sides[1])));
        }
        let iff = Formula::Iff(Arc::new([atom(sides[0]), atom(sides[1])]));
        Ok(if positive { iff } else { not(iff) })
    }

    /// The operands of an equation or of `$distinct`, which have one type.
    pub(super) fn comparable(&mut self, expr: Expr<'t>) -> Result<Arguments, Error> {
        if self.is_higher_order() {
            return self.alike(&expr.children().collect::<Vec<_>>(), None);
        }
        self.first_order_operands(expr)
    }

    pub(super) fn typed_variable(&mut self, binder: Expr<'t>) -> Result<(Expr<'t>, Type), Error> {
        match binder.kind() {
            Kind::Typing => Ok((binder.child(0), self.types().of_term(binder.child(1))?)),
            _ => Ok((binder, Type::INDIVIDUAL)),
        }
    }

    pub(super) fn variable(&mut self, expr: Expr<'t>) -> Result<Term, Error> {
        let name = expr.spelling().unwrap_or_default();
        if let Some(variable) = self.scope.get(name) {
            return Ok(variable);
        }
        if self.types().variable(expr).is_some() {
            return Err(expr.error(Status::TypeError, "expected a term, found a type"));
        }
        let sorts = self.implicit.as_ref().ok_or_else(|| self.scope.unbound(expr))?;
        let sort = sorts.get(name).copied().unwrap_or(Type::INDIVIDUAL);
        Ok(self.scope.bind(self.terms, name, sort))
    }

    pub(super) fn show_type(&self, ty: Type) -> String {
        Printer::file(self.terms, self.symbols.logic).show_type(ty).to_string()
    }

    pub(super) fn expect(
        &self,
        expr: Expr<'_>,
        term: Term,
        wanted: Type,
        place: impl FnOnce() -> String,
    ) -> Result<(), Error> {
        if self.terms.ty(term) == wanted {
            return Ok(());
        }
        let [found, wanted] = [self.terms.ty(term), wanted].map(|ty| self.show_type(ty));
        let (term, place) = (brief(expr), place());
        let cause = format!("`{term}` has type `{found}`, but {place} must have type `{wanted}`");
        Err(expr.error(Status::TypeError, cause))
    }
}

fn not(formula: Formula) -> Formula {
    Formula::Not(Arc::new(formula))
}

/// Whether an expression is a formula by its top alone.
fn is_formula(expr: Expr<'_>) -> bool {
    match expr.kind() {
        Kind::Infix(Infix::Equal | Infix::NotEqual) | Kind::Prefix(_) => true,
        Kind::Infix(operator) => CONNECTIVES.contains(&operator),
        Kind::Quantified(it) => matches!(it, Quantifier::Forall | Quantifier::Exists),
        _ => false,
    }
}

fn atom(term: Term) -> Formula {
    match term {
        Term::TRUE | Term::FALSE => Formula::Constant(term == Term::TRUE),
        _ => Formula::Literal(Literal::atom(true, term)),
    }
}

pub(super) fn check_distinct(place: Expr<'_>, arity: usize) -> Result<(), Error> {
    if arity <= MAX_DISTINCT {
        return Ok(());
    }
    let cause = format!("`$distinct` has more than the limit of {MAX_DISTINCT} arguments");
    Err(place.error(Status::InputError, cause))
}

/// The start of an expression, for a message.
pub(super) fn brief(expr: Expr<'_>) -> String {
    let mut text = expr.to_string();
    if let Some((cut, _)) = text.char_indices().nth(40) {
        text.replace_range(cut.., "...");
    }
    text
}
