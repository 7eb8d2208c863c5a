tff(person, type, person: $tType).
tff(ann, type, ann: person).
tff(parent, type, parent: (person * person) > $o).
tff(job, type, job: person > $i).
tff(has_parent, axiom, ![X: person]: ?[Y: person]: parent(Y, X)).
tff(inherits, axiom, ![X: person, Y: person]: (parent(Y, X) => job(X) = job(Y))).
tff(bakes, axiom, job(ann) = "baker").
tff(puzzle, axiom, ((a <=> b) <=> (c <=> d)) <=> ((a <=> c) <=> (b <=> (d <=> e)))).
tff(goal, conjecture,
    e & ?[Y: person, Z: person]: (parent(Y, ann) & parent(Z, Y) & job(Z) != "smith")).
