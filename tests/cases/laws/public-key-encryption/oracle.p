% expect: Unsatisfiable
% A server decrypts whatever it gets.
cnf(c1, axiom, d(e(M,pub(K)),K) = M).
cnf(c2, axiom, ~sent(X) | sent(d(X,server))).
cnf(c3, axiom, sent(e(secret,pub(server)))).
cnf(c4, axiom, ~sent(secret)).
