% expect: Unsatisfiable
% The paper's fourth example. The two sides of c2 have no unifier until c1 has rewritten a term
% that only Imitate brings out. Try it with --unification-depth 0.
thf(a_type, type, a: $i).
thf(c_type, type, c: $i).
thf(f_type, type, f: $i > $i).
thf(g_type, type, g: $i > $i).
thf(b_type, type, b: $i).
thf(h_type, type, h: $i > $i > $i).
thf(c1, axiom, (f @ a) = c).
thf(c2, axiom, ![Y: $i > $i]: ((h @ (Y @ b) @ (Y @ a)) != (h @ (g @ (f @ b)) @ (g @ c)))).
