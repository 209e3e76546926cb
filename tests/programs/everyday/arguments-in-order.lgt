(Log 1, [Log 2, Log 1], Some (Log 3))

%=> > {1(_X)}
%=> > {2(_X)}
%=> > {1(_X)}
%=> > {3(_X)}
%=> {Tuple(1, Cons(2, Cons(1, Nil)), Some(3), _X)}
