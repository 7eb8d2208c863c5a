//! The inner loops, and whole searches of a fixed length. `cargo bench` runs them.

use std::hint::black_box;

use criterion::Criterion;
use delsup::{
    FingerprintIndex, Matching, OrderKind, PartnerIndex, Precedence, Problem, Prover, Substitution,
    Symbol, Term, Terms, TreeIndex, Type,
};

#[global_allocator]
static ALLOCATOR: delsup::Allocator = delsup::Allocator;

const COUNT: usize = 1000;

/// Searches that never end: equations, condensed detachment, and clauses of several literals.
const ENDLESS: [(&str, &str); 3] = [
    (
        "ring",
        "cnf(c, axiom, s(X,Y) = s(Y,X)). cnf(a, axiom, s(s(X,Y),Z) = s(X,s(Y,Z))).
         cnf(z, axiom, s(z,X) = X). cnf(n, axiom, s(n(X),X) = z).
         cnf(l, axiom, m(X,s(Y,Z)) = s(m(X,Y),m(X,Z))). cnf(r, axiom, m(s(X,Y),Z) = s(m(X,Z),m(Y,Z))).
         cnf(goal, negated_conjecture, m(a,b) != m(b,a)).",
    ),
    (
        "detachment",
        "cnf(d, axiom, ~t(i(X,Y)) | ~t(X) | t(Y)). cnf(k, axiom, t(i(X,i(Y,X)))).
         cnf(s, axiom, t(i(i(X,i(Y,Z)),i(i(X,Y),i(X,Z))))). cnf(goal, negated_conjecture, ~t(i(a,b))).",
    ),
    (
        "sets",
        "fof(s, axiom, ![A,B]: (sub(A,B) <=> ![X]: (in(X,A) => in(X,B)))).
         fof(u, axiom, ![A,B,X]: (in(X,u(A,B)) <=> (in(X,A) | in(X,B)))).
         fof(p, axiom, ![A,X]: (in(X,p(A)) <=> sub(X,A))).
         fof(e, axiom, ![A,B]: ((sub(A,B) & sub(B,A)) => A = B)).
         fof(goal, conjecture, ![A,B]: p(u(A,B)) = u(p(A),p(B))).",
    ),
];

fn random_term(terms: &mut Terms, symbols: &[Symbol], rng: &mut fastrand::Rng, depth: u32) -> Term {
    if depth == 0 || (depth < 4 && rng.u32(..4) == 0) {
        return terms.variable(rng.u32(..6), Type::INDIVIDUAL);
    }
    let symbol = symbols[rng.usize(..if depth == 4 { 2 } else { symbols.len() })];
    let arity = terms.signature().parameters(symbol).len();
    let arguments: Vec<_> =
        (0..arity).map(|_| random_term(terms, symbols, rng, depth - 1)).collect();
    terms.app(symbol, &arguments)
}

fn inner_loops(criterion: &mut Criterion) {
    let mut problem = Problem::parse("cnf(symbols, axiom, f(a, g(b)) = h(a, b)).").unwrap();
    let (terms, rng) = (problem.terms_mut(), &mut fastrand::Rng::with_seed(0));
    let symbols = ["f", "h", "g", "a", "b"].map(|name| terms.signature().find(name).unwrap());
    let all: Vec<_> = (0..COUNT).map(|_| random_term(terms, &symbols, rng, 4)).collect();
    let pairs = || all.iter().copied().zip(all.iter().copied().skip(1));

    let mut substitution = Substitution::default();
    criterion.bench_function("unify and apply", |bencher| {
        bencher.iter(|| {
            for (left, right) in pairs() {
                if substitution.unify(terms, left, right) {
                    black_box(substitution.apply(terms, left));
                    substitution.undo(0);
                }
            }
        });
    });
    let mut matching = Matching::default();
    criterion.bench_function("match", |bencher| {
        bencher.iter(|| {
            for (pattern, target) in pairs() {
                black_box(matching.extend(terms, pattern, target));
                matching.undo(0);
            }
        });
    });
    for &kind in OrderKind::ALL {
        let mut order = kind.build(Precedence::default());
        criterion.bench_function(&format!("compare/{kind:?}"), |bencher| {
            bencher.iter(|| {
                pairs().filter_map(|(left, right)| order.compare(terms, left, right)).count()
            });
        });
    }
    let indices: [(_, Box<dyn PartnerIndex>); 2] = [
        ("tree", Box::<TreeIndex>::default()),
        ("fingerprint", Box::<FingerprintIndex>::default()),
    ];
    for (name, mut index) in indices {
        all.iter().for_each(|&term| index.insert(terms, term));
        let mut found = Vec::new();
        criterion.bench_function(&format!("partners/{name}"), |bencher| {
            bencher.iter(|| {
                found.clear();
                all.iter().for_each(|&query| index.partners(terms, query, &mut found));
            });
        });
    }
}

fn searches(criterion: &mut Criterion) {
    for theory in ["fo-eager", "fo-bind"] {
        let prover = Prover::new().theory(theory).inference_limit(20_000);
        for (name, text) in ENDLESS {
            let problem = Problem::parse(text).unwrap();
            criterion.bench_function(&format!("20,000 inferences/{theory}/{name}"), |bencher| {
                bencher.iter(|| prover.start(&problem).unwrap().run());
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    inner_loops(&mut criterion);
    searches(&mut criterion);
    criterion.final_summary();
}
