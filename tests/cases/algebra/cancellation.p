% expect: Unsatisfiable
% In a cancellative monoid, two equations combine without an inverse.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,Z) != add(Y,Z) | X = Y).
cnf(fact1, axiom, add(a,b) = add(c,d)).
cnf(fact2, axiom, add(c,e) = add(b,f)).
cnf(goal, negated_conjecture, add(a,e) != add(d,f)).
