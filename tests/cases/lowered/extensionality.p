% expect: Theorem
% Functions that agree everywhere are equal.
thf(goal, conjecture, ![F: $i > $i, G: $i > $i]: ((![X: $i]: ((F @ X) = (G @ X))) => (F = G))).
