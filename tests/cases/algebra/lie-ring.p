% expect: Unsatisfiable
% In a Lie ring, the bracket with an element is a derivation.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,neg(X)) = zero).
cnf(law5, axiom, mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
cnf(law6, axiom, mul(add(X,Y),Z) = add(mul(X,Z),mul(Y,Z))).
cnf(fact1, axiom, mul(X,X) = zero).
cnf(fact2, axiom, add(mul(X,mul(Y,Z)),add(mul(Y,mul(Z,X)),mul(Z,mul(X,Y)))) = zero).
cnf(goal, negated_conjecture, mul(a,mul(b,c)) != add(mul(mul(a,b),c),mul(b,mul(a,c)))).
