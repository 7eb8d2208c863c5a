//! The search for an assignment that the clauses, congruence and the rationals allow.

use delsup_core::Number;
use rustc_hash::FxHashMap;

use super::congruence::{FALSE, News, Node, TRUE};
use super::delta::Delta;
use super::proof::{Fact, Why};
use super::sat::{Clause, Lit, Reason};
use super::simplex::{Column, Conflict, Support};
use super::solver::{Atom, Solver};
use crate::comparison::{Comparison, Relation};

/// The conflicts between two restarts are this many times a number of Luby's sequence.
const RESTART: u64 = 100;
/// Half of the learnt clauses are forgotten when there are this many, and a tenth of the conflicts.
const LEARNT: usize = 4000;

/// Two nodes whose difference is `scale` times that of the column and the value.
struct Equality {
    nodes: [Node; 2],
    column: Column,
    value: Number,
    scale: Number,
}

#[derive(Default)]
pub(super) struct Progress {
    /// The theories know of so much of the trail.
    told: usize,
    /// For each level, the marks of the graph and of the simplex.
    marks: Vec<[usize; 2]>,
    equalities: Vec<Equality>,
    /// `None` for nodes that are the same polynomial.
    places: FxHashMap<[Node; 2], Option<usize>>,
    learnt: Vec<Clause>,
    is_seen: Vec<bool>,
    conflicts: u64,
    restarts: u64,
    last_restart: u64,
}

fn luby(index: u64) -> u64 {
    let full = (index + 1).next_power_of_two();
    if index + 1 == full { full / 2 } else { luby(index + 1 - full / 2) }
}

impl Solver<'_, '_> {
    /// Says whether it has found a full assignment. If not, there is a refutation or no more fuel.
    pub(super) fn search(&mut self) -> bool {
        while self.refutation.is_none() && self.meter.spend(1) {
            if let Err(conflict) = self.propagate() {
                self.learn(conflict);
            } else if !self.meter.spend(1) {
                break;
            } else if self.progress.conflicts
                > self.progress.last_restart + RESTART * luby(self.progress.restarts + 1)
            {
                self.restart();
            } else if let Some(variable) = self.sat.next_open() {
                self.decide(Lit::new(variable, self.phase(variable)));
            } else {
                return true;
            }
        }
        false
    }

    /// A bound gets the value that needs no pivot.
    fn phase(&self, variable: usize) -> bool {
        match &self.atoms[variable] {
            Atom::Bound { column, limit, is_strict } => {
                self.simplex.columns[*column].value
                    <= Delta::new(limit.clone(), -i8::from(*is_strict))
            }
            _ => self.sat.variables[variable].phase,
        }
    }

    pub(super) fn decide(&mut self, literal: Lit) {
        self.sat.levels.push(self.sat.trail.len());
        self.progress.marks.push([self.graph.mark(), self.simplex.mark()]);
        self.sat.assign(literal, Reason::Decision);
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        if let Some(&[graph, simplex]) = self.progress.marks.get(level) {
            self.progress.marks.truncate(level);
            self.sat.backtrack(level);
            self.graph.undo(graph);
            self.simplex.undo(simplex);
            self.progress.told = self.sat.trail.len();
        }
    }

    fn restart(&mut self) {
        self.backtrack(0);
        let progress = &mut self.progress;
        (progress.restarts, progress.last_restart) = (progress.restarts + 1, progress.conflicts);
        if progress.learnt.len() > LEARNT + progress.conflicts as usize / 10 {
            progress.learnt.sort_by_key(|&it| (self.sat.clauses[it].len(), !it));
            let mut forgotten = progress.learnt.split_off(progress.learnt.len() / 2);
            forgotten.sort_unstable();
            self.sat.forget(&forgotten);
        }
    }

    fn propagate(&mut self) -> Result<(), Clause> {
        loop {
            self.sat.propagate()?;
            let end = self.sat.trail.len();
            self.meter.spend(1 + 2 * (end - self.progress.told));
            for place in std::mem::replace(&mut self.progress.told, end)..end {
                self.tell(self.sat.trail[place])?;
            }
            if let Err(values) = self.graph.close() {
                let reasons = self.graph.explain(vec![values]);
                return Err(
                    self.store(reasons.into_iter().map(|it| !it).collect(), Why::Congruence)
                );
            }
            while let Some(news) = self.graph.news.pop() {
                match news {
                    News::Holds(literal) => self.imply(literal, Reason::Congruence)?,
                    News::Equal(nodes) => self.equate(nodes)?,
                }
            }
            if self.sat.trail.len() == end {
                return self.simplex.check(&mut self.meter).map_err(|it| self.farkas(it));
            }
        }
    }

