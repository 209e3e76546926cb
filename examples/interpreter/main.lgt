% An interpreter for a small functional language. It runs a file, or each line of standard input:
%
%   echo 'let fact n = if n then n * fact (n - 1) else 1 in fact 10' |
%     lgt run examples/interpreter/main.lgt
import "std/io" as Io;
import "std/result";
import "std/string" as String;
import "evaluator";
import "parser";

let run (text : string) : result<string, string> = result_then (parse text) evaluate;

% Returns the exit status.
let report (outcome : result<string, string>) : int =
  case outcome of
  | Ok value -> (Io.print_line value; 0)
  | Error cause -> (Io.print_error ("error: " ++ cause); 1);

let run_line (status : int) (line : string) : int =
  if String.trim line = "" || report (run line) = 0 then status else 1;

test "functions recurse" =
  run "let fib n = if n < 2 then n else fib (n-1) + fib (n-2) in fib 10" = Ok "55";

test "a closure keeps its scope" =
  run "let x = 1 in let f y = x + y in let x = 10 in f x" = Ok "11";

test "functions are values" = run "let twice f x = f (f x) in twice (fun n -> n * 3) 2" = Ok "18";

test "an error stops the run" = run "1 + 2 / 0" = Error "division by zero";

case Io.arguments () of
| [] -> Io.exit (Io.fold_input run_line 0)
| [path] -> Io.exit (report (result_then (Io.read_file path) run))
| _ -> Io.exit (report (Error "give at most one file"))
%=> accepted
