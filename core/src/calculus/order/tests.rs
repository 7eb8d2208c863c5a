//! The orderings against their laws and their textbook definitions.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Order;
use crate::calculus::order::{Precedence, TermOrder};
use crate::calculus::strategy::{AtomOrder, OrderKind};
use crate::logic::{Literal, Term, Terms, Type};
use crate::testing::assert_order_laws;
use crate::testing::naive::subterms;
use crate::testing::random::{Random, functions, small_signature};

struct Textbook {
    precedence: Precedence,
    weights: Vec<u32>,
}

/// Terms with a random precedence and random weights.
fn setting(random: &mut Random) -> (Terms, Textbook) {
    let mut terms = small_signature();
    let mut symbols = functions(&terms);
    symbols.sort_by_cached_key(|_| random.below(1000));
    let heaviest = random.pick(&[1, 3]);
    let mut weights = vec![1, 1];
    weights.extend(symbols.iter().map(|_| 1 + random.below(heaviest) as u32));
    terms.set_weights(|symbol| weights[symbol.index()]);
    let precedence = Precedence::from_order(&terms, &symbols);
    (terms, Textbook { precedence, weights })
}

impl Textbook {
    fn kbo(&self, terms: &Terms, s: Term, t: Term) -> bool {
        let [in_s, in_t] = [s, t].map(|term| subterms(terms, term));
        let count = |all: &[Term], x| all.iter().filter(|&&it| it == x).count();
        let weight = |all: &[Term]| -> u32 {
            all.iter().map(|&it| terms.symbol(it).map_or(1, |f| self.weights[f.index()])).sum()
        };
        let by_heads = || match (terms.symbol(s), terms.symbol(t)) {
            (Some(f), Some(g)) if f == g => self.lexicographic(terms, s, t, Self::kbo),
            (Some(f), Some(g)) => self.precedence.compare(f, g).is_gt(),
            _ => false,
        };
        in_t.iter().all(|&x| !terms.is_variable(x) || count(&in_s, x) >= count(&in_t, x))
            && (weight(&in_s) > weight(&in_t) || (weight(&in_s) == weight(&in_t) && by_heads()))
    }

    fn lpo(&self, terms: &Terms, s: Term, t: Term) -> bool {
        let by_heads = |f, g| {
            self.precedence.compare(f, g).is_gt()
                || (f == g && self.lexicographic(terms, s, t, Self::lpo))
        };
        terms.arguments(s).iter().any(|&below| below == t || self.lpo(terms, below, t))
            || (terms.symbol(s).zip(terms.symbol(t)).is_some_and(|(f, g)| by_heads(f, g))
                && terms.arguments(t).iter().all(|&below| self.lpo(terms, s, below)))
    }

    fn lexicographic(&self, terms: &Terms, s: Term, t: Term, greater: Greatness) -> bool {
        let mut pairs = terms.arguments(s).iter().zip(terms.arguments(t));
        pairs.find(|(s, t)| s != t).is_some_and(|(&s, &t)| greater(self, terms, s, t))
    }

    fn order(&self, kind: OrderKind, atoms: AtomOrder) -> Order {
        let precedence = self.precedence.clone();
        Order { on_terms: kind.build(precedence.clone()), precedence, atoms, is_ascending: false }
    }
}

type Greatness = fn(&Textbook, &Terms, Term, Term) -> bool;

/// Dershowitz and Manna's definition.
fn multisets<T: Copy + PartialEq>(
    left: &[T],
    right: &[T],
    mut greater: impl FnMut(T, T) -> bool,
) -> Option<Ordering> {
    let count = |all: &[T], x| all.iter().filter(|&&it| it == x).count();
    let surplus = |one: &[T], other| -> Vec<T> {
        one.iter().copied().filter(|&x| count(one, x) > count(other, x)).collect()
    };
    let (left, right) = (surplus(left, right), surplus(right, left));
    let mut covers = |a: &[T], b: &[T]| b.iter().all(|&y| a.iter().any(|&x| greater(x, y)));
    match (covers(&left, &right), covers(&right, &left)) {
        (true, true) => Some(Equal),
        (true, false) => Some(Greater),
        (false, true) => Some(Less),
        (false, false) => None,
    }
}

