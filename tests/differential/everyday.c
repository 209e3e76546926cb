// Nothing floats outside a box, so each pattern has at most one split that satisfies its guard. The
// constructors are few, so that patterns often match.
#include "differential/everyday.h"

enum { FUNCTIONS = 3, MOST_VARIABLES = 64, DEPTH = 3 };

// `close` makes a list that the fast engine holds as a net.
static const char PRELUDE[] =
    "let close a[_X] = let xs[_Y, _X] = {Cons(a, _Y, _X)} in {xs[Nil, _X]} in\n"
    "let drop v xs[_Y, _X] = case xs of\n"
    "  | {front[Cons(w, back[_Y]), _X]} when w = v -> {front[back[_Y], _X]} | _ -> xs in\n";

typedef struct {
  const char *variables[MOST_VARIABLES];
  uint32_t count, functions;
} Visible;

static const char *value(Dice *dice, const Visible *visible, uint32_t depth);

static const char *pick(Dice *dice, const char *const *choices, uint32_t count) {
  return choices[roll(dice, count)];
}

#define PICK(dice, ...)                                                                            \
  pick(dice, (const char *const[]){__VA_ARGS__},                                                   \
       sizeof((const char *const[]){__VA_ARGS__}) / sizeof(const char *))

static const char *constant(Dice *dice) {
  return PICK(dice, "0", "1", "0", "1", "None", "[]", "[]", "0.5", "1e300", "\"s\"");
}

static const char *real(Dice *dice, uint32_t depth) {
  if (depth == 0) {
    return PICK(dice, "0.5", "0.0", "2.0", "5e299", "1e-19", "3e19", "5e-324", "(-1.5)");
  }
  const char *left = real(dice, depth - 1);
  const char *right = real(dice, roll(dice, depth));
  return arena_printf(dice->arena, "(%s %s %s)", left, PICK(dice, "+", "-", "*", "/", "mod"),
                      right);
}

static const char *introduce(Dice *dice, Visible *visible) {
  if (visible->count == MOST_VARIABLES) {
    return "_";
  }
  return visible->variables[visible->count++] = fresh_name(dice, "v");
}

// One of the three constructors with arguments. It ignores `second` for `Some`.
static const char *construct(Dice *dice, uint32_t shape, const char *first, const char *second) {
  if (shape == 0) {
    return arena_printf(dice->arena, "(Some (%s))", first);
  }
  return arena_printf(dice->arena, "(%s%s%s)", first, shape == 1 ? ", " : " :: ", second);
}

static const char *pattern(Dice *dice, Visible *visible, uint32_t shape, uint32_t depth) {
  const char *parts[2] = {"", ""};
  for (uint32_t i = 0; i < (shape == 0 ? 1 : 2); i++) {
    const uint32_t kind = roll(dice, 100);
    parts[i] = kind < 30 && depth > 0
                   ? pattern(dice, visible, shape == 0 ? 1 : roll(dice, 3), depth - 1)
               : kind < 42 ? constant(dice)
               : kind < 55 ? "_"
                           : introduce(dice, visible);
  }
  return construct(dice, shape, parts[0], parts[1]);
}

static const char *condition(Dice *dice, const Visible *visible, uint32_t depth) {
  const bool on_floats = chance(dice, 15);
  const char *left = on_floats ? real(dice, 1) : value(dice, visible, depth);
  const char *right = on_floats ? real(dice, 1) : value(dice, visible, depth);
  if (on_floats) {
    return arena_printf(dice->arena, "%s %s %s", left, PICK(dice, "<", ">=", "=", "!="), right);
  }
  return arena_printf(dice->arena, "[%s] %s [%s]", left, PICK(dice, "=", "!="), right);
}

static const char *constructed(Dice *dice, const Visible *visible, uint32_t shape, uint32_t depth) {
  const char *first = shape == 0 && chance(dice, 60) ? constructed(dice, visible, 1, depth)
                                                     : value(dice, visible, depth);
  return construct(dice, shape, first, value(dice, visible, depth));
}

