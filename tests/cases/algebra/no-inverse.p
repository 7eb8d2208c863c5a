% expect: Satisfiable GaveUp Timeout
% In a cancellative monoid, a + x = b need have no solution.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,Z) != add(Y,Z) | X = Y).
cnf(goal, negated_conjecture, add(a,X) != b).
