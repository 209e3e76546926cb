% The syntax tree of a small functional language.
type operator = Plus | Minus | Times | Over | Less | Equal;

% `let f x = e` is recursive, and is written Let ("f", Fun ("x", e), ...).
type expr =
  | Number(int)
  | Name(string)
  | Binary(operator, expr, expr)
  | If(expr, expr, expr)
  | Let(string, expr, expr)
  | Fun(string, expr)
  | Call(expr, expr);
%=> accepted
