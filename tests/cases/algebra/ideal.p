% expect: Unsatisfiable
% In a commutative ring, a polynomial lies in the ideal of two others.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(law5, axiom, mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
cnf(law6, axiom, mul(X,Y) = mul(Y,X)).
cnf(law7, axiom, mul(mul(X,Y),Z) = mul(X,mul(Y,Z))).
cnf(fact1, axiom, add(mul(a,a),neg(b)) = zero).
cnf(fact2, axiom, mul(a,b) = add(c,c)).
cnf(goal, negated_conjecture, mul(b,mul(b,b)) != add(mul(c,add(c,c)),mul(add(c,c),c))).
