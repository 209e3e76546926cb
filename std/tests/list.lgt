import "std/basics";
import "std/list";

% Puts an entry before the first whose key is not less.
let rec place (entry : int * 'a) (sorted : list<int * 'a>) : list<int * 'a> =
  case sorted of
  | next :: rest when first next < first entry -> next :: place entry rest
  | _ -> entry :: sorted;

test "sort is a stable sort" (entries : list<int * 'a>) =
  list_sort (\a b. int_compare (first a) (first b)) entries = list_fold_back place entries [];

test "take and drop cut a list in two" (count : int) (xs : list<'a>) =
  list_append (list_take count xs) (list_drop count xs) = xs;

test "partition keeps the order of each part" (passes : 'a -> bool) (xs : list<'a>) =
  list_partition passes xs = (list_filter passes xs, list_filter (\x. not (passes x)) xs);

test "zip undoes unzip" (pairs : list<'a * 'b>) =
  let (xs, ys) = list_unzip pairs in
  list_zip xs ys = pairs;
