//! Unification modulo AC. The easy steps are common to both theories; they leave pairs of sums.

pub(crate) mod basis;
pub(crate) mod eager;
pub(crate) mod pieces;
pub(crate) mod steps;
pub(crate) mod words;

use delsup_core::{Arguments, Shape, Symbol, Term, Terms, Unifier};
use smallvec::SmallVec;

use crate::sum::{cancel, operator};

pub(crate) type Pairs = SmallVec<[(Term, Term); 8]>;

/// Two sums of two or more terms each, with none in common, which are to be made equal.
#[derive(Clone, Debug)]
pub(crate) struct Sums {
    pub(crate) symbol: Symbol,
    pub(crate) sides: [Arguments; 2],
}

impl Sums {
    pub(crate) fn pair(&self, unifier: &mut Unifier<'_>) -> (Term, Term) {
        let [left, right] =
            self.sides.each_ref().map(|side| unifier.terms_mut().join(self.symbol, side));
        (left, right)
    }

    /// A side with no variable has no room for more summands, or for other heads.
    fn may_unify(&self, unifier: &Unifier<'_>) -> bool {
        let terms = unifier.terms();
        let fits = |part: &[Term], whole: &[Term]| {
            let count = |side: &[Term], head| {
                side.iter().filter(|&&term| terms.symbol(term) == head).count()
            };
            let heads = part.iter().map(|&term| terms.symbol(term)).filter(Option::is_some);
            count(whole, None) > 0
                || (part.len() <= whole.len() && { heads }
                    .all(|head| count(part, head) <= count(whole, head)))
        };
        fits(&self.sides[0], &self.sides[1]) && fits(&self.sides[1], &self.sides[0])
    }
}

/// Takes every step that leaves no choice: it binds variables, decomposes free symbols and cancels
/// common summands. It gives the sums that remain, or `None` for a clash.
pub(crate) fn settle(unifier: &mut Unifier<'_>, mut pairs: Pairs) -> Option<Vec<Sums>> {
    let mut hard: Vec<Sums> = Vec::new();
    let mut waiting = Pairs::new();
    loop {
        let bound = unifier.substitution().mark();
        while let Some((left, right)) = pairs.pop() {
            easy_step(unifier, left, right, &mut pairs, &mut waiting)?;
        }
        if unifier.substitution().mark() > bound {
            waiting.extend(hard.drain(..).map(|sums| sums.pair(unifier)));
        }
        let Some((left, right)) = waiting.pop() else { return Some(hard) };
        let [left, right] = [left, right].map(|side| unifier.apply(side));
        let operands = unifier.terms().operands(Shape::Ac, left, right);
        let Some((symbol, [mut left, mut right])) = unifier.terms().symbol(left).zip(operands)
        else {
            // A reduction has made a sum collapse.
            pairs.push((left, right));
            continue;
        };
        cancel(&mut left, &mut right);
        let sums = Sums { symbol, sides: [left, right] };
        match sums.sides.each_ref().map(|side| side.len()) {
            [0, 0] => {}
            [0, _] | [_, 0] => return None,
            [1, _] | [_, 1] => pairs.push(sums.pair(unifier)),
            _ if sums.may_unify(unifier) => hard.push(sums),
            _ => return None,
        }
    }
}

/// Whether only another theory can tell if two terms unify.
#[inline]
fn is_foreign(terms: &Terms, left: Term, right: Term) -> bool {
    [left, right].into_iter().any(|side| match terms.shape(side) {
        Shape::Free | Shape::Ac => false,
        _ if !terms.keeps_top(side) => true,
        _ => {
            terms.head(left) == terms.head(right)
                && !(terms.is_ground(left) && terms.is_ground(right))
        }
    })
}

fn easy_step(
    unifier: &mut Unifier<'_>,
    left: Term,
    right: Term,
    pairs: &mut Pairs,
    sums: &mut Pairs,
) -> Option<()> {
    let (left, right) = (unifier.resolve(left), unifier.resolve(right));
    let terms = unifier.terms();
    if left == right {
        return Some(());
    }
    if terms.is_variable(left) || terms.is_variable(right) {
        return unifier.bind(left, right).then_some(());
    }
    if is_foreign(terms, left, right) {
        unifier.delay(left, right);
        return Some(());
    }
    if terms.head(left) != terms.head(right) || (terms.is_ground(left) && terms.is_ground(right)) {
        return None;
    }
    if operator(terms, left).is_some() {
        sums.push((left, right));
    } else {
        pairs.extend(
            terms.arguments(left).iter().copied().zip(terms.arguments(right).iter().copied()),
        );
    }
    unifier.tick().then_some(())
}
