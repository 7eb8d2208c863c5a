//! Steps that are true in arithmetic, and say why.

use dashu_ratio::RBig;
use delsup_tptp::{Expr, Statement};
use rustc_hash::FxHashMap;

use super::{Atom, Operation, Polynomial, value};
use crate::deep;
use crate::elaborate::Elaborator;
use crate::failure::{Fault, Verdict, reject};
use crate::ground::{self, Laws};
use crate::higher::{Operator, Reader};
use crate::signature::Sort;
use crate::source::{Certificate, Inference, Multiple};
use crate::steps::Checker;
use crate::term::{Head, Term, Terms};

/// What is known of a polynomial. Of a product, it is the least that is known of a factor.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Zero,
    NotNegative,
    Positive,
}

impl<'t> Checker<'t> {
    /// Whether a clause is true in arithmetic, by its certificate.
    pub(crate) fn by_certificate(
        &mut self,
        (inference, certificate): (&Inference<'t>, &Certificate<'t>),
        statement: Statement<'t>,
        formula: Term,
    ) -> Verdict<()> {
        let (denial, given) = self.denial(inference, &certificate.terms(), statement, formula)?;
        let (terms, mut facts) = (&mut self.terms, Vec::new());
        conjuncts(terms, denial, &mut facts)?;
        let sums = match certificate {
            Certificate::Sums(sums) => sums,
            &Certificate::Meaning(operation, _) => {
                if !terms.suit(operation, &given) {
                    reject!("its certificate gives an operation the wrong arguments");
                }
                facts.extend(terms.meaning(operation, &given)?);
                if !ground::is_unsatisfiable(terms, &facts, &Laws::default())? {
                    reject!("it does not follow from the meaning of the operation that it names");
                }
                return Ok(());
            }
        };
        let (known, split) = Default::default();
        let mut adder = Adder { terms, facts: &facts, known, factors: given.iter(), split };
        let cases = if sums.len() == 2 { &[Some(true), Some(false)][..] } else { &[None] };
        for (sum, &case) in sums.iter().zip(cases) {
            let (total, sign) = adder.total(sum, case)?;
            if !is_false(&total, sign) {
                reject!("the sum in its certificate is no falsehood");
            }
        }
        Ok(())
    }

