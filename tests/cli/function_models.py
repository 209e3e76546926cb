"""Python's own functions as models of std/string, std/float and std/result.

Each entry has the ways to draw its arguments, and its model. A string is `bytes`.
"""

import math
import re

from library_models import Term

PIECES = [b"a", b"b", b"ab", b"Z", b" ", b"\t", b"\n", b"\r\n", b"\r", b",", b"\0", b"\xff",
          *(character.encode() for character in "é\u00a0€\u3000😀")]
BLANK = b"(?:[ \t\n\v\f\r]|\xc2\xa0|\xe3\x80\x80)"
MARK = b"\xef\xbb\xbf"
SPECIAL = [0.0, -0.0, 1.0, -1.0, 0.5, -2.5, 2.0, 3.0, 5e-324, 1.7976931348623157e308,
           math.inf, -math.inf, math.nan]


def text(chance):
    return b"".join(chance.choices(PIECES, k=chance.choice([0, 1, 3, 6, 30])))


def file_text(chance):
    return chance.choice([b"", MARK]) + text(chance)


def repetitive(chance):
    return bytes(chance.choices(b"aaaaaab", k=chance.choice([0, 5, 200])))


def part(chance):
    return bytes(chance.choices(b"aaaaaab", k=chance.choice([1, 1, 2, 3, 18])))


def texts(chance):
    return [text(chance) for _ in range(chance.randrange(4))]


def between(low, high):
    return lambda chance: chance.randint(low, high)


def one_of(*values):
    return lambda chance: chance.choice(values)


def integer(chance):
    return chance.choice([0, -2 ** 61, 2 ** 61 - 1, chance.randint(-999, 999),
                          chance.randint(-2 ** 60, 2 ** 60)])


def numeral(chance):
    return chance.choice([
        b"%d" % (integer(chance) + chance.randint(-1, 1)), repr(real(chance)).encode(),
        bytes(chance.choices(b"0123456789+-.e ", k=chance.randrange(5)))])


def real(chance):
    return chance.choice([chance.choice(SPECIAL), chance.uniform(-4, 4), chance.uniform(-700, 700),
                          math.ldexp(chance.uniform(-1, 1), chance.randint(-1070, 1023))])


def angle(chance):
    return chance.choice([0.0, -0.0, math.inf, chance.uniform(-7, 7), chance.uniform(-1e14, 1e14),
                          chance.randint(-99, 99) * math.pi / 2])


class Applied(tuple):
    """A constructor and its argument."""


class Near(float):
    """A float that may be off by two units in the last place."""


def option(value):
    return Term("None") if value is None else Applied(("Some", value))


def found(position):
    return option(position if position >= 0 else None)


def characters(s):
    return [c.encode(errors="surrogateescape") for c in s.decode(errors="surrogateescape")]


def to_int(s):
    is_valid = re.fullmatch(rb"[+-]?\d+", s) and -2 ** 61 <= int(s) < 2 ** 61
    return option(int(s) if is_valid else None)


def to_float(s):
    is_valid = re.fullmatch(rb"[+-]?(inf|nan|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)", s)
    return option(float(s) if is_valid else None)


def of_float(x):
    """Where Python and lgt switch to an exponent at the same size, as they do for these."""
    return (repr(x) if math.isfinite(x) else f"{x:+}").encode()


def as_in_c(function, at_pole=math.nan):
    """Python raises an exception where C gives an infinity or NaN."""
    def model(x):
        try:
            return Near(function(x))
        except OverflowError:
            return math.inf
        except ValueError:
            return at_pole if x == 0 else math.nan
    return model


def power(x, y):
    sign = math.copysign(1, x) if math.isfinite(y) and y % 2 == 1 else 1
    try:
        return Near(math.pow(x, y))
    except (OverflowError, ValueError) as error:
        return sign * math.inf if x == 0 or isinstance(error, OverflowError) else math.nan


def whole(function):
    return lambda x: math.copysign(function(x), x) if math.isfinite(x) else x


def order(x):
    return (True, 0) if math.isnan(x) else (False, x)


def outcome(chance):
    return Applied((chance.choice(["Ok", "Error"]), chance.randrange(9)))


def when_ok(function):
    return lambda result: function(result[1]) if result[0] == "Ok" else result


