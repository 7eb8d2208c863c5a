//! Unification with abstraction.
//!
//! Uninterpreted symbols are unified as usual. A pair of numbers waits for that, and is then one linear
//! equation. It is solved if it has one variable summand, or two atoms that can only cancel each
//! other. It fails if no values satisfy it. Otherwise what is left of it is the constraint.

use delsup_core::{Literal, Operation, Term, Terms, Unifier};
use smallvec::SmallVec;

use crate::comparison::{Comparison, Relation};
use crate::normal::is_linear;
use crate::polynomial::{Polynomial, sort_of};

/// Which pairs of numbers may become constraints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Abstraction {
    /// Those with a numeral or an operation on top of a side.
    #[default]
    Interpreted,
    /// Only those that some instance makes equal as polynomials.
    Least,
    All,
    Off,
}

impl Abstraction {
    pub(crate) const NAMES: &[&str] = &["interpreted", "least", "all", "off"];

    pub(crate) fn named(name: Option<&str>) -> Self {
        let place = Self::NAMES.iter().position(|&it| Some(it) == name);
        [Self::Interpreted, Self::Least, Self::All, Self::Off][place.unwrap_or(0)]
    }
}

type Pairs = SmallVec<[(Term, Term); 8]>;

/// An atom at the top is never abstracted, since every number would then meet every other.
pub(crate) fn unify(unifier: &mut Unifier<'_>, abstraction: Abstraction, left: Term, right: Term) {
    let terms = unifier.terms();
    if terms.is_variable(left) || terms.is_variable(right) || abstraction == Abstraction::Off {
        if unifier.solve(left, right) {
            unifier.emit();
        }
        return;
    }
    let is_sum = |it| is_linear(terms, it);
    if is_sum(left) || is_sum(right) {
        if [left, right].into_iter().all(|it| is_sum(it) || terms.value(it).is_some()) {
            unify_all(unifier, abstraction, Pairs::from_slice(&[(left, right)]));
        }
        return;
    }
    if !terms.same_top(left, right) {
        return;
    }
    let is_plain = terms.is_syntactic(left) && terms.is_syntactic(right);
    if is_plain && unifier.solve(left, right) {
        return unifier.emit();
    }
    let mut pairs: Pairs = arguments(unifier.terms(), left, right).collect();
    if let (Some(Operation::Product), &[(a, c), (b, d)]) =
        (unifier.terms().operation(left), &pairs[..])
        && a != b
        && c != d
    {
        unifier.attempt(|it| unify_all(it, abstraction, Pairs::from_slice(&[(a, d), (b, c)])));
    }
    pairs.reverse();
    unify_all(unifier, abstraction, pairs);
}

fn arguments(terms: &Terms, left: Term, right: Term) -> impl Iterator<Item = (Term, Term)> {
    terms.arguments(left).iter().copied().zip(terms.arguments(right).iter().copied())
}

/// Unifies each pair, and emits the one outcome if there is any.
fn unify_all(unifier: &mut Unifier<'_>, abstraction: Abstraction, mut pairs: Pairs) {
    let (mut numbers, mut constraints) = (Pairs::new(), Pairs::new());
    while unifier.tick() {
        if let Some((left, right)) = pairs.pop() {
            let (left, right) = (unifier.resolve(left), unifier.resolve(right));
            if left == right || unifier.bind(left, right) {
                continue;
            }
            let terms = unifier.terms();
            let is_interpreted = |it| terms.value(it).is_some() || terms.operation(it).is_some();
            let is_cyclic = terms.is_variable(left) || terms.is_variable(right);
            let is_special = is_interpreted(left) || is_interpreted(right) || is_cyclic;
            if terms.number_sort(left).is_some() && (is_special || abstraction == Abstraction::All)
            {
                numbers.push((left, right));
            } else if terms.same_top(left, right) && !is_cyclic {
                pairs.extend(arguments(terms, left, right));
            } else {
                return;
            }
        } else if let Some((left, right)) = numbers.pop() {
            let mark = unifier.substitution().mark();
            match equate(unifier, abstraction, left, right) {
                Outcome::Fails => return,
                Outcome::Solved => {}
                Outcome::Cancels(one, other) => {
                    pairs.extend(arguments(unifier.terms(), one, other))
                }
                Outcome::Waits(literal) => constraints.push((literal.left, literal.right)),
            }
            // A new value may settle an earlier constraint.
            if unifier.substitution().mark() > mark || !pairs.is_empty() {
                numbers.append(&mut constraints);
            }
        } else {
            constraints.into_iter().for_each(|(left, right)| unifier.delay(left, right));
            return unifier.emit();
        }
    }
}

enum Outcome {
    Fails,
    Solved,
    /// It holds if these two atoms have the same arguments.
    Cancels(Term, Term),
    Waits(Literal),
}

fn equate(unifier: &mut Unifier<'_>, abstraction: Abstraction, left: Term, right: Term) -> Outcome {
    let (left, right) = (unifier.apply(left), unifier.apply(right));
    let terms = unifier.terms_mut();
    let differ = Comparison::new(Polynomial::of_difference(terms, left, right), Relation::NotZero);
    if let Some(differ) = differ.truth(terms) {
        return if differ { Outcome::Fails } else { Outcome::Solved };
    }
    let (differ, _) = differ.normal(terms);
    let difference = &differ.polynomial;
    let variables = SmallVec::<[Term; 4]>::from_iter(
        difference.monomials().filter(|&it| terms.is_variable(it)),
    );
    if let [variable] = variables[..]
        && let Some(value) = difference.solved_for(variable)
        && value.sort(terms) <= sort_of(terms, variable)
    {
        let value = value.build(terms, sort_of(terms, variable));
        if unifier.bind(variable, value) {
            return Outcome::Solved;
        }
    }
    let terms = unifier.terms_mut();
    if let [(one, many), (other, few)] = &difference.summands[..]
        && difference.constant.is_zero()
        && *many == -few
        && terms.same_top(*one, *other)
        && terms.keeps_top(*one)
        && (abstraction != Abstraction::All || !terms.is_ground(*one) || !terms.is_ground(*other))
    {
        return Outcome::Cancels(*one, *other);
    }
    if abstraction == Abstraction::Least && !may_vanish(terms, difference) {
        return Outcome::Fails;
    }
    Outcome::Waits(differ.literal(terms))
}

/// False if no instance is the polynomial 0.
fn may_vanish(terms: &Terms, polynomial: &Polynomial) -> bool {
    let is_fluid = |it: Term| !terms.is_ground(it) && !terms.keeps_top(it);
    let has_partner = |one: Term| {
        let is_open = |other| !terms.is_ground(one) || !terms.is_ground(other);
        polynomial.monomials().any(|it| it != one && terms.same_top(one, it) && is_open(it))
    };
    polynomial.monomials().any(is_fluid)
        || polynomial.constant.is_zero() && polynomial.monomials().all(has_partner)
}
