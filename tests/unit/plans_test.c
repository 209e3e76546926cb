// Match plans against the step engine, on values that were built just before they are matched.
//
// Each program joins random parts by a template, and matches the result with a pattern much like
// that template. That is where paths, provenance, floating atoms and hubs are at work. The arm puts
// the pattern together again, so both engines must give the same graph whichever match they choose.
#include "base/random.h"
#include "lgt.h"
#include "support/fixture.h"
#include "support/rounds.h"

#include <stdlib.h>

enum { PROGRAMS = 1500, MAX_ARITY = 6, MAX_ITEMS = 12, CROWD = 9 };

// An atom, or a context with the number `part`.
typedef struct {
  const char *name;
  uint32_t part, arity, links[MAX_ARITY];
} Item;

// Its first `free_count` links are free.
typedef struct {
  uint32_t link_count, free_count, count;
  Item items[MAX_ITEMS];
} Shape;

static bool chance(Random *random, uint32_t one_in) {
  return random_below(random, one_in) == 0;
}

static Item random_atom(Random *random, uint32_t link_count) {
  static const Item atoms[] = {{"A", NONE, 1}, {"A", NONE, 2}, {"A", NONE, 2}, {"A", NONE, 2},
                               {"B", NONE, 3}, {"1", NONE, 1}, {"M", NONE, 1}, {"C", NONE, 0}};
  Item atom = atoms[random_below(random, chance(random, 4) ? 8 : 5)];
  for (uint32_t p = 0; p < atom.arity; p++) {
    atom.links[p] = random_below(random, link_count);
  }
  return atom;
}

static void add_link(Item *context, uint32_t link) {
  for (uint32_t p = 0; p < context->arity; p++) {
    if (context->links[p] == link) {
      return;
    }
  }
  if (context->arity < MAX_ARITY) {
    context->links[context->arity++] = link;
  }
}

static void write_links(Text *text, const char *open, const uint32_t *links, uint32_t count,
                        const char *close) {
  for (uint32_t p = 0; p < count; p++) {
    text_printf(text, "%s_L%u", p ? ", " : open, (unsigned)links[p]);
  }
  text_add(text, count ? close : "");
}

static void write_variable(Text *text, const char *name, uint32_t link_count) {
  static const uint32_t in_order[] = {0, 1, 2, 3, 4, 5};
  text_add(text, name);
  write_links(text, "[", in_order, link_count, "]");
}

// Leaves the braces open.
static void write_shape(Text *text, const Shape *shape, const char *context_name) {
  text_add(text, "{nu _Unused");
  for (uint32_t link = shape->free_count; link < shape->link_count; link++) {
    text_printf(text, " _L%u", (unsigned)link);
  }
  text_add(text, ". _Unused >< _Unused");
  for (uint32_t link = 0; link < shape->free_count; link++) {
    text_printf(text, ", _L%u >< _L%u", (unsigned)link, (unsigned)link);
  }
  for (const Item *item = shape->items; item < shape->items + shape->count; item++) {
    if (item->name) {
      text_printf(text, ", %s", item->name);
    } else {
      text_printf(text, ", %s%u", context_name, (unsigned)item->part);
    }
    write_links(text, item->name ? "(" : "[", item->links, item->arity, item->name ? ")" : "]");
  }
}

// A part is mostly a chain between its links, so that patterns can take atoms from its ends.
static void write_part(Text *text, Random *random, const Item *context) {
  Shape part = {.link_count = context->arity + 1, .free_count = context->arity};
  const uint32_t length = context->arity ? random_below(random, 4) : 0;
  for (uint32_t i = 0, from = 0; i < length; i++) {
    const uint32_t to = i + 1 == length && context->arity > 1 ? 1 : part.link_count++;
    part.items[part.count++] = (Item){"A", NONE, 2, {to, from}};
    from = to;
  }
  while (part.count < 6 && chance(random, 3)) {
    part.items[part.count++] = random_atom(random, part.link_count);
  }
  write_variable(text, arena_printf(text->arena, "let p%u", (unsigned)context->part),
                 context->arity);
  text_add(text, " = ");
  write_shape(text, &part, "");
  text_add(text, length == 0 && context->arity > 1 ? ", _L0 >< _L1" : "");
  const uint32_t crowded = chance(random, 8) ? random_below(random, part.link_count) : NONE;
  for (uint32_t i = 0; crowded != NONE && i < CROWD; i++) {
    text_printf(text, ", K%u(_L%u)", (unsigned)i, (unsigned)crowded);
  }
  text_add(text, "} in\n");
}

