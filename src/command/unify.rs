//! `delsup unify`: what one inference of a theory makes of two terms.

mod listing;
mod names;

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::sync::Arc;

use delsup_core::{
    ClauseSet, Deadline, Literal, Logic, OutOfTime, Outcome, Plugin, Problem, Search, Settings,
    Status, Strategy, SymbolKind, Term,
};
use delsup_theories::Registry;
use delsup_tptp::{self as tptp, Error, Fragment, Kind, quote_word};

use super::watchdog::{Limits, Watchdog};
use super::{input, report};
use crate::prover::{background, extended};
use listing::Listing;

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub(super) struct Options {
    /// A term in TPTP syntax, such as `f(X,a)`
    #[arg(value_name = "TERM")]
    left: String,
    /// Another; a variable's name means the same in both
    #[arg(value_name = "TERM")]
    right: String,
    /// The calculus; `theories` lists them, and FILE.laws is a file of laws
    #[arg(long, value_name = "NAME")]
    theory: String,
    /// Make a binary symbol associative and commutative; may be repeated
    #[arg(long, value_name = "SYMBOL")]
    ac: Vec<String>,
    /// A TPTP file of declarations, and of axioms that the theory builds in
    #[arg(long, value_name = "FILE")]
    axioms: Option<PathBuf>,
    /// Branching steps that unification takes before it delays the rest
    #[arg(long, value_name = "N")]
    unification_depth: Option<u32>,
    /// Print only how many there are
    #[arg(long)]
    count: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: Limits,
}

type Failure = Box<Outcome>;

fn refusal(status: Status, reason: impl ToString) -> Failure {
    Box::new(Outcome::unanswered(status, reason.to_string()))
}

pub(super) fn run(options: Options, registry: Registry) -> u8 {
    let mut watchdog = Watchdog::new(&options.limits, None);
    let listing = Arc::new(Listing::new(options.json, options.count));
    let (deadline, shared) = (watchdog.deadline(), Arc::clone(&listing));
    let result = watchdog.run(move || list(&options, &registry, deadline, &shared));
    let failure = match (result, watchdog.halt()) {
        (Ok(Ok(())), _) => None,
        (Err(halt), _) | (_, Some(halt)) => Some(Outcome::from(halt)),
        (Ok(Err(failure)), None) => Some(*failure),
    };
    drop(watchdog);
    let code = failure.as_ref().map_or(0, |failure| report::exit_code(failure.status));
    listing.finish(failure.and_then(|failure| failure.reason), code)
}

fn list(
    options: &Options,
    registry: &Registry,
    deadline: Deadline,
    listing: &Listing,
) -> Result<(), Failure> {
    let plugin = registry.get(&options.theory).map_err(|it| refusal(Status::InputError, it))?;
    let question = Question::read(options, plugin).map_err(Outcome::from)?;
    let clauses = question.clauses(&deadline)?;
    let mut settings = Settings::default();
    // With simplification on, a theory may leave out unifiers that it knows to be redundant.
    settings.simplify = false;
    (settings.deadline, settings.unification_depth) = (deadline, options.unification_depth);
    let search = plugin.start(&clauses, &Strategy::default(), &settings);
    let mut search = ManuallyDrop::new(search.map_err(|it| refusal(Status::Inappropriate, it))?);
    if let Some(axiom) = ignored_axiom(&mut search) {
        let reason = format!("{} does not build in the axiom `{axiom}`", plugin.name());
        return Err(refusal(Status::Inappropriate, reason));
    }

    let [left, right] = question.sides;
    let is_whole = search.unify(left, right, |terms, unification| {
        listing.add(terms, &question.variables, &unification)
    });
    match search.shortcut_taken() {
        _ if !is_whole => Err(Box::new(OutOfTime.into())),
        Some(reason) => Err(refusal(Status::GaveUp, reason)),
        None => Ok(()),
    }
}

/// An axiom that the theory has left to the search, so that its unifiers know nothing of it.
fn ignored_axiom(search: &mut Search) -> Option<String> {
    let (clauses, terms) = (search.passive(), search.terms());
    let is_object = |side| {
        let kind = terms.symbol(side).map(|it| terms.signature().kind(it));
        matches!(kind, Some(SymbolKind::DistinctObject | SymbolKind::NumberObject))
    };
    // A second copy of a law is trivial by now. Clausification adds that distinct objects differ.
    let is_implicit = |it: &Literal| {
        if it.positive { it.left == it.right } else { it.sides().into_iter().all(is_object) }
    };
    let ignored = clauses.iter().find(|clause| !matches!(&clause[..], [it] if is_implicit(it)));
    ignored.map(|clause| terms.show_clause(clause).to_string())
}

/// The two terms, and what they are to be unified modulo.
struct Question {
    problem: Problem,
    laws: Vec<Vec<Literal>>,
    sides: [Term; 2],
    /// The user's names, by index.
    variables: Vec<String>,
}

impl Question {
    fn read(options: &Options, plugin: &Plugin) -> Result<Self, Error> {
        let texts = [&*options.left, &*options.right];
        let axioms = options.axioms.as_deref().map(input::read).transpose()?;
        let (mut problem, mut laws) = background(plugin, axioms)?;
        for symbol in &options.ac {
            texts.iter().try_for_each(|text| require_binary(symbol, text))?;
            let f = quote_word(symbol);
            for law in
                [format!("{f}(X,Y) = {f}(Y,X)"), format!("{f}({f}(X,Y),Z) = {f}(X,{f}(Y,Z))")]
            {
                laws.push(problem.parse_clause(&law).map_err(|error| {
                    Error::new(
                        error.status(),
                        format!("`{symbol}` cannot be AC: {}", error.cause()),
                    )
                })?);
            }
        }
        let (sides, variables) = problem.parse_terms(&texts)?;
        let (sides, terms) = ([sides[0], sides[1]], problem.terms());
        if terms.ty(sides[0]) != terms.ty(sides[1]) {
            let [left, right] = sides.map(|side| terms.show_type(terms.ty(side)));
            let cause = format!("the first term has the type {left}, and the second {right}");
            return Err(Error::new(tptp::Status::TypeError, cause));
        }
        Ok(Self { problem, laws, sides, variables })
    }

    fn clauses(&self, deadline: &Deadline) -> Result<ClauseSet, Failure> {
        // The two terms may be higher-order where the axioms are not.
        let mut problem = self.problem.clone();
        problem.keep_logic();
        let axioms = problem.clausify(deadline).map_err(Outcome::from)?;
        if self.laws.is_empty() {
            return Ok(axioms);
        }
        if axioms.logic() > Logic::ManySorted {
            return Err(refusal(Status::Inappropriate, "`--ac` needs first-order axioms"));
        }
        Ok(extended(&axioms, self.laws.clone()))
    }
}

/// With another number of arguments, untyped TPTP would read the name as another, free, symbol.
fn require_binary(symbol: &str, text: &str) -> Result<(), Error> {
    let term = Fragment::term(text)?;
    for part in term.expr().descendants().filter(|part| part.spelling() == Some(symbol)) {
        if matches!(part.kind(), Kind::Variable(_)) {
            let cause = format!("`--ac` takes a symbol, and `{symbol}` is a variable");
            return Err(part.error(tptp::Status::InputError, cause));
        }
        if part.children().count() != 2 {
            let cause = format!("`{symbol}` is AC, so it takes two arguments; nest a longer sum");
            return Err(part.error(tptp::Status::TypeError, cause));
        }
    }
    Ok(())
}
