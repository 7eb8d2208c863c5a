//! The names of core's rules, and the table of all the rules of one search.

use crate::{Rule, RuleInfo};

/// A rule's place in a [`Rules`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleId(u16);

macro_rules! core_rules {
    ($($id:ident $name:literal $about:literal,)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Place { $($id),* }

        impl RuleId {
            $(pub(crate) const $id: Self = Self(Place::$id as u16);)*
        }

        const CORE: &[RuleInfo] = &[$(RuleInfo { name: $name, about: $about }),*];
    };
}

core_rules! {
    SUP "sup" "superposition from a term",
    VSUP "vsup" "superposition from a variable",
    EQ_FACT "eq_fact" "equality factoring of two terms",
    VEQ_FACT "veq_fact" "equality factoring with a variable",
    DUPLICATE "duplicate" "deletes a repeated literal",
    TAUTOLOGY "tautology" "deletes a clause with s = s, or with a literal and its negation",
    DEMODULATION "demodulation" "rewrites with unit equations",
    BLOCKING "blocking" "skips a superposition whose unifier a unit equation rewrites",
    SPLIT "split" "hands a clause whose parts share no variable to a SAT solver",
    CONDENSATION "condensation" "replaces a clause by a shorter instance that it contains",
    JOINABILITY "joinability" "deletes an equation whose ground instances all rewrite to s = s",
    CLASH "clash" "deletes a clause with a constraint that no equation can solve",
    EXT_RES "ext_res" "resolves s != t with x = y in an axiom of extensionality",
    PURITY "purity" "leaves out a clause of the problem that has a pure predicate",
    UNFOLDING "unfolding" "replaces a defined function or predicate of the problem by its meaning",
    SUBSUMPTION "subsumption" "deletes a clause that holds an instance of another",
    SUBSUMPTION_RESOLUTION "subsumption_resolution" "deletes a literal that another clause rules out",
}

pub(crate) const CALCULUS: &[RuleInfo] = CORE.split_at(4).0;
pub(crate) const SIMPLIFICATIONS: &[RuleInfo] = CORE.split_at(4).1;

/// Core's rules and a theory's, with whether each is switched on.
pub(crate) struct Rules {
    names: Vec<&'static str>,
    enabled: Vec<bool>,
    /// The theory's rules that are switched on.
    pub(crate) own: Vec<(RuleId, Rule)>,
    /// Whether simplification is on.
    pub(crate) simplify: bool,
}

impl Rules {
    pub(crate) fn new(own: Vec<Rule>, without: &[String], simplify: bool) -> Self {
        let infos = CORE.iter().copied().chain(own.iter().map(Rule::info));
        let names: Vec<_> = infos.map(|info| info.name).collect();
        let enabled: Vec<_> =
            names.iter().map(|name| without.iter().all(|off| off != name)).collect();
        let ids = (CORE.len() as u16..).map(RuleId);
        let own = ids.zip(own).filter(|(id, _)| enabled[id.index()]).collect();
        Self { names, enabled, own, simplify }
    }

    #[inline]
    pub(crate) fn is_on(&self, rule: RuleId) -> bool {
        self.enabled[rule.index()]
    }

    /// Whether it is one of the theory's.
    pub(crate) fn is_own(&self, rule: RuleId) -> bool {
        rule.index() >= CORE.len()
    }

    pub(crate) fn name(&self, rule: RuleId) -> &'static str {
        self.names[rule.index()]
    }

    pub(crate) fn names(&self) -> &[&'static str] {
        &self.names
    }
}

impl RuleId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}