    /// The negation of a clause with its variables as new constants, and some terms over those.
    fn denial(
        &mut self,
        inference: &Inference<'t>,
        given: &[Expr<'t>],
        statement: Statement<'t>,
        formula: Term,
    ) -> Verdict<(Term, Vec<Term>)> {
        if !self.signature.higher_order {
            let mut reader = Elaborator::for_bindings(&mut self.terms, &mut self.signature);
            let denial = reader.negated(formula)?;
            reader.abbreviations(inference)?;
            return Ok((denial, given.iter().map(|&it| reader.term(it)).collect::<Verdict<_>>()?));
        }
        let mut reader = Reader::new(&mut self.terms, &mut self.signature);
        let denial = reader.denials(statement.formula())?[0];
        reader.abbreviations(inference)?;
        let given = given.iter().map(|&it| reader.term(it, None)).collect::<Verdict<_>>()?;
        Ok((self.terms.outline(denial)?, given))
    }
}

/// The parts of a conjunction in their order, with equations as the first-order code has them.
fn conjuncts(terms: &mut Terms, formula: Term, found: &mut Vec<Term>) -> Verdict<()> {
    terms.budget.spend(4)?;
    if terms.head(formula) == Head::And {
        return deep(|| {
            terms.arguments(formula).iter().try_for_each(|&it| conjuncts(terms, it, found))
        });
    }
    let (holds, mut atom) = signed(terms, formula);
    if let Some(sides) = terms.split::<2>(Head::Higher(Operator::Equal), atom) {
        atom = terms.connect(Head::Equal, &sides)?;
    }
    found.push(terms.with_sign(atom, holds)?);
    Ok(())
}

fn signed(terms: &Terms, formula: Term) -> (bool, Term) {
    terms.split(Head::Not, formula).map_or((true, formula), |[atom]| (false, atom))
}

fn is_false(total: &Polynomial, sign: Sign) -> bool {
    match (total.as_constant(), sign) {
        (Some(value), Sign::Zero) => !value.is_zero(),
        (Some(value), Sign::NotNegative) => value < RBig::ZERO,
        (Some(value), Sign::Positive) => value <= RBig::ZERO,
        (None, Sign::Zero) => total.step().is_some_and(|step| !(total.offset() / step).is_int()),
        (None, _) => false,
    }
}

struct Adder<'a, 't> {
    terms: &'a Terms<'t>,
    /// The negations of the clause's literals.
    facts: &'a [Term],
    known: FxHashMap<Term, Polynomial>,
    /// The further factors of the multiples that have one, in their order.
    factors: std::slice::Iter<'a, Term>,
    /// The one disequation that is split into two cases.
    split: Option<Term>,
}

impl Adder<'_, '_> {
    /// In a `case`, the left side of the disequation is above the right, or else below.
    fn total(&mut self, sum: &[Multiple<'_>], case: Option<bool>) -> Verdict<(Polynomial, Sign)> {
        let (mut total, mut known) = (Polynomial::default(), Sign::Zero);
        let budget = &self.terms.budget;
        for multiple in sum {
            let coefficient = value(multiple.coefficient)?.0;
            let (mut product, mut sign) = (Polynomial::constant(RBig::ONE), Sign::Positive);
            for &place in &multiple.literals {
                let Some(&fact) = place.checked_sub(1).and_then(|it| self.facts.get(it)) else {
                    reject!("its certificate names literal {place}, which it does not have");
                };
                let (factor, own) = self.read(fact, case)?;
                (product, sign) = (product.times(&factor, budget)?, sign.min(own));
            }
            if sign != Sign::Zero && (coefficient <= RBig::ZERO || multiple.factor.is_some()) {
                reject!("its certificate multiplies an inequality by what may not be positive");
            }
            if let Some(&factor) = multiple.factor.and_then(|_| self.factors.next()) {
                product = product.times(&self.polynomial(factor)?, budget)?;
            }
            (total, known) = (total.plus(&coefficient, &product, budget)?, known.max(sign));
        }
        Ok((total, known))
    }

    /// What a fact says of a polynomial. Between integers that is as much as it implies.
    fn read(&mut self, fact: Term, case: Option<bool>) -> Verdict<(Polynomial, Sign)> {
        let (holds, atom) = signed(self.terms, fact);
        let is_equation = self.terms.head(atom) == Head::Equal;
        let (is_left_above, is_strict) = match (self.terms.operation(atom), case) {
            (Some(Operation::Less), _) => (!holds, holds),
            (Some(Operation::LessEq), _) => (!holds, !holds),
            (Some(Operation::Greater), _) => (holds, holds),
            (Some(Operation::GreaterEq), _) => (holds, !holds),
            _ if is_equation && holds => (true, false),
            (_, Some(case)) if is_equation && *self.split.get_or_insert(atom) == atom => {
                (case, true)
            }
            _ => reject!("its certificate adds a literal that bounds nothing"),
        };
        let (sides, budget) = (self.terms.arguments(atom), &self.terms.budget);
        let [above, below] = if is_left_above { [0, 1] } else { [1, 0] }.map(|at| sides[at]);
        let difference = self.polynomial(above)?.minus(&self.polynomial(below)?, budget)?;
        let offset = difference.offset();
        let is_integer =
            difference.as_constant().is_some() && self.terms.sort(above) == Sort::INTEGER;
        match difference.step().or(is_integer.then_some(RBig::ONE)) {
            _ if is_equation && holds => Ok((difference, Sign::Zero)),
            Some(step) => {
                let steps = &offset / &step;
                let steps = if is_strict { steps.ceil() - 1 } else { steps.floor() };
                let excess = Polynomial::constant(offset - RBig::from(steps) * step);
                Ok((difference.minus(&excess, budget)?, Sign::NotNegative))
            }
            None => Ok((difference, if is_strict { Sign::Positive } else { Sign::NotNegative })),
        }
    }

    fn polynomial(&mut self, term: Term) -> Verdict<Polynomial> {
        let terms = self.terms;
        if !terms.sort(term).is_number() {
            return Err(Fault::Invalid("its certificate adds a term that is no number".to_owned()));
        }
        if !self.known.contains_key(&term) {
            let mut own = terms.value(term).cloned().map(Polynomial::constant);
            if let Some(operation) = terms.operation(term) {
                let arguments = terms.arguments(term).iter().map(|&it| self.polynomial(it));
                let arguments = deep(|| arguments.collect::<Verdict<Vec<_>>>())?;
                own = Polynomial::of(operation, &Vec::from_iter(&arguments), &terms.budget)?;
            }
            let atom = Atom::new(self.known.len(), terms.sort(term));
            self.known.insert(term, own.unwrap_or_else(|| Polynomial::atom(atom)));
        }
        terms.budget.spend(8 * self.known[&term].0.len())?;
        Ok(self.known[&term].clone())
    }
}
