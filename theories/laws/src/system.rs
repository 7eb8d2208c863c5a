//! Rewrite rules modulo A and C, as the reductions of a bank of terms.

use std::sync::Arc;

use delsup_core::{Arguments, Shape, StepId, Symbol, Term, Terms, with_stack};

use crate::inverse::Inverse;
use crate::matching::{Match, instance, value};

/// A rule. Its sides were built before the reductions were set, so the left one is not normal.
#[derive(Clone, Debug)]
pub(crate) struct Rewrite {
    pub(crate) symbol: Symbol,
    pub(crate) left: Term,
    pub(crate) right: Term,
    /// The place of its law in the file.
    pub(crate) law: usize,
    /// In an extension, the variables that stand for the rest of the sum or the word.
    pub(crate) contexts: Vec<Term>,
    /// In a problem, the step that states the law, and the rule's variable for each of the step's.
    pub(crate) stated: Option<(StepId, Vec<(u32, Term)>)>,
}

impl Rewrite {
    /// `None` if the left side is a variable, or lacks one that the right side has.
    pub(crate) fn new(terms: &Terms, law: usize, [left, right]: [Term; 2]) -> Option<Self> {
        let is_closed = terms.variables([left, right]).len() == terms.variables([left]).len();
        let symbol = terms.symbol(left).filter(|_| is_closed)?;
        Some(Self { symbol, left, right, law, contexts: Vec::new(), stated: None })
    }

    /// One more than the greatest index of a variable.
    pub(crate) fn width(&self, terms: &Terms) -> u32 {
        terms.variables([self.left]).iter().map(|it| it.0 + 1).max().unwrap_or(0)
    }

    /// The rule, and the same in each context that it needs to apply to a part of a sum or a word.
    pub(crate) fn with_extensions(self, terms: &mut Terms) -> Vec<Self> {
        let (width, ty) = (self.width(terms), terms.ty(self.left));
        let [y, z] = [width, width + 1].map(|index| terms.variable(index, ty));
        let contexts: &[[&[Term]; 2]] = match terms.signature().shape(self.symbol) {
            Shape::Ac => &[[&[], &[y]]],
            Shape::Associative => &[[&[], &[y]], [&[y], &[]], [&[y], &[z]]],
            _ => &[],
        };
        let mut rules = vec![self.clone()];
        for &[before, after] in contexts {
            let [left, right] = [self.left, self.right]
                .map(|side| terms.app(self.symbol, &[before, &[side], after].concat()));
            let mut covers =
                |it: &Self| Match::new(terms).all(&[(it.left, left), (it.right, right)]).is_some();
            if !rules.iter().any(&mut covers) {
                rules.push(Self {
                    left,
                    right,
                    contexts: [before, after].concat(),
                    ..self.clone()
                });
            }
        }
        rules
    }

    /// The variables that stand for the rest of a sum or a word, in an extension or in place of one.
    /// Even in a smallest redex, their values need not be normal.
    pub(crate) fn rests(&self, terms: &Terms) -> Vec<Term> {
        let parts = terms.arguments(self.left);
        let stands_once = |index| parts.iter().filter(|&&it| terms.occurs(index, it)).count() == 1;
        let rests = parts.iter().filter(|&&it| terms.as_variable(it).is_some_and(stands_once));
        rests.filter(|_| is_flat(terms, self.symbol)).copied().collect()
    }

    /// The variables that are repeated summands, and nothing else. If one stands for a sum, a part
    /// of that gives a smaller redex.
    pub(crate) fn singles(&self, terms: &Terms) -> Vec<Term> {
        let parts = terms.arguments(self.left);
        let is_bare =
            |index| parts.iter().all(|&it| terms.is_variable(it) || !terms.occurs(index, it));
        let repeated = parts.chunk_by(Term::eq).filter(|it| it.len() > 1).map(|it| it[0]);
        let is_sum = terms.signature().shape(self.symbol) == Shape::Ac;
        repeated.filter(|&it| is_sum && terms.as_variable(it).is_some_and(is_bare)).collect()
    }

    fn apply(&self, terms: &mut Terms, arguments: &[Term]) -> Option<Term> {
        let values = Match::new(terms).top(self.left, arguments)?;
        if let Some((step, variables)) = &self.stated {
            let binding = |&(index, own): &(u32, Term)| Some((index, value(&values, own)?));
            terms.cite_instance(*step, || variables.iter().filter_map(binding).collect());
        }
        Some(with_stack(|| instance(terms, self.right, &values)))
    }

