//! The symbols that a theory's rules introduce during a search, and what else their steps cite.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::calculus::theory::Unifier;
use crate::logic::{Formula, Literal, Symbol, SymbolKind, Term, Terms, Type};
use crate::record::{Aid, Certificate, Content, Log, Origin, Premise, Step, StepId};

/// Skolem symbols by their predicates and names by their formulas, so that a rule gives the same
/// symbol whenever it is asked again.
#[derive(Default)]
pub(crate) struct Introduced {
    /// Each term's variables are numbered from 0, by their first occurrence.
    symbols: Vec<(Term, Symbol)>,
    numbers: FxHashMap<Term, usize>,
    /// The axioms of the first so many symbols.
    steps: Vec<StepId>,
}

impl Introduced {
    pub(crate) fn roots(&self) -> impl Iterator<Item = Term> {
        self.symbols.iter().map(|&(term, _)| term)
    }

    /// Gives each symbol its axiom in the log.
    pub(crate) fn state_axioms(&mut self, terms: &mut Terms, log: &mut Log) {
        for &(term, symbol) in &self.symbols[self.steps.len()..] {
            self.steps.push(log.lemma(axiom(terms, term, symbol)));
        }
    }

    /// An inference that also cites `aids`, whose axioms have been stated. Lemmas become steps.
    pub(crate) fn origin(
        &self,
        (terms, log): (&mut Terms, &mut Log),
        rule: &'static str,
        mut premises: Vec<Premise>,
        aids: impl IntoIterator<Item = Aid>,
    ) -> Origin {
        let (mut witnesses, mut stated) = (Vec::new(), FxHashSet::default());
        for aid in aids {
            match aid {
                Aid::Witness(term) => witnesses.push(term),
                Aid::Input(premise) => premises.push(premise),
                Aid::Again(bindings) => premises.push(Premise { step: premises[0].step, bindings }),
                Aid::Lemma(literals, _) if !stated.insert(literals.clone()) => {}
                Aid::Lemma(literals, certificate) => {
                    let sides = literals.iter().flat_map(|it| it.sides());
                    let own = terms.variables(sides).into_iter();
                    let own = Vec::from_iter(own.map(|(index, ty)| terms.variable(index, ty)));
                    let (content, origin) =
                        (Content::Clause(literals), Origin::certified(*certificate));
                    premises.push(Premise::at(log.lemma(Step { content, origin }), terms, &own));
                }
                Aid::Axiom(number, arguments) => {
                    let bindings = (0..).zip(arguments).collect();
                    premises.push(Premise { step: self.steps[number], bindings });
                }
            }
        }
        Origin::Inference { rule, premises, witnesses, overlap: Vec::new(), certificate: None }
    }
}

fn variables(terms: &mut Terms, term: Term) -> Vec<Term> {
    terms.variables([term]).into_iter().map(|(index, ty)| terms.variable(index, ty)).collect()
}

fn axiom(terms: &mut Terms, term: Term, symbol: Symbol) -> Step {
    let atom = |term| Formula::Literal(Literal::atom(true, term));
    let variables = variables(terms, term);
    let applied = terms.app(symbol, &variables);
    let (body, origin) = if terms.ty(term) == Type::BOOL {
        (Formula::Iff([atom(applied), atom(term)].into()), Origin::Definition(symbol))
    } else {
        let any = terms.variable(variables.len() as u32, terms.ty(applied));
        let exists = Formula::Exists([any].into(), atom(terms.apply(term, &[any])).into());
        let holds = atom(terms.apply(term, &[applied]));
        (Formula::Implies([exists, holds].into()), Origin::Skolem(vec![symbol]))
    };
    Step { content: Content::Formula(body.closed_over(&variables)), origin }
}

impl Unifier<'_> {
    /// A term that satisfies a closed `predicate` if anything does: a Skolem symbol, applied to the
    /// predicate's variables. The conclusion cites its axiom. Variants share one symbol.
    ///
    /// Symbols are never freed, so a simplification that calls this should be
    /// [`when_chosen`](crate::Rule::when_chosen). Panics unless `predicate` has a type `τ > $o`.
    pub fn skolem(&mut self, predicate: Term) -> Term {
        let split = self.terms().signature().split_arrow(self.terms().ty(predicate));
        let (ty, _) = split.filter(|&(_, to)| to == Type::BOOL).expect("a predicate");
        self.introduce(predicate, "sk", SymbolKind::Skolem, ty)
    }

    /// An atom that is defined to be equivalent to a closed `formula`, as [`skolem`](Self::skolem)
    /// is for witnesses. Panics unless `formula` has the type `$o`.
    pub fn name(&mut self, formula: Term) -> Term {
        assert_eq!(self.terms().ty(formula), Type::BOOL, "only a formula gets a name");
        self.introduce(formula, "def", SymbolKind::Definition, Type::BOOL)
    }

    fn introduce(&mut self, term: Term, prefix: &str, kind: SymbolKind, result: Type) -> Term {
        let crate::calculus::theory::Context { terms, introduced, solution, .. } =
            &mut *self.context;
        let arguments = variables(terms, term);
        let key = terms.substitute(term, |terms, variable| {
            let place = arguments.iter().position(|&it| it == variable).unwrap_or_default();
            terms.variable(place as u32, terms.ty(variable))
        });
        let number = *introduced.numbers.entry(key).or_insert_with(|| {
            let types: Vec<_> = arguments.iter().map(|&it| terms.ty(it)).collect();
            let symbol = terms.signature_mut().fresh(prefix, kind, &types, result);
            introduced.symbols.push((key, symbol));
            introduced.symbols.len() - 1
        });
        let applied = terms.app(introduced.symbols[number].1, &arguments);
        solution.aids.push(Aid::Axiom(number, arguments));
        applied
    }

    /// Tells a checker that the step instantiates a quantifier inside a term at `term`.
    pub fn witness(&mut self, term: Term) {
        self.context.solution.aids.push(Aid::Witness(term));
    }

    /// Cites a clause that is true in arithmetic. The substitution applies to it, and to the certificate.
    pub fn certify(&mut self, clause: Vec<Literal>, certificate: Certificate) {
        self.context.solution.aids.push(Aid::Lemma(clause, certificate.into()));
    }

    /// Cites an instance of the [step](crate::InputClause::step) of one of the problem's clauses.
    pub fn cite(&mut self, step: StepId, bindings: Vec<(u32, Term)>) {
        self.context.solution.aids.push(Aid::Input(Premise { step, bindings }));
    }
}
