% expect: Theorem
% TXF with polymorphism has `$o` among its types.
tff(same_type, type, same: !>[A: $tType]: (A > A)).
tff(same, axiom, ![A: $tType, X: A]: same(A, X) = X).
tff(p_type, type, p: $o).
tff(goal, conjecture, same($o, p) | ~p).
