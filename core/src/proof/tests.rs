use super::*;
use crate::input::{ClauseSet, Problem};
use crate::logic::{Deadline, Literal, Term};
use crate::record::{Content, Premise};

fn clausify(text: &str) -> ClauseSet {
    Problem::parse(text).unwrap().clausify(&Deadline::default()).unwrap()
}

/// A step from instances of clauses, each given by its number and a term for each variable.
fn step(set: &ClauseSet, literals: &[Literal], instances: &[(usize, &[Term])]) -> Step {
    let premises = instances.iter().map(|&(clause, values)| Premise {
        step: set.clauses[clause].step,
        bindings: (0..).zip(values.iter().copied()).collect(),
    });
    let origin = Origin::inference("ground", premises.collect());
    Step { content: Content::Clause(literals.to_vec()), origin }
}

fn refute(set: &ClauseSet, instances: &[(usize, &[Term])]) -> Proof {
    Proof::extract(set.terms.clone(), set.logic, &set.steps, vec![step(set, &[], instances)])
}

fn app(set: &mut ClauseSet, name: &str, arguments: &[Term]) -> Term {
    let symbol = set.terms.signature().find(name).unwrap();
    set.terms.app(symbol, arguments)
}

fn drinker() -> Proof {
    let text = "fof(unused, axiom, q). fof(drinker, conjecture, ?[X]: (d(X) => ![Y]: d(Y))).";
    let mut set = clausify(text);
    let witness = app(&mut set, "sk1", &[]);
    refute(&set, &[(1, &[witness]), (2, &[])])
}

#[test]
fn a_proof_has_the_steps_of_clausification() {
    let full = "\
1. ∃X. (d(X) → (∀Y. d(Y)))   [conjecture drinker]
2. ¬∃X. (d(X) → (∀Y. d(Y)))  [negate_conjecture 1]
3. (∀X. d(X)) ∧ (∃Y. ¬d(Y))  [miniscope 2]
4. (∀X. d(X)) ∧ ¬d(sk1)      [skolemize 3]
5. d(X)                      [clausify 4]
6. ¬d(sk1)                   [clausify 4]
7. ⊥                         [ground 5, 6]
       with 5{X ↦ sk1}

N{X ↦ t} is line N with t for its X. The variables of t are those of the conclusion.
";
    let folded = "\
1. d(X)     [clausify negated conjecture drinker]
2. ¬d(sk1)  [clausify negated conjecture drinker]
3. ⊥        [ground 1, 2]
       with 1{X ↦ sk1}
";
    let tstp = "\
% delsup proof format 2
fof(drinker, conjecture, ? [X] : (d(X) => (! [Y] : d(Y))), file('<text>',drinker)).
fof(c2, negated_conjecture, ~ ?[X0]: (d(X0) => (![X1]: d(X1))), inference(negate_conjecture,[status(cth)],[drinker])).
fof(c3, plain, (![X0]: d(X0)) & (?[X1]: ~d(X1)), inference(miniscope,[status(thm)],[c2])).
fof(c4, plain, (![X0]: d(X0)) & ~d(sk1), inference(skolemize,[status(esa),new_symbols(skolem,[sk1]),skolemize(X1,sk1)],[c3])).
cnf(c5, plain, d(X0), inference(clausify,[status(thm),bindings(c4,[bind(X0,$fot(X0))])],[c4])).
cnf(c6, plain, ~d(sk1), inference(clausify,[status(thm)],[c4])).
cnf(c7, plain, $false, inference(ground,[status(thm),bindings(c5,[bind(X0,$fot(sk1))])],[c5,c6])).
";
    let proof = drinker();
    assert_eq!(proof.full_text().to_string(), full);
    assert!(proof.text().to_string().starts_with(folded), "{}", proof.text());
    assert_eq!(proof.tstp().to_string(), tstp);
    assert!(proof.rules().eq(["miniscope", "clausify", "clausify", "ground"]));
}

#[test]
fn dot_has_an_edge_for_each_citation() {
    let dot = drinker().dot().to_string();
    let edges: Vec<&str> = dot.lines().filter(|line| line.contains("->")).map(str::trim).collect();
    assert_eq!(edges.join(""), "1 -> 3;2 -> 3;");
}

