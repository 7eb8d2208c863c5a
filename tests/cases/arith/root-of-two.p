% expect: Theorem GaveUp Timeout
% The rationals are no model of the reals.
tff(goal, conjecture, ?[X: $real]: $product(X,X) = 2.0).
