% Nil is only the default, so the option may hold any list.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};
let cons (x : 'a) (xs : list<'a>) : list<'a> = {Cons(x, xs, _X)};
let option_or (default : 'a) (o : option<'a>) : 'a = case o of {Some(x, _X)} -> x | otherwise -> default;
let add n found = cons n (option_or Nil found);
add 1 {Some(Cons(2, Nil), _X)}

%=> {Cons(1, Cons(2, Nil), _X)}
