//! Plugins as a user would write them, each on one thing that a theory must be able to say.

mod built_in;
mod combining;
mod defaults;
mod faults;
mod options;
mod saying;

use std::sync::Arc;

use delsup::tptp::Tree;
use delsup::*;

const C: &str = "f(X,Y) = f(Y,X)";
const A: &str = "f(f(X,Y),Z) = f(X,f(Y,Z))";
const UNIT: &str = "f(X,e) = X";

type Prepare = dyn Fn(&mut Setup<'_>) -> Result<(), Declined> + Send + Sync;
type Match = fn(&mut Matcher<'_>, Term, Term, &mut Found<'_>) -> bool;

/// A theory that is put together from functions. It says nothing that it is not given.
#[derive(Clone)]
struct Sketch {
    laws: Vec<&'static str>,
    vocabulary: &'static str,
    absorbs: bool,
    prepare: Arc<Prepare>,
    unify: fn(&mut Unifier<'_>, Term, Term),
    rules: Vec<Rule>,
    options: Vec<TheoryOption>,
    index: Option<fn() -> Box<dyn PartnerIndex>>,
    ordering: fn(Box<dyn TermOrder>) -> Box<dyn TermOrder>,
    matches: Match,
}

/// Standard superposition.
fn sketch() -> Sketch {
    Sketch {
        laws: Vec::new(),
        vocabulary: "",
        absorbs: false,
        prepare: Arc::new(|setup| setup.require_first_order()),
        unify: |unifier, left, right| fo::Eager.unify(unifier, left, right),
        rules: fo::Eager.rules(),
        options: Vec::new(),
        index: None,
        ordering: |order| order,
        matches: |matcher, pattern, target, found| matcher.by_shape(pattern, target, found),
    }
}

/// A copy of `comm`.
fn commutative() -> Sketch {
    let unify = |unifier: &mut Unifier<'_>, left, right| Comm.unify(unifier, left, right);
    Sketch { laws: vec![C], absorbs: true, unify, rules: Comm.rules(), ..sketch() }
}

/// The defaults of the trait.
#[derive(Clone)]
struct Silent;

impl UnificationTheory for Silent {
    fn name(&self) -> &str {
        "silent"
    }

    fn rules(&self) -> Vec<Rule> {
        fo::Eager.rules()
    }
}

impl UnificationTheory for Sketch {
    fn name(&self) -> &str {
        "mine"
    }

    fn laws(&self) -> Vec<&str> {
        self.laws.clone()
    }

    fn vocabulary(&self) -> &str {
        self.vocabulary
    }

    fn absorbs(&self) -> bool {
        self.absorbs
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        setup.absorb_laws(if self.absorbs { &self.laws } else { &[] })?;
        (self.prepare)(setup)
    }

    fn options(&self) -> Vec<TheoryOption> {
        self.options.clone()
    }

    fn ordering(&self, kind: OrderKind, precedence: Precedence) -> Box<dyn TermOrder> {
        (self.ordering)(kind.build(precedence))
    }

    fn matches(&self, at: &mut Matcher<'_>, from: Term, to: Term, found: &mut Found<'_>) -> bool {
        (self.matches)(at, from, to, found)
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        self.index.map_or_else(|| Silent.partner_index(), |index| index())
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        (self.unify)(unifier, left, right);
    }

    fn rules(&self) -> Vec<Rule> {
        self.rules.clone()
    }
}

fn cnf(clauses: &[&str]) -> String {
    clauses.iter().zip(0..).map(|(it, number)| format!("cnf(c{number}, axiom, {it}).")).collect()
}

fn named(name: &str) -> Plugin {
    Registry::builtin().get(name).unwrap().clone()
}

fn start(plugin: impl Into<Plugin>, clauses: &[&str], strategy: &str) -> Result<Search, Declined> {
    let set = Problem::parse(&cnf(clauses)).unwrap().clausify(&Deadline::default()).unwrap();
    let mut settings = Settings::default();
    settings.inference_limit = Some(2_000);
    plugin.into().start(&set, &strategy.parse().unwrap(), &settings)
}

/// The refutation that one search finds, if any.
fn search(plugin: impl Into<Plugin>, text: &str, strategy: &str) -> Option<Proof> {
    let problem = Problem::from_syntax_with_numerals(&Tree::parse(text).unwrap()).unwrap();
    let prover = Prover::new().plugin(plugin.into()).strategy(strategy.parse().unwrap());
    prover.inference_limit(2_000).prove(&problem).unwrap().proof
}

/// The same, where the checker must accept it.
#[track_caller]
fn proof(plugin: impl Into<Plugin>, text: &str) -> Option<Proof> {
    let proof = search(plugin, text, "purity=on,unfold=on")?;
    let saved = proof.tstp().to_string();
    let checked = check::Proof::parse(&saved).and_then(|it| it.check(&Tree::parse(text)?));
    checked.unwrap_or_else(|failure| panic!("{failure}\n{saved}"));
    Some(proof)
}

#[track_caller]
fn refutes(plugin: impl Into<Plugin>, clauses: &[&str]) -> bool {
    proof(plugin, &cnf(clauses)).is_some()
}
