//! What loading has found out about a file, as text.

use std::fmt::{self, Display};

use delsup_core::{Shape, Symbol};

use crate::load::File;
use crate::unify::Bench;
use crate::variants::variants;

/// The search for one symbol's variants ends after so many steps of narrowing, or so much work.
const MAX_DEPTH: u32 = 8;
const FUEL: u64 = 300_000;

/// How many variants a symbol has.
pub(crate) struct Count {
    symbol: Symbol,
    found: usize,
    pub(crate) is_all: bool,
}

pub(crate) fn counts(file: &File) -> Vec<Count> {
    let count = |symbol| {
        let bench = &mut Bench { terms: file.reducing.clone(), fuel: FUEL };
        let (variants, has_ended) = variants(bench, &file.system, symbol, MAX_DEPTH);
        let is_all = has_ended && variants.iter().all(|it| it.pairs.is_empty());
        Count { symbol, found: variants.len(), is_all }
    };
    file.system.defined().into_iter().map(count).collect()
}

pub(crate) fn of(file: &File) -> impl Display {
    fmt::from_fn(move |f| {
        let (terms, signature) = (&file.terms, file.terms.signature());
        let name = |&symbol: &Symbol| delsup_tptp::quote_word(signature.name(symbol)).to_string();
        for (shape, words) in [
            (Shape::Ac, "associative and commutative"),
            (Shape::Associative, "associative"),
            (Shape::Commutative, "commutative"),
        ] {
            let symbols: Vec<_> = signature.with_shape(shape).iter().map(name).collect();
            if !symbols.is_empty() {
                writeln!(f, "  {words}: {}", symbols.join(", "))?;
            }
        }
        if !file.system.rules.is_empty() {
            writeln!(f, "  rewrite rules:")?;
        }
        for rule in &file.system.rules {
            let kind = if rule.contexts.is_empty() { "" } else { "the extension of " };
            let (left, right) = (terms.show(rule.left), terms.show(rule.right));
            writeln!(f, "    {left} -> {right}    ({kind}{})", file.names[rule.law])?;
        }
        for &law in &file.redundant {
            writeln!(
                f,
                "  {} follows from the others, so a problem need not state it",
                file.names[law]
            )?;
        }
        if let Some((kind, ascending)) = file.orders.first() {
            let descending: Vec<_> = ascending.iter().rev().map(name).collect();
            writeln!(
                f,
                "  terminating: by {} with {}",
                format!("{kind:?}").to_uppercase(),
                descending.join(" > ")
            )?;
            writeln!(f, "  confluent: each critical pair joins")?;
        }
        let mut inverted: Vec<_> = file.system.inverses.iter().map(|it| name(&it.symbol)).collect();
        inverted.dedup();
        if !inverted.is_empty() {
            writeln!(f, "  solved for a variable by an inverse: {}", inverted.join(", "))?;
        }
        let counts = counts(file);
        if counts.iter().all(|count| count.is_all) {
            writeln!(f, "  finitely many variants: yes")?;
        } else {
            writeln!(
                f,
                "  finitely many variants: no end found, so eager unification may not end"
            )?;
        }
        counts.iter().try_for_each(|Count { symbol, found, is_all }| {
            let more = if *is_all { "" } else { " or more" };
            writeln!(f, "    {} has {found}{more}", name(symbol))
        })
    })
}
