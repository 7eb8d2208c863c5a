% expect: CounterSatisfiable
% It gets a model, as the same in TF0 does.
tff(n_type, type, n: $int).
tff(goal, conjecture, $greater($ite($less(n, 0), $uminus(n), n), 0)).
