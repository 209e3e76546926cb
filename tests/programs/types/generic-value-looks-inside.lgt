% A polymorphic value is checked again like a function.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
type picker<'a>(_X) = {Pick((tree<'a> -> 'a), _X)};
let any : picker<'a> = {Pick((\t. case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v), _X)};
(any : picker<tree<int>>)

%=> error refuted
