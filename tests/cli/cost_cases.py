"""The operations whose cost is promised, each in several spellings.

A structure grows by one item, `i`, at a time. An operation is the body of a function from `i` and
the structure `s` to the next structure. `(x : type)` is a parameter, which the untyped version of
the program writes with the type's links instead, and it drops a result type, written `:: type`.
`| miss` fails the run where no arm matched.
"""

from typing import NamedTuple


class Structure(NamedTuple):
    types: str  # the first is the structure's, and is named t
    empty: str
    grow: str
    operations: dict
    helpers: str = ""
    finish: str = "s"  # turns the grown structure into the one that the operations get
    finished_type: str = "t"


LIST_TYPE = "type t(_Y, _X) = {_X >< _Y} | {Cons(int, t(_Y), _X)};"

LIST = Structure(LIST_TYPE, "{_X >< _Y}", "{s[Cons(i, _Y), _X]}", {
    "push front": "{Cons(i, s[_Y], _X)}",
    "push back": "{s[Cons(i, _Y), _X]}",
    "push back by a fusion": "{nu _A _B _V. s[_A, _X], _A >< _B, Cons(_V, _Y, _B), i[_V]}",
    "append behind": "append s {Cons(i, Cons(i, _Y), _X)}",
    "append in front": "append {Cons(i, _Y, _X)} s",
    "append nothing": "append {_X >< _Y} (append s {_X >< _Y})",
    "append by a partial application": "let more = append {Cons(i, _Y, _X)} in more s",
    "pop front": "case s of {Cons(v, r[_Y], _X)} -> {r[_Y, _X]} | miss",
    "pop front in the core syntax":
        "case {s[_Y, _X]} of {nu _V _Z. r[_Y, _Z], v[_V], Cons(_V, _Z, _X)} -> {r[_Y, _X]} | miss",
    "pop front under other links":
        "case {s[_B, _A]} of {Cons(v, r[_B], _A)} -> {r[_Y, _X]} | miss",
    "pop back": "case s of {r[Cons(v, _Y), _X]} -> {r[_Y, _X]} | miss",
    "pop back after a test for empty":
        "case s of {_X >< _Y} -> s | {r[Cons(v, _Y), _X]} -> {r[_Y, _X]} | miss",
    "pop after an arm that fails":
        "case s of {Cons(-1, r[_Y], _X)} -> s | {Cons(v, r[_Y], _X)} -> {r[_Y, _X]} | miss",
    "pop both ends": "case s of {Cons(v, r[Cons(w, _Y)], _X)} -> {r[Cons(w, _Y), _X]} | miss",
    "pop two": "case s of {r[Cons(v, Cons(w, _Y)), _X]} -> {r[Cons(w, _Y), _X]} | miss",
    "rotate": "case s of {Cons(v, r[_Y], _X)} -> {r[Cons(v, _Y), _X]} | miss",
    "pop or keep": "case s of {Cons(v, r[_Y], _X)} -> if v mod 2 = 0 then {r[_Y, _X]}"
                   " else {r[Cons(v, _Y), _X]} | miss",
    "push in one branch": "if i mod 2 = 0 then s else {s[Cons(i, _Y), _X]}",
    "through a pair": "case {Pair(i, s[_Y], _X)} of {Pair(v, r[_Y], _X)} ->"
                      " {r[Cons(v, _Y), _X]} | otherwise -> {_X >< _Y}",
    "read front": "let v[_X] = (case s of {Cons(v, r[_Y], _X)} -> v | otherwise -> 1 / 0) in s",
    "read back": "let v[_X] = (case s of {r[Cons(v, _Y), _X]} -> v | otherwise -> 1 / 0) in s",
    "read back in a function": "let v[_X] = last s in {Cons(v, s[_Y], _X)}",
    "read back in the arm": "case s of {r[Cons(v, _Y), _X]} -> {Cons(v, s[_Y], _X)} | miss",
    "read back from a closure": "let get (j : int) = last s + j in let v[_X] = get 1 + get 2 in s",
}, helpers="""
let append (a : t) (b : t) = {a[b[_Y], _X]};
let last (a : t) = case a of {r[Cons(v, _Y), _X]} -> v | otherwise -> 1 / 0;
""")

