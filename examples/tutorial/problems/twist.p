cnf(law, axiom, f(X,Y) = f(Y,X)).
cnf(fact, axiom, p(f(X,g(a)))).
cnf(goal, negated_conjecture, ~p(f(Y,h(b)))).
