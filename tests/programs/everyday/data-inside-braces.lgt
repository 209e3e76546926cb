let x = 1 in
{Row((x, 2), ([x]), (x :: []), (Some (x + 1)), (), _Y, _X)}

%=> {Row(Pair(1, 2), Cons(1, Nil), Cons(1, Nil), Some(2), (), _Y, _X)}