    fn imply(&mut self, literal: Lit, reason: Reason) -> Result<(), Clause> {
        if self.sat.holds(!literal) {
            return Err(self.as_clause(literal, reason));
        }
        if !self.sat.holds(literal) {
            self.sat.assign(literal, reason);
        }
        Ok(())
    }

    fn tell(&mut self, literal: Lit) -> Result<(), Clause> {
        let is_upper = literal.is_positive();
        let (column, limit, is_strict) = match &self.atoms[literal.variable()] {
            Atom::Bound { column, limit, is_strict } => (*column, limit.clone(), *is_strict),
            &Atom::Predicate(node) => {
                self.graph
                    .equate([node, if literal.is_positive() { TRUE } else { FALSE }], literal);
                return Ok(());
            }
            &Atom::Equation(nodes) => {
                literal.is_positive().then(|| self.graph.equate(nodes, literal));
                return Ok(());
            }
        };
        // It is implied, and so is all that it implies.
        if let Reason::Bound(_) = self.sat.variables[literal.variable()].reason {
            return Ok(());
        }
        let limit = match is_upper {
            false if self.simplex.columns[column].is_integer => Delta::new(limit + Number::ONE, 0),
            _ => Delta::new(limit, i8::from(!is_upper) - i8::from(is_strict)),
        };
        self.simplex
            .bound(column, is_upper, limit, Support::Literal(literal))
            .map_err(|it| self.farkas(it))?;
        let atoms = &self.sums[column].atoms;
        let own =
            atoms.iter().position(|it| it.variable() == literal.variable()).unwrap_or_default();
        for place in if is_upper { own + 1..atoms.len() } else { 0..own } {
            self.imply(self.sums[column].atoms[place].signed(is_upper), Reason::Bound(literal))?;
        }
        Ok(())
    }

    /// Tells arithmetic that two nodes are equal.
    fn equate(&mut self, mut nodes: [Node; 2]) -> Result<(), Clause> {
        nodes.sort_unstable();
        let place = match self.progress.places.get(&nodes) {
            Some(&known) => known,
            None => {
                let place = self.equality(nodes)?;
                *self.progress.places.entry(nodes).or_insert(place)
            }
        };
        let Some(place) = place else { return Ok(()) };
        [false, true].into_iter().try_for_each(|is_upper| {
            let Equality { column, value, .. } = &self.progress.equalities[place];
            let limit = Delta::new(value.clone(), 0);
            self.simplex
                .bound(*column, is_upper, limit, Support::Equality(place))
                .map_err(|it| self.farkas(it))
        })
    }

    fn equality(&mut self, nodes: [Node; 2]) -> Result<Option<usize>, Clause> {
        let [Some(left), Some(right)] = nodes.map(|it| self.forms[it].as_deref()) else {
            return Ok(None);
        };
        let equation = Comparison::new(
            left.clone().plus(self.terms(), &Number::NEG_ONE, right),
            Relation::Zero,
        );
        match equation.truth(self.terms()) {
            Some(true) => return Ok(None),
            Some(false) => return Err(self.contradiction(vec![(Fact::Equal(nodes), Number::ONE)])),
            None => {}
        }
        let (Comparison { polynomial, .. }, scale) = equation.normal(self.terms());
        let column = self.compound(polynomial.summands);
        self.progress.equalities.push(Equality {
            nodes,
            column,
            value: -polynomial.constant,
            scale,
        });
        Ok(Some(self.progress.equalities.len() - 1))
    }

    fn farkas(&mut self, conflict: Conflict) -> Clause {
        let fact = |(support, is_upper, coefficient): (_, bool, Number)| match support {
            Support::Literal(literal) => (Fact::Literal(literal), coefficient),
            Support::Equality(place) => {
                let Equality { nodes, scale, .. } = &self.progress.equalities[place];
                (Fact::Equal(*nodes), if is_upper { -coefficient } else { coefficient } / scale)
            }
        };
        self.contradiction(conflict.into_iter().map(fact).collect())
    }

