//! Which instances of polymorphic formulas a search gets, after Bozec and Blanchette.
//!
//! The uses of polymorphic symbols in the goal are known first, and those in the other monomorphic
//! formulas one round later. In each round a formula's own uses are matched with the known ones.
//! Its cheapest new instances are taken, and their uses are known from then on.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::logic::{Formula, Signature, Terms, Type, TypeKind, with_stack};

const ROUNDS: usize = 4;
/// How many instances are made in all, unless there are more formulas than that.
const TOTAL: usize = 600;
/// How many instances a formula gets in one round.
const EACH: usize = 3;
/// What an instance costs for each one that its formula has already.
const TURN: usize = 10;
/// A use that nothing has made so far counts as one from so many rounds later.
const NEW: usize = 3;
/// How many matches of one use, and how many combinations of them, are looked at.
const WIDTH: usize = 24;
/// No round begins after this many steps of matching.
const MAX_WORK: usize = 20_000_000;

/// A polymorphic symbol with its type arguments or, with no name, the type of a term.
type Use = (Option<Arc<str>>, SmallVec<[Type; 3]>);

/// For each variable of a formula, its value if it has one so far.
type Values = SmallVec<[Option<Type>; 4]>;

/// What monomorphisation knows of a formula.
pub(super) struct Template {
    /// The type variables that need values.
    variables: Vec<Type>,
    /// Those of symbols come first, and among them those with the most arguments.
    uses: Vec<Use>,
    is_goal: bool,
}

impl Template {
    pub(super) fn new(
        terms: &Terms,
        formula: &Formula,
        variables: Vec<Type>,
        is_goal: bool,
    ) -> Self {
        let (signature, mut seen, mut uses) = (terms.signature(), FxHashSet::default(), Vec::new());
        terms.walk_all(formula.terms(), |term| {
            let instance =
                terms.symbol(term).filter(|&it| !signature.type_arguments(it).is_empty());
            let instance = instance
                .map(|it| (Some(signature.name(it).into()), signature.type_arguments(it).into()));
            let own = (None, SmallVec::from_slice(&[terms.ty(term)]));
            uses.extend(
                instance.into_iter().chain([own]).filter(|it: &Use| seen.insert(it.clone())),
            );
            true
        });
        uses.sort_by_key(|(name, types)| (name.is_none(), !types.len()));
        Self { variables, uses, is_goal }
    }
}

struct Rounds<'a> {
    signature: &'a mut Signature,
    /// Whether a type variable may stand for `$o` or a function where no symbol asks for that.
    is_higher_order: bool,
    /// The round in which each use became known.
    rounds: FxHashMap<Use, usize>,
    /// The same by name, the oldest first.
    known: FxHashMap<Option<Arc<str>>, Vec<SmallVec<[Type; 3]>>>,
    /// By type, how many names it has as a tree.
    sizes: Vec<usize>,
    work: usize,
}

/// For each template, the values of its variables in each of its instances. It has at least one.
pub(super) fn monomorphise(
    signature: &mut Signature,
    templates: &[Template],
    is_higher_order: bool,
) -> Vec<Vec<Vec<Type>>> {
    let (rounds, known, sizes, work) = Default::default();
    let mut state = Rounds { signature, is_higher_order, rounds, known, sizes, work };
    let mut chosen = vec![Vec::new(); templates.len()];
    let largest = templates.iter().flat_map(|it| &it.uses).filter(|it| it.0.is_some());
    let largest = largest.flat_map(|it| &it.1).map(|&ty| state.size(ty)).max().unwrap_or(1);
    let mut room = TOTAL.max(templates.len());
    for round in 0..ROUNDS {
        for template in templates.iter().filter(|it| round == usize::from(!it.is_goal)) {
            state.learn(template, None, round);
        }
        let mut candidates = Vec::new();
        for (index, template) in
            templates.iter().enumerate().filter(|it| !it.1.variables.is_empty())
        {
            let mut own = if state.work < MAX_WORK { state.matches(template, true) } else { break };
            own.retain(|values| {
                !chosen[index].contains(values)
                    && values.iter().all(|&ty| state.size(ty) <= largest)
            });
            let mut own =
                Vec::from_iter(own.into_iter().map(|it| (state.cost(template, &it, round), it)));
            own.sort();
            let ranked = own.into_iter().take(EACH).enumerate();
            candidates.extend(
                ranked.map(|(rank, (cost, it))| {
                    (cost + TURN * (rank + chosen[index].len()), index, it)
                }),
            );
        }
        candidates.sort();
        candidates.truncate(if round + 1 == ROUNDS { room } else { room / 2 });
        room -= candidates.len();
        for (_, index, values) in candidates {
            state.learn(&templates[index], Some(&values), round + 1);
            chosen[index].push(values);
        }
    }
    for (template, chosen) in templates.iter().zip(&mut chosen).filter(|it| it.1.is_empty()) {
        let any = if state.work < MAX_WORK { state.matches(template, false) } else { Vec::new() };
        let plain = || vec![Type::INDIVIDUAL; template.variables.len()];
        chosen.push(any.into_iter().next().unwrap_or_else(plain));
    }
    chosen
}

