% expect: Theorem
% `$abs` is in the TPTP library, though not in its grammar.
tff(goal, conjecture, ![X: $rat, Y: $rat]: $lesseq($abs($sum(X,Y)), $sum($abs(X),$abs(Y))) & $abs(-2) = 2).
