//! Printing a formula and reading it again gives the same formula.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::input::Problem;

fn formula() -> impl Strategy<Value = String> {
    let atom =
        select(&["p(X)", "'Q r'(Y, \"o\")", "f(X) = Z", "Y != Y", "$false", "$distinct(X, Z, c)"]);
    atom.prop_map(String::from).prop_recursive(5, 40, 2, |part| {
        // `<=` is left out: it is printed with its operands swapped, which renumbers the terms.
        let infix = select(&["&", "|", "=>", "<=>", "<~>", "~|", "~&"]);
        let prefix = select(&["~", "![X: s]:", "?[Y, X: s]:", "![Z: s, Y: $i]:"]);
        prop_oneof![
            (part.clone(), infix, part.clone()).prop_map(|(l, op, r)| format!("({l}) {op} ({r})")),
            (prefix, part).prop_map(|(op, body)| format!("{op} ({body})")),
        ]
    })
}

fn read(formula: &str) -> Problem {
    let declarations = "tff(s, type, s: $tType). tff(c, type, c: s).
        tff(f, type, f: s > s). tff(p, type, p: s > $o).";
    Problem::parse(&format!("{declarations} tff(a, axiom, {formula}).")).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn printing_and_reading_again_gives_the_same_formula(body in formula()) {
        let first = read(&format!("![X: s, Y, Z: s]: ({body})"));
        let text = first.terms().show_formula(&first.formulas()[0].formula).to_string();
        let second = read(&text);
        // Terms are numbered as they are met, so the handles of the two banks can be compared.
        prop_assert_eq!(&first.formulas()[0].formula, &second.formulas()[0].formula);
    }
}
