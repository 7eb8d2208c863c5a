% Winker's second lemma: so does one with no(c + d) = no(c).
cnf(law1, axiom, add(X,Y) = add(Y,X)).
cnf(law2, axiom, add(add(X,Y),Z) = add(X,add(Y,Z))).
cnf(law3, axiom, no(add(no(add(X,Y)),no(add(X,no(Y))))) = X).
cnf(fact1, axiom, no(add(c,d)) = no(c)).
cnf(goal, negated_conjecture, add(no(add(a,no(b))),no(add(no(a),no(b)))) != b).
