% expect: Theorem
% No term of the problem is the witness.
tff(goal, conjecture, ?[X: $int]: (X != 3 & $product(X,X) = 9)).
