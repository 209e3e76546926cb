(* Build a skip list of 2^n cells with lanes of every length, then look each key up.
   Lane 0 leads to the next cell, and lane i, up to the height, 2^(i - 1) cells ahead. *)
type cell = { key : int; lanes : cell array }

(* Follows the last cell, with a key above every other. *)
let finish = { key = max_int; lanes = [||] }

(* The 2^height cells from the key [first] on, which lead to [after]. *)
let rec build first height after =
  let lanes = Array.make (height + 1) after in
  for i = height downto 1 do
    lanes.(i) <- build (first + (1 lsl (i - 1))) (i - 1) lanes.(0);
    lanes.(0) <- lanes.(i)
  done;
  { key = first; lanes }

let rec member key cell =
  if cell.key < key then follow key cell.lanes (Array.length cell.lanes - 1) else cell.key = key

and follow key lanes i =
  if i > 0 && lanes.(i).key > key then follow key lanes (i - 1) else member key lanes.(i)

let () =
  let n = int_of_string Sys.argv.(1) in
  let list = build 0 n finish in
  let found = ref 0 in
  for key = (1 lsl n) + 10 downto 0 do
    if member key list then incr found
  done;
  Printf.printf "%d\n" !found
