% expect: Theorem GaveUp Timeout
% Not every real is rational.
tff(goal, conjecture, ?[X: $real]: ~$is_rat(X)).
