% expect: Theorem
% A type variable stands for the integers.
tff(box_type, type, box: $tType > $tType).
tff(put_type, type, put: !>[A: $tType]: (A > box(A))).
tff(get_type, type, get: !>[A: $tType]: (box(A) > A)).
tff(get_put, axiom, ![A: $tType, X: A]: get(A, put(A, X)) = X).
tff(goal, conjecture, ![N: $int]: $less(N, get($int, put($int, $sum(N, 1))))).