LIST_OF_TREES = Structure(
    "type t(_Y, _X) = {_X >< _Y} | {Cons(e, t(_Y), _X)};\n"
    "type e(_X) = {Tip(_X)} | {Bin(e, int, e, _X)};",
    "{_X >< _Y}", "{s[Cons(Bin(Tip, i, Tip), _Y), _X]}", {
        "pop front": "case s of {Cons(v, r[_Y], _X)} -> {r[_Y, _X]} | miss",
        "pop back": "case s of {r[Cons(v, _Y), _X]} -> {r[_Y, _X]} | miss",
        "grow the first item":
            "case s of {Cons(v, r[_Y], _X)} -> {Cons(Bin(v, i, v), r[_Y], _X)} | miss",
        "read back": "case s of {r[Cons(v, _Y), _X]} -> {Cons(v, s[_Y], _X)} | miss",
    })

CLOSED_LIST = Structure(
    "type t(_X) = {Nil(_X)} | {Cons(int, t, _X)};", "{Nil(_X)}", "{Cons(i, s, _X)}", {
        "pop": "case s of {Cons(v, r, _X)} -> r | miss",
        "pop while in use": "let r[_X] = (case s of {Cons(v, r, _X)} -> r | miss) in s",
        "push while in use": "let longer[_X] = {Cons(i, s, _X)} in {Cons(0, s, _X)}",
        "swap two while in use": "case s of {Cons(v, Cons(w, r), _X)} ->"
                                 " let other[_X] = {Cons(w, Cons(v, r), _X)} in s | miss",
    })

DOUBLY_LINKED = Structure(
    "type t(_P, _B, _L, _F) = {_F >< _B, _L >< _P}\n"
    "  | {nu _S. Cell(int, _P, t(_S, _B, _L), _S, _F)};",
    "{_F >< _B, _L >< _P}", "{nu _S. Cell(i, _P, s[_S, _B, _L], _S, _F)}", {
        "push front": "{nu _S. Cell(i, _P, s[_S, _B, _L], _S, _F)}",
        "push back": "{nu _N _S. s[_P, _N, _S, _F], Cell(i, _S, _B, _L, _N)}",
        "append": "let o[_P, _B, _L, _F] = {Cell(i, _P, _B, _L, _F)} in"
                  " {nu _M _N. s[_P, _M, _N, _F], o[_N, _B, _L, _M]}",
        "pop front": "case s of {nu _S. Cell(v, _P, r[_S, _B, _L], _S, _F)} ->"
                     " {r[_P, _B, _L, _F]} | miss",
        "pop back": "case s of {nu _N _S. r[_P, _N, _S, _F], Cell(v, _S, _B, _L, _N)} ->"
                    " {r[_P, _B, _L, _F]} | miss",
        "read back": "case s of {nu _N _S. r[_P, _N, _S, _F], Cell(v, _S, _B, _L, _N)} -> s | miss",
    })

DOUBLY_LINKED_BY_ADDRESS = Structure(
    "type t(_P, _B, _L, _F) = {_F >< _B, _L >< _P} | {Cell(int, _P, t(_F, _B, _L), _F)};",
    "{_F >< _B, _L >< _P}", "{Cell(i, _P, s[_F, _B, _L], _F)}", {
        "push front": "{Cell(i, _P, s[_F, _B, _L], _F)}",
        "push back": "{nu _N. s[_P, _L, _N, _F], Cell(i, _N, _B, _L)}",
        "pop front": "case s of {Cell(v, _P, r[_F, _B, _L], _F)} -> {r[_P, _B, _L, _F]} | miss",
        "pop back": "case s of {nu _N. r[_P, _L, _N, _F], Cell(v, _N, _B, _L)} ->"
                    " {r[_P, _B, _L, _F]} | miss",
        "read front": "case s of {Cell(v, _P, r[_F, _B, _L], _F)} -> s | miss",
    })

