% Breadth-first search, with a difference list as its queue and a red-black map of what it has seen.
% The puzzle: from 1, by adding one, doubling or tripling modulo n, how far is the farthest number?
import "std/basics";
import "std/dlist";
import "std/list";
import "std/map";

let n = 100;

let neighbours (at : int) : list<int> = [(at + 1) mod n, at * 2 mod n, at * 3 mod n];

% `distances` has each number that has entered the queue.
let rec search (queue : dlist<int>) (distances : map<int, int>) (farthest : int) : int =
  case queue of
  | {_X >< _Y} -> farthest
  | {Cons(at, waiting[_Y], _X)} ->
      let distance = option_or 0 (map_find at distances) in
      visit (neighbours at) distance waiting distances
and visit
    (places : list<int>)
    (distance : int)
    (queue : dlist<int>)
    (distances : map<int, int>)
    : int =
  case places of
  | [] -> search queue distances distance
  | place :: others ->
      case map_find place distances of
      | Some _ -> visit others distance queue distances
      | None ->
          visit others distance (dlist_push_back place queue)
            (map_insert place (distance + 1) distances);

search {Cons(1, _Y, _X)} (map_insert 1 0 (map_empty int_compare)) 0

%=> {7(_X)}
