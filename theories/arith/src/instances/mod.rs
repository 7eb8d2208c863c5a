//! Ground instances for the ground solver, in rounds.
//!
//! Each round matches triggers against the terms of a model, and adds instances that the model does not
//! satisfy. Those that it falsifies come first, and then those from the oldest terms. When matching
//! runs dry, variables take the values that their symbols have as arguments.
//!
//! | module | its job |
//! |---|---|
//! | `triggers` | a clause with variables, and the patterns that instantiate it |
//! | `table` | the terms of a model, by their symbols and their values |
//! | `matcher` | the instances of one clause in one model |

mod matcher;
mod table;
mod triggers;

use delsup_core::{Arguments, Decision, Rule, Setup, SymbolKind, Term, TheoryOption};
use rustc_hash::FxHashSet;

use crate::ground::{Answer, Model, Solver, is_ground};
use matcher::{Candidate, Matcher};
use table::Table;
use triggers::{Quantified, Triggers, pointwise};

/// So many rounds of lemmas may come between two rounds of instances.
const PATIENCE: u32 = 8;
/// The steps that matching may take for one clause in one round, and enumeration in its first.
const MATCHING_FUEL: u32 = 20_000;
const ENUMERATION_FUEL: u32 = 300;
/// Each of so many enumerations brings in more small numbers.
const WIDENINGS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tactics {
    triggers: Triggers,
    /// Whether a round adds only the instances that the model falsifies, if there are any.
    is_careful: bool,
    /// So many generations of matches come between two enumerations.
    gap: u32,
    /// Whether it takes turns with the given clauses, and does not go first for as long as it can.
    takes_turns: bool,
    /// Whether it instantiates higher-order clauses too.
    takes_functions: bool,
}

impl Default for Tactics {
    fn default() -> Self {
        Self {
            triggers: Triggers::default(),
            is_careful: false,
            gap: 4,
            takes_turns: false,
            takes_functions: false,
        }
    }
}

impl Tactics {
    /// `turns` has the values of that option, the default first.
    pub(crate) fn options(turns: &'static [&'static str]) -> Vec<TheoryOption> {
        vec![
            TheoryOption::choice(
                "triggers",
                "which subterms of a clause are its triggers",
                Triggers::NAMES,
            ),
            TheoryOption::choice("batch", "how many instances a round adds", &["large", "small"]),
            TheoryOption::choice(
                "enumeration",
                "when variables take values with no match",
                &["late", "early", "last"],
            ),
            TheoryOption::choice("turns", "whether it takes turns with the given clauses", turns),
        ]
    }

    pub(crate) fn of(setup: &Setup<'_>) -> Self {
        Self {
            triggers: Triggers::named(setup.option("triggers")),
            is_careful: setup.option("batch") == Some("small"),
            gap: match setup.option("enumeration") {
                Some("early") => 1,
                Some("last") => 64,
                _ => Self::default().gap,
            },
            takes_turns: setup.option("turns") == Some("on"),
            takes_functions: setup.option("functions") == Some("on"),
        }
    }
}

pub(crate) fn rule(tactics: Tactics) -> Rule {
    let about = "refutes ground instances of the clauses, or satisfies a ground problem";
    Rule::decision("ground", about, move |decision| run(decision, tactics))
}

fn run(decision: &mut Decision<'_>, tactics: Tactics) {
    let goes_first = decision.is_first() && !tactics.takes_turns;
    let fuel = if goes_first { u64::MAX } else { 4 * decision.allowance() };
    let stated = &decision.clauses()[..decision.stated()];
    let is_whole = stated.iter().all(|it| is_ground(decision.terms(), it));
    let mut solver = Solver::new(decision, fuel);
    let mut clauses = Vec::new();
    for (place, &clause) in stated.iter().enumerate() {
        let applied = pointwise(solver.terms_mut(), clause);
        for literals in [clause].into_iter().chain(applied.as_deref()) {
            clauses.extend(Quantified::new(&mut solver, place, literals, tactics));
        }
    }
    let mut rounds = Rounds {
        clauses,
        tactics,
        done: FxHashSet::default(),
        enumerations: 0,
        enumerate_at: 1 + tactics.gap,
    };
    loop {
        let mut model = match solver.solve(if is_whole { u32::MAX } else { PATIENCE }) {
            Answer::Refuted => return solver.conclude(),
            Answer::OutOfFuel => return,
            Answer::Model(model) => model,
        };
        if !rounds.add(&mut solver, &mut model) && model.is_settled {
            return solver.claim_model(&model, is_whole);
        }
    }
}

