//! A partial assignment, and unit propagation with two watched literals.

use std::ops::Not;

use super::activity::Activity;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(u32);

impl Lit {
    pub(super) fn new(variable: usize, is_positive: bool) -> Self {
        Self((variable as u32) << 1 | u32::from(!is_positive))
    }

    pub(super) fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub(super) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub(super) fn signed(self, is_kept: bool) -> Self {
        if is_kept { self } else { !self }
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The place of a clause.
pub(super) type Clause = usize;

/// Why a literal is true. A theory's reason becomes a clause only when one is needed.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    Decision,
    Clause(Clause),
    /// A tighter bound on the same sum.
    Bound(Lit),
    Congruence,
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) level: u32,
    pub(super) reason: Reason,
    /// The value that it had last.
    pub(super) phase: bool,
}

#[derive(Default)]
pub(super) struct Sat {
    /// The first two literals of each are watched, if it is.
    pub(super) clauses: Vec<Vec<Lit>>,
    /// By literal, the clauses that watch it, each with a literal whose truth saves the visit.
    watches: Vec<Vec<(u32, Lit)>>,
    is_true: Vec<bool>,
    pub(super) variables: Vec<Variable>,
    pub(super) activity: Activity,
    pub(super) trail: Vec<Lit>,
    /// Where each level after 0 starts on the trail.
    pub(super) levels: Vec<usize>,
    propagated: usize,
}

impl Sat {
    pub(super) fn add_variable(&mut self) -> Lit {
        self.variables.push(Variable { level: 0, reason: Reason::Decision, phase: false });
        self.watches.extend([Vec::new(), Vec::new()]);
        self.is_true.extend([false; 2]);
        self.activity.add_variable();
        Lit::new(self.variables.len() - 1, true)
    }

    #[inline]
    pub(super) fn holds(&self, literal: Lit) -> bool {
        self.is_true[literal.0 as usize]
    }

    pub(super) fn is_open(&self, literal: Lit) -> bool {
        !self.holds(literal) && !self.holds(!literal)
    }

    pub(super) fn level(&self, literal: Lit) -> u32 {
        self.variables[literal.variable()].level
    }

    pub(super) fn assign(&mut self, literal: Lit, reason: Reason) {
        let (level, phase) = (self.levels.len() as u32, literal.is_positive());
        self.variables[literal.variable()] = Variable { level, reason, phase };
        self.is_true[literal.0 as usize] = true;
        self.trail.push(literal);
    }

    pub(super) fn watch(&mut self, clause: Clause) {
        if let [one, other, ..] = self.clauses[clause][..] {
            self.watches[one.0 as usize].push((clause as u32, other));
            self.watches[other.0 as usize].push((clause as u32, one));
        }
    }

    /// Stops watching some clauses, which must be sorted. They stay, for the proof.
    pub(super) fn forget(&mut self, clauses: &[Clause]) {
        for watches in &mut self.watches {
            watches.retain(|it| clauses.binary_search(&(it.0 as usize)).is_err());
        }
    }

    /// Gives a clause that has become false, if there is one.
    pub(super) fn propagate(&mut self) -> Result<(), Clause> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.watches[(!literal).0 as usize]);
            let mut conflict = Ok(());
            watches.retain_mut(|(clause, blocker)| {
                conflict.is_err()
                    || self.holds(*blocker)
                    || self.visit(*clause as usize, !literal, blocker, &mut conflict)
            });
            self.watches[(!literal).0 as usize] = watches;
            conflict?;
        }
        Ok(())
    }

    /// Says whether the clause still watches the literal that has failed.
    #[inline]
    fn visit(
        &mut self,
        clause: Clause,
        failed: Lit,
        blocker: &mut Lit,
        conflict: &mut Result<(), Clause>,
    ) -> bool {
        let (literals, is_true) = (&mut self.clauses[clause], &self.is_true);
        if literals[0] == failed {
            literals.swap(0, 1);
        }
        *blocker = literals[0];
        if is_true[blocker.0 as usize] {
            return true;
        }
        if let Some(spare) = (2..literals.len()).find(|&it| !is_true[(!literals[it]).0 as usize]) {
            literals.swap(1, spare);
            self.watches[literals[1].0 as usize].push((clause as u32, *blocker));
            return false;
        }
        match self.holds(!*blocker) {
            true => *conflict = Err(clause),
            false => self.assign(*blocker, Reason::Clause(clause)),
        }
        true
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        for literal in self.trail.drain(self.levels[level]..) {
            self.is_true[literal.0 as usize] = false;
            self.activity.insert(literal.variable());
        }
        self.levels.truncate(level);
        self.propagated = self.trail.len();
    }

    pub(super) fn next_open(&mut self) -> Option<usize> {
        loop {
            let variable = self.activity.pop()?;
            if self.is_open(Lit::new(variable, true)) {
                return Some(variable);
            }
        }
    }
}
