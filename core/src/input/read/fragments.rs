//! Single clauses and terms, read over a problem's signature.

use delsup_tptp::{Error, Expr, Fragment, Infix, Kind, Language, Prefix, Quantifier, Status};

use super::features;
use super::formulas::Elaborator;
use super::sorts::infer_sorts;
use super::symbols::{Position, Symbols};
use crate::input::Problem;
use crate::logic::{Formula, Literal, Logic, Term};

impl Problem {
    /// Reads a clause in CNF syntax, without adding it to the problem. `$false` is the empty clause.
    ///
    /// New symbols get default types. Variables are numbered from 0 by first occurrence, and have
    /// the sort that their places need, or else `$i`.
    ///
    /// A higher-order problem takes THF syntax. A variable has the type that its first place
    /// suggests, unless the clause starts with `![F: $i > $i, …]:`, which also numbers it. An operand
    /// of `|` that is neither a negation nor an equation is an atom.
    ///
    /// ```
    /// let mut problem = delsup_core::Problem::default();
    /// let clause = problem.parse_clause("p(X) | f(X) != a")?;
    /// assert!(clause[0].is_atom() && !clause[1].positive);
    /// # Ok::<(), delsup_tptp::Error>(())
    /// ```
    pub fn parse_clause(&mut self, text: &str) -> Result<Vec<Literal>, Error> {
        self.clause_and_names(text).map(|(literals, _)| literals)
    }

    /// The same, where a negative literal in `[ ]` is a constraint. It also gives each variable's
    /// name by index.
    ///
    /// ```
    /// let (clause, names) = delsup_core::Problem::default().parse_marked_clause("p(B) | [A != a]")?;
    /// assert!(!clause[0].constraint && clause[1].constraint);
    /// assert_eq!(names, ["B", "A"]);
    /// # Ok::<(), delsup_tptp::Error>(())
    /// ```
    pub fn parse_marked_clause(
        &mut self,
        text: &str,
    ) -> Result<(Vec<Literal>, Vec<String>), Error> {
        let (plain, marks) = unmarked(text);
        let (mut literals, names) = self.clause_and_names(&plain)?;
        let fits = |(literal, &is_marked): (&Literal, _)| !(is_marked && literal.positive);
        if marks.contains(&true)
            && !(marks.len() == literals.len() && literals.iter().zip(&marks).all(fits))
        {
            let cause =
                format!("in `{text}`, a constraint in brackets must be one negative literal");
            return Err(Error::new(Status::InputError, cause));
        }
        literals.iter_mut().zip(marks).for_each(|(literal, mark)| literal.constraint = mark);
        Ok((literals, names))
    }

    fn clause_and_names(&mut self, text: &str) -> Result<(Vec<Literal>, Vec<String>), Error> {
        if self.logic == Logic::HigherOrder {
            let fragment = Fragment::formula(Language::Thf, text)?;
            return self.infer_types(&[fragment.expr()], Elaborator::literals);
        }
        let fragment = Fragment::formula(Language::Cnf, text)?;
        let clause = fragment.expr();
        let mut disjuncts = Vec::new();
        let mut elaborator = self.elaborator_for(&[clause])?;
        elaborator.disjuncts(clause, &mut disjuncts)?;
        let literals = disjuncts.iter().filter_map(|disjunct| match *disjunct {
            Formula::Literal(literal) => Some(Ok(literal)),
            Formula::Constant(true) => Some(Ok(Literal::atom(true, Term::TRUE))),
            Formula::Constant(false) => None,
            _ => Some(Err(clause.error(Status::InputError, "`$distinct` is not a literal"))),
        });
        Ok((literals.collect::<Result<_, _>>()?, elaborator.scope.names()))
    }

