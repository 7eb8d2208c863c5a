//! Identities that are used only through their ground instances.
//!
//! ```text
//!   p(x̄) ≈ 0     C[w]
//!   ──────────────────   instantiate: w is ground, and a monomial of p matches it by x̄ → ū
//!   p(x̄) ≈ 0 ∨ x̄ ≉ ū
//! ```
//!
//! `linearise` makes sums for the variables needless.
//! The constraint delays the instance, which may be long, until its degree is due. The search is then
//! Buchberger's algorithm on ground polynomials, which needs neither unification nor a case for each
//! order of the variables.

use delsup_core::{Arguments, Focus, InputClause, Literal, Rule, Shape, Symbol, Term, Terms};

use super::solve::{LONG, maximal};
use super::{Algebra, Algebras};

/// Sub-words of a longer monomial are too many to be worth having.
const MAX_SIZE: u32 = 40;
/// From this size on, a term's size stands in for its degree.
const HUGE: u32 = 1 << 18;
/// What a degree weighs. Among clauses of one degree, short ones go first and instances last.
const DEGREE: u32 = 32;

/// Whether a literal is a constraint `x ≉ t` with a ground `t`.
pub(super) fn is_value(terms: &Terms, literal: Literal) -> bool {
    literal.constraint && terms.is_variable(literal.left) && terms.is_ground(literal.right)
}

impl Algebra {
    /// Whether the premise is used only through its instances: an open equation about products that
    /// is no linear rewrite rule.
    pub(super) fn withholds(&self, premise: &mut Focus<'_>) -> bool {
        let (terms, literal) = (premise.terms(), premise.literal());
        let is_open = literal.sides().iter().any(|&side| !terms.is_ground(side));
        if !(self.instantiates && literal.positive && is_open && premise.others().next().is_none())
        {
            return false;
        }
        let variables = terms.variables(literal.sides());
        let all = self.difference(terms, literal.sides());
        if all.len() > LONG {
            return all.iter().any(|it| self.is_product(terms, it.0));
        }
        let maximal = maximal(premise, &all);
        let mut repeats = |(index, ty)| {
            let x = premise.terms_mut().variable(index, ty);
            maximal.iter().any(|it| self.degree_in(premise.terms(), it.0, x) > Some(1))
        };
        (maximal.len() > 1 || variables.into_iter().any(&mut repeats))
            && maximal.iter().any(|it| self.is_product(premise.terms(), it.0))
    }

    /// The ground monomials in a literal, with their sub-words.
    fn ground_monomials(&self, terms: &mut Terms, literal: Literal) -> Vec<Term> {
        let mut found = Vec::new();
        for side in literal.sides() {
            terms.walk(side, |it| {
                let fits = terms.ty(it) == terms.ty(self.zero) && terms.size(it) <= MAX_SIZE;
                found.extend(
                    (fits && terms.is_ground(it) && self.is_monomial(terms, it)).then_some(it),
                );
                true
            });
        }
        for word in found.clone() {
            let product = terms.symbol(word).filter(|_| terms.shape(word) == Shape::Associative);
            let letters = Arguments::from_slice(terms.arguments(word));
            let parts = (2..letters.len()).flat_map(|length| letters.windows(length));
            found.extend(parts.filter_map(|part| Some(terms.app(product?, part))));
        }
        found.sort_unstable_by(|&a, &b| terms.compare_structure(b, a));
        found.dedup();
        found
    }

    /// The monomials by which an identity finds its instances, over copies of its variables. Of those
    /// that a symmetry of the identity maps to each other, one will do.
    fn triggers(&self, premise: &mut Focus<'_>) -> Vec<Term> {
        let literal = premise.literal();
        let (variables, copies) = copies(premise.terms_mut(), literal);
        let twins = super::linearise::twins(premise.terms_mut(), literal);
        let all = self.difference(premise.terms(), literal.sides());
        let has_all = |&it: &Term| premise.terms().variables([it]).len() == variables.len();
        let mut found = Vec::from_iter(all.iter().map(|it| it.0).filter(has_all));
        // Core learns by this which variables are in use.
        let ty = premise.terms().ty(self.zero);
        let last = copies.last().and_then(|&it| premise.terms().as_variable(it));
        while Some(premise.fresh(ty)).and_then(|it| premise.terms().as_variable(it)) < last {}
        let (rest, terms) = (premise.fresh(ty), premise.terms_mut());
        found.retain(|&monomial| {
            let order = terms.variables([monomial]);
            let place = |x| {
                order.iter().position(|it| Some(it.0) == terms.as_variable(x)).unwrap_or(usize::MAX)
            };
            terms.shape(monomial) == Shape::Ac || twins.iter().all(|&[x, y]| place(x) <= place(y))
        });
        for &product in &self.products {
            let shape = terms.signature().shape(product);
            // Words of the identity's own degree need not come up.
            let is_flat = matches!(shape, Shape::Associative | Shape::Ac);
            if (is_flat || found.is_empty()) && variables.iter().all(|&x| terms.ty(x) == ty) {
                found.extend(variables.iter().copied().reduce(|a, b| terms.app(product, &[a, b])));
            }
            for at in (0..found.len()).filter(|_| shape == Shape::Ac) {
                found.push(terms.app(product, &[found[at], rest]));
            }
        }
        found.sort_unstable_by(|&a, &b| terms.compare_structure(a, b));
        found.dedup();
        let copy =
            |_: &mut Terms, x| variables.iter().position(|&it| it == x).map_or(x, |at| copies[at]);
        found.into_iter().map(|trigger| terms.substitute(trigger, copy)).collect()
    }
}

