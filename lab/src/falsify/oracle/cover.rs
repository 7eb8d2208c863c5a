//! The paper's Definition 1: a ground conclusion is an instance of a conclusion less its constraints.

use crate::falsify::syntax::{Literal, Signature, Term};

/// Whether some instance of `general` is a submultiset of `ground`, apart from literals `t ≉ t` in
/// which `t` has no more than `leeway` symbols.
pub(crate) fn covers(
    signature: &Signature,
    general: &[Literal],
    ground: &[Literal],
    leeway: usize,
) -> bool {
    let mut cover = Cover { signature, leeway, bindings: Vec::new(), constraints: Vec::new() };
    cover.place(general, &mut ground.iter().map(Some).collect::<Vec<_>>())
}

struct Cover<'a> {
    signature: &'a Signature,
    leeway: usize,
    bindings: Vec<(&'a Term, &'a Term)>,
    constraints: Vec<&'a Term>,
}

impl<'a> Cover<'a> {
    fn place(&mut self, general: &'a [Literal], unused: &mut [Option<&'a Literal>]) -> bool {
        let Some((Literal { positive, sides: [left, right] }, rest)) = general.split_first() else {
            return self.constraints.iter().all(|term| self.size(term) <= self.leeway);
        };
        let mark = self.bindings.len();
        for index in 0..unused.len() {
            let Some(target) = unused[index].take_if(|one| one.positive == *positive) else {
                continue;
            };
            for (s, t) in target.directions() {
                if self.unify(left, s) && self.unify(right, t) && self.place(rest, unused) {
                    return true;
                }
                self.bindings.truncate(mark);
            }
            unused[index] = Some(target);
        }
        self.constraints.push(left);
        if !positive && self.unify(left, right) && self.place(rest, unused) {
            return true;
        }
        self.constraints.pop();
        self.bindings.truncate(mark);
        false
    }

    fn resolve(&self, term: &'a Term) -> &'a Term {
        let binding = self.bindings.iter().find(|(variable, _)| *variable == term);
        binding.map_or(term, |(_, value)| self.resolve(value))
    }

    fn size(&self, term: &'a Term) -> usize {
        1 + self.resolve(term).arguments().iter().map(|part| self.size(part)).sum::<usize>()
    }

    fn occurs(&self, variable: &Term, term: &'a Term) -> bool {
        let term = self.resolve(term);
        term == variable || term.arguments().iter().any(|part| self.occurs(variable, part))
    }

    fn unify(&mut self, left: &'a Term, right: &'a Term) -> bool {
        match (self.resolve(left), self.resolve(right)) {
            (left, right) if left == right => true,
            (Term::App(f, lefts), Term::App(g, rights)) => {
                f == g && lefts.iter().zip(rights).all(|(s, t)| self.unify(s, t))
            }
            (variable @ Term::Variable(..), value) | (value, variable) => {
                let fits = self.signature.sort_of(variable) == self.signature.sort_of(value)
                    && !self.occurs(variable, value);
                self.bindings.extend(fits.then_some((variable, value)));
                fits
            }
        }
    }
}
