% expect: GaveUp Timeout
% Not every term is a pair.
cnf(c1, axiom, l(t(X,Y)) = X).
cnf(c2, axiom, r(t(X,Y)) = Y).
cnf(c3, axiom, t(l(a),r(a)) != a).
