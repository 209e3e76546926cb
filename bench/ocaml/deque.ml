(* Push n integers at either end of a doubly linked list by turns, then pop two from the front for
   each one from the back. The list is a ring through one sentinel cell. *)
type cell = { value : int; mutable previous : cell; mutable next : cell }

let insert value previous next =
  let cell = { value; previous; next } in
  previous.next <- cell;
  next.previous <- cell

let remove cell =
  cell.previous.next <- cell.next;
  cell.next.previous <- cell.previous;
  cell.value

let () =
  let rec ring = { value = 0; previous = ring; next = ring } in
  for i = int_of_string Sys.argv.(1) downto 1 do
    if i mod 2 = 0 then insert i ring ring.next else insert i ring.previous ring
  done;
  let rec drain i hash =
    if ring.next == ring then hash
    else
      let value = remove (if i mod 3 = 0 then ring.previous else ring.next) in
      drain (i + 1) (((hash * 31) + value) mod 1000000007)
  in
  Printf.printf "%d\n" (drain 0 0)
