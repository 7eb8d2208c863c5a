//! Lifting, the paper's Lemma 3: each ground inference from instances of the clauses is an instance
//! of an inference from the clauses.
//!
//! Modulo laws, terms are equal if they have one normal form, and are compared as the search does it.
//! Other properties test those two. Only the instances count that leave their clause normal, and
//! that the theory reads as they stand.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::BTreeSet;

use delsup_core::{AtomOrder, OrderKind, Stop};

use super::collapsing;
use crate::explain::Meeting;
use crate::falsify::Verdict;
use crate::falsify::case::{Case, Clause};
use crate::falsify::oracle::{Cover, GroundOrder, Inference, Instance, Total, inferences};
use crate::falsify::syntax::{BOOL, Literal, Term, renumbered, sides};
use crate::falsify::trial::{Counts, Subject, TOO_LARGE, Trial};

/// A conclusion of the prover's, with its rule and the places of its premises.
type Drawn = (&'static str, Vec<usize>, Vec<Literal>);

pub(super) fn check(subject: Subject<'_>, case: &Case, counts: &mut Counts) -> Result<(), Verdict> {
    if case.configuration.simplify {
        return Err(Verdict::NotApplicable("lifting is about the calculus without simplification"));
    }
    // The conclusions are only drawn, which is much cheaper than a search.
    let subject = Subject { budget: subject.budget.saturating_mul(20), ..subject };
    let mut trial = Trial::start(subject, case, counts)?;
    let derived = trial.search.infer_from_inputs();
    if derived.len() as u64 >= subject.budget || trial.search.step() == Some(Stop::OutOfTime) {
        return Err(Verdict::Inconclusive("the budget of inferences ran out"));
    }
    let selected: Vec<_> = trial.search.selected().collect();
    let (terms, theory) = (trial.search.terms(), subject.plugin.theory());
    let own = &trial.clauses.clauses()[..case.clauses.len()];
    if selected.len() < own.len()
        || own.iter().any(|clause| trial.search.builds_in(clause.step))
        || trial.search.active().flatten().any(|&literal| theory.postpones(terms, literal))
    {
        return Err(Verdict::NotApplicable("the theory absorbs a clause or postpones a literal"));
    }
    let reader = trial.bridge.reader(terms);
    let drawn = derived
        .into_iter()
        .map(|one| Some((one.rule, one.premises, reader.clause(&one.literals)?)));
    let drawn: Vec<Drawn> = drawn.collect::<Option<_>>().ok_or(Verdict::Inconclusive(TOO_LARGE))?;

    let clauses = case.clauses.iter().map(|clause| normal(&mut trial, clause));
    let clauses = clauses.collect::<Result<Vec<_>, _>>()?;
    let mut instances = Vec::new();
    for (clause, (own, selected)) in clauses.iter().zip(&selected).enumerate() {
        let general = &own.literals;
        let ground = own.ground().filter(|it| {
            sides(it).all(|side| trial.is_normal(side))
                && it.iter().all(|it| stands(&mut trial, it))
        });
        instances.extend(ground.map(|literals| Instance { clause, general, selected, literals }));
    }
    let inferences = if case.laws.is_empty() {
        inferences(&ground_order(subject, case, &trial, &instances)?, &instances)
    } else {
        let order = Modulo { trial: RefCell::new(&mut trial), is_total: Cell::new(true) };
        let found = Some(inferences(&order, &instances)).filter(|_| order.is_total.get());
        found.ok_or(Verdict::NotApplicable("the theory's ordering is not total"))?
    };
    if inferences.is_empty() {
        return Err(Verdict::Inconclusive("the instances have no ground inference"));
    }
    let mut tries_left = collapsing::IN_ALL;
    for inference in &inferences {
        let premises: Vec<_> = inference.premises.iter().map(|premise| premise.clause).collect();
        // An equation in a context may be the larger premise, and then the other one rewrites it.
        let is_swapped = |from: &[usize]| !case.laws.is_empty() && from.iter().rev().eq(&premises);
        let candidates: Vec<_> =
            drawn.iter().filter(|it| it.1 == premises || is_swapped(&it.1)).collect();
        let ground = inference.premises.iter().map(|premise| &premise.literals);
        let ground: Vec<_> = ground.chain(&inference.conclusions).map(Vec::as_slice).collect();
        let cover = Cover::new(&case.signature, &case.laws, &ground);
        let mut cover = cover.ok_or(Verdict::Inconclusive(TOO_LARGE))?;
        let is_cover = |(_, _, general): &&Drawn| {
            let mut grounds = inference.conclusions.iter();
            grounds.any(|ground| cover.covers(general, ground, inference.leeway))
        };
        if candidates.iter().any(is_cover) {
            continue;
        }
        let values = clauses.iter().flat_map(|clause| clause.instances.iter().flatten());
        let parts = values.chain(ground.iter().flat_map(|it| sides(it))).flat_map(Term::subterms);
        // A unit of the laws need not be in the clauses.
        let of_laws = case.laws.iter().flat_map(|law| sides(law)).flat_map(Term::subterms);
        let constants = of_laws.filter(|it| it.symbol().is_some() && it.size() == 1);
        let pool = Vec::from_iter(BTreeSet::from_iter(parts.chain(constants)));
        let mut is_decided = !cover.is_spent();
        let is_cover = |(_, _, general): &&Drawn| {
            inference.conclusions.iter().any(|ground| {
                let clauses = [&general[..], ground];
                let covers = collapsing::covers(
                    &mut trial,
                    &case.signature,
                    clauses,
                    &pool,
                    (inference.leeway, &mut tries_left),
                );
                is_decided &= covers.is_some();
                covers == Some(true)
            })
        };
        if !candidates.iter().any(is_cover) {
            return Err(match is_decided {
                true => {
                    let meeting = Meeting::again(&mut trial.search, &premises);
                    Verdict::Failed(
                        explain(case, inference, &candidates) + &meeting.as_postscript(),
                    )
                }
                false => Verdict::Inconclusive(TOO_LARGE),
            });
        }
    }
    Ok(())
}

/// Whether the theory reads a ground literal from its greater side as that stands, and superposes
/// there. If not, the ground calculus is the theory's own, and the oracle knows nothing of it.
fn stands(trial: &mut Trial<'_>, literal: &Literal) -> bool {
    let mut sides = literal.sides.each_ref().map(|side| trial.build(side));
    if trial.search.compare(sides[0], sides[1]) == Some(Ordering::Less) {
        sides.reverse();
    }
    let built = delsup_core::Literal::new(literal.positive, sides[0], sides[1]);
    trial.search.readings(built).contains(&sides) && !trial.search.terms().is_passed_over(sides[0])
}

/// The clause and its values in normal form. A term that is only rearranged stays as it is, since
/// its nesting says which parts of a sum are overlapped.
fn normal(trial: &mut Trial<'_>, clause: &Clause) -> Result<Clause, Verdict> {
    let mut doubt = None;
    let normal = clause.map(|term| match trial.normal_form(term) {
        Ok(normal) if !trial.is_normal(term) => normal,
        other => {
            doubt = other.err().or(doubt.take());
            term.clone()
        }
    });
    doubt.map_or(Ok(normal), Err)
}

/// The search's ordering, on normal forms.
struct Modulo<'a, 'b> {
    trial: RefCell<&'a mut Trial<'b>>,
    is_total: Cell<bool>,
}

impl Total for Modulo<'_, '_> {
    fn terms(&self, left: &Term, right: &Term) -> Ordering {
        let trial = &mut *self.trial.borrow_mut();
        let (left, right) = (trial.build(left), trial.build(right));
        trial.search.compare(left, right).unwrap_or_else(|| {
            self.is_total.set(false);
            left.cmp(&right)
        })
    }

    /// A part of a sum is overlapped through an extension, which meets the whole sum.
    fn overlap(&self, side: &Term, position: usize) -> usize {
        let head = side.subterms().nth(position).and_then(Term::symbol);
        let holds = |&(at, it): &(usize, &Term)| (at..at + it.size()).contains(&position);
        let around = side.subterms().enumerate().filter(holds).find(|it| it.1.symbol() == head);
        around.map_or(0, |(_, sum)| sum.size())
    }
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

fn explain(case: &Case, inference: &Inference<'_>, candidates: &[&Drawn]) -> String {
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
    format!(
        "From the ground instances{}\n{} concludes{}\n{but}{drawn}",
        signature.listing(inference.premises.iter().map(|premise| &premise.literals)),
        inference.rule,
        signature.listing(&inference.conclusions[..1]),
    )
}
