//! Steps in groups, cancellative monoids and rings, judged by models in which they can be false.

use fastrand::Rng;

use crate::follows;

const MONOID: [&str; 3] =
    ["![X,Y]: s(X,Y) = s(Y,X)", "![X,Y,Z]: s(s(X,Y),Z) = s(X,s(Y,Z))", "![X]: s(o,X) = X"];
const INVERSE: &str = "![X]: o = s(X,n(X))";
const BITS: &str = "![X]: s(X,X) = o";
const CANCELS: &str = "![X,Y,Z]: (s(Z,X) != s(Y,Z) | Y = X)";
const LEFT: &str = "![X,Y,Z]: m(X,s(Y,Z)) = s(m(X,Z),m(X,Y))";
const RIGHT: &str = "![X,Y,Z]: s(m(X,Z),m(Y,Z)) = m(s(X,Y),Z)";
const WORDS: &str = "![X,Y,Z]: m(X,m(Y,Z)) = m(m(X,Y),Z)";
const SWAPS: &str = "![X,Y]: m(X,Y) = m(Y,X)";

/// A 2 × 2 matrix, by rows.
type Value = [i64; 4];

#[derive(Clone)]
enum Term {
    Constant(usize),
    App(char, Vec<Term>),
}

impl std::fmt::Display for Term {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Constant(number) => write!(out, "c{number}"),
            Self::App(head, arguments) => {
                write!(
                    out,
                    "{head}({})",
                    Vec::from_iter(arguments.iter().map(Self::to_string)).join(",")
                )
            }
        }
    }
}

/// Matrices modulo a number, which satisfy just the laws that they are drawn for.
struct Model {
    laws: Vec<&'static str>,
    modulus: i64,
    constants: Vec<Value>,
}

impl Model {
    fn has(&self, law: &str) -> bool {
        self.laws.contains(&law)
    }

    fn value(&self, term: &Term) -> Value {
        let (head, arguments) = match term {
            Term::Constant(number) => return self.constants[*number],
            Term::App(head, arguments) => {
                (head, Vec::from_iter(arguments.iter().map(|it| self.value(it))))
            }
        };
        let (x, y) = (arguments[0], arguments[arguments.len() - 1]);
        let times = |x: Value, y: Value, at: usize| {
            x[at & 2] * y[at & 1] + x[(at & 2) + 1] * y[(at & 1) + 2]
        };
        let entry = |at: usize| match (head, self.has(WORDS), self.has(SWAPS)) {
            ('s', ..) => x[at] + y[at],
            ('n', ..) => -x[at],
            ('g', ..) => x[3 - at] * x[at] * x[0] + x[1] + 1,
            (_, true, true) => x[at] * y[at],
            (_, true, false) => times(x, y, at),
            (_, false, true) => times(x, y, at) + times(y, x, at),
            (_, false, false) => times(x, y, at ^ 1),
        };
        std::array::from_fn(|at| entry(at).rem_euclid(self.modulus))
    }

    fn heads(&self) -> Vec<char> {
        let optional = [('n', INVERSE), ('m', LEFT)].into_iter().filter(|it| self.has(it.1));
        optional.map(|it| it.0).chain(['s', 's', 'g']).collect()
    }

    fn term(&self, rng: &mut Rng, depth: u32) -> Term {
        if depth == 0 || rng.u8(..4) == 0 {
            return Term::Constant(rng.usize(..self.constants.len()));
        }
        let head = rng.choice(self.heads()).unwrap();
        let arity = if "sm".contains(head) { 2 } else { 1 };
        Term::App(head, (0..arity).map(|_| self.term(rng, depth - 1)).collect())
    }

    /// An equation that a new constant makes true.
    fn fact(&mut self, rng: &mut Rng) -> [Term; 2] {
        let [left, right] = [(); 2].map(|()| self.term(rng, 2));
        let [whole, part] = [&left, &right].map(|side| self.value(side));
        self.constants
            .push(std::array::from_fn(|at| (whole[at] - part[at]).rem_euclid(self.modulus)));
        [left, sum(right, Term::Constant(self.constants.len() - 1))]
    }

    /// The term with one part cut down to an argument, doubled, turned round or replaced.
    fn mutant(&self, rng: &mut Rng, term: &Term) -> Term {
        match (term.clone(), rng.u8(..8)) {
            (Term::App(head, mut arguments), 4..) => {
                let at = rng.usize(..arguments.len());
                arguments[at] = self.mutant(rng, &arguments[at]);
                Term::App(head, arguments)
            }
            (Term::App(_, arguments), 0) => rng.choice(arguments).unwrap(),
            (Term::App(head, arguments), 1) => {
                Term::App(head, arguments.into_iter().rev().collect())
            }
            (_, 2) => sum(term.clone(), term.clone()),
            _ => self.term(rng, 1),
        }
    }
}

fn sum(left: Term, right: Term) -> Term {
    Term::App('s', vec![left, right])
}

fn holds(laws: &[&str], facts: &[&str], conclusion: &str) -> bool {
    follows(&[&MONOID, laws, facts].concat(), conclusion)
}

