% expect: InputError
% Its digits would fill the memory.
tff(goal, conjecture, $less(0.0, 1e999999999)).
