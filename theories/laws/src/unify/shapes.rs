//! Unification modulo A and C alone. Narrowing and critical pairs need only the unifiers under which
//! every argument and every value stays normal, so a branch ends as soon as one reduces.
//!
//! The two terms themselves may be reducible. So they are given as lists of arguments, and never built.

use std::ops::ControlFlow::{self, Continue};

use delsup_ac::{SumEquation, TakesWays, Way};
use delsup_core::{Arguments, Shape, Symbol, Term, Terms, with_stack};

use super::{Host, Outcome, identity, shifted};
use crate::matching::subtract;
use crate::system::{Rewrite, System, is_flat};

/// A larger term is taken to stay normal, since to tell would take a walk over it as a tree.
const MAX_COUNTED: u32 = 4096;

/// A search for the unifiers.
pub(crate) struct Shapes<'a, H> {
    pub(crate) host: &'a mut H,
    pub(crate) system: &'a System,
    pub(crate) found: &'a mut dyn FnMut(&mut H, Outcome) -> ControlFlow<()>,
}

/// One branch of it.
#[derive(Clone)]
struct Branch {
    outcome: Outcome,
    /// The [rests](Rewrite::rests) of rules, whose values need not be normal.
    loose: Vec<Term>,
    /// The [singles](Rewrite::singles) of a rule.
    singles: Vec<Term>,
    pairs: Vec<(Term, Term)>,
    lists: Vec<(Symbol, [Arguments; 2])>,
    /// How often a repeated variable of a word may still be split, which could go on without end.
    splits: usize,
}