#[test]
fn combinations_of_the_premises_pass_and_no_false_mutant_does() {
    let (rng, mut false_mutants) = (&mut Rng::with_seed(1), 0);
    let theories: [&[&str]; 8] = [
        &[INVERSE],
        &[BITS],
        &[CANCELS],
        &[INVERSE, LEFT, RIGHT],
        &[INVERSE, LEFT, RIGHT, WORDS],
        &[INVERSE, LEFT, SWAPS],
        &[INVERSE, LEFT, SWAPS, WORDS],
        &[BITS, LEFT, RIGHT, WORDS],
    ];
    for laws in theories.into_iter().cycle().take(320) {
        let modulus = if laws[0] == BITS { 2 } else { rng.choice([4, 6, 7]).unwrap() };
        let constants = (0..3).map(|_| std::array::from_fn(|_| rng.i64(0..modulus))).collect();
        let mut model = Model { laws: laws.to_vec(), modulus, constants };
        let [[a, b], [c, d]] = [(); 2].map(|()| model.fact(rng));
        // The second is hidden in the first, so that only cancellation brings it back.
        let facts = [
            format!("{a} = {b}"),
            format!("{} = {}", sum(c.clone(), a.clone()), sum(b.clone(), d.clone())),
        ];
        let (factor, heads) = (model.term(rng, 1), model.heads());
        let within = |side: Term, head| {
            Term::App(head, [side, factor.clone()][..1 + usize::from("sm".contains(head))].to_vec())
        };
        let head = rng.choice(heads).unwrap();
        let sides = [sum(within(c, head), b), sum(a, within(d, head))];
        let facts = facts.each_ref().map(String::as_str);
        let conclusion = format!("{} = {}", sides[0], sides[1]);
        assert!(holds(laws, &facts, &conclusion), "{laws:?} {facts:?}: {conclusion}");
        for _ in 0..5 {
            let mutant = model.mutant(rng, &sides[0]);
            if model.value(&mutant) != model.value(&sides[1]) {
                false_mutants += 1;
                let conclusion = format!("{mutant} = {}", sides[1]);
                assert!(
                    !passes_soon(laws, &facts, &conclusion),
                    "{laws:?} {facts:?}: {conclusion}"
                );
            }
        }
    }
    assert!(false_mutants >= 1000, "{false_mutants}");
}

/// Whether a step passes within a budget that spares a false one the long search.
fn passes_soon(laws: &[&str], facts: &[&str], conclusion: &str) -> bool {
    crate::follows_within(&[&MONOID, laws, facts].concat(), conclusion, 300_000)
}

#[test]
fn nothing_is_divided_and_no_law_is_assumed() {
    assert!(!passes_soon(&[INVERSE], &["s(a,a) = s(b,b)"], "a = b"));
    assert!(holds(&[INVERSE], &["s(a,a) = s(b,b)", "s(a,s(a,a)) = s(b,s(b,b))"], "a = b"));
    assert!(!passes_soon(&[], &["s(a,c) = s(b,c)"], "a = b"));
    assert!(!passes_soon(&[INVERSE], &[], "n(a) = a"));
    assert!(!passes_soon(&[CANCELS], &[], "s(a,n(a)) = o"));
    assert!(!passes_soon(&[INVERSE, LEFT], &[], "m(o,a) = o"));
    assert!(!passes_soon(&[INVERSE, LEFT, RIGHT], &[], "m(m(a,b),c) = m(a,m(b,c))"));
    assert!(!passes_soon(&[INVERSE, LEFT, RIGHT, WORDS], &[], "m(a,b) = m(b,a)"));
    assert!(holds(&[INVERSE, LEFT, RIGHT], &[], "m(n(a),n(b)) = s(m(a,b),m(o,c))"));
}

#[test]
fn a_law_with_a_repeated_variable_or_another_zero_is_not_taken_for_the_whole() {
    let special = "![X,Y]: (s(X,X) != s(Y,X) | X = Y)";
    assert!(!passes_soon(&[special], &["s(a,c) = s(b,c)"], "a = b"));
    assert!(!passes_soon(&["![X]: s(X,n(X)) = d"], &["s(a,c) = s(b,c)"], "a = b"));
    let special = "![X,Y]: m(X,s(Y,Y)) = s(m(X,Y),m(X,Y))";
    assert!(!passes_soon(&[INVERSE, special, RIGHT], &[], "m(a,s(b,c)) = s(m(a,b),m(a,c))"));
    let special = "![X,Y]: m(m(X,X),Y) = m(X,m(X,Y))";
    assert!(!passes_soon(&[INVERSE, LEFT, RIGHT, special], &[], "m(m(a,b),c) = m(a,m(b,c))"));
}

#[test]
fn words_overlap_in_a_monomial_that_the_step_does_not_show() {
    let facts = ["m(a,b) = s(d,a)", "s(m(b,c),m(b,c)) = e"];
    let twice = "s(m(s(d,a),c),m(s(a,d),c))";
    assert!(holds(&[INVERSE, LEFT, RIGHT, WORDS], &facts, &format!("{twice} = m(a,e)")));
    assert!(!passes_soon(&[INVERSE, LEFT, RIGHT], &facts, &format!("{twice} = m(a,e)")));
}
