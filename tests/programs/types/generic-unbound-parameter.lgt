% An annotation on an expression introduces no parameter.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
(Nil : list<'a>)

%=> error scope
