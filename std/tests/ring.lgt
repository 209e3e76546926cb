% A ring is compared with the list that starts at its current element.
import "std/basics";
import "std/list";
import "std/ring";

test "a ring comes back from a list" (ring : ring<'a>) = ring_of_list (ring_to_list ring) = ring;

test "insert and remove work at the current element" (x : 'a) (ring : ring<'a>) =
  let model = ring_to_list ring in
  ring_to_list (ring_insert x ring) = x :: model
    && ring_to_list (ring_remove ring) = list_pop model
    && ring_current ring = list_first model;

test "forward makes the current element the last" (x : 'a) (xs : list<'a>) =
  ring_to_list (ring_forward (ring_of_list (x :: xs))) = list_append xs [x];

test "backward undoes forward" (ring : ring<'a>) =
  ring_backward (ring_forward ring) = ring && ring_forward (ring_backward ring) = ring;
