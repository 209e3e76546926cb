% A type that holds functions which return it.
type stream<'a>(_X) = {Next('a, (int -> stream<'a>), _X)};
let rec from n : stream<int> = {Next(n, (\u. from (n + 1)), _X)};
let rec smap (f : 'a -> 'b) (s : stream<'a>) : stream<'b> = case s of {Next(x, k, _X)} -> let y = f x in {Next(y, (\u. smap f (k 0)), _X)};
let rec nth n s = case s of {Next(x, k, _X)} -> if n = 0 then x else nth (n - 1) (k 0);
nth 3 (smap (\n. n * n) (from 0))

%=> {9(_X)}
