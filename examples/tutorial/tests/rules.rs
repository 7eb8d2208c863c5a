use delsup::falsify::Falsifier;
use delsup::testing::calculus;
use tutorial::Comm;

#[test]
fn decompose_tries_both_orders() {
    let decompose = calculus(Comm).modulo(["f(X,Y) = f(Y,X)"]).rule("decompose");
    decompose.on(["p(X) | [f(X,a) != f(b,c)]"]).gives(["p(b) | a != c", "p(c) | a != b"]);
    decompose.on(["p(X) | [g(X,a) != g(b,c)]"]).gives(["p(b) | a != c"]);
    decompose.on(["[f(X,a) != g(b,c)]"]).gives_nothing();
}

#[test]
fn survives_random_problems() {
    Falsifier::new(Comm).cases(200).assert_survives();
}
