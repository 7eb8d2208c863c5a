% expect: Theorem
% The normal form b·b·X has three arguments, so η must not take the last one off.
thf(b_type, type, b: $int).
thf(f_type, type, f: $int > $int).
thf(f, axiom, f = (^[X: $int]: ($product @ b @ ($product @ X @ b)))).
thf(goal, conjecture, ?[G: $int > $int]: ((G = f) & ($lesseq @ 0 @ (G @ 2)))).
