cnf(law, axiom, dec(enc(X,Y),Y) = X).
cnf(server, axiom, ~sent(X) | sent(dec(X,key))).
cnf(message, axiom, sent(enc(enc(secret,key),key))).
cnf(goal, negated_conjecture, ~sent(secret)).
