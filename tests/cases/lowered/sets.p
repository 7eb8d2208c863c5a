% expect: CounterSatisfiable
% The sets of the goal are new symbols, and the definition holds at each point.
thf(all_type, type, all: $i > $o).
thf(all, definition, all = (^[X: $i]: $true)).
thf(goal, conjecture, ![A: $i > $o, B: $i > $o]: ((![X: $i]: ((A @ X) => (B @ X))) => (B = all))).
