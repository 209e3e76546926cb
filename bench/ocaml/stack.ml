(* Push n integers on a list, then pop them all. *)
let rec fill i stack = if i = 0 then stack else fill (i - 1) (i :: stack)

let rec drain sum = function
  | top :: rest -> drain (sum + top) rest
  | [] -> sum

let () = Printf.printf "%d\n" (drain 0 (fill (int_of_string Sys.argv.(1)) []))
