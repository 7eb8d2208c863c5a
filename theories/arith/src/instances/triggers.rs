//! A clause with variables, and the patterns that instantiate it.
//!
//! A trigger is a list of subterms that together have each variable that stands below an uninterpreted
//! symbol. One subterm is best. A variable inside arithmetic counts only if nothing else will do.

use delsup_core::{Head, Literal, Symbol, SymbolKind, Term, Terms, Type};

use super::Tactics;
use crate::comparison::{Comparison, Relation};
use crate::ground::{Lit, Solver, is_ground};
use crate::meaning::is_defined;
use crate::normal::is_linear;
use crate::polynomial::{Polynomial, is_positive, sort_of};

/// A clause has at most this many triggers of several subterms, and is left out if it is larger than this.
const MAX_LISTS: usize = 4;
const MAX_SIZE: u32 = 2_000;

/// A set of a clause's variables, by their places.
pub(super) type Mask = u64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Triggers {
    /// The least subterms that have all the variables.
    #[default]
    Least,
    /// Only the greatest of those.
    Greatest,
    /// The least, and also lists of smaller subterms.
    Wide,
}

impl Triggers {
    pub(super) const NAMES: &[&str] = &["least", "greatest", "wide"];

    pub(super) fn named(name: Option<&str>) -> Self {
        let place = Self::NAMES.iter().position(|&it| Some(it) == name);
        [Self::Least, Self::Greatest, Self::Wide][place.unwrap_or(0)]
    }
}

pub(super) struct Quantified {
    /// Its place among the search's clauses.
    pub(super) place: usize,
    pub(super) literals: Vec<Literal>,
    pub(super) ground: Vec<Lit>,
    /// The other literals, each with its variables.
    pub(super) open: Vec<(Literal, Mask)>,
    pub(super) variables: Vec<Term>,
    pub(super) triggers: Vec<Vec<Term>>,
    /// By variable, the symbols that have it as an argument, each with the place.
    pub(super) positions: Vec<Vec<(Symbol, usize)>>,
    /// By variable, its extreme values at which a comparison is false.
    pub(super) corners: Vec<Vec<Term>>,
}

#[derive(Clone, Copy)]
struct Pattern {
    term: Term,
    /// The variables that no operation hides, and all of them.
    plain: Mask,
    all: Mask,
    /// Only an instance can bring such a term in.
    has_skolem: bool,
}

/// An abstraction or an applied variable matches anything, and gives its variables no values.
pub(super) fn is_matched(terms: &Terms, pattern: Term) -> bool {
    terms.symbol(pattern).is_some()
}

pub(super) fn mask(terms: &Terms, variables: &[Term], term: Term) -> Mask {
    mask_within(terms, variables, term, |_| true)
}

fn mask_within(
    terms: &Terms,
    variables: &[Term],
    term: Term,
    enters: impl Fn(Term) -> bool,
) -> Mask {
    let mut mask = 0;
    terms.walk(term, |part| {
        let enters = !terms.is_ground(part) && enters(part);
        if terms.is_variable(part) || (enters && matches!(terms.head(part), Head::Variable(_))) {
            let place = variables.iter().position(|&it| terms.head(it) == terms.head(part));
            mask |= place.map_or(0, |place| 1 << place);
        }
        enters
    });
    mask
}

