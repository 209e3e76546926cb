% A function may call itself at another instance.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec depth (n : int) (x : 'a) : int = if n = 0 then 0 else 1 + depth (n - 1) {Box(x, _X)};
depth 3 True

%=> {3(_X)}
