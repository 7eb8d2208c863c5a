% expect: CounterSatisfiable GaveUp Timeout
% Nothing ties a remainder by zero to its numerator.
tff(goal, conjecture, $remainder_e(5,0) = 5).
