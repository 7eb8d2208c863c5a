% expect: Unsatisfiable
% Arguments are equal by elimination, in each of two cases.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(fact1, axiom, add(a,b) = c | add(a,add(b,d)) = add(d,c)).
cnf(fact2, axiom, add(c,c) = add(a,e)).
cnf(fact3, axiom, p(g(e))).
cnf(goal, negated_conjecture, ~p(g(add(a,add(b,b))))).
