let xs[_Y, _X] = {Cons(1, _Y, _X)} in
case Some xs of Some v -> let ys[_Y, _X] = v in {ys[Cons(2, _Y), _X]} | None -> xs

%=> {Cons(1, Cons(2, _Y), _X)}
