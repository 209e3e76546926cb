type shape = Circle(float) | Square(float);

let scale k s = case s of Circle r -> k * r * r | Square a -> k * a;
let half x = x / 2.0;
let sum a b : float = a + b;
let twice n = n + n;
let minus x : float = -x;
let rec power x n = if n = 0 then 1.0 else x * power x (n - 1);

(scale 3.0 (Circle 2.0), half 3.0, sum 1.0 2.0, twice 4, minus 1.5, power 2.0 3)

%=> {Tuple(12.0, 1.5, 3.0, 8, -1.5, 8.0, _X)}
