//! Random arithmetic problems, against the checker and against cvc5 1.0, which reads TPTP.
//!
//! Without cvc5 only the checker judges, unless `DELSUP_REQUIRE_CVC5` is set. `DELSUP_CASES` and
//! `DELSUP_SEED` are as in `random`.

use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use delsup::check::{Failure, Proof};
use delsup::tptp::Tree;
use delsup::{Problem, Prover, Status};
use fastrand::Rng;

use crate::assert_holds;
use crate::mutate::{Mutation, OF_ARITHMETIC};
use crate::random::setting;

const THEORIES: [&str; 4] = ["arith", "arith-instances", "arith-axioms", "ho-arith"];

/// What cvc5 says of a problem: whether it is refuted, or has a model.
fn is_refuted_by_cvc5(problem: &str) -> Option<bool> {
    let mut command = Command::new("cvc5");
    command.args(["--lang=tptp", "--rlimit=100000", "--tlimit=1000"]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    child.stdin.take()?.write_all(problem.as_bytes()).ok()?;
    let output = String::from_utf8(child.wait_with_output().ok()?.stdout).ok()?;
    match output.split("SZS status ").nth(1)?.split_whitespace().next()? {
        "Theorem" | "Unsatisfiable" => Some(true),
        "CounterSatisfiable" | "Satisfiable" => Some(false),
        _ => None,
    }
}

fn has_cvc5() -> bool {
    let works = is_refuted_by_cvc5("tff(a, axiom, $less(2, 1)).") == Some(true);
    assert!(
        works || std::env::var_os("DELSUP_REQUIRE_CVC5").is_none(),
        "cvc5 1.0 is not installed"
    );
    works
}

/// Writes what cvc5 1.0.3 reads as TPTP has it. That leaves out `$round`, `$is_rat`, the quotients
/// that are not Euclid's or exact, and divisors that may be zero.
struct Writer {
    rng: Rng,
    sort: &'static str,
    is_linear: bool,
}

impl Writer {
    fn numeral(&mut self, is_divisor: bool) -> String {
        let value = Some(self.rng.i8(-4..=4)).filter(|&it| it != 0 || !is_divisor).unwrap_or(2);
        match self.sort {
            "$int" => value.to_string(),
            "$rat" => format!("{value}/{}", self.rng.u8(1..=3)),
            _ => format!("{value}.{}", [0, 0, 5][self.rng.usize(..3)]),
        }
    }

    fn term(&mut self, depth: u32, bound: u32) -> String {
        let roll = self.rng.u8(..if depth == 0 { 6 } else { 17 });
        let [x, y] =
            [(); 2].map(|()| if roll < 6 { String::new() } else { self.term(depth - 1, bound) });
        match (roll, self.sort) {
            (0..3, _) if bound > 0 => format!("X{}", self.rng.u32(..bound)),
            (0..4, _) => ["a", "b", "c"][self.rng.usize(..3)].to_owned(),
            (4..6, _) => self.numeral(false),
            (6..8, _) => format!("f({x})"),
            (8..10, _) => format!("$sum({x}, {y})"),
            (10, _) => format!("$difference({x}, {y})"),
            (11 | 12, _) if !self.is_linear => format!("$product({x}, {y})"),
            (11..14, _) => format!("$product({}, {x})", self.numeral(false)),
            (14, "$int") => format!("$quotient_e({x}, {})", self.numeral(true)),
            (15, "$int") => format!("$remainder_e({x}, {})", self.numeral(true)),
            (14, _) => format!("$quotient({x}, {})", self.numeral(true)),
            (15, _) => format!("{}({x})", ["$floor", "$ceiling", "$truncate"][self.rng.usize(..3)]),
            _ => format!("$uminus({x})"),
        }
    }

    fn formula(&mut self, depth: u32, bound: u32, may_bind: bool) -> String {
        let [x, y] = [2, 1].map(|depth| self.term(depth, bound));
        match self.rng.u8(..if depth == 0 { 9 } else { 20 }) {
            0..2 => format!("p({x})"),
            2..4 => format!("{x} = {y}"),
            4 if self.sort != "$int" => format!("$is_int({x})"),
            4..9 => format!(
                "{}({x}, {y})",
                ["$less", "$lesseq", "$greater", "$greatereq"][self.rng.usize(..4)]
            ),
            9..14 if may_bind => {
                let (quantifier, sort) = (["!", "!", "?"][self.rng.usize(..3)], self.sort);
                format!(
                    "{quantifier}[X{bound}: {sort}]: ({})",
                    self.formula(depth - 1, bound + 1, true)
                )
            }
            9..15 => format!("~({})", self.formula(depth - 1, bound, may_bind)),
            _ => {
                let [left, right] = [(); 2].map(|()| self.formula(depth - 1, bound, may_bind));
                format!("({left}) {} ({right})", ["&", "&", "|", "=>", "<=>"][self.rng.usize(..5)])
            }
        }
    }
}

fn problem(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (sort, may_bind) = (["$int", "$int", "$rat", "$real"][rng.usize(..4)], rng.bool());
    let (count, is_linear) = (if may_bind { rng.u8(1..5) } else { rng.u8(4..10) }, rng.u8(..4) > 0);
    let mut writer = Writer { rng, sort, is_linear };
    let types = [("a", "S"), ("b", "S"), ("c", "S"), ("f", "S > S"), ("p", "S > $o")];
    let types =
        types.map(|(name, ty)| format!("tff({name}, type, {name}: {}).\n", ty.replace('S', sort)));
    let formulas =
        (0..count).map(|at| format!("tff(f{at}, axiom, {}).\n", writer.formula(2, 0, may_bind)));
    types.into_iter().chain(formulas).collect()
}

/// Whether a theory refutes a problem or satisfies it, and any proof.
fn attempt(problem: &Tree, theory: &str) -> (Option<bool>, Option<String>) {
    let prover = Prover::new().theory(theory).strategy("bold=on,split=late".parse().unwrap());
    let prover = prover.inference_limit(300).time_limit(Duration::from_millis(300));
    let outcome = prover.prove(&Problem::from_syntax(problem).unwrap()).unwrap();
    assert!(
        !matches!(outcome.status, Status::Error | Status::Inappropriate),
        "{outcome:?}\n{problem}"
    );
    let proof = outcome.proof.map(|it| format!("% SZS status {}\n{}", outcome.status, it.tstp()));
    (outcome.status.is_definite().then_some(proof.is_some()), proof)
}

#[test]
fn no_verdict_is_opposite_to_cvc5s_and_each_proof_holds() {
    let (first, cases) = (setting("DELSUP_SEED", 0), setting("DELSUP_CASES", 100));
    let (has_cvc5, mut tally) = (has_cvc5(), BTreeMap::<_, u64>::new());
    for seed in first..first + cases {
        let text = problem(seed);
        let tree = Tree::parse(&text).unwrap();
        let theirs = has_cvc5.then(|| is_refuted_by_cvc5(&text)).flatten();
        let mut ours = None;
        for theory in ["arith", THEORIES[1 + seed as usize % 3]] {
            let (verdict, proof) = attempt(&tree, theory);
            proof.iter().for_each(|proof| assert_holds(&tree, proof));
            let is_opposite = |other: Option<bool>| verdict.zip(other).is_some_and(|(a, b)| a != b);
            assert!(
                !is_opposite(theirs) && !is_opposite(ours),
                "seed {seed}, {theory}: {verdict:?}\n{text}"
            );
            ours = ours.or(verdict);
        }
        *tally.entry((ours, theirs)).or_default() += 1;
    }
    println!("(refuted by us, by cvc5): {tally:?}");
    for verdict in [Some(true), Some(false)] {
        let agreed = tally.get(&(verdict, verdict.filter(|_| has_cvc5))).unwrap_or(&0);
        assert!(10 * agreed > cases, "{tally:?}");
    }
}

#[test]
fn cvc5_finds_no_false_inference_in_an_accepted_mutant() {
    let (has_cvc5, mut rng) = (has_cvc5(), Rng::with_seed(1));
    let mutations = [&OF_ARITHMETIC[..], &[Mutation::LiteralDropped]].concat();
    let mut rejected = BTreeMap::from_iter(mutations.iter().map(|&it| (it, 0)));
    for seed in 0..80 {
        let problem = Tree::parse(&problem(seed)).unwrap();
        let Some(text) = attempt(&problem, "arith").1 else { continue };
        let (original, before) = (Tree::parse(&text).unwrap(), Proof::parse(&text).unwrap());
        let before = Vec::from_iter(before.obligations().unwrap().iter().map(ToString::to_string));
        for &mutation in mutations.iter().chain(&mutations) {
            let Some(text) = mutation.apply(&original, &mut rng) else { continue };
            let mutant = Proof::parse(&text).unwrap();
            if let Err(failure) = mutant.check(&problem) {
                assert!(matches!(failure, Failure::Rejected(_)), "{failure}");
                rejected.entry(mutation).and_modify(|count| *count += 1);
                continue;
            }
            for step in mutant.obligations().unwrap().iter().map(ToString::to_string) {
                let is_false =
                    has_cvc5 && !before.contains(&step) && is_refuted_by_cvc5(&step) == Some(false);
                assert!(!is_false, "{mutation:?} is accepted:\n{step}\n{text}");
            }
        }
    }
    assert!(rejected.values().all(|&count| count >= 10), "{rejected:?}");
}
