(* Push n integers at the back of the standard linked queue, then pop them all from the front. *)
let () =
  let queue = Queue.create () in
  for i = int_of_string Sys.argv.(1) downto 1 do
    Queue.add i queue
  done;
  let sum = ref 0 in
  while not (Queue.is_empty queue) do
    sum := !sum + Queue.take queue
  done;
  Printf.printf "%d\n" !sum
