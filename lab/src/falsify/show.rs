//! Terms and clauses in TPTP syntax.

use super::syntax::{INDIVIDUAL, Literal, Signature, Term, variables};

pub(super) fn variable(index: usize) -> String {
    let names = ["X", "Y", "Z", "U", "V", "W"];
    names.get(index).map_or_else(|| format!("X{index}"), |&name| name.to_owned())
}

pub(super) fn join(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    parts.into_iter().collect::<Vec<_>>().join(separator)
}

impl Signature {
    pub(super) fn term(&self, term: &Term) -> String {
        match term {
            Term::Variable(index, _) => variable(*index),
            Term::App(symbol, arguments) => {
                self.application(*symbol, arguments.iter().map(|term| self.term(term)))
            }
        }
    }

    pub(super) fn application(
        &self,
        symbol: usize,
        arguments: impl Iterator<Item = String>,
    ) -> String {
        let (name, arguments) = (&self.symbols[symbol].name, join(arguments, ","));
        if arguments.is_empty() { name.clone() } else { format!("{name}({arguments})") }
    }

    fn literal(&self, literal: &Literal) -> String {
        let [left, right] = literal.sides.each_ref().map(|side| self.term(side));
        match (literal.sides[1] == Term::TRUE, literal.positive) {
            (true, true) => left,
            (true, false) => format!("~{left}"),
            (false, true) => format!("{left} = {right}"),
            (false, false) => format!("{left} != {right}"),
        }
    }

    fn disjunction(&self, literals: &[Literal]) -> String {
        if literals.is_empty() {
            return "$false".to_owned();
        }
        join(literals.iter().map(|literal| self.literal(literal)), " | ")
    }

    /// A clause with its quantifier, as TCF has it.
    pub(super) fn quantified(&self, literals: &[Literal]) -> String {
        let typing =
            |(index, sort): (_, usize)| format!("{}: {}", variable(index), self.sorts[sort]);
        let (prefix, body) =
            (join(variables(literals).into_iter().map(typing), ", "), self.disjunction(literals));
        if prefix.is_empty() { body } else { format!("![{prefix}]: ({body})") }
    }

    /// A clause, with a quantifier only if some variable is not of the default sort.
    pub(super) fn clause(&self, literals: &[Literal]) -> String {
        if variables(literals).iter().all(|&(_, sort)| sort == INDIVIDUAL) {
            self.disjunction(literals)
        } else {
            self.quantified(literals)
        }
    }

    /// One clause to a line, indented.
    pub(super) fn listing<C: AsRef<[Literal]>>(&self, all: impl IntoIterator<Item = C>) -> String {
        all.into_iter().map(|clause| format!("\n    {}", self.clause(clause.as_ref()))).collect()
    }
}
