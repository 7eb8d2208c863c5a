//! What a rule test fixes before it names its premises.

use super::Premises;
use super::text::{read_clause, with_precedence};
use crate::calculus::strategy::{Settings, Strategy};
use crate::input::{ClauseSet, Problem};
use crate::logic::Role;
use crate::search::{Plugin, Search};

/// A theory with the options of a test. Several tests can share one.
#[derive(Clone, Debug)]
#[must_use]
pub struct Calculus {
    pub(super) plugin: Plugin,
    /// If there are none, all count.
    pub(super) rules: Vec<String>,
    pub(super) settings: Settings,
    strategy: String,
    declarations: String,
    axioms: Vec<String>,
    precedence: Vec<String>,
}

/// Begins a test of a theory's rules.
pub fn calculus(theory: impl Into<Plugin>) -> Calculus {
    Calculus {
        plugin: theory.into(),
        rules: Vec::new(),
        settings: Settings { simplify: false, ..Settings::default() },
        strategy: "precedence=declared,weights=unit,selection=none,queues=1age".to_owned(),
        declarations: String::new(),
        axioms: Vec::new(),
        precedence: Vec::new(),
    }
}

pub(super) fn owned(texts: impl IntoIterator<Item: AsRef<str>>) -> Vec<String> {
    texts.into_iter().map(|text| text.as_ref().to_owned()).collect()
}

impl Calculus {
    /// Looks only at this rule, and at those of other calls. Without a call, all rules count.
    #[track_caller]
    pub fn rule(mut self, name: &str) -> Self {
        let rules = self.plugin.rules().into_iter().chain(self.plugin.simplifications());
        let names: Vec<_> = rules.map(|rule| rule.name).collect();
        assert!(names.contains(&name), "{} has no rule {name}, only {names:?}", self.plugin.name());
        self.rules.push(name.to_owned());
        self
    }

    /// Declares sorts and symbols, by TPTP statements such as `tff(z, type, zero: nat).`
    pub fn declaring(mut self, statements: &str) -> Self {
        self.declarations.push_str(statements);
        self
    }

    /// Adds clauses that the theory must absorb, such as `f(X,Y) = f(Y,X)`.
    pub fn modulo(mut self, axioms: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.axioms.extend(owned(axioms));
        self
    }

    /// Ranks these symbols in ascending order, above all the others.
    pub fn precedence(mut self, ascending: impl IntoIterator<Item: AsRef<str>>) -> Self {
        self.precedence = owned(ascending);
        self
    }

    /// Changes fields of the [`Strategy`], as in `order=lpo,selection=first`.
    pub fn strategy(mut self, fields: &str) -> Self {
        self.strategy = format!("{},{fields}", self.strategy);
        self
    }

    /// Sets [`Settings::unification_depth`].
    pub fn depth(mut self, depth: u32) -> Self {
        self.settings.unification_depth = Some(depth);
        self
    }

    /// Draws conclusions as a search with simplification does, and not as the bare calculus:
    /// superposition is simultaneous, and resolution leaves no `$true != $true`.
    pub fn simplifying(mut self) -> Self {
        self.settings.simplify = true;
        self
    }

    /// Names the premises.
    pub fn on(&self, premises: impl IntoIterator<Item: AsRef<str>>) -> Premises {
        Premises { calculus: self.clone(), texts: owned(premises) }
    }

    /// A search in which just the premises are passive, and the problem that they were read in.
    #[track_caller]
    pub(super) fn start(&self, premises: &[String], settings: &Settings) -> (Search, Problem) {
        let strategy: Strategy = succeed(self.strategy.parse());
        let mut problem = succeed(Problem::parse(&self.declarations));
        assert!(
            problem.formulas.is_empty(),
            "`declaring` takes no formulas; `modulo` takes axioms"
        );
        let mut clauses = Vec::new();
        for text in premises.iter().chain(&self.axioms) {
            clauses.push(read_clause(&mut problem, text));
        }
        let terms = with_precedence(&problem.terms, &self.precedence, &mut clauses);
        let clauses = clauses.into_iter().map(|literals| (Role::Axiom, literals));
        let mut set = ClauseSet::from_clauses(terms, clauses);
        set.logic = set.logic.max(problem.logic);
        let search = succeed(self.plugin.start(&set, &strategy, settings));
        assert!(
            search.passive_count() == premises.len()
                || (settings.simplify && self.plugin.theory().preprocesses()),
            "{} should absorb {:?}, and none of the premises",
            self.plugin.name(),
            self.axioms
        );
        (search, problem)
    }
}

#[track_caller]
pub(super) fn succeed<T>(result: Result<T, impl std::fmt::Display>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("the test is ill-formed: {error}"),
    }
}
