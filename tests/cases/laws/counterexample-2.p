%$ delsup-counterexample: 2
%$ theory: my.laws
%$ property: constraints
%$ source: my.laws
%$ source-line: cnf(input_0, axiom, f(f(X0)) = X0).
%$ without: narrow
%$ budget: 1000
%$ strategy: default
%$ simplify: true
%$ instance: c1 f(a)

% Its pairs of sides have a unifier, which gives:
%     a != f(f(a))
% But the search saturates without the empty clause, with these clauses left:
%     a != f(X)

tff(f_type, type, f: $i > $i).
tff(a_type, type, a: $i).
tcf(c1, axiom, ![X: $i]: (a != f(X))).
tcf(law_1, axiom, ![X: $i]: (f(f(X)) = X)).
