% expect: GaveUp
% The instances that are taken have a model, which shows nothing.
tff(list_type, type, list: $tType > $tType).
tff(p_type, type, p: !>[A: $tType]: $o).
tff(q_type, type, q: !>[A: $tType]: $o).
tff(up, axiom, ![A: $tType]: (p(A) => p(list(A)))).
tff(start, axiom, p($i)).
tff(goal, conjecture, q($i)).