    /// False only if it applies to no instance of the arguments.
    fn may_apply(&self, terms: &Terms, arguments: &[Term]) -> bool {
        let patterns = terms.arguments(self.left);
        if !is_flat(terms, self.symbol) {
            return may_pair_off(terms, self.symbol, patterns, arguments);
        }
        let has_partner =
            |&pattern: &Term| arguments.iter().any(|&it| may_meet(terms, pattern, it));
        // A repeated part takes two parts that may become equal, or one that may become several.
        let needs_twins = (1..patterns.len()).any(|at| patterns[..at].contains(&patterns[at]));
        let are_twins = |s: Term, t: Term| {
            s == t
                || (terms.head(s) == terms.head(t) && !(terms.is_ground(s) && terms.is_ground(t)))
        };
        let has_twins = || {
            (1..arguments.len())
                .any(|at| arguments[..at].iter().any(|&it| are_twins(it, arguments[at])))
        };
        arguments.iter().any(|&it| !terms.keeps_top(it))
            || (patterns.iter().all(has_partner) && (!needs_twins || has_twins()))
    }
}

/// Whether a nest of the symbol is one term: a sum or a word.
pub(crate) fn is_flat(terms: &Terms, symbol: Symbol) -> bool {
    matches!(terms.signature().shape(symbol), Shape::Ac | Shape::Associative)
}

/// Whether a part of a left side may have an instance in common with a term. In a redex that part is
/// normal, so it keeps its top.
fn may_meet(terms: &Terms, pattern: Term, term: Term) -> bool {
    let Some(symbol) = terms.symbol(pattern).filter(|_| terms.keeps_top(term)) else { return true };
    terms.symbol(term) == Some(symbol)
        && may_pair_off(terms, symbol, terms.arguments(pattern), terms.arguments(term))
}

fn may_pair_off(terms: &Terms, symbol: Symbol, patterns: &[Term], arguments: &[Term]) -> bool {
    let meet = |(&pattern, &argument): (&Term, &Term)| may_meet(terms, pattern, argument);
    let is_commutative = terms.signature().shape(symbol) == Shape::Commutative;
    is_flat(terms, symbol)
        || patterns.iter().zip(arguments).all(meet)
        || (is_commutative && patterns.iter().rev().zip(arguments).all(meet))
}

/// Rules with their extensions. They terminate.
#[derive(Clone, Debug, Default)]
pub(crate) struct System {
    pub(crate) rules: Vec<Rewrite>,
    pub(crate) inverses: Vec<Inverse>,
}

impl System {
    pub(crate) fn rules_for(&self, symbol: Symbol) -> impl Iterator<Item = &Rewrite> + Clone {
        self.rules.iter().filter(move |rule| rule.symbol == symbol)
    }

    /// The rules without their extensions.
    pub(crate) fn laws(&self) -> impl Iterator<Item = &Rewrite> + Clone {
        self.rules.iter().filter(|rule| rule.contexts.is_empty())
    }

    /// The symbols that head a rule.
    pub(crate) fn defined(&self) -> Vec<Symbol> {
        let mut symbols: Vec<_> = self.rules.iter().map(|rule| rule.symbol).collect();
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// Has `terms` keep all that it builds from now on in normal form.
    pub(crate) fn install(&self, terms: &mut Terms) {
        for symbol in self.defined() {
            let rules: Arc<[Rewrite]> = self.rules_for(symbol).cloned().collect();
            let same = Arc::clone(&rules);
            terms.set_reduction(symbol, move |terms, arguments: &mut Arguments| {
                rules.iter().find_map(|rule| rule.apply(terms, arguments))
            });
            terms.set_decreasing(symbol, move |terms, arguments| {
                same.iter().any(|rule| rule.may_apply(terms, arguments))
            });
        }
    }

    /// Whether a rule may apply at the top of an instance.
    pub(crate) fn may_rewrite(&self, terms: &Terms, term: Term) -> bool {
        let top = terms.symbol(term).filter(|_| !terms.keeps_top(term));
        top.is_some_and(|top| self.rules_for(top).next().is_some())
    }

    /// Whether the top of a term is another theory's, and may go in an instance.
    pub(crate) fn is_foreign(&self, terms: &Terms, term: Term) -> bool {
        let top = terms.symbol(term).filter(|_| !terms.keeps_top(term));
        top.is_some_and(|top| self.rules_for(top).next().is_none())
    }

    /// The different subterms at which a rule may apply in an instance.
    pub(crate) fn redexes(&self, terms: &Terms, within: &[Term]) -> Vec<Term> {
        let mut found = Vec::new();
        for &side in within {
            terms.walk(side, |term| {
                if !found.contains(&term) && self.may_rewrite(terms, term) {
                    found.push(term);
                }
                terms.may_reduce(term)
            });
        }
        found
    }
}

/// The different subterms below the top that are no variables.
pub(crate) fn inner_parts(terms: &Terms, term: Term) -> Vec<Term> {
    let mut parts = Vec::new();
    terms.walk(term, |part| {
        if part != term && !terms.is_variable(part) && !parts.contains(&part) {
            parts.push(part);
        }
        true
    });
    parts
}

/// Appends the symbols of some terms that the list lacks.
pub(crate) fn add_symbols(terms: &Terms, of: &[Term], symbols: &mut Vec<Symbol>) {
    for &side in of {
        terms.walk(side, |term| {
            symbols.extend(terms.symbol(term).filter(|it| !symbols.contains(it)));
            true
        });
    }
}
