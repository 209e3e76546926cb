% From tokens to a syntax tree, by recursive descent.
import "std/basics";
import "std/list";
import "std/result";
import "std/string" as String;
import "lexer";
import "syntax";

% What was read, and the tokens after it.
type parsed<'a> = result<'a * list<token>, string>;

private let describe (tokens : list<token>) : string =
  case tokens of
  | [] -> "the end"
  | Digits text :: _ -> text
  | Word text :: _ -> text
  | Symbol text :: _ -> text;

private let expected (wanted : string) (tokens : list<token>) : parsed<'a> =
  Error ("expected " ++ wanted ++ ", not " ++ describe tokens);

% Goes on after something that must be followed by a symbol.
private let before
    (symbol : string)
    (parsed : parsed<'a>)
    (next : 'a -> list<token> -> parsed<'b>)
    : parsed<'b> =
  case parsed of
  | Ok (x, Symbol found :: rest) when found = symbol -> next x rest
  | Ok (_, rest) -> expected symbol rest
  | Error cause -> Error cause;

private let made (make : expr -> expr) (parsed : parsed<expr>) : parsed<expr> =
  result_map (\(e, rest). (make e, rest)) parsed;

private let rec names (tokens : list<token>) : list<string> * list<token> =
  case tokens of
  | Word name :: rest ->
      let (later, rest) = names rest in
      (name :: later, rest)
  | _ -> ([], tokens);

private let curry (parameters : list<string>) (body : expr) : expr =
  list_fold_back (\name inner. Fun (name, inner)) parameters body;

% From the loosest operators to the tightest.
private let levels : list<list<string * operator>> =
  [[("<", Less), ("=", Equal)], [("+", Plus), ("-", Minus)], [("*", Times), ("/", Over)]];

private let begins_atom (tokens : list<token>) : bool =
  case tokens of
  | [] -> False
  | Symbol symbol :: _ -> symbol = "("
  | _ -> True;

private let rec expression (tokens : list<token>) : parsed<expr> =
  case tokens of
  | Symbol "let" :: Word name :: rest ->
      before "=" (Ok (names rest)) (\parameters rest.
        before "in" (expression rest) (\value rest.
          made (\body. Let (name, curry parameters value, body)) (expression rest)))
  | Symbol "if" :: rest ->
      before "then" (expression rest) (\condition rest.
        before "else" (expression rest) (\yes rest.
          made (\no. If (condition, yes, no)) (expression rest)))
  | Symbol "fun" :: rest ->
      before "->" (Ok (names rest)) (\parameters rest. made (curry parameters) (expression rest))
  | _ -> operation levels tokens

and operation (levels : list<list<string * operator>>) (tokens : list<token>) : parsed<expr> =
  case levels of
  | [] -> calls (atom tokens)
  | operators :: tighter ->
      let rec more (parsed : parsed<expr>) : parsed<expr> =
        case parsed of
        | Ok (left, Symbol symbol :: rest) ->
            (case list_lookup symbol operators of
             | Some op -> more (made (\right. Binary (op, left, right)) (operation tighter rest))
             | None -> parsed)
        | _ -> parsed
      in
      more (operation tighter tokens)

and calls (parsed : parsed<expr>) : parsed<expr> =
  case parsed of
  | Ok (f, rest) when begins_atom rest -> calls (made (\x. Call (f, x)) (atom rest))
  | _ -> parsed

and atom (tokens : list<token>) : parsed<expr> =
  case tokens of
  | Word name :: rest -> Ok (Name name, rest)
  | Digits digits :: rest ->
      (case String.to_int digits of
       | Some n -> Ok (Number n, rest)
       | None -> expected "a smaller number" tokens)
  | Symbol "(" :: rest -> before ")" (expression rest) (\inner rest. Ok (inner, rest))
  | _ -> expected "an expression" tokens;

let parse (text : string) : result<expr, string> =
  case expression (tokens text) of
  | Ok (e, []) -> Ok e
  | Ok (_, rest) -> Error ("expected the end, not " ++ describe rest)
  | Error cause -> Error cause;

test "products bind tighter than sums" = parse "1 + 2 * 3" = parse "1 + (2 * 3)";

test "operators lean left" = parse "1 - 2 - 3" = parse "(1 - 2) - 3";

test "calls lean left" = parse "f x 1" = Ok (Call (Call (Name "f", Name "x"), Number 1));

test "a gap is named" = parse "if 1 then 2" = Error "expected else, not the end";
%=> accepted
