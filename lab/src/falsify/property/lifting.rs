//! Lifting, the paper's Lemma 3: each ground inference from instances of the clauses is an instance
//! of an inference from the clauses.

use delsup_core::{AtomOrder, OrderKind, Stop};

use crate::falsify::Verdict;
use crate::falsify::case::Case;
use crate::falsify::oracle::{GroundOrder, Inference, Instance, covers, inferences};
use crate::falsify::syntax::{BOOL, Literal, Term, renumbered, sides};
use crate::falsify::trial::{Counts, Subject, TOO_LARGE, Trial};

/// A conclusion of the prover's, with its rule and the places of its premises.
type Drawn = (&'static str, Vec<usize>, Vec<Literal>);

pub(super) fn check(subject: Subject<'_>, case: &Case, counts: &mut Counts) -> Result<(), Verdict> {
    if !case.laws.is_empty() {
        return Err(Verdict::NotApplicable("ground inferences modulo laws are not known"));
    }
    if case.configuration.simplify {
        return Err(Verdict::NotApplicable("lifting is about the calculus without simplification"));
    }
    let mut trial = Trial::start(subject, case, counts)?;
    let derived = trial.search.infer_from_inputs();
    if derived.len() as u64 >= subject.budget || trial.search.step() == Some(Stop::OutOfTime) {
        return Err(Verdict::Inconclusive("the budget of inferences ran out"));
    }
    let selected: Vec<_> = trial.search.selected().collect();
    let (terms, theory) = (trial.search.terms(), subject.plugin.theory());
    if selected.len() != case.clauses.len()
        || trial.search.active().flatten().any(|&literal| theory.postpones(terms, literal))
    {
        return Err(Verdict::NotApplicable("the theory absorbs a clause or postpones a literal"));
    }
    let reader = trial.bridge.reader(terms);
    let drawn = derived
        .into_iter()
        .map(|one| Some((one.rule, one.premises, reader.clause(&one.literals)?)));
    let drawn: Vec<Drawn> = drawn.collect::<Option<_>>().ok_or(Verdict::Inconclusive(TOO_LARGE))?;

    let mut instances = Vec::new();
    for (clause, (own, selected)) in case.clauses.iter().zip(&selected).enumerate() {
        let general = &own.literals;
        instances.extend(own.ground().map(|literals| Instance {
            clause,
            general,
            selected,
            literals,
        }));
    }
    let order = ground_order(subject, case, &trial, &instances)?;
    let inferences = inferences(&order, &instances);
    if inferences.is_empty() {
        return Err(Verdict::Inconclusive("the instances have no ground inference"));
    }
    for inference in &inferences {
        let premises: Vec<_> = inference.premises.iter().map(|premise| premise.clause).collect();
        let candidates: Vec<_> = drawn.iter().filter(|(_, from, _)| *from == premises).collect();
        let is_cover = |(_, _, general): &&Drawn| {
            let mut grounds = inference.conclusions.iter();
            grounds.any(|ground| covers(&case.signature, general, ground, inference.leeway))
        };
        if !candidates.iter().any(is_cover) {
            return Err(explain(case, inference, &candidates));
        }
    }
    Ok(())
}

/// The oracle's ordering, with the search's precedence and weights.
fn ground_order(
    subject: Subject<'_>,
    case: &Case,
    Trial { search, bridge, .. }: &Trial<'_>,
    instances: &[Instance<'_>],
) -> Result<GroundOrder, Verdict> {
    let unknown = Verdict::NotApplicable("the theory's ordering is neither KBO nor LPO");
    let (strategy, precedence) = (&case.configuration.strategy, search.precedence());
    let terms = &mut search.terms().clone();

    let sides = instances.iter().flat_map(|instance| sides(&instance.literals));
    let sides: Vec<_> = sides.map(|side| bridge.term(terms, side)).collect();
    let mut own = subject.plugin.theory().ordering(strategy.order, precedence.clone());
    let mut usual = strategy.order.build(precedence.clone());
    let mut pairs =
        sides.iter().enumerate().flat_map(|(i, &s)| sides[..i].iter().map(move |&t| (s, t)));
    if pairs.any(|(s, t)| own.compare(terms, s, t) != usual.compare(terms, s, t)) {
        return Err(unknown);
    }

    let ranks: Vec<_> = bridge.symbols.iter().map(|&symbol| precedence.rank(symbol)).collect();
    let (mut weights, mut levels) = (Vec::new(), Vec::new());
    for (index, symbol) in case.signature.symbols.iter().enumerate() {
        let variables =
            symbol.parameters.iter().enumerate().map(|(i, &sort)| Term::Variable(i, sort));
        let term = bridge.term(terms, &Term::App(index, variables.collect()));
        weights.push(terms.weight(term) - symbol.parameters.len() as u32);
        levels.push(match strategy.atoms {
            _ if symbol.result != BOOL => 0,
            AtomOrder::Mixed => 0,
            AtomOrder::Above => 1,
            AtomOrder::Ranked => 1 + ranks[index],
            _ => return Err(unknown),
        });
    }
    match strategy.order {
        OrderKind::Kbo => Ok(GroundOrder { ranks, weights: Some(weights), levels }),
        OrderKind::Lpo => Ok(GroundOrder { ranks, weights: None, levels }),
        _ => Err(unknown),
    }
}

fn explain(case: &Case, inference: &Inference<'_>, candidates: &[&Drawn]) -> Verdict {
    let signature = &case.signature;
    let line = |(rule, _, clause): &&Drawn| {
        format!("\n    {}    by {rule}", signature.clause(&renumbered(clause)))
    };
    let drawn: String = candidates.iter().map(line).collect();
    let but = if drawn.is_empty() {
        "But the calculus concludes nothing from the clauses themselves."
    } else {
        "But that is an instance of nothing that the calculus concludes from the clauses themselves:"
    };
    Verdict::Failed(format!(
        "From the ground instances{}\n{} concludes{}\n{but}{drawn}",
        signature.listing(inference.premises.iter().map(|premise| &premise.literals)),
        inference.rule,
        signature.listing(&inference.conclusions[..1]),
    ))
}
