//! Unfolding: a symbol is replaced by what its clauses say of it, and those clauses go.
//!
//! ```text
//!   f(x̄) ≈ t     C[f(s̄)]          p(x̄) ∨ D     ¬p(s̄) ∨ C
//!   ════════════════════          ══════════════════════
//!       C[t{x̄ → s̄}]                  D{x̄ → s̄} ∨ C
//! ```
//!
//! The `x̄` are distinct variables, so nothing is unified. `f` is not in `t`. `p` is in no clause twice,
//! and either sign may be the general one. A symbol goes from all clauses or from none, which
//! keeps satisfiability, and it stays if the clauses would grow much.

use crate::calculus::infer::variable_bound;
use crate::calculus::theory::Clock;
use crate::input::InputClause;
use crate::logic::{Literal, Matching, Role, Symbol, Term, Terms};
use crate::record::{Content, Log, Origin, Premise, RuleId, Step};

/// No side that is unfolded is larger than this, before or after.
const MAX_SIZE: u32 = Terms::SMALL;
/// A predicate with more literals than this in its clauses stays.
const MAX_LITERALS: usize = 200;

/// A clause with its distance from the goal.
type Placed = (InputClause, u8);

/// A conclusion that may yet be abandoned.
struct Unfolded {
    literals: Vec<Literal>,
    premises: Vec<Premise>,
    /// The clause whose role, source and distance it takes.
    heir_of: usize,
}

struct Unfolder<'a> {
    terms: &'a mut Terms,
    log: &'a mut Log,
    clauses: Vec<Option<Placed>>,
    /// By symbol: the places of its clauses, some of which may be gone.
    users: Vec<Vec<usize>>,
}

/// Symbols of the `built_in` axioms stay, and so do those that are not free.
pub(in crate::search) fn unfold(
    terms: &mut Terms,
    log: &mut Log,
    clock: &mut Clock,
    built_in: &[InputClause],
    clauses: impl Iterator<Item = Placed>,
) -> (Vec<InputClause>, Vec<u8>) {
    let users = vec![Vec::new(); terms.signature().symbols().len()];
    let fixed = terms.symbols(built_in.iter().flat_map(|it| sides(&it.literals)));
    let mut this = Unfolder { terms, log, clauses: Vec::new(), users };
    clauses.for_each(|clause| this.add(clause));
    let symbols: Vec<_> = this.terms.signature().symbols().skip(2).collect();
    for symbol in symbols {
        let signature = this.terms.signature();
        let is_plain = signature.is_free(symbol) && !signature.is_normalised(symbol);
        if fixed.contains(&symbol) || !is_plain || !clock.tick() {
            continue;
        }
        let mut users = std::mem::take(&mut this.users[symbol.index()]);
        users.retain(|&place| this.clauses[place].is_some());
        if let Some(conclusions) =
            this.function(symbol, &users).or_else(|| this.predicate(symbol, &users))
        {
            this.replace(&users, conclusions);
        }
    }
    this.clauses.into_iter().flatten().unzip()
}

fn sides(literals: &[Literal]) -> impl Iterator<Item = Term> {
    literals.iter().flat_map(|literal| literal.sides())
}

/// Whether the arguments are distinct variables.
fn is_general(terms: &Terms, term: Term) -> bool {
    terms.arguments(term).iter().all(|&argument| terms.is_variable(argument))
        && terms.variables([term]).len() == terms.arity(term)
}