    fn contradiction(&mut self, facts: Vec<(Fact, Number)>) -> Clause {
        let (mut literals, mut pairs) = (Vec::new(), Vec::new());
        for (fact, _) in &facts {
            match *fact {
                Fact::Literal(literal) => literals.push(literal),
                Fact::Equal(nodes) => pairs.push(nodes),
            }
        }
        literals.extend(self.graph.explain(pairs));
        self.store(literals.into_iter().map(|it| !it).collect(), Why::Farkas(facts))
    }

    fn as_clause(&mut self, literal: Lit, reason: Reason) -> Clause {
        let pairs = match (reason, &self.atoms[literal.variable()]) {
            (Reason::Clause(clause), _) => return clause,
            (Reason::Bound(tighter), _) => {
                return self.contradiction(
                    [tighter, !literal].map(|it| (Fact::Literal(it), Number::ONE)).into(),
                );
            }
            (Reason::Congruence, &Atom::Equation(nodes)) if literal.is_positive() => vec![nodes],
            (Reason::Congruence, Atom::Equation(nodes)) => {
                nodes.iter().filter_map(|&it| Some([it, self.graph.value(it)?])).collect()
            }
            (Reason::Congruence, &Atom::Predicate(node)) => {
                vec![[node, if literal.is_positive() { TRUE } else { FALSE }]]
            }
            _ => unreachable!("a decision has no reason, and congruence implies no bound"),
        };
        let reasons = self.graph.explain(pairs).into_iter().map(|it| !it);
        self.store(reasons.chain([literal]).collect(), Why::Congruence)
    }

    /// The clause that has implied a literal.
    pub(super) fn reason(&mut self, literal: Lit) -> Clause {
        let clause = self.as_clause(literal, self.sat.variables[literal.variable()].reason);
        self.sat.variables[literal.variable()].reason = Reason::Clause(clause);
        clause
    }

    /// Resolves a conflict back to its first unique implication point, and jumps there.
    fn learn(&mut self, conflict: Clause) {
        let level =
            self.sat.clauses[conflict].iter().map(|&it| self.sat.level(it)).max().unwrap_or(0);
        self.backtrack(level as usize);
        if level == 0 {
            self.refutation = Some(conflict);
            return;
        }
        self.progress.is_seen.resize(self.sat.variables.len(), false);
        let (mut premises, mut seen, mut open) = (vec![conflict], Vec::new(), 0);
        let mut place = self.sat.trail.len();
        let first = loop {
            let clause = &self.sat.clauses[premises[premises.len() - 1]];
            self.meter.spend(clause.len());
            for &literal in clause {
                if !std::mem::replace(&mut self.progress.is_seen[literal.variable()], true) {
                    self.sat.activity.bump(literal.variable());
                    open += usize::from(self.sat.variables[literal.variable()].level == level);
                    seen.push(literal);
                }
            }
            place = self.sat.trail[..place]
                .iter()
                .rposition(|it| self.progress.is_seen[it.variable()])
                .unwrap_or(0);
            open -= 1;
            if open == 0 {
                break !self.sat.trail[place];
            }
            premises.push(self.reason(self.sat.trail[place]));
        };
        let mut literals = Vec::from_iter(
            seen.iter().copied().filter(|&it| (1..level).contains(&self.sat.level(it))),
        );
        literals.retain(|literal| match self.sat.variables[literal.variable()].reason {
            Reason::Clause(clause)
                if self.sat.clauses[clause]
                    .iter()
                    .all(|it| self.progress.is_seen[it.variable()]) =>
            {
                premises.push(clause);
                false
            }
            _ => true,
        });
        seen.iter().for_each(|it| self.progress.is_seen[it.variable()] = false);
        seen.retain(|&it| self.sat.level(it) == 0);
        literals.sort_by_key(|&it| !self.sat.level(it));
        self.backtrack(literals.first().map_or(0, |&it| self.sat.level(it) as usize));
        literals.insert(0, first);
        let clause = self.store(literals, Why::Resolution { premises, denied: seen });
        self.sat.watch(clause);
        self.sat.assign(first, Reason::Clause(clause));
        self.sat.activity.decay();
        self.progress.learnt.push(clause);
        self.progress.conflicts += 1;
    }
}
