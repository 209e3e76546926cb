% An environment is a function whose type only its uses decide.
type expr(_X) = {Num(int, _X)} | {Var(string, _X)} | {Add(expr, expr, _X)} | {Let(string, expr, expr, _X)};
let rec eval env e =
  case e of
  | {Num(n, _X)} -> n
  | {Var(s, _X)} -> env s
  | {Add(a, b, _X)} -> eval env a + eval env b
  | {Let(s, a, b, _X)} -> let v = eval env a in eval (\t. if t = s then v else env t) b;
eval (\s. 0) {Let("x", Num(2), Add(Var("x"), Var("x")), _X)}

%=> {4(_X)}
