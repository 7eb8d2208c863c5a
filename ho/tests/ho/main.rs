//! Tests of `ho-delayed` and `ho-eager`.

mod completeness;
mod constraints;
mod eager;
mod formulas;
mod laws;
mod problems;

use delsup_core::testing::{Calculus, calculus};

const SIGNATURE: &str = "
    thf(a, type, a: $i). thf(b, type, b: $i). thf(c, type, c: $i).
    thf(f, type, f: $i > $i). thf(g, type, g: $i > $i). thf(h, type, h: $i > $i > $i).
    thf(k, type, k: ($i > $i) > $i). thf(m, type, m: $o > $i).
    thf(p, type, p: $i > $o). thf(q, type, q: $i > $o). thf(r, type, r: $o). thf(s, type, s: $o).";

/// The paper's sketch, with only these rules in view.
fn rules(names: &[&str]) -> Calculus {
    let all = calculus(delsup_ho::Delayed::default()).declaring(SIGNATURE).depth(0);
    names.iter().fold(all, |calculus, name| calculus.rule(name))
}