impl Unfolder<'_> {
    fn add(&mut self, placed: Placed) {
        let place = self.clauses.len();
        // A normal form may have a new numeral.
        self.users.resize(self.terms.signature().symbols().len(), Vec::new());
        for symbol in self.terms.symbols(sides(&placed.0.literals)) {
            self.users[symbol.index()].push(place);
        }
        self.clauses.push(Some(placed));
    }

    fn placed(&self, place: usize) -> &Placed {
        self.clauses[place].as_ref().expect("clauses that are gone were passed over")
    }

    fn literals(&self, place: usize) -> &[Literal] {
        &self.placed(place).0.literals
    }

    fn premise(&mut self, place: usize, matching: &Matching) -> Premise {
        let variables = self.terms.variables(sides(self.literals(place)));
        let binding = |(index, ty)| {
            (index, matching.get(index).unwrap_or_else(|| self.terms.variable(index, ty)))
        };
        let bindings = variables.into_iter().map(binding).collect();
        Premise { step: self.placed(place).0.step, bindings }
    }

    fn replace(&mut self, users: &[usize], conclusions: Vec<Unfolded>) {
        self.log.count(RuleId::UNFOLDING);
        for Unfolded { literals, premises, heir_of } in conclusions {
            let origin = Origin::inference("unfolding", premises);
            let step = self.log.lemma(Step { content: Content::Clause(literals.clone()), origin });
            let (parent, distance) = self.placed(heir_of);
            self.add((InputClause { literals, step, ..*parent }, *distance));
        }
        users.iter().for_each(|&place| self.clauses[place] = None);
    }

    /// The other clauses of a function that one of them defines. Constants are left to the ordering.
    fn function(&mut self, symbol: Symbol, users: &[usize]) -> Option<Vec<Unfolded>> {
        let terms = &*self.terms;
        let defines = |&[head, body]: &[Term; 2]| {
            terms.symbol(head) == Some(symbol)
                && terms.arity(head) > 0
                && is_general(terms, head)
                && terms.variables([head, body]).len() == terms.arity(head)
                && !terms.symbols([body]).contains(&symbol)
        };
        let definition = users.iter().find_map(|&place| match *self.literals(place) {
            [it] if it.positive && !it.is_atom() => {
                [it.sides(), [it.right, it.left]].into_iter().find(defines).map(|it| (place, it))
            }
            _ => None,
        })?;
        let unfold = |&place: &usize| {
            let mut literals = self.literals(place).to_vec();
            let mut premises = vec![self.premise(place, &Matching::default())];
            for literal in &mut literals {
                let fits =
                    |terms: &Terms, it: Literal| sides(&[it]).all(|it| terms.size(it) <= MAX_SIZE);
                fits(self.terms, *literal).then_some(())?;
                self.terms.record_uses();
                *literal = literal.map(|side| self.expand(side, definition, &mut premises));
                premises.extend(self.terms.take_uses());
                fits(self.terms, *literal).then_some(())?;
            }
            Some(Unfolded { literals, premises, heir_of: place })
        };
        users.iter().filter(|&&place| place != definition.0).map(unfold).collect()
    }

    fn expand(&mut self, term: Term, by: (usize, [Term; 2]), used: &mut Vec<Premise>) -> Term {
        let (place, [head, body]) = by;
        let mut arguments = self.terms.arguments(term).to_vec();
        arguments.iter_mut().for_each(|it| *it = self.expand(*it, by, used));
        let (term, mut matching) =
            (self.terms.with_arguments(term, &arguments), Matching::default());
        if !matching.extend(self.terms, head, term) {
            return term;
        }
        used.push(self.premise(place, &matching));
        matching.apply(self.terms, body)
    }

    /// The resolvents on a predicate, if they are no more than its clauses, and hardly longer.
    fn predicate(&mut self, symbol: Symbol, users: &[usize]) -> Option<Vec<Unfolded>> {
        let length: usize = users.iter().map(|&place| self.literals(place).len()).sum();
        let mut by_sign = [Vec::new(), Vec::new()];
        for &place in users.iter().filter(|_| length <= MAX_LITERALS) {
            let has_it = |it: &&Literal| it.is_atom() && self.terms.symbol(it.left) == Some(symbol);
            let mut found = self.literals(place).iter().filter(has_it);
            let literal = found.next().filter(|_| found.next().is_none())?;
            by_sign[usize::from(literal.positive)].push((place, *literal));
        }
        let is_all_general =
            |it: &Vec<(_, Literal)>| it.iter().all(|it| is_general(self.terms, it.1.left));
        let general = by_sign.iter().position(is_all_general)?;
        let pairs = by_sign[0].len() * by_sign[1].len();
        if pairs == 0 || pairs > users.len() {
            return None;
        }
        let mut resolvents = Vec::new();
        for &one in &by_sign[general] {
            resolvents.extend(by_sign[1 - general].iter().map(|&other| self.resolve(one, other)));
        }
        let literals = || resolvents.iter().flat_map(|it| &it.literals);
        let fits = literals().count() <= length + 2
            && literals().flat_map(|it| it.sides()).all(|side| self.terms.size(side) <= MAX_SIZE);
        fits.then_some(resolvents)
    }

    fn resolve(&mut self, general: (usize, Literal), specific: (usize, Literal)) -> Unfolded {
        let mut matching = Matching::default();
        let matches = matching.extend(self.terms, general.1.left, specific.1.left);
        assert!(matches, "a general atom matches every other of its predicate");
        let mut fresh = variable_bound(self.terms, self.literals(specific.0))..;
        for (index, ty) in self.terms.variables(sides(self.literals(general.0))) {
            if matching.get(index).is_none() {
                matching.set(index, self.terms.variable(fresh.next().unwrap_or_default(), ty));
            }
        }
        let rest = |(place, resolved): (usize, Literal)| -> Vec<_> {
            self.literals(place).iter().copied().filter(|&it| it != resolved).collect()
        };
        let (mut literals, others) = (rest(specific), rest(general));
        literals.extend(others.iter().map(|it| it.map(|side| matching.apply(self.terms, side))));
        let remoteness = |&place: &usize| {
            let (clause, distance) = self.placed(place);
            (clause.role != Role::NegatedConjecture, *distance)
        };
        let heir_of =
            [specific.0, general.0].into_iter().min_by_key(remoteness).unwrap_or(specific.0);
        let whole = self.premise(specific.0, &Matching::default());
        Unfolded { literals, premises: vec![whole, self.premise(general.0, &matching)], heir_of }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Problem;
    use crate::logic::Deadline;

    fn unfolded(clauses: &[&str]) -> Vec<String> {
        let text: String =
            clauses.iter().map(|clause| format!("cnf(c, axiom, {clause}).")).collect();
        let mut set = Problem::parse(&text).unwrap().clausify(&Deadline::default()).unwrap();
        let (log, clock) =
            (&mut Log::new(set.steps.clone(), 99), &mut Clock::new(Deadline::default()));
        let (left, _) =
            unfold(&mut set.terms, log, clock, &[], set.clauses.into_iter().map(|it| (it, 0)));
        left.iter().map(|clause| set.terms.show_clause(&clause.literals).to_string()).collect()
    }

    #[test]
    fn a_function_goes_from_every_clause() {
        let clauses = ["g(X,X) = f(X)", "h(X) = f(f(X))", "h(a) != f(b)"];
        assert_eq!(unfolded(&clauses), ["g(g(a,a),g(a,a)) != g(b,b)"]);
    }

    #[test]
    fn what_is_no_definition_stays() {
        for equation in ["f(X,X) = a", "f(X,b) = a", "f(X,Y) = g(f(Y,X),a)", "f(X,Y) = g(Z,a)"] {
            assert_eq!(unfolded(&[equation, "f(a,b) != b"]).len(), 2, "{equation}");
        }
    }

    #[test]
    fn a_function_stays_if_a_term_would_grow_too_large() {
        let deep = format!("{}a{} != b", "f(".repeat(8), ")".repeat(8));
        assert_eq!(unfolded(&["f(X) = g(X,X)", &deep]).len(), 2);
    }

    #[test]
    fn a_predicate_is_resolved_away_with_its_other_variables_renamed() {
        let clauses = ["~p(X) | f(X,Y) = a", "p(g(Y)) | Y = b", "p(c)"];
        assert_eq!(unfolded(&clauses), ["X0 = b | f(g(X0),X1) = a", "f(c,X0) = a"]);
    }

    #[test]
    fn a_predicate_stays_if_it_is_recursive_or_needs_unification() {
        assert_eq!(unfolded(&["~p(X) | p(f(X))", "p(a)"]).len(), 2);
        assert_eq!(unfolded(&["~p(a)", "p(b)"]).len(), 2);
    }
}
