//! A proof that some search has found, read for its clauses and for what each comes from.

use delsup_core::{Formula, Literal, Problem, Proof, Role, SymbolKind, Term, Terms};
use delsup_tptp::{Error, Expr, Language, Statement, Status, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::plain::{component, make_plain};

/// As deep as the checker reads.
const MAX_DEPTH: usize = 5 * delsup_tptp::MAX_DEPTH;

/// A refutation in TSTP, by any calculus. Nothing in it is trusted or checked: it only says which
/// clauses to look out for.
#[derive(Clone, Debug)]
pub struct Reference {
    pub(super) terms: Terms,
    /// The last is the empty clause.
    pub(super) steps: Vec<Step>,
    is_higher_order: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) name: String,
    /// It is `input` for a formula of the problem, and `introduced` for a definition.
    pub(super) rule: String,
    pub(super) parents: Vec<usize>,
    pub(super) formula: Formula,
    /// The clause that it claims, if it is one.
    pub(super) clause: Option<Vec<Literal>>,
    /// If it defines a name for a clause, the two.
    pub(super) component: Option<(Term, Vec<Literal>)>,
}

impl Reference {
    /// Reads the saved output of `prove`, or another prover's TSTP. Errors call the text `name`.
    ///
    /// It must be well typed, derive `$false`, and have no formula nested over 250,000 deep.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let tree = Tree::from_deep_bytes(name, bytes, MAX_DEPTH).map_err(|error| {
            let hint = "the proof cannot be read as `--proof tstp` prints it";
            Error::new(error.status(), format!("{hint}: {error}"))
        })?;
        let problem = Problem::from_syntax_with_numerals(&tree)?;
        let (mut steps, mut places) = (Vec::new(), FxHashMap::default());
        let statements = tree.statements().filter(|it| it.role() != "type");
        let instances = problem.formulas().chunk_by(|one, next| one.statement == next.statement);
        for (statement, input) in statements.zip(instances.map(|all| &all[0])) {
            let (rule, parents) = origin(statement, &places)?;
            let clause = as_clause(&input.formula).filter(|_| input.role != Role::Conjecture);
            let is_last = rule != "input" && clause.as_ref().is_some_and(Vec::is_empty);
            places.insert(statement.name(), steps.len());
            let (name, formula) = (input.name.to_string(), input.formula.clone());
            let component = component(&formula).filter(|_| rule == "introduced");
            steps.push(Step { name, rule: rule.to_owned(), parents, formula, clause, component });
            if is_last {
                let mut terms = problem.terms().clone();
                make_plain(&mut terms, &mut steps);
                return Ok(Self {
                    terms,
                    steps,
                    is_higher_order: statement.language() == Language::Thf,
                });
            }
        }
        let cause = format!("{name} holds no refutation: no inference in it derives `$false`");
        Err(Error::new(Status::InputError, cause))
    }

    /// The same for a proof that is at hand.
    pub fn of(proof: &Proof) -> Result<Self, Error> {
        Self::from_bytes("the proof", proof.tstp().to_string().as_bytes())
    }

    /// Whether a step is a clause that a search starts from. In higher-order logic, a search goes on
    /// from clauses that are written as formulas.
    pub(super) fn is_input(&self, step: usize) -> bool {
        let Step { rule, parents, .. } = &self.steps[step];
        matches!(&**rule, "input" | "clausify")
            || (!self.is_higher_order && parents.iter().all(|&it| self.steps[it].clause.is_none()))
    }

    pub(super) fn is_derived(&self, step: usize) -> bool {
        !self.steps[step].parents.is_empty()
    }

    /// Fails if the proof starts from a formula with a symbol that the problem lacks.
    pub fn fits(&self, problem: &Problem) -> Result<(), Error> {
        let (ours, theirs) = (self.terms.signature(), problem.terms().signature());
        let names: FxHashSet<_> = theirs.symbols().map(|it| theirs.name(it)).collect();
        for step in self.steps.iter().filter(|step| step.rule == "input") {
            let mut stranger = None;
            for side in step.formula.terms() {
                self.terms.walk(side, |term| {
                    let symbol = self.terms.symbol(term);
                    let name = symbol.filter(|&it| ours.kind(it) == SymbolKind::Input);
                    let name = name.map(|it| ours.name(it));
                    stranger = stranger.or(name.filter(|it| !names.contains(it)));
                    stranger.is_none()
                });
            }
            if let Some(symbol) = stranger {
                let cause = format!(
                    "the proof is of another problem: its formula `{}` has the symbol `{symbol}`, which {} lacks",
                    step.name,
                    problem.name()
                );
                return Err(Error::new(Status::InputError, cause));
            }
        }
        Ok(())
    }
}

/// A statement's outermost rule, and the earlier steps that it cites at any depth.
fn origin<'t>(
    statement: Statement<'t>,
    places: &FxHashMap<&str, usize>,
) -> Result<(&'t str, Vec<usize>), Error> {
    let is_inference = |it: &Expr<'_>| it.spelling() == Some("inference") && it.arity() == 3;
    let Some(source) = statement.source() else { return Ok(("input", Vec::new())) };
    let rule = match source.spelling() {
        _ if is_inference(&source) => source.child(0).spelling().unwrap_or("inference"),
        Some("introduced") => return Ok(("introduced", Vec::new())),
        Some(name) if source.arity() == 0 && places.contains_key(name) => "copy",
        _ => return Ok(("input", Vec::new())),
    };
    let (mut parents, mut pending) = (Vec::new(), vec![source]);
    while let Some(cited) = pending.pop() {
        if is_inference(&cited) {
            let children: Vec<_> = cited.child(2).children().collect();
            pending.extend(children.into_iter().rev());
        } else if let Some(name) = cited.spelling().filter(|_| cited.arity() == 0) {
            let unknown = || format!("`{name}` is cited, and is no earlier step");
            let place =
                places.get(name).ok_or_else(|| cited.error(Status::InputError, unknown()))?;
            parents.push(*place);
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    parents.retain(|&parent| seen.insert(parent));
    Ok((rule, parents))
}

/// The literals of a universal disjunction.
pub(super) fn as_clause(formula: &Formula) -> Option<Vec<Literal>> {
    let (mut literals, mut pending) = (Vec::new(), vec![formula]);
    while let Some(formula) = pending.pop() {
        match formula {
            Formula::Forall(_, body) => pending.push(body),
            Formula::Or(parts) => pending.extend(parts.iter().rev()),
            Formula::Literal(literal) => literals.push(*literal),
            Formula::Constant(false) => {}
            Formula::Not(body) => match **body {
                Formula::Literal(literal) => literals.push(literal.negated()),
                Formula::Constant(true) => {}
                _ => return None,
            },
            _ => return None,
        }
    }
    Some(literals)
}
