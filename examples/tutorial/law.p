cnf(law, axiom, f(X,Y) = f(Y,X)).
