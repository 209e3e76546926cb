% Append two lists of n cells each by rules, for `lgt rewrite`.
rule step {Append(Cons(_V, _T), _B, _R)} -> {Cons(_V, Append(_T, _B), _R)};
rule done {Append(Nil, _B, _R)} -> {_B >< _R};

let n = 2;

let rec upto i[_X] xs[_X] = if i = 0 then xs else upto (i - 1) {Cons(i, xs, _X)};

let front[_X] = upto n {Nil(_X)} in
let back[_X] = upto n {Nil(_X)} in
{Append(front, back, _X)}
