//! For each shipped file with finitely many variants, our eager unifiers and those of Maude's
//! `variant unify` cover each other. Maude also judges what covers what.

use std::fmt::Write as _;
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use delsup_core::{Formula, Problem};
use delsup_laws::Laws;
use fastrand::Rng;

use crate::start;

const PAIRS: usize = 2000;
const VARIABLES: [&str; 3] = ["X0", "X1", "X2"];
/// A unifier has no more variables than this.
const WIDTH: usize = 40;

/// The values of [`VARIABLES`], with their own variables spelt `P0`, `P1` and so on.
type Unifier = [String; 3];

/// Maude's answer to each command that begins with `word`, or `None` if it is not installed.
fn maude(script: String, word: &str) -> Option<Vec<String>> {
    let mut command = Command::new("maude");
    command.args([
        "-no-banner",
        "-no-wrap",
        "-no-advise",
        "-no-ansi-color",
        "-no-prelude",
        "-batch",
    ]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut maude = match command.spawn() {
        Err(error) if error.kind() == ErrorKind::NotFound => return None,
        started => started.unwrap(),
    };
    let mut input = maude.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(format!("{script}\nquit\n").as_bytes()));
    let output = maude.wait_with_output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "Maude failed: {complaints}");
    let text = String::from_utf8(output.stdout).unwrap();
    Some(text.split(&format!("=\n{word} ")).skip(1).map(str::to_owned).collect())
}

/// The body of a Maude module for the text of a file, and the file's symbols with their arities.
fn module(text: &str) -> (String, Vec<(String, usize)>) {
    let problem = Problem::parse(text).unwrap();
    let (terms, signature) = (problem.terms(), problem.terms().signature());
    let symbols = signature.symbols().skip(2);
    let symbols: Vec<_> =
        symbols.map(|it| (signature.name(it).to_owned(), signature.parameters(it).len())).collect();
    let is_ac = |name: &str| text.contains(&format!("{name}(X,Y) = {name}(Y,X)"));
    let numbered = |stem: &str| (0..WIDTH).map(|it| format!("{stem}{it} ")).collect::<String>();
    let mut body = format!("sorts S T . ops a b {}: -> S . op g : S -> S .\n", numbered("k"));
    body += &format!(
        "op t : S S S -> T . op yes : -> T . vars R {}{}: S .\n",
        numbered("X"),
        numbered("P")
    );
    for (name, arity) in &symbols {
        let laws = if is_ac(name) { " [assoc comm]" } else { "" };
        writeln!(body, "op {name} : {}-> S{laws} .", "S ".repeat(*arity)).unwrap();
    }
    for law in
        problem.formulas().iter().filter(|it| !matches!(&*it.name, "commutative" | "associative"))
    {
        let mut formula = &law.formula;
        let literal = loop {
            formula = match formula {
                Formula::Forall(_, inner) => inner,
                Formula::Or(parts) => &parts[0],
                Formula::Literal(literal) => break literal,
                _ => panic!("{formula:?} is no equation"),
            };
        };
        let [left, right] = literal.sides().map(|side| terms.show(side).to_string());
        writeln!(body, "eq {left} = {right} [variant] .").unwrap();
        if let Some((top, _)) = left.split_once('(').filter(|(top, _)| is_ac(top)) {
            writeln!(body, "eq {top}({left},R) = {top}({right},R) [variant] .").unwrap();
        }
    }
    (body, symbols)
}

/// A term with at most so many variables, which it counts down.
fn term(rng: &mut Rng, symbols: &[(String, usize)], depth: u32, variables: &mut u32) -> String {
    let (name, arity) = match rng.u32(if depth == 0 { 0..5 } else { 3..12 }) {
        0..=3 if *variables > 0 => {
            *variables -= 1;
            (VARIABLES[rng.usize(..3)], 0)
        }
        0..=4 => (["a", "b"][rng.usize(..2)], 0),
        5 => ("g", 1),
        _ => rng.choice(symbols).map(|(name, arity)| (&name[..], *arity)).unwrap(),
    };
    let arguments: Vec<_> = (0..arity).map(|_| term(rng, symbols, depth - 1, variables)).collect();
    if arity == 0 { name.to_owned() } else { format!("{name}({})", arguments.join(",")) }
}

