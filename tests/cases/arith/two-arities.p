% expect: Theorem
% As in some problems of the TPTP library.
tff(one, type, big: $int > $o).
tff(two, type, big: ($int * $int) > $o).
tff(link, axiom, ![X: $int, Y: $int]: (big(X,Y) => big($sum(X,Y)))).
tff(goal, conjecture, big(1,2) => big(3)).
