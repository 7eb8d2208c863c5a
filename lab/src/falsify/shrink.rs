//! The smaller cases near a failure.
//!
//! A step need not keep a problem true in its model, or unsatisfiable: the properties ask their
//! oracles again.

use delsup_core::Strategy;
use proptest::strategy::ValueTree;

use super::case::{Case, Clause};
use super::laws::Law;
use super::syntax::{BUILT_IN, INDIVIDUAL, Literal, Term, except, sides};

/// How many smaller cases are tried for one failure.
const MAX_TRIES: usize = 3_000;

/// The smallest case that a greedy descent from `case` finds to fail.
pub(super) fn shrink(case: Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    let mut tree = Shrinker::new(case);
    let mut has_more = tree.simplify();
    for _ in 0..MAX_TRIES {
        if !has_more {
            break;
        }
        has_more = if fails(&tree.current()) { tree.simplify() } else { tree.complicate() };
    }
    tree.failure
}

/// Goes round the neighbours of the smallest failure so far, until none of them fails.
pub(super) struct Shrinker {
    failure: Case,
    neighbours: Vec<Case>,
    /// The neighbour on trial. A success does not reset it, as the earlier ones seldom work later.
    place: usize,
    untried: usize,
}

impl Shrinker {
    pub(super) fn new(failure: Case) -> Self {
        Self { failure, neighbours: Vec::new(), place: 0, untried: 0 }
    }
}

impl ValueTree for Shrinker {
    type Value = Case;

    fn current(&self) -> Case {
        let on_trial =
            (self.untried > 0).then(|| &self.neighbours[self.place % self.neighbours.len()]);
        on_trial.unwrap_or(&self.failure).clone()
    }

    fn simplify(&mut self) -> bool {
        self.failure = self.current();
        self.place %= self.neighbours.len().max(1);
        self.neighbours = neighbours(&self.failure);
        self.untried = self.neighbours.len();
        self.untried > 0
    }

    fn complicate(&mut self) -> bool {
        self.place += 1;
        self.untried = self.untried.saturating_sub(1);
        self.untried > 0
    }
}

/// Every step of shrinking makes this smaller.
pub(super) fn measure(case: &Case) -> impl Ord + use<> {
    let clauses = || case.clauses.iter();
    let configuration = &case.configuration;
    (
        case.clauses.len(),
        clauses().flat_map(|clause| sides(&clause.literals)).map(Term::size).sum::<usize>(),
        clauses().flat_map(Clause::terms).map(Term::size).sum::<usize>(),
        case.signature.declared().filter(|&(symbol, _)| case.uses(symbol)).count(),
        case.signature.symbols.len() + case.signature.sorts.len(),
        clauses().filter(|clause| clause.goal).count()
            + choices(&configuration.strategy).len()
            + usize::from(!configuration.simplify)
            + usize::from(configuration.unification_depth.is_some()),
    )
}

fn neighbours(case: &Case) -> Vec<Case> {
    let with = |clauses| Case { clauses, ..case.clone() };
    let mut found = Vec::new();
    for index in 0..case.clauses.len() {
        found.push(with([&case.clauses[..index], &case.clauses[index + 1..]].concat()));
    }
    found.extend(plainer_configurations(case));
    for (index, clause) in case.clauses.iter().enumerate() {
        for smaller in smaller_clauses(case, clause) {
            let mut clauses = case.clauses.clone();
            clauses[index] = smaller;
            found.push(with(clauses));
        }
    }
    let terms = case.clauses.iter().flat_map(Clause::terms).flat_map(Term::subterms);
    let mut terms: Vec<_> = terms.filter(|term| term.variables().next().is_none()).collect();
    terms.sort();
    terms.dedup();
    for old in terms {
        for new in simpler_terms(case, old) {
            let change = |side: &Term| side.map(&mut |term| (term == old).then(|| new.clone()));
            found.push(with(case.clauses.iter().map(|clause| clause.map(change)).collect()));
        }
    }
    found.extend(case.signature.declared().filter_map(|(symbol, _)| without_symbol(case, symbol)));
    found.extend(without_last_sort(case));
    let bound = measure(case);
    found.retain(|neighbour| measure(neighbour) < bound);
    found
}

