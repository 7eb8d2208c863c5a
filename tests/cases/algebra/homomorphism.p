% expect: Unsatisfiable
% A map that keeps sums keeps inverses.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(fact1, axiom, h(add(X,Y)) = add(h(X),h(Y))).
cnf(goal, negated_conjecture, h(add(a,neg(b))) != add(h(a),neg(h(b)))).
