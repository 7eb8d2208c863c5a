//! The elimination of variables. Each conclusion is an instance, and together they imply the premise.
//!
//! ```text
//!   C ∨ k·x ≉ t                    C ∨ x < l₁ ∨ … ∨ x < lₙ ∨ D
//!   ═══════════════════════        ══════════════════════════════   x is only a summand of comparisons,
//!   (C ∨ k·x ≉ t){x ↦ ⌊t/k⌋}       the instance at each {x ↦ lᵢ}    and D bounds it only from above
//! ```
//!
//! The second is virtual substitution: if some value falsifies the clause, the least such one does.

use delsup_core::{Focus, Literal, Number, NumberSort, Rule, Term, Terms};

use crate::comparison::{Comparison, Relation, sides};
use crate::polynomial::{Polynomial, is_positive, magnitude, sort_of};

/// A variable stays if it would take more instances than this.
const MAX_INSTANCES: usize = 12;

/// Whether a variable may be a summand of a comparison, in any normal form.
fn may_have_variable_summand(terms: &Terms, literal: Literal) -> bool {
    let mut found = false;
    for side in sides(terms, literal).into_iter().flat_map(|it| it.0) {
        terms.walk(side, |term| {
            found |= terms.is_variable(term);
            !found && !terms.is_ground(term) && terms.operation(term).is_some()
        });
    }
    found
}

/// The variables that are summands of a polynomial, and occur nowhere else in it.
fn linear_variables<'a>(
    terms: &'a Terms,
    polynomial: &'a Polynomial,
) -> impl Iterator<Item = Term> {
    polynomial.monomials().filter(|&it| {
        let is_inside =
            |index| polynomial.monomials().any(|other| other != it && terms.occurs(index, other));
        terms.as_variable(it).is_some_and(|index| !is_inside(index))
    })
}

fn conclude_instance(premise: &mut Focus<'_>, variable: Term, value: &Polynomial) {
    let sort = sort_of(premise.terms(), variable);
    let value = value.build(premise.terms_mut(), sort);
    if premise.bind(variable, value) {
        let literal = premise.literal();
        premise.add(literal);
        premise.emit();
    }
}

pub(crate) fn solve() -> Rule {
    let about =
        "solves a disequation for a variable, where integers may leave a condition of divisibility";
    let rule = Rule::shortcut("solve", about, |premise| {
        let (literal, terms) = (premise.literal(), premise.terms_mut());
        let Some(Comparison { polynomial, .. }) = Comparison::of(terms, literal) else { return };
        let variables = Vec::from_iter(linear_variables(terms, &polynomial));
        let solved = |&x: &Term| Some((x, polynomial.solved_for(x)?));
        let fits = |(x, value): &(Term, Polynomial)| value.sort(terms) <= sort_of(terms, *x);
        if let Some((variable, value)) = variables.iter().filter_map(solved).find(fits) {
            return conclude_instance(premise, variable, &value);
        }
        let integers = variables.iter().filter(|&&it| sort_of(terms, it) == NumberSort::Integer);
        let least = integers.min_by_key(|&&it| polynomial.coefficient(it).map(magnitude));
        let Some((variable, mut value)) = least.and_then(solved) else { return };
        if variables.len() == 1 || !polynomial.is_over_integers(terms) {
            let value = value.floor(terms);
            return conclude_instance(premise, variable, &value);
        }
        // A step of Euclid's algorithm: the other variables keep only their remainders.
        value.summands.retain(|it| variables.contains(&it.0));
        value.summands.iter_mut().for_each(|it| it.1 = it.1.trunc().into());
        let ty = terms.ty(variable);
        let fresh = Polynomial::monomial(premise.fresh(ty));
        let value = Polynomial { constant: Number::ZERO, ..value }.plus(
            premise.terms(),
            &Number::ONE,
            &fresh,
        );
        conclude_instance(premise, variable, &value);
    });
    rule.only_if(|terms, it| !it.positive && !it.is_atom() && may_have_variable_summand(terms, it))
}

