% expect: Unsatisfiable
% The example of the paper's introduction. Superposition leaves the constraint
% g(a,X) != g(a,b), which Decompose, Bind and ReflDel then work off.
cnf(c1, negated_conjecture, f(g(a,X)) != t).
cnf(c2, axiom, f(g(a,b)) = t).
