% The instance of `ident` is decided three calculations further out.
type t<'a, 'b> = A(int * 'b, ('a -> 'b)) | B(t<'b, int>);
type u = Stop | Skip(u) | Hold(int, t<string, int>);
let ident x = x;
let rec f v = case v of Skip w -> w | Hold (n, _) -> Hold (n, B (A ((n, 3), ident))) | Stop -> f v;

%=> accepted
