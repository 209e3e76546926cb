let same x = x in same {Cons(1, _Y, _X)}

%=> {Cons(1, _Y, _X)}
