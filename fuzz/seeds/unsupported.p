tff(l, type, list: $tType > $tType).
tff(n, type, nil: !>[A: $tType]: list(A)).
tff(t, axiom, [a, b] = [-1.5e3, $sum(1, 2)]).
fof(s, axiom, [p] --> [q]).
tff(m, logic, $modal == [$domains == $constant]).
tff(b, axiom, {$box(#i)} @ (p) & [.] q).
