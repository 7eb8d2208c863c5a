//! The theory `arith-axioms`.
//!
//! Normal forms would turn the axioms into tautologies, and only abstraction can then undo a normal
//! form. So sums stay as they are written, and the axioms take the place of both.

use delsup_core::Operation::{Difference, Less, Negation, Product, Sum};
use delsup_core::{
    Arguments, Certificate, Decision, Declined, Literal, Multiple, Number, NumberSort, Operation,
    PartnerIndex, Rule, Setup, Signature, Symbol, Term, Terms, UnificationTheory, Unifier,
};
use delsup_fo::Eager;

use crate::comparison::{Relation, is_comparison, sides};
use crate::lemma::Lemma;
use crate::meaning::has_axioms;
use crate::polynomial::{Polynomial, sort_of};
use crate::rules::{conclude_truth, drop_false};
use crate::theory::require_first_order;
use crate::{ground, index, normal, rules};

/// `arith-axioms`: the baseline for [`Arith`](crate::Arith). It unifies syntactically, and has the
/// axioms of an ordered ring. It shares evaluation, the elimination of variables and the ground solver.
#[derive(Clone, Copy, Debug, Default)]
pub struct Axioms;

impl UnificationTheory for Axioms {
    fn name(&self) -> &str {
        "arith-axioms"
    }

    fn about(&self) -> &str {
        "the baseline for arith: no abstraction, and the axioms of an ordered ring"
    }

    fn interprets_arithmetic(&self) -> bool {
        true
    }

    fn prepare(&mut self, setup: &mut Setup<'_>) -> Result<(), Declined> {
        require_first_order(setup)?;
        if setup.terms().signature().has_numerals() {
            normal::claim(setup.terms_mut(), evaluated);
        }
        Ok(())
    }

    fn is_free(&self, signature: &Signature, symbol: Symbol) -> bool {
        normal::is_uninterpreted(signature, symbol)
    }

    fn preprocesses(&self) -> bool {
        true
    }

    fn partner_index(&self) -> Box<dyn PartnerIndex> {
        Box::new(index::Partners::syntactic())
    }

    fn unify(&self, unifier: &mut Unifier<'_>, left: Term, right: Term) {
        Eager.unify(unifier, left, right);
    }

    fn rules(&self) -> Vec<Rule> {
        let axioms = Rule::decision(
            "axioms",
            "adds the axioms for the sorts that the problem has",
            add_axioms,
        );
        let own = vec![
            evaluate(),
            rules::solve(),
            rules::eliminate(),
            rules::meaning(),
            ground::rule(),
            axioms,
        ];
        [Eager.rules(), own].concat()
    }
}

/// The value of an operation on numerals, or of a quotient or a rounding that is no atom. A difference
/// becomes a sum, and a long sum a nest.
fn evaluated(terms: &mut Terms, operation: Operation, at: &Arguments) -> Option<Term> {
    if has_axioms(operation) || at.iter().all(|&it| terms.value(it).is_some()) {
        let sort = operation.result(sort_of(terms, at[0]))?;
        return Some(Polynomial::of_operation(terms, operation, at)?.build(terms, sort));
    }
    let rest = match (operation, &at[..]) {
        (Difference, &[_, taken]) => terms.operate(Negation, &[taken]),
        (Sum, [_, others @ ..]) if others.len() > 1 => terms.operate(Sum, others),
        _ => return None,
    };
    Some(terms.operate(Sum, &[at[0], rest]))
}

fn evaluate() -> Rule {
    let about = "evaluates a comparison whose atoms cancel, or writes it with $less";
    let rule = Rule::simplification("evaluate", about, |premise| {
        let (literal, terms) = (premise.literal(), premise.terms_mut());
        let Some(([above, below], relation)) = sides(terms, literal) else { return };
        // An equation between rearrangements is an axiom.
        if [above, below].iter().all(|&it| terms.is_ground(it))
            && let Some(value) = Polynomial::of_difference(terms, above, below).as_constant()
        {
            return if relation.holds_of(value) {
                conclude_truth(premise)
            } else {
                drop_false(premise)
            };
        }
        let normal = match relation {
            Relation::Positive => Literal::atom(true, terms.operate(Less, &[below, above])),
            Relation::NotNegative => Literal::atom(false, terms.operate(Less, &[above, below])),
            _ => literal,
        };
        if normal != literal {
            Lemma::weakening(literal, &Number::ONE, normal).cite(premise);
            premise.add(normal);
            premise.emit();
        }
    });
    rule.only_if(is_comparison)
}

