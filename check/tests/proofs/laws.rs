//! Steps modulo laws that have no decision procedure of their own.

use fastrand::Rng;

use crate::{check, follows};

const A: &str = "![X, Y, Z]: f(f(X, Y), Z) = f(X, f(Y, Z))";
const C: &str = "![X, Y]: f(X, Y) = f(Y, X)";
const U: &str = "![X]: f(X, e) = X";
const TRANSITIVE: &str = "![X, Y, Z]: (~r(X, Y) | ~r(Y, Z) | r(X, Z))";

/// A word with random brackets.
fn nest(rng: &mut Rng, word: &[char]) -> String {
    if let [letter] = word {
        return letter.to_string();
    }
    let (left, right) = word.split_at(rng.usize(1..word.len()));
    format!("f({}, {})", nest(rng, left), nest(rng, right))
}

#[test]
fn words_and_sums_are_equal_just_if_their_letters_are() {
    let rng = &mut Rng::with_seed(1);
    let mut verdicts = [0; 2];
    for case in 0..400 {
        let letter = |rng: &mut Rng| rng.choice(['a', 'b', 'c', 'e']).unwrap();
        let word: Vec<_> = (0..rng.usize(2..6)).map(|_| letter(rng)).collect();
        let (mut other, place) = (word.clone(), rng.usize(1..word.len()));
        match rng.usize(..4) {
            0 => other.swap(place - 1, place),
            1 => other.insert(place, letter(rng)),
            2 => other[place] = letter(rng),
            _ => {}
        }
        let laws = if case % 2 == 0 { &[A][..] } else { &[A, C, U] };
        let [one, two] = [&word, &other].map(|word| {
            let mut sum: Vec<_> = word.iter().copied().filter(|&it| it != 'e').collect();
            sum.sort_unstable();
            if laws == [A] { word.clone() } else { sum }
        });
        let equation = format!("{} = {}", nest(rng, &word), nest(rng, &other));
        assert_eq!(follows(laws, &equation), one == two, "{laws:?}: {equation}");
        verdicts[usize::from(one == two)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 100));
}

#[test]
fn rewriting_is_enough_for_a_long_word() {
    let (rng, word) = (&mut Rng::with_seed(2), ['a', 'b', 'c'].repeat(60));
    assert!(follows(&[A], &format!("{} = {}", nest(rng, &word), nest(rng, &word))));
}

#[test]
fn an_equation_applies_to_part_of_a_word_in_each_case() {
    let premises = [A, "f(b, c) = k | q", "p(f(f(a, b), f(c, d)))"];
    assert!(follows(&premises, "q | p(f(a, f(k, d)))"));
    assert!(!follows(&premises, "p(f(a, f(k, d)))"));
    assert!(!follows(&premises, "q | p(f(k, f(a, d)))"));
}

#[test]
fn laws_apply_backwards_and_with_new_variables() {
    assert!(follows(&["![X]: g(g(X)) = X", "g(a) = g(b)"], "a = b"));
    assert!(follows(&["![X, Y]: g(X) = h(Y)"], "g(a) = g(b)"));
    let group = [A, C, U, "![X]: f(X, i(X)) = e"];
    assert!(follows(&group, "f(f(a, b), f(c, i(a))) = f(c, b)"));
    assert!(!follows(&group, "f(f(a, b), f(c, i(a))) = f(c, a)"));
}

#[test]
fn a_clause_gets_the_instances_that_the_step_suggests() {
    let links = [TRANSITIVE, "r(a, b) | q", "r(c, d)"];
    assert!(follows(&links, "q | b != c | r(a, d)"));
    assert!(!follows(&links, "q | r(a, d)"));
    assert!(!follows(&links, "q | b != c | r(d, a)"));
}

/// Whether typed premises, cited whole, give `$false`.
fn refutes(language: &str, types: &str, formulas: &[&str]) -> bool {
    let stated = |source: &str| -> String {
        let line = |(at, it)| {
            format!("{language}(a{at}, axiom, {it}{}).\n", source.replace('#', &format!("{at}")))
        };
        formulas.iter().enumerate().map(line).collect()
    };
    let cited: Vec<_> = (0..formulas.len()).map(|at| format!("a{at}")).collect();
    let last = format!(
        "{language}(c, plain, $false, inference(any,[status(thm)],[{}])).",
        cited.join(",")
    );
    match check(&format!("{types}{}", stated("")), &(stated(", file('problem',a#)") + &last)) {
        Ok(_) => true,
        Err(failure) if failure.to_string().contains("does not follow") => false,
        Err(failure) => panic!("{failure}"),
    }
}

#[test]
fn a_variable_keeps_to_its_sort() {
    let types = "tff(s, type, s: $tType). tff(u, type, u: s). tff(v, type, v: s).";
    assert!(refutes("tff", types, &["![X: s]: X = u", "v != u"]));
    assert!(!refutes("tff", types, &["![X: s]: X = u", "a != b"]));
    assert!(!refutes("tff", types, &["![X: $i, Y: $i]: X = Y", "u != v"]));
}

#[test]
fn laws_apply_in_higher_order_proofs_but_only_to_closed_terms() {
    let types = "thf(f, type, f: $i > $i > $i). thf(p, type, p: ($i > $i) > $o).
                 thf(a, type, a: $i). thf(b, type, b: $i). thf(k, type, k: ($i > $i) > $i).";
    let law = "![X: $i, Y: $i]: ((f @ X @ Y) = (f @ Y @ X))";
    let swapped = ["p @ (^[Z: $i]: (f @ a @ b))", "~(p @ (^[Z: $i]: (f @ b @ a)))"];
    assert!(refutes("thf", types, &[law, swapped[0], swapped[1]]));
    assert!(!refutes("thf", types, &[law, swapped[0], "~(p @ (^[Z: $i]: (f @ b @ b)))"]));
    // With X for the bound variable, this would say that k gives `a` for the identity.
    let constant = "![X: $i]: ((k @ (^[Z: $i]: X)) = a)";
    assert!(refutes("thf", types, &[constant, "(k @ (^[Z: $i]: b)) != a"]));
    assert!(!refutes("thf", types, &[constant, "(k @ (^[Z: $i]: Z)) != a"]));
}

#[test]
fn integers_are_known_by_value() {
    assert!(refutes("tff", "", &["1 = 2"]) && refutes("tff", "", &["-0 != +0"]));
    assert!(!refutes("tff", "", &["1 = +1"]) && !refutes("tff", "", &["1 != -1"]));
    assert!(!refutes("tff", "", &["![X: $i, Y: $i]: X = Y", "1 != 2"]));
}
