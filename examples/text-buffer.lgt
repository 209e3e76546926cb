% A text buffer with a cursor, undo and redo.
% Every version of the text is kept, yet an edit costs O(1): versions share all that is unchanged.
import "std/list";
import "std/zipper";

type command = Type(string) | Backspace | Delete | Left | Right | Undo | Redo;

type text = zipper<string>;

% The versions before the present one, the latest first; the present one; and those undone.
type editor = Editor(past : list<text>, now : text, undone : list<text>);

let perform (editor : editor) (command : command) : editor =
  let Editor (past, now, undone) = editor in
  let edit (next : text) : editor = Editor (now :: past, next, []) in
  let move (next : text) : editor = Editor (past, next, undone) in
  case (command, past, undone) of
  | (Type letter, _, _) -> edit (zipper_insert letter now)
  | (Backspace, _, _) -> edit (zipper_remove_before now)
  | (Delete, _, _) -> edit (zipper_remove_after now)
  | (Left, _, _) -> move (zipper_left now)
  | (Right, _, _) -> move (zipper_right now)
  | (Undo, last :: older, _) -> Editor (older, last, now :: undone)
  | (Redo, _, next :: later) -> Editor (now :: past, next, later)
  | _ -> editor;

let letters (editor : editor) : list<string> = zipper_to_list editor.now;

let blank = Editor (past = [], now = zipper_of_list [], undone = []);

% Type "lt", go back to put in a "g", make a slip, and take it back.
let keys = [Type "l", Type "t", Left, Type "g", Delete, Undo];
let _ = Log (letters (list_fold perform blank keys));

% A session of n keys from a pseudo-random typist. The result is the length of the text.
let n = 100;

let key (dice : int) : command =
  if dice < 10 then Type "a"
  else if dice < 11 then Backspace
  else if dice < 12 then Delete
  else if dice < 15 then Left
  else if dice < 17 then Right
  else if dice < 19 then Undo
  else Redo;

let rec session (count : int) (seed : int) (editor : editor) : editor =
  if count = 0 then editor
  else session (count - 1) (seed * 48271 mod 2147483647) (perform editor (key (seed mod 20)));

list_length (letters (session n 1 blank))

%=> > {Cons("l", Cons("g", Cons("t", Nil)), _X)}
%=> {34(_X)}
