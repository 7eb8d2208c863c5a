//! A file's rules, over the symbols for which a problem states its laws.

use delsup_core::{Declined, InputClause, Setup, Shape, Structure, Symbol, Term, Terms, Type};

use super::File;
use crate::inverse::Inverse;
use crate::matching::Match;
use crate::system::{Rewrite, System};

/// Symbols of the file, each with the problem's.
struct Naming(Vec<(Symbol, Symbol)>);

impl File {
    /// Absorbs the laws wherever the problem states them, and gives their symbols their shapes. The
    /// rules are not yet installed.
    pub(crate) fn build_into(&self, setup: &mut Setup<'_>) -> Result<System, Declined> {
        let laws: Vec<_> = self.placeholders.laws.iter().map(String::as_str).collect();
        let (mut system, mut taken) = (System::default(), Vec::<(Symbol, bool)>::new());
        for structure in setup.find_laws(&laws)? {
            let named = self.placeholders.names.iter();
            let naming = Naming(
                named.filter_map(|(own, name)| Some((*own, structure.symbol(name)?))).collect(),
            );
            // Rules with one symbol in common may overlap, unless it is a constant that none rewrites.
            let claims = naming.0.iter().map(|&(own, symbol)| {
                let is_inert = self.terms.signature().parameters(own).is_empty()
                    && self.system.rules_for(own).next().is_none();
                (symbol, is_inert)
            });
            if !claims
                .clone()
                .any(|new| taken.iter().any(|old| old.0 == new.0 && !(old.1 && new.1)))
            {
                taken.extend(claims);
                self.add(setup, &structure, &naming, &mut system);
            }
        }
        Ok(system)
    }

    fn add(
        &self,
        setup: &mut Setup<'_>,
        structure: &Structure,
        naming: &Naming,
        system: &mut System,
    ) {
        structure.axioms().iter().for_each(|&axiom| setup.absorb(axiom));
        let axioms: Vec<_> = structure.axioms().iter().map(|&at| &setup.clauses()[at]).collect();
        let terms = setup.terms_mut();
        for &(own, symbol) in
            naming.0.iter().filter(|it| self.terms.signature().shape(it.0) != Shape::Free)
        {
            terms.set_shape(symbol, self.terms.signature().shape(own));
        }
        let before = system.rules.len();
        system.rules.extend(self.system.laws().flat_map(|rule| {
            let rule = naming.rule(&self.terms, terms, rule, &axioms);
            rule.map_or(Vec::new(), |rule| rule.with_extensions(terms))
        }));
        let inverses = self.system.inverses.iter();
        system.inverses.extend(inverses.filter_map(|it| naming.inverse(&self.reducing, terms, it)));
        if system.rules.len() > before {
            let chain = |own: &[Symbol]| own.iter().filter_map(|&it| naming.symbol(it)).collect();
            setup.require_order(self.orders.iter().map(|(kind, own)| (*kind, chain(own))));
        }
    }
}

impl Naming {
    fn symbol(&self, own: Symbol) -> Option<Symbol> {
        self.0.iter().find(|it| it.0 == own).map(|it| it.1)
    }

    /// A term of the file as one of the problem, of the sort `ty`.
    fn term(&self, from: &Terms, to: &mut Terms, term: Term, ty: Type) -> Option<Term> {
        let Some(own) = from.symbol(term) else {
            return Some(to.variable(from.as_variable(term)?, ty));
        };
        let symbol = self.symbol(own)?;
        // All the parts of a sum have one sort.
        let sorts = to.signature().parameters(symbol).to_vec().into_iter().cycle();
        let arguments =
            from.arguments(term).iter().zip(sorts).map(|(&it, ty)| self.term(from, to, it, ty));
        let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        Some(to.app(symbol, &arguments))
    }

    fn rule(
        &self,
        from: &Terms,
        to: &mut Terms,
        rule: &Rewrite,
        axioms: &[&InputClause],
    ) -> Option<Rewrite> {
        let ty = to.signature().result(self.symbol(rule.symbol)?);
        let sides = [self.term(from, to, rule.left, ty)?, self.term(from, to, rule.right, ty)?];
        let stated = axioms.iter().find_map(|axiom| {
            let [s, t] = axiom.literals[0].sides().map(|side| to.rebuild(side));
            let mut renaming = |[s, t]: [Term; 2]| {
                let values = Match::new(to).all(&[(s, sides[0]), (t, sides[1])])?;
                let binding = |(variable, own)| {
                    Some((to.as_variable(variable)?, own)).filter(|_| to.is_variable(own))
                };
                values.into_iter().map(binding).collect::<Option<Vec<_>>>()
            };
            Some((axiom.step, renaming([s, t]).or_else(|| renaming([t, s]))?))
        });
        Some(Rewrite { stated, ..Rewrite::new(to, rule.law, sides)? })
    }

    fn inverse(&self, from: &Terms, to: &mut Terms, inverse: &Inverse) -> Option<Inverse> {
        let (symbol, place) = (self.symbol(inverse.symbol)?, inverse.place);
        let mut sorts = to.signature().parameters(symbol).to_vec();
        let sort = std::mem::replace(&mut sorts[place], to.signature().result(symbol));
        let parameters =
            inverse.parameters.iter().zip(sorts).map(|(&it, ty)| self.term(from, to, it, ty));
        let parameters = parameters.collect::<Option<_>>()?;
        Some(Inverse {
            symbol,
            place,
            parameters,
            value: self.term(from, to, inverse.value, sort)?,
        })
    }
}
