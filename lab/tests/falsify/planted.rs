//! The paper's calculus with one fault each. The named property must catch it.

use std::cmp::Ordering;

use delsup_core::{
    Completeness, Focus, Literal, Matching, OrderKind, PartnerIndex, Precedence, Rule, Term,
    TermOrder, Terms, TopSymbolIndex, UnificationTheory, Unifier,
};
use delsup_fo::Delayed;
use delsup_lab::falsify::{Falsifier, Property};

#[derive(Clone)]
struct Faulty {
    unify: fn(&mut Unifier<'_>, Term, Term),
    rules: Vec<Rule>,
    index: fn() -> Box<dyn PartnerIndex>,
    ordering: fn(Box<dyn TermOrder>) -> Box<dyn TermOrder>,
}

impl UnificationTheory for Faulty {
    fn name(&self) -> &str {
        "faulty"
    }

    fn completeness(&self) -> Completeness {
        Completeness::Complete
    }

    fn ordering(&self, kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
        (self.ordering)(kind.build(precedence))
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        (self.index)()
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        (self.unify)(unifier, left, right);
    }

    fn rules(&self) -> Vec<Rule> {
        self.rules.clone()
    }
}

fn sound() -> Faulty {
    Faulty {
        unify: |unifier, left, right| Delayed.unify(unifier, left, right),
        rules: Delayed.rules(),
        index: || Delayed.partner_index(),
        ordering: |order| order,
    }
}

/// The calculus with `rule` added, in place of any of its name.
fn with(rule: Rule) -> Faulty {
    let mut theory = sound();
    theory.rules.retain(|known| known.info().name != rule.info().name);
    theory.rules.push(rule);
    theory
}

/// A rule on disequations, which concludes if `step` says so.
fn step(step: fn(&mut Focus<'_>, Term, Term) -> bool) -> impl Fn(&mut Focus<'_>) {
    move |premise| {
        if premise.disequation().is_some_and(|(left, right)| step(premise, left, right)) {
            premise.emit();
        }
    }
}

fn decomposable(terms: &Terms, left: Term, right: Term) -> bool {
    left != right && terms.symbol(left).is_some() && terms.same_top(left, right)
}

#[track_caller]
fn assert_caught(theory: Faulty, properties: &[Property]) {
    for &property in properties {
        let found = super::caught(&Falsifier::new(theory.clone()).properties(&[property]));
        assert_eq!(found.property(), property);
        // The case is not at fault: the true calculus passes it, or runs out of budget.
        let verdict = Falsifier::new(sound()).replay(&found).unwrap();
        assert!(!matches!(verdict, super::Verdict::Failed(_)), "{found}");
    }
    super::caught(&Falsifier::new(theory));
}

#[test]
fn no_fault_is_found_before_one_is_planted() {
    Falsifier::new(sound()).cases(500).assert_survives();
}

#[test]
fn bind_has_no_occurs_check() {
    let bind = step(|premise, left, right| {
        let terms = premise.terms();
        let is_cyclic = |x, t| terms.is_variable(x) && x != t && terms.contains(t, x);
        is_cyclic(left, right) || is_cyclic(right, left) || premise.bind(left, right)
    });
    assert_caught(with(Rule::inference("bind", "", bind)), &[Property::Soundness]);
}

#[test]
fn bind_forgets_its_substitution() {
    let bind = step(|premise, left, right| premise.attempt(|unifier| unifier.bind(left, right)));
    assert_caught(
        with(Rule::inference("bind", "", bind)),
        &[Property::Soundness, Property::Agreement],
    );
}

#[test]
fn bind_looks_only_at_the_left_side() {
    let bind =
        step(|premise, left, right| premise.terms().is_variable(left) && premise.bind(left, right));
    assert_caught(
        with(Rule::inference("bind", "", bind)),
        &[Property::Constraints, Property::Lifting],
    );
}

#[test]
fn bind_refuses_an_open_compound_term() {
    let bind = step(|premise, left, right| {
        let terms = premise.terms();
        let is_easy = |term| terms.is_variable(term) || terms.is_ground(term);
        is_easy(left) && is_easy(right) && premise.bind(left, right)
    });
    assert_caught(with(Rule::inference("bind", "", bind)), &[Property::Constraints]);
}

#[test]
fn decompose_deletes_its_premise() {
    let decompose = step(|premise, left, right| {
        let applies = decomposable(premise.terms(), left, right);
        applies.then(|| premise.delay_arguments(left, right)).is_some()
    });
    let theory = with(Rule::simplification("decompose", "", decompose));
    assert_caught(theory, &[Property::Completeness, Property::Agreement]);
}

#[test]
fn decompose_pairs_arguments_in_reverse() {
    let decompose = step(|premise, left, right| {
        let terms = premise.terms();
        let pairs = terms.arguments(left).iter().zip(terms.arguments(right).iter().rev());
        let pairs: Vec<_> = pairs.map(|(&s, &t)| (s, t)).collect();
        if !decomposable(terms, left, right) {
            return false;
        } else if pairs.iter().all(|&(s, t)| terms.ty(s) == terms.ty(t)) {
            pairs.into_iter().for_each(|(s, t)| premise.delay(s, t));
        } else {
            premise.delay_arguments(left, right);
        }
        true
    });
    assert_caught(with(Rule::inference("decompose", "", decompose)), &[Property::Constraints]);
}

#[test]
fn the_last_constraint_of_several_is_lost() {
    let unify = |unifier: &mut Unifier<'_>, left, right| {
        let terms = unifier.terms();
        if !terms.same_top(left, right) || terms.arity(left) < 2 {
            return Delayed.unify(unifier, left, right);
        }
        for index in 0..terms.arity(left) - 1 {
            let [s, t] = [left, right].map(|side| unifier.terms().argument(side, index));
            unifier.delay(s, t);
        }
        unifier.emit();
    };
    assert_caught(Faulty { unify, ..sound() }, &[Property::Soundness]);
}

#[test]
fn premises_are_not_renamed_apart() {
    // Core shifts one premise's variables by an odd multiple of 16, and this takes that back.
    let unify = |unifier: &mut Unifier<'_>, left, right| {
        let variables = unifier.terms().variables([left, right]);
        for &(index, ty) in variables.iter().filter(|(index, _)| *index >= 16) {
            if variables.contains(&(index % 16, ty)) {
                let [new, old] = [index, index % 16].map(|i| unifier.terms_mut().variable(i, ty));
                unifier.bind(new, old);
            }
        }
        Delayed.unify(unifier, left, right);
    };
    assert_caught(Faulty { unify, ..sound() }, &[Property::Completeness, Property::Lifting]);
}

