//! Random polymorphic problems, in TF1 and in TH1, and mutants of their proofs.
//!
//! A model of a problem without its types is a model of the problem, in which all types are alike.

use delsup::check::{Failure, Proof};
use delsup::tptp::Tree;
use delsup::{Problem, Prover};
use fastrand::Rng;

use crate::mutate::{MUTATIONS, Mutation, OF_POLYMORPHISM, is_translation};
use crate::random::{Tally, run, setting};

const DECLARATIONS: [&str; 7] = [
    "nat: $tType",
    "z: nat",
    "list: $tType > $tType",
    "any: !>[A: $tType]: A",
    "one: !>[A: $tType]: (A > LIST)",
    "p: !>[A: $tType]: (A > $o)",
    "class: !>[A: $tType]: $o",
];

/// A text in TF1, in TH1, and without types.
type Texts = [String; 3];

/// A name, inside this many `list`s.
type Type = (String, u32);

fn applied(head: &str, types: &[Type], terms: &[Texts]) -> Texts {
    let ty = |(name, depth): &Type, [open, close]: [&str; 2]| {
        format!("{}{name}{}", open.repeat(*depth as usize), close.repeat(*depth as usize))
    };
    let all = |at: usize, brackets| {
        let types = types.iter().filter(|_| at < 2).map(|it| ty(it, brackets));
        Vec::from_iter(types.chain(terms.iter().map(|it| it[at].clone())))
    };
    let plain = |all: Vec<String>| match all.is_empty() {
        true => head.to_owned(),
        false => format!("{head}({})", all.join(", ")),
    };
    let curried = [vec![head.to_owned()], all(1, ["(list @ ", ")"])].concat().join(" @ ");
    [plain(all(0, ["list(", ")"])), format!("({curried})"), plain(all(2, ["", ""]))]
}

struct Writer<'a> {
    rng: &'a mut Rng,
    sorts: Vec<String>,
    variables: Vec<Type>,
}

impl Writer<'_> {
    fn ty(&mut self) -> Type {
        (self.rng.choice(&self.sorts).unwrap().clone(), self.rng.u32(..5) / 3)
    }

    fn term(&mut self, ty: &Type) -> Texts {
        let own = (0..self.variables.len()).rfind(|&at| self.variables[at] == *ty);
        let inner = (ty.0.clone(), ty.1.saturating_sub(1));
        match own {
            Some(at) if self.rng.u8(..4) > 0 => applied(&format!("X{at}"), &[], &[]),
            _ if ty.1 > 0 && self.rng.bool() => {
                applied("one", std::slice::from_ref(&inner), &[self.term(&inner)])
            }
            _ if *ty == ("nat".to_owned(), 0) && self.rng.bool() => applied("z", &[], &[]),
            _ => applied("any", std::slice::from_ref(ty), &[]),
        }
    }

    fn formula(&mut self, depth: u32) -> Texts {
        let ty = self.ty();
        let each = |write: &dyn Fn(usize) -> String| [0, 1, 2].map(write);
        match self.rng.u8(..if depth == 0 { 5 } else { 12 }) {
            0 => applied("class", &[ty], &[]),
            1 => {
                let [left, right] = [self.term(&ty), self.term(&ty)];
                each(&|at| format!("({} = {})", left[at], right[at]))
            }
            2..5 => applied("p", std::slice::from_ref(&ty), &[self.term(&ty)]),
            5..7 => self.formula(depth - 1).map(|it| format!("(~{it})")),
            7..9 => {
                let (sign, number) = (["!", "!", "?"][self.rng.usize(..3)], self.variables.len());
                let written = applied("", std::slice::from_ref(&ty), &[]);
                let written = [
                    &written[0][1..written[0].len() - 1],
                    &written[1][4..written[1].len() - 1],
                    "$i",
                ];
                self.variables.push(ty);
                let body = self.formula(depth - 1);
                self.variables.pop();
                each(&|at| format!("({sign}[X{number}: {}]: {})", written[at], body[at]))
            }
            _ => {
                let connective = ["&", "|", "=>", "<=>"][self.rng.usize(..4)];
                let [left, right] = [self.formula(depth - 1), self.formula(depth - 1)];
                each(&|at| format!("({} {connective} {})", left[at], right[at]))
            }
        }
    }
}

