//! Whether two clauses differ only in the names of their variables.
//!
//! It tries renamings one by one, so it works modulo any theory's normal form, and does not depend
//! on the matching that it helps to test.

use crate::logic::{Literal, Term, Terms, Type};

/// With `marks`, constraints must be matched by constraints.
pub(crate) fn are_variants(
    terms: &mut Terms,
    expected: &[Literal],
    found: &[Literal],
    marks: bool,
) -> bool {
    let [from, to] =
        [expected, found].map(|clause| terms.variables(clause.iter().flat_map(|it| it.sides())));
    expected.len() == found.len()
        && from.len() == to.len()
        && Renamings { terms, expected, found, marks, from, to }.complete(0)
}

struct Renamings<'a> {
    terms: &'a mut Terms,
    expected: &'a [Literal],
    found: &'a [Literal],
    marks: bool,
    from: Vec<(u32, Type)>,
    to: Vec<(u32, Type)>,
}

impl Renamings<'_> {
    /// Whether some renaming fits that pairs off the first `fixed` variables as they stand.
    fn complete(&mut self, fixed: usize) -> bool {
        if !self.fits(fixed) {
            return false;
        }
        fixed == self.from.len()
            || (fixed..self.to.len()).any(|choice| {
                self.to.swap(fixed, choice);
                // The text `X != Y` does not say its sort, and is read with the default.
                let is_typed = [self.to[fixed].1, Type::INDIVIDUAL].contains(&self.from[fixed].1);
                let fits = is_typed && self.complete(fixed + 1);
                self.to.swap(fixed, choice);
                fits
            })
    }

    /// Whether each literal with only fixed variables has a literal of its own in the other clause.
    fn fits(&mut self, fixed: usize) -> bool {
        let mut unused = self.found.to_vec();
        self.expected.iter().all(|literal| {
            let [Some(left), Some(right)] = literal.sides().map(|side| self.rename(side, fixed))
            else {
                return true;
            };
            let place = unused.iter().position(|other| {
                other.same_as(Literal::new(literal.positive, left, right))
                    && (!self.marks || other.constraint == literal.constraint)
            });
            place.map(|place| unused.swap_remove(place)).is_some()
        })
    }

    fn rename(&mut self, term: Term, fixed: usize) -> Option<Term> {
        let mut is_fixed = true;
        let renamed = self.terms.substitute(term, |terms, variable| {
            let index = terms.as_variable(variable);
            let place = self.from[..fixed].iter().position(|it| Some(it.0) == index);
            is_fixed &= place.is_some();
            place.map_or(variable, |place| terms.variable(self.to[place].0, self.to[place].1))
        });
        is_fixed.then_some(renamed)
    }
}
