% expect: CounterSatisfiable
% The function depends on the element, so one symbol of its type would make all elements equal.
thf(a_type, type, a: $i).
thf(b_type, type, b: $i).
thf(each, axiom, ![X: $i]: ?[F: $i > $i]: ((F @ a) = X)).
thf(goal, conjecture, a = b).
