use crate::{allows, axioms, rejects};

const PROBLEM: &str = "fof(a, axiom, r(old, old)).";

fn introduce(name: &str, kind: &str, symbols: &str, formula: &str) -> String {
    format!(
        "fof({name}, plain, {formula}, introduced(definition,[new_symbols({kind},[{symbols}])],[]))."
    )
}

#[test]
fn a_skolem_symbol_is_new_and_takes_every_variable() {
    let axiom = |symbols, formula| introduce("s", "skolem", symbols, formula);
    let good = axiom("f", "![X]: ((?[Y]: r(X, Y)) => r(X, f(X)))");
    allows(PROBLEM, &good);
    for (symbols, formula, reason) in [
        ("f", "![X]: ((?[Y]: r(X, Y)) => r(X, f))", "right side"),
        ("f", "![X, Z]: ((?[Y]: r(X, Y)) => r(Z, f(X, Z)))", "right side"),
        ("f", "![X]: ((?[Y]: ![X]: r(X, Y)) => ![X]: r(X, f(X)))", "right side"),
        ("f", "(?[Y]: Y != f) => f != f", "occurs in"),
        ("f,f", "(?[X, Y]: X != Y) => f != f", "twice"),
        ("f", "(?[X, Y]: X != Y) => f != g", "one new symbol for each"),
        ("old", "(?[Y]: p(Y)) => p(old)", "the problem has it"),
    ] {
        rejects(PROBLEM, &axiom(symbols, formula), "s", reason);
    }
    rejects(PROBLEM, &(good.replace("(s,", "(first,") + &good), "s", "an earlier step has it");
}

#[test]
fn a_definition_is_not_circular_and_takes_every_variable() {
    let define = |formula| introduce("d", "definition", "p", formula);
    allows(PROBLEM, &define("![X, Y]: (p(X, Y) <=> r(Y, X))"));
    rejects(PROBLEM, &define("p <=> ~p"), "d", "occurs in");
    rejects(PROBLEM, &define("![X, Y]: (p(X) <=> r(X, Y))"), "d", "it is not");
    rejects(PROBLEM, &define("![X, Y]: (p(X, X) <=> r(X, Y))"), "d", "it is not");
    rejects(PROBLEM, &define("q <=> $false"), "d", "it is not");
}

#[test]
fn unfolding_captures_no_variable() {
    let definition = introduce("d", "definition", "p", "![Z]: (p(Z) <=> ?[Y]: r(Z, Y))");
    let step = "fof(c, plain, ![W, Y]: (q(W) | p(Y)), inference(any,[status(thm)],[a0,d])).";
    let (problem, steps) = axioms(&["![W, X]: (q(W) | ?[Y]: r(X, Y))"]);
    allows(&problem, &format!("{steps}{definition}{step}"));
    let (problem, steps) = axioms(&["![W, X]: (q(W) | ?[Y]: r(Y, Y))"]);
    rejects(&problem, &format!("{steps}{definition}{step}"), "c", "does not follow");
}
