//! Steps modulo commutativity and AC.

use std::fmt;

use fastrand::Rng;

use crate::follows;

const C: &str = "![X, Y]: f(X, Y) = f(Y, X)";
const A: &str = "![X, Y, Z]: f(f(X, Y), Z) = f(X, f(Y, Z))";
const G: [&str; 2] = ["![B, A]: g(A, B) = g(B, A)", "![X, Y, Z]: g(X, g(Y, Z)) = g(Z, g(X, Y))"];

#[track_caller]
fn modulo_ac(premises: &[&str], conclusion: &str) -> bool {
    follows(&[&[A, C], &G[..], premises].concat(), conclusion)
}

#[test]
fn commutativity_alone_only_swaps() {
    assert!(follows(&[C, "a = c", "p(f(a, f(b, d)))"], "p(f(f(d, b), c))"));
    assert!(!follows(&[C], "f(a, f(b, c)) = f(f(a, b), c)"));
    assert!(!follows(&[C], "g(a, b) = g(b, a)"));
}

#[test]
fn laws_are_known_by_shape() {
    let regrouped = "f(a, f(b, f(c, d))) = f(f(d, b), f(a, c))";
    for law in [
        "f(X, f(Y, Z)) = f(f(X, Y), Z)",
        "f(X, f(Y, Z)) = f(Y, f(X, Z))",
        "f(X, f(Y, Z)) = f(Z, f(X, Y))",
        "f(f(Z, X), Y) = f(f(Z, Y), X)",
    ] {
        let law = format!("![X, Y, Z]: {law}");
        assert!(follows(&[&law, C], regrouped), "{law}");
        assert!(!follows(&[&law], "f(a, b) = f(b, a)"), "{law}");
    }
    for other in [
        "![X, Y, Z]: f(X, f(Y, Z)) = f(f(Z, Y), X)",
        "![X, Y]: f(X, f(X, Y)) = f(Y, f(X, X))",
        "![X, Y]: f(X, f(Y, e)) = f(f(X, Y), e)",
        "![X, Y, Z]: f(X, g(Y, Z)) = f(g(X, Y), Z)",
        "![X, Y, Z]: (q | f(f(X, Y), Z) = f(X, f(Y, Z)))",
        "?[X, Y, Z]: f(f(X, Y), Z) = f(X, f(Y, Z))",
    ] {
        assert!(!follows(&[other, C], regrouped), "{other}");
    }
    for other in
        ["![X, Y]: f(X, Y) = f(X, Y)", "![X]: f(X, e) = f(e, X)", "![X, Y]: f(X, Y) != f(Y, X)"]
    {
        assert!(!follows(&[other], "f(a, b) = f(b, a)"), "{other}");
    }
}

#[test]
fn equations_apply_to_part_of_a_sum() {
    assert!(modulo_ac(&["f(a, b) = c"], "f(a, f(d, b)) = f(c, d)"));
    assert!(modulo_ac(&["f(a, b) = c", "f(b, d) = e"], "f(c, d) = f(a, e)"));
    assert!(modulo_ac(&["f(a, b) = c | q", "p(h(f(b, f(d, a))))"], "q | p(h(f(d, c)))"));
    assert!(modulo_ac(
        &["f(a, b) = g(c, d)", "g(d, e) = f(u, v)"],
        "g(e, f(b, a)) = g(f(v, u), c)"
    ));
    assert!(modulo_ac(&["f(a, b) = a", "f(a, b) = f(c, d)"], "f(c, f(b, f(b, d))) = a"));
}

#[test]
fn nothing_cancels_and_counts_matter() {
    assert!(!modulo_ac(&["f(a, b) = f(a, c)"], "b = c"));
    assert!(!modulo_ac(&["f(a, a) = f(b, b)"], "a = b"));
    assert!(!modulo_ac(&[], "f(a, f(a, b)) = f(a, f(b, b))"));
    assert!(!modulo_ac(&["f(a, a) = b"], "f(a, c) = f(b, c)"));
    assert!(!modulo_ac(&[], "f(a, g(b, c)) = g(f(a, b), c)"));
}

/// A term over the sum `f`, the product `g` and the negation `h`, flattened and sorted.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Ring(char, Vec<Ring>);

impl Ring {
    fn new(symbol: char, parts: impl IntoIterator<Item = Self>) -> Self {
        let spliced = |it: Self| if it.0 == symbol && symbol != 'h' { it.1 } else { vec![it] };
        let mut parts: Vec<_> = parts.into_iter().flat_map(spliced).collect();
        parts.sort();
        if symbol != 'h' && parts.len() == 1 { parts.remove(0) } else { Self(symbol, parts) }
    }

