//! An index of the problem. A formula is elaborated only when a step claims it as an input.

use delsup_tptp::{Error, Kind, Language, Statement, Status, Tree};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::arithmetic::value;
use crate::arrows::Arrows;
use crate::signature::{Signature, Spelling, declares_sort, unsupported};

pub(crate) struct Problem<'t> {
    /// The formulas of each name, with their positions.
    formulas: FxHashMap<&'t str, SmallVec<[(usize, Statement<'t>); 1]>>,
    pub(crate) conjectures: Vec<(usize, Statement<'t>)>,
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
    all.sort_by_key(|it| !declares_sort(it.formula()));
    all
}

impl<'t> Problem<'t> {
    pub(crate) fn new(
        tree: &'t Tree,
        arrows: &mut Arrows,
        thf_proof: bool,
    ) -> Result<(Self, Signature<'t>), Error> {
        let mut problem = Self { formulas: FxHashMap::default(), conjectures: Vec::new() };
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
        let mut signature =
            Signature::new(numbers.transpose()?, thf || typed && thf_proof, symbols(tree));
        declarations(tree)
            .iter()
            .try_for_each(|it| signature.declare(arrows, it.formula(), false))?;
        Ok((problem, signature))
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
            Kind::Typing if declares_sort(expr) => {}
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
