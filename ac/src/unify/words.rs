//! Unification of words, letter by letter.

use delsup_core::{Shape, Term, Terms, Unifier, Ways};

/// Levi's lemma: two words begin with equal letters, or a variable covers the other's first letter
/// and goes on. It is `None` unless both are words under one associative symbol.
pub fn first_letters(unifier: &mut Unifier<'_>, left: Term, right: Term) -> Option<Ways> {
    let [s, t] = unifier.terms().operands(Shape::Associative, left, right)?;
    let (f, more) = (unifier.terms().symbol(left)?, unifier.fresh(unifier.terms().ty(left)));
    let terms = unifier.terms_mut();
    let (s_rest, t_rest) = (terms.join(f, &s[1..]), terms.join(f, &t[1..]));
    let mut ways = vec![vec![(s_rest, t_rest), (s[0], t[0])]];
    for (x, x_rest, y, y_rest) in [(s[0], s_rest, t[0], t_rest), (t[0], t_rest, s[0], s_rest)] {
        if x != y && terms.is_variable(x) {
            let (value, rest) = (terms.app(f, &[y, more]), terms.app(f, &[more, x_rest]));
            ways.push(vec![(rest, y_rest), (x, value)]);
        }
    }
    Some(ways)
}

/// Whether a side is ground or no variable repeats. Then steps such as [`first_letters`] come to an
/// end, and otherwise they may not.
pub fn has_few_unifiers(terms: &Terms, left: Term, right: Term) -> bool {
    let is_linear = || {
        let mut occurrences = 0;
        for side in [left, right] {
            terms.walk(side, |term| {
                occurrences += usize::from(terms.is_variable(term));
                true
            });
        }
        occurrences == terms.variables([left, right]).len()
    };
    terms.is_ground(left) || terms.is_ground(right) || is_linear()
}
