//! A theory's view of the problem, before a search.

use crate::calculus::strategy::{OrderKind, Settings};
use crate::input::{InputClause, Structure, find_laws};
use crate::logic::{Logic, Shape, Symbol, Terms};

/// Why a theory does not take a problem on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Declined {
    reason: String,
}

impl Declined {
    /// A refusal with its reason.
    pub fn new(reason: impl Into<String>) -> Self {
        Self { reason: reason.into() }
    }
}

/// What theories require of the ordering. Each requirement is met in any one of several ways.
#[derive(Default)]
pub(crate) struct RequiredOrders(Vec<Vec<(OrderKind, Vec<Symbol>)>>);

impl RequiredOrders {
    /// The kind of ordering that meets them all, if possible the `wanted` one, and the chains of
    /// symbols that must ascend in it.
    pub(crate) fn choose(&self, wanted: OrderKind) -> (OrderKind, Vec<&[Symbol]>) {
        let chains = |kind| -> Vec<_> {
            let ways = self.0.iter().filter_map(|ways| ways.iter().find(|way| way.0 == kind));
            ways.map(|way| &way.1[..]).collect()
        };
        let mut kinds = [wanted].into_iter().chain(self.0.iter().flatten().map(|way| way.0));
        let kind = kinds.find(|&kind| chains(kind).len() == self.0.len()).unwrap_or(wanted);
        (kind, chains(kind))
    }
}

/// The clauses that a search is about to start from.
pub struct Setup<'a> {
    pub(crate) terms: &'a mut Terms,
    pub(crate) logic: Logic,
    pub(crate) clauses: &'a [InputClause],
    pub(crate) absorbed: Vec<usize>,
    pub(crate) set_aside: Vec<usize>,
    pub(crate) demoted: Vec<usize>,
    pub(crate) orders: RequiredOrders,
    pub(crate) settings: &'a Settings,
    /// Each option's whole key, with its value.
    pub(crate) options: Vec<(String, &'static str)>,
    /// The name of the theory that is preparing, which may be one of a combination.
    pub(crate) theory: String,
}

impl<'a> Setup<'a> {
    /// The logic of the problem.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// Declines a problem that is not first-order.
    pub fn require_first_order(&self) -> Result<(), Declined> {
        if self.logic <= Logic::ManySorted {
            Ok(())
        } else {
            Err(Declined::new("the problem is higher-order, and the theory is first-order"))
        }
    }

    /// The clauses, as clausification left them.
    pub fn clauses(&self) -> &'a [InputClause] {
        self.clauses
    }

    /// The terms.
    pub fn terms(&self) -> &Terms {
        self.terms
    }

    /// The terms, for instance to [set a reduction](Terms::set_reduction). Core brings the
    /// clauses into the new normal form.
    pub fn terms_mut(&mut self) -> &mut Terms {
        self.terms
    }

    /// Whether neither the settings nor the strategy switch the rule with this name off.
    pub fn is_on(&self, rule: &str) -> bool {
        let qualified = format!("{}.{rule}", self.theory);
        self.settings.without.iter().all(|off| off != rule && *off != qualified)
    }

    /// The value of the theory's [option](crate::TheoryOption) with this name, if it has one.
    pub fn option(&self, name: &str) -> Option<&'static str> {
        let key = format!("{}.{name}", self.theory);
        self.options.iter().find(|option| option.0 == key).map(|option| option.1)
    }

    /// Where the clauses state some [laws](crate::UnificationTheory::laws): under any names, with
    /// sides and literals in any order, and modulo any commutativity among the laws.
    ///
    /// Laws that share a placeholder are found together or not at all. Different placeholders stand
    /// for different symbols, and none for a symbol that an earlier theory of a combination has.
    pub fn find_laws(&self, laws: &[&str]) -> Result<Vec<Structure>, Declined> {
        let mut found = find_laws(laws, self.terms, self.clauses)
            .map_err(|error| Declined::new(format!("one of its laws cannot be read: {error}")))?;
        found.retain(|it| it.symbols.iter().all(|it| self.terms.signature().owner(it.1).is_none()));
        Ok(found)
    }

    /// [Finds](Self::find_laws) laws, [absorbs](Self::absorb) them, and gives associative and
    /// commutative symbols their [`Shape`]. Of two structures that share more than constants, such
    /// as one sum with two units, it takes the first.
    pub fn absorb_laws(&mut self, laws: &[&str]) -> Result<Vec<Structure>, Declined> {
        let (mut found, mut taken) = (self.find_laws(laws)?, Vec::new());
        found.retain(|structure| {
            let symbols = structure.symbols.iter().map(|it| it.1);
            let is_new = symbols.clone().all(|symbol| !taken.contains(&symbol));
            taken.extend(
                symbols.filter(|&it| is_new && !self.terms.signature().parameters(it).is_empty()),
            );
            is_new
        });
        for structure in &found {
            structure.axioms().iter().for_each(|&index| self.absorb(index));
            for &(_, symbol, shape) in structure.symbols.iter().filter(|it| it.2 != Shape::Free) {
                self.terms.set_shape(symbol, shape);
            }
        }
        Ok(found)
    }

    /// Requires an ordering of one of these kinds, in which the symbols beside the kind ascend in
    /// the precedence and each weigh 1. The strategy decides all that this leaves open.
    pub fn require_order(&mut self, ways: impl IntoIterator<Item = (OrderKind, Vec<Symbol>)>) {
        self.orders.0.push(ways.into_iter().collect());
    }

    /// Whether simplification is on.
    pub fn simplifies(&self) -> bool {
        self.settings.simplify
    }

    /// Takes the clause at `index` out of the search, because a rule stands in for it and
    /// [cites](crate::Unifier::cite) it.
    pub fn set_aside(&mut self, index: usize) {
        self.set_aside.push(index);
    }

    /// Has the heuristics take the clause at `index` for an axiom of its own, and no part of the
    /// goal. It has an effect only if the theory [preprocesses](crate::UnificationTheory::preprocesses).
    pub fn demote(&mut self, index: usize) {
        self.demoted.push(index);
    }

    /// Takes the clause at `index` out of the search, because the theory builds it in. Each step
    /// of a proof that may need it cites it.
    pub fn absorb(&mut self, index: usize) {
        if index < self.clauses.len() && !self.absorbed.contains(&index) {
            self.absorbed.push(index);
        }
    }
}
