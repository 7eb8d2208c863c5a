//! Random well-typed problems: true in a model, or with a planted unifier.

use super::case::{Case, Clause};
use super::model::Model;
use super::term::Type::{Bool as O, Individual as I};
use super::term::{Head, Operator, Term, Type};
use crate::falsify::Property;
use crate::falsify::generate::{Dice, configuration};

pub(in crate::falsify) fn draw(dice: &mut Dice<'_>, property: Property) -> Case {
    let configuration = configuration::draw(dice, property, false);
    let (clauses, model) = match property {
        Property::Soundness => satisfiable(dice),
        _ => (unifiable(dice, property != Property::Constraints), None),
    };
    // A strategy may name the goal's terms. Unification modulo those equations is a matter of completeness.
    let has_goal = dice.chance(40) && property != Property::Constraints;
    Case { property, clauses: Vec::new(), has_goal, model, configuration }.with_clauses(clauses)
}

/// The heads that a term may have. A head that is listed twice is twice as likely.
#[derive(Clone)]
struct Scope {
    heads: Vec<(Head, Type)>,
    has_logic: bool,
}

impl Scope {
    fn new(has_logic: bool) -> Self {
        let unary = I.to(&I);
        let mut constants = vec![("a", I), ("b", I), ("h", I.to(&unary)), ("k", unary.to(&I))];
        constants.extend([("f", unary.clone()), ("g", unary)]);
        if has_logic {
            constants.extend([("p", I.to(&O)), ("q", O), ("m", O.to(&I)), ("r", I.to(&O).to(&O))]);
        }
        let heads = constants.into_iter().map(|(name, ty)| (Head::Constant(name.into()), ty));
        Self { heads: heads.collect(), has_logic }
    }

    fn with_variables(&self, types: &[Type]) -> Self {
        let mut scope = self.clone();
        for (index, ty) in types.iter().enumerate() {
            scope.heads.extend(std::iter::repeat_n((Head::Free(index), ty.clone()), 2));
        }
        scope
    }

    fn lambda(&self, dice: &mut Dice<'_>, from: &Type, to: &Type, depth: usize) -> Term {
        let mut inner = self.clone();
        for (head, _) in &mut inner.heads {
            if let Head::Bound(index) = head {
                *index += 1;
            }
        }
        inner.heads.extend(std::iter::repeat_n((Head::Bound(0), from.clone()), 3));
        Term::lambda(from, inner.term(dice, to, depth))
    }

    fn term(&self, dice: &mut Dice<'_>, ty: &Type, depth: usize) -> Term {
        if let Some((from, to)) = ty.split() {
            let exact = dice.any(self.heads.iter().filter(|head| head.1 == *ty));
            return match exact.filter(|_| dice.chance(40)) {
                Some((head, ty)) => Term::leaf(head.clone(), ty),
                None => self.lambda(dice, from, to, depth),
            };
        }
        if self.has_logic && depth > 0 && dice.chance(if *ty == O { 35 } else { 4 }) {
            return self.logical(dice, ty, depth - 1);
        }
        let fits = |head: &&(Head, Type)| head.1.sort() == ty && (depth > 0 || head.1 == *ty);
        let (head, ty) = dice.any(self.heads.iter().filter(fits)).expect("a sort has a constant");
        self.applied(dice, head, ty, depth.saturating_sub(1))
    }

    fn applied(&self, dice: &mut Dice<'_>, head: &Head, ty: &Type, depth: usize) -> Term {
        let arguments = ty.parameters().map(|parameter| self.term(dice, parameter, depth));
        Term::App(head.clone(), ty.clone(), arguments.collect())
    }

    fn logical(&self, dice: &mut Dice<'_>, sort: &Type, depth: usize) -> Term {
        use Operator::{And, Choice, Description, Equal, Exists, False, Forall, Implies, Not, Or};
        if *sort != O {
            let head = Head::Logical(*dice.pick(&[Choice, Choice, Description]));
            return self.applied(dice, &head, &sort.to(&O).to(sort), depth + 1);
        }
        let over = dice.pick(&[I, I, I, O, I.to(&O)]).clone();
        let operators =
            [Not, And, Or, Implies, Equal, Equal, Forall, Exists, Operator::True, False];
        let operator = *dice.pick(&operators);
        let (ty, depth) = match operator {
            Not => (O.to(&O), depth),
            And | Or | Implies => (O.to(&O.to(&O)), depth),
            Equal => (over.to(&over.to(&O)), depth),
            Forall | Exists => (over.to(&O).to(&O), depth.max(1)),
            _ => (O, depth),
        };
        self.applied(dice, &Head::Logical(operator), &ty, depth)
    }

    fn literal(&self, dice: &mut Dice<'_>) -> Term {
        let atom = if dice.chance(45) {
            self.term(dice, &O, 2)
        } else {
            let (ty, depth) =
                dice.pick(&[(I, 2), (I, 2), (I.to(&I), 1), (I.to(&O), 1), (O, 1)]).clone();
            self.term(dice, &ty, depth).equals(self.term(dice, &ty, 1))
        };
        if dice.chance(50) { atom } else { atom.not() }
    }
}

