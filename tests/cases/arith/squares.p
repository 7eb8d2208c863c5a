% expect: Theorem
% Products get their axioms as the model needs them.
tff(goal, conjecture, ![X: $real, Y: $real]: (($lesseq(0.0,X) & $less(X,Y)) => $less($product(X,X),$product(Y,Y)))).
