tff(g, type, g: ($o * $i) > $i).
tff(one, axiom, ![B: $o, X]: g(B & p(X), X) = $ite(B, X, a)).
tff(goal, conjecture, $let([h: $i > $i, k: $o], [h(X) := g($true, X), k := p(a)], k => h(a) = a)).
