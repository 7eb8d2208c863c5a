//! Delayed unification modulo associativity. `a·x ≈ x·a` has infinitely many unifiers, so no
//! inference could list them.

use delsup_core::{
    Completeness, Literal, Rule, Shape, Term, Terms, UnificationTheory, Unifier, Ways,
};
use delsup_fo::{bind, refl_del, var_elim};

/// Superposition modulo associativity.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assoc;

/// Levi's lemma: two words begin with equal letters, or a variable covers the other's first letter
/// and goes on.
fn first_letters(unifier: &mut Unifier<'_>, left: Term, right: Term) -> Option<Ways> {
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

impl UnificationTheory for Assoc {
    fn name(&self) -> &str {
        "assoc"
    }

    fn about(&self) -> &str {
        "superposition modulo associativity, in which words that repeat a variable are delayed"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Conjectured
    }

    fn laws(&self) -> Vec<&str> {
        vec!["f(f(X,Y),Z) = f(X,f(Y,Z))"]
    }

    fn absorbs(&self) -> bool {
        true
    }

    /// The steps come to an end if a side is ground or no variable repeats. Otherwise they may not.
    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        let (terms, mut occurrences) = (unifier.terms(), 0);
        for side in [left, right] {
            terms.walk(side, |term| {
                occurrences += usize::from(terms.is_variable(term));
                true
            });
        }
        let is_linear = occurrences == terms.variables([left, right]).len();
        let ends = is_linear || terms.is_ground(left) || terms.is_ground(right);
        let letters = terms.size(left).saturating_add(terms.size(right));
        let steps = if ends { letters } else { unifier.depth().unwrap_or(1) };
        unifier.stepwise(left, right, steps, first_letters);
    }

    fn rules(&self) -> Vec<Rule> {
        let about = "unifies the first letters of two words, or takes f(s) != f(t) apart";
        let own = Rule::unification("decompose", about, |unifier, s, t| Assoc.unify(unifier, s, t));
        vec![own, bind(), refl_del(), var_elim()]
    }

    /// An equation between words also applies at the start, at the end and inside a longer word.
    fn extend(
        &self,
        terms: &mut Terms,
        _: &[Literal],
        sides: [Term; 2],
        fresh: u32,
    ) -> Vec<[Term; 2]> {
        delsup_ac::word_extensions(terms, sides, fresh)
    }
}
