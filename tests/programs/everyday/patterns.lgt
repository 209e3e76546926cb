let name value =
  case value of
  | [] -> "empty"
  | [(0, _)] -> "zero"
  | Some (-1 :: _) -> "negative"
  | Some "a" -> "letter"
  | () -> "unit"
  | _ :: _ :: _ -> "long"
  | _ -> "other";

[name [], name [(0, 1)], name (Some [-1]), name (Some "a"), name (), name [1, 2], name {A(_Y, _Z)}]

%=> {Cons("empty", Cons("zero", Cons("negative", Cons("letter", Cons("unit", Cons("long", Cons("other", Nil)))))), _X)}
