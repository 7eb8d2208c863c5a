% expect: Unsatisfiable
% In a ring with a unit, if 1 - ab has a right inverse then so has 1 - ba.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(law5, axiom, mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
cnf(law6, axiom, mul(add(X,Y),Z) = add(mul(X,Z),mul(Y,Z))).
cnf(law7, axiom, mul(mul(X,Y),Z) = mul(X,mul(Y,Z))).
cnf(fact1, axiom, mul(one,X) = X).
cnf(fact2, axiom, mul(X,one) = X).
cnf(fact3, axiom, mul(add(one,neg(mul(a,b))),c) = one).
cnf(goal, negated_conjecture, mul(add(one,neg(mul(b,a))),add(one,mul(b,mul(c,a)))) != one).