impl<H: Host> Shapes<'_, H> {
    /// Unifies two normal terms. The variables from `next` on are unused.
    pub(crate) fn terms(&mut self, pair: (Term, Term), next: u32) -> ControlFlow<()> {
        let branch = Branch::new(self.host.bank(), &[pair.0, pair.1], next, 1);
        self.solve(Branch { pairs: vec![pair], ..branch })
    }

    /// Unifies the left side of a rule with the term that its symbol would make of `arguments`. The
    /// rule's variables are [`shifted`] by `next`.
    pub(crate) fn with_rule(
        &mut self,
        arguments: &[Term],
        loose: &[Term],
        rule: &Rewrite,
        next: u32,
    ) -> ControlFlow<()> {
        let terms = self.host.bank();
        let own = terms.map_arguments(rule.left, |terms, it| shifted(terms, it, next));
        let mut branch =
            Branch::new(terms, &[arguments, &own].concat(), next + rule.width(terms), H::SPLITS);
        branch.singles.extend(rule.singles(terms).into_iter().map(|it| shifted(terms, it, next)));
        branch.loose.extend(loose);
        branch.loose.extend(rule.rests(terms).into_iter().map(|it| shifted(terms, it, next)));
        branch.lists.push((rule.symbol, [Arguments::from_slice(arguments), own]));
        self.solve(branch)
    }

    fn solve(&mut self, branch: Branch) -> ControlFlow<()> {
        let Self { host, system, found } = self;
        with_stack(|| host.aside(|host| Shapes { host, system, found }.follow(branch)))
    }

    fn follow(&mut self, mut branch: Branch) -> ControlFlow<()> {
        loop {
            self.host.go_on()?;
            let terms = self.host.bank();
            let is_alive = if let Some(pair) = branch.pairs.pop() {
                branch.take_apart(terms, self.system, pair)
            } else if let Some((symbol, [left, right])) = branch.lists.pop() {
                match terms.signature().shape(symbol) {
                    Shape::Ac => return self.sums(branch, symbol, [left, right]),
                    Shape::Associative => {
                        return self.words(branch, symbol, &left, &right);
                    }
                    Shape::Commutative if left[0] != left[1] && right[0] != right[1] => {
                        let mut swapped = branch.clone();
                        swapped.pairs.extend([(left[0], right[1]), (left[1], right[0])]);
                        self.solve(swapped)?;
                    }
                    _ => {}
                }
                branch.pairs.extend(left.into_iter().zip(right));
                Some(())
            } else {
                return (self.found)(self.host, branch.outcome);
            };
            if is_alive.is_none() {
                return Continue(());
            }
        }
    }

    /// Goes on with two lists of which one has at most one member.
    fn short(
        &mut self,
        mut branch: Branch,
        symbol: Symbol,
        lists: [&[Term]; 2],
    ) -> ControlFlow<()> {
        let terms = self.host.bank();
        match lists {
            [[], []] => {}
            [[], _] | [_, []] => return Continue(()),
            [&[one], parts] | [parts, &[one]] => {
                let whole = terms.join(symbol, parts);
                let size =
                    parts.iter().fold(0, |sum: u32, &it| sum.saturating_add(terms.size(it) + 1));
                if size < MAX_COUNTED
                    && terms.size(whole) + 1 != size
                    && branch.is_strict(terms, one)
                {
                    return Continue(());
                }
                branch.pairs.push((one, whole));
            }
            _ => unreachable!("one of the lists is short"),
        }
        self.solve(branch)
    }

    fn sums(
        &mut self,
        mut branch: Branch,
        symbol: Symbol,
        sides: [Arguments; 2],
    ) -> ControlFlow<()> {
        let (terms, [mut left, mut right]) = (self.host.bank(), sides);
        left.retain(|it| !subtract(&mut right, &[*it]));
        if left.len().min(right.len()) < 2 {
            return self.short(branch, symbol, [&left, &right]);
        }
        for side in [&mut left, &mut right] {
            side.sort_unstable_by(|&s, &t| terms.compare_structure(s, t));
        }
        let singles = std::mem::take(&mut branch.singles);
        SumEquation::new(terms, [&left, &right]).with_single(&singles).solve(&mut Layer {
            shapes: self,
            branch,
            symbol,
        })
    }

    /// Levi's lemma: the first letters are equal, or a variable covers the other's and goes on.
    fn words(
        &mut self,
        mut branch: Branch,
        symbol: Symbol,
        s: &[Term],
        t: &[Term],
    ) -> ControlFlow<()> {
        if s.len().min(t.len()) < 2 {
            return self.short(branch, symbol, [s, t]);
        }
        let terms = self.host.bank();
        let splitting = [[s, t], [t, s]]
            .map(|it| Some(it).filter(|_| s[0] != t[0] && terms.is_variable(it[0][0])));
        if splitting.iter().flatten().any(|[long, short]| branch.grows(terms, long, short)) {
            if branch.splits == 0 {
                branch.outcome.pairs.push((terms.join(symbol, s), terms.join(symbol, t)));
                return self.solve(branch);
            }
            branch.splits -= 1;
        }
        for [long, short] in splitting.into_iter().flatten() {
            let mut split = branch.clone();
            let more = split.fresh(self.host.bank(), symbol);
            let lists = [[&[more], &long[1..]].concat(), short[1..].to_vec()];
            split.lists.push((symbol, lists.map(Arguments::from_vec)));
            split.lists.push((symbol, [&long[..1], &[short[0], more]].map(Arguments::from_slice)));
            self.solve(split)?;
        }
        branch.lists.push((symbol, [&s[1..], &t[1..]].map(Arguments::from_slice)));
        branch.pairs.push((s[0], t[0]));
        self.solve(branch)
    }
}

/// Two sums, in a branch.
struct Layer<'a, 's, H> {
    shapes: &'a mut Shapes<'s, H>,
    branch: Branch,
    symbol: Symbol,
}

impl<H: Host> TakesWays for Layer<'_, '_, H> {
    fn go_on(&mut self) -> ControlFlow<()> {
        self.shapes.host.go_on()
    }

    fn admits(&mut self, variable: Term, copies: u32) -> bool {
        let copied = vec![variable; copies as usize];
        let sum = self.shapes.host.aside(|host| host.bank().app(self.symbol, &copied));
        let terms = self.shapes.host.bank();
        terms.size(sum) == 2 * copies - 1 || !self.branch.is_strict(terms, variable)
    }

    fn take(&mut self, way: &Way<'_>) -> ControlFlow<()> {
        let (mut branch, terms, symbol) =
            (self.branch.clone(), self.shapes.host.bank(), self.symbol);
        let shares: Vec<_> = way.shares(|| branch.fresh(terms, symbol)).collect();
        let list = |(summand, share)| (symbol, [Arguments::from_slice(&[summand]), share]);
        branch.lists.extend(shares.into_iter().map(list));
        self.shapes.solve(branch)
    }
}

