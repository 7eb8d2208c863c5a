% expect: GaveUp Timeout
% Every type has three elements. Only in TH1 would `$o` refute that.
tff(three, axiom, ![A: $tType]: ?[X: A, Y: A, Z: A]: (X != Y & Y != Z & X != Z)).
tff(goal, conjecture, p).
