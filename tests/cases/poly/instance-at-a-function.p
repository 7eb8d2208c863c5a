% expect: Theorem
% The type variable stands for a function, so the symbol takes one more argument.
thf(id_type, type, id: !>[A: $tType]: (A > A)).
thf(id, axiom, ![A: $tType]: ((id @ A) = (^[X: A]: X))).
thf(goal, conjecture, ![B: $tType, F: B > $o, X: B]: ((id @ (B > $o) @ F @ X) => (?? @ B @ F))).
