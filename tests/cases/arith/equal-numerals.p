% expect: Theorem
% In an untyped problem a number is a distinct object, identified by its value.
fof(goal, conjecture, 1 != 2 & 2/4 = 1/2 & +3 = 3).
