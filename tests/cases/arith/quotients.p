% expect: Theorem
% Each kind of quotient, and a tie in rounding.
tff(goal, conjecture, $quotient_e(-7,-2) = 4 & $quotient_t(-7,2) = -3 & $quotient_f(-7,2) = -4
    & $remainder_e(-7,-2) = 1 & $remainder_t(-7,2) = -1 & $remainder_f(7,-2) = -1
    & $round(2.5) = 2.0 & $to_int(-1/2) = -1 & $quotient(1,2) = 1/2).
