//! The equations of a TPTP file.

use delsup_core::{ClauseSet, Formula, Literal, Logic, Problem, Role, SymbolKind, Term};
use delsup_tptp::{Error, Statement, Status, Tree};

use crate::system::add_symbols;

const MAX_LAWS: usize = 64;
const MAX_SYMBOLS: usize = 32;
/// The most symbols and variables in a side.
const MAX_SIZE: u32 = 64;

pub(super) struct Equations<'t> {
    statements: Vec<Statement<'t>>,
    /// One for each statement.
    pub(super) clauses: ClauseSet,
}

impl<'t> Equations<'t> {
    pub(super) fn read(name: &str, tree: &'t Tree) -> Result<Self, Error> {
        let statements: Vec<_> = tree.statements().filter(|it| it.role() != "type").collect();
        if let Some(beyond) = statements.get(MAX_LAWS) {
            return Err(
                beyond.error(Status::InputError, format!("a file has at most {MAX_LAWS} laws"))
            );
        }
        let problem = Problem::from_syntax(tree)?;
        let Some(first) = statements.first() else {
            return Err(Error::new(Status::InputError, format!("{name} has no law")));
        };
        if problem.logic() > Logic::ManySorted {
            let cause = "laws are first-order: write them in CNF, FOF, TCF or TF0";
            return Err(first.error(Status::InputError, cause));
        }
        let (terms, mut laws, mut symbols) = (problem.terms(), Vec::new(), Vec::new());
        for (statement, input) in statements.iter().zip(problem.formulas()) {
            let refuse = |cause: &str| Err(statement.formula().error(Status::InputError, cause));
            if matches!(input.role, Role::Conjecture | Role::NegatedConjecture) {
                return refuse("a law is an axiom, and this is a conjecture");
            }
            let Some(law) = equation(&input.formula) else {
                return refuse(
                    "a law is one equation between terms, for all values of its variables",
                );
            };
            if law.sides().iter().any(|&side| terms.size(side) > MAX_SIZE) {
                return refuse(&format!(
                    "a side of a law has at most {MAX_SIZE} symbols and variables"
                ));
            }
            add_symbols(terms, &law.sides(), &mut symbols);
            if symbols.iter().any(|&it| terms.signature().kind(it) != SymbolKind::Input) {
                return refuse(
                    "a law is found under any names, so it cannot have a distinct object",
                );
            }
            if symbols.len() > MAX_SYMBOLS {
                return refuse(&format!("the laws of a file have at most {MAX_SYMBOLS} symbols"));
            }
            laws.push((Role::Axiom, vec![law]));
        }
        Ok(Self { statements, clauses: ClauseSet::from_clauses(terms.clone(), laws) })
    }

    pub(super) fn count(&self) -> usize {
        self.statements.len()
    }

    pub(super) fn names(&self) -> Vec<String> {
        (0..self.count()).map(|place| self.name(place).to_owned()).collect()
    }

    pub(super) fn name(&self, place: usize) -> &str {
        self.statements[place].name_expr().text()
    }

    pub(super) fn sides(&self, place: usize) -> [Term; 2] {
        self.clauses.clauses()[place].literals[0].sides()
    }

    /// A fault that points at a law.
    pub(super) fn fault(&self, place: usize, cause: impl Into<String>) -> Error {
        self.statements[place].formula().error(Status::InputError, cause)
    }
}

fn equation(formula: &Formula) -> Option<Literal> {
    match formula {
        Formula::Forall(_, body) => equation(body),
        Formula::Or(parts) if parts.len() == 1 => equation(&parts[0]),
        Formula::Literal(literal) => Some(*literal).filter(|it| it.positive && !it.is_atom()),
        _ => None,
    }
}