// Function number n mostly returns the constructor with that shape.
static const char *call(Dice *dice, const Visible *visible, uint32_t function, uint32_t depth) {
  const char *first = value(dice, visible, depth);
  return arena_printf(dice->arena, "(f%u %s %s)", function, first, value(dice, visible, depth));
}

// `result` is the shape that its arms mostly give.
static const char *match(Dice *dice, const Visible *visible, uint32_t result, uint32_t depth) {
  const uint32_t shape = roll(dice, 3);
  const uint32_t kind = roll(dice, 3);
  Text text = {.arena = dice->arena};
  text_printf(&text, "(case %s of\n",
              kind == 0 && shape < visible->functions ? call(dice, visible, shape, depth)
              : kind == 1                             ? value(dice, visible, depth)
                                                      : constructed(dice, visible, shape, depth));
  for (uint32_t arms = 1 + roll(dice, 3); arms > 0; arms--) {
    Visible inner = *visible;
    const uint32_t own = chance(dice, 90) ? shape : roll(dice, 3);
    text_printf(&text, "| %s", chance(dice, 10) ? constant(dice) : pattern(dice, &inner, own, 2));
    if (chance(dice, 35)) {
      text_printf(&text, " when %s", condition(dice, &inner, roll(dice, 2) * depth));
    }
    text_printf(&text, " -> %s\n",
                chance(dice, 70) ? constructed(dice, &inner, result, depth)
                                 : value(dice, &inner, depth));
  }
  if (chance(dice, 98)) {
    text_printf(&text, "| _ -> %s", chance(dice, 2) ? "fail \"no\"" : value(dice, visible, depth));
  }
  text_add(&text, ")");
  return text_string(&text);
}

static const char *value(Dice *dice, const Visible *visible, uint32_t depth) {
  const uint32_t kind = roll(dice, depth == 0 ? 30 : 100);
  if (kind < 20 && visible->count > 0) {
    const uint32_t recent = visible->count < 4 || chance(dice, 30) ? visible->count : 4;
    return visible->variables[visible->count - 1 - roll(dice, recent)];
  }
  if (kind < 26) {
    return constant(dice);
  }
  if (kind < 30) {
    return PICK(dice, "{Cons(0, Cons(1, _Y), _X)}", "{A, B}", "{Ring(_X, _X)}", "{(\\x. x)}",
                "(drop 1 {Cons(0, Cons(1, Cons(2, _Y)), _X)})", "(close 1)", "(close 0)");
  }
  if (kind < 34) {
    return real(dice, 2);
  }
  if (kind < 60) {
    return constructed(dice, visible, roll(dice, 3), depth - 1);
  }
  if (kind < 70 && visible->functions > 0) {
    return call(dice, visible, roll(dice, visible->functions), depth - 1);
  }
  if (kind < 74) {
    return arena_printf(dice->arena, "((\\u. %s) 0)", value(dice, visible, depth - 1));
  }
  return match(dice, visible, roll(dice, 3), depth - 1);
}

const char *generate_everyday(Dice *dice) {
  Text text = {.arena = dice->arena};
  text_add(&text, PRELUDE);
  Visible visible = {0};
  for (; visible.functions < FUNCTIONS; visible.functions++) {
    Visible inner = visible;
    text_printf(&text, "let f%u %s", visible.functions, introduce(dice, &inner));
    text_printf(&text, " %s = ", introduce(dice, &inner));
    text_printf(&text, "%s in\n", match(dice, &inner, visible.functions, 1));
  }
  for (uint32_t i = 0; i < 4; i++) {
    const char *defined = value(dice, &visible, DEPTH);
    text_printf(&text, "let %s = {Log} %s in\n", introduce(dice, &visible), defined);
  }
  text_printf(&text, "%s\n", value(dice, &visible, DEPTH));
  return text_string(&text);
}
