% Input and output. They happen in the order of evaluation, as far as the host grants them. A file
% that fails gives `Error cause`; a standard stream that fails is an `error[runtime]`. Below, n is
% the number of bytes.
import "std/basics";
import "std/list";
import "std/result";

% Writes to standard output. O(n).
let io_print (text : string) : unit = primitive;

% The same, and then a line end. O(n).
let io_print_line (text : string) : unit = primitive;

% Writes a line to standard error. O(n).
let io_print_error (text : string) : unit = primitive;

% The next line of standard input, as `string_lines` would give it, or None at the end. O(n).
let io_read_line (_ : unit) : option<string> = primitive;

% All the rest of standard input, byte for byte. O(n).
let io_read_input (_ : unit) : string = primitive;

% A file is open only inside the functions below. The modes are those of lgt.h.
private let io_open (mode : int) (path : string) : result<int, string> = primitive;
private let io_next_line (file : int) : result<option<string>, string> = primitive;
private let io_rest (file : int) : result<string, string> = primitive;
private let io_write (file : int) (text : string) : result<unit, string> = primitive;
private let io_close (file : int) : result<unit, string> = primitive;

private let with_file
    (mode : int)
    (path : string)
    (use : int -> result<'a, string>)
    : result<'a, string> =
  case io_open mode path of
  | Error cause -> Error cause
  | Ok file ->
      let outcome = use file in
      let closed = io_close file in
      case (outcome, closed) of
      | (Ok _, Error cause) -> Error cause
      | _ -> outcome;

% The contents of a file, byte for byte. O(n).
let io_read_file (path : string) : result<string, string> = with_file 0 path io_rest;

% Creates a file, or replaces its contents. O(n).
let io_write_file (path : string) (text : string) : result<unit, string> =
  with_file 1 path (\file. io_write file text);

% Adds to the end of a file, which it creates if need be. O(n).
let io_append_file (path : string) (text : string) : result<unit, string> =
  with_file 2 path (\file. io_write file text);

private let rec fold_file
    (combine : 'a -> string -> 'a)
    (state : 'a)
    (file : int)
    : result<'a, string> =
  case io_next_line file of
  | Ok (Some line) -> fold_file combine (combine state line) file
  | Ok None -> Ok state
  | Error cause -> Error cause;

% Combines the lines of a file from the first to the last, holding one at a time. O(n).
let io_fold_lines (combine : 'a -> string -> 'a) (start : 'a) (path : string) : result<'a, string> =
  case io_open 0 path of
  | Error cause -> Error cause
  | Ok file ->
      let outcome = fold_file combine start file in
      let _ = io_close file in
      outcome;

% The same for the rest of standard input. O(n).
let rec io_fold_input (combine : 'a -> string -> 'a) (start : 'a) : 'a =
  case io_read_line () of
  | Some line -> io_fold_input combine (combine start line)
  | None -> start;

private let io_argument (position : int) : option<string> = primitive;

% The words after `--` on the command line. O(n).
let io_arguments (_ : unit) : list<string> =
  let rec from (position : int) : list<string> =
    case io_argument position of
    | Some word -> word :: from (position + 1)
    | None -> []
  in
  from 0;

% Ends the program with a status from 0 to 255. O(1).
let io_exit (status : int) : 'a = primitive;
