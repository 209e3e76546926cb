(* Append n two-cell lists, by turns behind and in front of the result, then sum it.
   Queue.transfer appends in constant time. *)
let append front back =
  Queue.transfer back front;
  front

let pair i =
  let queue = Queue.create () in
  Queue.add i queue;
  Queue.add 1 queue;
  queue

let rec grow i behind list =
  if i = 0 then list
  else grow (i - 1) (not behind) (if behind then append list (pair i) else append (pair i) list)

let () =
  let list = grow (int_of_string Sys.argv.(1)) true (Queue.create ()) in
  Printf.printf "%d\n" (Queue.fold ( + ) 0 list)
