//! Clauses which say that `"distinct objects"` differ.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Clausifier;
use super::fresh::Fresh;
use crate::logic::{Formula, Literal, OutOfTime, Role, Term, Type};
use crate::record::{Content, Origin, Premise, Step};

/// Up to so many objects of one sort get a disequation for each pair.
const MAX_PAIRWISE: usize = 64;
const RULE: &str = "distinct_objects";

impl Clausifier<'_> {
    pub(super) fn distinct_objects(&mut self) -> Result<(), OutOfTime> {
        let mut sorts = BTreeMap::<Type, Vec<Term>>::new();
        for symbol in self.terms.signature().symbols() {
            if self.terms.signature().kind(symbol).is_object() {
                let object = self.terms.app(symbol, &[]);
                sorts.entry(self.terms.ty(object)).or_default().push(object);
            }
        }
        for (sort, objects) in sorts {
            if objects.len() > MAX_PAIRWISE {
                self.number_objects(sort, &objects)?;
                continue;
            }
            for (at, &left) in objects.iter().enumerate() {
                for &right in &objects[at + 1..] {
                    let origin = Origin::inference(RULE, Vec::new());
                    self.add(vec![Literal::new(false, left, right)], origin, Role::Axiom);
                    self.source += 1;
                }
            }
        }
        Ok(())
    }

    /// Defines a predicate for each bit of the objects' numbers. Any two objects differ in a bit.
    fn number_objects(&mut self, sort: Type, objects: &[Term]) -> Result<(), OutOfTime> {
        let variable = self.terms.variable(0, sort);
        let mut bits = Vec::new();
        for bit in 0..=(objects.len() - 1).ilog2() {
            self.clock.spend(objects.len())?;
            let atom = Fresh::Declare.definition(&mut self.terms, &[variable]);
            let members = objects.iter().enumerate().filter(|(number, _)| number >> bit & 1 == 1);
            let cases = members.map(|(_, &it)| Formula::Literal(Literal::new(true, variable, it)));
            let sides = [Formula::Literal(Literal::atom(true, atom)), Formula::Or(cases.collect())];
            let formula = Formula::Forall([variable].into(), Arc::new(Formula::Iff(sides.into())));
            let symbol = self.terms.symbol(atom).expect("a defined atom has a symbol");
            let (content, origin) = (Content::Formula(formula), Origin::Definition(symbol));
            bits.push((symbol, Step::push(&mut self.steps, Step { content, origin })));
        }
        for (number, &object) in objects.iter().enumerate() {
            self.clock.spend(bits.len())?;
            for (bit, &(symbol, step)) in bits.iter().enumerate() {
                let atom = self.terms.app(symbol, &[object]);
                let premises = vec![Premise { step, bindings: vec![(0, object)] }];
                let origin = Origin::inference(RULE, premises);
                self.add(vec![Literal::atom(number >> bit & 1 == 1, atom)], origin, Role::Axiom);
            }
            self.source += 1;
        }
        Ok(())
    }
}