    /// Reads terms that share their variables, and returns them with each variable's name by index.
    ///
    /// Symbols and variables are as in [`parse_clause`](Self::parse_clause). A text whose head is
    /// known only as a predicate gives an atom.
    pub fn parse_terms(&mut self, texts: &[&str]) -> Result<(Vec<Term>, Vec<String>), Error> {
        let higher_order = self.logic == Logic::HigherOrder;
        let parse = |text: &&str| {
            if higher_order { Fragment::formula(Language::Thf, text) } else { Fragment::term(text) }
        };
        let fragments: Vec<_> = texts.iter().map(parse).collect::<Result<_, _>>()?;
        let roots: Vec<_> = fragments.iter().map(Fragment::expr).collect();
        if higher_order {
            return self.infer_types(&roots, |it, root| Ok(vec![it.lambda_term(root, None)?]));
        }
        let mut elaborator = self.elaborator_for(&roots)?;
        let mut terms = Vec::new();
        for root in roots {
            let known = [Position::Term, Position::Atom].into_iter().find(|&position| {
                elaborator.symbols.find(elaborator.terms.signature(), root, position).is_some()
            });
            terms.push(elaborator.term(root, known.unwrap_or(Position::Term))?);
        }
        Ok((terms, elaborator.scope.names()))
    }

    /// Reads THF fragments once to find the types of their variables, and again to number them.
    fn infer_types<'p, 't, T>(
        &'p mut self,
        roots: &[Expr<'t>],
        read: impl Fn(&mut Elaborator<'p, 't>, Expr<'t>) -> Result<Vec<T>, Error>,
    ) -> Result<(Vec<T>, Vec<String>), Error> {
        roots.iter().try_for_each(|&root| features::check(root, self.logic))?;
        let symbols = Symbols::new(self.terms.signature(), self.logic);
        let mut elaborator = Elaborator::new(&mut self.terms, symbols);
        let mut results = Vec::new();
        for inferring in [true, false] {
            elaborator.inferring = inferring;
            elaborator.scope.reset();
            results.clear();
            for &root in roots {
                results.extend(read(&mut elaborator, root)?);
            }
        }
        Ok((results, elaborator.scope.names()))
    }

    fn elaborator_for<'t>(&mut self, roots: &[Expr<'t>]) -> Result<Elaborator<'_, 't>, Error> {
        roots.iter().try_for_each(|&root| features::check(root, self.logic))?;
        let symbols = Symbols::new(self.terms.signature(), self.logic);
        let sorts = infer_sorts(self.terms.signature_mut(), &symbols, roots);
        let mut elaborator = Elaborator::new(&mut self.terms, symbols);
        elaborator.implicit = Some(sorts);
        Ok(elaborator)
    }
}

/// A clause with spaces in place of the brackets of its constraints, so that errors keep their
/// columns, and for each literal whether it had them.
fn unmarked(text: &str) -> (String, Vec<bool>) {
    let (mut plain, mut marks, mut rest) = (String::new(), vec![false], text);
    let (mut open, mut previous) = (Vec::new(), "|");
    while !rest.is_empty() {
        let (mut token, after) = rest.split_at(delsup_tptp::token_length(rest));
        match token {
            // Any other bracket follows a quantifier.
            "[" if matches!(previous, "|" | "(") => {
                marks.last_mut().into_iter().for_each(|mark| *mark = true);
                open.push(true);
                token = " ";
            }
            "[" => open.push(false),
            "]" if open.pop() == Some(true) => token = " ",
            "|" => marks.push(false),
            _ => {}
        }
        previous = if token.trim().is_empty() { previous } else { token };
        plain.push_str(token);
        rest = after;
    }
    (plain, marks)
}

impl<'t> Elaborator<'_, 't> {
    /// The literals of a THF clause.
    fn literals(&mut self, mut clause: Expr<'t>) -> Result<Vec<Literal>, Error> {
        if clause.kind() == Kind::Quantified(Quantifier::Forall) {
            clause = self.bind(clause)?.1;
        }
        let mut literals = Vec::new();
        let is_disjunction = clause.kind() == Kind::Infix(Infix::Or);
        for part in if is_disjunction { clause.children().collect() } else { vec![clause] } {
            let positive = part.kind() != Kind::Prefix(Prefix::Not);
            let part = if positive { part } else { part.child(0) };
            let literal = match part.kind() {
                Kind::Infix(operator @ (Infix::Equal | Infix::NotEqual)) => {
                    let sides = self.comparable(part)?;
                    Literal::new(positive == (operator == Infix::Equal), sides[0], sides[1])
                }
                _ => Literal::atom(positive, self.boolean(part)?),
            };
            literals.extend((literal != Literal::atom(true, Term::FALSE)).then_some(literal));
        }
        Ok(literals)
    }
}
