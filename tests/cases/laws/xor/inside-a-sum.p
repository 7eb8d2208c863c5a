% expect: Unsatisfiable
% An equation rewrites a part of what is left after cancelling.
cnf(c1, axiom, s(X,Y) = s(Y,X)).
cnf(c2, axiom, s(X,s(Y,Z)) = s(s(X,Y),Z)).
cnf(c3, axiom, X = s(n,X)).
cnf(c4, axiom, s(X,X) = n).
cnf(c5, axiom, s(a,b) = c).
cnf(c6, axiom, p(s(X,a),X)).
cnf(c7, axiom, ~p(b,c)).
