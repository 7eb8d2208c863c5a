//! What a search does with the axioms that its theory builds in.

use rustc_hash::FxHashSet;

use crate::calculus::theory::UnificationTheory;
use crate::input::InputClause;
use crate::logic::{Literal, Symbol, Term, Terms};
use crate::record::{Content, Log, Origin, Premise, Step, StepId};

/// The literals of the built-in axioms in normal form, less the equations that it makes trivial.
pub(super) fn beyond_normal_forms(terms: &mut Terms, built_in: &[InputClause]) -> Vec<Literal> {
    let literals = built_in.iter().flat_map(|clause| &clause.literals);
    let normal = literals.map(|literal| literal.map(|side| terms.rebuild(side)));
    normal.filter(|literal| literal.left != literal.right).collect()
}

/// The symbols of the built-in axioms that a reduction stands in for.
pub(super) fn reduced_symbols(terms: &Terms, built_in: &[InputClause]) -> Vec<Symbol> {
    let equations = built_in.iter().flat_map(|clause| &clause.literals).map(|it| it.sides());
    let reduced = equations.filter(|sides| !sides.iter().all(|&side| terms.is_steady(side)));
    terms.symbols(reduced.flatten()).into_iter().collect()
}

/// Notes the symbols that are not free: by the theory's word, or as a top in a built-in axiom.
pub(super) fn doubt_symbols(theory: &dyn UnificationTheory, terms: &mut Terms, laws: &[Literal]) {
    let signature = terms.signature();
    let equations = laws.iter().filter(|literal| literal.positive && !literal.is_atom());
    let tops = equations.flat_map(|it| it.sides()).filter_map(|side| terms.symbol(side));
    let doubted = signature.symbols().filter(|&symbol| !theory.is_free(signature, symbol));
    for symbol in doubted.chain(tops).collect::<Vec<_>>() {
        terms.signature_mut().doubt(symbol);
    }
}

/// A clause in the theory's normal form. A reduction may lose variables, so it takes a step.
pub(super) fn normalised(terms: &mut Terms, log: &mut Log, clause: &InputClause) -> InputClause {
    let sides = || clause.literals.iter().flat_map(|literal| literal.sides());
    let literals: Vec<_> =
        clause.literals.iter().map(|it| it.map(|side| terms.rebuild(side))).collect();
    let mut step = clause.step;
    if literals != clause.literals && !sides().all(|side| terms.is_steady(side)) {
        let variables = terms.variables(sides()).into_iter();
        let bindings = variables.map(|(index, ty)| (index, terms.variable(index, ty))).collect();
        let origin = Origin::inference("normal_form", vec![Premise { step, bindings }]);
        step = log.lemma(Step { content: Content::Clause(literals.clone()), origin });
    }
    InputClause { literals, step, ..*clause }
}

/// Has each inference cite the instances of laws that bring its premises' instances into normal form.
pub(super) fn cite_reductions(terms: &mut Terms, inputs: &[Step], lemmas: &mut [Step]) {
    if !terms.signature().has_reductions() {
        return;
    }
    for place in 0..lemmas.len() {
        let (earlier, [step, ..]) = lemmas.split_at_mut(place) else { continue };
        let Origin::Inference { premises, .. } = &mut step.origin else { continue };
        terms.record_uses();
        for Premise { step, bindings } in &*premises {
            let parent =
                inputs.get(step.index()).or_else(|| earlier.get(step.index() - inputs.len()));
            let Some(Content::Clause(literals)) = parent.map(|it| &it.content) else { continue };
            let value = |terms: &mut Terms, variable: Term| {
                let binding = bindings.iter().find(|it| Some(it.0) == terms.as_variable(variable));
                binding.map_or(variable, |it| it.1)
            };
            literals.iter().flat_map(|it| it.sides()).for_each(|side| {
                terms.rebuild_with(side, value);
            });
        }
        let (mut all, mut seen) = (std::mem::take(premises), FxHashSet::default());
        all.extend(terms.take_uses());
        premises.extend(all.into_iter().filter(|it| seen.insert((it.step, it.bindings.clone()))));
    }
}

/// Has each inference cite the laws that share a symbol with it, or with a law that it cites. A
/// symbol such as a unit may show only between two steps of rewriting.
pub(super) fn cite_laws(terms: &Terms, inputs: &[Step], lemmas: &mut [Step]) {
    let law =
        |&place: &u32| Some((StepId(place), terms.symbols(inputs.get(place as usize)?.terms())));
    let laws: Vec<_> = terms.cited.iter().filter_map(law).collect();
    for place in (0..lemmas.len()).filter(|_| !laws.is_empty()) {
        let step = |id: StepId| {
            inputs.get(id.index()).unwrap_or_else(|| &lemmas[id.index() - inputs.len()])
        };
        let stated = lemmas[place].origin.parents().flat_map(|it| step(it).content.terms());
        let mut used = terms.symbols(stated.chain(lemmas[place].terms()));
        let Origin::Inference { premises, .. } = &mut lemmas[place].origin else { continue };
        let mut uncited: Vec<_> = laws.iter().collect();
        while let Some(at) =
            uncited.iter().position(|(_, own)| own.is_empty() || !own.is_disjoint(&used))
        {
            let (law, symbols) = uncited.remove(at);
            used.extend(symbols);
            premises.push(Premise::whole(*law));
        }
    }
}
