#include "tools/test/literals.h"

#include "base/text.h"

#include <float.h>
#include <math.h>

#define PICK(random, items) ((items)[random_below(random, sizeof(items) / sizeof *(items))])

static bool one_in(Random *random, uint32_t count) {
  return random_below(random, count) == 0;
}

static Label string_label(Names *names, const char *bytes, size_t length) {
  return (Label){LABEL_STRING, .name = name_intern(names, bytes, length)};
}

// ---- Drawing ----

static int64_t small_integer(LiteralSource *source) {
  const uint32_t most = source->size < LARGEST_SMALL_INTEGER ? source->size : LARGEST_SMALL_INTEGER;
  return (int64_t)random_below(&source->random, 2 * most + 1) - most;
}

static int64_t large_integer(LiteralSource *source) {
  static const int64_t edges[] = {INTEGER_MAX, INTEGER_MIN,     INT32_MAX,       INT32_MIN, 256,
                                  UINT32_MAX,  INTEGER_MAX - 1, INTEGER_MIN + 1, 65536};
  Random *random = &source->random;
  if (one_in(random, 2)) {
    return edges[source->next_edge++ % (sizeof edges / sizeof *edges)];
  }
  const uint32_t bits = 8 + random_below(random, one_in(random, 2) ? 9 : 54);
  const int64_t magnitude = (int64_t)(random_next(random) >> (64 - bits));
  return one_in(random, 2) ? magnitude : -magnitude;
}

static Label draw_integer(LiteralSource *source) {
  const bool is_wide = source->is_wide && !one_in(&source->random, 3);
  return integer_label(is_wide ? large_integer(source) : small_integer(source));
}

static Label draw_float(LiteralSource *source) {
  static const double edges[] = {-0.0,        DBL_MAX, -DBL_MAX, DBL_MIN, DBL_TRUE_MIN,
                                 DBL_EPSILON, 0x1p53,  1e22,     1e-7};
  static const double divisors[] = {1, 2, 8, 10, 3, 1000};
  Random *random = &source->random;
  if (source->is_wide && one_in(random, 3)) {
    return float_label(PICK(random, edges));
  }
  const int64_t whole =
      source->is_wide && one_in(random, 2) ? large_integer(source) : small_integer(source);
  return float_label((double)whole / PICK(random, divisors));
}

// Most strings are over a few letters, so that one often occurs in another.
static Label draw_string(LiteralSource *source) {
  static const char *const unusual[] = {" ", " ", "\n", "\t", "\r", "\"", "\\", ",",
                                        "0", "-", "A",  "é",  "λ",  "€",  "😀"};
  Random *random = &source->random;
  const uint32_t length = random_below(random, 1 + random_below(random, 2 + source->size / 3));
  const bool is_mixed = one_in(random, 2);
  Text text = {.arena = source->arena};
  for (uint32_t i = 0; i < length; i++) {
    if (!is_mixed || one_in(random, 3)) {
      text_add_char(&text, (char)('a' + random_below(random, 3)));
    } else if (one_in(random, 2)) {
      text_add(&text, PICK(random, unusual));
    } else {
      text_add_char(&text, (char)(' ' + random_below(random, '~' - ' ' + 1)));
    }
  }
  return string_label(source->names, text_string(&text), text.length);
}

// Now and then takes one of the literals, if it has the kind, or an integer next to it.
static bool take_near(Random *random, LabelVec literals, LabelKind kind, Label *label) {
  if (literals.count == 0 || !one_in(random, 5)) {
    return false;
  }
  *label = literals.items[random_below(random, literals.count)];
  if (label->kind == LABEL_INTEGER && label->integer > INTEGER_MIN &&
      label->integer < INTEGER_MAX && one_in(random, 2)) {
    label->integer += one_in(random, 2) ? 1 : -1;
  }
  return label->kind == kind;
}

