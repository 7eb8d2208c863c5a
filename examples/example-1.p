% expect: Unsatisfiable
% The paper's Example 1: Sup, then ReflDel and Bind.
%     delsup prove --theory fo-delayed --simplify off --proof text examples/example-1.p
cnf(c1, negated_conjecture, f(X,g(X)) != t).
cnf(c2, axiom, f(g(b),Y) = t).
