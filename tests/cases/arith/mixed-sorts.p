% expect: TypeError
% There is no silent coercion.
tff(goal, conjecture, $less(0, 1.0)).