# Every cell has an end of the link _H.
CROWDED_LINK = Structure(
    "type t(_H, _Y, _X) = {_X >< _Y, _H >< _H} | {Cell(int, _H, t(_H, _Y), _X)};",
    "{_X >< _Y, _H >< _H}", "{Cell(i, _H, s[_H, _Y], _X)}", {
        "push": "{s[_H, Cell(i, _H, _Y), _X]}",
        "pop front": "case s of {Cell(v, _H, r[_H, _Y], _X)} -> {r[_H, _Y, _X]} | miss",
        "pop back": "case s of {r[_H, Cell(v, _H, _Y), _X]} -> {r[_H, _Y, _X]} | miss",
        "read back": "case s of {r[_H, Cell(v, _H, _Y), _X]} -> s | miss",
        "fuse with a small link behind":
            "let o[_H, _Y, _X] = {Cell(i, _H, Cell(i, _H, Cell(i, _H, _Y)), _X)} in"
            " {s[_H, o[_H, _Y], _X]}",
        "fuse with a small link in front":
            "let o[_H, _Y, _X] = {Cell(i, _H, Cell(i, _H, Cell(i, _H, _Y)), _X)} in"
            " {o[_H, s[_H, _Y], _X]}",
        "hide the link and find it again":
            "case {nu _H. Top(_H, s[_H, _Y], _X)} of {nu _H. Top(_H, r[_H, _Y], _X)} ->"
            " {r[_H, _Y, _X]} | otherwise -> {_X >< _Y, _H >< _H}",
    })

MARKED_LIST = Structure(
    LIST_TYPE + "\ntype marked(_Y, _X) = {nu _M. t(_M, _X), Mark(_M), t(_Y, _M)};",
    "{_X >< _Y}", "{s[Cons(i, _Y), _X]}", {
        "step": "case s of {nu _A _B. Mark(_A), Cons(v, _B, _A), r[_A, _B, _Y, _X]} ->"
                " {nu _A _B. Mark(_B), Cons(v, _B, _A), r[_A, _B, _Y, _X]} | miss",
        "step with the marker written last":
            "case s of {nu _A _B. r[_Y, _X, _B, _A], Cons(v, _B, _A), Mark(_A)} ->"
            " {nu _A _B. r[_Y, _X, _B, _A], Cons(i, _B, _A), Mark(_B)} | miss",
        "insert": "case s of {nu _A _B. Mark(_A), Cons(v, _B, _A), r[_A, _B, _Y, _X]} ->"
                  " {nu _A _B _C. Cons(i, _C, _A), Mark(_C), Cons(v, _B, _C), r[_A, _B, _Y, _X]}"
                  " | miss",
        "delete": "case s of {nu _A _B. Mark(_A), Cons(v, _B, _A), r[_A, _B, _Y, _X]} ->"
                  " {nu _A _B. Mark(_A), _A >< _B, r[_A, _B, _Y, _X]} | miss",
        "read": "case s of {nu _A _B. Mark(_A), Cons(v, _B, _A), r[_A, _B, _Y, _X]} -> s | miss",
    }, finish="{nu _M. Cons(0, Cons(0, _M), _X), Mark(_M), s[_Y, _M]}",
    finished_type="marked")

# The cursor is part of the chain, and the whole has one link.
CURSOR = Structure(
    "type t(_X) = {Nil(_X)} | {Cons(int, t, _X)};\n"
    "type edited(_X) = {Cursor(t, _X)} | {Cons(int, edited, _X)};",
    "{Nil(_X)}", "{Cons(i, s, _X)}", {
        "step": "case s of {nu _A _B. Cursor(Cons(v, _B), _A), r[_A, _B, _X]} ->"
                " {nu _A _B. Cons(v, Cursor(_B), _A), r[_A, _B, _X]} | miss",
        "insert": "case s of {nu _A _B. Cursor(_B, _A), r[_A, _B, _X]} ->"
                  " {nu _A _B. Cons(i, Cursor(_B), _A), r[_A, _B, _X]} | miss",
    }, finish="{Cons(0, Cursor(s), _X)}", finished_type="edited")

MARKED_LEAVES = Structure(
    "type t(_L, _R, _X) = {Leaf(int, _L, _R, _X)} | {nu _M. Node(t(_L, _M), t(_M, _R), _X)};\n"
    "type marked(_L, _R, _X) = {t(_L, _R, _X), Mark(_L)} | {t(_L, _R, _X), Mark(_R)}\n"
    "  | {nu _M. Node(marked(_L, _M), t(_M, _R), _X)}\n"
    "  | {nu _M. Node(t(_L, _M), marked(_M, _R), _X)};",
    "{Leaf(0, _L, _R, _X)}", "{nu _M. Node(s[_L, _M], Leaf(i, _M, _R), _X)}", {
        "step": "case s of {nu _A _B _P. Mark(_A), Leaf(v, _A, _B, _P), r[_A, _B, _P, _L, _R, _X]}"
                " -> {nu _A _B _P. Mark(_B), Leaf(i, _A, _B, _P), r[_A, _B, _P, _L, _R, _X]}"
                " | miss",
    }, finish="{Mark(_L), s[_L, _R, _X]}", finished_type="marked")

