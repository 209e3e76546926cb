% A text buffer with a cursor, undo and redo.
% Every version of the text is kept, yet an edit costs O(1): versions share all that is unchanged.
import "std/list";
import "std/zipper";

type command(_X) =
  | {Type(string, _X)}
  | {Backspace(_X)}
  | {Delete(_X)}
  | {Left(_X)}
  | {Right(_X)}
  | {Undo(_X)}
  | {Redo(_X)};

type text(_X) = {zipper<string>(_X)};

% The versions before the present one, the latest first; the present one; and those undone.
type editor(_X) = {Editor(list<text>, text, list<text>, _X)};

let perform (editor : editor) (command : command) : editor =
  case editor of
  | {Editor(past, now, undone, _X)} ->
      let edit (next : text) : editor = {Editor(Cons(now, past), next, Nil, _X)} in
      let move (next : text) : editor = {Editor(past, next, undone, _X)} in
      case {With(command, past, undone, _X)} of
      | {With(Type(letter), _, _, _X)} -> edit (zipper_insert letter now)
      | {With(Backspace, _, _, _X)} -> edit (zipper_remove_before now)
      | {With(Delete, _, _, _X)} -> edit (zipper_remove_after now)
      | {With(Left, _, _, _X)} -> move (zipper_left now)
      | {With(Right, _, _, _X)} -> move (zipper_right now)
      | {With(Undo, Cons(last, older), _, _X)} -> {Editor(older, last, Cons(now, undone), _X)}
      | {With(Redo, _, Cons(next, later), _X)} -> {Editor(Cons(now, past), next, later, _X)}
      | otherwise -> move now;

let letters (editor : editor) : list<string> =
  case editor of {Editor(_, now, _, _X)} -> zipper_to_list now;

let blank : editor = {Editor(Nil, Zipper(Nil, Nil), Nil, _X)};

% Type "lt", go back to put in a "g", make a slip, and take it back.
let keys =
  {Cons(Type("l"), Cons(Type("t"), Cons(Left, Cons(Type("g"), Cons(Delete, Cons(Undo, Nil))))),
        _X)};
let _ = Log (letters (list_fold perform blank keys));

% A session of n keys from a pseudo-random typist. The result is the length of the text.
let n = 100;

let key (dice : int) : command =
  if dice < 10 then {Type("a", _X)}
  else if dice < 11 then {Backspace(_X)}
  else if dice < 12 then {Delete(_X)}
  else if dice < 15 then {Left(_X)}
  else if dice < 17 then {Right(_X)}
  else if dice < 19 then {Undo(_X)}
  else {Redo(_X)};

let rec session (count : int) (seed : int) (editor : editor) : editor =
  if count = 0 then editor
  else session (count - 1) (seed * 48271 mod 2147483647) (perform editor (key (seed mod 20)));

list_length (letters (session n 1 blank))

%=> > {Cons("l", Cons("g", Cons("t", Nil)), _X)}
%=> {34(_X)}