impl Rounds<'_> {
    fn size(&mut self, ty: Type) -> usize {
        // The parts of a type are older than the type.
        for ty in self.signature.types().take(ty.index() + 1).skip(self.sizes.len()) {
            let parts = self.signature.type_kind(ty).parts().into_iter();
            self.sizes
                .push(parts.fold(1, |sum, part| sum.saturating_add(self.sizes[part.index()])));
        }
        self.sizes[ty.index()]
    }

    fn instance(&mut self, template: &Template, (name, types): &Use, values: &[Type]) -> Use {
        let image = |&ty: &Type| self.signature.substitute(ty, &template.variables, values);
        (name.clone(), types.iter().map(image).collect())
    }

    /// Makes the uses of an instance known. Without values, it takes those that have no variable.
    fn learn(&mut self, template: &Template, values: Option<&[Type]>, round: usize) {
        if values.is_none() && !template.variables.is_empty() && !template.is_goal {
            return;
        }
        let plain = vec![Type::INDIVIDUAL; template.variables.len()];
        for general in &template.uses {
            let own = self.instance(template, general, values.unwrap_or(&plain));
            let is_sort = |&ty: &Type| ty != Type::BOOL && self.signature.split_arrow(ty).is_none();
            let is_value = own.0.is_some() || self.is_higher_order || own.1.iter().all(is_sort);
            if is_value && (values.is_some() || own == *general) && !self.rounds.contains_key(&own)
            {
                self.known.entry(own.0.clone()).or_default().push(own.1.clone());
                self.rounds.insert(own, round);
            }
        }
    }

    /// An instance is cheap if its uses have long been known, and its types are small.
    fn cost(&mut self, template: &Template, values: &[Type], round: usize) -> usize {
        let (mut sum, mut count) = (0, 0);
        for general in template.uses.iter().filter(|it| it.0.is_some()) {
            let own = self.instance(template, general, values);
            sum += 10 * self.rounds.get(&own).copied().unwrap_or(round + NEW);
            count += 1;
        }
        let size: usize = values.iter().map(|&ty| self.size(ty)).sum();
        sum.checked_div(count).unwrap_or(20) + size
    }

    /// Values for all the variables, which known uses suggest. If it must be `related` and has a
    /// polymorphic symbol, then a use of one is among those.
    fn matches(&mut self, template: &Template, related: bool) -> Vec<Vec<Type>> {
        let none = Values::from_elem(None, template.variables.len());
        let mut partial = vec![none.clone()];
        let named = template.uses.iter().take_while(|it| it.0.is_some()).count();
        for (place, (name, patterns)) in template.uses.iter().enumerate() {
            if place == named && named > 0 && related {
                partial.retain(|it| *it != none);
            }
            // The types of terms only fill the gaps that symbols have left.
            if name.is_none() && partial.iter().all(|it| !it.contains(&None)) {
                break;
            }
            let known = self.known.get(name).map_or(&[][..], Vec::as_slice);
            let fitting = known.iter().filter_map(|types| {
                let mut values = none.clone();
                let fits = |(&pattern, &ty)| self.fits(template, pattern, ty, &mut values);
                (patterns.iter().zip(types).all(fits) && values != none).then_some(values)
            });
            let fitting = Vec::from_iter(fitting.take(if name.is_some() { WIDTH } else { 3 }));
            self.work += known.len() + partial.len() * fitting.len();
            let joined =
                fitting.iter().flat_map(|new| partial.iter().filter_map(|old| join(old, new)));
            let mut seen = FxHashSet::from_iter(partial.iter().cloned());
            let joined = Vec::from_iter(joined.filter(|it| seen.insert(it.clone())));
            partial.extend(joined);
            // Those that lack values must keep some room, since later uses may complete them.
            let mut counts = [0; 2];
            partial.retain(|it| {
                let count = &mut counts[usize::from(it.contains(&None))];
                *count += 1;
                *count <= 2 * WIDTH
            });
        }
        partial.into_iter().filter_map(|it| it.into_iter().collect()).collect()
    }

    fn fits(&self, template: &Template, pattern: Type, ty: Type, values: &mut Values) -> bool {
        if let Some(place) = template.variables.iter().position(|&it| it == pattern) {
            return *values[place].get_or_insert(ty) == ty;
        }
        let mut fits = |pattern, ty| with_stack(|| self.fits(template, pattern, ty, values));
        match [pattern, ty].map(|it| self.signature.type_kind(it)) {
            [&TypeKind::Arrow(a, b), &TypeKind::Arrow(c, d)] => fits(a, c) && fits(b, d),
            [TypeKind::Applied(f, patterns), TypeKind::Applied(g, types)] => {
                f == g && patterns.iter().zip(&**types).all(|(&pattern, &ty)| fits(pattern, ty))
            }
            _ => pattern == ty,
        }
    }
}

/// The values of both, unless they disagree.
fn join(old: &Values, new: &Values) -> Option<Values> {
    let both = old.iter().zip(new).map(|pair| match pair {
        (Some(one), Some(other)) if one != other => None,
        (&one, &other) => Some(one.or(other)),
    });
    both.collect()
}
