"""Plain models of the standard library: a Python list or dict for each structure.

An operation is written as a call on the structure `s`, with `{x}` and `{y}` for random integers.
A change gives the next model, and a question gives its answer.
"""

from dataclasses import dataclass, field


class Term(str):
    """A value in term notation."""


def some(found):
    return Term(f"Some({term(found[0])})" if found else "None")


def term(value):
    if isinstance(value, list):
        return "".join(f"Cons({term(item)}, " for item in value) + "Nil" + ")" * len(value)
    if isinstance(value, tuple):
        return f"Pair({term(value[0])}, {term(value[1])})"
    return str(value)


def graph(value):
    text = term(value)
    return f"{{{text[:-1]}, _X)}}" if text.endswith(")") else f"{{{text}(_X)}}"


@dataclass
class Structure:
    type: str
    empty: str
    model: object
    adding: str  # the change that builds a large one
    changes: dict
    questions: dict
    # Operations that return Pair(answer, structure).
    searches: dict = field(default_factory=dict)


HELPERS = """
let mix (sum : int) (x : int) : int = (sum * 31 + x) mod 1000003;
let mix_entry (sum : int) (k : int) (v : int) : int = mix (mix sum k) v;
let next (x : int) : int = x + 1;
let is_kept (x : int) : bool = x mod 7 != 0;
"""


def mixed(numbers):
    total = 0
    for number in numbers:
        total = (total * 31 + number) % 1000003
    return total


def double_ended(name):
    return Structure(
        f"{name}<int>", f"{name}_empty", [], f"{name}_push_back {{x}} s",
        changes={
            f"{name}_push_front {{x}} s": lambda s, x, y: [x] + s,
            f"{name}_push_back {{x}} s": lambda s, x, y: s + [x],
            f"{name}_pop_front s": lambda s, x, y: s[1:],
            f"{name}_pop_back s": lambda s, x, y: s[:-1],
            f"{name}_append s ({name}_push_back {{x}} {name}_empty)": lambda s, x, y: s + [x],
            f"{name}_of_list ({name}_to_list s)": lambda s, x, y: s,
        },
        questions={
            f"{name}_is_empty s": lambda s, x, y: not s,
            f"{name}_front s": lambda s, x, y: some(s[:1]),
            f"{name}_back s": lambda s, x, y: some(s[-1:]),
            f"{name}_fold mix 0 s": lambda s, x, y: mixed(s),
            f"{name}_length s": lambda s, x, y: len(s),
            f"{name}_to_list s": lambda s, x, y: s,
        })


def searchable(name):
    inserting = f"{name}_insert {{x}} {{y}} s"
    return Structure(
        f"{name}<int>", f"{name}_empty", {}, inserting,
        changes={inserting: lambda s, x, y: {**s, x: y}},
        questions={f"{name}_to_list s": lambda s, x, y: sorted(s.items())},
        searches={
            f"{name}_find {{x}} s": lambda s, x, y: some([s[x]] if x in s else []),
            f"{name}_range {{x}} ({{x}} + {{y}} mod 9 - 1) s":
                lambda s, x, y: sorted(e for e in s.items() if x <= e[0] <= x + y % 9 - 1),
        })


DLIST = double_ended("dlist")
DLIST.changes["dlist_map next s"] = lambda s, x, y: [n + 1 for n in s]
DLIST.changes["dlist_reverse s"] = lambda s, x, y: s[::-1]

STRUCTURES = {
    "list": Structure(
        "list<int>", "list_empty", [], "list_push {x} s",
        changes={
            "list_push {x} s": lambda s, x, y: [x] + s,
            "list_pop s": lambda s, x, y: s[1:],
            "list_reverse s": lambda s, x, y: s[::-1],
            "list_reverse_onto s (list_range {x} {x})": lambda s, x, y: s[::-1] + [x],
            "list_append s (list_range {x} ({x} + 1))": lambda s, x, y: s + [x, x + 1],
            "list_map next s": lambda s, x, y: [n + 1 for n in s],
            "list_filter is_kept s": lambda s, x, y: [n for n in s if n % 7],
        },
        questions={
            "list_is_empty s": lambda s, x, y: not s,
            "list_first s": lambda s, x, y: some(s[:1]),
            "list_fold mix 0 s": lambda s, x, y: mixed(s),
            "list_length s": lambda s, x, y: len(s),
            "list_at {x} s": lambda s, x, y: some(s[x:x + 1]),
            "list_range {y} {x}": lambda s, x, y: list(range(y, x + 1)),
        }),
    "dlist": DLIST,
    "deque": double_ended("deque"),
    "ring": Structure(
        "ring<int>", "ring_empty", [], "ring_insert {x} s",
        changes={
            "ring_insert {x} s": lambda s, x, y: [x] + s,
            "ring_remove s": lambda s, x, y: s[1:],
            "ring_forward s": lambda s, x, y: s[1:] + s[:1],
            "ring_backward s": lambda s, x, y: s[-1:] + s[:-1],
            "ring_of_list (ring_to_list s)": lambda s, x, y: s,
        },
        questions={
            "ring_is_empty s": lambda s, x, y: not s,
            "ring_current s": lambda s, x, y: some(s[:1]),
            "ring_to_list s": lambda s, x, y: s,
        }),
    "zipper": Structure(
        "zipper<int>", "zipper_of_list list_empty", ([], []), "zipper_insert {x} s",
        changes={
            "zipper_insert {x} s": lambda s, x, y: (s[0] + [x], s[1]),
            "zipper_left s": lambda s, x, y: (s[0][:-1], s[0][-1:] + s[1]),
            "zipper_right s": lambda s, x, y: (s[0] + s[1][:1], s[1][1:]),
            "zipper_remove_before s": lambda s, x, y: (s[0][:-1], s[1]),
            "zipper_remove_after s": lambda s, x, y: (s[0], s[1][1:]),
        },
        questions={
            "zipper_before s": lambda s, x, y: some(s[0][-1:]),
            "zipper_after s": lambda s, x, y: some(s[1][:1]),
            "zipper_to_list s": lambda s, x, y: s[0] + s[1],
            "zipper_after (zipper_of_list (list_push {x} list_empty))": lambda s, x, y: some([x]),
        }),
    "map": Structure(
        "map<int, int>", "map_empty int_compare", {}, "map_insert {x} {y} s",
        changes={
            "map_insert {x} {y} s": lambda s, x, y: {**s, x: y},
            "map_remove {x} s": lambda s, x, y: {k: v for k, v in s.items() if k != x},
        },
        questions={
            "map_find {x} s": lambda s, x, y: some([s[x]] if x in s else []),
            "map_least s": lambda s, x, y: some(sorted(s.items())),
            "map_fold mix_entry 0 s":
                lambda s, x, y: mixed(n for entry in sorted(s.items()) for n in entry),
            "map_size s": lambda s, x, y: len(s),
            "map_to_list s": lambda s, x, y: sorted(s.items()),
        }),
    "leaftree": searchable("leaftree"),
    "skiplist": searchable("skiplist"),
    "threaded": searchable("threaded"),
}
