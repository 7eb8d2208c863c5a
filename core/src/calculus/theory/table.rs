//! The table of all the rules of one search.

use super::Rule;
use crate::record::{CORE, RuleId};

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
