% expect: Satisfiable GaveUp Timeout
% A multiple of 3 need not have a half.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(fact1, axiom, b = add(a,add(a,a))).
cnf(goal, negated_conjecture, add(X,X) != b).
