//! The clauses of a test, from text and back.

use super::calculus::succeed;
use crate::input::Problem;
use crate::logic::{Arguments, Head, Literal, Symbol, SymbolKind, Term, Terms};

/// What resolution leaves in the bare calculus. TPTP has no way to write it.
const RESOLVED: &str = "$true != $true";

/// Reads a clause whose constraints stand in brackets.
#[track_caller]
pub(super) fn read_clause(problem: &mut Problem, text: &str) -> Vec<Literal> {
    let (mut parts, mut resolved) = (Vec::new(), Vec::new());
    for part in text.split('|').map(str::trim) {
        let inner = part.strip_prefix('[').and_then(|part| part.strip_suffix(']'));
        if inner.unwrap_or(part) == RESOLVED {
            let constraint = inner.is_some();
            resolved.push(Literal { constraint, ..Literal::atom(false, Term::TRUE) });
        } else if part != "$false" {
            parts.push(part);
        }
    }
    if parts.is_empty() {
        return resolved;
    }
    let (mut literals, _) = succeed(problem.parse_marked_clause(&parts.join(" | ")));
    literals.extend(resolved);
    literals
}

pub(super) fn write_clause(terms: &Terms, literals: &[Literal]) -> String {
    let write = |&literal: &Literal| {
        let text = match literal.sides() {
            [Term::TRUE, Term::TRUE] if !literal.positive => RESOLVED.to_owned(),
            _ => terms.show_literal(literal).to_string(),
        };
        if literal.constraint { format!("[{text}]") } else { text }
    };
    let parts: Vec<_> = literals.iter().map(write).collect();
    if parts.is_empty() { "$false".to_owned() } else { parts.join(" | ") }
}

/// Moves the clauses to new terms, whose symbols are declared alphabetically and then as in `last`.
#[track_caller]
pub(super) fn with_precedence(old: &Terms, last: &[String], clauses: &mut [Vec<Literal>]) -> Terms {
    let (from, mut new) = (old.signature(), Terms::default());
    if let Some(name) = last.iter().find(|name| from.find(name).is_none()) {
        panic!("the precedence ranks `{name}`, which is in no clause or declaration");
    }
    let to = new.signature_mut();
    // In this order each type keeps its handle.
    for ty in from.types().skip(to.types().len()) {
        to.intern(from.type_kind(ty).clone());
    }
    let mut images: Vec<Symbol> = from.symbols().collect();
    let mut symbols = images[to.symbols().len()..].to_vec();
    symbols.sort_by_key(|&it| (last.iter().position(|name| name == from.name(it)), from.name(it)));
    for it in symbols {
        images[it.index()] = match from.kind(it) {
            SymbolKind::Logical(constant) => to.logical(constant),
            kind => to.declare(from.name(it), kind, from.parameters(it), from.result(it)),
        };
    }
    for literal in clauses.iter_mut().flatten() {
        *literal = literal.map(|side| copy(old, &mut new, &images, side));
    }
    new
}

fn copy(old: &Terms, new: &mut Terms, images: &[Symbol], term: Term) -> Term {
    let arguments: Arguments =
        old.arguments(term).iter().map(|&argument| copy(old, new, images, argument)).collect();
    let head = match old.head(term) {
        Head::Symbol(symbol) => Head::Symbol(images[symbol.index()]),
        head => head,
    };
    new.build(head.pack(), old.ty(term), &arguments)
}