/// The variables of a literal in the order of their indices, and a copy of each. Renaming the clause
/// apart moves both alike.
fn copies(terms: &mut Terms, literal: Literal) -> (Vec<Term>, Vec<Term>) {
    let mut all = terms.variables(literal.sides());
    all.sort_unstable();
    let span = all.last().zip(all.first()).map_or(0, |(last, first)| last.0 - first.0 + 1);
    all.into_iter()
        .map(|(index, ty)| (terms.variable(index, ty), terms.variable(index + span, ty)))
        .unzip()
}

impl Algebras {
    /// The most symbols, apart from sums and products, that a monomial has, where some variables have
    /// degrees of their own.
    fn degree(&self, terms: &Terms, term: Term, variables: &[(Term, u32)]) -> u32 {
        let leaf = |term| variables.iter().find(|it| it.0 == term).map_or(1, |it| it.1);
        let part = |&it: &Term| {
            if terms.arity(it) == 0 { leaf(it) } else { self.degree(terms, it, variables) }
        };
        let parts = terms.arguments(term).iter().map(part);
        match self.of(terms, term) {
            _ if terms.arity(term) == 0 => leaf(term),
            _ if terms.is_deep(term) || terms.size(term) > HUGE => terms.size(term).min(HUGE),
            Some(algebra) if !algebra.is_monomial(terms, term) => parts.max().unwrap_or(0),
            Some(algebra) if algebra.is_product(terms, term) => parts.fold(0, u32::saturating_add),
            _ => parts.fold(1, u32::saturating_add),
        }
    }

    /// Weighs a clause by its degree, and then by its length.
    pub(super) fn weigh(&self, terms: &Terms, clause: &[Literal]) -> u32 {
        let (values, others): (Vec<Literal>, Vec<_>) =
            clause.iter().partition(|&&it| is_value(terms, it));
        let values =
            Vec::from_iter(values.iter().map(|it| (it.left, self.degree(terms, it.right, &[]))));
        let weight = |literal: Literal| {
            let [left, right] = literal.sides().map(|side| self.degree(terms, side, &values));
            let length = (terms.arity(literal.left) + terms.arity(literal.right) + 1).ilog2();
            let lateness = length + if values.is_empty() { 0 } else { DEGREE / 2 };
            left.max(right).saturating_mul(DEGREE).saturating_add(lateness)
        };
        others.into_iter().map(weight).fold(0, u32::saturating_add)
    }
}

/// The constants that unit clauses equate with ground products. Each would be one more generator.
pub(super) fn names(terms: &Terms, clauses: &[InputClause], algebra: &Algebra) -> Vec<Symbol> {
    let units =
        clauses.iter().filter_map(|clause| <[Literal; 1]>::try_from(&clause.literals[..]).ok());
    let sides = units.filter(|[it]| it.positive).flat_map(|[it]| [it.sides(), [it.right, it.left]]);
    let is_named = |&[name, body]: &[Term; 2]| {
        let mut has_product = false;
        terms.walk(body, |it| {
            has_product |= algebra.is_product(terms, it);
            true
        });
        terms.arity(name) == 0
            && terms.is_ground(body)
            && !terms.contains(body, name)
            && has_product
    };
    let sides = sides.filter(|it| it[0] != algebra.zero);
    sides.filter(is_named).filter_map(|[name, _]| terms.symbol(name)).collect()
}

pub(super) fn instantiate(algebras: Algebras) -> Rule {
    let [first, second] = [algebras.clone(), algebras];
    Rule::binary(
        "instantiate",
        "puts ground monomials for the variables of an identity",
        move |premise| {
            let algebra = first.in_focus(premise).filter(|it| it.withholds(premise));
            algebra.map_or(Vec::new(), |algebra| algebra.triggers(premise))
        },
        move |premise| {
            let (literal, terms) = (premise.literal(), premise.terms_mut());
            let instantiating = second.0.iter().filter(|it| it.instantiates);
            instantiating.flat_map(|it| it.ground_monomials(terms, literal)).collect()
        },
        |at, [(identity, _), _]| {
            at.add(identity);
            let (variables, copies) = copies(at.terms_mut(), identity);
            for (variable, copy) in variables.into_iter().zip(copies) {
                let value = at.apply(copy);
                at.delay(variable, value);
            }
            at.emit();
        },
    )
    .once_for_each_key()
    .however_instantiated()
}

/// Bind, on all the values of an instance, once its clause is chosen.
pub(super) fn expand(is_used: bool) -> Rule {
    Rule::shortcut("expand", "binds the variables of a delayed instance", |premise| {
        premise.drop_others();
        for &literal in premise.clause().0 {
            if !(is_value(premise.terms(), literal) && premise.bind(literal.left, literal.right)) {
                premise.add(literal);
            }
        }
        premise.emit();
    })
    .when_chosen()
    .only_if(if is_used { is_value } else { |_, _| false })
}
