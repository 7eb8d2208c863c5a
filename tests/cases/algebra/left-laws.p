% expect: Unsatisfiable
% The laws are spelt from the left, with one that the others imply.
cnf(law1, axiom, plus(X,plus(Y,Z)) = plus(Y,plus(X,Z))).
cnf(law2, axiom, plus(B,A) = plus(A,B)).
cnf(law3, axiom, X = plus(o,X)).
cnf(law4, axiom, o = plus(minus(X),X)).
cnf(law5, axiom, minus(minus(X)) = X).
cnf(fact1, axiom, plus(a,b) = c).
cnf(fact2, axiom, plus(a,minus(b)) = d).
cnf(goal, negated_conjecture, plus(c,d) != plus(a,a)).