fn smaller_clauses(case: &Case, clause: &Clause) -> Vec<Clause> {
    let mut found = vec![Clause { goal: false, ..clause.clone() }];
    let literals = &clause.literals;
    for index in (0..literals.len()).filter(|_| literals.len() > 1) {
        found.push(clause.with_literals(&except(literals, index)));
    }
    for index in (0..clause.instances.len()).filter(|_| clause.instances.len() > 1) {
        let mut smaller = clause.clone();
        smaller.instances.remove(index);
        found.push(smaller);
    }
    // Each instance as a ground clause.
    found.extend(clause.ground().map(|ground| clause.with_literals(&ground)));
    for (index, literal) in literals.iter().enumerate() {
        let mut put = |sides| {
            let mut literals = literals.clone();
            literals[index] = Literal { positive: literal.positive, sides };
            found.push(clause.with_literals(&literals));
        };
        let [left, right] = &literal.sides;
        if left.symbol() == right.symbol() {
            let pairs = left.arguments().iter().zip(right.arguments());
            pairs.for_each(|(s, t)| put([s.clone(), t.clone()]));
        }
        for (side, term) in literal.sides.iter().enumerate() {
            for (position, old) in term.subterms().enumerate() {
                for new in simpler_terms(case, old) {
                    let mut sides = literal.sides.clone();
                    sides[side] = term.replace_at(position, &new);
                    put(sides);
                }
            }
        }
    }
    found
}

/// The arguments and the constants that could stand for `term`.
fn simpler_terms(case: &Case, term: &Term) -> Vec<Term> {
    let signature = &case.signature;
    let constants = signature.declared().filter(|(_, symbol)| symbol.parameters.is_empty());
    let all = term.arguments().iter().cloned().chain(constants.map(|one| Term::constant(one.0)));
    let fits = |new: &Term| new != term && signature.sort_of(new) == signature.sort_of(term);
    all.filter(|new| *term != Term::TRUE && fits(new)).collect()
}

/// The parts of a strategy's text, which are its differences from the default.
fn choices(strategy: &Strategy) -> Vec<String> {
    let text = strategy.to_string();
    text.split(',').filter(|&part| part != "default").map(str::to_owned).collect()
}

fn plainer_configurations(case: &Case) -> Vec<Case> {
    let with = |change: &dyn Fn(&mut Case)| {
        let mut case = case.clone();
        change(&mut case);
        case
    };
    let mut found = vec![with(&|case| case.configuration.unification_depth = None)];
    if case.property.simplifies() {
        found.push(with(&|case| case.configuration.simplify = true));
    }
    let choices = choices(&case.configuration.strategy);
    let fewer = (0..choices.len()).map(|index| [&choices[..index], &choices[index + 1..]].concat());
    for kept in [Vec::new()].into_iter().chain(fewer) {
        if let Ok(strategy) =
            [vec!["default".to_owned()], kept].concat().join(",").parse::<Strategy>()
        {
            found.push(with(&|case| case.configuration.strategy = strategy.clone()));
        }
    }
    found
}

/// Forgets a symbol that no clause has, with the laws about it.
fn without_symbol(case: &Case, symbol: usize) -> Option<Case> {
    let symbols = |law: &Law| -> Vec<usize> {
        let all = sides(law).flat_map(Term::subterms).filter_map(Term::symbol);
        all.filter(|&symbol| symbol >= BUILT_IN).collect()
    };
    let (about, others): (Vec<_>, Vec<_>) =
        case.laws.iter().partition(|law| symbols(law).contains(&symbol));
    // The theory is promised its laws whole, so they go only if they concern nothing else.
    if case.uses(symbol) || about.into_iter().flat_map(symbols).any(|other| other != symbol) {
        return None;
    }
    let rename = |term: &Term| term.rename(&|other| other - usize::from(other > symbol));
    let mut smaller = case.clone();
    smaller.signature.symbols.remove(symbol);
    smaller.model.iter_mut().for_each(|model| drop(model.tables.remove(symbol)));
    smaller.laws =
        others.into_iter().map(|law| law.iter().map(|it| it.map(rename)).collect()).collect();
    smaller.clauses = case.clauses.iter().map(|clause| clause.map(rename)).collect();
    Some(smaller)
}

/// Makes the last sort of the problem's own into `$i`.
fn without_last_sort(case: &Case) -> Option<Case> {
    let last = Some(case.signature.sorts.len() - 1).filter(|&last| last > INDIVIDUAL)?;
    let merge = |sort: usize| if sort == last { INDIVIDUAL } else { sort };
    let mut smaller = case.clone();
    if let Some(model) = &mut smaller.model {
        // The tables stay right only if the two sorts are of one size, or if the last is not used.
        let mut symbols = case.signature.symbols.iter();
        let is_used = symbols.any(|one| one.result == last || one.parameters.contains(&last));
        if model.sizes.pop() != Some(model.sizes[INDIVIDUAL]) && is_used {
            return None;
        }
    }
    smaller.signature.sorts.pop();
    for symbol in &mut smaller.signature.symbols {
        symbol.result = merge(symbol.result);
        symbol.parameters.iter_mut().for_each(|sort| *sort = merge(*sort));
    }
    let change = &mut |term: &Term| match *term {
        Term::Variable(index, sort) => Some(Term::Variable(index, merge(sort))),
        Term::App(..) => None,
    };
    smaller.clauses = case.clauses.iter().map(|one| one.map(|term| term.map(change))).collect();
    for literal in smaller.laws.iter_mut().flatten() {
        *literal = literal.map(|term| term.map(change));
    }
    Some(smaller)
}
