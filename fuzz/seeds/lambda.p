thf(f, type, f: ($i > $o) > $i > $o).
thf(a, type, a: $i).
thf(d, definition, f = (^[P: $i > $o, X: $i]: (~ (P @ X)))).
thf(one, axiom, (!! @ (^[X: $i]: ((|) @ (X = a) @ $true))) & ((@+[X: $i]: (X = a)) = a)).
thf(goal, conjecture, ?[P: $i > $o]: (f @ P @ a)).
