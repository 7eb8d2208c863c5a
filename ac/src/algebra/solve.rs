//! A literal as a statement about its maximal summands.
//!
//! ```text
//!   C ∨ s ⋈ t
//!   ═══════════   solve: s − t is n·u − r or its negation, and u is above the summands of r
//!   C ∨ n·u ⋈ r
//! ```
//!
//! Without such a `u`, and in a monoid, `solve` only cancels: each summand stays on the side where its
//! coefficient is positive. In a group the literal is then read as `n·u ⋈ r` for each maximal `u`.

use std::cmp::Ordering;

use delsup_core::{Focus, Literal, Rule, Shape, Term, Terms, Unifier};

use super::combination::{Combination, Summand};
use super::{Algebra, Algebras};

/// An open equation with more summands seldom has a greatest one, and to look for it is quadratic.
pub(super) const LONG: usize = 64;

/// The summands whose monomials are below no other.
pub(super) fn maximal(at: &mut Unifier<'_>, all: &[Summand]) -> Combination {
    let mut found = Combination::new();
    for &summand in all {
        let mut is_maximal = true;
        found.retain(|other| {
            let order = is_maximal.then(|| at.compare(summand.0, other.0)).flatten();
            is_maximal &= order != Some(Ordering::Less);
            order != Some(Ordering::Greater)
        });
        found.extend(is_maximal.then_some(summand));
    }
    found
}

impl Algebra {
    /// Whether each side is zero or one monomial.
    fn is_plain(&self, terms: &Terms, literal: Literal) -> bool {
        literal.sides().iter().all(|&side| side == self.zero || self.is_monomial(terms, side))
    }

    fn solve(&self, premise: &mut Focus<'_>) {
        let literal = premise.literal();
        if self.is_plain(premise.terms(), literal) {
            return;
        }
        let all = self.difference(premise.terms(), literal.sides());
        let is_open = |it: &&Summand| !premise.terms().is_ground(it.0);
        let may_have_one = self.is_group() && all.iter().filter(is_open).count() <= LONG;
        let greatest = if may_have_one { maximal(premise, &all) } else { Combination::new() };
        let [left, right] = match greatest[..] {
            [summand] => self.isolate(premise.terms_mut(), &all, summand),
            _ => self.sides(premise.terms_mut(), &all),
        };
        let mut solved = literal;
        (solved.left, solved.right) = (left, right);
        if !solved.same_as(literal) {
            premise.add(solved);
            premise.emit();
        }
    }

    pub(super) fn readings(&self, premise: &mut Focus<'_>) -> Option<Vec<[Term; 2]>> {
        let literal = premise.literal();
        if self.withholds(premise) {
            premise.give_up_completeness("an identity was used only through ground instances");
            return Some(Vec::new());
        } else if !self.is_group() || self.is_plain(premise.terms(), literal) {
            return None;
        }
        let all = self.difference(premise.terms(), literal.sides());
        let maximal = maximal(premise, &all).into_iter();
        Some(maximal.map(|summand| self.isolate(premise.terms_mut(), &all, summand)).collect())
    }

    /// `u ≈ r` within each longer word or sorted product that may hold `u` without having it as a term.
    pub(super) fn in_words(
        &self,
        terms: &mut Terms,
        sides: [Term; 2],
        fresh: u32,
    ) -> Vec<[Term; 2]> {
        let [u, _] = sides;
        let holds = |it: &_| terms.is_variable(u) || terms.symbol(u) == Some(*it);
        let shape = |it: &_| matches!(terms.signature().shape(*it), Shape::Ac | Shape::Associative);
        let product = self.products.iter().copied().filter(shape).find(holds);
        product.map_or(Vec::new(), |product| in_product(terms, product, sides, fresh))
    }

    /// The rules by which `n·u ≈ r` reduces each coefficient of `u` to its least remainder, also where
    /// `u` is a factor. This is the symmetrisation of the equation.
    pub(super) fn extensions(
        &self,
        terms: &mut Terms,
        sides: [Term; 2],
        fresh: u32,
    ) -> Vec<[Term; 2]> {
        let ([left, r], ty) = (sides, terms.ty(self.zero));
        let [(u, n)] = self.summands(terms, &left).collect::<Combination>()[..] else {
            return vec![];
        };
        if n < 2 {
            return self.in_words(terms, sides, fresh);
        }
        let mut places = vec![[u, r]];
        for &product in self.products.iter().filter(|_| !terms.is_variable(u)).collect::<Vec<_>>() {
            places.extend(in_product(terms, product, [u, r], fresh));
        }
        let (rest, mut rules) = (terms.variable(fresh + 2, ty), Vec::new());
        for [u, r] in places {
            for (count, times) in [(n / 2 + 1, 1), (-((n + 1) / 2), -1)] {
                let rule = [&[(u, count)][..], &[(u, count - times * n), (r, times)]]
                    .map(|side| self.build(terms, side.iter().copied()));
                rules.extend((rule[0] != left).then_some(rule));
                rules
                    .extend((count != -1).then(|| rule.map(|it| terms.app(self.sum, &[it, rest]))));
            }
        }
        rules
    }
}

/// Both sides as a factor, in each way that the product tells apart.
fn in_product(
    terms: &mut Terms,
    product: delsup_core::Symbol,
    sides: [Term; 2],
    fresh: u32,
) -> Vec<[Term; 2]> {
    let [x, y] = [fresh, fresh + 1].map(|index| terms.variable(index, terms.ty(sides[0])));
    let contexts: &[[&[Term]; 2]] = match terms.signature().shape(product) {
        Shape::Ac | Shape::Commutative => &[[&[], &[y]]],
        Shape::Associative => &[[&[], &[y]], [&[x], &[]], [&[x], &[y]]],
        _ => &[[&[], &[y]], [&[x], &[]]],
    };
    let within = |&[before, after]: &[&[Term]; 2]| {
        sides.map(|side| terms.app(product, &[before, &[side], after].concat()))
    };
    contexts.iter().map(within).collect()
}

pub(super) fn solve(algebras: Algebras) -> Rule {
    Rule::simplification("solve", "solves a literal for its greatest summand", move |premise| {
        let is_instance =
            premise.has_guarded() || super::instances::is_value(premise.terms(), premise.literal());
        if let Some(algebra) = algebras.in_focus(premise).filter(|_| !is_instance) {
            algebra.solve(premise);
        }
    })
    .anywhere()
    .only_if(|terms, it| !(terms.is_syntactic(it.left) && terms.is_syntactic(it.right)))
}
