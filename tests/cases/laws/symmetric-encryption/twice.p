% expect: Unsatisfiable
% The laws stand twice, under different names.
cnf(c1, axiom, d(e(M,K),K) = M).
cnf(c2, axiom, open(seal(M,K),K) = M).
cnf(c3, axiom, knows(e(seal(secret,k2),k1))).
cnf(c4, axiom, knows(k1)).
cnf(c5, axiom, knows(k2)).
cnf(c6, axiom, ~knows(X) | ~knows(Y) | knows(d(X,Y))).
cnf(c7, axiom, ~knows(X) | ~knows(Y) | knows(open(X,Y))).
cnf(c8, axiom, ~knows(secret)).
