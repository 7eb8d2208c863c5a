//! The four first-order theories.

use delsup_core::{
    Completeness, FingerprintIndex, PartnerIndex, Rule, Signature, Symbol, Term, TopSymbolIndex,
    UnificationTheory, Unifier,
};

use crate::decompose::decompose_by;
use crate::{bind, decompose, eq_res, refl_del, var_elim};

/// `fo-eager`: standard superposition.
#[derive(Clone, Copy, Debug, Default)]
pub struct Eager;

/// `fo-delayed`: the paper's calculus.
#[derive(Clone, Copy, Debug, Default)]
pub struct Delayed;

/// `fo-fingerprint`: the paper's calculus, with partners filtered by fingerprints.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fingerprint;

/// `fo-bind`: as [`Fingerprint`], but `x ≉ t` and `t ≉ t` are solved at once.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bind;

impl UnificationTheory for Eager {
    fn name(&self) -> &str {
        "fo-eager"
    }

    fn about(&self) -> &str {
        "standard superposition: each inference unifies in full"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Complete
    }

    fn is_free(&self, _: &Signature, _: Symbol) -> bool {
        true
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        if unifier.solve(left, right) {
            unifier.emit();
        }
    }

    fn rules(&self) -> Vec<Rule> {
        vec![eq_res(), refl_del(), var_elim()]
    }
}

impl UnificationTheory for Delayed {
    fn name(&self) -> &str {
        "fo-delayed"
    }

    fn about(&self) -> &str {
        "each inference takes one step of unification, and leaves the arguments as constraints"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Complete
    }

    fn is_free(&self, _: &Signature, _: Symbol) -> bool {
        true
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Box::new(TopSymbolIndex::default())
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        one_step(unifier, left, right, |unifier, left, right| unifier.delay_arguments(left, right));
    }

    fn rules(&self) -> Vec<Rule> {
        vec![decompose(), bind(), refl_del()]
    }
}

impl UnificationTheory for Fingerprint {
    fn name(&self) -> &str {
        "fo-fingerprint"
    }

    fn about(&self) -> &str {
        "as fo-delayed, but a fingerprint index rules out partners that cannot unify"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Complete
    }

    fn is_free(&self, _: &Signature, _: Symbol) -> bool {
        true
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Box::new(FingerprintIndex::default())
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        Delayed.unify(unifier, left, right);
    }

    fn rules(&self) -> Vec<Rule> {
        Delayed.rules()
    }
}

impl UnificationTheory for Bind {
    fn name(&self) -> &str {
        "fo-bind"
    }

    fn about(&self) -> &str {
        "as fo-fingerprint, but the constraints x != t and t != t are solved at once"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Complete
    }

    fn is_free(&self, _: &Signature, _: Symbol) -> bool {
        true
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Fingerprint.partner_index()
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        one_step(unifier, left, right, bind_arguments);
    }

    /// The problem's own disequations still need Bind and ReflDel.
    fn rules(&self) -> Vec<Rule> {
        vec![decompose_by(bind_arguments), bind(), refl_del(), var_elim()]
    }
}

/// Binds a variable, or hands two terms with one top symbol to `split`.
#[inline]
fn one_step(
    unifier: &mut Unifier<'_>,
    left: Term,
    right: Term,
    split: fn(&mut Unifier<'_>, Term, Term),
) {
    let terms = unifier.terms();
    if terms.is_variable(left) || terms.is_variable(right) {
        if unifier.solve(left, right) {
            unifier.emit();
        }
    } else if terms.same_top(left, right) {
        split(unifier, left, right);
        unifier.emit();
    }
}

/// Solves the pairs of arguments that are trivial, and delays the others.
fn bind_arguments(unifier: &mut Unifier<'_>, left: Term, right: Term) {
    for index in 0..unifier.terms().arity(left) {
        let [left, right] =
            [left, right].map(|side| unifier.resolve(unifier.terms().argument(side, index)));
        if left != right
            && !unifier.bind(left, right)
            && unifier.apply(left) != unifier.apply(right)
        {
            unifier.delay(left, right);
        }
    }
}