# Two large contexts, which only their types or the template that joined them can keep apart.
TWO_LISTS = Structure(
    LIST_TYPE + "\ntype both(_X) = {nu _A _B. Two(t(_A), _A, t(_B), _B, _X)};",
    "{_X >< _Y}", "{s[Cons(i, _Y), _X]}", {
        "move an item": "case s of {nu _A _B. Two(l[_A], _A, Cons(v, r[_B]), _B, _X)} ->"
                        " {nu _A _B. Two(l[Cons(v, _A)], _A, r[_B], _B, _X)} | miss",
        "swap": "case s of {nu _A _B. Two(l[_A], _A, r[_B], _B, _X)} ->"
                " {nu _A _B. Two(r[_A], _A, l[_B], _B, _X)} | miss",
        "read": "case s of {nu _A _B. Two(l[_A], _A, Cons(v, r[_B]), _B, _X)} -> s | miss",
    }, finish="{nu _A _B. Two(s[_A], _A, s[_B], _B, _X)}", finished_type="both")

ZIPPER = Structure(
    LIST_TYPE + "\ntype zipper(_Y, _X) = {t(Cursor(t(_Y)), _X)};",
    "{_X >< _Y}", "{s[Cons(i, _Y), _X]}", {
        "right": "case s of {l[Cursor(Cons(v, r[_Y])), _X]} -> {l[Cons(v, Cursor(r[_Y])), _X]}"
                 " | miss",
        "left": "case s of {l[Cons(v, Cursor(r[_Y])), _X]} -> {l[Cursor(Cons(v, r[_Y])), _X]}"
                " | miss",
        "insert": "case s of {l[Cursor(r[_Y]), _X]} -> {l[Cons(i, Cursor(r[_Y])), _X]} | miss",
    }, finish="{s[Cursor(s[_Y]), _X]}", finished_type="zipper")

# A difference list that has been closed, and is then used as a list with one link.
CLOSED_LATER = Structure(
    LIST_TYPE + "\ntype closed(_X) = {Nil(_X)} | {Cons(int, closed, _X)};",
    "{_X >< _Y}", "{s[Cons(i, _Y), _X]}", CLOSED_LIST.operations,
    finish="{s[Nil, _X]}", finished_type="closed")

# No link reaches an item.
BAG = Structure(
    "type t(_X) = {Bag(_X)} | {Item(int), t(_X)};", "{Bag(_X)}", "{Item(i), s[_X]}", {
        "add": "{Item(i), s[_X]}",
        "take any": "case s of {Item(v), Bag(_X), r} -> {Bag(_X), r} | miss",
    })

# Keys come in a scattered order, so the depth is logarithmic.
TREE = Structure(
    "type t(_X) = {Tip(_X)} | {Bin(t, int, t, _X)};", "{Tip(_X)}", "insert (scatter i) s", {
        "look up": "let found[_X] = count (scatter i) s in s",
        "insert": "insert (scatter i + 1) s",
        "insert while in use": "let other[_X] = insert (scatter i + 1) s in s",
        "insert while a closure has it":
            "let old (key : int) = count key s in let new[_X] = insert (scatter i + 1) s in"
            " let found[_X] = old i in new",
    }, helpers="""
let scatter (i : int) = i * i * 7919 mod 1000003;
let rec count (key : int) (a : t) :: int = case a of
  | {Bin(l, k, r, _X)} -> if key < k then count key l else if key > k then count key r else 1
  | otherwise -> 0;
let rec insert (key : int) (a : t) :: t = case a of
  | {Bin(l, k, r, _X)} ->
      if key < k then let m[_X] = insert key l in {Bin(m, k, r, _X)}
      else if key > k then let m[_X] = insert key r in {Bin(l, k, m, _X)}
      else a
  | otherwise -> {Bin(Tip, key, Tip, _X)};
""")
