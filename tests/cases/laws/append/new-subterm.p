% expect: Unsatisfiable
% An equation rewrites a subterm that only a law builds.
cnf(c1, axiom, app(nil,Y) = Y).
cnf(c2, axiom, app(c(X,Y),Z) = c(X,app(Y,Z))).
cnf(c3, axiom, c(b,t) = u).
cnf(c4, axiom, p(app(X,t),X)).
cnf(c5, axiom, ~p(c(a,u),c(a,c(b,nil)))).
