//! The guesses that hold at present: a partial assignment in which each clause has a true literal.
//!
//! It grows without the solver for as long as it can, and the solver is asked to keep most of it,
//! since each withdrawn guess throws work away.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, Var, lbool};

use super::Guess;
use crate::logic::Deadline;

/// How often the solver is asked to keep all the guesses but one more, before it has a free hand.
const ATTEMPTS: usize = 2;
/// A guess that more clauses rely on is withdrawn only by the solver.
const MAX_REPAIRS: usize = 32;

pub(super) enum Outcome {
    Changed { withdrawn: Vec<Guess>, made: Vec<Guess> },
    Unsatisfiable,
    OutOfTime,
}

struct Listener {
    deadline: Deadline,
    learnt: Vec<Vec<Guess>>,
    /// The solver asks whether to stop at every decision, which is too often to read the clock.
    is_late: bool,
}

impl Callbacks for Listener {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.learnt.push(clause.iter().map(|&literal| guess(literal)).collect());
        self.is_late = self.deadline.has_passed();
    }

    fn stop(&self) -> bool {
        self.is_late
    }
}

fn literal(guess: Guess) -> Lit {
    Lit::new(Var::unsafe_from_idx(guess.name() as u32), guess.is_positive())
}

fn guess(literal: Lit) -> Guess {
    Guess::new(literal.var().idx() as usize, literal.sign())
}

#[derive(Clone, Default)]
struct Slot {
    /// When it was made, if it holds.
    since: Option<u64>,
    cost: usize,
    /// The clauses that rely on it for their true literal.
    supports: Vec<u32>,
}

pub(super) struct Branch {
    solver: Solver<Listener>,
    clauses: Vec<Vec<Guess>>,
    slots: Vec<Slot>,
    /// The guesses that hold, oldest first.
    held: Vec<Guess>,
    clock: u64,
}

impl Branch {
    pub(super) fn new(deadline: Deadline) -> Self {
        let listener = Listener { deadline, learnt: Vec::new(), is_late: false };
        let (clauses, slots, held, clock) = Default::default();
        Self { solver: Solver::new(SolverOpts::default(), listener), clauses, slots, held, clock }
    }

    pub(super) fn new_name(&mut self) -> Guess {
        self.slots.resize(self.slots.len() + 2, Slot::default());
        Guess::new(self.solver.new_var_default().idx() as usize, true)
    }

    /// Where there is a choice, the cheapest guess is made.
    pub(super) fn set_cost(&mut self, guess: Guess, cost: usize) {
        self.slots[guess.index()].cost = cost;
    }

    pub(super) fn holds(&self, guess: Guess) -> bool {
        self.slots[guess.index()].since.is_some()
    }

    pub(super) fn held(&self) -> &[Guess] {
        &self.held
    }

    /// The clauses that were added, and those that the solver has learnt from them.
    pub(super) fn history(&self) -> (&[Vec<Guess>], &[Vec<Guess>]) {
        (&self.clauses, &self.solver.cb().learnt)
    }

    pub(super) fn add(&mut self, clause: Vec<Guess>) -> Outcome {
        let is_consistent =
            self.solver.add_clause_reuse(&mut clause.iter().copied().map(literal).collect());
        let place = self.clauses.len() as u32;
        self.clauses.push(clause);
        let mut made = Vec::new();
        if !is_consistent {
            return Outcome::Unsatisfiable;
        }
        if self.support(place, |this, guess| !this.holds(!guess), &mut made) {
            return Outcome::Changed { withdrawn: Vec::new(), made };
        }
        if let Some(outcome) = self.flip_one(place) {
            return outcome;
        }
        match self.solve(place) {
            result if result == lbool::TRUE => {}
            result if result == lbool::FALSE => return Outcome::Unsatisfiable,
            _ => return Outcome::OutOfTime,
        }
        let solver = &self.solver;
        let is_false = |guess: &mut Guess| solver.value_lit(literal(*guess)) == lbool::FALSE;
        let withdrawn: Vec<_> = self.held.extract_if(.., is_false).collect();
        let mut unsupported = vec![place];
        for guess in &withdrawn {
            self.slots[guess.index()].since = None;
            unsupported.append(&mut self.slots[guess.index()].supports);
        }
        for place in unsupported {
            let is_true = |this: &Self, guess| this.solver.value_lit(literal(guess)) == lbool::TRUE;
            assert!(self.support(place, is_true, &mut made), "a model satisfies every clause");
        }
        Outcome::Changed { withdrawn, made }
    }

    /// Turns the newest guess round that the clause at `place` denies, if whatever relied on it has
    /// another literal to rely on. A call of the solver costs time for every name there is.
    fn flip_one(&mut self, place: u32) -> Option<Outcome> {
        let denied = self.clauses[place as usize].iter().map(|&guess| !guess);
        let old = denied.max_by_key(|guess| self.slots[guess.index()].since)?;
        let supports = &self.slots[old.index()].supports;
        let mut planned = vec![!old];
        for &other in (supports.len() <= MAX_REPAIRS).then_some(supports)? {
            let is_free = |&guess: &Guess| !self.holds(!guess) && !planned.contains(&!guess);
            let choices = self.clauses[other as usize].iter().copied().filter(is_free);
            let is_new = |guess| !self.holds(guess) && !planned.contains(&guess);
            planned.push(choices.min_by_key(|&it| (is_new(it), self.slots[it.index()].cost))?);
        }
        self.held.retain(|&guess| guess != old);
        self.slots[old.index()].since = None;
        let (unsupported, mut made) =
            (std::mem::take(&mut self.slots[old.index()].supports), Vec::new());
        for (place, guess) in [place].into_iter().chain(unsupported).zip(planned) {
            self.support(place, |_, other| other == guess, &mut made);
        }
        Some(Outcome::Changed { withdrawn: vec![old], made })
    }

    /// Gives a clause a true literal: one that holds, or else the cheapest that is `allowed`.
    fn support(
        &mut self,
        place: u32,
        allowed: impl Fn(&Self, Guess) -> bool,
        made: &mut Vec<Guess>,
    ) -> bool {
        let candidates =
            self.clauses[place as usize].iter().copied().filter(|&guess| allowed(self, guess));
        let Some(guess) =
            candidates.min_by_key(|&guess| (!self.holds(guess), self.slots[guess.index()].cost))
        else {
            return false;
        };
        let slot = &mut self.slots[guess.index()];
        slot.supports.push(place);
        if slot.since.is_none() {
            self.clock += 1;
            slot.since = Some(self.clock);
            self.held.push(guess);
            made.push(guess);
        }
        true
    }

    /// Looks for a model, now that the branch falsifies the clause at `place`.
    fn solve(&mut self, place: u32) -> lbool {
        let mut kept: Vec<Lit> = self.held.iter().copied().map(literal).collect();
        let mut conflict = self.clauses[place as usize].clone();
        for _ in 0..ATTEMPTS {
            let newest = conflict.iter().max_by_key(|&&guess| self.slots[(!guess).index()].since);
            kept.retain(|&literal| Some(&!guess(literal)) != newest);
            let result = self.solver.solve_limited(&kept);
            if result != lbool::FALSE {
                return result;
            }
            conflict = self.solver.unsat_core().iter().copied().map(guess).collect();
        }
        self.solver.solve_limited(&[])
    }
}