impl Branch {
    fn new(terms: &mut Terms, of: &[Term], next: u32, splits: usize) -> Self {
        let outcome =
            Outcome { values: identity(terms, of.iter().copied()), pairs: Vec::new(), next };
        Self {
            outcome,
            loose: Vec::new(),
            singles: Vec::new(),
            pairs: Vec::new(),
            lists: Vec::new(),
            splits,
        }
    }

    /// Whether splitting the first letter of `long` may leave more to do than there was.
    fn grows(&self, terms: &Terms, long: &[Term], short: &[Term]) -> bool {
        let lists = self.lists.iter().flat_map(|it| &it.1).flatten();
        let pairs = self.pairs.iter().flat_map(|(s, t)| [s, t]);
        let mut others = long[1..].iter().chain(short).chain(lists).chain(pairs);
        short.iter().any(|&it| !terms.is_ground(it))
            && terms.as_variable(long[0]).is_some_and(|x| others.any(|&it| terms.occurs(x, it)))
    }

    fn fresh(&mut self, terms: &mut Terms, symbol: Symbol) -> Term {
        self.outcome.next += 1;
        terms.variable(self.outcome.next - 1, terms.signature().result(symbol))
    }

    /// Whether what a term stands for must be normal.
    fn is_strict(&self, terms: &Terms, term: Term) -> bool {
        let mut strict = self.outcome.values.iter().filter(|it| !self.loose.contains(&it.0));
        terms.as_variable(term).is_none_or(|index| strict.any(|it| terms.occurs(index, it.1)))
    }

    fn take_apart(
        &mut self,
        terms: &mut Terms,
        system: &System,
        (s, t): (Term, Term),
    ) -> Option<()> {
        let is_free_of = |(x, other): &(Term, Term)| {
            terms.as_variable(*x).is_some_and(|it| !terms.occurs(it, *other))
        };
        if let Some((variable, value)) = [(t, s), (s, t)].into_iter().find(is_free_of) {
            return self.bind(terms, variable, value);
        }
        if s == t {
            return Some(());
        }
        if system.is_foreign(terms, s) || system.is_foreign(terms, t) {
            self.outcome.pairs.push((s, t));
            return Some(());
        }
        let symbol = terms.symbol(s).filter(|&top| terms.symbol(t) == Some(top))?;
        self.lists.push((symbol, [s, t].map(|it| Arguments::from_slice(terms.arguments(it)))));
        (!terms.is_ground(s) || !terms.is_ground(t)).then_some(())
    }

    fn bind(&mut self, terms: &mut Terms, variable: Term, value: Term) -> Option<()> {
        for (own, image) in &mut self.outcome.values {
            *image = match self.loose.contains(own) {
                true => terms.replace(*image, variable, value),
                false => normal_instance(terms, *image, variable, value)?,
            };
        }
        for side in self.outcome.pairs.iter_mut().flat_map(|(s, t)| [s, t]) {
            *side = terms.replace(*side, variable, value);
        }
        for side in self.pairs.iter_mut().flat_map(|(s, t)| [s, t]) {
            *side = normal_instance(terms, *side, variable, value)?;
        }
        for (symbol, sides) in &mut self.lists {
            let is_flat = is_flat(terms, *symbol);
            for side in sides {
                for part in std::mem::take(side) {
                    let part = normal_instance(terms, part, variable, value)?;
                    side.extend_from_slice(if is_flat {
                        terms.parts(*symbol, &part)
                    } else {
                        std::slice::from_ref(&part)
                    });
                }
            }
        }
        Some(())
    }
}

/// The instance, unless its size shows that a rule has applied.
fn normal_instance(terms: &mut Terms, term: Term, variable: Term, value: Term) -> Option<Term> {
    let result = terms.replace(term, variable, value);
    if !terms.may_reduce(term) || terms.size(term).max(terms.size(value)) > MAX_COUNTED {
        return Some(result);
    }
    let (mut pending, mut size) = (vec![term], terms.size(term));
    while let Some(part) = pending.pop() {
        size += if part == variable { terms.size(value) - 1 } else { 0 };
        pending.extend(terms.arguments(part).iter().filter(|&&it| !terms.is_ground(it)));
    }
    (terms.size(result) == size).then_some(result)
}
