//! Interpretations over one or two elements, searched by brute force.

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Literal, Symbol, SymbolKind, Term, Terms, Type};

/// A ground atom or a ground application: a symbol and the elements that it is applied to.
pub(super) type Cell = (Symbol, Vec<u8>);

/// A partial interpretation. Evaluation fails with the first cell that it lacks.
pub(super) struct Model<'a> {
    terms: &'a Terms,
    size: u8,
    cells: FxHashMap<Cell, u8>,
    variables: FxHashMap<Term, u8>,
}

impl Model<'_> {
    fn term(&self, term: Term) -> Result<u8, Cell> {
        let Some(symbol) = self.terms.symbol(term) else { return Ok(self.variables[&term]) };
        if term == Term::TRUE {
            return Ok(1);
        }
        let arguments = self.terms.arguments(term).iter().map(|&argument| self.term(argument));
        let cell = (symbol, arguments.collect::<Result<_, _>>()?);
        self.cells.get(&cell).copied().ok_or(cell)
    }

    pub(super) fn holds(&mut self, formula: &Formula) -> Result<bool, Cell> {
        Ok(match formula {
            Formula::Constant(value) => *value,
            Formula::Literal(it) => (self.term(it.left)? == self.term(it.right)?) == it.positive,
            Formula::Not(body) => !self.holds(body)?,
            Formula::And(parts) => !some(parts.iter().map(|part| Ok(!self.holds(part)?)))?,
            Formula::Or(parts) => some(parts.iter().map(|part| self.holds(part)))?,
            Formula::Implies(sides) => !self.holds(&sides[0])? || self.holds(&sides[1])?,
            Formula::Iff(sides) => self.holds(&sides[0])? == self.holds(&sides[1])?,
            Formula::Forall(variables, body) => !self.witness(variables, body, false)?,
            Formula::Exists(variables, body) => self.witness(variables, body, true)?,
        })
    }

    fn witness(&mut self, variables: &[Term], body: &Formula, wanted: bool) -> Result<bool, Cell> {
        let [variable, rest @ ..] = variables else { return Ok(self.holds(body)? == wanted) };
        some((0..self.size).map(|element| {
            self.variables.insert(*variable, element);
            self.witness(rest, body, wanted)
        }))
    }

    /// Whether the missing cells can be filled so that `formula` holds, if `budget` lasts.
    pub(super) fn extends(&mut self, formula: &Formula, budget: &mut u32) -> Option<bool> {
        *budget = budget.checked_sub(1)?;
        let cell = match self.holds(formula) {
            Ok(value) => return Some(value),
            Err(cell) => cell,
        };
        let is_atom = self.terms.signature().result(cell.0) == Type::BOOL;
        for value in 0..if is_atom { 2 } else { self.size } {
            self.cells.insert(cell.clone(), value);
            let found = self.extends(formula, budget);
            self.cells.remove(&cell);
            if found != Some(false) {
                return found;
            }
        }
        Some(false)
    }
}

/// A disjunction in three-valued logic.
fn some(values: impl Iterator<Item = Result<bool, Cell>>) -> Result<bool, Cell> {
    let mut result = Ok(false);
    for value in values {
        match value {
            Ok(true) => return value,
            Err(_) if result.is_ok() => result = value,
            _ => {}
        }
    }
    result
}

pub(super) fn closure(terms: &mut Terms, literals: &[Literal]) -> Formula {
    let variables = terms.variables(literals.iter().flat_map(|literal| literal.sides()));
    let variables = variables.into_iter().map(|(index, ty)| terms.variable(index, ty)).collect();
    let body = Formula::Or(literals.iter().copied().map(Formula::Literal).collect());
    Formula::Forall(variables, body.into())
}

/// A random interpretation of the symbols that `keep` accepts.
pub(super) fn model<'a>(
    terms: &'a Terms,
    size: u8,
    mut bits: u64,
    keep: impl Fn(SymbolKind) -> bool,
) -> Model<'a> {
    let (signature, mut cells) = (terms.signature(), FxHashMap::default());
    for symbol in signature.symbols().filter(|&symbol| keep(signature.kind(symbol))) {
        let arity = signature.parameters(symbol).len();
        let values = if signature.result(symbol) == Type::BOOL { 2 } else { size };
        for tuple in 0..1_u32 << arity {
            bits = bits.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            let arguments = (0..arity).map(|at| (tuple >> at & 1) as u8).collect();
            cells.insert((symbol, arguments), (bits >> 60) as u8 % values);
        }
    }
    Model { terms, size, cells, variables: FxHashMap::default() }
}
