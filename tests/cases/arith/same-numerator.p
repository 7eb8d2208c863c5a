% expect: Theorem
% A quotient by zero is a function of its numerator.
tff(goal, conjecture, ![X: $int, Y: $int]: ($sum(X,1) = $sum(1,Y) => $quotient_e(X,0) = $quotient_e(Y,0))).
