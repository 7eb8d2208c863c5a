% expect: Unsatisfiable
% Ground equations add up, and most summands cancel.
cnf(c1, axiom, s(X,Y) = s(Y,X)).
cnf(c2, axiom, s(X,s(Y,Z)) = s(s(X,Y),Z)).
cnf(c3, axiom, X = s(n,X)).
cnf(c4, axiom, s(X,X) = n).
cnf(c5, axiom, s(a0,a1) = b1).
cnf(c6, axiom, s(a1,a2) = b2).
cnf(c7, axiom, s(a2,a3) = b3).
cnf(c8, axiom, s(a3,a4) = b4).
cnf(c9, axiom, p(s(a0,a4))).
cnf(c10, axiom, ~p(s(s(b1,b2),s(b3,b4)))).
