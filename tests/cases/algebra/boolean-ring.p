% expect: Unsatisfiable
% In a Boolean ring with one distributive law, a + b + ab absorbs a.
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, add(X,zero) = X).
cnf(law4, axiom, add(X,X) = zero).
cnf(law5, axiom, mul(X,add(Y,Z)) = add(mul(X,Y),mul(X,Z))).
cnf(law6, axiom, mul(X,Y) = mul(Y,X)).
cnf(law7, axiom, mul(mul(X,Y),Z) = mul(X,mul(Y,Z))).
cnf(law8, axiom, mul(X,X) = X).
cnf(goal, negated_conjecture, mul(a,add(a,add(b,mul(a,b)))) != a).