impl Quantified {
    /// `None` for a clause that is ground or too large.
    pub(super) fn new(
        solver: &mut Solver<'_, '_>,
        place: usize,
        literals: &[Literal],
        Tactics { triggers: kind, takes_functions, .. }: Tactics,
    ) -> Option<Self> {
        let (sides, terms) = (|| literals.iter().flat_map(|it| it.sides()), solver.terms_mut());
        let variables = Vec::from_iter(
            terms.variables(sides()).into_iter().map(|(index, ty)| terms.variable(index, ty)),
        );
        let size = sides().fold(0, |sum: u32, it| sum.saturating_add(terms.size(it)));
        let is_element = |&it: &Term| {
            terms.ty(it) != Type::BOOL && terms.signature().split_arrow(terms.ty(it)).is_none()
        };
        let is_first_order = variables.iter().all(is_element)
            && sides().all(|it| terms.is_ground(it) || !terms.is_higher_order(it));
        ((1..=Mask::BITS as usize).contains(&variables.len())
            && size <= MAX_SIZE
            && (is_first_order || takes_functions))
            .then_some(())?;
        let (mut subterms, mut closed, mut positions) =
            (Vec::new(), Vec::new(), vec![Vec::new(); variables.len()]);
        let (ground, open): (Vec<Literal>, Vec<_>) =
            literals.iter().partition(|&&it| is_ground(terms, &[it]));
        for side in open.iter().flat_map(|it| it.sides()) {
            terms.walk(side, |term| {
                let list = if terms.is_ground(term) { &mut closed } else { &mut subterms };
                let is_term =
                    terms.loose(term) == 0 && (terms.is_ground(term) || is_matched(terms, term));
                list.extend((is_term && !list.contains(&term)).then_some(term));
                !terms.is_ground(term)
            });
        }
        for &term in subterms.iter().filter(|&&it| terms.operation(it).is_none()) {
            for (at, argument) in terms.arguments(term).iter().enumerate() {
                let own = variables.iter().position(|it| it == argument);
                own.zip(terms.symbol(term))
                    .into_iter()
                    .for_each(|(own, symbol)| positions[own].push((symbol, at)));
            }
        }
        let triggers = triggers(terms, &variables, &subterms, kind);
        let corners = variables.iter().map(|&it| corners(terms, it, &open)).collect();
        let masked = |it: Literal| {
            (it, mask(terms, &variables, it.left) | mask(terms, &variables, it.right))
        };
        let open = open.into_iter().map(masked).collect();
        solver.meter.spend(4 * size as usize);
        closed.into_iter().for_each(|term| solver.mention_term(term));
        let ground = ground.into_iter().filter_map(|it| solver.mention(it)).collect();
        Some(Self {
            place,
            literals: literals.to_vec(),
            ground,
            open,
            variables,
            triggers,
            positions,
            corners,
        })
    }
}

fn triggers(
    terms: &Terms,
    variables: &[Term],
    subterms: &[Term],
    kind: Triggers,
) -> Vec<Vec<Term>> {
    let pattern = |&term: &Term| {
        let is_rigid = |it| {
            is_matched(terms, it)
                && (it == term || terms.operation(it).is_none() || is_defined(terms, it))
        };
        let mut has_skolem = false;
        terms.walk(term, |it| {
            has_skolem |= !terms.is_ground(it)
                && terms
                    .symbol(it)
                    .is_some_and(|it| terms.signature().kind(it) == SymbolKind::Skolem);
            !terms.is_ground(it)
        });
        Pattern {
            term,
            plain: mask_within(terms, variables, term, is_rigid),
            all: mask_within(terms, variables, term, |it| is_matched(terms, it)),
            has_skolem,
        }
    };
    let is_symbolic = |it: &&Term| terms.operation(**it).is_none() || is_defined(terms, **it);
    let mut patterns = Vec::from_iter(subterms.iter().filter(is_symbolic).map(pattern));
    let shielded = patterns.iter().fold(0, |all, it| all | it.all);
    let is_product = |it: &&Term| {
        terms.operation(**it) == Some(delsup_core::Operation::Product) && !is_linear(terms, **it)
    };
    patterns.extend(
        subterms.iter().filter(is_product).map(pattern).filter(|it| it.all & !shielded != 0),
    );
    let wanted = patterns.iter().fold(0, |all, it| all | it.all);
    let (own, others): (Vec<Pattern>, Vec<_>) = patterns.iter().partition(|it| !it.has_skolem);
    let reachable = own.iter().fold(0, |all, it| all | it.all);
    let mut found = singles(terms, &own, kind, |it| it.plain == reachable);
    if found.is_empty() || kind == Triggers::Wide {
        found.extend(lists(terms, &own, reachable));
    }
    if found.iter().all(|it| it.len() > 1) || kind == Triggers::Wide {
        found.extend(singles(terms, &own, kind, |it| it.all == reachable && it.plain != reachable));
    }
    if kind != Triggers::Greatest {
        found.extend(singles(terms, &others, Triggers::Greatest, |it| it.plain == wanted));
    }
    if own.is_empty() {
        found.push(Vec::new());
    }
    found
}