static Shape random_template(Random *random, uint32_t parts) {
  Shape shape = {.link_count = 3 + random_below(random, 4), .free_count = random_below(random, 4)};
  for (uint32_t next = 0; shape.count < parts; shape.count++) {
    Item *context = &shape.items[shape.count];
    *context = (Item){NULL, shape.count};
    for (uint32_t p = chance(random, 2) ? 2 : random_below(random, 4); p > 0; p--) {
      add_link(context, (chance(random, 4) ? random_below(random, 7) : next++) % shape.link_count);
    }
  }
  for (uint32_t atoms = random_below(random, 4); atoms > 0; atoms--) {
    shape.items[shape.count++] = random_atom(random, shape.link_count);
  }
  return shape;
}

// Takes an atom out of the end of a context, gives an atom to a context, or moves a link.
static void vary(Random *random, Shape *shape, uint32_t parts) {
  Item *context = &shape->items[random_below(random, parts)];
  const uint32_t kind = random_below(random, 5);
  if (kind < 2 && context->arity > 0) {
    const uint32_t port = random_below(random, context->arity);
    const uint32_t outer = context->links[port];
    const uint32_t inner = context->links[port] = shape->link_count++;
    shape->items[shape->count++] =
        (Item){"A", NONE, 2, {port ? outer : inner, port ? inner : outer}};
  } else if (kind < 4 && shape->count > parts) {
    const Item *atom = &shape->items[--shape->count];
    for (uint32_t p = 0; p < atom->arity; p++) {
      add_link(context, atom->links[p]);
    }
  } else if (context->arity > 0) {
    const uint32_t link = context->links[--context->arity];
    add_link(&shape->items[random_below(random, parts)], link);
  }
}

static void write_program(Text *text, Random *random) {
  const uint32_t parts = 1 + random_below(random, 3);
  Shape shape = random_template(random, parts);
  for (uint32_t i = 0; i < parts; i++) {
    write_part(text, random, &shape.items[i]);
  }
  write_variable(text, "let step x = x in let v", shape.free_count);
  text_add(text, " = ");
  write_shape(text, &shape, "p");
  for (uint32_t changes = random_below(random, 4); changes > 0; changes--) {
    vary(random, &shape, parts);
  }
  write_variable(text, "} in\nlet w", shape.free_count);
  write_variable(text, " = case {v", shape.free_count);
  text_add(text, "} of ");
  write_shape(text, &shape, "c");
  // A debug build checks the heap at this call, while the contexts are apart.
  text_add(text, "} ->\n  let checked = step 0 in ");
  write_shape(text, &shape, "c");
  write_variable(text, ", Yes}\n| otherwise -> {No, v", shape.free_count);
  write_variable(text, "} in\n{w", shape.free_count);
  if (chance(random, 4)) {
    write_variable(text, ", v", shape.free_count);
  }
  text_add(text, "}");
}

static lgt_value *run_on(lgt_state *state, const Text *text, bool by_steps) {
  lgt_set_option(state, LGT_STEP_ENGINE, by_steps);
  lgt_program *program = NULL;
  lgt_value *value = NULL;
  if (lgt_load(state, "plan.lgt", text->bytes, text->length, &program) != LGT_OK ||
      lgt_run(program, &value) != LGT_OK) {
    fail_msg("%s\n%s", text->bytes, lgt_diagnostic_at(state, 0)->message);
  }
  lgt_program_free(program);
  return value;
}

static bool says_yes(lgt_value *value) {
  lgt_size size;
  assert_int_equal(lgt_value_open(value, &size), LGT_OK);
  bool found = false;
  for (size_t i = 0; i < size.atom_count; i++) {
    found |= lgt_value_atom(value, i).text[0] == 'Y';
  }
  return found;
}

static void engines_agree_on_what_matches(void **fixture_state) {
  const Fixture *fixture = *fixture_state;
  const unsigned long count = round_count(PROGRAMS);
  unsigned long matches = 0;
  for (unsigned long seed = 0; seed < count; seed++) {
    Text text = {.arena = arena_new(fixture->arena)};
    write_program(&text, &(Random){seed});
    lgt_state *state = lgt_open(NULL, NULL);
    lgt_value *expected = run_on(state, &text, true);
    bool congruent = false;
    assert_int_equal(lgt_value_congruent(expected, run_on(state, &text, false), &congruent),
                     LGT_OK);
    if (!congruent) {
      fail_msg("seed %lu: the engines disagree on\n%s", seed, text.bytes);
    }
    matches += says_yes(expected);
    lgt_close(state);
    arena_free(text.arena);
  }
  assert_in_range(matches, count / 4, count - count / 8);
}

int main(void) {
  const struct CMUnitTest tests[] = {FIXTURE_TEST(engines_agree_on_what_matches)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
