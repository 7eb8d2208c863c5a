//! Theorems that are easy, but large in one respect each.

use std::fmt::{Formatter, Result};

/// A family of problems, each of which has a refutation.
pub(crate) struct Shape {
    pub(crate) name: &'static str,
    /// The size that the manual promises.
    pub(crate) size: usize,
    write: fn(&mut Formatter<'_>, usize) -> Result,
}

impl Shape {
    pub(crate) fn problem(&self, size: usize) -> impl std::fmt::Display {
        std::fmt::from_fn(move |out| (self.write)(out, size))
    }
}

pub(crate) const SHAPES: &[Shape] = &[
    Shape { name: "deep term", size: 10_000, write: deep_term },
    Shape { name: "deep rewriting", size: 10_000, write: deep_rewriting },
    Shape { name: "deep connectives", size: 10_000, write: deep_connectives },
    Shape { name: "deep implications", size: 10_000, write: deep_implications },
    Shape { name: "deep universals", size: 10_000, write: deep_universals },
    Shape { name: "deep alternation", size: 10_000, write: deep_alternation },
    Shape { name: "unit clauses", size: 200_000, write: unit_clauses },
    Shape { name: "chain of clauses", size: 200_000, write: chain },
    Shape { name: "wide axiom", size: 200_000, write: wide_axiom },
    Shape { name: "wide conjecture", size: 200_000, write: wide_conjecture },
    Shape { name: "equivalences", size: 200, write: equivalences },
    Shape { name: "exponential unifier", size: 10_000, write: exponential_unifier },
];

/// Writes `text` once for each number below `count`, which replaces `#`. Its successor replaces `@`.
fn each(out: &mut Formatter<'_>, count: usize, text: &str) -> Result {
    (0..count).try_for_each(|at| {
        out.write_str(&text.replace('#', &at.to_string()).replace('@', &(at + 1).to_string()))
    })
}

fn deep_term(out: &mut Formatter<'_>, n: usize) -> Result {
    let (open, close) = ("f(".repeat(n), ")".repeat(n));
    write!(out, "cnf(all, axiom, p({open}X{close})). fof(goal, conjecture, p({open}a{close})).")
}

fn deep_rewriting(out: &mut Formatter<'_>, n: usize) -> Result {
    let (open, close) = ("f(".repeat(n), ")".repeat(n));
    write!(out, "cnf(fixed, axiom, f(a) = a). fof(goal, conjecture, {open}a{close} = a).")
}

fn deep_connectives(out: &mut Formatter<'_>, n: usize) -> Result {
    out.write_str("fof(nest, axiom, ")?;
    each(out, n / 2, "p# & (q# | (")?;
    write!(out, "r{}). fof(goal, conjecture, p0).", ")".repeat(n / 2 * 2))
}

fn deep_implications(out: &mut Formatter<'_>, n: usize) -> Result {
    out.write_str("fof(goal, conjecture, ")?;
    each(out, n, "p# => (")?;
    write!(out, "p0{}).", ")".repeat(n))
}

fn deep_universals(out: &mut Formatter<'_>, n: usize) -> Result {
    out.write_str("fof(all, axiom, ")?;
    each(out, n, "![X#]: ")?;
    out.write_str("p(")?;
    each(out, n, "X#, ")?;
    write!(out, "a)). fof(goal, conjecture, p({}a)).", "a, ".repeat(n))
}

fn deep_alternation(out: &mut Formatter<'_>, n: usize) -> Result {
    out.write_str("fof(nest, axiom, ")?;
    each(out, n / 2, "![X#]: ?[Y#]: (p#(X#, Y#) & ")?;
    write!(out, "q{}). fof(goal, conjecture, ?[Y]: p0(a, Y)).", ")".repeat(n / 2))
}

fn unit_clauses(out: &mut Formatter<'_>, n: usize) -> Result {
    each(out, n, "cnf(c#, axiom, p(a#, a@)).\n")?;
    write!(out, "fof(goal, conjecture, ?[X]: p(X, a{n})).")
}

fn chain(out: &mut Formatter<'_>, n: usize) -> Result {
    each(out, n, "cnf(c#, axiom, ~p# | p@).\n")?;
    write!(out, "fof(goal, conjecture, p0 => p{n}).")
}

fn wide_axiom(out: &mut Formatter<'_>, n: usize) -> Result {
    out.write_str("fof(wide, axiom, ")?;
    each(out, n, "p# & ")?;
    out.write_str("q). fof(goal, conjecture, q).")
}

fn wide_conjecture(out: &mut Formatter<'_>, n: usize) -> Result {
    out.write_str("cnf(all, axiom, p(X)). fof(goal, conjecture, ")?;
    each(out, n, "p(a#) & ")?;
    out.write_str("p(b)).")
}

fn equivalences(out: &mut Formatter<'_>, n: usize) -> Result {
    each(out, n, "cnf(c#, axiom, p#).\n")?;
    out.write_str("fof(goal, conjecture, ")?;
    each(out, n, "p# <=> (")?;
    write!(out, "p0{}).", ")".repeat(n))
}

/// The unifier binds each variable to a term with two copies of the one before.
fn exponential_unifier(out: &mut Formatter<'_>, n: usize) -> Result {
    out.write_str("cnf(same, axiom, p(Y, Y)). cnf(goal, negated_conjecture, ~p(h(")?;
    each(out, n, "X@, ")?;
    out.write_str("a), h(")?;
    each(out, n, "f(X#, X#), ")?;
    out.write_str("a))).")
}
