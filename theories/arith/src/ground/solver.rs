//! The solver's state, and how terms, literals and clauses enter it.

use delsup_ac::Combination;
use delsup_core::{
    Citation, Decision, Head, Literal, Number, NumberSort, Operation, Term, Terms, Type, with_stack,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::congruence::{Graph, Node};
use super::connectives::meaning;
use super::is_ground;
use super::proof::Why;
use super::sat::{Clause, Lit, Reason, Sat};
use super::simplex::{Column, Simplex};
use crate::comparison::{Comparison, Relation, is_inequality};
use crate::lemma::Lemma;
use crate::meaning::{axioms, is_defined};
use crate::polynomial::{Polynomial, is_negative, sort_of};

/// The search, with a limit on the work for it.
pub(crate) struct Meter<'a, 'b> {
    pub(crate) decision: &'a mut Decision<'b>,
    fuel: u64,
}

impl Meter<'_, '_> {
    /// Says whether to go on.
    #[inline]
    pub(crate) fn spend(&mut self, ticks: usize) -> bool {
        let has_time = (0..ticks).all(|_| self.decision.tick());
        self.fuel = if has_time { self.fuel.saturating_sub(ticks as u64) } else { 0 };
        self.fuel > 0
    }
}

/// What a propositional variable says.
pub(super) enum Atom {
    Predicate(Node),
    Equation([Node; 2]),
    /// The column is at most this, or below it.
    Bound {
        column: Column,
        limit: Number,
        is_strict: bool,
    },
}

/// What a column stands for.
pub(super) struct Sum {
    /// Its coefficients are whole and have no common divisor, and the first is positive.
    pub(super) polynomial: Polynomial,
    /// The node of each monomial.
    pub(super) nodes: SmallVec<[Node; 2]>,
    /// Its bounds, in ascending order.
    pub(super) atoms: Vec<Lit>,
}

pub(crate) struct Solver<'a, 'b> {
    pub(crate) meter: Meter<'a, 'b>,
    pub(super) sat: Sat,
    pub(super) graph: Graph,
    pub(super) simplex: Simplex,
    /// By variable, by clause and by column.
    pub(super) atoms: Vec<Atom>,
    pub(super) whys: Vec<Why>,
    pub(super) sums: Vec<Sum>,
    pub(super) nodes: FxHashMap<Term, Node>,
    pub(super) columns: FxHashMap<Term, Column>,
    compounds: FxHashMap<Combination<Number>, Column>,
    equations: FxHashMap<[Node; 2], Lit>,
    /// By node, what arithmetic takes it for.
    pub(super) forms: Vec<Option<Box<Polynomial>>>,
    /// The monomials with several factors.
    pub(super) products: Vec<Term>,
    /// The clauses that a model must satisfy. The others follow from them.
    pub(super) roots: Vec<Clause>,
    /// Nodes that are relevant in every model.
    pub(super) mentioned: Vec<Node>,
    pub(super) lemmas: FxHashSet<Vec<Literal>>,
    /// The terms whose axioms are still to be added.
    undefined: Vec<Term>,
    /// The arguments that still need a truth value, and the terms that still need their meaning.
    formulas: Vec<(Term, bool)>,
    /// That of the nodes that are added now.
    generation: u32,
    pub(super) progress: super::search::Progress,
    pub(super) products_so_far: super::products::History,
    pub(super) dice: fastrand::Rng,
    /// A clause that is false at level 0.
    pub(super) refutation: Option<Clause>,
}

impl<'a, 'b> Solver<'a, 'b> {
    /// A solver for the ground ones among the clauses.
    pub(crate) fn new(decision: &'a mut Decision<'b>, fuel: u64) -> Self {
        let clauses = decision.clauses();
        let (sat, graph, simplex, atoms, whys, sums, nodes, columns, compounds) =
            Default::default();
        let (equations, forms, products, roots, mentioned, lemmas, undefined) = Default::default();
        let (progress, products_so_far, generation, refutation, formulas) = Default::default();
        let (meter, dice) = (Meter { decision, fuel }, fastrand::Rng::with_seed(0));
        #[rustfmt::skip]
        let mut solver = Self {
            meter, sat, graph, simplex, atoms, whys, sums, nodes, columns, compounds, equations, forms,
            products, roots, mentioned, lemmas, undefined, generation, progress, products_so_far, dice,
            refutation, formulas,
        };
        solver.node(Term::TRUE);
        solver.node(Term::FALSE);
        for (place, clause) in clauses.iter().enumerate() {
            if solver.meter.spend(1) && is_ground(solver.terms(), clause) {
                solver.add_instance((place, Vec::new()), clause.to_vec(), 0);
            }
        }
        solver
    }

    pub(crate) fn terms(&self) -> &Terms {
        self.meter.decision.terms()
    }

    pub(crate) fn terms_mut(&mut self) -> &mut Terms {
        self.meter.decision.terms_mut()
    }

    pub(crate) fn entry(&self, node: Node) -> &super::congruence::Entry {
        &self.graph.nodes[node]
    }

    fn node(&mut self, term: Term) -> Node {
        if let Some(&known) = self.nodes.get(&term) {
            return known;
        }
        self.meter.spend(4);
        let terms = self.meter.decision.terms_mut();
        let is_interpreted = terms.value(term).is_some() || terms.operation(term).is_some();
        let form = (is_interpreted && terms.number_sort(term).is_some())
            .then(|| Polynomial::of(terms, term));
        let form = form.filter(|it| *it != Polynomial::monomial(term));
        let (head, is_value) =
            (terms.head(term), terms.value(term).is_some() || term <= Term::FALSE);
        let arguments = if form.is_some() || head == Head::Lambda {
            Default::default()
        } else {
            terms.copy_arguments(term)
        };
        let is_formula = |&&it: &&Term| terms.ty(it) == Type::BOOL && it > Term::FALSE;
        self.formulas.extend(arguments.iter().filter(is_formula).map(|&it| (it, false)));
        self.formulas.extend(terms.as_logical(term).map(|_| (term, true)));
        let arguments =
            Vec::from_iter(arguments.into_iter().map(|it| with_stack(|| self.node(it))));
        let node = self.graph.add(term, head, &arguments, is_value, self.generation);
        self.nodes.insert(term, node);
        self.forms.push(None);
        if let Some(form) = form {
            form.monomials().for_each(|monomial| _ = self.column(monomial));
            self.share(node, form);
        } else if self.terms().operation(term) == Some(Operation::Product) {
            self.products.push(term);
            self.column(term);
            for factor in self.terms().copy_arguments(term) {
                Polynomial::of(self.terms_mut(), factor)
                    .monomials()
                    .for_each(|it| _ = self.column(it));
            }
        } else if is_defined(self.terms(), term) {
            self.undefined.push(term);
        }
        node
    }

    fn share(&mut self, node: Node, form: Polynomial) {
        self.forms[node] = Some(form.into());
        self.graph.share(node);
    }

    fn column(&mut self, monomial: Term) -> Column {
        let node = with_stack(|| self.node(monomial));
        if let Some(&known) = self.columns.get(&monomial) {
            return known;
        }
        let column =
            self.simplex.add_column(sort_of(self.terms(), monomial) == NumberSort::Integer);
        let polynomial = Polynomial::monomial(monomial);
        self.share(node, polynomial.clone());
        self.sums.push(Sum { polynomial, nodes: [node].into_iter().collect(), atoms: Vec::new() });
        self.columns.insert(monomial, column);
        column
    }

    /// The column for a polynomial that is as [`Sum::polynomial`] asks, but for its constant.
    pub(super) fn compound(&mut self, summands: Combination<Number>) -> Column {
        if let [(only, _)] = summands[..] {
            return self.column(only);
        }
        if let Some(&known) = self.compounds.get(&summands) {
            return known;
        }
        self.meter.spend(4 * summands.len());
        let parts =
            Vec::from_iter(summands.iter().map(|(it, factor)| (self.column(*it), factor.clone())));
        let column = self.simplex.add_sum(&parts);
        self.compounds.insert(summands.clone(), column);
        let nodes = parts.iter().map(|it| self.sums[it.0].nodes[0]).collect();
        let polynomial = Polynomial { summands, constant: Number::ZERO };
        self.sums.push(Sum { polynomial, nodes, atoms: Vec::new() });
        column
    }

    fn variable(&mut self, atom: Atom) -> Lit {
        self.atoms.push(atom);
        self.sat.add_variable()
    }

    /// The literal for a bound that is no constant.
    pub(super) fn bound(&mut self, bound: Comparison) -> Lit {
        let Comparison { polynomial, relation } = bound.normal(self.terms()).0;
        let is_upper = is_negative(&polynomial.summands[0].1);
        let Polynomial { summands, constant } =
            if is_upper { polynomial.negated() } else { polynomial };
        let column = self.compound(summands);
        let (mut limit, mut is_strict) = (-constant, (relation == Relation::Positive) == is_upper);
        if is_strict && self.simplex.columns[column].is_integer {
            (limit, is_strict) = (limit - Number::ONE, false);
        }
        let place =
            self.sums[column].atoms.binary_search_by(|it| match &self.atoms[it.variable()] {
                Atom::Bound { limit: own, is_strict: is_below, .. } => {
                    (own, !is_below).cmp(&(&limit, !is_strict))
                }
                _ => unreachable!("a column lists only bounds"),
            });
        let place = place.unwrap_or_else(|place| {
            let literal = self.variable(Atom::Bound { column, limit, is_strict });
            self.sums[column].atoms.insert(place, literal);
            place
        });
        self.sums[column].atoms[place].signed(is_upper)
    }

    /// A ground literal as one of the solver's, or else its truth value.
    pub(super) fn literal(&mut self, literal: Literal) -> Result<Lit, bool> {
        if is_inequality(self.terms(), literal)
            && let Some(bound) = Comparison::of(self.terms_mut(), literal)
        {
            return bound.truth(self.terms()).map_or_else(|| Ok(self.bound(bound)), Err);
        }
        let mut nodes = literal.sides().map(|side| self.node(side));
        if nodes[0] == nodes[1] {
            return Err(literal.positive);
        }
        let known = if literal.is_atom() { self.graph.nodes[nodes[0]].literal } else { None };
        let atom = known.unwrap_or_else(|| {
            if literal.is_atom() {
                let atom = self.variable(Atom::Predicate(nodes[0]));
                self.graph.add_atom(atom, nodes[0]);
                return atom;
            }
            nodes.sort_unstable();
            self.equations.get(&nodes).copied().unwrap_or_else(|| {
                let atom = self.variable(Atom::Equation(nodes));
                self.graph.add_equation(atom, nodes);
                *self.equations.entry(nodes).or_insert(atom)
            })
        });
        Ok(atom.signed(literal.positive))
    }

    /// The literal that one of the solver's stands for.
    pub(super) fn face(&mut self, literal: Lit) -> Literal {
        let terms = self.meter.decision.terms_mut();
        let positive = match &self.atoms[literal.variable()] {
            &Atom::Predicate(node) => Literal::atom(true, self.graph.nodes[node].term),
            Atom::Equation([left, right]) => {
                Literal::new(true, self.graph.nodes[*left].term, self.graph.nodes[*right].term)
            }
            Atom::Bound { column, limit, is_strict } => {
                let room = self.sums[*column].polynomial.clone().negated().shifted(limit.clone());
                Comparison::new(room, Relation::bound(*is_strict)).literal(terms)
            }
        };
        if literal.is_positive() { positive } else { positive.negated() }
    }

    /// Gives a ground term a value in each model.
    pub(crate) fn mention_term(&mut self, term: Term) {
        let node = self.node(term);
        self.mentioned.push(node);
        self.define();
    }

    /// The same for a ground literal, unless it has one by itself.
    pub(crate) fn mention(&mut self, literal: Literal) -> Option<Lit> {
        let known = self.literal(literal).ok();
        self.define();
        known
    }

    /// Adds a ground instance of a clause. Its new terms are of this generation.
    pub(crate) fn add_instance(
        &mut self,
        source: Citation,
        literals: Vec<Literal>,
        generation: u32,
    ) {
        self.generation = generation;
        let clause = self.add(&literals.clone(), || Why::Instance(source, literals));
        self.roots.extend(clause);
        self.define();
    }

    /// Says whether it is new.
    pub(super) fn add_lemma(&mut self, lemma: Lemma) -> bool {
        let is_new = self.lemmas.insert(lemma.literals.clone());
        is_new && self.add(&lemma.literals.clone(), || Why::Lemma(lemma)).is_some()
    }

    fn define(&mut self) {
        while let Some((formula, is_logical)) = self.formulas.pop() {
            if !is_logical {
                _ = self.literal(Literal::atom(true, formula));
                continue;
            }
            for literals in meaning(self.terms(), formula) {
                let clause = self.add(&literals, Why::default);
                self.roots.extend(clause);
            }
        }
        while let Some(term) = self.undefined.pop() {
            for lemma in axioms(self.terms_mut(), term) {
                let clause = self.add(&lemma.literals.clone(), || Why::Lemma(lemma));
                self.roots.extend(clause);
            }
        }
    }

    /// Adds a clause at level 0, unless it is a tautology.
    fn add(&mut self, stated: &[Literal], why: impl FnOnce() -> Why) -> Option<Clause> {
        self.meter.spend(8 * stated.len());
        let mut literals = Vec::new();
        for &literal in stated {
            match self.literal(literal) {
                Ok(literal) => literals.push(literal),
                Err(is_true) => (!is_true).then_some(())?,
            }
        }
        literals.sort_unstable();
        literals.dedup();
        literals.windows(2).all(|it| it[0] != !it[1]).then_some(())?;
        literals.sort_by_key(|&it| (!self.sat.holds(it), self.sat.holds(!it)));
        let is_false = |at: usize| literals.get(at).is_none_or(|&it| self.sat.holds(!it));
        let (is_conflict, is_unit, first) = (is_false(0), is_false(1), literals.first().copied());
        let clause = self.store(literals, why());
        match first.filter(|_| !is_conflict) {
            None => self.refutation = self.refutation.or(Some(clause)),
            Some(first) if self.sat.holds(first) => {}
            Some(first) if is_unit => self.sat.assign(first, Reason::Clause(clause)),
            Some(_) => self.sat.watch(clause),
        }
        Some(clause)
    }

    pub(super) fn store(&mut self, literals: Vec<Lit>, why: Why) -> Clause {
        self.sat.clauses.push(literals);
        self.whys.push(why);
        self.whys.len() - 1
    }

    pub(super) fn ty(&self, node: Node) -> Type {
        self.terms().ty(self.graph.nodes[node].term)
    }
}
