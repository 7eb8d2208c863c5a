% expect: Unsatisfiable
% A ring in which x^6 = x is commutative.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(law5, axiom, mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
cnf(law6, axiom, mul(add(X,Y),Z) = add(mul(X,Z),mul(Y,Z))).
cnf(law7, axiom, mul(mul(X,Y),Z) = mul(X,mul(Y,Z))).
cnf(fact1, axiom, mul(X,mul(X,mul(X,mul(X,mul(X,X))))) = X).
cnf(goal, negated_conjecture, mul(a,b) != mul(b,a)).
