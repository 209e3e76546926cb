import "std/basics";
import "std/list";
import "std/string";

test "join undoes split" (separator : string) (text : string) =
  separator = "" || string_join separator (string_split separator text) = text;

test "find gives the first place of a part" (front : string) (part : string) (back : string) =
  let text = front ++ part ++ back in
  let stands_at (position : int) : bool = string_starts_with part (string_drop position text) in
  string_find part text = list_find stands_at (list_range 0 (string_length front));

test "a text comes back from its characters" (text : string) =
  string_concat (string_chars text) = text
    && string_concat (list_map string_of_code_point (string_code_points text)) = text;

test "trim takes no word away" (text : string) =
  string_words (string_trim text) = string_words text;

test "an integer reads back" (n : int) = string_to_int (string_of_int n) = Some n;

test "a float reads back" (x : float) = string_to_float (string_of_float x) = Some x;
