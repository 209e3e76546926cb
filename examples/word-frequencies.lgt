% The commonest words of some files, or of standard input:
%
%   lgt run examples/word-frequencies.lgt -- README.md docs/tutorial.md
%
% It holds one line at a time, and its table has one owner, so the table is updated in place.
import "std/basics";
import "std/hashmap" as Hashmap;
import "std/io" as Io;
import "std/list" as List;
import "std/result";
import "std/string" as String;

type counts = Hashmap.hashmap<string, int>;

let shown = 10;

let no_counts : counts = Hashmap.empty Hashmap.string_hash;

let count_line (counts : counts) (line : string) : counts =
  Hashmap.tally (String.words (String.lowercase line)) counts;

let count_file (counts : counts) (path : string) : counts =
  case Io.fold_lines count_line counts path of
  | Ok counts -> counts
  | Error cause -> (Io.print_error cause; Io.exit 2);

% The commoner word comes first, and of two that are as common, the earlier in the alphabet.
let by_rank ((a, m) : string * int) ((b, n) : string * int) : int =
  if m = n then string_compare a b else n - m;

let commonest (many : int) (counts : counts) : List.list<string * int> =
  let keep best word count = List.take many (List.merge by_rank best [(word, count)]) in
  Hashmap.fold keep [] counts;

let print_entry (word, count) =
  Io.print_line (String.pad_left 7 (String.of_int count) ++ " " ++ word);

test "case and blanks do not matter" =
  commonest 9 (count_line no_counts " The\tcat THE  end ") = [("the", 2), ("cat", 1), ("end", 1)];

test "only the commonest are kept" = commonest 1 (count_line no_counts "a b b") = [("b", 2)];

test "every word is counted once" (words : List.list<string>) =
  List.sum (Hashmap.values (Hashmap.tally words no_counts)) = List.length words;

let counts =
  case Io.arguments () of
  | [] -> Io.fold_input count_line no_counts
  | paths -> List.fold count_file no_counts paths
in
List.each print_entry (commonest shown counts)
%=> accepted