fn problem(rng: &mut Rng) -> Texts {
    let dialects = ["tff", "thf", "tff"];
    let mut texts = [("tff", "list(A)"), ("thf", "(list @ A)")].map(|(dialect, list)| {
        let declare = |it: &&str| format!("{dialect}(t, type, {}).\n", it.replace("LIST", list));
        DECLARATIONS.iter().map(declare).collect::<String>()
    });
    let (mut erased, count) = (String::new(), rng.usize(3..7));
    for number in 1..=count {
        let is_general = rng.u8(..3) > 0;
        let sorts = ["nat"].into_iter().chain(["A"; 3].into_iter().filter(|_| is_general));
        let mut writer =
            Writer { rng, sorts: sorts.map(str::to_owned).collect(), variables: Vec::new() };
        let body = writer.formula(2);
        let binder = ["![A: $tType]: ", "![A: $tType]: ", "?[A: $tType]: "][rng.usize(..3)];
        let role = if number == count { "conjecture" } else { "axiom" };
        for (at, text) in texts.iter_mut().chain([&mut erased]).enumerate() {
            let binder = if is_general && at < 2 { binder } else { "" };
            *text += &format!("{}(f{number}, {role}, {binder}{}).\n", dialects[at], body[at]);
        }
    }
    let [first, higher] = texts;
    [first, higher, erased]
}

#[test]
fn each_proof_holds_and_none_refutes_what_has_a_model_without_its_types() {
    let (mut tally, mut models) = (Tally::default(), 0);
    let first = setting("DELSUP_SEED", 0);
    for seed in first..first + setting("DELSUP_CASES", 150) {
        let rng = &mut Rng::with_seed(seed);
        let [first, higher, erased] = problem(rng);
        let [typed, curried] = [&first, &higher].map(|text| {
            run(text, rng, &mut tally).unwrap_or_else(|fault| panic!("{fault}\n{text}"))
        });
        assert!(typed.zip(curried).is_none_or(|(one, other)| one == other), "{first}");
        let plain = Prover::new().inference_limit(300).prove(&Problem::parse(&erased).unwrap());
        if plain.unwrap().status.is_satisfiable() {
            assert!(typed.is_none_or(|it| it.is_satisfiable()), "{first}");
            models += 1;
        }
    }
    assert!(tally.proofs > 300 && models > 20, "{tally:?}, {models}");
}

#[test]
fn no_mutant_with_another_type_or_a_broken_rule_is_accepted() {
    let (rng, mut named) = (&mut Rng::with_seed(1), 0);
    for _ in 0..300 {
        let problem = Tree::parse(&problem(rng)[rng.usize(..2)]).unwrap();
        let prover = Prover::new().inference_limit(300);
        let outcome = prover.prove(&Problem::from_syntax(&problem).unwrap()).unwrap();
        let Some(proof) = outcome.proof else { continue };
        let original = Tree::parse(&proof.tstp().to_string()).unwrap();
        if !original.statements().any(is_translation) {
            continue;
        }
        for mutation in MUTATIONS.into_iter().chain(OF_POLYMORPHISM) {
            let Some(text) = mutation.apply(&original, rng) else { continue };
            let verdict = Proof::parse(&text).unwrap().check(&problem);
            assert!(!matches!(verdict, Err(Failure::Unreadable(_))), "{verdict:?}\n{text}");
            assert!(verdict.is_err() || !mutation.is_always_invalid(), "{mutation:?}\n{text}");
            named += usize::from(mutation == Mutation::UnknownTypeNamed);
        }
    }
    assert!(named >= 10, "{named}");
}