#[test]
fn dot_escapes_quotes() {
    let set = clausify(r#"cnf(a, axiom, "x&y" != "x&y")."#);
    let dot = refute(&set, &[(0, &[])]).dot().to_string();
    assert!(dot.contains(r#"label="1. \"x&amp;y\" ≉ \"x&amp;y\"\n[axiom a]""#), "{dot}");
}

#[test]
fn text_marks_constraints() {
    let mut set = clausify("cnf(one, axiom, p(a)). cnf(two, axiom, ~p(b)).");
    let constraint = Literal::constraint(app(&mut set, "a", &[]), app(&mut set, "b", &[]));
    let last = step(&set, &[constraint], &[(0, &[]), (1, &[]), (0, &[])]);
    let proof = Proof::extract(set.terms.clone(), set.logic, &set.steps, vec![last]);
    let text = proof.text().to_string();
    assert!(text.contains("3. ⟦a ≉ b⟧  [ground 1, 2]\n\n⟦s ≉ t⟧ is a constraint"), "{text}");
}

#[test]
fn names_never_clash() {
    let set = clausify("cnf(c2, axiom, p). cnf(c2, axiom, ~p | q). cnf(c4, axiom, ~q).");
    assert_eq!(
        refute(&set, &[(0, &[]), (1, &[]), (2, &[])]).tstp().to_string(),
        "% delsup proof format 2\n\
         cnf(c2, axiom, p, file('<text>',c2)).\n\
         cnf(c2_, axiom, ~ p | q, file('<text>',c2)).\n\
         cnf(c4, axiom, ~ q, file('<text>',c4)).\n\
         cnf(c4_, plain, $false, inference(ground,[status(thm)],[c2,c2_,c4])).\n"
    );
}

#[test]
fn sorts_are_declared_even_for_variables_of_bindings() {
    let mut set = clausify(
        "tff(t, type, s: $tType). tff(t, type, unused: $tType). tff(t, type, p: s > $o).
         tff(type_1, axiom, ![X: s]: p(X)). tff(no, axiom, ![X: s]: ~p(X)).",
    );
    let sort = set.terms.signature().find_sort("s").unwrap();
    let any = set.terms.variable(5, sort);
    assert_eq!(
        refute(&set, &[(0, &[any]), (1, &[any])]).tstp().to_string(),
        "% delsup proof format 2\n\
         tff(type_1_, type, s: $tType).\n\
         tff(type_2, type, p: s > $o).\n\
         tff(type_1, axiom, ! [X: s] : p(X), file('<text>',type_1)).\n\
         tff(no, axiom, ! [X: s] : ~ p(X), file('<text>',no)).\n\
         tff(c3, plain, $false, inference(ground,[status(thm),bind_type(X5,$tff(s)),\
         bindings(type_1,[bind(X,$fot(X5))]),bindings(no,[bind(X,$fot(X5))])],[type_1,no])).\n"
    );
}

#[test]
fn exponential_bindings_are_shared() {
    let mut set = clausify("cnf(all, axiom, p(f(X,X),a)). cnf(none, axiom, ~p(X,a)).");
    let a = app(&mut set, "a", &[]);
    let tower = (0..200).fold(a, |term, _| app(&mut set, "f", &[term, term]));
    let top = app(&mut set, "f", &[tower, tower]);
    let text = refute(&set, &[(0, &[tower]), (1, &[top])]).tstp().to_string();
    let start = "share(S0,$fot(f(f(f(a,a),f(a,a)),f(f(a,a),f(a,a))))),share(S1,$fot(f(S0,S0))),";
    assert!(text.contains(start), "{text}");
    let end = "[bind(X,$fot(S197))]),bindings(none,[bind(X,$fot(f(S197,S197)))])],[all,none])).\n";
    assert!(text.ends_with(end), "{text}");
    delsup_tptp::Tree::parse(&text).unwrap();
}

#[test]
fn a_normaliser_does_not_reach_into_clausification() {
    let mut set = clausify("fof(a, axiom, ?[X]: (f(a,X) != f(X,a) & p)).");
    let before = refute(&set, &[(0, &[])]).tstp().to_string();
    let symbol = set.terms.signature().find("f").unwrap();
    set.terms.set_normaliser(symbol, |_, _, arguments| arguments.sort());
    let after = refute(&set, &[(0, &[])]);
    assert_eq!(after.tstp().to_string(), before);
    assert!(after.terms().signature().is_normalised(symbol));
}

#[test]
fn flat_sums_nest_to_the_right() {
    let mut set = clausify("cnf(a, axiom, p(f(a,'B')) | p(c)).");
    let [a, b, c] = ["a", "B", "c"].map(|name| app(&mut set, name, &[]));
    let sum = app(&mut set, "f", &[a, b, c, a]);
    assert_eq!(set.terms.show(sum).to_string(), "f(a,f('B',f(c,a)))");
}
