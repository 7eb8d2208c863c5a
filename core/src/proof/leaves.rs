//! The problem's formulas in a TSTP proof, just as they were written.

use std::fmt::{Formatter, Result};

use delsup_tptp::{Expr, Fragment, Infix, Kind, Language, Prefix, Quantifier};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Proof;
use crate::logic::{Logic, Signature, TypeKind, Vocabulary, separate};
use crate::record::{Content, Origin, StepId};

pub(super) struct Leaf {
    language: Language,
    formula: Fragment,
    /// Whether a step follows that says the same in the proof's notation. Bindings need that where
    /// the leaf may have two variables of one name, or sugar such as `$let`.
    pub(super) is_restated: bool,
    /// The step that has the copy. The translations of one formula share it.
    pub(super) copy: StepId,
    /// A clause's variables, by index.
    pub(super) variables: Vec<String>,
}

/// The inputs that have a text.
pub(super) fn leaves(proof: &Proof) -> FxHashMap<StepId, Leaf> {
    let higher_order = proof.logic == Logic::HigherOrder;
    let mut opened = FxHashSet::default();
    for step in &proof.steps {
        let is_higher_clause = higher_order && matches!(step.content, Content::Clause(_));
        let premises = step.origin.premises().iter();
        opened.extend(
            premises.filter(|it| is_higher_clause || !it.bindings.is_empty()).map(|it| it.step),
        );
        if let Origin::Skolemised { parent, .. } = step.origin {
            opened.insert(parent);
        }
    }
    let mut copies = FxHashMap::default();
    let leaves = proof.steps.iter().zip((0..).map(StepId)).filter_map(|(step, id)| {
        let Origin::Input { text: Some(text), translation, .. } = &step.origin else { return None };
        let (mut language, formula) = text.formula();
        let is_plain =
            !higher_order && translation.is_none() && matches!(step.content, Content::Clause(_));
        let variables = if is_plain { variables(formula.expr()) } else { Vec::new() };
        // Few tools read TCF, and a closed clause of it is TFF.
        if language == Language::Tcf && is_closed(formula.expr()) {
            language = Language::Tff;
        }
        let is_restated = translation.is_some()
            || (opened.contains(&id) && !is_plain && !step.content.is_false());
        let copy = translation.as_ref().map_or(id, |it| *copies.entry(it.statement).or_insert(id));
        Some((id, Leaf { language, formula, is_restated, copy, variables }))
    });
    leaves.collect()
}

/// In the order of their first occurrences.
fn variables(formula: Expr<'_>) -> Vec<String> {
    let mut seen = FxHashSet::default();
    let all = formula.descendants().filter(|it| matches!(it.kind(), Kind::Variable(_)));
    all.filter(|it| seen.insert(it.kind())).map(|it| it.to_string()).collect()
}

fn is_closed(clause: Expr<'_>) -> bool {
    let binders =
        clause.descendants().filter(|it| it.kind() == Kind::Quantified(Quantifier::Forall));
    let bound = binders.flat_map(|it| it.children().take(it.arity() - 1)).flat_map(variables);
    bound.collect::<FxHashSet<_>>().len() == variables(clause).len()
}

impl Leaf {
    pub(super) fn language(&self) -> Language {
        self.language
    }

    pub(super) fn write(&self, out: &mut Formatter<'_>) -> Result {
        let formula = self.formula.expr();
        // Older grammars have no brackets in a literal.
        let literal = |out: &mut Formatter<'_>, it: Expr<'_>| match it.kind() {
            Kind::Prefix(Prefix::Not) => write!(out, "~ {}", it.child(0)),
            Kind::Infix(Infix::Or) => write!(out, "({it})"),
            _ => write!(out, "{it}"),
        };
        match (self.language, formula.kind()) {
            (Language::Cnf, Kind::Infix(Infix::Or)) => {
                separate(out, formula.children(), " | ", literal)
            }
            (Language::Cnf, _) => literal(out, formula),
            _ => write!(out, "{formula}"),
        }
    }
}

/// Adds what the leaves name. Reading may have dropped some of it, as β-reduction does.
pub(super) fn mention<'a>(
    leaves: impl Iterator<Item = &'a Leaf>,
    signature: &Signature,
    used: &mut Vocabulary,
) {
    let parts = leaves.flat_map(|leaf| leaf.formula.expr().descendants());
    let names = parts.filter(|it| matches!(it.kind(), Kind::Word(_) | Kind::DistinctObject(_)));
    let names: FxHashSet<_> = names.filter_map(Expr::spelling).collect();
    used.symbols.extend(signature.symbols().filter(|&it| names.contains(signature.name(it))));
    let is_named =
        |&ty: &_| matches!(signature.type_kind(ty), TypeKind::Sort(it) if names.contains(&**it));
    used.types.extend(signature.types().filter(is_named));
}
