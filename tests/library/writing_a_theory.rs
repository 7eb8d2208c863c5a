//! The tutorial's page, its crate and the built-in `comm` are one and the same code, and it works.

#[expect(unreachable_pub)]
#[path = "../../examples/tutorial/src/lib.rs"]
mod tutorial;

include!("../../examples/tutorial/tests/rules.rs");

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_page_holds_the_whole_crate() {
    let page = read("docs/writing-a-theory.md");
    let rust = ["src/lib.rs", "src/main.rs", "tests/rules.rs", "problems/swap.p", "law.p"];
    for file in rust.into_iter().chain([
        "lock.laws",
        "problems/oracle.p",
        "examples/hasty.rs",
        "problems/twist.p",
    ]) {
        let blocks = page.split("```").filter_map(|block| block.split_once('\n'));
        let blocks = blocks.filter(|(label, _)| label.ends_with(file)).map(|(_, code)| code);
        assert_eq!(
            blocks.collect::<Vec<_>>().join("\n"),
            read(&format!("examples/tutorial/{file}"))
        );
    }
}

#[test]
fn the_crate_is_the_built_in_theory() {
    let body = |path| read(path).split_once("\n/// ").unwrap().1.replace("my-comm", "comm");
    assert_eq!(body("examples/tutorial/src/lib.rs"), body("theories/src/comm.rs"));
}

#[test]
fn its_proofs_pass_the_checker() {
    let text = read("examples/tutorial/problems/swap.p");
    let problem = delsup::Problem::parse(&text).unwrap();
    for simplify in [true, false] {
        let prover = delsup::Prover::new().plugin(Comm.into()).simplify(simplify);
        let proof = prover.prove(&problem).unwrap().proof.unwrap().tstp().to_string();
        let tree = delsup::tptp::Tree::parse(&text).unwrap();
        delsup::check::Proof::parse(&proof).unwrap().check(&tree).unwrap();
    }
}

#[test]
fn its_orderings_obey_the_laws() {
    use delsup::{Deadline, OrderKind, Precedence, Problem, Search, UnificationTheory};
    let text = "cnf(law, axiom, f(X,Y) = f(Y,X)). cnf(rest, axiom, h(g(a),b) = c).";
    let clauses = Problem::parse(text).unwrap().clausify(&Deadline::default()).unwrap();
    let search = Search::new(Comm, &clauses, &Default::default(), &Default::default()).unwrap();
    let mut terms = search.terms().clone();
    for &kind in OrderKind::ALL {
        let mut order = Comm.ordering(kind, Precedence::from_order(&terms, &[]));
        delsup::testing::assert_order_laws(&mut terms, &mut *order, 1, 300);
    }
}