FUNCTIONS = {
    "string": {
        "string_length": (text, len),
        "string_byte": (between(0, 2), lambda c: text(c) + b"\xfe\0z", lambda i, s: s[i]),
        "string_of_byte": (between(0, 255), lambda n: bytes([n])),
        "string_sub": (between(0, 3), between(0, 9), lambda c: text(c) + b"twelve bytes",
                       lambda i, n, s: s[i:i + n]),
        "string_take": (between(-1, 12), text, lambda n, s: s[:max(n, 0)]),
        "string_drop": (between(-1, 12), text, lambda n, s: s[max(n, 0):]),
        "string_find_from": (between(-1, 9), part, repetitive,
                             lambda i, p, s: found(s.find(p, max(i, 0)))),
        "string_find": (text, text, lambda p, s: found(s.find(p))),
        "string_contains": (part, repetitive, lambda p, s: p in s),
        "string_starts_with": (part, repetitive, lambda p, s: s.startswith(p)),
        "string_ends_with": (part, repetitive, lambda p, s: s.endswith(p)),
        "string_split": (part, repetitive, lambda p, s: s.split(p)),
        "string_words": (file_text,
                         lambda s: list(filter(None, re.split(BLANK, s.removeprefix(MARK))))),
        "string_lines": (file_text, lambda s: s.removeprefix(MARK).splitlines()),
        "string_trim": (file_text, lambda s: re.sub(b"^%b+|%b+\\Z" % (BLANK, BLANK), b"",
                                                    s.removeprefix(MARK))),
        "string_join": (text, texts, bytes.join),
        "string_concat": (texts, b"".join),
        "string_replace": (part, text, repetitive, lambda p, r, s: s.replace(p, r)),
        "string_repeat": (between(-1, 9), text, lambda n, s: n * s),
        "string_lowercase": (text, bytes.lower),
        "string_uppercase": (text, bytes.upper),
        "string_chars": (text, characters),
        "string_code_points": (text, lambda s: list(map(ord, s.decode(errors="replace")))),
        "string_of_code_point": (one_of(0, 127, 128, 0x7ff, 0x800, 0xffff, 0x10000, 0x10ffff),
                                 lambda n: chr(n).encode()),
        "string_pad_left": (between(0, 9), text, lambda n, s: b" " * (n - len(characters(s))) + s),
        "string_pad_right": (between(0, 9), text, lambda n, s: s + b" " * (n - len(characters(s)))),
        "string_to_int": (numeral, to_int),
        "string_of_int": (integer, lambda n: b"%d" % n),
        "string_to_float": (numeral, to_float),
        "string_of_float": (lambda c: c.choice([*SPECIAL[:8], math.inf, c.uniform(1, 1e6)]),
                            of_float),
        "string_of_float_fixed": (between(0, 20), real,
                                  lambda n, x: b"%.*f" % (n, x) if math.isfinite(x)
                                  else of_float(x)),
    },
    "float": {
        "float_pi": (lambda: math.pi,),
        "float_infinity": (lambda: math.inf,),
        "float_nan": (lambda: math.nan,),
        "float_of_int": (integer, float),
        "float_to_int": (lambda c: c.uniform(-1, 1) * 2 ** c.randrange(62), int),
        "float_is_nan": (real, math.isnan),
        "float_is_finite": (real, math.isfinite),
        "float_abs": (real, abs),
        "float_min": (real, real, lambda a, b: b if math.isnan(b) else min(a, b)),
        "float_max": (real, real, lambda a, b: b if math.isnan(b) else max(a, b)),
        "float_compare": (real, real, lambda a, b: (order(a) > order(b)) - (order(a) < order(b))),
        "float_floor": (real, whole(math.floor)),
        "float_ceiling": (real, whole(math.ceil)),
        "float_round": (real, whole(lambda x: int(abs(x)) + (abs(x) % 1 >= 0.5))),
        "float_sqrt": (real, lambda x: math.nan if x < 0 else math.sqrt(x)),
        "float_exp": (real, as_in_c(math.exp)),
        "float_log": (real, as_in_c(math.log, -math.inf)),
        "float_power": (real, real, power),
        "float_sin": (angle, as_in_c(math.sin)),
        "float_cos": (angle, as_in_c(math.cos)),
        "float_tan": (angle, as_in_c(math.tan)),
        "float_atan": (real, as_in_c(math.atan)),
        "float_atan2": (real, real, lambda y, x: Near(math.atan2(y, x))),
    },
    "result": {
        "result_or": (between(10, 19), outcome, lambda n, r: r[1] if r[0] == "Ok" else n),
        "result_map": (one_of(Term("(\\n. n + 1)")), outcome,
                       lambda _, r: when_ok(lambda n: Applied(("Ok", n + 1)))(r)),
        "result_then": (outcome, one_of(Term("(\\n. if n < 4 then Ok (-n) else Error (n * n))")),
                        lambda r, _: when_ok(
                            lambda n: Applied(("Ok", -n) if n < 4 else ("Error", n * n)))(r)),
    },
}