/// Gives each variable of the values a name of the form `P0`.
fn unifier(values: [&str; 3]) -> Unifier {
    let mut seen: Vec<String> = Vec::new();
    values.map(|value| {
        let tokens = value.split_inclusive(['(', ',', ')']).map(|token| {
            let (word, mark) = token.split_at(token.find(['(', ',', ')']).unwrap_or(token.len()));
            let word = word.trim();
            if !word.starts_with(['X', '#', '%', '@']) {
                return format!("{word}{mark}");
            }
            seen.extend((!seen.iter().any(|it| it == word)).then(|| word.to_owned()));
            format!("P{}{mark}", seen.iter().position(|it| it == word).unwrap())
        });
        tokens.collect()
    })
}

fn ours(text: &str, [left, right]: &[String; 2]) -> Vec<Unifier> {
    let (mut search, terms, _) = start(text, 1000, &[&VARIABLES[..], &[left, right]].concat());
    // One term of all three keeps their indices from being used for new variables.
    let (bank, mut found) = (search.terms_mut(), Vec::new());
    let ty = bank.ty(terms[0]);
    let tuple = bank.signature_mut().declare("t", delsup_core::SymbolKind::Input, &[ty; 4], ty);
    let [left, right] =
        [3, 4].map(|side| bank.app(tuple, &[terms[0], terms[1], terms[2], terms[side]]));
    assert!(search.unify(left, right, |terms, mut outcome| {
        assert!(outcome.constraints.is_empty());
        outcome.bindings.sort_by_key(|it| it.0);
        let values = [0, 1, 2].map(|at| terms.show(outcome.bindings[at].1).to_string());
        found.push(unifier(values.each_ref().map(String::as_str)));
        true
    }));
    found
}

fn theirs(answer: &str) -> Vec<Unifier> {
    let read = |text: &str| {
        let value = |name: &'static str| {
            text.lines().find_map(|it| it.strip_prefix(name)?.strip_prefix(" --> "))
        };
        unifier(VARIABLES.map(|name| value(name).unwrap_or(name)))
    };
    answer.split("\nUnifier ").skip(1).map(read).collect()
}

/// An equation that takes some of the instances of `general` to `yes`, by matching and rewriting alone.
fn quick_test(name: &str, general: &Unifier) -> String {
    let (mut order, mut bound) = ([0, 1, 2], String::new());
    order.sort_by_key(|&at| general[at].len());
    let conditions = order.map(|at| {
        let mut words = general[at].split(['(', ',', ')']).filter(|it| it.starts_with('P'));
        let binds = words.any(|word| !bound.split(['(', ',', ')']).any(|it| it == word));
        write!(bound, "{},", general[at]).unwrap();
        format!("{} {} X{at}", general[at], if binds { ":=" } else { "=" })
    });
    format!("ceq {name}(X0,X1,X2) = yes if {} .\n", conditions.join(" /\\ "))
}

/// A unifier of some second set that is an instance of none of the first set beside it, with the place.
fn uncovered(body: &str, sets: &[[&[Unifier]; 2]]) -> Option<(usize, Unifier)> {
    let frozen = |unifier: &Unifier| unifier.join(",").replace('P', "k");
    let (mut tests, mut commands, mut asked) = (String::new(), String::new(), Vec::new());
    for (place, [general, specific]) in sets.iter().enumerate().filter(|it| !it.1[1].is_empty()) {
        writeln!(tests, "op c{place} : S S S -> T .").unwrap();
        tests.extend(general.iter().map(|it| quick_test(&format!("c{place}"), it)));
        commands.extend(specific.iter().map(|it| format!("reduce c{place}({}) .\n", frozen(it))));
        asked.extend(specific.iter().map(|it| (place, it)));
    }
    let answers = maude(format!("fmod M is {body}{tests} endfm\n{commands}"), "reduce").unwrap();
    assert_eq!(answers.len(), asked.len());
    let hard =
        asked.into_iter().zip(answers).filter(|(_, answer)| !answer.contains("result T: yes"));
    let hard: Vec<_> = hard.map(|(question, _)| question).collect();
    let questions = hard.iter().flat_map(|&(place, specific)| {
        let question = move |it: &Unifier| {
            format!("variant unify [1] t({}) =? t({}) .\n", it.join(","), frozen(specific))
        };
        sets[place][0].iter().map(question)
    });
    let script = format!("fmod M is {body} endfm\n{}", questions.collect::<String>());
    let mut answers = maude(script, "variant unify").unwrap().into_iter();
    let mut is_covered = |place: usize| {
        answers.by_ref().take(sets[place][0].len()).filter(|it| it.contains("\nUnifier 1")).count()
            > 0
    };
    hard.into_iter().find(|&(place, _)| !is_covered(place)).map(|(place, it)| (place, it.clone()))
}

