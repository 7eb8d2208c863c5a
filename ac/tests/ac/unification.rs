//! Both kinds of unification, against known counts, Maude, and unifiers that are planted.

use std::io::Write;

use delsup_ac::{Delayed, Eager};
use delsup_core::Plugin;
use fastrand::Rng;

use crate::tree::{Bindings, Tree};
use crate::{laws, maude, random, start};

#[derive(Debug)]
struct Outcome {
    /// Every variable of the pair has one.
    bindings: Bindings,
    constraints: Vec<[Tree; 2]>,
}

fn unify(theory: impl Into<Plugin>, depth: Option<u32>, pair: &[Tree; 2]) -> Vec<Outcome> {
    let mut problem = laws();
    let (sides, names) =
        problem.parse_terms(&[&pair[0].to_string(), &pair[1].to_string()]).unwrap();
    let mut outcomes = Vec::new();
    let is_whole = start(theory, &problem, depth).unify(sides[0], sides[1], |terms, found| {
        let tree = |term| Tree::of(terms, term, &names);
        let bindings =
            found.bindings.iter().map(|&(at, it)| (names[at as usize].clone(), tree(it)));
        let constraints = found.constraints.iter().map(|it| it.sides().map(tree)).collect();
        outcomes.push(Outcome { bindings: bindings.collect(), constraints });
        outcomes.len() < 100_000
    });
    assert!(is_whole, "{pair:?} has too many outcomes");
    outcomes
}

/// One unifier is more general than another just if its tuple matches the other's.
fn tuple(bindings: &Bindings) -> Tree {
    Tree::new("tuple", bindings.values().cloned().collect())
}

fn solves(bindings: &Bindings, [left, right]: &[Tree; 2]) -> bool {
    left.apply(bindings) == right.apply(bindings)
}

#[test]
fn sums_of_variables_have_the_minimal_numbers_of_unifiers() {
    for (left, right, count) in
        [("f(X,Y)", "f(U,V)", 7), ("f(X,Y,Z)", "f(U,V,W)", 265), ("f(X,X,X)", "f(U,V,W)", 981)]
    {
        let pair = [left, right].map(Tree::parse);
        let outcomes = unify(Eager::default(), None, &pair);
        assert_eq!(outcomes.len(), count, "{pair:?}");
        assert!(outcomes.iter().all(|it| it.constraints.is_empty() && solves(&it.bindings, &pair)));
    }
}

fn uncovered<'a>(special: &'a [Tree], general: &[Tree]) -> Option<&'a Tree> {
    let sizes = |tuple: &Tree| tuple.arguments.iter().map(Tree::size).collect::<Vec<_>>();
    let general: Vec<_> = general.iter().map(|it| (sizes(it), it)).collect();
    special.iter().find(|special| {
        // A variant is the likeliest cover, and it has the same sizes.
        let own = sizes(special);
        let (alike, others): (Vec<_>, Vec<_>) = general.iter().partition(|it| it.0 == own);
        !alike.into_iter().chain(others).any(|(_, general)| general.matches(special))
    })
}

#[test]
fn our_unifiers_and_maudes_cover_each_other() {
    // Covering is quadratic, so the few pairs for which Maude has this many are passed over.
    const TOO_MANY: usize = 100;
    let rng = &mut Rng::with_seed(1);
    let pair = |case: u32| match case % 3 {
        0 => random::planted(rng).0,
        depth => [(); 2].map(|()| random::sum(rng, depth, 0.75)),
    };
    let pairs: Vec<_> = (0..1100).map(pair).collect();
    let Some(answers) = maude::unifiers(&pairs, TOO_MANY) else {
        assert!(std::env::var_os("DELSUP_REQUIRE_MAUDE").is_none(), "`maude` is not installed");
        // The test harness would swallow `eprintln!`.
        let notice = b"skipped: the comparison with Maude, since `maude` is not installed\n";
        return std::io::stderr().write_all(notice).unwrap();
    };
    let (mut compared, mut solvable) = (0, 0);
    for (pair, theirs) in pairs.iter().zip(answers).filter(|(_, it)| it.len() < TOO_MANY) {
        let ours = unify(Eager::default(), None, pair);
        assert!(ours.iter().all(|it| solves(&it.bindings, pair)), "{pair:?}: {ours:#?}");
        let ours: Vec<_> = ours.iter().map(|it| tuple(&it.bindings)).collect();
        let theirs: Vec<_> = theirs.iter().map(tuple).collect();
        assert_eq!(uncovered(&theirs, &ours), None, "we miss a unifier of {pair:?}");
        assert_eq!(uncovered(&ours, &theirs), None, "Maude misses a unifier of {pair:?}");
        compared += 1;
        solvable += usize::from(!ours.is_empty());
    }
    println!("{compared} pairs, {solvable} with unifiers");
    assert!(compared >= 1000 && (400..900).contains(&solvable));
}

