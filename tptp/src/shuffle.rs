//! The same problem in another order and with other names, to measure how much a prover owes to luck.

use rustc_hash::FxHashMap;

use crate::statement::StatementData;
use crate::{Infix, Kind, Language, Name, Statement, Tree};

impl Tree {
    /// Reorders the statements and the operands of each `&` and `|`, and renames the symbols to
    /// `s0`, `s1` and so on. `below(n)` gives a random number under `n`.
    ///
    /// Declarations stay ahead of their uses, THF's definitions keep their order, and annotations
    /// are dropped. Places in errors no longer fit the printed text.
    pub fn shuffle(&mut self, mut below: impl FnMut(usize) -> usize) {
        let mut staged: Vec<_> = self.statements().map(|it| (Stage::of(it), *it.data)).collect();
        staged.sort_by_key(|&(stage, _)| stage);
        for stage in staged.chunk_by_mut(|a, b| a.0 == b.0) {
            if matches!(stage[0].0, Stage::Symbols | Stage::Formulas) {
                permute(stage, &mut below);
            }
        }
        // As nodes, the formulas can be walked like their parts.
        let roots = self.nodes.len();
        self.nodes.extend(staged.iter().map(|(_, statement)| statement.formula));
        let (mut pending, mut words) = (Vec::from_iter(roots..self.nodes.len()), Vec::new());
        while let Some(at) = pending.pop() {
            let node = self.nodes[at];
            let children = node.first_child as usize..(node.first_child + node.arity) as usize;
            match node.kind {
                Kind::Word(name) => words.push((at, name)),
                Kind::Infix(Infix::And | Infix::Or) => {
                    permute(&mut self.nodes[children.clone()], &mut below);
                }
                _ => {}
            }
            pending.extend(children);
        }
        let mut symbols: Vec<Name> = words.iter().map(|&(_, name)| name).collect();
        symbols.sort_unstable();
        symbols.dedup();
        permute(&mut symbols, &mut below);
        let rename = |(number, old)| (old, self.names.intern(&format!("s{number}")));
        let renamed: FxHashMap<_, _> = symbols.into_iter().enumerate().map(rename).collect();
        words.into_iter().for_each(|(at, name)| self.nodes[at].kind = Kind::Word(renamed[&name]));
        let bare = |((_, statement), formula)| StatementData {
            formula,
            source: None,
            useful_info: None,
            ..statement
        };
        self.statements = staged.into_iter().zip(self.nodes.drain(roots..)).map(bare).collect();
    }
}

/// Each may use what those before it bring in.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Sorts,
    Symbols,
    Definitions,
    Formulas,
}

impl Stage {
    fn of(statement: Statement<'_>) -> Self {
        let names_sorts =
            || statement.formula().descendants().any(|it| it.spelling() == Some("$tType"));
        match statement.role() {
            "logic" => Self::Sorts,
            "type" if names_sorts() => Self::Sorts,
            "type" => Self::Symbols,
            "definition" if statement.language() == Language::Thf => Self::Definitions,
            _ => Self::Formulas,
        }
    }
}

fn permute<T>(items: &mut [T], below: &mut impl FnMut(usize) -> usize) {
    (2..=items.len()).for_each(|count| items.swap(count - 1, below(count) % count));
}

#[test]
fn declarations_stay_ahead_and_a_symbol_keeps_one_name() {
    let text =
        "tff(t, type, t: $tType). tff(a, type, a: t). tff(one, axiom, p(a) | ~q | $false, file(x)).
        tff(p, type, p: t > $o). tff(goal, conjecture, ?[X: t]: (p(X) => \"p\" = \"q\")).";
    let mut tree = Tree::parse(text).unwrap();
    tree.shuffle(|_| 0);
    let expected = "tff(t, type, s1: $tType).\ntff(p, type, s3: s1 > $o).\ntff(a, type, s2: s1).\n\
        tff(goal, conjecture, ? [X: s1] : (s3(X) => \"p\" = \"q\")).\n\
        tff(one, axiom, $false | s3(s2) | ~ s0).\n";
    assert_eq!(tree.to_string(), expected);
}
