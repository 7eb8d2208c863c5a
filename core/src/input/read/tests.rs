//! This text gives exactly these formulas, or exactly this refusal.

use delsup_tptp::Status::{self, Inappropriate, InputError, TypeError};

use crate::input::Problem;
use crate::logic::{Formula, Head, Literal, Logic, Role, SymbolKind, Term, Terms, Type};

const SORTED: &str = "tff(s, type, s: $tType). tff(c, type, c: s).
    tff(f, type, f: (s * $i) > s). tff(p, type, p: s > $o).";

fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(",")
}

fn term(terms: &Terms, it: Term) -> String {
    let arguments = list(terms.arguments(it), |&argument| term(terms, argument));
    match terms.head(it) {
        Head::Variable(index) if terms.ty(it) == Type::INDIVIDUAL => format!("X{index}"),
        Head::Variable(index) => format!("X{index}:{}", terms.show_type(terms.ty(it))),
        Head::Symbol(symbol) if arguments.is_empty() => terms.signature().name(symbol).into(),
        Head::Symbol(symbol) => format!("{}({arguments})", terms.signature().name(symbol)),
        head => panic!("{head:?} is not first-order"),
    }
}

fn literal(terms: &Terms, it: Literal) -> String {
    let [left, right] = it.sides().map(|side| term(terms, side));
    let sign = if it.positive { "" } else { "-" };
    if it.is_atom() { format!("{sign}{left}") } else { format!("{sign}{left}={right}") }
}

fn formula(terms: &Terms, it: &Formula) -> String {
    let all = |parts: &[Formula]| list(parts, |part| formula(terms, part));
    let binder = |variables: &[Term], body| {
        format!("[{}]{}", list(variables, |&variable| term(terms, variable)), formula(terms, body))
    };
    match it {
        Formula::Constant(value) => value.to_string(),
        Formula::Literal(it) => literal(terms, *it),
        Formula::Not(operand) => format!("not({})", formula(terms, operand)),
        Formula::And(parts) => format!("and({})", all(parts)),
        Formula::Or(parts) => format!("or({})", all(parts)),
        Formula::Implies(parts) => format!("implies({})", all(&**parts)),
        Formula::Iff(parts) => format!("iff({})", all(&**parts)),
        Formula::Forall(variables, body) => format!("!{}", binder(variables, body)),
        Formula::Exists(variables, body) => format!("?{}", binder(variables, body)),
    }
}

#[track_caller]
fn gives(text: &str, expected: &[&str]) -> Problem {
    let problem = Problem::parse(text).unwrap();
    let found = problem.formulas().iter().map(|input| formula(problem.terms(), &input.formula));
    assert_eq!(found.collect::<Vec<_>>(), expected);
    problem
}

#[track_caller]
pub(super) fn refuses(text: &str, status: Status, cause: &str) {
    let error = Problem::parse(text).unwrap_err();
    assert_eq!(error.status(), status, "{error}");
    assert!(error.cause().contains(cause) && error.location().is_some(), "{error}");
}

/// The symbols after `$true` and `$false`, with their types.
fn symbols(problem: &Problem) -> Vec<String> {
    let signature = problem.terms().signature();
    let typed = |f| {
        format!("{}: {}", signature.name(f), problem.terms().show_type(signature.symbol_type(f)))
    };
    signature.symbols().skip(2).map(typed).collect()
}

#[test]
fn connectives() {
    for (text, expected) in [
        ("p & q & $true", "and(p,q,true)"),
        ("p | ~q | ~$false", "or(p,-q,not(false))"),
        ("p => q", "implies(p,q)"),
        ("p <= q", "implies(q,p)"),
        ("p <=> q", "iff(p,q)"),
        ("p <~> q", "not(iff(p,q))"),
        ("p ~| q", "not(or(p,q))"),
        ("p ~& q", "not(and(p,q))"),
        ("~ a != b", "not(-a=b)"),
        ("$distinct(a, b, c)", "and(-a=b,-a=c,-b=c)"),
        ("$distinct(a)", "and()"),
    ] {
        gives(&format!("fof(a, axiom, {text})."), &[expected]);
    }
}

