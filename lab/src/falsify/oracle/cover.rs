//! The paper's Definition 1, modulo laws: a ground conclusion is an instance of a conclusion less
//! its constraints.

use egg::{AstSize, Extractor, Id, Subst};

use super::classes::{Fuel, Graph, Node, add, matchers, places, saturate, value};
use crate::falsify::laws::Law;
use crate::falsify::syntax::{Literal, Signature, Term, sides};

/// The classes of the terms of one ground inference.
pub(crate) struct Cover<'a> {
    signature: &'a Signature,
    graph: Graph,
    fuel: Fuel,
}

type Target = Option<(bool, [Id; 2])>;

impl<'a> Cover<'a> {
    /// `None` if the terms of the `clauses` have too many forms.
    pub(crate) fn new(
        signature: &'a Signature,
        laws: &[Law],
        clauses: &[&[Literal]],
    ) -> Option<Self> {
        let mut graph = Graph::default();
        for side in clauses.iter().flat_map(|clause| sides(clause)) {
            add(&mut graph, side, &Subst::default());
        }
        saturate(&mut graph, laws, |_| false).then_some(Self {
            signature,
            graph,
            fuel: Fuel::full(),
        })
    }

    /// Whether a no from [`covers`](Self::covers) may be for lack of work.
    pub(crate) fn is_spent(&self) -> bool {
        self.fuel.is_spent()
    }

    /// Whether some instance of `general` is a submultiset of `ground`, apart from literals `t ≉ t`
    /// in which `t` has no more than `leeway` symbols. `ground` is one of its clauses.
    pub(crate) fn covers(
        &mut self,
        general: &[Literal],
        ground: &[Literal],
        leeway: usize,
    ) -> bool {
        let mut class = |side| {
            let added = add(&mut self.graph, side, &Subst::default());
            self.graph.find(added)
        };
        let mut unused: Vec<_> = ground
            .iter()
            .map(|it| Some((it.positive, it.sides.each_ref().map(&mut class))))
            .collect();
        // A pair of variables is left until the other literals have given them values.
        let mut general: Vec<_> = general.iter().collect();
        general
            .sort_by_key(|it| (!it.positive, it.sides.iter().all(|side| side.symbol().is_none())));
        let sizes = Extractor::<_, Node, _>::new(&self.graph, AstSize);
        self.place(&general, &mut unused, &Subst::default(), &|class| {
            sizes.find_best_cost(class) <= leeway
        })
    }

    fn place(
        &self,
        general: &[&Literal],
        unused: &mut [Target],
        values: &Subst,
        is_small: &dyn Fn(Id) -> bool,
    ) -> bool {
        let Some((Literal { positive, sides: [left, right] }, rest)) = general.split_first() else {
            return true;
        };
        let sort = self.signature.sort_of(left);
        let fits =
            |class: Id| self.signature.symbols[self.graph[class].nodes[0].symbol].result == sort;
        for index in 0..unused.len() {
            let Some((_, [s, t])) = unused[index].take_if(|it| it.0 == *positive && fits(it.1[0]))
            else {
                continue;
            };
            let mut found = Vec::new();
            for pairs in [[(left, s), (right, t)], [(left, t), (right, s)]] {
                matchers((&self.graph, &self.fuel), &pairs, values.clone(), &mut found);
            }
            if found.iter().any(|values| self.place(rest, unused, values, is_small)) {
                return true;
            }
            unused[index] = Some((*positive, [s, t]));
        }
        let is_open = |side: &Term| side.symbol().is_none() && value(values, side).is_none();
        let ways = if is_open(left) && is_open(right) {
            let mut found = Vec::new();
            let classes =
                self.graph.classes().map(|it| it.id).filter(|&it| fits(it) && is_small(it));
            classes.for_each(|it| {
                matchers(
                    (&self.graph, &self.fuel),
                    &[(left, it), (right, it)],
                    values.clone(),
                    &mut found,
                )
            });
            found
        } else {
            let ways = places((&self.graph, &self.fuel), &[left, right], values).into_iter();
            ways.filter(|way| is_small(way.0)).map(|way| way.1).collect()
        };
        !positive && ways.iter().any(|values| self.place(rest, unused, values, is_small))
    }
}