fn add_axioms(decision: &mut Decision<'_>) {
    if !decision.is_first() {
        return;
    }
    let (terms, mut used) = (decision.terms(), Vec::new());
    for side in decision.clauses().iter().copied().flatten().flat_map(|it| it.sides()) {
        terms.walk(side, |term| {
            let operation =
                terms.operation(term).map(|it| (sort_of(terms, terms.argument(term, 0)), it));
            used.extend(operation.filter(|it| !used.contains(it)));
            true
        });
    }
    for sort in NumberSort::ALL.into_iter().filter(|&sort| used.iter().any(|it| it.0 == sort)) {
        let has_products = used.iter().any(|it| it.0 == sort && it.1 >= Product);
        for equation in identities(decision.terms_mut(), sort, has_products) {
            let axiom = decision.conclude(vec![equation], Vec::new());
            decision.keep(axiom);
        }
        for lemma in order_axioms(decision.terms_mut(), sort) {
            let axiom = decision.certify(lemma.literals, lemma.certificate);
            decision.keep(axiom);
        }
    }
}

/// Three variables, 0 and 1.
fn leaves(terms: &mut Terms, sort: NumberSort) -> [Term; 5] {
    let ty = terms.signature_mut().numbers(sort);
    let [x, y, z] = [0, 1, 2].map(|index| terms.variable(index, ty));
    [x, y, z, terms.number(&Number::ZERO, sort), terms.number(&Number::ONE, sort)]
}

fn identities(terms: &mut Terms, sort: NumberSort, has_products: bool) -> Vec<Literal> {
    let [x, y, z, zero, one] = leaves(terms, sort);
    let mut of = |operation, at: &[Term]| terms.operate(operation, at);
    let mut all = Vec::new();
    for (operation, unit) in
        [(Sum, zero), (Product, one)].into_iter().take(1 + usize::from(has_products))
    {
        let [xy, yz] = [of(operation, &[x, y]), of(operation, &[y, z])];
        all.push([xy, of(operation, &[y, x])]);
        all.push([of(operation, &[xy, z]), of(operation, &[x, yz])]);
        all.push([of(operation, &[x, unit]), x]);
    }
    let [sum, minus_x, minus_y] = [of(Sum, &[x, y]), of(Negation, &[x]), of(Negation, &[y])];
    all.push([of(Sum, &[x, minus_x]), zero]);
    all.push([of(Negation, &[minus_x]), x]);
    all.push([of(Negation, &[sum]), of(Sum, &[minus_x, minus_y])]);
    if has_products {
        let parts = [of(Product, &[z, x]), of(Product, &[z, y])];
        all.push([of(Product, &[z, sum]), of(Sum, &parts)]);
        all.push([of(Product, &[x, zero]), zero]);
    }
    all.into_iter().map(|[left, right]| Literal::new(true, left, right)).collect()
}

fn order_axioms(terms: &mut Terms, sort: NumberSort) -> Vec<Lemma> {
    let [x, y, z, _, one] = leaves(terms, sort);
    let [xz, yz, next] = [[x, z], [y, z], [x, one]].map(|it| terms.operate(Sum, &it));
    let total = Lemma::of_sides(terms, [x, y]);
    let mut less = |holds, at: [Term; 2]| Literal::atom(holds, terms.operate(Less, &at));
    let mut clauses = vec![
        vec![less(false, [x, x])],
        vec![less(false, [x, y]), less(false, [y, z]), less(true, [x, z])],
        vec![less(false, [x, y]), less(true, [xz, yz])],
        vec![less(true, [x, y]), less(true, [y, next])],
    ];
    clauses.extend(
        (sort == NumberSort::Integer).then(|| vec![less(false, [x, y]), less(false, [y, next])]),
    );
    let lemma = |literals: Vec<Literal>| {
        let sum = (0..literals.len()).map(|place| Multiple::new(Number::ONE, [place])).collect();
        Lemma { literals, certificate: Certificate::Sum(sum) }
    };
    clauses.into_iter().map(lemma).chain([total]).collect()
}
