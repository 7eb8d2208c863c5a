//! The table of all the rules of one search.

use super::{Rule, RuleKind};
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
        let (names, enabled): (Vec<_>, Vec<_>) =
            infos.map(|it| (it.name, !without.iter().any(|off| it.answers_to(off)))).unzip();
        let ids = (CORE.len() as u16..).map(RuleId);
        let own = ids.zip(own).filter(|(id, _)| enabled[id.index()]).collect();
        Self { names, enabled, own, simplify }
    }

    /// The rules with two premises that are switched on.
    pub(crate) fn binary(&self) -> impl Iterator<Item = &(RuleId, Rule)> {
        self.own.iter().filter(|(_, rule)| matches!(rule.kind, RuleKind::Binary(..)))
    }

    #[inline]
    pub(crate) fn is_on(&self, rule: RuleId) -> bool {
        self.enabled[rule.index()]
    }

    /// Whether a rule needs nothing of its second premise but the key.
    pub(crate) fn is_once_for_each_key(&self, rule: RuleId) -> bool {
        self.binary().any(|(id, own)| *id == rule && own.is_once_for_each_key)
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
