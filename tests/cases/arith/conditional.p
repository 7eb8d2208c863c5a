% expect: Theorem
% TXF.
tff(goal, conjecture, ![X: $int]: $greatereq($ite($less(X,0), $uminus(X), X), 0)).
