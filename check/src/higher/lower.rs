//! A formula of higher-order logic as one of first-order logic. Each rule gives an equivalent
//! formula, or else puts a Skolem term for a variable that is existential where it stands.

use super::Operator;
use crate::deep;
use crate::failure::{Verdict, reject};
use crate::signature::Sort;
use crate::term::{Head, Term, Terms};

/// Whether a subformula is asserted or denied, if it is just one of the two.
type Sign = Option<bool>;

pub(crate) struct Lowering<'a, 't> {
    terms: &'a mut Terms<'t>,
    /// New constants for the existential variables that are functions or formulas, the next last.
    functions: &'a mut Vec<Term>,
    /// The value of each quantifier's variable around the formula, and those that are variables still.
    values: Vec<Term>,
    variables: Vec<Term>,
}

impl<'a, 't> Lowering<'a, 't> {
    pub(crate) fn new(terms: &'a mut Terms<'t>, functions: &'a mut Vec<Term>) -> Self {
        Self { terms, functions, values: Vec::new(), variables: Vec::new() }
    }

    pub(crate) fn formula(&mut self, formula: Term, sign: Sign) -> Verdict<Term> {
        self.terms.budget.spend(1)?;
        let operands = self.terms.arguments(formula);
        deep(|| match self.terms.operator(formula) {
            Some(Operator::Not) => {
                let body = self.formula(operands[0], sign.map(|it| !it))?;
                self.terms.not(body)
            }
            Some(Operator::And) => self.connect(Head::And, operands, sign),
            Some(Operator::Equal) if self.terms.sort(operands[0]) == Sort::BOOL => {
                self.connect(Head::Iff, operands, None)
            }
            Some(Operator::Equal) if let Some(domain) = self.terms.domain(operands[0]) => {
                let sides = [self.terms.opened(operands[0])?, self.terms.opened(operands[1])?];
                let body = self.terms.logical(Operator::Equal, &sides)?;
                self.for_all(domain, body, sign)
            }
            Some(quantifier @ (Operator::Forall | Operator::Exists)) => {
                let domain =
                    self.terms.domain(operands[0]).expect("a quantifier takes a predicate");
                let body = self.terms.opened(operands[0])?;
                if quantifier == Operator::Forall {
                    return self.for_all(domain, body, sign);
                }
                let opposite = self.terms.negation(body)?;
                let none = self.for_all(domain, opposite, sign.map(|it| !it))?;
                self.terms.not(none)
            }
            _ if self.terms.loose(formula) > 0 => {
                let closed = self.terms.instantiate(formula, &self.values)?;
                self.formula(closed, sign)
            }
            _ => self.atom(formula, sign),
        })
    }

    fn connect(&mut self, head: Head, parts: &[Term], sign: Sign) -> Verdict<Term> {
        let parts = parts.iter().map(|&it| self.formula(it, sign)).collect::<Verdict<Vec<_>>>()?;
        self.terms.connect(head, &parts)
    }

    fn at(&mut self, value: Term, body: Term, sign: Sign) -> Verdict<Term> {
        self.values.push(value);
        let formula = self.formula(body, sign);
        self.values.pop();
        formula
    }

    fn for_all(&mut self, domain: Sort, body: Term, sign: Sign) -> Verdict<Term> {
        if domain != Sort::BOOL && self.terms.arrows.split(domain).is_none() {
            let level = self.variables.len() as u32;
            let variable = self.terms.make(Head::Variable { level, name: None }, domain, &[])?;
            self.variables.push(variable);
            let body = self.at(variable, body, sign)?;
            self.variables.pop();
            self.terms.forall(&[variable], body)
        } else if sign == Some(false) {
            let sorts: Vec<_> = self.variables.iter().map(|&it| self.terms.sort(it)).collect();
            let wanted = self.terms.arrows.curried(&sorts, domain);
            let Some(function) = self.functions.pop().filter(|&it| self.terms.sort(it) == wanted)
            else {
                reject!("it lacks a new symbol of the right type for an existential variable");
            };
            let value =
                self.variables.iter().try_fold(function, |it, &x| self.terms.apply(it, x))?;
            self.at(value, body, sign)
        } else if domain == Sort::BOOL {
            let cases = [self.at(Terms::TRUE, body, sign)?, self.at(Terms::FALSE, body, sign)?];
            self.terms.connect(Head::And, &cases)
        } else {
            reject!("its parent has a variable for all functions, so it is not first-order");
        }
    }

