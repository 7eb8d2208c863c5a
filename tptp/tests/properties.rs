//! Seeded laws of the reader and the printer.

use delsup_tptp::{Expr, Tree};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

/// A THF formula with brackets around every part, so that the printer must choose its own.
fn formula() -> impl Strategy<Value = String> {
    let leaf = select(&["a", "X", "'A b'", r"'\\\''", "\"o\"", "$true", "-1", "(&)", "!!", "[]"]);
    leaf.prop_map(String::from).prop_recursive(5, 40, 2, |part| {
        let infix = select(&["&", "|", "=>", "<=", "<=>", "~|", "=", "!=", "@", ">", "*", "=="]);
        let prefix = select(&["~", "[.]", "![X]:", "?[X:$i,Y]:", "^[X:$i>$o]:", "@+[X:s]:"]);
        prop_oneof![
            (part.clone(), infix, part.clone()).prop_map(|(l, op, r)| format!("({l}) {op} ({r})")),
            (prefix, part.clone()).prop_map(|(op, body)| format!("{op} ({body})")),
            (part.clone(), part.clone()).prop_map(|(l, r)| format!("f({l}, [{r}])")),
            (part.clone(), part).prop_map(|(l, r)| format!("$let(c: s, c := {l}, {r})")),
        ]
    })
}

fn same(left: Expr<'_>, right: Expr<'_>) -> bool {
    (left.kind(), left.spelling(), left.arity()) == (right.kind(), right.spelling(), right.arity())
        && left.children().zip(right.children()).all(|(left, right)| same(left, right))
}

fn first(tree: &Tree) -> Expr<'_> {
    tree.statements().next().unwrap().formula()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn printing_and_reading_again_gives_the_same_tree(formula in formula()) {
        let tree = Tree::parse(&format!("thf(name, axiom, {formula}).")).unwrap();
        let again = Tree::parse(&tree.to_string()).unwrap();
        prop_assert!(same(first(&tree), first(&again)), "printed as {tree}");
    }

    #[test]
    fn damaged_text_is_read_or_refused_with_a_place(
        language in select(&["cnf", "fof", "tcf", "tff", "thf"]),
        formula in formula(),
        damage in prop::collection::vec(any::<(Index, u8)>(), 0..3),
    ) {
        let mut bytes = format!("{language}(name, axiom, {formula}).").into_bytes();
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        match Tree::from_bytes("input", &bytes, None) {
            Ok(tree) => prop_assert!(Tree::parse(&tree.to_string()).is_ok(), "printed as {tree}"),
            Err(error) => prop_assert!(error.to_string().starts_with("input:"), "{error}"),
        }
    }
}
