% From text to tokens.
import "std/basics";
import "std/list";
import "std/string" as String;

% A keyword is a Symbol, and so is any other character that the parser may not know.
type token = Digits(string) | Word(string) | Symbol(string);

private let keywords = ["let", "in", "if", "then", "else", "fun"];

private let is_digit (c : string) : bool = c >= "0" && c <= "9";

private let is_letter (c : string) : bool = c = "_" || String.lowercase c != String.uppercase c;

% Adds to `taken` the characters at the front that pass the test.
private let rec span
    (passes : string -> bool)
    (taken : string)
    (chars : list<string>)
    : string * list<string> =
  case chars of
  | c :: rest when passes c -> span passes (taken ++ c) rest
  | _ -> (taken, chars);

private let rec scan (chars : list<string>) : list<token> =
  case chars of
  | [] -> []
  | "#" :: rest -> scan (second (span (\c. c != "\n") "" rest))
  | "-" :: ">" :: rest -> Symbol "->" :: scan rest
  | c :: rest when String.trim c = "" -> scan rest
  | c :: rest when is_digit c ->
      let (digits, rest) = span is_digit c rest in
      Digits digits :: scan rest
  | c :: rest when is_letter c ->
      let (word, rest) = span (\c. is_letter c || is_digit c) c rest in
      (if list_contains word keywords then Symbol word else Word word) :: scan rest
  | c :: rest -> Symbol c :: scan rest;

let tokens (text : string) : list<token> = scan (String.chars text);

test "blanks and comments go" =
  tokens "fun x1 ->  # why\n x1+20"
    = [Symbol "fun", Word "x1", Symbol "->", Word "x1", Symbol "+", Digits "20"];
%=> accepted
