% expect: Theorem
% No bound on one integer closes this gap.
tff(goal, conjecture, ![X: $int, Y: $int]: $product(2,X) != $sum($product(2,Y),1)).
