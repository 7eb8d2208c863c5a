use crate::input::{ClauseSet, Problem};
use crate::logic::{Deadline, OutOfTime, Role};
use crate::proof::Proof;
use crate::record::{Content, Origin, Premise, Step};

pub(super) fn clausify(text: &str) -> ClauseSet {
    Problem::parse(text).unwrap().clausify(&Deadline::default()).unwrap()
}

/// Not a refutation: the steps that lead to every clause, and a last one that cites them all.
pub(super) fn explain(set: &ClauseSet) -> Proof {
    let premises = set.clauses.iter().map(|it| Premise::whole(it.step));
    let origin = Origin::inference("all", premises.collect());
    let last = Step { content: Content::Clause(Vec::new()), origin };
    Proof::extract(set.terms.clone(), set.logic, &set.steps, vec![last])
}

fn shown(set: &ClauseSet) -> Vec<String> {
    set.clauses.iter().map(|clause| set.terms.show_clause(&clause.literals).to_string()).collect()
}

fn clauses(axiom: &str) -> Vec<String> {
    shown(&clausify(&format!("fof(a, axiom, {axiom}).")))
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn clauses_are_left_alone() {
    let set = clausify("cnf(a, axiom, p(X) | p(X) | a != a | ~p(X) | b = b | $false).");
    assert_eq!(shown(&set), ["p(X0) | p(X0) | a != a | ~p(X0) | b = b"]);
    assert_eq!(set.steps.len(), 1);
    assert_eq!(clauses("![X,Y,Z]: (p(Z) | (p(Z) | ~(X = a)))"), ["p(X0) | p(X0) | X1 != a"]);
}

#[test]
fn constants_are_simplified() {
    assert_eq!(clauses("(p & $true) | (q & $false)"), ["p"]);
    assert_eq!(clauses("($false <=> p) & ![X]: ($true => q(X))"), ["~p", "q(X0)"]);
    assert_eq!(clauses("p | $true"), [""; 0]);
    assert_eq!(clauses("?[X]: $false"), ["$false"]);
    assert_eq!(shown(&clausify("fof(a, conjecture, $true).")), ["$false"]);
}

#[test]
fn repeats_and_tautologies_are_dropped() {
    assert_eq!(clauses("(p & q) | (p & ~q)"), ["p", "p | ~q", "q | p"]);
    assert_eq!(clauses("(a = b | b = a) & b = a & (q | c = c)"), ["a = b"]);
}

#[test]
fn skolem_symbols_take_only_the_arguments_they_need() {
    assert_eq!(clauses("![X,Y]: ?[Z]: (p(X,Z) & q(Y))"), ["p(X0,sk1(X0))", "q(X0)"]);
    assert_eq!(clauses("![X]: ?[Y]: (p(Y) | q(X,Y))"), ["p(sk1) | q(X0,sk2(X0))"]);
    assert_eq!(clauses("![X]: ?[Y]: ![Z]: (p(Y,Z) & q(X,Z))"), ["p(sk1,X0)", "q(X0,X1)"]);
    assert_eq!(
        clauses("![X]: ?[Y]: (p(X,Y) & ![Z]: ?[W]: r(Y,Z,W))"),
        ["p(X0,sk1(X0))", "r(sk1(X0),X1,sk2(X0,X1))"]
    );
}

#[test]
fn new_symbols_avoid_the_problems() {
    assert_eq!(clauses("?[X]: sk1(X,sk2)"), ["sk1(sk3,sk2)"]);
}

#[test]
fn conjectures_are_negated_together_with_their_variables_apart() {
    let set = clausify("fof(a, conjecture, ?[X]: p(X)). fof(b, conjecture, ?[X]: q(X)).");
    assert_eq!(shown(&set), ["~p(X0) | ~q(X1)"]);
    assert_eq!(set.clauses[0].role, Role::NegatedConjecture);
}

#[test]
fn a_definition_is_not_named_again() {
    let body = joined(40, " & ", |i| format!("q{i}(X)"));
    let clauses = clauses(&format!("![X]: (p(X) <=> ({body}))"));
    assert_eq!(clauses.len(), 41);
    assert!(!clauses.concat().contains("def"));
}

#[test]
fn names_are_defined_in_one_direction_and_see_the_skolem_constants() {
    let body = joined(10, " | ", |i| format!("(p{i}(X) & q{i}(X))"));
    let clauses = clauses(&format!("?[X]: (r(X) & ({body}))"));
    assert_eq!(clauses.len(), 1 + 16 + 6 * 2);
    assert!(!clauses.concat().contains('X'));
}

/// Ten times the input gives about ten times the clauses and the proof.
fn assert_linear(size: usize, formula: impl Fn(usize) -> String) {
    let [small, large] = [size / 10, size].map(|size| {
        let set = clausify(&format!("fof(a, axiom, {}).", formula(size)));
        [set.to_tptp().len(), explain(&set).tstp().to_string().len()]
    });
    assert!(
        small.iter().zip(large).all(|(small, large)| large <= 15 * small),
        "{small:?} {large:?}"
    );
}

fn nest(depth: usize, open: impl Fn(usize) -> String) -> String {
    format!("{}z{}", joined(depth, "", open), ")".repeat(depth))
}

#[test]
fn nested_equivalences_stay_linear() {
    assert_linear(2_000, |depth| nest(depth, |i| format!("(p{i} <=> ")));
    let quantified = |i: usize| format!("![X{i}]: (p(X{i},X{}) <=> ", i.saturating_sub(1));
    assert_linear(2_000, |depth| nest(depth, quantified));
}

#[test]
fn deep_formulas_stay_linear() {
    assert_linear(10_000, |depth| nest(depth, |i| format!("(p{i} {} ", ["&", "|"][i % 2])));
    assert_linear(10_000, |depth| nest(depth, |i| format!("~(p{i} => ")));
    let chain = |i: usize| format!("?[X{i}]: (r(X{i},X{}) & ", i.saturating_sub(1));
    assert_linear(3_000, |depth| nest(depth, chain));
}

#[test]
fn a_nest_that_flattens_late_is_cut() {
    let clauses = clauses(&nest(1_000, |i| format!("![X]: (p{i} & ")));
    assert!((1_002..1_020).contains(&clauses.len()), "{}", clauses.len());
}

#[test]
fn wide_formulas_stay_linear() {
    assert_linear(20_000, |width| joined(width, " & ", |i| format!("p{i}")));
    assert_linear(5_000, |width| joined(width, " & ", |i| format!("(?[X]: p{i}(X))")));
    assert_linear(5_000, |width| joined(width, " | ", |i| format!("(p{i} & q{i})")));
    assert_linear(5_000, |width| {
        let all = |name| joined(width, " & ", |i| format!("{name}{i}"));
        format!("({}) => ({})", all("p"), all("q"))
    });
}

#[test]
fn few_distinct_objects_differ_in_pairs() {
    let expected = [r#"p("a","b","c")"#, r#""a" != "b""#, r#""a" != "c""#, r#""b" != "c""#];
    assert_eq!(clauses(r#"p("a","b","c")"#), expected);
}

#[test]
fn many_distinct_objects_differ_in_a_bit() {
    let clauses = clauses(&joined(100, " | ", |i| format!("p(\"{i}\")")));
    assert_eq!(clauses.len(), 1 + 100 * 7);
    let signs = |object: &[String]| object.iter().map(|it| it.starts_with('~')).collect::<Vec<_>>();
    let numbers: std::collections::HashSet<_> = clauses[1..].chunks(7).map(signs).collect();
    assert_eq!(numbers.len(), 100);
}

#[test]
fn the_deadline_is_kept() {
    let deadline = Deadline::new(None);
    deadline.cancel();
    let problem = Problem::parse("fof(a, axiom, p & q).").unwrap();
    assert_eq!(problem.clausify(&deadline).err(), Some(OutOfTime));
}

#[test]
fn a_typed_set_displays_as_tcf() {
    let text = "tff(s, type, s: $tType). tff(r, type, r: (s * $i) > $o).
                tff(goal, conjecture, ?[X: s, Z]: ![Y]: (r(X,Y) & r(X,Z))).";
    let written = clausify(text).to_tptp();
    assert_eq!(
        written,
        "tff(type_1, type, s: $tType).\n\
         tff(type_2, type, r: (s * $i) > $o).\n\
         tff(type_3, type, sk1: s > $i).\n\
         tcf(input_0, negated_conjecture, ![X0:s,X1:$i]: (~r(X0,sk1(X0)) | ~r(X0,X1))).\n"
    );
    assert_eq!(clausify(&written).to_tptp(), written);
}

#[test]
fn given_clauses_are_renumbered() {
    let mut terms = crate::logic::Terms::default();
    let [x, y] = [7, 3].map(|index| terms.variable(index, crate::logic::Type::INDIVIDUAL));
    let set = ClauseSet::from_clauses(
        terms,
        [(Role::Axiom, vec![crate::logic::Literal::new(true, x, y)])],
    );
    assert_eq!(set.to_tptp(), "cnf(input_0, axiom, X0 = X1).\n");
}

/// How many Skolem symbols come from inferences, and how many from choice axioms.
fn skolemisations(axiom: &str) -> [usize; 2] {
    let proof = explain(&clausify(&format!("fof(a, axiom, {axiom}).")));
    proof.steps().iter().fold([0, 0], |[inferred, chosen], step| match &step.origin {
        Origin::Skolemised { .. } => [inferred + 1, chosen],
        Origin::Skolem(symbols) => [inferred, chosen + symbols.len()],
        _ => [inferred, chosen],
    })
}

#[test]
fn skolemisation_is_an_inference_unless_it_is_shared_or_quadratic() {
    assert_eq!(skolemisations("![X]: ?[Y,Z]: (r(X,Y,Z) | ?[W]: (p(W,Y) | q(W,X)))"), [5, 0]);
    assert_eq!(skolemisations("![X]: (p(X) <=> ?[Y]: (r(X,Y) & ![Z]: r(Y,Z)))"), [2, 0]);
    let named = joined(8, " | ", |i| format!("(?[X]: (p{i}(X) & q{i}(X)))"));
    assert!(clauses(&named).concat().contains("def"));
    assert_eq!(skolemisations(&named), [8, 0]);
    assert_eq!(skolemisations("(?[X]: p(X)) & (q <=> (r <=> ?[Y]: s(Y)))"), [1, 1]);
    assert_eq!(skolemisations(&joined(500, " & ", |i| format!("(?[X]: p{i}(X))"))), [0, 500]);
    let deep = nest(100, |i| format!("?[X{i}]: (r(X{i},X{}) & ", i.saturating_sub(1)));
    assert_eq!(skolemisations(&deep), [0, 100]);
}