struct Rounds {
    clauses: Vec<Quantified>,
    tactics: Tactics,
    done: FxHashSet<(usize, Arguments)>,
    enumerations: u32,
    /// Enumeration is due once matching has nothing of an earlier generation.
    enumerate_at: u32,
}

impl Rounds {
    /// Adds the next instances, and says whether there were any.
    fn add(&mut self, solver: &mut Solver<'_, '_>, model: &mut Model) -> bool {
        let table = Table::new(solver, model);
        let mut found = self.collect(solver, model, &table, None);
        let oldest = found.iter().map(|it| it.generation).min();
        let is_false = |it: &Candidate| it.unknown == 0;
        if self.tactics.is_careful && found.iter().any(is_false) {
            found.retain(is_false);
        }
        found.retain(|it| is_false(it) || Some(it.generation) == oldest);
        found.sort_by_key(|it| (!is_false(it), it.generation, it.rank, it.unknown));
        found.truncate(if self.tactics.is_careful { 100 } else { 600 });
        if oldest.is_none_or(|it| it >= self.enumerate_at) {
            self.enumerations += 1;
            self.enumerate_at = self.enumerate_at.max(oldest.unwrap_or(0) + self.tactics.gap);
            let mut more =
                self.collect(solver, model, &table, Some(ENUMERATION_FUEL * self.enumerations));
            more.sort_by_key(|it| (!is_false(it), it.rank, it.generation, it.unknown));
            found.extend(more.into_iter().take(200));
        }
        if found.is_empty() {
            let may_widen = !self.clauses.is_empty() && self.enumerations as usize <= WIDENINGS;
            return self.inhabit(solver, &table) || may_widen;
        }
        found.into_iter().for_each(|it| self.instantiate(solver, it));
        true
    }

    /// The instances by matching, or by enumeration with so much fuel.
    fn collect(
        &self,
        solver: &mut Solver<'_, '_>,
        model: &mut Model,
        table: &Table,
        enumeration: Option<u32>,
    ) -> Vec<Candidate> {
        let mut found = Vec::new();
        for (number, clause) in self.clauses.iter().enumerate() {
            if clause.ground.iter().any(|&it| model.holds(it)) {
                continue;
            }
            let mut matcher = Matcher::new(
                &mut solver.meter,
                &mut model.values,
                table,
                (number, clause),
                &self.done,
            );
            match enumeration {
                Some(fuel) => {
                    matcher.numerals = 4 * (self.enumerations as usize - 1).min(WIDENINGS);
                    matcher.run(&[], fuel);
                }
                None => clause.triggers.iter().for_each(|it| matcher.run(it, MATCHING_FUEL)),
            }
            found.extend(matcher.finish());
        }
        found
    }

    fn instantiate(&mut self, solver: &mut Solver<'_, '_>, candidate: Candidate) {
        let Quantified { place, literals, variables, .. } = &self.clauses[candidate.clause];
        let terms = solver.terms_mut();
        let value =
            |x: Term| variables.iter().position(|&it| it == x).map_or(x, |at| candidate.values[at]);
        let instance = literals
            .iter()
            .map(|it| it.map(|side| terms.substitute(side, |_, x| value(x))))
            .collect();
        let bindings =
            variables.iter().filter_map(|&x| Some((terms.as_variable(x)?, value(x)))).collect();
        solver.add_instance((*place, bindings), instance, candidate.generation);
        self.done.insert((candidate.clause, candidate.values));
    }

    /// Gives an element to each sort of a variable that has none. Says whether there was such a sort.
    fn inhabit(&self, solver: &mut Solver<'_, '_>, table: &Table) -> bool {
        let variables = self.clauses.iter().flat_map(|it| &it.variables);
        let mut empty = Vec::from_iter(
            variables.map(|&it| solver.terms().ty(it)).filter(|&it| table.of_sort(it).is_empty()),
        );
        empty.sort_unstable();
        empty.dedup();
        for &ty in &empty {
            let terms = solver.terms_mut();
            let element = match terms.signature().number_sort(ty) {
                Some(sort) => terms.number(&Default::default(), sort),
                None => {
                    let symbol = terms.signature_mut().fresh("any", SymbolKind::Skolem, &[], ty);
                    terms.app(symbol, &[])
                }
            };
            solver.mention_term(element);
        }
        !empty.is_empty()
    }
}
