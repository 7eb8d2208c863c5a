% expect: GaveUp Timeout
% A hash does not cancel.
cnf(c1, axiom, s(X,Y) = s(Y,X)).
cnf(c2, axiom, s(X,s(Y,Z)) = s(s(X,Y),Z)).
cnf(c3, axiom, X = s(n,X)).
cnf(c4, axiom, s(X,X) = n).
cnf(c5, axiom, s(X,h(X)) != s(X,a)).
