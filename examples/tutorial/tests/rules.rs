use delsup::falsify::Falsifier;
use delsup::testing::calculus;
use tutorial::Comm;

#[test]
fn decompose_tries_both_orders() {
    let decompose = calculus(Comm).modulo(["f(X,Y) = f(Y,X)"]).rule("decompose");
    decompose.on(["p(X) | [f(X,Y) != f(b,c)]"]).gives(["p(b)", "p(c)"]);
    decompose.on(["p(X) | [g(X,Y) != g(b,c)]"]).gives(["p(b)"]);
    decompose.on(["[f(a,f(X,b)) != f(a,f(b,c))]"]).gives(["f(X,b) != f(b,c)"]);
    decompose.on(["[f(X,a) != g(b,c)]"]).gives_nothing();
}

#[test]
fn survives_random_problems() {
    Falsifier::new(Comm).cases(200).assert_survives();
}
