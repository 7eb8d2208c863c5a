//! Asks Maude for AC unifiers.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use crate::tree::{Bindings, Tree};

const MODULE: &str = "fmod AC is sort S . ops a b c : -> S . op g : S -> S . op h : S S -> S .
    ops f m : S S -> S [assoc comm] .";

/// Up to `bound` unifiers of each pair, or `None` if Maude is not installed.
pub(crate) fn unifiers(pairs: &[[Tree; 2]], bound: usize) -> Option<Vec<Vec<Bindings>>> {
    let numbered: String = (0..30).map(|number| format!("V{number} ")).collect();
    let mut script = format!("{MODULE} vars X Y Z W {numbered}: S . endfm\n");
    for [left, right] in pairs {
        script += &format!("unify [{bound}] {left} =? {right} .\n");
    }
    script += "quit\n";

    let mut command = Command::new("maude");
    command.args(["-no-banner", "-no-wrap", "-no-advise", "-no-ansi-color", "-batch"]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut maude = match command.spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        started => started.unwrap(),
    };
    let mut input = maude.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = maude.wait_with_output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "Maude failed: {complaints}");

    let binding = |line: &str| {
        line.split_once(" --> ").map(|(name, value)| (name.to_owned(), Tree::parse(value)))
    };
    let unifier = |text: &str| text.lines().filter_map(binding).collect();
    let answer = |text: &str| text.split("\nUnifier ").skip(1).map(unifier).collect();
    let text = String::from_utf8(output.stdout).unwrap();
    let answers: Vec<_> = text.split("\nunify ").skip(1).map(answer).collect();
    assert_eq!(answers.len(), pairs.len());
    Some(answers)
}
