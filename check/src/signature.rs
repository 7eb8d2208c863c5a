//! Sorts and symbols. The problem's declarations come first, and a proof cannot change them.

use std::rc::Rc;

use delsup_tptp::{Error, Expr, Infix, Kind, Status};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sort(u32);

impl Sort {
    pub(crate) const BOOL: Self = Self(0);
    pub(crate) const INDIVIDUAL: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(u32);

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Type {
    pub(crate) arguments: Rc<[Sort]>,
    pub(crate) result: Sort,
}

/// A symbol as it is written. `"p"` and `p` differ.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Spelling<'t> {
    Word(&'t str),
    Object(&'t str),
}

impl<'t> Spelling<'t> {
    pub(crate) fn of(expr: Expr<'t>) -> Option<Self> {
        match expr.kind() {
            Kind::Word(_) => expr.spelling().map(Self::Word),
            Kind::DistinctObject(_) => expr.spelling().map(Self::Object),
            _ => None,
        }
    }
}

pub(crate) struct Signature<'t> {
    /// Whether a name has only one type.
    typed: bool,
    sort_names: Vec<&'t str>,
    sorts: FxHashMap<&'t str, Sort>,
    declared: FxHashMap<Spelling<'t>, (Symbol, Type)>,
    /// In an untyped problem: by spelling, arity and result.
    undeclared: FxHashMap<(Spelling<'t>, usize, Sort), (Symbol, Type)>,
    of_problem: FxHashSet<Spelling<'t>>,
    /// The symbols of the steps so far.
    mentioned: FxHashSet<Spelling<'t>>,
}

pub(crate) fn unsupported(expr: Expr<'_>, what: &str) -> Error {
    expr.error(Status::Inappropriate, format!("the checker does not support this {what}"))
}

/// Whether a declaration is of a sort.
pub(crate) fn declares_sort(typing: Expr<'_>) -> bool {
    typing.kind() == Kind::Typing && is_defined(typing.child(1), "$tType")
}

fn is_defined(expr: Expr<'_>, word: &str) -> bool {
    matches!(expr.kind(), Kind::Defined(_)) && expr.arity() == 0 && expr.spelling() == Some(word)
}

impl<'t> Signature<'t> {
    pub(crate) fn new(typed: bool, of_problem: FxHashSet<Spelling<'t>>) -> Self {
        let (sorts, declared, undeclared, mentioned) = Default::default();
        let sort_names = vec!["$o", "$i"];
        Self { typed, sort_names, sorts, declared, undeclared, of_problem, mentioned }
    }

    pub(crate) fn sort_name(&self, sort: Sort) -> &'t str {
        self.sort_names[sort.0 as usize]
    }

    /// The sort of a term.
    pub(crate) fn sort(&self, expr: Expr<'t>) -> Result<Sort, Error> {
        match Spelling::of(expr) {
            _ if is_defined(expr, "$i") => Ok(Sort::INDIVIDUAL),
            Some(Spelling::Word(name)) if expr.arity() == 0 => {
                let undeclared =
                    || expr.error(Status::TypeError, format!("the sort `{name}` is not declared"));
                self.sorts.get(name).copied().ok_or_else(undeclared)
            }
            _ => Err(unsupported(expr, "sort")),
        }
    }

    fn ty(&self, expr: Expr<'t>) -> Result<Type, Error> {
        let (arguments, result) = match expr.kind() {
            Kind::Infix(Infix::Arrow) if expr.arity() == 2 => (vec![expr.child(0)], expr.child(1)),
            _ => (Vec::new(), expr),
        };
        let (mut pending, mut sorts) = (arguments, Vec::new());
        while let Some(next) = pending.pop() {
            match next.kind() {
                Kind::Infix(Infix::Product) => pending.extend(next.children().rev()),
                _ => sorts.push(self.sort(next)?),
            }
        }
        let result = if is_defined(result, "$o") { Sort::BOOL } else { self.sort(result)? };
        Ok(Type { arguments: sorts.into(), result })
    }

    /// Takes in a declaration. Those of sorts must come before those that use them.
    pub(crate) fn declare(&mut self, typing: Expr<'t>, in_proof: bool) -> Result<(), Error> {
        let subject = (typing.kind() == Kind::Typing).then(|| typing.child(0));
        let spelling = subject.filter(|it| it.arity() == 0).and_then(Spelling::of);
        let spelling = spelling.ok_or_else(|| unsupported(typing, "declaration"))?;
        if let (true, Spelling::Word(name)) = (declares_sort(typing), spelling) {
            if !self.sorts.contains_key(name) {
                self.sorts.insert(name, Sort(self.sort_names.len() as u32));
                self.sort_names.push(name);
            }
            return Ok(());
        }
        let ty = self.ty(typing.child(1))?;
        let is_default = ty.arguments.iter().all(|&it| it == Sort::INDIVIDUAL)
            && matches!(ty.result, Sort::INDIVIDUAL | Sort::BOOL);
        let agrees = match self.declared.get(&spelling) {
            Some((_, known)) => *known == ty,
            None => is_default || !(in_proof && self.of_problem.contains(&spelling)),
        };
        if !agrees {
            let cause = format!("`{}` already has another type", typing.child(0));
            return Err(typing.error(Status::TypeError, cause));
        }
        let symbol = self.next_symbol();
        self.declared.entry(spelling).or_insert((symbol, ty));
        Ok(())
    }

    fn next_symbol(&self) -> Symbol {
        Symbol((self.declared.len() + self.undeclared.len()) as u32)
    }

    /// The symbol for a use with this arity, whose result is `usual` unless it is declared.
    pub(crate) fn mention(
        &mut self,
        spelling: Spelling<'t>,
        arity: usize,
        usual: Sort,
    ) -> (Symbol, Type) {
        self.mentioned.insert(spelling);
        let symbol = self.next_symbol();
        let default =
            || (symbol, Type { arguments: vec![Sort::INDIVIDUAL; arity].into(), result: usual });
        if self.typed || self.declared.contains_key(&spelling) {
            self.declared.entry(spelling).or_insert_with(default).clone()
        } else {
            self.undeclared.entry((spelling, arity, usual)).or_insert_with(default).clone()
        }
    }

    pub(crate) fn is_in_problem(&self, spelling: Spelling<'t>) -> bool {
        self.of_problem.contains(&spelling)
    }

    pub(crate) fn is_mentioned(&self, spelling: Spelling<'t>) -> bool {
        self.mentioned.contains(&spelling)
    }
}
