//! Type constructors and polymorphic symbols. Each ground type is a sort of its own, and each
//! instance of a symbol is a symbol of its own.

use delsup_tptp::{Error, Expr, Infix, Kind, Quantifier, Status};
use rustc_hash::FxHashMap;

use crate::arrows::Arrows;
use crate::deep;
use crate::elaborate::binder_parts;
use crate::higher::unapply;
use crate::signature::{Signature, Sort, Symbol, Type, factors, is_defined, unsupported};

/// A declaration `!>[A: $tType, …]: T`.
#[derive(Clone)]
struct Scheme<'t> {
    variables: Vec<&'t str>,
    ty: Expr<'t>,
}

#[derive(Default)]
pub(crate) struct Polymorphism<'t> {
    /// The arity of each sort and of each constructor.
    pub(crate) arities: FxHashMap<&'t str, usize>,
    sorts: FxHashMap<(&'t str, Vec<Sort>), Sort>,
    schemes: FxHashMap<&'t str, Scheme<'t>>,
    pub(crate) instances: FxHashMap<(&'t str, Vec<Sort>), (Symbol, Type)>,
    /// The type variables in scope, the innermost last.
    pub(crate) scope: Vec<(&'t str, Sort)>,
    /// The values of the further type variables of the formula at hand, the next last.
    pub(crate) values: Vec<Sort>,
}

/// The name in `A: $tType`.
pub(crate) fn type_variable(expr: Expr<'_>) -> Option<&str> {
    let is_kind = expr.kind() == Kind::Typing && is_defined(expr.child(1), "$tType");
    let name = is_kind.then(|| expr.child(0)).filter(|it| matches!(it.kind(), Kind::Variable(_)));
    name?.spelling()
}

/// If a declaration is of a sort or a constructor, how many types that takes.
pub(crate) fn declared_arity(typing: Expr<'_>) -> Option<usize> {
    let (mut ty, mut all) = ((typing.kind() == Kind::Typing).then(|| typing.child(1))?, Vec::new());
    while ty.kind() == Kind::Infix(Infix::Arrow) {
        all.extend(factors(ty.children().take(ty.arity() - 1).collect()));
        ty = ty.child(ty.arity() - 1);
    }
    all.iter().chain([&ty]).all(|&it| is_defined(it, "$tType")).then_some(all.len())
}

fn ill_typed(place: Expr<'_>, cause: String) -> Error {
    place.error(Status::TypeError, cause)
}

impl<'t> Signature<'t> {
    /// A type variable, a declared sort, or a constructor with its arguments.
    pub(crate) fn named_sort(
        &mut self,
        arrows: &mut Arrows,
        expr: Expr<'t>,
    ) -> Result<Sort, Error> {
        let (head, arguments) = unapply(expr);
        let name = head.spelling().unwrap_or_default();
        match (head.kind(), self.polymorphism.arities.get(name)) {
            (Kind::Variable(_), _) if arguments.is_empty() => {
                let value = self.polymorphism.scope.iter().rfind(|it| it.0 == name);
                value.map(|it| it.1).ok_or_else(|| ill_typed(expr, format!("`{name}` is no type")))
            }
            (Kind::Word(_), Some(&arity)) if arity == arguments.len() => {
                let parts = self.type_arguments(arrows, &arguments)?;
                Ok(self.applied(name, parts))
            }
            (Kind::Word(_), Some(arity)) => {
                Err(ill_typed(expr, format!("the type `{name}` has arity {arity}")))
            }
            (Kind::Word(_), None) => {
                Err(ill_typed(expr, format!("the sort `{name}` is not declared")))
            }
            _ => Err(unsupported(expr, "sort")),
        }
    }

    fn applied(&mut self, name: &'t str, parts: Vec<Sort>) -> Sort {
        *self.polymorphism.sorts.entry((name, parts)).or_insert_with_key(|key| {
            self.sort_names.push(key.clone());
            Sort::base(self.sort_names.len() - 1)
        })
    }

    pub(crate) fn type_arguments(
        &mut self,
        arrows: &mut Arrows,
        all: &[Expr<'t>],
    ) -> Result<Vec<Sort>, Error> {
        let read = |&it: &Expr<'t>| match self.is_curried {
            true => self.any_sort(arrows, it),
            false => self.sort(arrows, it),
        };
        deep(|| all.iter().map(read).collect())
    }

    /// If `expr` binds a type variable that has a value, brings it into scope.
    pub(crate) fn enters_type(&mut self, expr: Expr<'t>) -> bool {
        let Polymorphism { scope, values, .. } = &mut self.polymorphism;
        let entry = type_variable(expr).and_then(|name| Some((name, values.pop()?)));
        scope.extend(entry);
        entry.is_some()
    }

    /// Whether an expression, whose head is no variable for terms, is a type.
    pub(crate) fn is_type(&self, expr: Expr<'t>) -> bool {
        let head = unapply(expr).0;
        let name = head.spelling().unwrap_or_default();
        match head.kind() {
            Kind::Variable(_) => self.polymorphism.scope.iter().any(|it| it.0 == name),
            Kind::Word(_) => self.polymorphism.arities.contains_key(name) && !self.is_symbol(name),
            Kind::Infix(Infix::Arrow) => true,
            _ => ["$i", "$o", "$int", "$rat", "$real"].iter().any(|it| is_defined(expr, it)),
        }
    }

    pub(crate) fn is_polymorphic(&self, name: &str) -> bool {
        self.polymorphism.schemes.contains_key(name)
    }

    /// Takes in a declaration with `!>`, and says whether it agrees with what is known. Only the
    /// problem has polymorphic symbols.
    pub(crate) fn declare_scheme(
        &mut self,
        arrows: &mut Arrows,
        (name, mut ty): (&'t str, Expr<'t>),
        in_proof: bool,
    ) -> Result<bool, Error> {
        let mut variables = Vec::new();
        while ty.kind() == Kind::Quantified(Quantifier::ForallType) {
            for binder in binder_parts(ty).0 {
                variables.push(type_variable(binder).ok_or_else(|| unsupported(binder, "type"))?);
            }
            ty = binder_parts(ty).1;
        }
        // No text can name these sorts, so two schemes that agree on them agree on all.
        let (new, mut marks) = (Scheme { variables, ty }, Vec::new());
        for _ in &new.variables {
            marks.push(self.applied("\n", Vec::from_iter(marks.last().copied())));
        }
        let own = self.instance_type(arrows, &new, &marks)?;
        match self.polymorphism.schemes.get(name).cloned() {
            Some(old) => Ok(old.variables.len() == marks.len()
                && self.instance_type(arrows, &old, &marks)? == own),
            None if in_proof || self.is_declared(name) => Ok(false),
            None => Ok(self.polymorphism.schemes.insert(name, new).is_none()),
        }
    }

    fn instance_type(
        &mut self,
        arrows: &mut Arrows,
        scheme: &Scheme<'t>,
        values: &[Sort],
    ) -> Result<Type, Error> {
        let own = scheme.variables.iter().copied().zip(values.iter().copied()).collect();
        let outer = std::mem::replace(&mut self.polymorphism.scope, own);
        let ty = self.ty(arrows, scheme.ty);
        self.polymorphism.scope = outer;
        ty
    }

    /// If `head` is a polymorphic symbol, takes its types off `arguments`, and gives that instance.
    pub(crate) fn instance(
        &mut self,
        arrows: &mut Arrows,
        head: Expr<'t>,
        arguments: &mut &[Expr<'t>],
    ) -> Result<Option<(Symbol, Type)>, Error> {
        let name = head.spelling().filter(|_| matches!(head.kind(), Kind::Word(_)));
        let Some((name, scheme)) =
            name.and_then(|it| Some((it, self.polymorphism.schemes.get(it)?)))
        else {
            return Ok(None);
        };
        let scheme = scheme.clone();
        let lacks = || ill_typed(head, format!("`{name}` lacks type arguments"));
        let types = arguments.split_off(..scheme.variables.len()).ok_or_else(lacks)?;
        let key = (name, self.type_arguments(arrows, types)?);
        if !self.polymorphism.instances.contains_key(&key) {
            let instance = (self.next_symbol(), self.instance_type(arrows, &scheme, &key.1)?);
            self.polymorphism.instances.insert(key.clone(), instance);
        }
        Ok(self.polymorphism.instances.get(&key).cloned())
    }
}
