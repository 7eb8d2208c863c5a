% expect: Satisfiable GaveUp Timeout
% A monoid that is not cancellative is no case of `group`.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(fact1, axiom, add(a,c) = add(b,c)).
cnf(goal, negated_conjecture, a != b).
