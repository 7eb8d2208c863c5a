% expect: Unsatisfiable
% The paper's fifth example. Binding Y brings f @ a out from below a variable and a lambda.
thf(a_type, type, a: $i).
thf(c_type, type, c: $i).
thf(f_type, type, f: $i > $i).
thf(g_type, type, g: $i > $i).
thf(h_type, type, h: $i > (($i > $i) > $i > $i) > $i).
thf(c1, axiom, (f @ a) = c).
thf(c2, axiom, ![Y: ($i > $i) > $i > $i]:
    ((h @ (Y @ (^[X: $i]: (g @ (f @ X))) @ a) @ Y)
        != (h @ (g @ c) @ (^[W: $i > $i, X: $i]: (W @ X))))).