#[test]
fn each_binder_has_its_own_variable() {
    gives(
        "fof(a, axiom, ![X]: (p(X) & (?[X,Y]: q(X,Y)) & p(X))). fof(b, axiom, ?[Y,Y]: p(Y)).",
        &["![X0]and(p(X0),?[X1,X2]q(X1,X2),p(X0))", "?[X0,X1]p(X1)"],
    );
}

#[test]
fn clauses_are_flat_and_closed() {
    gives(
        "cnf(a, axiom, (p(Y) | (~q(X,Y) | ~ X != a)) | ~$true). cnf(b, axiom, p(a)).",
        &["![X0,X1]or(p(X0),-q(X1,X0),X1=a,false)", "![]or(p(a))"],
    );
    gives(
        &format!("{SORTED} tcf(a, axiom, ![X: s]: (p(X) | f(X,Y) != c))."),
        &["![X0:s,X1]or(p(X0:s),-f(X0:s,X1)=c)"],
    );
}

#[test]
fn roles() {
    for (names, role) in [
        ("axiom lemma theorem corollary plain unknown axiom-mine", Role::Axiom),
        ("definition", Role::Definition),
        ("hypothesis assumption", Role::Hypothesis),
        ("conjecture question", Role::Conjecture),
        ("negated_conjecture", Role::NegatedConjecture),
    ] {
        for name in names.split(' ') {
            assert_eq!(gives(&format!("fof(a, {name}, p)."), &["p"]).formulas()[0].role, role);
        }
    }
    refuses("fof(a, conjectur, p).", InputError, "`conjectur` is not a role");
    refuses("tff(a, axiom, a: $i).", InputError, "the role `type`");
    refuses("tff(a, type, p).", InputError, "for declarations");
}

#[test]
fn names() {
    let text = b"fof('A b', axiom, p). fof(1, axiom, p). fof('1', axiom, p). fof('c', axiom, p).";
    let problem = Problem::from_bytes("some/where/ABC001+1.015.p", text, None).unwrap();
    assert_eq!(problem.name(), "ABC001+1.015");
    assert_eq!(list(problem.formulas(), |input| input.name.to_string()), "'A b',1,'1',c");
}

#[test]
fn untyped_names_are_overloaded() {
    let problem = Problem::parse("fof(a, axiom, p(p) & 'p'(p(p), p) & p & p(p(p), p)).").unwrap();
    assert_eq!(problem.logic(), Logic::Untyped);
    assert_eq!(
        symbols(&problem),
        ["p: $i > $o", "p: $i", "p: ($i * $i) > $o", "p: $i > $i", "p: $o"]
    );
}

