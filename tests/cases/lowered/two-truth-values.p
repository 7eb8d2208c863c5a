% expect: Theorem
% Cases keep all that `$o` means.
tff(m_type, type, m: $o > $i).
tff(p_type, type, p: $o).
tff(q_type, type, q: $o).
tff(goal, conjecture, m(p) = m(q) | m(p) = m(~q)).
