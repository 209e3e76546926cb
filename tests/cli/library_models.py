"""Plain models of the standard library: a Python list or dict for each structure.

An operation is written as a call on the structure `s`, with `{x}` and `{y}` for random integers.
A change gives the next model, and a question gives its answer.
"""

import heapq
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
    return f"{{{text[:-1]}, _X)}}" if text.endswith(")") and text != "()" else f"{{{text}(_X)}}"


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
let is_negative (x : int) : bool = x < 0;
let by_digit (a : int) (b : int) : int = a mod 10 - b mod 10;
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


def digit(n):
    return n % 10


def without(entries, key):
    """The last entry takes the place of the one that goes."""
    items = list(entries.items())
    if key in entries:
        items[list(entries).index(key)] = items[-1]
        items.pop()
    return dict(items)


def replaced(s, position, value):
    return s[:position] + [value] + s[position + 1:]


def swapped(s, i, j):
    return replaced(replaced(s, i, s[j]), j, s[i])


# The array is never empty, so this is a position in it.
X, Y = "({x} mod array_length s)", "({y} mod array_length s)"

ARRAY = Structure(
    "array<int>", "array_make 1 5", [5], "array_push {x} s",
    changes={
        "array_push {x} s": lambda s, x, y: s + [x],
        "array_pop (if array_length s = 1 then array_push 0 s else s)":
            lambda s, x, y: s[:-1] or s,
        f"array_set {X} {{y}} s": lambda s, x, y: replaced(s, x % len(s), y),
        f"array_update {X} next s": lambda s, x, y: replaced(s, x % len(s), s[x % len(s)] + 1),
        f"array_swap {X} {Y} s": lambda s, x, y: swapped(s, x % len(s), y % len(s)),
        "array_map next s": lambda s, x, y: [n + 1 for n in s],
        "array_map_indexed mix s": lambda s, x, y: [mixed(pair) for pair in enumerate(s)],
        "array_filter is_kept (array_push 1 s)": lambda s, x, y: [n for n in s if n % 7] + [1],
        "array_append (array_push {x} array_empty) s": lambda s, x, y: [x] + s,
        "array_reverse s": lambda s, x, y: s[::-1],
        "array_sort by_digit s": lambda s, x, y: sorted(s, key=digit),
        "array_of_list ({x} :: array_to_list s)": lambda s, x, y: [x] + s,
        "array_init (array_length s) (\\i. i * {x})":
            lambda s, x, y: [i * x for i in range(len(s))],
        "array_sub 1 (array_length s) (array_push {x} s)": lambda s, x, y: s[1:] + [x],
    },
    questions={
        "array_length s": lambda s, x, y: len(s),
        f"array_get {X} s": lambda s, x, y: s[x % len(s)],
        "array_last s": lambda s, x, y: some(s[-1:]),
        "array_fold mix 0 s": lambda s, x, y: mixed(s),
        "array_fold_back (\\x sum. mix sum x) s 0": lambda s, x, y: mixed(s[::-1]),
        "array_each (\\_. ()) s": lambda s, x, y: Term("()"),
        "array_position (\\n. n = {x}) (array_map (\\n. 2 * n) s)":
            lambda s, x, y: some([i for i, n in enumerate(s) if 2 * n == x]),
        "array_to_list s": lambda s, x, y: s,
    })


def hashed(hash):
    return Structure(
        "hashmap<int, int>", f"hashmap_empty {hash}", {}, "hashmap_insert {x} {y} s",
        changes={
            "hashmap_insert {x} {y} s": lambda s, x, y: {**s, x: y},
            "hashmap_update {x} {y} next s": lambda s, x, y: {**s, x: s.get(x, y) + 1},
            "hashmap_tally [{x}, {y}, {x}] s":
                lambda s, x, y: {k: s.get(k, 0) + [x, y, x].count(k) for k in [*s, x, y]},
            "hashmap_remove {x} s": lambda s, x, y: without(s, x),
            "hashmap_remove ({x} + 1) (hashmap_remove {y} s)":
                lambda s, x, y: without(without(s, y), x + 1),
            "hashmap_map next s": lambda s, x, y: {k: v + 1 for k, v in s.items()},
            f"hashmap_of_list {hash} (hashmap_to_list s)": lambda s, x, y: s,
        },
        questions={
            "hashmap_size s": lambda s, x, y: len(s),
            "hashmap_find {x} s": lambda s, x, y: some([s[x]] if x in s else []),
            "hashmap_contains {x} s": lambda s, x, y: x in s,
            "hashmap_fold mix_entry 0 s":
                lambda s, x, y: mixed(n for entry in s.items() for n in entry),
            "hashmap_keys s": lambda s, x, y: list(s),
            "hashmap_values s": lambda s, x, y: list(s.values()),
            "hashmap_to_list s": lambda s, x, y: list(s.items()),
        })


