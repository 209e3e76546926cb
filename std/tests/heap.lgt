import "std/basics";
import "std/list";
import "std/heap";

let of_list (xs : list<int>) : heap<int> = heap_of_list int_compare xs;

let forks (tree : heap_tree<int>) : int = case tree of NoFork -> 0 | Fork (count, _, _, _) -> count;

% No element is less than the one above, the sizes add up, and no right subtree is the larger.
let rec is_leftist (above : int) (tree : heap_tree<int>) : bool =
  case tree of
  | NoFork -> True
  | Fork (count, least, left, right) ->
      above <= least
        && count = forks left + 1 + forks right
        && forks left >= forks right
        && is_leftist least left
        && is_leftist least right;

let is_sound (heap : heap<int>) : bool =
  case heap of Heap (_, tree) -> is_leftist (option_or 0 (heap_first heap)) tree;

test "the elements leave in order" xs = heap_to_list (of_list xs) = list_sort int_compare xs;

test "merge keeps the elements of both" xs ys =
  heap_to_list (heap_merge (of_list xs) (of_list ys)) = list_sort int_compare (list_append xs ys);

test "push, merge and pop keep the balance" xs ys =
  let both = heap_merge (of_list xs) (of_list ys) in
  is_sound (of_list xs) && is_sound both && is_sound (heap_pop both);