/// `f … x … ≉ f … y … ∨ x ≈ y`, or nearly that: the other arguments may have `x` and `y` too.
fn injectivity(dice: &mut Dice<'_>) -> Term {
    let scope = Scope::new(true);
    let (head, ty) = dice
        .any(scope.heads.iter().filter(|it| it.1.split().is_some()))
        .expect("there are functions");
    let parameters = Vec::from_iter(ty.parameters());
    let place = dice.below(parameters.len());
    let open = scope.with_variables(&[parameters[place].clone(), parameters[place].clone(), I]);
    let mut arguments = Vec::from_iter(parameters.iter().map(|it| open.term(dice, it, 0)));
    let [x, y] = [0, 1].map(|index| Term::leaf(Head::Free(index), parameters[place]));
    let [left, right] = [&x, &y].map(|variable| {
        arguments[place] = variable.clone();
        Term::App(head.clone(), ty.clone(), arguments.clone())
    });
    Term::any([left.equals(right).not(), x.equals(y)])
}

fn satisfiable(dice: &mut Dice<'_>) -> (Vec<Clause>, Option<Model>) {
    let scope = Scope::new(true);
    let individuals = *dice.pick(&[1, 2, 2, 2, 2, 2, 2, 3]);
    let mut model = Model { individuals, values: Default::default() };
    for (head, ty) in &scope.heads {
        if let (Head::Constant(name), Some(cells), Some(base)) =
            (head, model.cells(ty), model.size(ty.sort()))
        {
            let value =
                (0..cells).fold(0, |high, _| high * base + dice.below(base as usize) as u64);
            model.values.insert(name.clone(), value);
        }
    }
    let types = [I, I, I, O, I.to(&I), I.to(&I), I.to(&O), I.to(&O), O.to(&O)];
    let (wanted, mut clauses) = (dice.between(2, 4), Vec::new());
    for _ in 0..40 {
        let variables: Vec<_> = (0..dice.below(3)).map(|_| dice.pick(&types).clone()).collect();
        let scope = scope.with_variables(&variables);
        let body = match dice.chance(8) {
            true => injectivity(dice),
            false => Term::any((0..*dice.pick(&[1, 1, 2, 2, 3])).map(|_| scope.literal(dice))),
        };
        // Closed clauses are true far more often, and would crowd the others out.
        if (body.has_free() || dice.chance(30)) && model.satisfies(&body, &[]) == Some(true) {
            clauses.push(Clause::new(body, &[]));
        }
        if clauses.len() == wanted {
            break;
        }
    }
    (clauses, Some(model))
}

/// A clause `s₁ ≉ t₁ ∨ …` in which each `tᵢ` is an instance of `sᵢ`. With equations, some of its
/// subterms are then exchanged for equal ones, if possible those that only the instance has.
fn unifiable(dice: &mut Dice<'_>, with_equations: bool) -> Vec<Clause> {
    let (closed, unary) = (Scope::new(false), I.to(&I));
    let functions = [unary.clone(), unary.clone(), I.to(&unary), unary.to(&I), unary.to(&unary)];
    let mut types = vec![dice.pick(&functions).clone()];
    types.extend(dice.chance(40).then(|| dice.pick(&[I, unary]).clone()));
    let values: Vec<_> = types.iter().map(|ty| closed.term(dice, ty, 2)).collect();
    let open = closed.with_variables(&types);
    let mut pairs = Vec::new();
    for _ in 0..dice.between(1, 2) + usize::from(with_equations) {
        let scope = if dice.chance(25) { &open } else { &closed };
        let left = match dice.below(6) {
            0 if !pairs.is_empty() => open.term(dice, &I, 2),
            1 if !pairs.is_empty() => Term::leaf(Head::Free(0), &types[0]),
            _ => scope.applied(dice, &Head::Free(0), &types[0], usize::from(pairs.is_empty())),
        };
        pairs.push((left.instance(&|index, _| values.get(index).cloned()), left));
    }
    let mut clauses = Vec::new();
    let names = if with_equations { &["c", "d"][..dice.between(1, 2)] } else { &[] };
    for &name in names {
        let is_hidden = |term: &&Term| pairs.iter().all(|pair| !pair.1.subterms().contains(term));
        let mut among: Vec<_> = pairs.iter().flat_map(|pair| pair.0.subterms()).collect();
        among.retain(|term| term.is_closed() && term.ty() == I);
        let hidden = dice.any(among.iter().copied().filter(is_hidden));
        let Some(from) = hidden.or_else(|| dice.any(among.into_iter())).cloned() else { break };
        let to = Term::leaf(Head::Constant(name.into()), &I);
        pairs.iter_mut().for_each(|pair| pair.0 = pair.0.replace(&from, &to));
        clauses.push(Clause::new(from.equals(to), &[]));
    }
    let literals = pairs.into_iter().map(|(right, left)| left.equals(right).not());
    clauses.push(Clause::new(Term::any(literals), &values));
    clauses
}
