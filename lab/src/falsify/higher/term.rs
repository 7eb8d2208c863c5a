//! Simply typed λ-terms. Every constructor keeps them β-normal and η-short.

use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Type {
    Bool,
    Individual,
    Arrow(Arc<(Type, Type)>),
}

impl Type {
    pub(super) fn to(&self, result: &Self) -> Self {
        Self::Arrow(Arc::new((self.clone(), result.clone())))
    }

    pub(super) fn split(&self) -> Option<(&Self, &Self)> {
        let Self::Arrow(parts) = self else { return None };
        Some((&parts.0, &parts.1))
    }

    pub(super) fn parameters(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(self.split(), |(_, rest)| rest.split()).map(|(first, _)| first)
    }

    /// What is left after `count` arguments, or after all if there are fewer.
    pub(super) fn after(&self, count: usize) -> &Self {
        match self.split() {
            Some((_, rest)) if count > 0 => rest.after(count - 1),
            _ => self,
        }
    }

    pub(super) fn sort(&self) -> &Self {
        self.after(usize::MAX)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operator {
    True,
    False,
    Not,
    And,
    Or,
    Implies,
    Equal,
    Forall,
    Exists,
    Choice,
    Description,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Head {
    Constant(Arc<str>),
    /// A symbol that the prover made up.
    Introduced(usize),
    Free(usize),
    /// A de Bruijn index.
    Bound(usize),
    Logical(Operator),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    /// The type is the head's.
    App(Head, Type, Vec<Term>),
    /// The type is the parameter's.
    Lambda(Type, Box<Term>),
}

impl Term {
    pub(super) fn leaf(head: Head, ty: &Type) -> Self {
        Self::App(head, ty.clone(), Vec::new())
    }

    /// A connective, an equation or a quantifier, with all its arguments.
    pub(super) fn formula(operator: Operator, arguments: Vec<Self>) -> Self {
        let ty = arguments.iter().rfold(Type::Bool, |rest, argument| argument.ty().to(&rest));
        Self::App(Head::Logical(operator), ty, arguments)
    }

    pub(super) fn not(self) -> Self {
        Self::formula(Operator::Not, vec![self])
    }

    pub(super) fn equals(self, other: Self) -> Self {
        Self::formula(Operator::Equal, vec![self, other])
    }

    pub(super) fn any(literals: impl IntoIterator<Item = Self>) -> Self {
        let or = |left, right| Self::formula(Operator::Or, vec![left, right]);
        literals.into_iter().reduce(or).unwrap_or_else(|| Self::formula(Operator::False, vec![]))
    }

    pub(super) fn operands(&self, operator: Operator) -> Option<&[Self]> {
        match self {
            Self::App(Head::Logical(top), _, arguments) if *top == operator => Some(arguments),
            _ => None,
        }
    }

    pub(super) fn lambda(parameter: &Type, body: Self) -> Self {
        if let Self::App(head, ty, arguments) = &body
            && let [rest @ .., last] = &arguments[..]
            && *last == Self::leaf(Head::Bound(0), parameter)
        {
            let function = Self::App(head.clone(), ty.clone(), rest.to_vec());
            if !function.has_loose(&|index| index == 0, 0) {
                return function.shifted(-1);
            }
        }
        Self::Lambda(parameter.clone(), Box::new(body))
    }

    pub(super) fn apply(self, argument: Self) -> Self {
        match self {
            Self::App(head, ty, mut arguments) => {
                arguments.push(argument);
                Self::App(head, ty, arguments)
            }
            Self::Lambda(_, body) => body.map_heads(0, &|head, ty, depth| match *head {
                Head::Bound(index) if index == depth => Some(argument.shifted(depth as isize)),
                Head::Bound(index) if index > depth => Some(Self::leaf(Head::Bound(index - 1), ty)),
                _ => None,
            }),
        }
    }

    pub(super) fn shifted(&self, by: isize) -> Self {
        self.map_heads(0, &|head, ty, depth| match *head {
            Head::Bound(index) if index >= depth => {
                Some(Self::leaf(Head::Bound(index.wrapping_add_signed(by)), ty))
            }
            _ => None,
        })
    }

    /// Puts terms without loose indices for the free variables.
    pub(super) fn instance(&self, value: &dyn Fn(usize, &Type) -> Option<Self>) -> Self {
        self.map_heads(0, &|head, ty, _| match *head {
            Head::Free(index) => value(index, ty),
            _ => None,
        })
    }

    fn map_heads(&self, depth: usize, new: &dyn Fn(&Head, &Type, usize) -> Option<Self>) -> Self {
        match self {
            Self::Lambda(ty, body) => Self::lambda(ty, body.map_heads(depth + 1, new)),
            Self::App(head, ty, arguments) => {
                let head = new(head, ty, depth).unwrap_or_else(|| Self::leaf(head.clone(), ty));
                arguments.iter().map(|one| one.map_heads(depth, new)).fold(head, Self::apply)
            }
        }
    }

    /// Replaces each outermost occurrence of a term without loose indices.
    pub(super) fn replace(&self, from: &Self, to: &Self) -> Self {
        if self == from {
            return to.clone();
        }
        self.with_children(self.children().iter().map(|one| one.replace(from, to)).collect())
    }

    pub(super) fn children(&self) -> &[Self] {
        match self {
            Self::App(_, _, arguments) => arguments,
            Self::Lambda(_, body) => std::slice::from_ref(body),
        }
    }

    pub(super) fn with_children(&self, mut children: Vec<Self>) -> Self {
        match self {
            Self::App(head, ty, _) => Self::App(head.clone(), ty.clone(), children),
            Self::Lambda(ty, _) => Self::lambda(ty, children.remove(0)),
        }
    }

    pub(super) fn subterms(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children().iter().flat_map(Self::subterms)).collect()
    }

    /// Each different head, in the order of first occurrence.
    pub(super) fn heads(&self) -> Vec<(&Head, &Type)> {
        let mut heads = Vec::new();
        for term in self.subterms() {
            if let Self::App(head, ty, _) = term
                && !heads.contains(&(head, ty))
            {
                heads.push((head, ty));
            }
        }
        heads
    }

    pub(super) fn has_free(&self) -> bool {
        self.heads().iter().any(|(head, _)| matches!(head, Head::Free(_)))
    }

    /// Whether it has no variable that is free or bound outside it.
    pub(super) fn is_closed(&self) -> bool {
        !self.has_free() && !self.has_loose(&|_| true, 0)
    }

    fn has_loose(&self, is_sought: &dyn Fn(usize) -> bool, depth: usize) -> bool {
        match self {
            Self::Lambda(_, body) => body.has_loose(is_sought, depth + 1),
            Self::App(head, _, arguments) => {
                matches!(*head, Head::Bound(index) if index >= depth && is_sought(index - depth))
                    || arguments.iter().any(|one| one.has_loose(is_sought, depth))
            }
        }
    }

    pub(super) fn ty(&self) -> Type {
        match self {
            Self::App(_, ty, arguments) => ty.after(arguments.len()).clone(),
            Self::Lambda(parameter, body) => parameter.to(&body.ty()),
        }
    }

    /// Whether arguments fit their heads, and bound variables their λs. `scope` is innermost last.
    pub(super) fn is_well_typed(&self, scope: &[&Type]) -> bool {
        match self {
            Self::Lambda(ty, body) => body.is_well_typed(&[scope, &[ty]].concat()),
            Self::App(Head::Bound(index), ty, _) if scope.iter().rev().nth(*index) != Some(&ty) => {
                false
            }
            Self::App(_, ty, arguments) => {
                let mut parameters = ty.parameters();
                (arguments.iter())
                    .all(|one| parameters.next() == Some(&one.ty()) && one.is_well_typed(scope))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reduction_avoids_capture_and_contracts_eta() {
        let i = Type::Individual;
        let bound = |index| Term::leaf(Head::Bound(index), &i);
        let h = Term::leaf(Head::Constant("h".into()), &i.to(&i.to(&i)));
        let both = |first, second| {
            let body = h.clone().apply(bound(first)).apply(bound(second));
            Term::lambda(&i, Term::lambda(&i, body))
        };
        assert_eq!(both(1, 0), h);
        let flipped = both(0, 1).apply(bound(0));
        assert_eq!(flipped, Term::lambda(&i, h.clone().apply(bound(0)).apply(bound(1))));
        assert!(flipped.is_well_typed(&[&i]) && !flipped.is_well_typed(&[]));
    }
}
