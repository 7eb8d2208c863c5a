//! On random pairs of clauses, `explain` lists exactly what the given-clause loop draws.

use delsup::explain::Meeting;
use delsup::tptp::token_length;
use delsup::{
    ClauseSet, Literal, Naming, Plugin, Problem, Registry, Role, Search, Settings, Strategy,
    SymbolKind, Type,
};
use fastrand::Rng;

const PAIRS: usize = 1_000;
const HIGHER_ORDER: &str = "thf(a, type, a: $i). thf(b, type, b: $i). thf(g, type, g: $i > $i).
    thf(f, type, f: $i > $i > $i). thf(p, type, p: $i > $o). thf(k, type, k: ($i > $i) > $i).";

/// Random clauses over the symbols of a theory's laws and a few more.
struct Clauses {
    dice: Rng,
    functions: Vec<(String, usize)>,
    predicates: Vec<(String, usize)>,
    is_higher_order: bool,
}

impl Clauses {
    fn applied(&mut self, (name, arity): (String, usize), depth: u32) -> String {
        let arguments: Vec<_> = (0..arity).map(|_| self.term(depth)).collect();
        match (arity, self.is_higher_order) {
            (0, _) => name,
            (_, true) => format!("({name} @ {})", arguments.join(" @ ")),
            (_, false) => format!("{name}({})", arguments.join(",")),
        }
    }

    fn term(&mut self, depth: u32) -> String {
        match self.dice.u8(..8) {
            kind if depth == 0 || kind < 2 => ["X", "Y", "a", "b"][self.dice.usize(..4)].to_owned(),
            2 if self.is_higher_order => format!("(F @ {})", self.term(depth - 1)),
            3 if self.is_higher_order => {
                format!("(k @ (^[Z: $i]: (f @ Z @ {})))", self.term(depth - 1))
            }
            _ => {
                let function = self.dice.choice(&self.functions).unwrap().clone();
                self.applied(function, depth - 1)
            }
        }
    }

    fn clause(&mut self) -> String {
        let literals = (0..self.dice.usize(1..=2)).map(|_| {
            let (kind, predicate) =
                (self.dice.u8(..8), self.dice.choice(&self.predicates).unwrap().clone());
            match kind {
                0 | 1 => self.applied(predicate, 1),
                2 => format!("(~ {})", self.applied(predicate, 1)),
                3 => format!("({} != {})", self.term(2), self.term(1)),
                4 => format!("[({} != {})]", self.term(2), self.term(1)),
                _ => format!("({} = {})", self.term(2), self.term(1)),
            }
        });
        let literals = literals.collect::<Vec<_>>().join(" | ");
        if self.is_higher_order {
            format!("![X: $i, Y: $i, F: $i > $i]: ({literals})")
        } else {
            literals
        }
    }
}

/// The same clause, with its variables numbered by their first occurrences.
fn canonical(mut text: &str) -> String {
    let (mut variables, mut canonical) = (Vec::new(), String::new());
    while !text.is_empty() {
        let primes = text[token_length(text)..].chars().take_while(|&it| it == '′').count();
        let (token, rest) = text.split_at(token_length(text) + primes * '′'.len_utf8());
        if token.starts_with(|it: char| it.is_ascii_uppercase()) {
            variables.extend((!variables.contains(&token)).then_some(token));
            canonical += &format!("V{}", variables.iter().position(|&it| it == token).unwrap());
        } else {
            canonical += token;
        }
        text = rest;
    }
    canonical
}

