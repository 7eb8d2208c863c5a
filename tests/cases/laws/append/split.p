% expect: Unsatisfiable
% Narrowing finds where to split a list.
cnf(c1, axiom, app(nil,Y) = Y).
cnf(c2, axiom, app(c(X,Y),Z) = c(X,app(Y,Z))).
cnf(c3, axiom, p(c(a,c(b,c(d,nil))),Z)).
cnf(c4, axiom, ~p(app(X,c(b,Y)),X)).
