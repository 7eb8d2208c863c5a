//! The theory of a file of laws.

use std::fmt::Display;
use std::ops::ControlFlow::Continue;
use std::path::Path;
use std::sync::Arc;

use delsup_core::{
    Completeness, Declined, Focus, Found, Literal, Matcher, Rule, Setup, Shape, Signature, Symbol,
    Term, Terms, Type, UnificationTheory, Unifier,
};
use delsup_fo::{bind, refl_del, var_elim};
use delsup_tptp::Tree;

use crate::load::{File, LawsError};
use crate::rules::{is_between_plain_sums, is_plain};
use crate::system::{Rewrite, System, add_symbols, inner_parts, is_flat};
use crate::unify::{Goal, Narrowing, Outcome, Shapes, unused};
use crate::{modulo, report};

/// The steps of narrowing that an inference takes, unless the user or the strategy says otherwise.
const DEFAULT_DEPTH: u32 = 1;

/// Superposition modulo some equations, with narrowing as a delayed inference.
#[derive(Clone, Debug)]
pub struct Laws {
    file: Arc<File>,
    /// The rules, over the problem's symbols.
    pub(crate) system: Arc<System>,
    /// Whether an equation of the problem may rewrite what only an instance of a clause lays open.
    pub(crate) draws_variants: bool,
    /// Whether the problem has no rule, and no law but AC.
    is_ac_alone: bool,
}

impl Laws {
    /// Loads a file, and names the theory by its path.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, LawsError> {
        Self::of(&path.as_ref().to_string_lossy(), &Tree::read(&path, None)?)
    }

    /// Loads TPTP text. The theory and the errors get the `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self, LawsError> {
        Self::of(name, &Tree::from_bytes(name, text.as_bytes(), None)?)
    }

    fn of(name: &str, tree: &Tree) -> Result<Self, LawsError> {
        let file = Arc::new(File::load(name, tree)?);
        Ok(Self { file, system: Arc::default(), draws_variants: false, is_ac_alone: true })
    }

    /// The rules, why they terminate, and what is known of their variants.
    pub fn report(&self) -> impl Display {
        report::of(&self.file)
    }

    /// Whether a bounded search shows that each term has finitely many variants. Eager unification
    /// then ends.
    pub fn has_finite_variants(&self) -> bool {
        report::counts(&self.file).iter().all(|count| count.is_all)
    }

    pub(crate) fn depth(unifier: &Unifier<'_>) -> u32 {
        unifier.depth().unwrap_or(DEFAULT_DEPTH)
    }

    /// Emits what up to `steps` steps of narrowing make of a pair.
    fn narrowing(&self, unifier: &mut Unifier<'_>, pair: (Term, Term), steps: u32, keeps: bool) {
        let (pair, next) = ((unifier.apply(pair.0), unifier.apply(pair.1)), unused(unifier));
        let goal = Goal::new(unifier.terms_mut(), pair, next);
        let emit = &mut |unifier: &mut Unifier<'_>, goal: &Goal| {
            if keeps || goal.pairs != [pair] || goal.values.iter().any(|it| it.0 != it.1) {
                goal.emit(unifier);
            }
        };
        // It breaks off only when the search ends.
        let _ = Narrowing { host: unifier, system: &self.system }.solve(goal, steps, emit);
    }

    /// The same for a disequation, which it never just repeats.
    pub(crate) fn work_off(&self, unifier: &mut Unifier<'_>, pair: (Term, Term), steps: u32) {
        self.narrowing(unifier, pair, steps, false);
    }

    /// Emits the unifiers modulo A and C under which both terms stay normal.
    pub(crate) fn by_shapes(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        let (pair, next) = ((unifier.apply(left), unifier.apply(right)), unused(unifier));
        let found = &mut |unifier: &mut Unifier<'_>, outcome: Outcome| {
            outcome.emit(unifier);
            Continue(())
        };
        let _ = Shapes { host: unifier, system: &self.system, found }.terms(pair, next);
    }

    fn decompose(&self, premise: &mut Focus<'_>) {
        let [left, right] = premise.literal().sides();
        let (terms, depth) = (premise.terms(), Self::depth(premise));
        if is_plain(terms, [left, right]) {
            if terms.shape(left) == Shape::Free {
                delsup_ac::unify_in_steps(premise, left, right);
            }
        } else if self.system.comes_apart(terms, (left, right)) {
            self.work_off(premise, (left, right), depth);
        } else if !self.needs_narrowing(terms, (left, right)) {
            self.work_off(premise, (left, right), depth.max(1));
        }
    }

    /// Whether an equation with this side needs the variants of other clauses.
    ///
    /// One that may reduce itself has no order until its own variants are drawn. Otherwise it takes a
    /// rule that builds new subterms or parts of a sum, and a side that could be one of those.
    fn needs_variants(&self, terms: &Terms, side: Term) -> bool {
        let lays_open = |rule: &Rewrite| {
            let mut tops = [rule.left, rule.right].into_iter().filter_map(|it| terms.symbol(it));
            tops.any(|top| is_flat(terms, top)) || !inner_parts(terms, rule.right).is_empty()
        };
        let has_top = |rule: &Rewrite| {
            let mut symbols = Vec::new();
            add_symbols(terms, &[rule.left, rule.right], &mut symbols);
            terms.symbol(side).is_none_or(|top| symbols.contains(&top))
        };
        terms.may_reduce(side)
            || (self.system.laws().any(lays_open) && self.system.laws().any(has_top))
    }
}

