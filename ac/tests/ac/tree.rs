//! Terms modulo AC as plain trees, and matching by brute force.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use delsup_core::{Term, Terms};

/// Sums are flat and sorted. Names in lower case are symbols, and all others are variables.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tree {
    pub(crate) name: String,
    pub(crate) arguments: Vec<Tree>,
}

pub(crate) type Bindings = BTreeMap<String, Tree>;

impl Tree {
    pub(crate) fn new(name: &str, mut arguments: Vec<Self>) -> Self {
        if matches!(name, "f" | "m") {
            arguments = arguments.iter().flat_map(|it| it.summands(name)).cloned().collect();
            arguments.sort();
            if arguments.len() == 1 {
                return arguments.remove(0);
            }
        }
        Self { name: name.to_owned(), arguments }
    }

    pub(crate) fn leaf(name: &str) -> Self {
        Self::new(name, Vec::new())
    }

    pub(crate) fn parse(text: &str) -> Self {
        let Some((name, rest)) = text.trim().split_once('(') else {
            return Self::leaf(text.trim());
        };
        let mut depth = 0;
        let parts = rest[..rest.len() - 1].split(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ',' && depth == 0
        });
        Self::new(name, parts.map(Self::parse).collect())
    }

    /// The first variables get the `names`.
    pub(crate) fn of(terms: &Terms, term: Term, names: &[String]) -> Self {
        if let Some(index) = terms.as_variable(term) {
            return Self::leaf(names.get(index as usize).unwrap_or(&format!("N{index}")));
        }
        let arguments = terms.arguments(term).iter().map(|&it| Self::of(terms, it, names));
        Self::new(terms.signature().name(terms.symbol(term).unwrap()), arguments.collect())
    }

    fn is_variable(&self) -> bool {
        !self.name.starts_with(char::is_lowercase)
    }

    fn is_sum(&self) -> bool {
        matches!(&*self.name, "f" | "m")
    }

    fn summands(&self, symbol: &str) -> &[Self] {
        if self.name == symbol { &self.arguments } else { std::slice::from_ref(self) }
    }

    pub(crate) fn size(&self) -> usize {
        1 + self.arguments.iter().map(Self::size).sum::<usize>()
    }

    /// The most arguments that a subterm has.
    pub(crate) fn width(&self) -> usize {
        self.arguments.iter().map(Self::width).fold(self.arguments.len(), usize::max)
    }

    pub(crate) fn apply(&self, bindings: &Bindings) -> Self {
        let arguments = || self.arguments.iter().map(|it| it.apply(bindings)).collect();
        bindings.get(&self.name).cloned().unwrap_or_else(|| Self::new(&self.name, arguments()))
    }

    /// Whether `target` is an instance. Its variables are read as constants.
    pub(crate) fn matches(&self, target: &Self) -> bool {
        self.matches_so_that(target, &mut |_| true)
    }

    pub(crate) fn matches_so_that(&self, target: &Self, accept: &mut Accept<'_>) -> bool {
        solve(vec![(self.clone(), target.clone())], &Bindings::new(), accept)
    }
}

type Accept<'a> = dyn FnMut(&Bindings) -> bool + 'a;

fn solve(mut goals: Vec<(Tree, Tree)>, bindings: &Bindings, accept: &mut Accept<'_>) -> bool {
    goals.sort_by_key(|(pattern, target)| (!pattern.is_sum(), !target.arguments.len()));
    let Some((pattern, target)) = goals.pop() else { return accept(bindings) };
    if pattern.is_variable() {
        let mut bindings = bindings.clone();
        return *bindings.entry(pattern.name).or_insert_with(|| target.clone()) == target
            && solve(goals, &bindings, accept);
    }
    if pattern.name != target.name || pattern.size() > target.size() {
        return false;
    }
    if !pattern.is_sum() {
        goals.extend(pattern.arguments.into_iter().zip(target.arguments));
        return solve(goals, bindings, accept);
    }
    let Tree { name, arguments: mut others } = pattern;
    others.sort_by_key(|it| (bindings.contains_key(&it.name), !it.is_variable()));
    let first = others.pop().unwrap();
    let size = match bindings.get(&first.name) {
        Some(value) => Some(value.summands(&name).len()),
        None => (!first.is_variable()).then_some(1),
    };
    let room = target.arguments.len().saturating_sub(others.len());
    size.map_or(1..=room, |size| size..=size.min(room)).any(|size| {
        divisions(&target.arguments, size).into_iter().any(|[share, rest]| {
            let mut goals = goals.clone();
            goals.push((Tree::new(&name, others.clone()), Tree::new(&name, rest)));
            goals.push((first.clone(), Tree::new(&name, share)));
            solve(goals, bindings, accept)
        })
    })
}

/// Each way to take `size` members out of a sorted multiset, with what remains.
fn divisions(all: &[Tree], size: usize) -> Vec<[Vec<Tree>; 2]> {
    if size == 0 {
        return vec![[Vec::new(), all.to_vec()]];
    }
    let mut found = Vec::new();
    for first in (0..all.len()).filter(|&at| at == 0 || all[at] != all[at - 1]) {
        for [mut share, mut rest] in divisions(&all[first + 1..], size - 1) {
            share.push(all[first].clone());
            rest.extend_from_slice(&all[..first]);
            found.push([share, rest]);
        }
    }
    found
}

/// Sums are nested, so that both TPTP and Maude read it.
impl Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self.arguments.iter().map(Self::to_string);
        let name = &self.name;
        let text = if self.is_sum() {
            parts.reduce(|left, right| format!("{name}({left},{right})"))
        } else {
            parts.reduce(|left, right| format!("{left},{right}")).map(|it| format!("{name}({it})"))
        };
        out.write_str(text.as_ref().unwrap_or(name))
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, out)
    }
}

#[test]
fn the_oracle_finds_each_matcher_once() {
    for (pattern, target, expected) in [
        ("f(X,Y)", "f(a,b,c)", 6),
        ("f(X,X,Y)", "f(a,a,b,b)", 2),
        ("h(f(X,Y),m(X,Z))", "h(f(a,b),m(b,c))", 1),
        ("f(g(X),Y)", "f(g(a),g(b),Y)", 2),
        ("f(X,X)", "f(a,b)", 0),
        ("f(a,b)", "f(X,b)", 0),
    ] {
        let mut count = 0;
        Tree::parse(pattern).matches_so_that(&Tree::parse(target), &mut |_| {
            count += 1;
            false
        });
        assert_eq!(count, expected, "{pattern} onto {target}");
    }
}
