% expect: Theorem
% A group and a group of exponent 2 have a map between them.
tff(v, type, v: $tType).
tff(add, type, add: ($i * $i) > $i).
tff(xor, type, xor: (v * v) > v).
tff(off, type, off: v).
tff(parity, type, parity: $i > v).
tff(group, axiom, ![X, Y, Z]: (add(X,Y) = add(Y,X) & add(add(X,Y),Z) = add(X,add(Y,Z)) & add(X,zero) = X & add(X,neg(X)) = zero)).
tff(bits, axiom, ![X: v, Y: v, Z: v]: (xor(X,Y) = xor(Y,X) & xor(xor(X,Y),Z) = xor(X,xor(Y,Z)) & xor(X,off) = X & xor(X,X) = off)).
tff(additive, axiom, ![X, Y]: parity(add(X,Y)) = xor(parity(X),parity(Y))).
tff(goal, conjecture, ![X, Y]: parity(add(X,add(Y,X))) = parity(Y)).