Label draw_literal(LiteralSource *source, LabelKind kind) {
  Label label;
  if (source->size == 0) {
    return simplest_literal(source->names, kind);
  }
  if (!take_near(&source->random, source->drawn, kind, &label) &&
      !take_near(&source->random, source->written, kind, &label)) {
    label = kind == LABEL_INTEGER ? draw_integer(source)
            : kind == LABEL_FLOAT ? draw_float(source)
                                  : draw_string(source);
  }
  source->has_large |= kind == LABEL_INTEGER && (label.integer > LARGEST_SMALL_INTEGER ||
                                                 label.integer < -LARGEST_SMALL_INTEGER);
  vec_push(source->arena, &source->drawn, label);
  return label;
}

// ---- Simplifying ----

Label simplest_literal(Names *names, LabelKind kind) {
  return kind == LABEL_INTEGER ? integer_label(0)
         : kind == LABEL_FLOAT ? float_label(0)
                               : string_label(names, "", 0);
}

static void simpler_integers(Arena *arena, int64_t integer, LabelVec *simpler) {
  for (int64_t step = integer; step != 0; step /= 2) {
    vec_push(arena, simpler, integer_label(integer - step));
    if (step == integer && integer < 0 && integer != INTEGER_MIN) {
      vec_push(arena, simpler, integer_label(-integer));
    }
  }
}

// A whole number is simpler than any fraction, and a fraction of few digits than one of more.
static void simpler_floats(Arena *arena, double real, LabelVec *simpler) {
  if (real_bits(real) == real_bits(0)) {
    return;
  }
  vec_push(arena, simpler, float_label(0));
  if (real < 0) {
    vec_push(arena, simpler, float_label(-real));
  }
  if (real >= 0x1p53 || real <= -0x1p53) {
    vec_push(arena, simpler, float_label(real < 0 ? -1e15 : 1e15));
    return;
  }
  const int64_t whole = (int64_t)real;
  if ((double)whole == real) {
    for (int64_t step = whole / 2; step != 0; step /= 2) {
      vec_push(arena, simpler, float_label((double)(whole - step)));
    }
    return;
  }
  const double sign = signbit(real) ? -1 : 1;
  vec_push(arena, simpler, float_label((double)whole));
  vec_push(arena, simpler, float_label((double)whole + sign));
  const double fractions[] = {0.5 * sign, 0.1 * sign, (double)whole + 0.5 * sign,
                              (double)(int64_t)(real * 10) / 10};
  for (size_t i = 0; i < sizeof fractions / sizeof *fractions && fractions[i] != real; i++) {
    vec_push(arena, simpler, float_label(fractions[i]));
  }
}

static void add_spliced(Arena *arena, Names *names, Name string, size_t start, size_t end,
                        const char *middle, LabelVec *simpler) {
  Text text = {.arena = arena};
  text_add_bytes(&text, string->text, start);
  text_add(&text, middle);
  text_add_bytes(&text, string->text + end, string->length - end);
  vec_push(arena, simpler, string_label(names, text_string(&text), text.length));
}

static void simpler_strings(Arena *arena, Names *names, Name string, LabelVec *simpler) {
  IndexVec starts = {0};
  for (uint32_t at = 0; at <= string->length; at++) {
    if (at == string->length || utf8_boundary(string->text, at) == at) {
      vec_push(arena, &starts, at);
    }
  }
  const uint32_t count = starts.count - 1;
  for (uint32_t run = count; run > 0; run /= 2) {
    for (uint32_t first = 0; first + run <= count; first += run) {
      add_spliced(arena, names, string, starts.items[first], starts.items[first + run], "",
                  simpler);
    }
  }
  for (uint32_t i = 0; i < count; i++) {
    for (char letter[] = "a"; *letter <= 'b' && *letter != string->text[starts.items[i]];
         ++*letter) {
      add_spliced(arena, names, string, starts.items[i], starts.items[i + 1], letter, simpler);
    }
  }
}

LabelVec simpler_literals(Arena *arena, Names *names, Label literal) {
  LabelVec simpler = {0};
  if (literal.kind == LABEL_INTEGER) {
    simpler_integers(arena, literal.integer, &simpler);
  } else if (literal.kind == LABEL_FLOAT) {
    simpler_floats(arena, literal.real, &simpler);
  } else if (literal.kind == LABEL_STRING) {
    simpler_strings(arena, names, literal.name, &simpler);
  }
  return simpler;
}
