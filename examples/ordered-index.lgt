% An ordered index with range queries: orders by the time they were placed.
% A query descends the tree once, then follows the chain of leaves.
import "std/leaftree";
import "std/list";

let n = 100;

let next_random (seed : int) : int = seed * 48271 mod 2147483647;

% n orders, each with a time below 10 n and an amount below 100.
let rec fill (count : int) (seed : int) (index : leaftree<int>) : leaftree<int> =
  if count = 0 then index
  else
    fill (count - 1) (next_random seed) (leaftree_insert (seed mod (10 * n)) (seed mod 97) index);

let add_amount (sum : int) (_ : int, amount : int) : int = sum + amount;

% The takings of `count` periods of 100 time units. The index has one owner throughout: each query
% hands it on to the next.
let rec takings (count : int) (seed : int) (sum : int) (index : leaftree<int>) : int =
  if count = 0 then sum
  else
    let start = seed mod (10 * n) in
    let (orders, index) = leaftree_range start (start + 99) index in
    takings (count - 1) (next_random seed) (list_fold add_amount sum orders) index;

takings (n / 10) 7 0 (fill n 1 leaftree_empty)

%=> {3950(_X)}