#[test]
fn kbo_and_lpo_obey_the_laws_wherever_atoms_stand() {
    struct WithAtoms(Order);
    impl TermOrder for WithAtoms {
        fn compare(&mut self, terms: &Terms, left: Term, right: Term) -> Option<Ordering> {
            self.0.terms(terms, left, right)
        }
    }
    for seed in 0..12 {
        let (mut terms, textbook) = setting(&mut Random::new(seed));
        for &kind in OrderKind::ALL {
            assert_order_laws(&mut terms, &mut *kind.build(textbook.precedence.clone()), seed, 200);
            let order = textbook.order(kind, AtomOrder::ALL[seed as usize % 3]);
            assert_order_laws(&mut terms, &mut WithAtoms(order), seed, 100);
        }
    }
}

#[test]
fn kbo_and_lpo_are_the_textbook_orderings() {
    let random = &mut Random::new(1);
    let definitions =
        [(OrderKind::Kbo, Textbook::kbo as Greatness), (OrderKind::Lpo, Textbook::lpo)];
    for (kind, greater) in definitions.repeat(10) {
        let (mut terms, textbook) = setting(random);
        let mut order = kind.build(textbook.precedence.clone());
        for _ in 0..1000 {
            let s = random.individual(&mut terms, 3);
            let near = random.neighbour(&mut terms, s);
            for t in [near, random.neighbour(&mut terms, near), random.individual(&mut terms, 2)] {
                let expected = multisets(&[s], &[t], |s, t| greater(&textbook, &terms, s, t));
                let found = order.compare(&terms, s, t);
                assert_eq!(found, expected, "{kind:?}: {} and {}", terms.show(s), terms.show(t));
            }
        }
    }
}

#[test]
fn literals_and_clauses_compare_as_multisets() {
    let random = &mut Random::new(2);
    let members = |it: Literal| it.sides().repeat(if it.positive { 1 } else { 2 });
    for _ in 0..3000 {
        let (mut terms, textbook) = setting(random);
        let mut order = textbook.order(random.pick(OrderKind::ALL), random.pick(AtomOrder::ALL));
        let mut pool: Vec<_> = (0..4).map(|_| random.literal(&mut terms, 1)).collect();
        pool.push(pool[0].negated());
        // Only one direction of each equation, since the definition compares by identity.
        for it in &mut pool {
            *it = Literal::new(it.positive, it.left.max(it.right), it.left.min(it.right));
        }
        let terms = &terms;
        let mut literals =
            |a, b| multisets(&members(a), &members(b), |s, t| order.greater(terms, s, t));
        let [a, b] = [(); 2].map(|()| random.pick(&pool));
        let [c, d] =
            [(); 2].map(|()| (0..random.below(4)).map(|_| random.pick(&pool)).collect::<Vec<_>>());
        let expected = (literals(a, b), multisets(&c, &d, |a, b| literals(a, b) == Some(Greater)));
        let turned = |&it: &Literal| Literal::new(it.positive, it.right, it.left);
        let (b, d) = (turned(&b), d.iter().map(turned).collect::<Vec<_>>());
        let shown = [&[a][..], &[b], &c, &d].map(|it| terms.show_clause(it).to_string());
        assert_eq!(
            (order.literals(terms, a, b), order.clauses(terms, &c, &d)),
            expected,
            "{shown:?}"
        );
    }
}

#[test]
fn huge_terms_get_the_right_answer_or_none() {
    let mut terms = small_signature();
    let [a, b, f, g] = ["a", "b", "f", "g"].map(|name| terms.signature().find(name).unwrap());
    let x = terms.variable(0, Type::INDIVIDUAL);
    let pairs = [[terms.app(b, &[]), terms.app(a, &[])], [terms.app(g, &[x]), x]];
    for (&kind, pair) in OrderKind::ALL.iter().flat_map(|kind| pairs.map(|pair| (kind, pair))) {
        let mut order = kind.build(Precedence::default());
        let mut tower = |height, symbol, width| {
            pair.map(|foot| (0..height).fold(foot, |it, _| terms.app(symbol, &[it, it][..width])))
        };
        let ([deep, less_deep], [wide, less_wide]) = (tower(20_000, g, 1), tower(100, f, 2));
        assert_eq!(order.compare(&terms, deep, less_deep), Some(Greater), "{kind:?}");
        assert!(matches!(order.compare(&terms, wide, less_wide), None | Some(Greater)));
    }
}