    fn atom(&mut self, atom: Term, sign: Sign) -> Verdict<Term> {
        let Some([condition, then, otherwise]) = self.first_cases(atom)? else {
            return self.uncurried(atom);
        };
        let holds = self.formula(condition, None)?;
        let fails = self.terms.not(holds)?;
        let [then, otherwise] = [self.formula(then, sign)?, self.formula(otherwise, sign)?];
        let cases = [self.terms.implies(holds, then)?, self.terms.implies(fails, otherwise)?];
        self.terms.connect(Head::And, &cases)
    }

    /// The leftmost condition or Boolean argument, with the term where it holds and where it fails.
    fn first_cases(&mut self, term: Term) -> Verdict<Option<[Term; 3]>> {
        self.terms.budget.spend(1)?;
        match self.terms.operator(term) {
            Some(Operator::Choice) => return Ok(conditional(self.terms, term)),
            Some(Operator::Apply | Operator::Equal | Operator::Arithmetic(_)) => {}
            _ => return Ok(None),
        }
        for (at, &part) in self.terms.arguments(term).iter().enumerate() {
            let cases = match part {
                Terms::TRUE | Terms::FALSE => None,
                _ if self.terms.sort(part) == Sort::BOOL => Some([part, Terms::TRUE, Terms::FALSE]),
                _ => deep(|| self.first_cases(part))?,
            };
            let Some([condition, then, otherwise]) = cases else { continue };
            let mut with = |value| {
                let mut places = 0..;
                self.terms
                    .rebuild(term, |_, old| Ok(if places.next() == Some(at) { value } else { old }))
            };
            return Ok(Some([condition, with(then)?, with(otherwise)?]));
        }
        Ok(None)
    }

    /// A term with each symbol directly over all its arguments.
    fn uncurried(&mut self, term: Term) -> Verdict<Term> {
        let (head, arguments) = self.terms.spine(term);
        let head = match head {
            _ if self.terms.domain(term).is_some() => {
                reject!("its parent has a function as a term")
            }
            _ if term == Terms::FALSE => return Ok(term),
            Head::Higher(Operator::Equal) => Head::Equal,
            Head::Higher(Operator::Arithmetic(_)) => head,
            Head::Higher(_) => reject!("its parent has a term that is not first-order"),
            _ => head,
        };
        let arguments = arguments.iter().map(|&it| deep(|| self.uncurried(it)));
        let arguments = arguments.collect::<Verdict<Vec<_>>>()?;
        self.terms.make(head, self.terms.sort(term), &arguments)
    }
}

/// The parts of `εz. (c → z = a) ∧ (¬c → z = b)`, where `z` is in none of them.
fn conditional(terms: &Terms, choice: Term) -> Option<[Term; 3]> {
    let negated = |formula| terms.operands(Operator::Not, formula).map(|[body]| body);
    let case = |implication| {
        let [condition, differs] = terms.operands(Operator::And, negated(implication)?)?;
        let [chosen, value] = terms.operands(Operator::Equal, negated(differs)?)?;
        (terms.operator(chosen) == Some(Operator::Index(0))).then_some((condition, value))
    };
    let [first, second] = terms.operands(Operator::And, terms.body(terms.arguments(choice)[0])?)?;
    let ((condition, then), (opposite, otherwise)) = (case(first)?, case(second)?);
    let parts = [condition, then, otherwise];
    (negated(opposite)? == condition && parts.iter().all(|&it| terms.loose(it) == 0))
        .then_some(parts)
}
