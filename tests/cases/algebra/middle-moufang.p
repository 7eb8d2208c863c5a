% expect: Unsatisfiable
% An alternative ring satisfies the middle Moufang identity.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(law5, axiom, mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
cnf(law6, axiom, mul(add(X,Y),Z) = add(mul(X,Z),mul(Y,Z))).
cnf(fact1, axiom, mul(mul(X,X),Y) = mul(X,mul(X,Y))).
cnf(fact2, axiom, mul(mul(X,Y),Y) = mul(X,mul(Y,Y))).
cnf(goal, negated_conjecture, mul(mul(a,b),mul(c,a)) != mul(a,mul(mul(b,c),a))).
