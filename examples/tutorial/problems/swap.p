cnf(law, axiom, f(X,Y) = f(Y,X)).
cnf(fact, axiom, p(f(g(X),h(X))) | q(X)).
cnf(other, axiom, ~q(a)).
cnf(goal, negated_conjecture, ~p(f(h(Y),g(a)))).
