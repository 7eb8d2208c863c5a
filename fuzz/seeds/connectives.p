fof(named, axiom, ((a <=> b) <=> (c <~> d)) <=> ((e & f) | (g & h) | (i ~| j) | (k ~& l))).
fof(1, axiom, ![X]: ?[Y]: (r(X, Y) <= ~ 'Odd \' name'("o", X)), file('f', n), [note(1/2, [x:y])]).
fof(apart, axiom, $distinct(u, v, w) & ![X]: ~ 'Odd \' name'("o", X)).
fof(goal, conjecture, u != w & "o" != "p" & ?[Y]: r(u, Y)).
