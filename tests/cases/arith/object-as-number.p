% expect: TypeError
% It would have to differ from every integer.
tff(object, type, "o": $int).
tff(goal, conjecture, "o" != 1).
