type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};

let xs[_End, _Top] : nodes = {Cons(1, Cons(2, _End), _Top)};

case xs of {Cons(_, rest[_End] : nodes, _Top)} -> {rest[_Y, _X]} | _ -> {_X >< _Y}

%=> {Cons(2, _Y, _X)}
