//! Matching modulo AC. What is known is subtracted first, rigid summands choose next, and variables
//! share out the rest.

use delsup_core::{Arguments, Found, Matcher, Symbol, Term, Terms};
use smallvec::SmallVec;

use crate::sum::{counted, operator, remove};

/// A variable tries no more shares of a sum than this. Only simplifications are lost.
const MAX_SHARES: u32 = 64;

/// Matching modulo AC, as [`UnificationTheory::matches`](delsup_core::UnificationTheory::matches) asks.
pub fn matches(
    matcher: &mut Matcher<'_>,
    pattern: Term,
    target: Term,
    found: &mut Found<'_>,
) -> bool {
    let terms = matcher.terms();
    if !may_match(terms, pattern, target) {
        return false;
    }
    let Some(symbol) = operator(terms, pattern) else {
        return matcher.by_shape(pattern, target, found);
    };
    let (patterns, targets) = (terms.arguments(pattern), terms.arguments(target));
    let has_partner = |&it: &Term| {
        terms.is_variable(it) || targets.iter().any(|&other| may_match(terms, it, other))
    };
    patterns.iter().all(has_partner) && {
        let (patterns, targets) = (terms.copy_arguments(pattern), terms.copy_arguments(target));
        match_sums(matcher, symbol, patterns, targets, found)
    }
}

/// An instance has the same top symbol, and is no smaller in any respect.
#[inline]
fn may_match(terms: &Terms, pattern: Term, target: Term) -> bool {
    terms.head(pattern) == terms.head(target)
        && terms.size(pattern) <= terms.size(target)
        && terms.arity(pattern) <= terms.arity(target)
        && terms.depth(pattern) <= terms.depth(target)
}

fn match_sums(
    matcher: &mut Matcher<'_>,
    symbol: Symbol,
    mut patterns: Arguments,
    mut targets: Arguments,
    found: &mut Found<'_>,
) -> bool {
    if !subtract_known(matcher, symbol, &mut patterns, &mut targets)
        || patterns.len() > targets.len()
    {
        return false;
    }
    let Some(&first) = patterns.first() else { return targets.is_empty() && found(matcher) };
    // Variables are sorted last.
    if matcher.terms().is_variable(first) {
        return share_out(matcher, symbol, &patterns, &targets, found);
    }
    let copies = counted(&patterns).next().map_or(0, |it| it.1);
    counted(&targets).any(|(target, count)| {
        count >= copies
            && may_match(matcher.terms(), first, target)
            && matcher.pairs(&[(first, target)], &mut |matcher| {
                let mut targets = Arguments::from_slice(&targets);
                remove(&mut targets, target);
                match_sums(matcher, symbol, Arguments::from_slice(&patterns[1..]), targets, found)
            })
    })
}

/// Takes ground patterns and bound variables out of both lists, if the targets have them.
fn subtract_known(
    matcher: &Matcher<'_>,
    symbol: Symbol,
    patterns: &mut Arguments,
    targets: &mut Arguments,
) -> bool {
    let terms = matcher.terms();
    let mut fits = true;
    patterns.retain(|&mut pattern| {
        let value =
            terms.as_variable(pattern).and_then(|variable| matcher.matching().get(variable));
        let Some(value) = value.or(terms.is_ground(pattern).then_some(pattern)) else {
            return true;
        };
        fits = fits && terms.parts(symbol, &value).iter().all(|&term| remove(targets, term));
        false
    });
    fits
}

/// Tries the shares of the variable that occurs most often, the smallest first.
fn share_out(
    matcher: &mut Matcher<'_>,
    symbol: Symbol,
    variables: &[Term],
    targets: &[Term],
    found: &mut Found<'_>,
) -> bool {
    let Some((variable, copies)) = counted(variables).min_by_key(|&(_, copies)| !copies) else {
        return false;
    };
    let available: SmallVec<[_; 8]> =
        counted(targets).map(|(term, count)| (term, count / copies)).collect();
    let mut take = |matcher: &mut Matcher<'_>, counts: &[u32]| {
        let repeated = available
            .iter()
            .zip(counts)
            .flat_map(|(&(term, _), &count)| (0..count).map(move |_| term));
        let share: Arguments = repeated.collect();
        if share.is_empty() || variables.len() + (share.len() - 1) * copies as usize > targets.len()
        {
            return false;
        }
        let share = matcher.terms_mut().join(symbol, &share);
        matcher.pairs(&[(variable, share)], &mut |matcher| {
            let [variables, targets] = [variables, targets].map(Arguments::from_slice);
            match_sums(matcher, symbol, variables, targets, found)
        })
    };
    let mut counts: SmallVec<[u32; 8]> = available.iter().map(|&(_, count)| count).collect();
    if copies as usize == variables.len() {
        return take(matcher, &counts);
    }
    counts.fill(0);
    for _ in 0..MAX_SHARES {
        let Some(place) = (0..counts.len()).find(|&place| counts[place] < available[place].1)
        else {
            break;
        };
        counts[..place].fill(0);
        counts[place] += 1;
        if !matcher.tick() {
            break;
        }
        if take(matcher, &counts) {
            return true;
        }
    }
    false
}
