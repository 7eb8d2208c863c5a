% expect: Theorem
% The proof has `$sum` with no argument to give it a type.
thf(p_type, type, p: ($int > $int > $int) > $o).
thf(plus_type, type, plus: $int > $int > $int).
thf(same, axiom, $sum = plus).
thf(known, axiom, p @ plus).
thf(goal, conjecture, p @ (^[X: $int, Y: $int]: ($sum @ Y @ X))).