#[test]
fn two_variables_are_never_unified() {
    let unify = |unifier: &mut Unifier<'_>, left, right| {
        if !unifier.terms().is_variable(left) || !unifier.terms().is_variable(right) {
            Delayed.unify(unifier, left, right);
        }
    };
    assert_caught(Faulty { unify, ..sound() }, &[Property::Lifting]);
}

#[test]
fn subsumption_is_on_sets() {
    fn embeds(terms: &Terms, matching: &mut Matching, rest: &[Literal], into: &[Literal]) -> bool {
        let Some((first, rest)) = rest.split_first() else { return true };
        into.iter().filter(|target| target.positive == first.positive).any(|target| {
            let mark = matching.mark();
            let found = matching.extend(terms, first.left, target.left)
                && matching.extend(terms, first.right, target.right)
                && embeds(terms, matching, rest, into);
            matching.undo(mark);
            found
        })
    }
    let rule = Rule::deletion("set_subsumption", "", |terms, active, given| {
        embeds(terms, &mut Matching::default(), active, given)
    });
    assert_caught(with(rule), &[Property::Completeness]);
}

#[test]
fn a_clash_in_a_disequation_deletes_the_clause() {
    let rule = Rule::deletion("clash", "", |terms, _, given| {
        given.len() > 1
            && given.iter().any(|literal| {
                let heads = terms.symbol(literal.left).zip(terms.symbol(literal.right));
                !literal.positive && !literal.is_atom() && heads.is_some_and(|(f, g)| f != g)
            })
    });
    assert_caught(with(rule), &[Property::Completeness]);
}

#[test]
fn functions_are_taken_to_be_injective() {
    let rule = Rule::inference("injectivity", "", |premise| {
        let Literal { left, right, positive, .. } = premise.literal();
        if positive && decomposable(premise.terms(), left, right) {
            let [s, t] = [left, right].map(|side| premise.terms().argument(side, 0));
            premise.add(Literal::new(true, s, t));
            premise.emit();
        }
    });
    assert_caught(with(rule), &[Property::Soundness]);
}

#[test]
fn the_index_loses_variables() {
    struct Forgetful(TopSymbolIndex);
    impl PartnerIndex for Forgetful {
        fn insert(&mut self, terms: &Terms, term: Term) {
            if !terms.is_variable(term) {
                self.0.insert(terms, term);
            }
        }

        fn partners(&self, terms: &Terms, query: Term, found: &mut Vec<Term>) {
            self.0.partners(terms, query, found);
        }
    }
    let index = || Box::new(Forgetful(TopSymbolIndex::default())) as _;
    assert_caught(Faulty { index, ..sound() }, &[Property::Lifting]);
}

#[test]
fn the_ordering_is_not_stable_under_substitution() {
    struct Hasty(Box<dyn TermOrder>);
    impl TermOrder for Hasty {
        fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
            let by_weight = terms.weight(left).cmp(&terms.weight(right));
            self.0.compare(terms, left, right).or(Some(by_weight).filter(|order| order.is_ne()))
        }
    }
    let theory = Faulty { ordering: |order| Box::new(Hasty(order)), ..sound() };
    assert_caught(theory, &[Property::Lifting]);
}

#[test]
fn a_rule_panics() {
    let rule = step(|premise, left, _| {
        assert!(premise.terms().arity(left) < 3, "three arguments");
        false
    });
    let found =
        super::caught(&Falsifier::new(with(Rule::inference("brittle", "", rule))).cases(500));
    assert!(found.to_string().contains("The search panics: three arguments"), "{found}");
}
