% From a syntax tree to its value. Zero is false, and any other number true.
import "std/basics";
import "std/map" as Map;
import "std/result";
import "std/string" as String;
import "syntax";

type scope = Map.map<string, value>;

% A closure knows the name by which it calls itself, or "".
type value = Integer(int) | Closure(self : string, parameter : string, body : expr, scope : scope);

type outcome = result<value, string>;

private let calculate (op : operator) (a : int) (b : int) : outcome =
  let truth holds = Ok (Integer (if holds then 1 else 0)) in
  case op of
  | Plus -> Ok (Integer (a + b))
  | Minus -> Ok (Integer (a - b))
  | Times -> Ok (Integer (a * b))
  | Over -> if b = 0 then Error "division by zero" else Ok (Integer (a / b))
  | Less -> truth (a < b)
  | Equal -> truth (a = b);

private let rec eval (scope : scope) (e : expr) : outcome =
  case e of
  | Number n -> Ok (Integer n)
  | Name name ->
      (case Map.find name scope of
       | Some value -> Ok value
       | None -> Error ("unknown name " ++ name))
  | Binary (op, a, b) -> with_number scope a (\x. with_number scope b (calculate op x))
  | If (condition, yes, no) ->
      with_number scope condition (\n. eval scope (if n = 0 then no else yes))
  | Fun (parameter, body) -> Ok (Closure ("", parameter, body, scope))
  | Let (name, Fun (parameter, body), rest) ->
      eval (Map.insert name (Closure (name, parameter, body, scope)) scope) rest
  | Let (name, e, rest) ->
      result_then (eval scope e) (\value. eval (Map.insert name value scope) rest)
  | Call (f, x) -> result_then (eval scope f) (\callee. result_then (eval scope x) (call callee))

and with_number (scope : scope) (e : expr) (next : int -> outcome) : outcome =
  case eval scope e of
  | Ok (Integer n) -> next n
  | Ok _ -> Error "a function is not a number"
  | Error cause -> Error cause

and call (callee : value) (argument : value) : outcome =
  case callee of
  | Integer n -> Error (String.of_int n ++ " is not a function")
  | Closure (self, parameter, body, scope) ->
      eval (Map.insert parameter argument (Map.insert self callee scope)) body;

let evaluate (e : expr) : result<string, string> =
  let show value =
    case value of
    | Integer n -> String.of_int n
    | _ -> "a function"
  in
  result_map show (eval (Map.empty string_compare) e);

test "a number is its own value" (n : int) = evaluate (Number n) = Ok (String.of_int n);

test "a name must be bound" = evaluate (Name "x") = Error "unknown name x";
%=> accepted
