% expect: Theorem
% Unfolding makes a numeral that the problem lacks.
tff(f_type, type, f: $int > $int).
tff(p_type, type, p: $int > $o).
tff(f, axiom, ![X: $int]: f(X) = $product(7,X)).
tff(goal, conjecture, p(f(f(3))) => p(f(21))).
