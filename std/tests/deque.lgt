% Each operation does to the order of the elements what it does on a plain list.
import "std/basics";
import "std/list";
import "std/deque";
import "model";

test "a list comes back from a deque" (xs : list<'a>) = deque_to_list (deque_of_list xs) = xs;

test "a deque comes back from a list" (xs : deque<'a>) = deque_of_list (deque_to_list xs) = xs;

test "append keeps the order" (xs : deque<'a>) (ys : deque<'a>) =
  deque_to_list (deque_append xs ys) = list_append (deque_to_list xs) (deque_to_list ys);

test "append is associative" (xs : deque<'a>) (ys : deque<'a>) (zs : deque<'a>) =
  deque_append (deque_append xs ys) zs = deque_append xs (deque_append ys zs);

test "a push adds at its end" (x : 'a) (xs : deque<'a>) =
  let model = deque_to_list xs in
  deque_to_list (deque_push_front x xs) = x :: model
    && deque_to_list (deque_push_back x xs) = list_append model [x];

test "a pop removes at its end" (xs : deque<'a>) =
  let model = deque_to_list xs in
  deque_to_list (deque_pop_front xs) = list_pop model
    && deque_to_list (deque_pop_back xs) = but_last model;

test "the ends and the length are those of the list" (xs : deque<'a>) =
  let model = deque_to_list xs in
  deque_front xs = list_first model
    && deque_back xs = list_first (list_reverse model)
    && deque_length xs = list_length model
    && deque_is_empty xs = list_is_empty model;

test "fold goes from the first to the last" (f : 'b -> 'a -> 'b) (start : 'b) (xs : deque<'a>) =
  deque_fold f start xs = list_fold f start (deque_to_list xs);
