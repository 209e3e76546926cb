% Strings are sequences of bytes, which by custom hold UTF-8. Lengths and positions count bytes,
% from 0. Below, n is the length of the strings given and made. `a ++ b` costs the length of b if
% nothing else uses a, and otherwise that of both.
import "std/basics";
import "std/list";

% O(1).
let string_length (text : string) : int = primitive;

% The byte at a position, from 0 to 255. A position outside the text is an error. O(1).
let string_byte (position : int) (text : string) : int = primitive;

% The string of one byte. O(1).
let string_of_byte (byte : int) : string = primitive;

% The part with a start and a length. One that leaves the text is an error. O(length).
let string_sub (start : int) (length : int) (text : string) : string = primitive;

private let within (count : int) (text : string) : int =
  if count < 0 then 0 else if count > string_length text then string_length text else count;

% The first `count` bytes, or as many as there are. O(count).
let string_take (count : int) (text : string) : string = string_sub 0 (within count text) text;

% What `string_take` leaves. O(n).
let string_drop (count : int) (text : string) : string =
  let start = within count text in
  string_sub start (string_length text - start) text;

% The first position, from `start` on, at which a part stands. O(length of the part + bytes passed).
let string_find_from (start : int) (part : string) (text : string) : option<int> = primitive;

% The first position at which a part stands. O(n).
let string_find (part : string) (text : string) : option<int> = string_find_from 0 part text;

% O(n).
let string_contains (part : string) (text : string) : bool =
  case string_find part text of
  | Some _ -> True
  | None -> False;

% O(length of the part).
let string_starts_with (part : string) (text : string) : bool =
  string_take (string_length part) text = part;

% O(length of the part).
let string_ends_with (part : string) (text : string) : bool =
  string_drop (string_length text - string_length part) text = part;

% The pieces between separators, empty ones too. An empty separator is an error. O(n).
let string_split (separator : string) (text : string) : list<string> = primitive;

% The runs of characters between blanks, which are those of Unicode. It skips a byte-order mark, and
% converts a text that has the mark of UTF-16 or UTF-32. O(n).
let string_words (text : string) : list<string> = primitive;

% The lines without their ends, which are LF, CRLF or CR; the last line need not have one. It takes
% a byte-order mark as `string_words` does. O(n).
let string_lines (text : string) : list<string> = primitive;

% Without blanks at either end, nor the byte-order mark of UTF-8. O(n).
let string_trim (text : string) : string = primitive;

% The pieces with the separator between them. O(n + the number of pieces).
let string_join (separator : string) (pieces : list<string>) : string =
  let rec add (text : string) (rest : list<string>) : string =
    case rest of
    | [] -> text
    | piece :: later -> add (text ++ separator ++ piece) later
  in
  case pieces of
  | [] -> ""
  | piece :: rest -> add piece rest;

% The pieces end to end. O(n + the number of pieces).
let string_concat (pieces : list<string>) : string = string_join "" pieces;

% Replaces each occurrence of a part, from left to right. An empty part is an error. O(n).
let string_replace (part : string) (replacement : string) (text : string) : string =
  string_join replacement (string_split part text);

% The text `count` times. O(n + count).
let string_repeat (count : int) (text : string) : string =
  let rec add (left : int) (so_far : string) : string =
    if left <= 0 then so_far else add (left - 1) (so_far ++ text)
  in
  add count "";

% Changes the letters A to Z, and no others. O(n).
let string_lowercase (text : string) : string = primitive;

% Changes the letters a to z, and no others. O(n).
let string_uppercase (text : string) : string = primitive;

% The UTF-8 characters, each as a string. A byte that is not valid UTF-8 stands alone. O(n).
let string_chars (text : string) : list<string> = primitive;

% The same as numbers. A byte that is not valid UTF-8 gives 65533. O(n).
let string_code_points (text : string) : list<int> = primitive;

% The character as UTF-8. A surrogate, or a number outside Unicode, is an error. O(1).
let string_of_code_point (code_point : int) : string = primitive;

% Puts blanks in front, to make at least `width` characters. O(n).
let string_pad_left (width : int) (text : string) : string =
  string_repeat (width - list_length (string_chars text)) " " ++ text;

% Puts them behind. O(n).
let string_pad_right (width : int) (text : string) : string =
  text ++ string_repeat (width - list_length (string_chars text)) " ";

% Takes decimal digits after an optional sign, and nothing else. None for too large a number. O(n).
let string_to_int (text : string) : option<int> = primitive;

% O(1).
let string_of_int (number : int) : string = primitive;

% Takes a decimal number such as 7, -0.5, .5 or 2e-3, or inf or nan, and nothing else. O(n).
let string_to_float (text : string) : option<float> = primitive;

% The shortest text that `string_to_float` takes back to the same float. O(1).
let string_of_float (number : float) : string = primitive;

% Rounded to some decimals, from 0 to 100, and without an exponent. O(1).
let string_of_float_fixed (decimals : int) (number : float) : string = primitive;