pub(crate) fn eliminate() -> Rule {
    let about =
        "replaces a clause by its instances at the bounds of a variable that only arithmetic has";
    let rule = Rule::shortcut("eliminate", about, |premise| {
        let ((clause, place), terms) = (premise.clause(), premise.terms_mut());
        if clause[..place].iter().any(|&it| may_have_variable_summand(terms, it)) {
            return;
        }
        let denials = Vec::from_iter(clause.iter().map(|it| Comparison::of(terms, it.negated())));
        let mut variables = Vec::new();
        for denial in denials.iter().flatten() {
            variables.extend(linear_variables(terms, &denial.polynomial));
        }
        variables.sort_by(|&one, &other| terms.compare_structure(one, other));
        variables.dedup();
        let plan = |x| Some((x, Bounds::of(terms, x, clause, &denials)?.points(terms, x)));
        let plans = Vec::from_iter(variables.into_iter().filter_map(plan));
        // A variable inside a quotient could not be eliminated in its turn.
        let hides = |it: &Polynomial| {
            it.monomials().any(|m| !terms.is_ground(m) && terms.operation(m).is_some())
        };
        let best =
            plans.into_iter().min_by_key(|(_, points)| (points.iter().any(hides), points.len()));
        let Some((variable, points)) = best.filter(|it| it.1.len() <= MAX_INSTANCES) else {
            return;
        };
        for point in points {
            premise.branch(|premise| conclude_instance(premise, variable, &point));
        }
    });
    rule.only_if(may_have_variable_summand).when_chosen()
}

/// What a value of a variable must satisfy, to make a clause false.
#[derive(Default)]
struct Bounds {
    /// Each with whether it is strict.
    lower: Vec<(Polynomial, bool)>,
    upper: Vec<(Polynomial, bool)>,
    holes: Vec<Polynomial>,
}

impl Bounds {
    fn of(
        terms: &Terms,
        x: Term,
        clause: &[Literal],
        denials: &[Option<Comparison>],
    ) -> Option<Self> {
        let (index, sort, mut bounds) = (terms.as_variable(x)?, sort_of(terms, x), Self::default());
        for (literal, denial) in clause.iter().zip(denials) {
            if !literal.sides().iter().any(|&side| terms.occurs(index, side)) {
                continue;
            }
            let Comparison { polynomial, relation } = denial.as_ref()?;
            linear_variables(terms, polynomial).find(|&it| it == x)?;
            let point = polynomial.solved_for(x)?;
            (sort == NumberSort::Integer || point.sort(terms) <= sort).then_some(())?;
            let is_strict = *relation == Relation::Positive;
            match relation {
                Relation::Zero => return None,
                Relation::NotZero => bounds.holes.push(point),
                _ if is_positive(polynomial.coefficient(x)?) => {
                    bounds.lower.push((point, is_strict))
                }
                _ => bounds.upper.push((point, is_strict)),
            }
        }
        Some(bounds)
    }

    /// Values of which one satisfies the bounds, if any value does. They come from the side that has fewer.
    fn points(mut self, terms: &mut Terms, x: Term) -> Vec<Polynomial> {
        let is_mirrored = !self.upper.is_empty()
            && (self.lower.is_empty() || self.upper.len() < self.lower.len());
        let mirror = |it: &mut Polynomial| *it = std::mem::take(it).negated();
        if is_mirrored {
            std::mem::swap(&mut self.lower, &mut self.upper);
            let bounds = self.lower.iter_mut().chain(&mut self.upper).map(|it| &mut it.0);
            bounds.chain(&mut self.holes).for_each(mirror);
        }
        let starts =
            self.lower.iter().map(|it| (&it.0, it.1)).chain(self.holes.iter().map(|it| (it, true)));
        let (half, mut points) = (Number::ONE / Number::from(2), Vec::new());
        for (start, is_strict) in starts {
            match (sort_of(terms, x) == NumberSort::Integer, is_strict) {
                (true, true) => points.push(start.floor(terms).shifted(1)),
                (true, false) => points.push(start.clone().negated().floor(terms).negated()),
                (false, false) => points.push(start.clone()),
                (false, true) if self.upper.is_empty() => points.push(start.clone().shifted(1)),
                (false, true) => {
                    let ends = self
                        .upper
                        .iter()
                        .map(|it| &it.0)
                        .chain(self.holes.iter().filter(|&it| it != start));
                    points.extend(
                        ends.map(|end| start.clone().scaled(&half).plus(terms, &half, end)),
                    );
                }
            }
        }
        points.iter_mut().filter(|_| is_mirrored).for_each(mirror);
        points
    }
}
