//! The ordering and the unifier on random λ-terms.

use delsup_core::{
    ClauseSet, OrderKind, Plugin, Precedence, Problem, Settings, Term, Terms, Type,
    UnificationTheory,
};
use fastrand::Rng;

const I: Type = Type::INDIVIDUAL;

struct Generator {
    terms: Terms,
    rng: Rng,
    symbols: Vec<Term>,
    variables: Vec<Term>,
}

impl Generator {
    fn new() -> Self {
        let mut terms = Problem::parse(crate::SIGNATURE).unwrap().terms().clone();
        let symbols = ["a", "b", "f", "h", "k"].map(|name| terms.signature().find(name).unwrap());
        let symbols = symbols.map(|symbol| terms.app(symbol, &[])).to_vec();
        let types = [0, 0, 2, 2, 3, 4].map(|like| terms.ty(symbols[like]));
        let variables = (0..).zip(types).map(|(index, ty)| terms.variable(index, ty)).collect();
        Self { terms, rng: Rng::with_seed(1), symbols, variables }
    }

    /// `binders` has the innermost first.
    fn term(&mut self, ty: Type, binders: &[Type], depth: u32, open: bool) -> Term {
        if let Some((from, to)) = self.terms.signature().split_arrow(ty) {
            let body = self.term(to, &[&[from], binders].concat(), depth, open);
            return self.terms.lambda(from, body);
        }
        let mut heads = self.symbols.clone();
        heads.extend(self.variables.iter().filter(|_| open));
        for (index, &ty) in (0..).zip(binders) {
            heads.extend([self.terms.bound(index, ty); 3]);
        }
        heads.retain(|&head| depth > 0 || self.terms.ty(head) == I);
        let head = heads[self.rng.usize(..heads.len())];
        let (types, _) = self.terms.signature().uncurry(self.terms.ty(head));
        let arguments: Vec<_> =
            types.iter().map(|&ty| self.term(ty, binders, depth - 1, open)).collect();
        self.terms.apply(head, &arguments)
    }

    fn instances(&mut self, of: [Term; 2], open: bool) -> [Term; 2] {
        let types: Vec<_> = self.variables.iter().map(|&it| self.terms.ty(it)).collect();
        let values: Vec<_> = types.into_iter().map(|ty| self.term(ty, &[], 1, open)).collect();
        let value = |terms: &mut Terms, it| values[terms.as_variable(it).unwrap() as usize];
        of.map(|term| self.terms.substitute(term, value))
    }
}

#[test]
fn a_comparison_holds_in_every_instance_and_ground_terms_all_compare() {
    for &kind in OrderKind::ALL {
        let mut order = delsup_ho::Delayed::default().ordering(kind, Precedence::default());
        let (mut generator, mut decided) = (Generator::new(), 0);
        for _ in 0..20_000 {
            let pair = [3, 2].map(|depth| generator.term(I, &[], depth, true));
            let verdict = order.compare(&generator.terms, pair[0], pair[1]);
            let converse = order.compare(&generator.terms, pair[1], pair[0]);
            assert_eq!(converse, verdict.map(std::cmp::Ordering::reverse));
            let [left, right] = generator.instances(pair, false);
            let terms = &generator.terms;
            let ground = order.compare(terms, left, right);
            let shown = || pair.map(|term| terms.show(term).to_string());
            assert!(
                ground.is_some() && (verdict.is_none() || verdict == ground),
                "{kind:?} {:?}",
                shown()
            );
            decided += u32::from(verdict.is_some() && terms.is_higher_order(pair[0]));
        }
        assert!(decided > 500, "only {decided} comparisons had an answer");
    }
}

#[test]
fn a_planted_unifier_is_never_ruled_out_and_a_solved_outcome_unifies() {
    let (mut generator, mut pairs) = (Generator::new(), Vec::new());
    for _ in 0..600 {
        let term = generator.term(I, &[], 3, true);
        pairs.push((true, [term, generator.instances([term; 2], false)[0]]));
        pairs.push((false, [term, generator.instances([term; 2], true)[0]]));
    }
    let clauses = ClauseSet::from_clauses(generator.terms, []);
    let (plugin, mut solved) = (Plugin::new(delsup_ho::Delayed::default()), 0);
    for depth in 0..3 {
        let strategy = format!("depth={depth}").parse().unwrap();
        let mut search = plugin.start(&clauses, &strategy, &Settings::default()).unwrap();
        for &(is_planted, pair) in &pairs {
            let mut outcomes = Vec::new();
            search.unify(pair[0], pair[1], |_, outcome| {
                outcomes.push(outcome);
                true
            });
            let shown = || pair.map(|term| search.terms().show(term).to_string());
            assert!(!is_planted || !outcomes.is_empty(), "no outcome for {:?}", shown());
            let Some(outcome) = outcomes.iter().find(|it| it.constraints.is_empty()) else {
                continue;
            };
            let value = |terms: &mut Terms, variable| {
                let index = terms.as_variable(variable).unwrap();
                outcome.bindings.iter().find(|it| it.0 == index).unwrap().1
            };
            let mut terms = search.terms().clone();
            let [left, right] = pair.map(|term| terms.substitute(term, value));
            assert_eq!(left, right, "{:?}", shown());
            solved += 1;
        }
    }
    assert!(solved > 500, "only {solved} pairs were solved");
}
