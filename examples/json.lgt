% A JSON parser and printer. It lays out the JSON in a file, or on standard input:
%
%   echo '{"primes": [2, 3, 5]}' | lgt run examples/json.lgt
import "std/basics";
import "std/float" as Float;
import "std/io" as Io;
import "std/list";
import "std/result";
import "std/string" as String;

type json =
  | Null
  | Truth(bool)
  | Whole(int)
  | Real(float)
  | Text(string)
  | Items(list<json>)
  | Members(list<string * json>);

% ---- Reading ----

% A value and the position after it; or else a position and what should be there.
type parsed<'a> = result<'a * int, int * string>;

% The byte at a position, as a string; "" at the end.
let peek (text : string) (at : int) : string =
  if at < String.length text then String.sub at 1 text else "";

let looking_at (word : string) (text : string) (at : int) : bool =
  at + String.length word <= String.length text && String.sub at (String.length word) text = word;

let is_among (bytes : string) (text : string) (at : int) : bool =
  at < String.length text && String.contains (peek text at) bytes;

let rec skip (bytes : string) (text : string) (at : int) : int =
  if is_among bytes text at then skip bytes text (at + 1) else at;

let skip_blanks = skip " \t\r\n";

let digits (text : string) (at : int) : result<int, int * string> =
  let after = skip "0123456789" text at in
  if after > at then Ok after else Error (at, "a digit");

let read_number (text : string) (start : int) : parsed<json> =
  let sign = if peek text start = "-" then start + 1 else start in
  let whole = if peek text sign = "0" then Ok (sign + 1) else digits text sign in
  let fraction at = if peek text at = "." then digits text (at + 1) else Ok at in
  let exponent at =
    if is_among "eE" text at then
      digits text (if is_among "+-" text (at + 1) then at + 2 else at + 1)
    else Ok at
  in
  result_then (result_then (result_then whole fraction) exponent) (\after.
    let number = String.sub start (after - start) text in
    case (String.to_int number, String.to_float number) of
    | (Some n, _) -> Ok (Whole n, after)
    | (_, Some x) when Float.is_finite x -> Ok (Real x, after)
    | _ -> Error (start, "a smaller number"));

let hex_digits = "0123456789abcdef";

let rec read_hex (text : string) (at : int) (left : int) (sum : int) : parsed<int> =
  if left = 0 then Ok (sum, at)
  else
    case String.find (String.lowercase (peek text at)) hex_digits of
    | Some digit when at < String.length text ->
        read_hex text (at + 1) (left - 1) (16 * sum + digit)
    | _ -> Error (at, "a hexadecimal digit");

% A character above 65535 is written as two halves, from 55296 and from 56320.
let read_code_point (text : string) (start : int) : parsed<string> =
  result_then (read_hex text start 4 0) (\(code, at).
    if code < 55296 || code > 57343 then Ok (String.of_code_point code, at)
    else
      case read_hex text (at + 2) 4 0 of
      | Ok (low, after) when code < 56320 && looking_at "\\u" text at && low / 1024 = 55 ->
          Ok (String.of_code_point (65536 + (code - 55296) * 1024 + low - 56320), after)
      | _ -> Error (start, "both halves of a character"));

let escapes : list<string * string> =
  [("\"", "\""), ("\\", "\\"), ("b", "\x08"), ("f", "\x0c"), ("n", "\n"), ("r", "\r"), ("t", "\t")];

let read_escape (text : string) (at : int) : parsed<string> =
  case (peek text at, list_lookup (peek text at) escapes) of
  | ("u", _) -> read_code_point text (at + 1)
  | ("/", _) -> Ok ("/", at + 1)
  | (_, Some byte) -> Ok (byte, at + 1)
  | _ -> Error (at, "an escape such as \\n");

% From after the opening quote.
let rec read_string (text : string) (at : int) (so_far : string) : parsed<string> =
  case peek text at of
  | "\"" -> Ok (so_far, at + 1)
  | "\\" ->
      (case read_escape text (at + 1) of
       | Ok (character, after) -> read_string text after (so_far ++ character)
       | Error fault -> Error fault)
  | byte when byte >= " " -> read_string text (at + 1) (so_far ++ byte)
  | _ -> Error (at, "the closing quote");

