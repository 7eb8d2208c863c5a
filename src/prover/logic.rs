//! Whether a higher-order problem that is first-order in substance gets first-order clauses.

use delsup_core::{ClauseSet, Deadline, Logic, OutOfTime, Plugin, Problem, Schedule};
use delsup_theories::Class;

use super::Prover;

impl Prover {
    /// It does, unless the options ask for higher-order reasoning.
    pub(crate) fn clausify(
        &self,
        problem: &Problem,
        deadline: &Deadline,
    ) -> Result<ClauseSet, OutOfTime> {
        if problem.logic() != Logic::HigherOrder || !self.is_higher_order() {
            return problem.clausify(deadline);
        }
        let mut problem = problem.clone();
        problem.keep_logic();
        problem.clausify(deadline)
    }

    /// Whether the options name a higher-order theory, or else a rule or a key that only such a theory has.
    fn is_higher_order(&self) -> bool {
        let slices = || self.schedule.iter().flat_map(Schedule::slices).map(|it| &it.strategy);
        let names = slices().flat_map(|it| it.without.iter().chain(it.options.keys()));
        let mut names = names.chain(&self.settings.without).filter(|_| self.theory.is_none());
        let belongs = |name: &str, class: Class| {
            self.registry.get(class.theory()).is_ok_and(|it| has(it, name))
        };
        self.named().flatten().any(Plugin::is_higher_order)
            || names.any(|name| {
                belongs(name, Class::HigherOrderArithmetic) && !belongs(name, Class::Arithmetic)
            })
    }
}

fn has(plugin: &Plugin, name: &str) -> bool {
    plugin.rules().iter().chain(&plugin.simplifications()).any(|rule| rule.answers_to(name))
        || plugin.options().iter().any(|option| option.key() == name)
}
