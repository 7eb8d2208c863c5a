//! A verdict depends neither on the symbols' names nor on the order of the formulas.

use delsup::{Problem, Prover, Status};
use fastrand::Rng;

const THEORIES: [&str; 4] = ["fo-eager", "fo-delayed", "fo-fingerprint", "fo-bind"];

/// The letters that stand for symbols. Formulas use no other capitals but `X` and `Y`.
const PLACEHOLDERS: [char; 7] = ['A', 'B', 'C', 'F', 'P', 'Q', 'R'];

/// Among them are the names that the prover gives its own symbols and steps.
const NAMES: [&str; 14] = [
    "a", "b", "zz", "sk1", "sk2", "sk3", "def1", "def2", "c1", "'X0'", "'$true'", r"'it\'s'",
    "'a b'", "fof",
];

fn term(rng: &mut Rng) -> String {
    let leaf = ["A", "B", "C", "X", "Y"][rng.usize(..5)];
    if rng.usize(..5) == 0 { format!("F({leaf})") } else { leaf.to_owned() }
}

fn formula(rng: &mut Rng, depth: u32) -> String {
    match rng.usize(..if depth == 0 { 4 } else { 10 }) {
        0 => "R".to_owned(),
        1 => format!("P({})", term(rng)),
        2 => format!("Q({}, {})", term(rng), term(rng)),
        3 => format!("({} = {})", term(rng), term(rng)),
        4..=6 => {
            let prefix = ["~", "~", "![X]:", "?[Y]:", "?[X]:"][rng.usize(..5)];
            format!("({prefix} {})", formula(rng, depth - 1))
        }
        _ => {
            let infix = ["&", "|", "=>", "<~>", "~|"][rng.usize(..5)];
            format!("({} {infix} {})", formula(rng, depth - 1), formula(rng, depth - 1))
        }
    }
}

/// The formulas in a random order, with random names for their symbols.
fn variant(rng: &mut Rng, formulas: &mut [String]) -> String {
    let mut names = NAMES;
    rng.shuffle(&mut names);
    rng.shuffle(formulas);
    let spell = |letter| match PLACEHOLDERS.iter().position(|&it| it == letter) {
        Some(symbol) => names[symbol].to_owned(),
        None => letter.to_string(),
    };
    formulas.concat().chars().map(spell).collect()
}

#[test]
fn renaming_and_reordering_never_flip_a_verdict() {
    let (mut theorems, mut models) = (0, 0);
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let mut formulas = ["axiom", "axiom", "axiom", "conjecture"]
            .map(|role| format!("fof(one, {role}, ![X]: ?[Y]: {}).\n", formula(rng, 2)));
        let mut answers = Vec::new();
        for _ in 0..4 {
            let text = variant(rng, &mut formulas);
            let prover = Prover::new().theory(THEORIES[seed as usize % 4]).inference_limit(100);
            let status = prover.prove(&Problem::parse(&text).unwrap()).unwrap().status;
            answers.extend(status.is_definite().then_some((status, text)));
        }
        assert!(answers.windows(2).all(|pair| pair[0].0 == pair[1].0), "{answers:#?}");
        match answers[..] {
            [(Status::Theorem, _), _, ..] => theorems += 1,
            [_, _, ..] => models += 1,
            _ => {}
        }
    }
    assert!(theorems >= 50 && models >= 50, "only {theorems} and {models} were compared");
}
