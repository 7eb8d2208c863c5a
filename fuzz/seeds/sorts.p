tff(s, type, s: $tType).
tff(c, type, c: s).
tff(f, type, f: (s * $i) > s).
tff(p, type, p: s > $o).
tcf(step, axiom, ![X: s, Y]: (~p(X) | p(f(X, Y)))).
tff(goal, conjecture, p(c) => ![Y]: ?[X: s]: (p(X) & X = f(c, Y))).