/// Whether an instance of the outcome solves its constraints and equals `planted`.
fn covers(outcome: &Outcome, planted: &Bindings) -> bool {
    let target = outcome.bindings.keys().map(|name| (name.clone(), planted[name].clone()));
    tuple(&outcome.bindings).matches_so_that(&tuple(&target.collect()), &mut |instance| {
        // A split leaves variables that only the constraints have.
        let rest = side_by_side(&outcome.constraints).map(|side| side.apply(instance));
        rest[0] == rest[1] || !unify(Eager::default(), None, &rest).is_empty()
    })
}

fn side_by_side(pairs: &[[Tree; 2]]) -> [Tree; 2] {
    let join = |all, next: Tree| Tree::new("h", vec![all, next]);
    [0, 1].map(|side| pairs.iter().map(|pair| pair[side].clone()).fold(Tree::leaf("a"), join))
}

/// Whether every solution of the constraints is a unifier of the pair.
fn is_sound(outcome: &Outcome, pair: &[Tree; 2]) -> bool {
    // Renamed, so that the variables which a solution brings in are new.
    let apart = (0..100).map(|at| (format!("N{at}"), Tree::leaf(&format!("M{at}")))).collect();
    let instance = pair.each_ref().map(|side| side.apply(&outcome.bindings).apply(&apart));
    let constraints = side_by_side(&outcome.constraints).map(|side| side.apply(&apart));
    unify(Eager::default(), None, &constraints).iter().all(|it| solves(&it.bindings, &instance))
}

#[test]
fn delayed_outcomes_are_sound_and_cover_planted_unifiers() {
    let rng = &mut Rng::with_seed(2);
    let mut constrained = [0; 4];
    for _ in 0..600 {
        let (pair, planted) = random::planted(rng);
        assert!(solves(&planted, &pair));
        let eager = unify(Eager::default(), None, &pair);
        assert!(eager.iter().any(|it| covers(it, &planted)), "{pair:?}: {planted:?}");
        for depth in 0..4 {
            let outcomes = unify(Delayed::default(), Some(depth), &pair);
            let is_covered = outcomes.iter().any(|it| covers(it, &planted));
            assert!(is_covered, "{pair:?} at depth {depth} loses {planted:?}: {outcomes:#?}");
            // Soundness is judged on all solutions, so it needs a pair with few.
            for outcome in outcomes.iter().filter(|_| eager.len() < 50) {
                assert!(is_sound(outcome, &pair), "{pair:?}: {outcome:#?}");
                constrained[depth as usize] += usize::from(!outcome.constraints.is_empty());
            }
        }
    }
    assert!(constrained.iter().all(|&count| count > 20), "{constrained:?}");
}

#[test]
fn clashes_are_pruned_and_easy_pairs_solved_at_depth_zero() {
    let at_once = |pair: [&str; 2]| unify(Delayed::default(), Some(0), &pair.map(Tree::parse));
    for pair in [
        ["f(X,Y)", "m(X,Y)"],
        ["f(X,Y,Z)", "f(a,b)"],
        ["f(X,a)", "f(b,c)"],
        ["f(X,Y)", "f(X,Y,Z)"],
        ["f(X,a)", "f(g(X),a)"],
        ["h(f(X,Y),a)", "h(f(Z,W),b)"],
    ] {
        assert!(at_once(pair).is_empty(), "{pair:?}");
    }
    for pair in [["f(X,a)", "f(a,b,c)"], ["f(g(X),h(Y,Y))", "f(g(a),h(b,Z))"]] {
        assert!(matches!(&at_once(pair)[..], [only] if only.constraints.is_empty()), "{pair:?}");
    }
}
