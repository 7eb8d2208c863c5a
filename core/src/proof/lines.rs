//! A proof as its readers see it: one line for each clause, with the instances that each step takes.

use rustc_hash::FxHashSet;

use super::Proof;
use super::constraints::follow;
use crate::logic::Naming;
use crate::record::{Content, Origin, Overlap, Step};

/// A longer value of a variable is cut, since a unifier can be exponential as a tree.
const VALUE: usize = 1_000;

/// One line of a proof, in the notation of [`Naming`]. Lines are referred to by their indices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// The clause, or a definition that an inference cites.
    pub statement: String,
    /// The name of the rule. It is `input` for a clause of the problem.
    pub rule: &'static str,
    /// The formulas that it comes from by steps that are left out, such as `axiom assoc`.
    pub sources: Vec<String>,
    /// The lines that it cites, each once.
    pub premises: Vec<usize>,
    /// The instance of each premise that is not taken as it stands: its variables, each with a term
    /// over the variables of this line. A premise may be taken more than once.
    pub substitutions: Vec<(usize, Vec<(String, String)>)>,
    /// The literal that a generating rule worked on, or the two terms that it unified, each after
    /// its premise.
    pub overlap: Vec<(usize, String)>,
    /// The constraints that this step leaves, each with the lines that solve it or change it.
    pub constraints: Vec<(String, Vec<usize>)>,
}

impl Line {
    /// Why it holds, without its premises.
    pub(super) fn reason(&self) -> String {
        match (self.rule, self.sources.join(", ")) {
            ("input", sources) => sources,
            (rule, sources) if sources.is_empty() => rule.to_owned(),
            (rule, sources) => format!("{rule} {sources}"),
        }
    }
}

/// The lines of a proof, and which step each stands for.
pub(super) struct Listing<'a> {
    pub(super) proof: &'a Proof,
    pub(super) lines: Vec<Line>,
    /// By step.
    pub(super) line_of: Vec<Option<usize>>,
    /// By line.
    pub(super) steps: Vec<&'a Step>,
    pub(super) namings: Vec<Naming>,
}

impl Proof {
    /// The lines of [`text`](Self::text). Statements and terms are cut after 1,000 bytes.
    pub fn lines(&self) -> Vec<Line> {
        let mut listing = Listing::new(self, true, VALUE);
        follow(&mut listing);
        listing.lines
    }
}

impl<'a> Listing<'a> {
    /// With `folds`, clausification has no lines of its own. Statements are cut at `limit` bytes.
    pub(super) fn new(proof: &'a Proof, folds: bool, limit: usize) -> Self {
        let (lines, line_of, steps, namings) = Default::default();
        let mut listing = Self { proof, lines, line_of, steps, namings };
        for (step, is_kept) in proof.steps.iter().zip(kept(&proof.steps)) {
            listing.line_of.push((is_kept || !folds).then_some(listing.lines.len()));
            if is_kept || !folds {
                listing.push(step, limit);
            }
        }
        listing
    }

    fn push(&mut self, step: &'a Step, limit: usize) {
        let (terms, naming) = (&self.proof.terms, Naming::default().cut_at(limit));
        let statement = match &step.content {
            Content::Formula(formula) => naming.formula(terms, formula),
            Content::Clause(literals) => naming.clause(terms, literals),
        };
        let naming = naming.cut_at(VALUE);
        let (sources, premises) = self.ancestry(step);
        let mut substitutions = Vec::new();
        for premise in step.origin.premises() {
            let Some(line) = self.line_of[premise.step.index()] else { continue };
            let written = premise.bindings.iter().map(|&(variable, value)| {
                (self.namings[line].variable(variable), naming.term(terms, value))
            });
            let bindings: Vec<_> = written.filter(|(name, value)| name != value).collect();
            substitutions.extend((!bindings.is_empty()).then_some((line, bindings)));
        }
        let is_input = matches!(step.origin, Origin::Input { .. });
        self.lines.push(Line {
            statement,
            rule: if is_input { "input" } else { step.origin.label() },
            sources,
            premises,
            substitutions,
            overlap: self.overlap(step).unwrap_or_default(),
            constraints: Vec::new(),
        });
        self.steps.push(step);
        self.namings.push(naming);
    }

    /// The formulas and the lines that a step rests on, through the steps that have no line.
    fn ancestry(&self, step: &Step) -> (Vec<String>, Vec<usize>) {
        let (mut sources, mut premises) = (Vec::new(), Vec::new());
        let (mut pending, mut seen) = (vec![(step, "")], FxHashSet::default());
        while let Some((ancestor, prefix)) = pending.pop() {
            let prefix = match &ancestor.origin {
                Origin::Input { name, role, .. } => {
                    sources.push(format!("{prefix}{} {name}", role.keyword()));
                    continue;
                }
                &Origin::Definition(symbol) if !std::ptr::eq(ancestor, step) => {
                    let name = delsup_tptp::quote_word(self.proof.terms.signature().name(symbol));
                    sources.push(format!("definition of {name}"));
                    continue;
                }
                Origin::NegatedConjecture(_) => "negated ",
                _ => prefix,
            };
            for parent in ancestor.origin.parents().filter(|&parent| seen.insert(parent)) {
                match self.line_of[parent.index()] {
                    Some(line) => premises.push(line),
                    None => pending.push((&self.proof.steps[parent.index()], prefix)),
                }
            }
        }
        (sources, premises)
    }

    fn overlap(&self, step: &Step) -> Option<Vec<(usize, String)>> {
        let Origin::Inference { premises, overlap, .. } = &step.origin else { return None };
        let write = |site: &Overlap| {
            let line = self.line_of[premises.get(site.premise)?.step.index()]?;
            let (terms, naming) = (&self.proof.terms, &self.namings[line]);
            let Content::Clause(literals) = &self.steps[line].content else { return None };
            Some(match overlap.len() {
                1 => (line, naming.clause(terms, literals.get(site.literal..=site.literal)?)),
                _ => (line, naming.term(terms, site.term)),
            })
        };
        overlap.iter().map(write).collect()
    }
}

/// Which steps keep a line: the clauses that the search had, and the formulas that it cites beside one.
fn kept(steps: &[Step]) -> Vec<bool> {
    let is_clause = |step: &Step| matches!(step.content, Content::Clause(_));
    let mut kept = vec![false; steps.len()];
    kept.last_mut().into_iter().for_each(|last| *last = true);
    for step in steps.iter().filter(|step| is_clause(step) && step.origin.label() != "clausify") {
        if step.origin.parents().any(|parent| is_clause(&steps[parent.index()])) {
            step.origin.parents().for_each(|parent| kept[parent.index()] = true);
        }
    }
    kept
}
