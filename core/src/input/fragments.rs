//! Single clauses and terms, read over a problem's signature.

use delsup_tptp::{Error, Expr, Fragment, Infix, Kind, Language, Status};
use rustc_hash::FxHashMap;

use super::features;
use super::first_order::FirstOrder;
use super::symbols::{Position, Symbols};
use crate::{Formula, Literal, Problem, Term, Type};

impl Problem {
    /// Reads a clause in CNF syntax, without adding it to the problem. `$false` is the empty clause.
    ///
    /// New symbols get default types. Variables are numbered from 0 by first occurrence, and have
    /// the sort that their places need, or else `$i`.
    ///
    /// ```
    /// let mut problem = delsup_core::Problem::default();
    /// let clause = problem.parse_clause("p(X) | f(X) != a")?;
    /// assert!(clause[0].is_atom() && !clause[1].positive);
    /// # Ok::<(), delsup_tptp::Error>(())
    /// ```
    pub fn parse_clause(&mut self, text: &str) -> Result<Vec<Literal>, Error> {
        let fragment = Fragment::formula(Language::Cnf, text)?;
        let clause = fragment.expr();
        let mut disjuncts = Vec::new();
        self.elaborator_for(&[clause])?.disjuncts(clause, &mut disjuncts)?;
        let literals = disjuncts.iter().filter_map(|disjunct| match *disjunct {
            Formula::Literal(literal) => Some(Ok(literal)),
            Formula::Constant(true) => Some(Ok(Literal::atom(true, Term::TRUE))),
            Formula::Constant(false) => None,
            _ => Some(Err(clause.error(Status::InputError, "`$distinct` is not a literal"))),
        });
        literals.collect()
    }

    /// Reads terms that share their variables, and returns them with each variable's name by index.
    ///
    /// Symbols and variables are as in [`parse_clause`](Self::parse_clause). A text whose head is
    /// known only as a predicate gives an atom.
    pub fn parse_terms(&mut self, texts: &[&str]) -> Result<(Vec<Term>, Vec<String>), Error> {
        let fragments: Vec<_> =
            texts.iter().map(|text| Fragment::term(text)).collect::<Result<_, _>>()?;
        let roots: Vec<_> = fragments.iter().map(Fragment::expr).collect();
        let mut elaborator = self.elaborator_for(&roots)?;
        let mut terms = Vec::new();
        for root in roots {
            let known = [Position::Term, Position::Atom].into_iter().find(|&position| {
                elaborator.symbols.find(elaborator.terms.signature(), root, position).is_some()
            });
            terms.push(elaborator.term(root, known.unwrap_or(Position::Term))?);
        }
        Ok((terms, elaborator.scope.all().iter().map(|&(name, _)| name.to_owned()).collect()))
    }

    fn elaborator_for<'t>(&mut self, roots: &[Expr<'t>]) -> Result<FirstOrder<'_, 't>, Error> {
        roots.iter().copied().try_for_each(features::check)?;
        let symbols = Symbols::new(self.terms.signature(), self.logic);
        let sorts = self.infer_sorts(&symbols, roots);
        Ok(FirstOrder { implicit: Some(sorts), ..FirstOrder::new(&mut self.terms, symbols) })
    }

    /// A sort for each variable that stands below or beside a known symbol. Where two places
    /// disagree the first wins, and the elaborator reports the second.
    fn infer_sorts<'t>(&self, symbols: &Symbols, roots: &[Expr<'t>]) -> FxHashMap<&'t str, Type> {
        let signature = self.terms.signature();
        let variable =
            |expr: Expr<'t>| expr.spelling().filter(|_| matches!(expr.kind(), Kind::Variable(_)));
        let symbol = |expr| {
            let find = |position| symbols.find(signature, expr, position);
            find(Position::Term).or_else(|| find(Position::Atom))
        };
        let mut evidence = Vec::new();
        let mut equated = FxHashMap::<_, Vec<_>>::default();
        for expr in roots.iter().flat_map(|root| root.descendants()) {
            if let Kind::Infix(Infix::Equal | Infix::NotEqual) = expr.kind() {
                for (side, other) in [(0, 1), (1, 0)].map(|(a, b)| (expr.child(a), expr.child(b))) {
                    let Some(name) = variable(side) else { continue };
                    match variable(other) {
                        Some(other) => equated.entry(name).or_default().push(other),
                        None => evidence.extend(symbol(other).map(|f| (name, signature.result(f)))),
                    }
                }
            } else if let Some(symbol) = symbol(expr) {
                let places = expr.children().zip(signature.parameters(symbol));
                evidence.extend(places.filter_map(|(child, &sort)| Some((variable(child)?, sort))));
            }
        }
        evidence.retain(|&(_, sort)| sort != Type::BOOL);
        evidence.reverse();
        let mut sorts = FxHashMap::default();
        while let Some((name, sort)) = evidence.pop() {
            let sort = *sorts.entry(name).or_insert(sort);
            evidence.extend(equated.remove(name).into_iter().flatten().map(|other| (other, sort)));
        }
        sorts
    }
}
