% expect: GaveUp Timeout
% The public key does not decrypt.
cnf(c1, axiom, d(e(M,pub(K)),K) = M).
cnf(c2, axiom, d(e(X,pub(k)),pub(k)) != X).
