include('a.ax', [one, two]).
fof(goal, conjecture, ?[X]: q(X)).
