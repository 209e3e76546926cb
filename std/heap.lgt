% Priority queues, as leftist heaps: the least element comes first. Old versions share their nodes
% with new ones, so the costs hold whether or not a heap stays in use.
import "std/basics";
import "std/list";

% A heap carries the order of its elements.
type heap<'a> = Heap(('a -> 'a -> int), heap_tree<'a>);

% A fork has its size, the least of its elements, and two subtrees. The right one is never the
% larger, so the path down the right has at most log n forks.
type heap_tree<'a> = NoFork | Fork(int, 'a, heap_tree<'a>, heap_tree<'a>);

private let size (tree : heap_tree<'a>) : int =
  case tree of
  | NoFork -> 0
  | Fork (count, _, _, _) -> count;

private let fork
    (count : int)
    (least : 'a)
    (a : heap_tree<'a>)
    (b : heap_tree<'a>)
    : heap_tree<'a> =
  if size a >= size b then Fork (count, least, a, b) else Fork (count, least, b, a);

private let rec merge
    (compare : 'a -> 'a -> int)
    (a : heap_tree<'a>)
    (b : heap_tree<'a>)
    : heap_tree<'a> =
  case a of
  | NoFork -> b
  | Fork (m, x, a_left, a_right) ->
      case b of
      | NoFork -> a
      | Fork (n, y, b_left, b_right) ->
          if compare x y <= 0 then fork (m + n) x a_left (merge compare a_right b)
          else fork (m + n) y b_left (merge compare a b_right);

% Takes the order of the elements, such as `int_compare`. O(1).
let heap_empty (compare : 'a -> 'a -> int) : heap<'a> = Heap (compare, NoFork);

% O(1).
let heap_size (heap : heap<'a>) : int = case heap of Heap (_, tree) -> size tree;

% O(1).
let heap_is_empty (heap : heap<'a>) : bool = heap_size heap = 0;

% O(log n).
let heap_push (x : 'a) (heap : heap<'a>) : heap<'a> =
  case heap of
    Heap (compare, tree) -> Heap (compare, merge compare tree (Fork (1, x, NoFork, NoFork)));

% The least element. O(1).
let heap_first (heap : heap<'a>) : option<'a> =
  case heap of
  | Heap (_, NoFork) -> None
  | Heap (_, Fork (_, least, _, _)) -> Some least;

% Removes the least element, if there is one. O(log n).
let heap_pop (heap : heap<'a>) : heap<'a> =
  case heap of
  | Heap (compare, NoFork) -> Heap (compare, NoFork)
  | Heap (compare, Fork (_, _, left, right)) -> Heap (compare, merge compare left right);

% The elements of both, which must have the same order. O(log n).
let heap_merge (a : heap<'a>) (b : heap<'a>) : heap<'a> =
  let Heap (compare, one) = a in
  let Heap (_, other) = b in
  Heap (compare, merge compare one other);

% O(n log n).
let heap_of_list (compare : 'a -> 'a -> int) (xs : list<'a>) : heap<'a> =
  list_fold (\heap x. heap_push x heap) (heap_empty compare) xs;

% The elements from the least to the greatest. O(n log n).
let heap_to_list (heap : heap<'a>) : list<'a> =
  let rec drain (rest : heap<'a>) (taken : list<'a>) : list<'a> =
    case heap_first rest of
    | None -> list_reverse taken
    | Some least -> drain (heap_pop rest) (least :: taken)
  in
  drain heap [];
