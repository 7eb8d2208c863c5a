% expect: CounterSatisfiable GaveUp Timeout
% The rational of an irrational has some unknown value.
tff(goal, conjecture, ![X: $real]: $to_real($to_rat(X)) = X).