% Items with commas between them, from after the opening bracket.
let read_many
    (item : int -> parsed<'a>)
    (closer : string)
    (text : string)
    (start : int)
    : parsed<list<'a>> =
  let rec more (at : int) (earlier : list<'a>) : parsed<list<'a>> =
    result_then (item (skip_blanks text at)) (\(x, after).
      let at = skip_blanks text after in
      if peek text at = "," then more (at + 1) (x :: earlier)
      else if peek text at = closer then Ok (list_reverse (x :: earlier), at + 1)
      else Error (at, ", or " ++ closer))
  in
  let at = skip_blanks text start in
  if peek text at = closer then Ok ([], at + 1) else more at [];

let made (make : 'a -> 'b) (parsed : parsed<'a>) : parsed<'b> =
  result_map (\(x, at). (make x, at)) parsed;

let rec read_value (text : string) (at : int) : parsed<json> =
  case peek text at of
  | "\"" -> made (\s. Text s) (read_string text (at + 1) "")
  | "[" -> made (\xs. Items xs) (read_many (read_value text) "]" text (at + 1))
  | "{" -> made (\xs. Members xs) (read_many (read_member text) "}" text (at + 1))
  | _ when is_among "-0123456789" text at -> read_number text at
  | _ when looking_at "null" text at -> Ok (Null, at + 4)
  | _ when looking_at "true" text at -> Ok (Truth True, at + 4)
  | _ when looking_at "false" text at -> Ok (Truth False, at + 5)
  | _ -> Error (at, "a value")

and read_member (text : string) (at : int) : parsed<string * json> =
  if peek text at != "\"" then Error (at, "a name in quotes")
  else
    result_then (read_string text (at + 1) "") (\(name, after).
      let colon = skip_blanks text after in
      if peek text colon != ":" then Error (colon, "a colon")
      else made (\value. (name, value)) (read_value text (skip_blanks text (colon + 1))));

let parse (text : string) : result<json, string> =
  let refuse at wanted =
    let line = list_length (String.split "\n" (String.take at text)) in
    Error ("line " ++ String.of_int line ++ ": expected " ++ wanted)
  in
  let start = if String.starts_with "\xef\xbb\xbf" text then 3 else 0 in
  case read_value text (skip_blanks text start) of
  | Error (at, wanted) -> refuse at wanted
  | Ok (value, after) ->
      let at = skip_blanks text after in
      if at = String.length text then Ok value else refuse at "the end";

% ---- Printing ----

let escape (character : string) : string =
  case list_find (\(_, meant). meant = character) escapes of
  | Some (letter, _) -> "\\" ++ letter
  | None when character >= " " -> character
  | None ->
      let code = String.byte 0 character in
      "\\u00" ++ peek hex_digits (code / 16) ++ peek hex_digits (code mod 16);

let quote (text : string) : string =
  "\"" ++ String.concat (list_map escape (String.chars text)) ++ "\"";

let block (opener : string) (closer : string) (margin : string) (parts : list<string>) : string =
  if list_is_empty parts then opener ++ closer
  else opener ++ margin ++ "  " ++ String.join ("," ++ margin ++ "  ") parts ++ margin ++ closer;

% The margin is a line end and the indentation.
let rec layout (margin : string) (value : json) : string =
  let inner = layout (margin ++ "  ") in
  case value of
  | Null -> "null"
  | Truth holds -> if holds then "true" else "false"
  | Whole n -> String.of_int n
  | Real x -> String.of_float x
  | Text text -> quote text
  | Items items -> block "[" "]" margin (list_map inner items)
  | Members members ->
      block "{" "}" margin (list_map (\(name, value). quote name ++ ": " ++ inner value) members);

let show = layout "\n";

test "values nest" =
  parse " {\"a\": [1, -2.5e1, null], \"b\": {}} "
    = Ok (Members [("a", Items [Whole 1, Real (-25.0), Null]), ("b", Members [])]);

test "escapes are read" = parse "\"\\u00e9\\n\\ud83d\\ude00\"" = Ok (Text "é\n😀");

test "an error names its line" = parse "[1,\n2,\n]" = Error "line 3: expected a value";

test "a number has no leading zero" = parse "01" = Error "line 1: expected the end";

test "a string reads back" (text : string) = parse (quote text) = Ok (Text text);

test "integers read back" (numbers : list<int>) =
  let value = Items (list_map (\n. Whole n) numbers) in
  parse (show value) = Ok value;

let text =
  case Io.arguments () of
  | [] -> Ok (Io.read_input ())
  | [path] -> Io.read_file path
  | _ -> Error "give at most one file"
in
case result_then text parse of
| Ok value -> Io.print_line (show value)
| Error cause -> (Io.print_error cause; Io.exit 1)
%=> accepted
