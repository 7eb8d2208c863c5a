% expect: CounterSatisfiable
% Only its syntax is higher-order.
thf(f_type, type, f: $i > $i > $i).
thf(p_type, type, p: $i > $o).
thf(a_type, type, a: $i).
thf(one, axiom, ![X: $i]: (p @ (f @ X @ a))).
thf(goal, conjecture, (^[Y: $i]: (p @ Y)) @ a).
