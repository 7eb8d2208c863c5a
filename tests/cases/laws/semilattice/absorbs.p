% expect: Unsatisfiable
% A variable repeats what the sum has.
cnf(c1, axiom, u(X,Y) = u(Y,X)).
cnf(c2, axiom, u(u(X,Y),Z) = u(X,u(Y,Z))).
cnf(c3, axiom, u(X,X) = X).
cnf(c4, axiom, p(u(X,a),X)).
cnf(c5, axiom, ~p(u(a,b),Y) | ~q(Y)).
cnf(c6, axiom, q(u(b,a))).
