% expect: Unsatisfiable
% The paper's third example. Superposition leaves X @ a != a and X @ b != b, and Project solves both.
thf(a_type, type, a: $i).
thf(b_type, type, b: $i).
thf(c_type, type, c: $i).
thf(t_type, type, t: $i).
thf(f_type, type, f: $i > $i > $i > $i).
thf(c1, axiom, ![X: $i > $i, Y: $i]: ((f @ Y @ (X @ a) @ (X @ b)) != t)).
thf(c2, axiom, (f @ c @ a @ b) = t).
