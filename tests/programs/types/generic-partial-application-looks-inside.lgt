% What remains of the call is checked again with its argument.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let leaves = map some_leaf;
let good = leaves ({Cons(Leaf(1), Nil, _X)} : list<tree<int>>);
leaves ({Cons(Leaf(Leaf(1)), Nil, _X)} : list<tree<tree<int>>>)

%=> error refuted
%=> says :11:1: error
