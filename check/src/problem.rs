//! An index of the problem. A formula is elaborated only when a step claims it as an input.

use std::cell::OnceCell;

use delsup_tptp::{Error, Infix, Kind, Language, Statement, Status, Tree};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::arithmetic::value;
use crate::arrows::Arrows;
use crate::polymorphism::declared_arity;
use crate::signature::{Signature, Spelling, is_defined, unsupported};

pub(crate) struct Problem<'t> {
    /// The formulas of each name, with their positions.
    formulas: FxHashMap<&'t str, SmallVec<[(usize, Statement<'t>); 1]>>,
    pub(crate) conjectures: Vec<(usize, Statement<'t>)>,
    /// The names of its sorts and type constructors.
    pub(crate) types: FxHashSet<&'t str>,
    tree: &'t Tree,
    /// Whether its type variables range over `$o`, and over function types.
    ranges: OnceCell<[bool; 2]>,
}

/// What a proof's steps are written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    FirstOrder,
    HigherOrder,
    /// First-order logic, into which the inputs are translated from higher-order logic.
    Lowered,
}

pub(crate) fn is_conjecture(statement: Statement<'_>) -> bool {
    matches!(statement.role(), "conjecture" | "question")
}

const ASSUMED: [&str; 10] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "negated_conjecture",
    "plain",
    "unknown",
];

/// A file's declarations, with those of sorts first.
pub(crate) fn declarations(tree: &Tree) -> Vec<Statement<'_>> {
    let mut all: Vec<_> = tree.statements().filter(|it| it.role() == "type").collect();
    all.sort_by_key(|it| declared_arity(it.formula()).is_none());
    all
}

impl<'t> Problem<'t> {
    pub(crate) fn new(
        tree: &'t Tree,
        arrows: &mut Arrows,
        dialect: Dialect,
    ) -> Result<(Self, Signature<'t>), Error> {
        let (formulas, conjectures, types, ranges) = Default::default();
        let mut problem = Self { formulas, conjectures, types, tree, ranges };
        let (mut typed, mut thf) = (false, false);
        for (at, statement) in tree.statements().enumerate() {
            match statement.language() {
                Language::Cnf | Language::Fof => {}
                Language::Tcf | Language::Tff => typed = true,
                Language::Thf => (typed, thf) = (true, true),
                _ => return Err(unsupported(statement.formula(), "dialect")),
            }
            match statement.role() {
                "type" => continue,
                _ if is_conjecture(statement) => problem.conjectures.push((at, statement)),
                role if ASSUMED.contains(&role) => {}
                role => {
                    let cause = format!("the checker does not know the role `{role}`");
                    return Err(statement.error(Status::InputError, cause));
                }
            }
            problem.formulas.entry(statement.name()).or_default().push((at, statement));
        }
        // TXF has THF proofs. An untyped problem has none, since a name may be several symbols.
        let parts = || tree.statements().flat_map(|it| it.formula().descendants());
        let numerals = || parts().filter(|it| matches!(it.kind(), Kind::Number(_)));
        let numbers = (!typed).then(|| numerals().map(|it| Ok::<_, Error>(value(it)?.0)).collect());
        let is_curried = thf || typed && dialect != Dialect::FirstOrder;
        let higher_order = is_curried && dialect != Dialect::Lowered;
        let mut signature =
            Signature::new(numbers.transpose()?, [higher_order, is_curried], symbols(tree));
        declarations(tree)
            .iter()
            .try_for_each(|it| signature.declare(arrows, it.formula(), false))?;
        problem.types.extend(signature.polymorphism.arities.keys());
        Ok((problem, signature))
    }

    /// Whether a type variable may stand for `$o`, and for a function type. In TFF it may only if
    /// such a type is an argument somewhere.
    pub(crate) fn ranges(&self) -> [bool; 2] {
        *self.ranges.get_or_init(|| {
            let is_thf = self.tree.statements().any(|it| it.language() == Language::Thf);
            let parts = self.tree.statements().flat_map(|it| it.formula().descendants());
            let words = parts.filter(|it| matches!(it.kind(), Kind::Word(_)));
            words.flat_map(|it| it.children()).fold([is_thf; 2], |[boolean, arrow], it| {
                [boolean || is_defined(it, "$o"), arrow || it.kind() == Kind::Infix(Infix::Arrow)]
            })
        })
    }

    pub(crate) fn named(&self, name: &str) -> &[(usize, Statement<'t>)] {
        self.formulas.get(name).map_or(&[], |all| all)
    }
}

/// Every symbol that is used or declared.
fn symbols(tree: &Tree) -> FxHashSet<Spelling<'_>> {
    let (mut symbols, mut seen) = (FxHashSet::default(), vec![false; tree.name_count()]);
    let mut pending: Vec<_> = tree.statements().map(Statement::formula).collect();
    while let Some(expr) = pending.pop() {
        match expr.kind() {
            Kind::Typing if declared_arity(expr).is_some() => {}
            Kind::Typing => pending.push(expr.child(0)),
            Kind::Word(name) if std::mem::replace(&mut seen[name.index()], true) => {
                pending.extend(expr.children());
            }
            _ => {
                symbols.extend(Spelling::of(expr));
                pending.extend(expr.children());
            }
        }
    }
    symbols
}
