//! Named rules, which a theory brings along.

use std::any::TypeId;
use std::fmt;
use std::panic::Location;
use std::sync::Arc;

use super::{Context, Decision, Focus, Unifier};
use crate::calculus::index::PartnerIndex;
use crate::logic::{Literal, Term, Terms};
use crate::record::RuleInfo;

type OnLiteral = Arc<dyn Fn(&mut Focus<'_>) + Send + Sync>;
type OnClauses = Arc<dyn Fn(&Terms, &[Literal], &[Literal]) -> bool + Send + Sync>;
type OnAll = Arc<dyn Fn(&mut Decision<'_>) + Send + Sync>;
type Keys = Arc<dyn Fn(&mut Focus<'_>) -> Vec<Term> + Send + Sync>;
type OnPair = Arc<dyn Fn(&mut Unifier<'_>, [(Literal, Term); 2]) + Send + Sync>;

#[derive(Clone)]
pub(crate) enum RuleKind {
    Binary([Keys; 2], OnPair),
    Inference(OnLiteral),
    /// It says whether the rule is an inference in the bare calculus.
    Simplification(OnLiteral, bool),
    Deletion(OnClauses),
    Decision(OnAll),
    Switch,
}

/// The moments at which a clause is simplified, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    Preprocessing,
    Chosen,
    Glance,
}

/// A rule of a calculus. Its function sees one literal of a premise at a time.
#[derive(Clone)]
pub struct Rule {
    pub(crate) info: RuleInfo,
    pub(crate) kind: RuleKind,
    pub(crate) filter: fn(&Terms, Literal) -> bool,
    /// The last stage at which a simplification runs.
    pub(crate) until: Stage,
    pub(crate) anywhere: bool,
    /// Whether its literal must still be eligible under the conclusion's substitution.
    pub(crate) rechecks: bool,
    pub(crate) index: Option<fn() -> Box<dyn PartnerIndex>>,
    pub(crate) is_once_for_each_key: bool,
    /// In a combination, the place of the one theory that has it.
    pub(crate) owner: Option<usize>,
    /// The type of its function, if that holds no data, and where it got its filter.
    code: Option<TypeId>,
    filtered_at: Option<&'static Location<'static>>,
}

fn code<F: 'static>(_: &F) -> Option<TypeId> {
    (size_of::<F>() == 0).then(TypeId::of::<F>)
}

impl Rule {
    fn new(name: &'static str, about: &'static str, code: Option<TypeId>, kind: RuleKind) -> Self {
        let info = RuleInfo { name, about, is_switch: matches!(kind, RuleKind::Switch) };
        Self {
            info,
            kind,
            filter: |_, _| true,
            until: Stage::Glance,
            anywhere: false,
            rechecks: true,
            index: None,
            is_once_for_each_key: false,
            owner: None,
            code,
            filtered_at: None,
        }
    }

    /// A rule on eligible literals, whose premise stays. Core checks that the literal is still
    /// eligible under the conclusion's substitution.
    pub fn inference(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&mut Focus<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, code(&rule), RuleKind::Inference(Arc::new(rule)))
    }

    /// An inference that unifies the sides of an eligible disequation, as far as `unify` goes. It
    /// leaves equal sides and variables to other rules, and never just repeats its premise.
    pub fn unification(
        name: &'static str,
        about: &'static str,
        unify: impl Fn(&mut Unifier<'_>, Term, Term) + Send + Sync + 'static,
    ) -> Self {
        let rule = Self::inference(name, about, move |premise| {
            let (literal, Unifier { context, found }) = (premise.literal(), &mut premise.unifier);
            let found = &mut |context: &mut Context| {
                let repeats = matches!(context.solution.literals[..], [it] if it.same_as(literal));
                if !repeats || !context.solution.substitution.is_empty() {
                    found(context);
                }
            };
            // The caller may have replaced the filter.
            if !literal.positive {
                unify(&mut Unifier { context, found }, literal.left, literal.right);
            }
        });
        rule.only_if(|terms, Literal { left, right, positive, .. }| {
            !positive && left != right && !terms.is_variable(left) && !terms.is_variable(right)
        })
    }

    /// An inference with two premises. `first` and `second` give the keys by which an eligible literal
    /// is the one or the other. Core indexes them, and has the theory unify each pair.
    ///
    /// For each outcome, `rule` sees the two literals with their keys. Its [`emit`](Unifier::emit)
    /// concludes the other literals of both premises, the constraints, and what it has added.
    pub fn binary(
        name: &'static str,
        about: &'static str,
        first: impl Fn(&mut Focus<'_>) -> Vec<Term> + Send + Sync + 'static,
        second: impl Fn(&mut Focus<'_>) -> Vec<Term> + Send + Sync + 'static,
        rule: impl Fn(&mut Unifier<'_>, [(Literal, Term); 2]) + Send + Sync + 'static,
    ) -> Self {
        let all = (first, second, rule);
        Self::new(
            name,
            about,
            code(&all),
            RuleKind::Binary([Arc::new(all.0), Arc::new(all.1)], Arc::new(all.2)),
        )
    }

    /// Gives a [binary](Self::binary) rule's keys this kind of index, in place of the theory's.
    #[must_use]
    pub fn indexed_by(self, index: fn() -> Box<dyn PartnerIndex>) -> Self {
        Self { index: Some(index), code: None, ..self }
    }

    /// Says that a [binary](Self::binary) rule needs nothing of its second premise but the key. Of the
    /// active clauses with one key, only the first then takes part.
    #[must_use]
    pub fn once_for_each_key(self) -> Self {
        Self { is_once_for_each_key: true, code: None, ..self }
    }

    /// A rule on any literal, whose conclusions replace the premise and must make it redundant.
    /// With simplification off it is an inference.
    pub fn simplification(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&mut Focus<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, code(&rule), RuleKind::Simplification(Arc::new(rule), true))
    }

    /// A simplification that the calculus can do without. With simplification off it never runs.
    pub fn shortcut(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&mut Focus<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, code(&rule), RuleKind::Simplification(Arc::new(rule), false))
    }

    /// A criterion by which an active clause, the first, makes a given clause redundant. It is
    /// tried on every active clause, so it is for prototypes. It never runs with simplification off.
    pub fn deletion(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&Terms, &[Literal], &[Literal]) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, code(&rule), RuleKind::Deletion(Arc::new(rule)))
    }

    /// A procedure that sees many clauses at once, such as a solver for the ground ones. It runs
    /// before the first given clause, and then from time to time if a new ground clause is active.
    pub fn decision(
        name: &'static str,
        about: &'static str,
        rule: impl Fn(&mut Decision<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, about, code(&rule), RuleKind::Decision(Arc::new(rule)))
    }

    /// A name for something that the theory does elsewhere, for instance while it unifies, so that
    /// it can be switched off. The theory asks [`Setup::is_on`](crate::Setup::is_on).
    pub fn switch(name: &'static str, about: &'static str) -> Self {
        Self::new(name, about, code(&()), RuleKind::Switch)
    }

    /// Keeps a simplification out of the glance at new conclusions, which most clauses never outlive.
    #[must_use]
    pub fn when_chosen(self) -> Self {
        Self { until: Stage::Chosen, ..self }
    }

    /// Runs a simplification only while the theory
    /// [preprocesses](crate::UnificationTheory::preprocesses) the problem.
    #[must_use]
    pub fn at_start(self) -> Self {
        Self { until: Stage::Preprocessing, ..self }
    }

    /// Runs an inference on every literal, eligible or not.
    #[must_use]
    pub fn anywhere(self) -> Self {
        Self { anywhere: true, rechecks: false, ..self }
    }

    /// Draws a conclusion even if the literal is no longer eligible under its substitution. A rule
    /// that instantiates a literal so that it collapses needs this.
    #[must_use]
    pub fn however_instantiated(self) -> Self {
        Self { rechecks: false, ..self }
    }

    /// Runs the rule only on the literals that pass a cheap test.
    #[must_use]
    #[track_caller]
    pub fn only_if(self, filter: fn(&Terms, Literal) -> bool) -> Self {
        Self { filter, filtered_at: Some(Location::caller()), ..self }
    }

    /// Whether it runs on a literal. In a combination, one between other theories' terms is theirs,
    /// unless the rule looks for instances that collapse.
    #[inline]
    pub(crate) fn takes(&self, terms: &Terms, literal: Literal) -> bool {
        let is_foreign = |&side: &Term| {
            let top = terms.symbol(side).filter(|&it| terms.signature().is_normalised(it));
            top.is_some_and(|it| terms.signature().owner(it) != self.owner)
        };
        let looks_inside =
            || !self.rechecks && literal.sides().iter().any(|&it| terms.may_reduce(it));
        (self.filter)(terms, literal)
            && !(self.owner.is_some() && literal.sides().iter().all(is_foreign) && !looks_inside())
    }

    /// A name that two of the rules have.
    pub(crate) fn repeated(rules: &[Self]) -> Option<&'static str> {
        let names = || rules.iter().map(|rule| rule.info.name);
        names().find(|&name| names().filter(|&other| other == name).count() > 1)
    }

    /// Whether the two are known to do the same.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let key = |it: &Self| {
            (it.info, it.code, it.filtered_at, it.until, [it.anywhere, it.rechecks, it.is_bare()])
        };
        self.code.is_some() && key(self) == key(other)
    }

    /// Whether it belongs to the bare calculus, which completeness depends on.
    pub(crate) fn is_bare(&self) -> bool {
        matches!(
            self.kind,
            RuleKind::Inference(_)
                | RuleKind::Binary(..)
                | RuleKind::Simplification(_, true)
                | RuleKind::Decision(_)
                | RuleKind::Switch
        )
    }

    /// Its name and description.
    pub fn info(&self) -> RuleInfo {
        self.info
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.info.name)
    }
}
