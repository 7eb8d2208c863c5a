% expect: CounterSatisfiable
% `$ite`, `$let` and formulas as arguments are cases.
tff(m_type, type, m: $o > $i).
tff(all, axiom, ![P: $o]: r(m(P))).
tff(goal, conjecture, $let(c: $i, c := $ite(q, m(s), b), r(c))).
