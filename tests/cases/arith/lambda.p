% expect: Theorem
% TH0.
thf(twice_type, type, twice: ($int > $int) > $int > $int).
thf(twice, definition, twice = (^[F: $int > $int, X: $int]: (F @ (F @ X)))).
thf(goal, conjecture, ![N: $int]: ($less @ N @ (twice @ ($sum @ 1) @ N))).