/// Says whether Maude is installed.
fn compare(file: &Path) -> bool {
    let text = std::fs::read_to_string(file).unwrap();
    let ((body, symbols), rng) = (module(&text), &mut Rng::with_seed(0));
    // For each side, its depth and the most variables. With more in a sum, Maude takes seconds over a
    // single pair: 2 s for `X + Y + a + b` and `b` in a semilattice.
    let shapes: &[[(u32, u32); 2]] = match (body.contains("assoc"), text.contains("idempotent")) {
        (false, _) => &[[(3, 3), (1, 3)], [(3, 3), (2, 3)], [(3, 3), (3, 3)]],
        (true, false) => &[[(2, 2), (1, 1)], [(2, 2), (2, 1)]],
        (true, true) => &[[(1, 2), (2, 1)], [(2, 1), (2, 1)]],
    };
    let pair = |number: usize| {
        shapes[number % shapes.len()].map(|(depth, mut most)| term(rng, &symbols, depth, &mut most))
    };
    let pairs: Vec<_> = (0..PAIRS).map(pair).collect();
    let commands: String =
        pairs.iter().map(|[s, t]| format!("variant unify {s} =? {t} .\n")).collect();
    let Some(answers) = maude(format!("fmod M is {body} endfm\n{commands}"), "variant unify")
    else {
        return false;
    };
    let sets: Vec<_> =
        pairs.iter().zip(&answers).map(|(pair, it)| [ours(&text, pair), theirs(it)]).collect();
    let solvable = sets.iter().filter(|[_, theirs]| !theirs.is_empty()).count();
    assert!(sets.len() == PAIRS && solvable > PAIRS / 5, "{file:?}: {solvable} of {}", sets.len());
    for (owner, [general, specific]) in [("Maude's", [0, 1]), ("our", [1, 0])] {
        let directed: Vec<_> =
            sets.iter().map(|it| [&it[general][..], &it[specific][..]]).collect();
        if let Some((place, unifier)) = uncovered(&body, &directed) {
            panic!(
                "{file:?}, {:?}: {owner} {unifier:?} is not covered by {:?}",
                pairs[place], sets[place][general]
            );
        }
    }
    true
}

#[test]
fn our_unifiers_and_maudes_cover_each_other() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../laws");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = files.filter(|it| Laws::read(it).unwrap().has_finite_variants()).collect();
    assert_eq!(files.len(), 6);
    if !files.iter().all(|file| compare(file)) {
        assert!(std::env::var_os("DELSUP_REQUIRE_MAUDE").is_none(), "`maude` is not installed");
        // The test harness would swallow `eprintln!`.
        let notice = b"skipped: the comparison with Maude, since `maude` is not installed\n";
        std::io::stderr().write_all(notice).unwrap();
    }
}

#[test]
fn a_missing_unifier_is_noticed() {
    let text = "cnf(l, axiom, f(f(X)) = X).";
    let [flip, same, ground] =
        [["f(X1)", "X1", "X2"], ["X1", "X1", "X2"], ["a", "f(a)", "b"]].map(unifier);
    if maude(String::new(), "").is_some() {
        let (body, general) = (module(text).0, std::slice::from_ref(&flip));
        assert_eq!(
            uncovered(&body, &[[general, &[ground.clone(), same.clone()]]]),
            Some((0, same))
        );
        assert_eq!(uncovered(&body, &[[&[], std::slice::from_ref(&ground)]]), Some((0, ground)));
    }
}
