(* Read a doubly linked list that stays in use: both ends n times, and the whole of it ten times.
   The list is a ring through one sentinel cell. *)
type cell = { value : int; mutable previous : cell; mutable next : cell }

let push_front value ring =
  let cell = { value; previous = ring; next = ring.next } in
  ring.next.previous <- cell;
  ring.next <- cell

let rec total sum ring cell = if cell == ring then sum else total (sum + cell.value) ring cell.next

let () =
  let n = int_of_string Sys.argv.(1) in
  let rec ring = { value = 0; previous = ring; next = ring } in
  for i = 1 to n do
    push_front i ring
  done;
  let sum = ref 0 in
  for _ = 1 to n do
    sum := !sum + ring.next.value - ring.previous.value
  done;
  for _ = 1 to 10 do
    sum := total !sum ring ring.next
  done;
  Printf.printf "%d\n" !sum
