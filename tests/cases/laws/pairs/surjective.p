% expect: Unsatisfiable
% Equal pairs have equal parts.
cnf(c1, axiom, l(t(X,Y)) = X).
cnf(c2, axiom, r(t(X,Y)) = Y).
cnf(c3, axiom, t(a,b) = t(c,d)).
cnf(c4, axiom, p(b)).
cnf(c5, axiom, ~p(d)).
