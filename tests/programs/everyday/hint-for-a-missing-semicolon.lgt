let say (text : string) : unit = ();
let main () =
  (say "a"
   say "b");

main ()

%=> error type
%=> says is a `;` missing at the end of line 3?
