% The loose part is deep in the values.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type far(_Y, _X) = {Step(far(_Y), _X)} | {Stop(_X), End(_Y)};
type closed(_X) = {nu _Y. far(_Y, _X)};
let xs : list<closed> = Nil;
0

%=> error type
