use super::Paths;
use crate::logic::{Arguments, Symbol, Term, Terms};
use crate::testing::random::{Random, small_signature};

fn flatten(terms: &Terms, symbol: Symbol, arguments: &mut Arguments) {
    let parts = |&term: &Term| match terms.symbol(term) {
        Some(head) if head == symbol => terms.arguments(term).to_vec(),
        _ => vec![term],
    };
    *arguments = arguments.iter().flat_map(parts).collect();
    arguments.sort_by(|&left, &right| terms.compare_structure(left, right));
}

#[test]
fn an_instance_modulo_ac_has_the_paths_of_its_pattern() {
    let (mut terms, mut random) = (small_signature(), Random::new(1));
    let f = terms.signature().find("f").unwrap();
    terms.set_normaliser(f, flatten);
    let mut ruled_out = 0;
    for case in 0..5000 {
        // Some sums are wider than the paths count.
        let summands: Vec<_> =
            (0..2 + case % 12).map(|_| random.individual(&mut terms, 2)).collect();
        let pattern = [terms.app(f, &summands), random.individual(&mut terms, 5)];
        let instance = random.instances(&mut terms, pattern, true);
        let instance = random.instances(&mut terms, instance, case % 2 == 0);
        let paths = Paths::of_pattern(&terms, &pattern);
        let show = |sides: [Term; 2]| sides.map(|side| terms.show(side).to_string());
        assert!(paths.within(Paths::of(&terms, &instance)), "{:?}", [pattern, instance].map(show));
        ruled_out += usize::from(!Paths::of(&terms, &instance).within(paths));
    }
    assert!(ruled_out > 2500, "the filter ruled out only {ruled_out} of the converse matches");
}
