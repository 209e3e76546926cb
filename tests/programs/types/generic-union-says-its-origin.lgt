% The mistake shows only later, so the message points back.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let cons (x : 'a) (xs : list<'a>) : list<'a> = {Cons(x, xs, _X)};
let xs = cons "a" (cons 1 Nil);
(xs : list<int>)

%=> error refuted
%=> says `'a` had to hold `string | int`