type Conclusions = Vec<(&'static str, String)>;

/// What the loop draws from the first given clause alone, and from the first two together, unless it
/// gives other clauses than these.
fn drawn(mut search: Search, pair: &Meeting) -> Option<[Conclusions; 2]> {
    let write = |search: &Search, clause: &[Literal]| {
        canonical(&Naming::default().clause(search.terms(), clause))
    };
    let mut drawn = [Vec::new(), Vec::new()];
    search.watch();
    for (premise, conclusions) in pair.premises.iter().zip(&mut drawn) {
        if search.step().is_some() || write(&search, search.given()?) != canonical(&premise.clause)
        {
            return None;
        }
        let derived = search.derived().into_iter().filter(|it| it.premises.contains(&0));
        conclusions.extend(derived.map(|it| (it.rule, write(&search, &it.literals))));
        conclusions.sort();
    }
    (search.active_count() == 2).then_some(drawn)
}

fn listed(meeting: &Meeting) -> Conclusions {
    let made = meeting
        .attempts
        .iter()
        .filter_map(|it| Some((it.rule, canonical(it.conclusion.as_ref()?))));
    let mut made: Vec<_> = made.collect();
    made.sort();
    made
}

fn agrees(plugin: &Plugin) {
    let is_higher_order = plugin.name().starts_with("ho-");
    let mut problem = Problem::parse(if is_higher_order { HIGHER_ORDER } else { "" }).unwrap();
    let laws: Vec<_> =
        plugin.theory().laws().iter().map(|law| problem.parse_clause(law).unwrap()).collect();
    let (mut functions, mut predicates) = (vec![("g".to_owned(), 1)], vec![("p".to_owned(), 1)]);
    let signature = problem.terms().signature();
    for symbol in signature
        .symbols()
        .filter(|&it| signature.kind(it) == SymbolKind::Input && !is_higher_order)
    {
        let list =
            if signature.result(symbol) == Type::BOOL { &mut predicates } else { &mut functions };
        list.push((signature.name(symbol).to_owned(), signature.parameters(symbol).len()));
    }
    functions.extend((functions.len() == 1).then(|| ("f".to_owned(), 2)));
    let mut random = Clauses { dice: Rng::with_seed(1), functions, predicates, is_higher_order };

    let (mut compared, mut conclusions) = (0, 0);
    for _ in 0..3 * PAIRS {
        let (texts, mut problem) = ([random.clause(), random.clause()], problem.clone());
        let own = texts.iter().map(|text| problem.parse_marked_clause(text).unwrap().0);
        let all: Vec<_> = laws.iter().cloned().chain(own).map(|it| (Role::Axiom, it)).collect();
        let clauses = ClauseSet::from_clauses(problem.terms().clone(), all);
        let selection = random.dice.choice(["none", "none", "complex", "all"]).unwrap();
        let order = random.dice.choice(["kbo", "lpo"]).unwrap();
        // The later parts of a stream come in later steps.
        let parts = if plugin.name() == "ho-eager" { ",ho-eager.parts=1" } else { "" };
        let strategy: Strategy =
            format!("queues=1age,selection={selection},order={order}{parts}").parse().unwrap();
        let mut settings = Settings::default();
        (settings.simplify, settings.work_limit) = (random.dice.bool(), Some(20_000));
        // Instances would refute or outlast many pairs before they meet.
        settings.without.extend((plugin.name() == "arith-instances").then(|| "ground".to_owned()));
        let start = || plugin.start(&clauses, &strategy, &settings).unwrap();

        let pair = Meeting::of(&mut start(), &clauses, &[laws.len(), laws.len() + 1]);
        let Some([alone, together]) = drawn(start(), &pair) else { continue };
        assert_eq!(listed(&pair), together, "{texts:?}\n{pair}");
        let single = Meeting::of(&mut start(), &clauses, &[laws.len()]);
        assert_eq!(listed(&single), alone, "{texts:?}\n{single}");
        (compared, conclusions) = (compared + 1, conclusions + together.len());
        if compared == PAIRS {
            break;
        }
    }
    assert!(
        compared == PAIRS && conclusions > PAIRS / 4,
        "{}: {compared}, {conclusions}",
        plugin.name()
    );
}

#[test]
fn for_each_built_in_theory() {
    Registry::builtin().plugins().for_each(agrees);
}

#[test]
fn each_part_of_a_stream_is_listed_once() {
    let axioms = Problem::parse(HIGHER_ORDER).unwrap();
    let strategy = "depth=0,without=solid+curry+generalise+flex_sup".parse().unwrap();
    let prover = delsup::Prover::new().theory("ho-eager").strategy(strategy);
    let clause = "((F @ a) != (g @ a)) | ((F @ b) = a)";
    let meeting = prover.explain(clause, None, Some(&axioms)).unwrap();
    let found =
        Vec::from_iter(listed(&meeting).into_iter().filter(|it| it.0 == "eq_res").map(|it| it.1));
    assert_eq!(found, ["g(a) ≈ a", "g(b) ≈ a"].map(canonical), "{meeting}");
}

#[test]
fn for_a_combination_and_for_files_of_laws() {
    let file = |name| format!("{}/laws/{name}.laws", env!("CARGO_MANIFEST_DIR"));
    for name in ["comm+chaining".to_owned(), file("xor"), file("symmetric-encryption")] {
        agrees(Registry::builtin().get(&name).unwrap());
    }
}
