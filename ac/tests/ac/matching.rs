//! Matching modulo AC, and the filters in front of it, against brute force.

use delsup_ac::Delayed;
use fastrand::Rng;

use crate::tree::Tree;
use crate::{modulo_ac, random};

/// Up to here a variable tries every share of a sum.
const WIDTH: usize = 6;

/// Subsumption and rewriting find a matcher just if there is one, forward and backward.
#[test]
fn a_pattern_applies_to_its_instances_only() {
    let rng = &mut Rng::with_seed(3);
    let [subsumption, demodulation] =
        ["subsumption", "demodulation"].map(|rule| modulo_ac(Delayed::default()).rule(rule));
    let mut seen = [0; 2];
    for case in 0..2000 {
        let ([mut pattern, other], mut bindings) = random::planted(rng);
        let target = other.apply(&bindings);
        match case % 4 {
            0 => pattern = other,
            1 => pattern = random::sum(rng, 1, 0.9),
            2 => {
                bindings.insert("X".to_owned(), random::term(rng, 1, 1.0));
                bindings.retain(|name, _| name == "X");
                pattern = pattern.apply(&bindings);
            }
            _ => {}
        }
        if target.width() > WIDTH || pattern == target {
            continue;
        }
        let is_instance = Tree::matches(&pattern, &target);
        seen[usize::from(is_instance)] += 1;
        let (general, special) = (format!("p({pattern})"), format!("p({target})"));
        let left = &[&general, &special][..2 - usize::from(is_instance)];
        subsumption.on([&general, &special]).simplifies_to(left);
        subsumption.on([&special, &general]).simplifies_to(left);

        let (rule, redex) = (format!("k({pattern}) = a"), format!("p(k({target}))"));
        let left = [&*rule, if is_instance { "p(a)" } else { &redex }];
        demodulation.on([&rule, &redex]).simplifies_to(left);
        demodulation.on([&redex, &rule]).simplifies_to(left);
    }
    assert!(seen.iter().all(|&count| count > 300), "{seen:?}");
}

#[test]
fn subsumption_backtracks_into_a_sum_from_another_literal() {
    let test = modulo_ac(Delayed::default()).rule("subsumption");
    let general = "p(f(X,Y)) | q(X)";
    for share in ["a", "c", "f(a,c)", "f(b,c)"] {
        test.on([general, &format!("p(f(a,f(b,c))) | q({share})")]).simplifies_to([general]);
    }
    test.on([general, "p(f(a,f(b,c))) | q(f(a,a))"]).stay();
}

#[test]
fn the_variables_of_a_target_are_constants() {
    let test = modulo_ac(Delayed::default()).rule("subsumption");
    test.on(["p(f(X,Y))", "p(f(Y,f(X,Z)))"]).simplifies_to(["p(f(X,Y))"]);
    test.on(["p(f(X,X))", "p(f(X,f(Y,Z)))"]).stay();
}
