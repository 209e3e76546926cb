import "std/basics";
import "std/list";
import "std/array";
import "model";

test "an array comes back from a list" (xs : array<'a>) = array_of_list (array_to_list xs) = xs;

test "push and pop work at the end" (x : 'a) (xs : array<'a>) =
  array_to_list (array_push x xs) = list_append (array_to_list xs) [x]
    && array_to_list (array_pop xs) = but_last (array_to_list xs);

test "set changes one element, and not the old array" (x : 'a) (front : list<'a>) (old : 'a) back =
  let xs = array_of_list (list_append front (old :: back)) in
  let position = list_length front in
  array_to_list (array_set position x xs) = list_append front (x :: back)
    && array_get position xs = old;

test "traversals keep the order" (f : 'a -> 'b) (passes : 'a -> bool) (xs : array<'a>) =
  let model = array_to_list xs in
  array_to_list (array_map f xs) = list_map f model
    && array_to_list (array_filter passes xs) = list_filter passes model
    && array_to_list (array_reverse xs) = list_reverse model;

test "sort agrees with that of lists" (xs : array<int>) =
  array_to_list (array_sort int_compare xs) = list_sort int_compare (array_to_list xs);
