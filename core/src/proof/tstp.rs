//! Proofs as TSTP. `docs/proofs.md` defines the format, and stored proofs depend on it.

use std::fmt::{self, Display, Formatter, Result};

use rustc_hash::FxHashSet;

use super::names::Names;
use super::sharing::Sharing;
use super::{Content, Origin, Premise, Proof, Step};
use crate::print::{Printer, separate};
use crate::{Head, Logic, Symbol, Term, Type};

/// The first line. The number changes when an older checker could not follow a proof.
const FORMAT: &str = "% delsup proof format 1";

impl Proof {
    /// The proof in TSTP, with all that a checker needs.
    pub fn tstp(&self) -> impl Display {
        fmt::from_fn(|out| {
            let writer = Tstp { proof: self, names: Names::new(&self.steps) };
            writeln!(out, "{FORMAT}")?;
            let name = |number| writer.names.unused(format!("type_{number}"));
            writer.printer().declarations(out, self.logic, || self.all_terms(), name)?;
            self.steps.iter().enumerate().try_for_each(|(at, step)| writer.step(out, at, step))
        })
    }

    /// Every term that is written at the top of a literal, in a binder or in a binding.
    fn all_terms(&self) -> Vec<Term> {
        let mut terms = Vec::new();
        for step in &self.steps {
            terms.extend(values(step));
            match &step.content {
                Content::Clause(clause) => terms.extend(clause.iter().flat_map(|it| it.sides())),
                Content::Formula(formula) => terms.extend(formula.terms()),
            }
        }
        terms
    }
}

/// The terms of a step's bindings, and its witnesses.
fn values(step: &Step) -> impl Iterator<Item = Term> {
    let witnesses = match &step.origin {
        Origin::Inference { witnesses, .. } => &witnesses[..],
        _ => &[],
    };
    let bindings = step.origin.premises().iter().flat_map(|premise| &premise.bindings);
    bindings.map(|&(_, value)| value).chain(witnesses.iter().copied())
}

struct Tstp<'a> {
    proof: &'a Proof,
    names: Names<'a>,
}

impl Tstp<'_> {
    fn printer(&self) -> Printer<'_> {
        Printer::file(&self.proof.terms, self.proof.logic)
    }

    fn step(&self, out: &mut Formatter<'_>, index: usize, step: &Step) -> Result {
        let (logic, name) = (self.proof.logic, self.names.step(index));
        let role = match step.origin {
            Origin::Input { role, .. } => role.keyword(),
            Origin::NegatedConjecture(_) => "negated_conjecture",
            _ => "plain",
        };
        match &step.content {
            Content::Formula(formula) => {
                write!(out, "{}({name}, {role}, ", logic.formula_keyword())?;
                self.printer().formula(out, formula)?;
            }
            Content::Clause(literals) => {
                write!(out, "{}({name}, {role}, ", logic.clause_keyword())?;
                self.printer().stated_clause(out, logic, literals)?;
            }
        }
        out.write_str(", ")?;
        match &step.origin {
            Origin::Input { name, .. } => write!(out, "file('problem',{name})")?,
            Origin::Definition(symbol) => self.introduced(out, "definition", &[*symbol])?,
            Origin::Skolem(symbols) => self.introduced(out, "skolem", symbols)?,
            Origin::NegatedConjecture(_) | Origin::Deferred(_) => {
                let negates = matches!(step.origin, Origin::NegatedConjecture(_));
                let status = if negates { "cth" } else { "thm" };
                write!(out, "inference({},[status({status})],[", step.origin.label())?;
                separate(out, step.origin.parents(), ",", |out, parent| {
                    out.write_str(self.names.step(parent.index()))
                })?;
                out.write_str("])")?;
            }
            Origin::Inference { rule, premises, witnesses } => {
                self.inference(out, step, rule, premises, witnesses)?
            }
        }
        out.write_str(").\n")
    }

    fn introduced(&self, out: &mut Formatter<'_>, kind: &str, symbols: &[Symbol]) -> Result {
        write!(out, "introduced(definition,[new_symbols({kind},[")?;
        separate(out, symbols, ",", |out, &symbol| self.printer().symbol(out, symbol))?;
        out.write_str("])],[])")
    }

    fn inference(
        &self,
        out: &mut Formatter<'_>,
        step: &Step,
        rule: &str,
        premises: &[Premise],
        witnesses: &[Term],
    ) -> Result {
        let terms = &self.proof.terms;
        let data = if self.proof.logic == Logic::HigherOrder { "$thf" } else { "$fot" };
        write!(out, "inference({},[status(thm)", delsup_tptp::quote_word(rule))?;
        for (index, ty) in self.extra_variables(step) {
            write!(out, ",bind_type(X{index},{data}({}))", self.printer().show_type(ty))?;
        }
        let sharing = Sharing::new(terms, values(step));
        let printer = Printer { shared: Some(&sharing.numbers), ..self.printer() };
        for (number, &term) in sharing.terms.iter().enumerate() {
            write!(out, ",share(S{number},{data}(")?;
            printer.application(out, term)?;
            out.write_str("))")?;
        }
        for &witness in witnesses {
            write!(out, ",witness({data}(")?;
            printer.term(out, witness)?;
            out.write_str("))")?;
        }
        out.write_str("],[")?;
        separate(out, premises, ",", |out, premise| {
            out.write_str(self.names.step(premise.step.index()))?;
            if premise.bindings.is_empty() {
                return Ok(());
            }
            out.write_str(":[")?;
            separate(out, &premise.bindings, ",", |out, &(index, value)| {
                write!(out, "bind(X{index},{data}(")?;
                printer.term(out, value)?;
                out.write_str("))")
            })?;
            out.write_str("]")
        })?;
        out.write_str("])")
    }

    /// The variables that only the bindings and witnesses have, unless their sort is `$i`.
    fn extra_variables(&self, step: &Step) -> Vec<(u32, Type)> {
        let terms = &self.proof.terms;
        let own = match &step.content {
            Content::Clause(literals) => terms.variables(literals.iter().flat_map(|l| l.sides())),
            Content::Formula(_) => Vec::new(),
        };
        let mut known: FxHashSet<u32> = own.into_iter().map(|(index, _)| index).collect();
        let (mut seen, mut extra) = (FxHashSet::default(), Vec::new());
        for value in values(step) {
            terms.walk(value, |term| {
                if let Head::Variable(index) = terms.head(term)
                    && known.insert(index)
                {
                    extra.push((index, terms.head_type(term)));
                }
                !terms.is_ground(term) && seen.insert(term)
            });
        }
        extra.retain(|&(_, ty)| ty != Type::INDIVIDUAL);
        extra
    }
}
