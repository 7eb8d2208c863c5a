% expect: Unsatisfiable
% The paper's Example 2: VSup superposes from the variable of c1.
cnf(c1, axiom, X = c).
cnf(c2, negated_conjecture, f(a,c) != t).
cnf(c3, axiom, f(c,c) = t).