/// The least or the greatest of the patterns that pass a test, each as a trigger.
fn singles(
    terms: &Terms,
    patterns: &[Pattern],
    kind: Triggers,
    test: impl Fn(&Pattern) -> bool,
) -> Vec<Vec<Term>> {
    let all = Vec::from_iter(patterns.iter().filter(|it| test(it)).map(|it| it.term));
    let beats = |one, other| match kind {
        Triggers::Greatest => terms.contains(one, other),
        _ => terms.contains(other, one),
    };
    all.iter()
        .filter(|&&it| !all.iter().any(|&other| other != it && beats(other, it)))
        .map(|&it| vec![it])
        .collect()
}

/// Lists of patterns of which none has all the variables. Each grows by the pattern that adds most.
fn lists(terms: &Terms, patterns: &[Pattern], wanted: Mask) -> Vec<Vec<Term>> {
    let mut parts =
        Vec::from_iter(patterns.iter().filter(|it| it.plain != wanted && it.plain != 0));
    parts.sort_by_key(|it| (it.plain != it.all, it.plain.count_zeros(), terms.size(it.term)));
    let mut found: Vec<Vec<Term>> = Vec::new();
    for first in &parts {
        let (mut list, mut bound) = (vec![first.term], first.plain);
        while bound != wanted {
            let adding = parts.iter().filter(|it| it.all & !bound != 0 && !list.contains(&it.term));
            let rank = |it: &&&Pattern| {
                (it.plain & !bound == 0, (it.all & !bound).count_zeros(), it.all & bound == 0)
            };
            let Some(next) = adding.min_by_key(rank) else { break };
            list.push(next.term);
            bound |= next.all;
        }
        let is_known = found
            .iter()
            .any(|old| old.iter().all(|it| list.iter().any(|&new| terms.contains(new, *it))));
        if bound == wanted && !is_known && found.len() < MAX_LISTS {
            found.push(list);
        }
    }
    found
}

/// The clause with each equation between functions applied to fresh variables, if it has one. The
/// checker finds those arguments only behind a symbol of the problem's.
pub(super) fn pointwise(terms: &mut Terms, clause: &[Literal]) -> Option<Vec<Literal>> {
    let variables = terms.variables(clause.iter().flat_map(|it| it.sides()));
    let mut fresh = variables.iter().map(|it| it.0 + 1).max().unwrap_or(0)..;
    let apply = |&literal: &Literal| {
        let (parameters, _) = terms.signature().uncurry(terms.ty(literal.left));
        let kinds = literal.sides().map(|it| terms.symbol(it).map(|it| terms.signature().kind(it)));
        let is_applied = literal.positive && kinds.contains(&Some(SymbolKind::Input));
        let parameters = parameters.into_iter().filter(|_| is_applied).zip(&mut fresh);
        let arguments = Vec::from_iter(parameters.map(|(ty, index)| terms.variable(index, ty)));
        literal.map(|side| terms.apply(side, &arguments))
    };
    Some(Vec::from_iter(clause.iter().map(apply))).filter(|it| it != clause)
}

fn corners(terms: &mut Terms, variable: Term, literals: &[Literal]) -> Vec<Term> {
    let mut found = Vec::new();
    for literal in
        literals.iter().filter(|_| terms.number_sort(variable).is_some()).collect::<Vec<_>>()
    {
        let Some(denial) = Comparison::of(terms, literal.negated()) else { continue };
        let Comparison { polynomial, relation } = denial.normal(terms).0;
        let Some((point, coefficient)) =
            polynomial.solved_for(variable).zip(polynomial.coefficient(variable))
        else {
            continue;
        };
        let away = i8::from(matches!(relation, Relation::Positive | Relation::NotZero));
        let point: Polynomial = point.shifted(if is_positive(coefficient) { away } else { -away });
        let sort = sort_of(terms, variable);
        let point = (point.sort(terms) <= sort).then(|| point.build(terms, sort));
        found.extend(point.filter(|&it| !terms.contains(it, variable)));
    }
    found
}