HEAP = Structure(
    "heap<int>", "heap_empty int_compare", [], "heap_push {x} s",
    changes={
        "heap_push {x} s": lambda s, x, y: sorted(s + [x]),
        "heap_pop s": lambda s, x, y: s[1:],
        "heap_merge s (heap_of_list int_compare [{x}, {y}])":
            lambda s, x, y: sorted(s + [x, y]),
    },
    questions={
        "heap_size s": lambda s, x, y: len(s),
        "heap_is_empty s": lambda s, x, y: not s,
        "heap_first s": lambda s, x, y: some(s[:1]),
        "heap_to_list s": lambda s, x, y: s,
    })

STRUCTURES = {
    "array": ARRAY,
    "hashmap": hashed("(\\n. hash_combine (int_hash n) (string_hash \"salt\"))"),
    "heap": HEAP,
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
            "list_map_indexed mix s": lambda s, x, y: [mixed(pair) for pair in enumerate(s)],
            "list_filter_map (\\n. if is_kept n then Some (n + 1) else None) s":
                lambda s, x, y: [n + 1 for n in s if n % 7],
            "list_concat [s, [], [{x}]]": lambda s, x, y: s + [x],
            "list_sort by_digit s": lambda s, x, y: sorted(s, key=digit),
            "list_merge by_digit s [{x}, 9]":
                lambda s, x, y: list(heapq.merge(s, [x, 9], key=digit)),
        },
        questions={
            "list_is_empty s": lambda s, x, y: not s,
            "list_first s": lambda s, x, y: some(s[:1]),
            "list_fold mix 0 s": lambda s, x, y: mixed(s),
            "list_length s": lambda s, x, y: len(s),
            "list_at {x} s": lambda s, x, y: some(s[x:x + 1]),
            "list_init {x} next": lambda s, x, y: list(range(1, x + 1)),
            "list_last s": lambda s, x, y: some(s[-1:]),
            "list_take {x} s": lambda s, x, y: s[:x],
            "list_drop {x} s": lambda s, x, y: s[x:],
            "list_fold_back (\\x sum. mix sum x) s 0": lambda s, x, y: mixed(s[::-1]),
            "list_each (\\_. ()) s": lambda s, x, y: Term("()"),
            "list_concat_map (\\n. [n, {x}]) s": lambda s, x, y: [m for n in s for m in (n, x)],
            "list_partition is_kept s":
                lambda s, x, y: ([n for n in s if n % 7], [n for n in s if n % 7 == 0]),
            "list_find is_negative (list_append s [-1 - {x}, -1])":
                lambda s, x, y: some([-1 - x]),
            "list_any (\\n. n = {x} + 1) s": lambda s, x, y: x + 1 in s,
            "list_all (\\n. n != {x} + 1) s": lambda s, x, y: x + 1 not in s,
            "list_contains ({x} + 1) s": lambda s, x, y: x + 1 in s,
            "list_lookup {x} (list_map_indexed (\\i n. (n, i)) s)":
                lambda s, x, y: some([s.index(x)] if x in s else []),
            "list_sum s": lambda s, x, y: sum(s),
            "list_minimum by_digit s": lambda s, x, y: some(s and [min(s, key=digit)]),
            "list_maximum by_digit s": lambda s, x, y: some(s and [max(s, key=digit)]),
            "list_zip s (list_pop s)": lambda s, x, y: list(zip(s, s[1:])),
            "list_unzip (list_zip s (list_pop s))": lambda s, x, y: (s[:-1], s[1:]),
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
