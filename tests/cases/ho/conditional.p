% expect: Theorem
% TXF: $let, $ite at a sort and at $o, and a formula as an argument.
tff(h, type, h: $o > $o).
tff(either, axiom, $let(f: $i > $i, f(X) := $ite(q, X, b), p(f(a)))).
tff(holds, axiom, h($true)).
tff(goal, conjecture, $ite(q, h(p(a)), h(p(b)))).
