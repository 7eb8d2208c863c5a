//! Scales families of problems for three files of laws, and prints how far delayed unification, eager
//! unification and the plain axioms get.
//!
//! ```sh
//! cargo run --release --example laws_scaling
//! ```
//!
//! Each run has the built-in schedule, and its proof is checked. A series ends at its first failure.

use std::error::Error;
use std::time::{Duration, Instant};

use delsup::tptp::Tree;
use delsup::{Problem, Prover};

#[global_allocator]
static ALLOCATOR: delsup::Allocator = delsup::Allocator;

const SIZES: [usize; 14] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];
const LIMIT: Duration = Duration::from_secs(1);
/// Fully delayed, the default, and eager.
const DEPTHS: [u32; 3] = [0, 1, 1000];
const AXIOMS: [&str; 2] = ["fo-eager", "ac-delayed"];

/// A file, a title, and the clauses for a size. The last is the goal.
type Family = (&'static str, &'static str, fn(usize) -> Vec<String>);

const FAMILIES: [Family; 9] = [
    ("xor", "solve: n linear equations in n unknowns", |n| {
        let facts = (1..=n).map(|i| format!("k{i}(b{i})"));
        let unknowns = (1..=n).map(|i| format!("~k{i}(xor(X{},xor(X{i},a{i})))", i - 1));
        facts.chain([unknowns.collect::<Vec<_>>().join(" | ")]).collect()
    }),
    ("xor", "masks: a sum of n open hashes meets another", |n| {
        let own = nest("xor", n, |i| format!("g(h(a{},Y))", i % n + 1));
        let other = nest("xor", n, |i| format!("g(X{i})"));
        vec![format!("p({own},Y)"), format!("~p({other},Z) | q(X1,Z)"), "~q(h(a1,b),b)".into()]
    }),
    ("xor", "chain: n ground equations add up", |n| {
        let links = (1..=n).map(|i| format!("xor(a{},a{i}) = b{i}", i - 1));
        links.chain([format!("xor(a0,a{n}) != {}", nest("xor", n, |i| format!("b{i}")))]).collect()
    }),
    ("symmetric-encryption", "onion: find the message below n layers", |n| {
        let peeled = (1..=n).fold("X".to_owned(), |inner, i| format!("sdec({inner},k{i})"));
        vec![format!("~p({peeled}) | q(X)"), "p(m)".into(), "~q(senc(Y,k1))".into()]
    }),
    ("symmetric-encryption", "fields: n decryptions meet n others", |n| {
        let own = nest("t", n, |i| format!("sdec(X{i},k{i})"));
        let other = nest("t", n, |i| format!("sdec(Y{i},l{i})"));
        let ends = ["~r(senc(a,V))".into(), "~q(senc(U,k1),senc(U,l1))".into()];
        [format!("p({own},X1) | r(X1)"), format!("~p({other},Z) | q(Z,Y1)")]
            .into_iter()
            .chain(ends)
            .collect()
    }),
    ("symmetric-encryption", "keys: each key opens the next", |n| {
        let sent = (1..=n).map(|i| format!("knows(senc(k{i},k{}))", i - 1));
        let rest = [
            "knows(k0)".into(),
            "~knows(X) | ~knows(Y) | knows(sdec(X,Y))".into(),
            format!("~knows(k{n})"),
        ];
        sent.chain(rest).collect()
    }),
    ("append", "split: find two letters in a list of n", |n| {
        let list = (1..=n).fold("cons(c,nil)".to_owned(), |rest, i| {
            format!("cons({},{rest})", if i == n.div_ceil(2) { "b" } else { "a" })
        });
        vec![format!("p({list})"), "~p(append(X,cons(b,append(Y,cons(c,Z)))))".into()]
    }),
    ("append", "open: two open lists meet, and n letters decide", |n| {
        let list = (1..=n).fold("nil".to_owned(), |rest, _| format!("cons(b,{rest})"));
        let open =
            ["p(append(X,cons(a,nil)),X) | r(X)", "~p(append(Y,Z),W) | q(Y,Z)", "~r(cons(b,V))"];
        open.into_iter().map(String::from).chain([format!("~q({list},cons(U,nil))")]).collect()
    }),
    ("append", "reverse: which list of n has this reverse?", |n| {
        let list = (1..=n).fold("nil".to_owned(), |rest, i| format!("cons(a{i},{rest})"));
        let rev = ["rev(nil) = nil".into(), "rev(cons(X,Y)) = append(rev(Y),cons(X,nil))".into()];
        rev.into_iter().chain([format!("rev(X) != {list}")]).collect()
    }),
];

fn nest(symbol: &str, n: usize, part: impl Fn(usize) -> String) -> String {
    (1..=n).map(part).reduce(|nest, next| format!("{symbol}({nest},{next})")).unwrap_or_default()
}

/// The largest size that a prover solves, and its time.
fn reach(
    prover: &Prover,
    laws: &str,
    clauses: fn(usize) -> Vec<String>,
) -> Result<String, Box<dyn Error>> {
    let mut best = "none".to_owned();
    for n in SIZES {
        let mut clauses = clauses(n);
        let goal = clauses.pop().map(|it| format!("cnf(goal, negated_conjecture, {it})."));
        let axioms = clauses.iter().enumerate().map(|(at, it)| format!("cnf(c{at}, axiom, {it})."));
        let text = laws.to_owned() + &axioms.chain(goal).collect::<String>();
        let began = Instant::now();
        let Some(proof) = prover.prove(&Problem::parse(&text)?)?.proof else { break };
        best = format!("{n} ({:.0} ms)", 1e3 * began.elapsed().as_secs_f64());
        if delsup::check::Proof::parse(&proof.tstp().to_string())?
            .check(&Tree::parse(&text)?)
            .is_err()
        {
            best += ", not checked";
        }
    }
    Ok(best)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| file | family | depth 0 | depth 1 | eager | `{}` |", AXIOMS.join("` | `"));
    println!("|---|---|--:|--:|--:|--:|--:|");
    for (file, title, clauses) in FAMILIES {
        let path = format!("{}/laws/{file}.laws", env!("CARGO_MANIFEST_DIR"));
        let (laws, prover) = (std::fs::read_to_string(&path)?, Prover::new().time_limit(LIMIT));
        let built_in = DEPTHS.map(|depth| prover.clone().theory(&path).unification_depth(depth));
        let provers =
            built_in.into_iter().chain(AXIOMS.map(|theory| prover.clone().theory(theory)));
        let cells = provers.map(|it| reach(&it, &laws, clauses)).collect::<Result<Vec<_>, _>>()?;
        println!("| `{file}` | {title} | {} |", cells.join(" | "));
    }
    Ok(())
}
