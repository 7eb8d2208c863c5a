//! Sorts and symbols. The problem's declarations come first, and a proof cannot change them.

use std::rc::Rc;

use dashu_ratio::RBig;
use delsup_tptp::{Error, Expr, Infix, Kind, Status};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::arrows::Arrows;
pub(crate) use crate::arrows::Sort;
use crate::deep;
use crate::term::Head;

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
    /// The numbers of a problem, if it is untyped. In any other, a use cannot add a type.
    pub(crate) untyped_numbers: Option<FxHashSet<RBig>>,
    /// Whether every symbol is a constant, perhaps of a function type.
    pub(crate) higher_order: bool,
    sort_names: Vec<&'t str>,
    sorts: FxHashMap<&'t str, Sort>,
    declared: FxHashMap<Spelling<'t>, (Symbol, Type)>,
    /// The problem's later declarations of a name, by their arities.
    namesakes: FxHashMap<(Spelling<'t>, usize), (Symbol, Type)>,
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
    let spelling = match expr.spelling() {
        Some("$iType") => Some("$i"),
        Some("$oType") => Some("$o"),
        other => other,
    };
    matches!(expr.kind(), Kind::Defined(_)) && expr.arity() == 0 && spelling == Some(word)
}

/// The parts of some products, which are given last first.
fn factors(mut pending: Vec<Expr<'_>>) -> impl Iterator<Item = Expr<'_>> {
    std::iter::from_fn(move || {
        let mut next = pending.pop()?;
        while next.kind() == Kind::Infix(Infix::Product) {
            pending.extend(next.children().skip(1).rev());
            next = next.child(0);
        }
        Some(next)
    })
}

impl<'t> Signature<'t> {
    pub(crate) fn new(
        untyped_numbers: Option<FxHashSet<RBig>>,
        higher_order: bool,
        of_problem: FxHashSet<Spelling<'t>>,
    ) -> Self {
        let (sorts, declared, namesakes, undeclared, mentioned) = Default::default();
        let sort_names = vec!["$o", "$i", "$int", "$rat", "$real"];
        Self {
            untyped_numbers,
            higher_order,
            sort_names,
            sorts,
            declared,
            namesakes,
            undeclared,
            of_problem,
            mentioned,
        }
    }

    fn is_typed(&self) -> bool {
        self.untyped_numbers.is_none()
    }

    /// A type for a message. A long one is cut short.
    pub(crate) fn sort_name(&self, arrows: &Arrows, sort: Sort) -> String {
        let (mut name, mut pending) = (String::new(), vec![Ok(sort)]);
        while let Some(next) = pending.pop() {
            match next.map(|sort| (sort, arrows.split(sort))) {
                _ if name.len() > 200 => return name + "...",
                Err(mark) => name += mark,
                Ok((sort, None)) => name += self.sort_names[sort.number()],
                Ok((_, Some((domain, range)))) => {
                    let [open, close] = arrows.split(domain).map_or(["", " > "], |_| ["(", ") > "]);
                    pending.extend([Ok(range), Err(close), Ok(domain), Err(open)]);
                }
            }
        }
        name
    }

    /// A type of higher-order logic, where `(a * b) > c` is `a > b > c`.
    pub(crate) fn any_sort(&self, arrows: &mut Arrows, expr: Expr<'t>) -> Result<Sort, Error> {
        if expr.kind() != Kind::Infix(Infix::Arrow) {
            return if is_defined(expr, "$o") { Ok(Sort::BOOL) } else { self.sort(expr) };
        }
        let parts = factors(expr.children().take(expr.arity() - 1).rev().collect());
        let domains = parts.map(|it| deep(|| self.any_sort(arrows, it)));
        let domains = domains.collect::<Result<Vec<_>, _>>()?;
        let range = deep(|| self.any_sort(arrows, expr.child(expr.arity() - 1)))?;
        Ok(arrows.curried(&domains, range))
    }

    /// The sort of a term.
    pub(crate) fn sort(&self, expr: Expr<'t>) -> Result<Sort, Error> {
        match Spelling::of(expr) {
            _ if is_defined(expr, "$i") => Ok(Sort::INDIVIDUAL),
            _ if is_defined(expr, "$int") && self.is_typed() => Ok(Sort::INTEGER),
            _ if is_defined(expr, "$rat") && self.is_typed() => Ok(Sort::RATIONAL),
            _ if is_defined(expr, "$real") && self.is_typed() => Ok(Sort::REAL),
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
        let sorts = factors(arguments).map(|it| self.sort(it)).collect::<Result<Vec<_>, _>>()?;
        let result = if is_defined(result, "$o") { Sort::BOOL } else { self.sort(result)? };
        Ok(Type { arguments: sorts.into(), result })
    }

    /// Takes in a declaration. Those of sorts must come before those that use them.
    pub(crate) fn declare(
        &mut self,
        arrows: &mut Arrows,
        typing: Expr<'t>,
        in_proof: bool,
    ) -> Result<(), Error> {
        let subject = (typing.kind() == Kind::Typing).then(|| typing.child(0));
        let spelling = subject.filter(|it| it.arity() == 0).and_then(Spelling::of);
        let spelling = spelling.ok_or_else(|| unsupported(typing, "declaration"))?;
        if let (true, Spelling::Word(name)) = (declares_sort(typing), spelling) {
            if !self.sorts.contains_key(name) {
                self.sorts.insert(name, Sort::base(self.sort_names.len()));
                self.sort_names.push(name);
            }
            return Ok(());
        }
        let ty = match self.higher_order {
            true => {
                Type { arguments: Rc::new([]), result: self.any_sort(arrows, typing.child(1))? }
            }
            false => self.ty(typing.child(1))?,
        };
        if matches!(spelling, Spelling::Object(_)) && ty.result.is_number() {
            return Err(typing.error(Status::TypeError, "a distinct object cannot be a number"));
        }
        let is_default = !self.higher_order
            && ty.arguments.iter().all(|&it| it == Sort::INDIVIDUAL)
            && matches!(ty.result, Sort::INDIVIDUAL | Sort::BOOL);
        let (key, symbol) = ((spelling, ty.arguments.len()), self.next_symbol());
        let agrees = match self.namesakes.get(&key).or(self.declared.get(&spelling)) {
            Some((_, known)) if known.arguments.len() != key.1 && !in_proof => {
                self.namesakes.insert(key, (symbol, ty.clone()));
                matches!(spelling, Spelling::Word(_))
            }
            Some((_, known)) => *known == ty,
            None => is_default || !(in_proof && self.of_problem.contains(&spelling)),
        };
        if !agrees {
            let cause = format!("`{}` already has another type", typing.child(0));
            return Err(typing.error(Status::TypeError, cause));
        }
        self.declared.entry(spelling).or_insert((symbol, ty));
        Ok(())
    }

    fn next_symbol(&self) -> Symbol {
        Symbol((self.declared.len() + self.namesakes.len() + self.undeclared.len()) as u32)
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
        if let Some(namesake) = self.namesakes.get(&(spelling, arity)) {
            namesake.clone()
        } else if self.is_typed() || self.declared.contains_key(&spelling) {
            self.declared.entry(spelling).or_insert_with(default).clone()
        } else {
            self.undeclared.entry((spelling, arity, usual)).or_insert_with(default).clone()
        }
    }

    /// The same in higher-order logic, with the symbol's whole type.
    pub(crate) fn constant(
        &mut self,
        arrows: &mut Arrows,
        spelling: Spelling<'t>,
        arity: usize,
        usual: Sort,
    ) -> (Symbol, Sort) {
        let usual = match spelling {
            Spelling::Word(_) if !self.declared.contains_key(&spelling) => {
                arrows.curried(&vec![Sort::INDIVIDUAL; arity], usual)
            }
            _ => Sort::INDIVIDUAL,
        };
        let (symbol, ty) = self.mention(spelling, 0, usual);
        (symbol, ty.result)
    }

    pub(crate) fn head(
        &self,
        expr: Expr<'t>,
        spelling: Spelling<'t>,
        symbol: Symbol,
    ) -> Result<Head, Error> {
        match spelling {
            Spelling::Word(_) => Ok(Head::Symbol(symbol)),
            _ if self.is_in_problem(spelling) => Ok(Head::Object(symbol)),
            // Two such objects would refute a problem whose models all have one element.
            _ => {
                Err(expr
                    .error(Status::TypeError, format!("the problem has no distinct object {expr}")))
            }
        }
    }

    /// Whether the problem leaves the type of some symbol to its first use.
    pub(crate) fn has_default_types(&self) -> bool {
        self.of_problem.iter().any(|spelling| !self.declared.contains_key(spelling))
    }

    pub(crate) fn is_in_problem(&self, spelling: Spelling<'t>) -> bool {
        self.of_problem.contains(&spelling)
    }

    pub(crate) fn is_mentioned(&self, spelling: Spelling<'t>) -> bool {
        self.mentioned.contains(&spelling)
    }
}
