//! The clauses of a question `∃x. Q(x)`, made so that a proof shows which `x` it needs.
//!
//! With `ans(x) ↔ Q(x)`, the clauses of `¬Q(x) ∨ ans(x)` hold without the conjecture, and its
//! negation gives `¬ans(x)`. That unit takes `ans` out of each clause before a search sees it.

use super::{Clausifier, origin};
use crate::input::InputFormula;
use crate::logic::{Formula, Literal, OutOfTime, Role, SymbolKind, Type};
use crate::record::{Content, Origin, Premise, Step};

/// The rule that gives the unit from the negated conjecture.
pub(crate) const ASK: &str = "ask";

impl Clausifier<'_> {
    pub(super) fn question(&mut self, question: &InputFormula) -> Result<(), OutOfTime> {
        let (mut variables, mut body) = (Vec::new(), &question.formula);
        while let Formula::Exists(block, inside) = body {
            variables.extend_from_slice(block);
            body = inside;
        }
        let types: Vec<_> = variables.iter().map(|&it| self.terms.ty(it)).collect();
        let signature = self.terms.signature_mut();
        let symbol = signature.fresh("ans", SymbolKind::Definition, &types, Type::BOOL);
        let answer = Literal::atom(true, self.terms.app(symbol, &variables));

        let mut state = |content, origin| Step::push(&mut self.steps, Step { content, origin });
        let at = |step| Premise::at(step, &self.terms, &variables);
        let not = |formula: &Formula| Formula::Not(formula.clone().into());
        let asked = state(Content::Formula(question.formula.clone()), origin(question));
        let negated = Origin::NegatedConjecture(vec![asked]);
        let negated = state(Content::Formula(not(&question.formula)), negated);
        let meaning = Formula::Iff([Formula::Literal(answer), body.clone()].into());
        let meaning = Content::Formula(meaning.closed_over(&variables));
        let definition = state(meaning, Origin::Definition(symbol));
        let unit = Origin::inference(ASK, vec![at(negated), at(definition)]);
        let unit = state(Content::Clause(vec![answer.negated()]), unit);

        let half = Formula::Or([not(body), Formula::Literal(answer)].into());
        let (first, origin) =
            (self.clauses.len(), Origin::inference("implications", vec![at(definition)]));
        self.formula(&half.closed_over(&variables), origin, Role::NegatedConjecture)?;
        for clause in &mut self.clauses[first..] {
            let terms = &mut self.terms;
            let is_answer = |it: &Literal| terms.symbol(it.left) == Some(symbol);
            let Some(place) = clause.literals.iter().position(is_answer) else { continue };
            self.clock.spend(clause.literals.len())?;
            let own = terms.variables(clause.literals.iter().flat_map(|it| it.sides()));
            let atom = clause.literals.remove(place).left;
            clause.literals = self.renaming.clause(terms, &clause.literals);
            let atom = self.renaming.term(terms, atom);
            let bindings = own.into_iter().map(|(index, ty)| {
                let variable = terms.variable(index, ty);
                (index, self.renaming.term(terms, variable))
            });
            let whole = Premise { step: clause.step, bindings: bindings.collect() };
            let denial = Premise {
                step: unit,
                bindings: (0..).zip(terms.arguments(atom).to_vec()).collect(),
            };
            let (content, origin) = (
                Content::Clause(clause.literals.clone()),
                Origin::inference("clausify", vec![whole, denial]),
            );
            clause.step = Step::push(&mut self.steps, Step { content, origin });
        }
        Ok(())
    }
}
