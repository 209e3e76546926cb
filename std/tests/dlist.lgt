% Each operation does to the order of the elements what it does on a plain list.
import "std/basics";
import "std/list";
import "std/dlist";
import "model";

test "a list comes back from a dlist" (xs : list<'a>) = dlist_to_list (dlist_of_list xs) = xs;

test "a dlist comes back from a list" (xs : dlist<'a>) = dlist_of_list (dlist_to_list xs) = xs;

test "append keeps the order" (xs : dlist<'a>) (ys : dlist<'a>) =
  dlist_to_list (dlist_append xs ys) = list_append (dlist_to_list xs) (dlist_to_list ys);

test "append is associative" (xs : dlist<'a>) (ys : dlist<'a>) (zs : dlist<'a>) =
  dlist_append (dlist_append xs ys) zs = dlist_append xs (dlist_append ys zs);

test "a push adds at its end" (x : 'a) (xs : dlist<'a>) =
  let model = dlist_to_list xs in
  dlist_to_list (dlist_push_front x xs) = x :: model
    && dlist_to_list (dlist_push_back x xs) = list_append model [x];

test "a pop removes at its end" (xs : dlist<'a>) =
  let model = dlist_to_list xs in
  dlist_to_list (dlist_pop_front xs) = list_pop model
    && dlist_to_list (dlist_pop_back xs) = but_last model;

test "the ends and the length are those of the list" (xs : dlist<'a>) =
  let model = dlist_to_list xs in
  dlist_front xs = list_first model
    && dlist_back xs = list_first (list_reverse model)
    && dlist_length xs = list_length model
    && dlist_is_empty xs = list_is_empty model;

test "fold goes from the first to the last" (f : 'b -> 'a -> 'b) (start : 'b) (xs : dlist<'a>) =
  dlist_fold f start xs = list_fold f start (dlist_to_list xs);

test "map keeps the order" (f : 'a -> 'b) (xs : dlist<'a>) =
  dlist_to_list (dlist_map f xs) = list_map f (dlist_to_list xs);

test "reverse turns the order round" (xs : dlist<'a>) =
  dlist_to_list (dlist_reverse xs) = list_reverse (dlist_to_list xs);
