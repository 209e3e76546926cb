type tree<'a> = Leaf | Node(tree<'a>, 'a, tree<'a>);
type job = Job(int -> int, int * int) | {Idle(_X)};

let rec sum (t : tree<int>) : int = case t of Leaf -> 0 | Node (l, k, r) -> sum l + k + sum r;
let run (j : job) : int = case j of Job (f, (a, b)) -> f a + b | Idle -> 0;

sum (Node (Node (Leaf, 1, Leaf), 2, Leaf)) + run (Job ((\n. n * 2), (3, 4)))

%=> {13(_X)}