impl UnificationTheory for Laws {
    fn name(&self) -> &str {
        &self.file.name
    }

    fn about(&self) -> &str {
        "superposition modulo the file's laws, in which a pair that they could make equal becomes a constraint"
    }

    fn source(&self) -> Option<&str> {
        Some(&self.file.source)
    }

    fn completeness(&self) -> Completeness {
        Completeness::Conjectured
    }

    fn laws(&self) -> Vec<&str> {
        self.file.placeholders.laws.iter().map(String::as_str).collect()
    }

    fn vocabulary(&self) -> &str {
        &self.file.placeholders.vocabulary
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        setup.require_first_order()?;
        let system = self.file.build_into(setup)?;
        system.install(setup.terms_mut());
        let is_plain = |shape| setup.terms().signature().with_shape(shape).is_empty();
        self.is_ac_alone =
            system.rules.is_empty() && is_plain(Shape::Commutative) && is_plain(Shape::Associative);
        self.system = Arc::new(system);
        let literals = setup.clauses().iter().flat_map(|clause| &clause.literals);
        let terms = setup.terms_mut();
        self.draws_variants = literals.filter(|it| it.positive && !it.is_atom()).any(|equation| {
            let [left, right] = equation.sides().map(|side| terms.rebuild(side));
            left != right && (self.needs_variants(terms, left) || self.needs_variants(terms, right))
        });
        for symbol in self.system.defined().into_iter().filter(|_| self.draws_variants) {
            terms.set_narrowed(symbol);
        }
        Ok(())
    }

    fn is_free(&self, _: &Signature, _: Symbol) -> bool {
        true
    }

    fn matches(
        &self,
        matcher: &mut Matcher<'_>,
        pattern: Term,
        target: Term,
        found: &mut Found<'_>,
    ) -> bool {
        // Modulo the laws, a premise subsumes what `narrow` and `variant` conclude from it.
        if self.draws_variants || matcher.is_by_shape() || !matcher.terms().may_reduce(pattern) {
            return delsup_ac::matches(matcher, pattern, target, found);
        }
        modulo::matches(&self.system, matcher, (pattern, target), found)
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        let terms = unifier.terms();
        if self.is_ac_alone || is_plain(terms, [left, right]) {
            delsup_ac::unify_in_steps(unifier, left, right);
        } else if self.draws_variants && terms.ty(left) != Type::BOOL {
            // An equation meets the variants. Modulo the laws its extension could meet any term.
            self.by_shapes(unifier, left, right);
        } else {
            let depth = Self::depth(unifier);
            self.narrowing(unifier, (left, right), depth, true);
        }
    }

    fn rules(&self) -> Vec<Rule> {
        let own = |name, about, rule: fn(&Self, &mut Focus<'_>)| {
            let laws = self.clone();
            Rule::inference(name, about, move |premise| rule(&laws, premise))
        };
        let may_reduce =
            |terms: &Terms, it: Literal| it.sides().iter().any(|&side| terms.may_reduce(side));
        let mut rules = vec![
            own(
                "decompose",
                "turns f(s) != f(t) into constraints on the arguments",
                Self::decompose,
            )
            .only_if(|terms, Literal { left, right, positive, .. }| {
                !positive
                    && left != right
                    && !terms.is_variable(left)
                    && terms.head(left) == terms.head(right)
            }),
            bind(),
            refl_del(),
            var_elim(),
        ];
        if !self.file.system.rules.is_empty() {
            rules.extend([
                own(
                    "narrow",
                    "instantiates s != t so that a law applies, or so that s is t",
                    Self::narrow,
                )
                .only_if(may_reduce)
                .however_instantiated(),
                own("overlap", "applies an equation inside the left side of a law", Self::overlap)
                    .only_if(|_, literal| literal.positive && !literal.is_atom())
                    .however_instantiated(),
                own(
                    "variant",
                    "instantiates a literal so that a law applies, for the equations",
                    Self::variant,
                )
                .only_if(may_reduce)
                .however_instantiated(),
            ]);
        }
        if self.file.has_plain_sums() {
            let steps = [
                delsup_ac::ac_cancel,
                delsup_ac::ac_pair,
                delsup_ac::ac_assign,
                delsup_ac::ac_split,
            ];
            rules.extend(steps.map(|rule| rule().only_if(is_between_plain_sums)));
            let discharge = delsup_ac::ac_discharge();
            rules.push(
                discharge.only_if(|terms, it| it.constraint && is_between_plain_sums(terms, it)),
            );
        }
        rules
    }

    fn extend(
        &self,
        terms: &mut Terms,
        clause: &[Literal],
        sides: [Term; 2],
        fresh: u32,
    ) -> Vec<[Term; 2]> {
        let mut extensions = delsup_ac::extensions(terms, clause, sides, fresh);
        extensions.extend(delsup_ac::word_extensions(terms, sides, fresh));
        extensions
    }

    fn guards(&self, terms: &Terms, constraint: Literal) -> bool {
        let [left, right] = constraint.sides();
        terms.shape(left) != Shape::Free && terms.head(left) == terms.head(right) && left != right
    }

    /// That is each constraint that narrowing leaves, even one that no rule can rewrite any more.
    fn seals(&self, terms: &Terms, constraint: Literal) -> bool {
        let is_steady = terms.is_steady(constraint.left) && terms.is_steady(constraint.right);
        !self.system.rules.is_empty() && (!is_steady || self.guards(terms, constraint))
    }
}