#[test]
fn quotes_make_symbols_of_their_own() {
    let problem = Problem::parse(r#"fof(a, axiom, '$true'(a, "a", "a", '1'))."#).unwrap();
    let signature = problem.terms().signature();
    let kinds: Vec<_> = signature.symbols().skip(2).map(|symbol| signature.kind(symbol)).collect();
    let [input, object] = [SymbolKind::Input, SymbolKind::DistinctObject];
    assert_eq!(kinds, [input, input, object, input]);
}

#[test]
fn declarations_hold_everywhere_and_the_rest_has_default_types() {
    let problem = gives(
        r#"tff(a, axiom, ![X]: (r(X) | q("o", X, g(X)))). tff(q, type, q: ((s * $i) * $i) > $o).
           tff(s, type, s: $tType). tff(o, type, "o": s). tff(again, type, "o": s)."#,
        &["![X0]or(r(X0),q(o,X0,g(X0)))"],
    );
    assert_eq!(problem.logic(), Logic::ManySorted);
    assert_eq!(symbols(&problem), ["q: (s * $i * $i) > $o", "o: s", "r: $i > $o", "g: $i > $i"]);
}

#[test]
fn type_errors_name_both_types() {
    for (text, cause) in [
        ("axiom, p(a)", "`a` has type `$i`, but argument 1 of `p: s > $o` must have type `s`"),
        ("axiom, new(c)", "`c` has type `s`, but argument 1 of `new: $i > $o` must have type `$i`"),
        ("axiom, p(p(c))", "`p(c)` has type `$o`, but argument 1"),
        ("axiom, ![X]: X = c", "type `s`, but a term compared with `X` must have type `$i`"),
        ("axiom, $distinct(c, c, a)", "`a` has type `$i`, but a term compared with `c`"),
        ("axiom, c", "`c` has type `s`, but a formula must have type `$o`"),
        ("axiom, ![X: s]: X", "`X` has type `s`, but a formula"),
        ("axiom, \"o\"", "has type `$i`, but a formula"),
        ("axiom, p(c, c)", "arity 2 here, but its type `s > $o` gives it arity 1"),
        ("axiom, q & q(a)", "arity 1 here, but its type `$o` gives it arity 0"),
        ("axiom, ![X: t]: p(X)", "the sort `t` is not declared"),
        ("axiom, $true(a)", "expected a formula"),
        ("axiom, $distinct", "expected a formula"),
        ("axiom, s > s", "found a type"),
        ("axiom, p($i)", "found a type"),
        ("type, c: $i", "declared twice: as `s`, and here as `$i`"),
        ("type, g: s > s > s", "one `>`"),
        ("type, g: s * s", "expected a sort"),
        ("type, $true: $o", "not a name to declare"),
        ("type, \"o\": $o", "a distinct object cannot"),
    ] {
        refuses(&format!("{SORTED} tff(a, {text})."), TypeError, cause);
    }
    refuses(&format!("{SORTED} cnf(a, axiom, p(X))."), TypeError, "`X` has type `$i`");
}

#[test]
fn unbound_variables() {
    refuses("fof(a, axiom, ![X]: p(X) => q(X)).", InputError, "outside its quantifier");
    refuses("cnf(a, axiom, p(X)). tff(b, axiom, p(X)).", InputError, "`X` is unbound: quantify");
}

#[test]
fn unsupported_features_are_named() {
    for (text, feature) in [
        ("fof(a, axiom, $less(a, b)).", "arithmetic"),
        ("tff(a, axiom, ![X: undeclared]: p). tff(b, axiom, [a] = [b]).", "tuple"),
        ("tff(a, axiom, [a, b] = [b, a]).", "tuple"),
        ("tff(a, logic, $modal == []).", "non-classical"),
        ("tff(a, axiom, [.] p).", "non-classical"),
        ("tff(a, axiom, {$box} @ (p)).", "non-classical"),
        ("tff(a, type-datatype, nat: $tType).", "datatype"),
        ("tff(a, type, s << t).", "subtyping"),
        ("fof(a, axiom, [p] --> [q]).", "sequent"),
        ("fof(a, interpretation, p).", "interpretation"),
        ("fof(a, axiom, $$mine).", "`$$mine`"),
        ("tpi(a, axiom, p).", "`tpi`"),
        ("thf(a, axiom, (@+[X: $i, Y: $i]: $true)).", "tuple"),
    ] {
        refuses(text, Inappropriate, feature);
    }
}

#[test]
fn bad_arithmetic_is_refused() {
    for (formula, status, cause) in [
        ("$less(1, 1/2)", TypeError, "must have type `$int`"),
        ("$less(a, a)", TypeError, "takes an `$int`, a `$rat` or a `$real`, and not a `$i`"),
        ("$sum(1, 2, 3) = 6", TypeError, "`$sum` has arity 2, and not 3"),
        ("$sum(1, 2)", TypeError, "a formula"),
        ("$less(0.0, 1e10001)", InputError, "beyond the limit"),
        ("$less(0.0, 1e-99999999999999999999)", InputError, "beyond the limit"),
    ] {
        refuses(&format!("tff(a, axiom, {formula})."), status, cause);
    }
}

#[test]
fn single_clauses_infer_the_sorts_of_variables() {
    let mut problem = Problem::parse(SORTED).unwrap();
    for (text, expected) in [
        ("X = Y | Y = Z | ~p(Z) | q(W)", "X0:s=X1:s,X1:s=X2:s,-p(X2:s),q(X3)"),
        ("X != f(c, Y) | U = V", "-X0:s=f(c,X1),X2=X3"),
        ("$false", ""),
        ("$true", "$true"),
    ] {
        let clause = problem.parse_clause(text).unwrap();
        assert_eq!(list(&clause, |&it| literal(problem.terms(), it)), expected);
    }
    for text in ["p(f(X, X))", "X = p(c)"] {
        assert_eq!(problem.parse_clause(text).unwrap_err().status(), TypeError);
    }
    assert!(problem.formulas().is_empty());
}

#[test]
fn single_terms_share_variables() {
    let mut problem = Problem::parse(SORTED).unwrap();
    let (terms, names) = problem.parse_terms(&["B", "f(B, g(A))"]).unwrap();
    assert_eq!(list(&terms, |&it| term(problem.terms(), it)), "X0:s,f(X0:s,g(X1))");
    assert_eq!(names, ["B", "A"]);
}

#[test]
fn fragments_find_the_symbols_of_earlier_ones() {
    let mut problem = Problem::default();
    let clause = problem.parse_clause(r#"p(X) | f(a) = f(a, "o")"#).unwrap();
    let (terms, _) = problem.parse_terms(&["p(Y)", "f(a)", r#"f(a, "o")"#]).unwrap();
    assert_eq!(terms, [clause[0].left, clause[1].left, clause[1].right]);
}

#[test]
fn deep_input() {
    let depth = 10_000;
    let nest = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
    };
    let mut problem = Problem::default();
    let (terms, _) = problem.parse_terms(&[&nest("f(", "a", ")")]).unwrap();
    assert_eq!(problem.terms().size(terms[0]) as usize, depth + 1);
    assert_eq!(problem.parse_clause(&nest("(p | ", "q", ")")).unwrap().len(), depth + 1);

    for text in [nest("![X]: ", "p(X)", ""), nest("(p <=> ", "q", ")"), nest("~ ", "$true", "")] {
        let problem = Problem::parse(&format!("fof(a, axiom, {text}).")).unwrap();
        let levels = std::iter::successors(Some(&problem.formulas()[0].formula), |it| match it {
            Formula::Forall(_, body) | Formula::Not(body) => Some(&**body),
            Formula::Iff(sides) => Some(&sides[1]),
            _ => None,
        });
        assert_eq!(levels.count(), depth + 1);
    }
}

#[test]
fn an_error_after_a_deep_formula() {
    let deep = format!("{}q{}", "(p <~> ".repeat(49_000), ")".repeat(49_000));
    refuses(&format!("fof(a, axiom, {deep} & r(X))."), InputError, "unbound");
    refuses(&format!("fof(a, axiom, {deep}). fof(b, axiom, r(X))."), InputError, "unbound");
}

#[test]
fn wide_input() {
    let atoms: Vec<_> = (0..200_000).map(|n| format!("p{n}(X{n})")).collect();
    let problem = Problem::parse(&format!("cnf(a, axiom, {}).", atoms.join(" | "))).unwrap();
    let Formula::Forall(variables, body) = &problem.formulas()[0].formula else { panic!() };
    assert_eq!(variables.len(), atoms.len());
    assert!(matches!(&**body, Formula::Or(literals) if literals.len() == atoms.len()));
    refuses(&format!("fof(a, axiom, $distinct({})).", atoms.join(",")), InputError, "limit");
}