    fn random(rng: &mut Rng, depth: u32) -> Self {
        match if depth == 0 { 5 } else { rng.u8(..5) } {
            0 => Self::new('h', [Self::random(rng, depth - 1)]),
            1 | 2 => Self::new('g', [Self::random(rng, depth - 1), Self::random(rng, depth - 1)]),
            3 | 4 => Self::new('f', [Self::random(rng, depth - 1), Self::random(rng, depth - 1)]),
            _ => Self(rng.char('a'..='d'), Vec::new()),
        }
    }

    /// Rewrites once with a law of Boolean rings, and gives the instance that it used.
    fn step(&mut self, rng: &mut Rng) -> Option<String> {
        rng.shuffle(&mut self.1);
        let found = (0..self.1.len()).find_map(|at| self.1[at].step(rng));
        let Self(symbol, mut parts) = Self::new(self.0, self.1.clone());
        *self = Self(symbol, parts.clone());
        if found.is_some() {
            return found;
        }
        let twins = parts.windows(2).position(|pair| pair[0] == pair[1]);
        let sum = parts.iter().position(|it| it.0 == 'f');
        let halves = |sum: &Self| [sum.1[0].clone(), Self::new('f', sum.1[1..].to_vec())];
        let (left, right) = match (symbol, twins, sum) {
            ('f', Some(at), _) => (parts.drain(at..at + 2).collect(), Self('z', Vec::new())),
            ('g', Some(at), _) => (parts.drain(at..at + 2).collect(), self.1[at].clone()),
            ('f', ..) if parts.last()?.0 == 'z' => {
                let (zero, other) = (parts.pop()?, parts.remove(rng.usize(..parts.len())));
                (vec![zero, other.clone()], other)
            }
            ('g', _, Some(at)) => {
                let (sum, factor) = (parts.remove(at), parts.remove(rng.usize(..parts.len())));
                let right = halves(&sum).map(|it| Self::new('g', [it, factor.clone()]));
                (vec![sum, factor], Self::new('f', right))
            }
            ('h', _, Some(_)) => {
                let right = halves(&parts[0]).map(|it| Self::new('h', [it]));
                (std::mem::take(&mut parts), Self::new('f', right))
            }
            _ => return None,
        };
        let instance = format!("{} = {right}", Self::new(symbol, left));
        parts.push(right);
        *self = Self::new(if symbol == 'h' { 'f' } else { symbol }, parts);
        Some(instance)
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.1[..] {
            [] => write!(f, "{}", self.0),
            [only] => write!(f, "{}({only})", self.0),
            [first, rest @ ..] => {
                write!(f, "{}({first},{})", self.0, Self::new(self.0, rest.to_vec()))
            }
        }
    }
}

#[test]
fn long_chains_of_rewrites_under_several_symbols_hold() {
    let (mut rng, mut longest) = (Rng::with_seed(5), 0);
    for _ in 0..200 {
        let start = Ring::random(&mut rng, 5);
        let mut end = start.clone();
        let instances: Vec<_> = std::iter::from_fn(|| end.step(&mut rng)).take(150).collect();
        longest = longest.max(instances.len());
        let instances: Vec<_> = instances.iter().map(String::as_str).collect();
        assert!(modulo_ac(&instances, &format!("{start} = {end}")), "{start} = {end}");
    }
    assert!(longest >= 100, "{longest}");
}

/// The premises keep the length of a sum, so the search is finite.
#[test]
fn agrees_with_a_search_through_all_equal_sums() {
    let mut rng = Rng::with_seed(6);
    let sum = |letters: &[char]| Ring::new('f', letters.iter().map(|&it| Ring(it, Vec::new())));
    let mut verdicts = [0, 0];
    for _ in 0..400 {
        let mut word = |length| {
            let mut word: Vec<_> = (0..length).map(|_| rng.char('a'..='e')).collect();
            word.sort_unstable();
            word
        };
        let equations = [2, 2, 2, 3, 3].map(|length| [word(length), word(length)]);
        let (mut reached, goal, mut next) = (vec![word(4)], word(4), 0);
        while let Some(current) = reached.get(next).cloned() {
            next += 1;
            for (from, to) in equations.iter().flat_map(|[a, b]| [(a, b), (b, a)]) {
                let mut rest = current.clone();
                if from
                    .iter()
                    .all(|x| rest.iter().position(|y| x == y).map(|at| rest.remove(at)).is_some())
                {
                    rest.extend(to);
                    rest.sort_unstable();
                    reached.extend((!reached.contains(&rest)).then_some(rest));
                }
            }
        }
        let premises = equations.map(|[left, right]| format!("{} = {}", sum(&left), sum(&right)));
        let conclusion = format!("{} = {}", sum(&reached[0]), sum(&goal));
        let accepted = modulo_ac(&premises.each_ref().map(String::as_str), &conclusion);
        assert_eq!(accepted, reached.contains(&goal), "{premises:?} give {conclusion}");
        verdicts[usize::from(accepted)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 40), "{verdicts:?}");
}
