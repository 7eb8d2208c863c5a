//! The bank's βη-normal forms against reduction on plain trees.

use crate::logic::{Head, Substitution, SymbolKind, Term, Terms, Type};
use crate::testing::random::Random;

#[derive(Clone, Debug, PartialEq)]
enum Tree {
    /// A symbol or a variable, with its type.
    Leaf(Head, Type),
    Apply(Box<Tree>, Box<Tree>),
    Lambda(Type, Box<Tree>),
}

use Tree::{Apply, Lambda, Leaf};

impl Tree {
    /// Replaces each leaf. `map` also learns how many binders are above it.
    fn map(&self, depth: u32, map: &mut impl FnMut(Head, Type, u32) -> Self) -> Self {
        match self {
            &Leaf(head, ty) => map(head, ty, depth),
            Apply(f, x) => Apply(f.map(depth, map).into(), x.map(depth, map).into()),
            Lambda(ty, body) => Lambda(*ty, body.map(depth + 1, map).into()),
        }
    }

    fn shift(&self, by: i32) -> Self {
        self.map(0, &mut |head, ty, depth| match head {
            Head::Bound(at) if at >= depth => Leaf(Head::Bound(at.wrapping_add_signed(by)), ty),
            _ => Leaf(head, ty),
        })
    }

    fn has_loose(&self, index: u32) -> bool {
        match self {
            Leaf(head, _) => *head == Head::Bound(index),
            Apply(f, x) => f.has_loose(index) || x.has_loose(index),
            Lambda(_, body) => body.has_loose(index + 1),
        }
    }

    fn normal(&self) -> Self {
        match self {
            Leaf(..) => self.clone(),
            Apply(f, x) => match f.normal() {
                Lambda(_, body) => {
                    let put = &mut |head, ty, depth| match head == Head::Bound(depth) {
                        true => x.shift(depth as i32 + 1),
                        false => Leaf(head, ty),
                    };
                    body.map(0, put).shift(-1).normal()
                }
                f => Apply(f.into(), x.normal().into()),
            },
            Lambda(ty, body) => match body.normal() {
                Apply(f, x) if matches!(*x, Leaf(Head::Bound(0), _)) && !f.has_loose(0) => {
                    f.shift(-1)
                }
                body => Lambda(*ty, body.into()),
            },
        }
    }

    fn build(&self, terms: &mut Terms) -> Term {
        match self {
            &Leaf(Head::Symbol(symbol), _) => terms.app(symbol, &[]),
            &Leaf(Head::Variable(index), ty) => terms.variable(index, ty),
            &Leaf(Head::Bound(index), ty) => terms.bound(index, ty),
            Leaf(Head::Lambda, _) => unreachable!("no leaf is an abstraction"),
            Apply(f, x) => {
                let (f, x) = (f.build(terms), x.build(terms));
                terms.apply(f, &[x])
            }
            Lambda(ty, body) => {
                let body = body.build(terms);
                terms.lambda(*ty, body)
            }
        }
    }

    fn read(terms: &Terms, term: Term) -> Self {
        let mut arguments = terms.arguments(term).iter().map(|&it| Box::new(Self::read(terms, it)));
        if terms.head(term) == Head::Lambda {
            let parameter = terms.signature().split_arrow(terms.ty(term)).unwrap().0;
            return Lambda(parameter, arguments.next().unwrap());
        }
        arguments.fold(Leaf(terms.head(term), terms.head_type(term)), |f, x| Apply(f.into(), x))
    }
}

/// Random well-typed trees, full of redexes.
struct Trees {
    random: Random,
    terms: Terms,
    /// What an argument or a binder may have.
    types: [Type; 4],
}

impl Trees {
    fn new(seed: u64) -> Self {
        let (mut terms, i) = (Terms::default(), Type::INDIVIDUAL);
        let signature = terms.signature_mut();
        let unary = signature.arrow(&[i], i);
        let types = [i, unary, signature.arrow(&[i, i], i), signature.arrow(&[unary], i)];
        Self { random: Random::new(seed), terms, types }
    }

