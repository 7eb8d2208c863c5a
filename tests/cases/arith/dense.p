% expect: CounterSatisfiable
% The ground solver gives a model, and evaluation confirms it.
tff(goal, conjecture, ![X: $rat]: ($lesseq(X,0/1) | $greatereq(X,1/1))).
