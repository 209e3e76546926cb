import "std/basics";
import "std/list";
import "std/zipper";

test "moving keeps the order" (zipper : zipper<'a>) =
  zipper_to_list (zipper_left zipper) = zipper_to_list zipper
    && zipper_to_list (zipper_right zipper) = zipper_to_list zipper;

test "right steps over the next element" (zipper : zipper<'a>) =
  case zipper_after zipper of
  | None -> zipper_right zipper = zipper
  | Some x ->
      zipper_before (zipper_right zipper) = Some x && zipper_left (zipper_right zipper) = zipper;

test "insert puts an element at the cursor" (x : 'a) (before : list<'a>) (after : list<'a>) =
  zipper_to_list (zipper_insert x (Zipper (before, after)))
    = list_append (list_reverse before) (x :: after);

test "remove undoes insert" (x : 'a) (zipper : zipper<'a>) =
  zipper_remove_before (zipper_insert x zipper) = zipper
    && zipper_remove_after (zipper_left (zipper_insert x zipper)) = zipper;
