% expect: CounterSatisfiable
% Each type variable of the goal stands for a type of its own.
tff(p_type, type, p: !>[A: $tType]: $o).
tff(goal, conjecture, ![A: $tType, B: $tType]: (p(A) => p(B))).
