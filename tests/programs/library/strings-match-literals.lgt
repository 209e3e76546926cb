% A string that is made at run time is the same atom as one that is written, in every kind of pattern.
let long[_X] = "a long " ++ "string";
let short[_X] = "a" ++ "b";
let kind s = case s of "a long strinG" -> 0 | "a long string" -> 1 | "ab" -> 2 | _ -> 3;
let _ = Log [kind long, kind short, kind (long ++ "")];
let _ = Log (case Some long of Some "a long string" -> 1 | _ -> 0);
let _ = Log (case {Cons(long, _Y, _X)} of {Cons("a long string", _Y, _X)} -> 1 | _ -> 0);
let _ = Log (case {A(long), B(short)} of {A("a long string"), rest} -> rest | _ -> {});
let _ = Log (case {"a long "(_A, _B)} ++ "string" of {"a long string"(_A, _B)} -> 1 | _ -> 0);
let _ = Log (case {Cons(Some(("a long " ++ "string")), _Y, _X)} of {Cons(Some("a long string"), _Y, _X)} -> 1 | _ -> 0);
[long = "a long string", long < "a long strinh", long != long ++ "!", short > long]
%=> > {Cons(1, Cons(2, Cons(1, Nil)), _X)}
%=> > {1(_X)}
%=> > {1(_X)}
%=> > {B("ab")}
%=> > {1(_X)}
%=> > {1(_X)}
%=> {Cons(True, Cons(True, Cons(True, Cons(True, Nil))), _X)}