    /// `scope` has the types of the binders above, the innermost last. Each type has one constant,
    /// and, if `open`, one free variable.
    fn tree(&mut self, ty: Type, scope: &[Type], depth: u32, open: bool) -> Tree {
        let signature = self.terms.signature_mut();
        if let Some((from, to)) = signature.split_arrow(ty)
            && self.random.below(3) > 0
        {
            return Lambda(from, self.tree(to, &[scope, &[from]].concat(), depth, open).into());
        }
        if depth > 0 && self.random.below(4) > 0 {
            let from = self.random.pick(&[scope, &self.types].concat());
            let function = signature.arrow(&[from], ty);
            let [f, x] = [function, from].map(|ty| self.tree(ty, scope, depth - 1, open));
            return Apply(f.into(), x.into());
        }
        let name = format!("c{}", ty.0);
        let known = signature.find(&name);
        let symbol = known.unwrap_or_else(|| signature.declare(&name, SymbolKind::Input, &[], ty));
        let bound = scope.iter().rev().zip(0..).filter(|it| *it.0 == ty);
        let mut heads = bound.map(|it| Head::Bound(it.1)).collect::<Vec<_>>().repeat(3);
        heads.push(Head::Symbol(symbol));
        heads.extend(open.then_some(Head::Variable(ty.0)));
        Leaf(self.random.pick(&heads), ty)
    }
}

#[test]
fn constructors_give_beta_normal_eta_short_forms() {
    let mut trees = Trees::new(1);
    for _ in 0..4000 {
        let [ty, outer, inner] = [(); 3].map(|()| trees.random.pick(&trees.types));
        let tree = trees.tree(ty, &[outer, inner], 3, true);
        let (normal, terms) = (tree.normal(), &mut trees.terms);
        let term = tree.build(terms);
        assert_eq!((Tree::read(terms, term), terms.ty(term)), (normal.clone(), ty));
        assert_eq!(normal.build(terms), term, "equal terms have one handle");

        let loose = [0, 1].map(|index| normal.has_loose(index));
        assert_eq!([0, 1].map(|index| terms.has_loose(term, index)), loose);
        assert_eq!(terms.loose(term), if loose[1] { 2 } else { loose[0].into() });
        let shifted = terms.shift(term, 3, 0);
        assert_eq!(Tree::read(terms, shifted), normal.shift(3));
        for count in (0..terms.arity(term)).filter(|_| !matches!(normal, Lambda(..))) {
            let (prefix, rest) =
                (terms.prefix(term, count), terms.arguments(term)[count..].to_vec());
            assert_eq!(terms.apply(prefix, &rest), term);
        }
    }
}

#[test]
fn substitution_reduces_the_redexes_that_it_makes() {
    let mut trees = Trees::new(2);
    for _ in 0..4000 {
        let ty = trees.random.pick(&trees.types);
        let tree = trees.tree(ty, &[], 3, true);
        let term = tree.build(&mut trees.terms);
        let Some(&(index, ty)) = trees.terms.variables([term]).first() else { continue };
        let value = trees.tree(ty, &[], 2, false);
        let put = &mut |head, ty, _| match head == Head::Variable(index) {
            true => value.clone(),
            false => Leaf(head, ty),
        };
        let (expected, terms) = (tree.map(0, put).normal(), &mut trees.terms);
        let (variable, value) = (terms.variable(index, ty), value.build(terms));
        let instance = terms.substitute(term, |_, it| if it == variable { value } else { it });
        assert_eq!(Tree::read(terms, instance), expected);
        let mut substitution = Substitution::default();
        assert!(substitution.bind(terms, variable, value));
        assert_eq!(substitution.apply(terms, term), instance);
    }
}
