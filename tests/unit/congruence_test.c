// Congruence and printing.
#include "graph/builder.h"
#include "graph/congruence.h"
#include "support/random_graphs.h"

// ---- Graphs as the paper writes them, so that its rules can be applied one at a time ----

typedef enum { EMPTY, ATOM, FUSION, MOLECULE, NU } Shape;

typedef struct Form {
  Shape shape;
  uint32_t arity; // how many of `links` it has
  uint32_t links[3];
  struct Form *left, *right; // a `nu` has only the first
} Form;

enum { LINK_NAMES = 5, RULE_COUNT = 10 };

static Form *form_new(Dice *dice, Form form) {
  return COPY_ARRAY(dice->arena, Form, &form, 1);
}

static Form *molecule(Dice *dice, Form *left, Form *right) {
  return form_new(dice, (Form){MOLECULE, .left = left, .right = right});
}

static Form *nu(Dice *dice, uint32_t link, Form *body) {
  return form_new(dice, (Form){NU, 1, {link}, body});
}

static Form *fusion(Dice *dice, uint32_t a, uint32_t b) {
  return form_new(dice, (Form){FUSION, 2, {a, b}});
}

static Form *random_form(Dice *dice, uint32_t depth) {
  const uint32_t kind = depth == 0 ? roll(dice, 4) : 4 + roll(dice, 5);
  if (kind >= 7) {
    const uint32_t link = roll(dice, LINK_NAMES);
    return nu(dice, link, random_form(dice, depth - 1));
  }
  if (kind >= 4) {
    Form *left = random_form(dice, depth - 1);
    return molecule(dice, left, random_form(dice, roll(dice, depth)));
  }
  Form *leaf = form_new(dice, (Form){kind == 0 ? FUSION : ATOM, kind == 0 ? 2 : roll(dice, 4)});
  for (uint32_t i = 0; i < leaf->arity; i++) {
    leaf->links[i] = roll(dice, LINK_NAMES);
  }
  return leaf;
}

static bool is_free_in(const Form *form, uint32_t link) {
  for (uint32_t i = 0; form && i < form->arity; i++) {
    if (form->links[i] == link) {
      return form->shape != NU;
    }
  }
  return form && (is_free_in(form->left, link) || is_free_in(form->right, link));
}

// Renames the free occurrences of `from`, avoiding capture. `fresh` counts the unused names.
static Form *renamed(Dice *dice, Form *form, uint32_t from, uint32_t to, uint32_t *fresh) {
  if (!is_free_in(form, from)) {
    return form;
  }
  Form copy = *form;
  if (copy.shape == NU && copy.links[0] == to) {
    copy.links[0] = (*fresh)++;
    copy.left = renamed(dice, copy.left, to, copy.links[0], fresh);
  }
  for (uint32_t i = 0; i < copy.arity; i++) {
    copy.links[i] = copy.links[i] == from ? to : copy.links[i];
  }
  copy.left = renamed(dice, copy.left, from, to, fresh);
  copy.right = renamed(dice, copy.right, from, to, fresh);
  return form_new(dice, copy);
}

// E6: nu X. (X >< Y, G) is nu X. G<Y/X>, where X or Y is free in G.
static Form *absorb_fusion(Dice *dice, Form *form, uint32_t *fresh) {
  const Form *body = form->left;
  if (form->shape == NU && body->shape == MOLECULE && body->left->shape == FUSION &&
      body->left->links[0] == form->links[0]) {
    const uint32_t x = form->links[0];
    const uint32_t y = body->left->links[1];
    if (is_free_in(body->right, x) || is_free_in(body->right, y)) {
      return nu(dice, x, renamed(dice, body->right, x, y, fresh));
    }
  }
  const uint32_t y = roll(dice, LINK_NAMES);
  if (form->shape != NU || is_free_in(body, form->links[0]) || !is_free_in(body, y)) {
    return NULL;
  }
  const uint32_t x = form->links[0];
  return nu(dice, x, molecule(dice, fusion(dice, x, y), renamed(dice, form->left, y, x, fresh)));
}

// E10: nu X. (G1, G2) is (nu X. G1, G2), where X is not free in G2.
static Form *move_nu(Dice *dice, Form *form) {
  const Form *inner = form->left;
  if (form->shape == NU && inner->shape == MOLECULE && !is_free_in(inner->right, form->links[0])) {
    return molecule(dice, nu(dice, form->links[0], inner->left), inner->right);
  }
  if (form->shape == MOLECULE && inner->shape == NU && !is_free_in(form->right, inner->links[0])) {
    return nu(dice, inner->links[0], molecule(dice, inner->left, form->right));
  }
  return NULL;
}

// Applies a rule at the top, in either direction, or returns NULL. E4 and E5 are `rewritten`.
static Form *apply_rule(Dice *dice, Form *form, uint32_t rule, uint32_t *fresh) {
  Form *empty = form_new(dice, (Form){EMPTY});
  const bool is_molecule = form->shape == MOLECULE;
  const bool is_double_nu = form->shape == NU && form->left->shape == NU;
  const uint32_t x = roll(dice, LINK_NAMES);
  const uint32_t y = roll(dice, LINK_NAMES);
  switch (rule) {
  case 1:
    return is_molecule && form->left->shape == EMPTY ? form->right : molecule(dice, empty, form);
  case 2:
    return is_molecule ? molecule(dice, form->right, form->left) : NULL;
  case 3:
    return is_molecule && form->right->shape == MOLECULE
               ? molecule(dice, molecule(dice, form->left, form->right->left), form->right->right)
               : NULL;
  case 6:
    return absorb_fusion(dice, form, fresh);
  case 7:
    return form->shape == EMPTY ? nu(dice, x, nu(dice, y, fusion(dice, x, y))) : NULL;
  case 8:
    return form->shape == EMPTY                              ? nu(dice, x, empty)
           : form->shape == NU && form->left->shape == EMPTY ? empty
                                                             : NULL;
  case 9:
    return is_double_nu ? nu(dice, form->left->links[0], nu(dice, form->links[0], form->left->left))
                        : NULL;
  case 10:
    return move_nu(dice, form);
  default:
    return NULL;
  }
}

// Tries a rule at a random place. `uses` counts by rule.
static Form *rewritten(Dice *dice, Form *form, uint32_t *fresh, uint32_t *uses) {
  if ((form->shape == MOLECULE || form->shape == NU) && roll(dice, 5)) {
    Form *copy = form_new(dice, *form);
    Form **child = form->right && roll(dice, 2) ? &copy->right : &copy->left;
    *child = rewritten(dice, *child, fresh, uses);
    uses[form->shape == MOLECULE ? 4 : 5]++;
    return copy;
  }
  const uint32_t rule = 1 + roll(dice, RULE_COUNT);
  Form *result = apply_rule(dice, form, rule, fresh);
  uses[rule] += result != NULL;
  return result ? result : form;
}

static void write_form(Text *text, const Form *form) {
  if (form->shape == EMPTY) {
    text_add(text, "(nu _E. _E >< _E)"); // the syntax has no empty part
  } else if (form->shape == FUSION) {
    text_printf(text, "_L%u >< _L%u", form->links[0], form->links[1]);
  } else if (form->shape == ATOM) {
    text_add(text, "A");
    for (uint32_t i = 0; i < form->arity; i++) {
      text_printf(text, "%s_L%u%s", i ? ", " : "(", form->links[i], i + 1 < form->arity ? "" : ")");
    }
  } else {
    text_add(text,
             form->shape == NU ? arena_printf(text->arena, "(nu _L%u. ", form->links[0]) : "(");
    write_form(text, form->left);
    if (form->right) {
      text_add(text, ", ");
      write_form(text, form->right);
    }
    text_add(text, ")");
  }
}

static const char *text_of_form(Arena *arena, const Form *form) {
  Text text = {.arena = arena};
  write_form(&text, form);
  return arena_printf(arena, "{%s}", text_string(&text));
}

static void the_rules_keep_a_graph_congruent(void **state) {
  Fixture *fixture = *state;
  uint32_t uses[RULE_COUNT + 1] = {0};
  for (uint32_t round = 0; round < round_count(500); round++) {
    Dice dice = dice_for_round(fixture, round);
    Form *form = random_form(&dice, 5);
    const char *before = text_of_form(dice.arena, form);
    uint32_t fresh = LINK_NAMES;
    for (uint32_t step = 0; step < 200; step++) {
      form = rewritten(&dice, form, &fresh, uses);
    }
    const char *after = text_of_form(dice.arena, form);
    if (!graph_congruent(dice.arena, graph_of_text(fixture, before),
                         graph_of_text(fixture, after))) {
      fail_msg("%s\n%s", before, after);
    }
    arena_free(dice.arena);
  }
  for (uint32_t rule = 1; rule <= RULE_COUNT; rule++) {
    assert_true(uses[rule] >= round_count(50));
  }
}

// ---- Against brute force ----

static void congruence_is_isomorphism(void **state) {
  uint32_t outcomes[2] = {0};
  for (uint32_t round = 0; round < round_count(20000); round++) {
    Dice dice = dice_for_round(*state, round);
    const Graph *a = random_graph(&dice, 7, roll(&dice, 3));
    const Graph *b = shuffled_graph(&dice, roll(&dice, 3) ? mutated_graph(&dice, a) : a);
    const bool expected = isomorphic_by_brute_force(dice.arena, a, b);
    if (graph_congruent(dice.arena, a, b) != expected) {
      fail_msg("%s\n%s", text_of_graph(dice.arena, a), text_of_graph(dice.arena, b));
    }
    outcomes[expected]++;
    arena_free(dice.arena);
  }
  assert_true(outcomes[false] > round_count(5000) && outcomes[true] > round_count(5000));
}

// A union of permutations: every vertex looks like every other, so only search tells them apart.
static const Graph *regular_graph(Dice *dice, uint32_t vertices, uint32_t degree) {
  GraphBuilder builder = {.arena = dice->arena};
  builder_add_vertices(&builder, vertices);
  uint32_t *targets = NEW_ARRAY(dice->arena, uint32_t, vertices);
  for (uint32_t d = 0; d < degree; d++) {
    for (Vertex v = 0; v < vertices; v++) {
      const uint32_t other = roll(dice, v + 1);
      targets[v] = targets[other];
      targets[other] = v;
    }
    for (Vertex v = 0; v < vertices; v++) {
      builder_add_atom(&builder, integer_label(0), (Vertex[]){v, targets[v]}, 2);
    }
  }
  return builder_finish(&builder);
}

static void regular_graphs_are_told_apart(void **state) {
  for (uint32_t round = 0; round < round_count(1500); round++) {
    Dice dice = dice_for_round(*state, round);
    const uint32_t degree = 1 + roll(&dice, 3);
    const Graph *a = regular_graph(&dice, 2 + roll(&dice, 12), degree);
    assert_true(graph_congruent(dice.arena, a, shuffled_graph(&dice, a)));
    a = regular_graph(&dice, 6 - degree, degree);
    const Graph *b = regular_graph(&dice, 6 - degree, degree);
    assert_int_equal(graph_congruent(dice.arena, a, b),
                     isomorphic_by_brute_force(dice.arena, a, b));
    arena_free(dice.arena);
  }
}

static void a_complete_graph_needs_no_long_search(void **state) {
  enum { VERTICES = 24 };
  Dice dice = dice_for_round(*state, 0);
  GraphBuilder builder = {.arena = dice.arena};
  builder_add_vertices(&builder, VERTICES);
  for (uint32_t i = 0; i < VERTICES * VERTICES; i++) {
    builder_add_atom(&builder, integer_label(0), (Vertex[]){i / VERTICES, i % VERTICES}, 2);
  }
  const Graph *graph = builder_finish(&builder);
  assert_true(graph_congruent(dice.arena, graph, shuffled_graph(&dice, graph)));
}

// ---- Printing ----

static void printed_graphs_read_back(void **state) {
  for (uint32_t round = 0; round < round_count(5000); round++) {
    Dice dice = dice_for_round(*state, round);
    const Graph *graph = random_graph(&dice, 9, roll(&dice, 5));
    Text text = {.arena = dice.arena};
    graph_print(&text, graph, &(PrintStyle){.width = roll(&dice, 2) * 20});
    if (!graph_congruent(dice.arena, graph, graph_of_text(*state, text_string(&text)))) {
      fail_msg("%s", text_string(&text));
    }
    arena_free(dice.arena);
  }
}

static void values_print_as_they_are_written(void **state) {
  Fixture *fixture = *state;
  static const char *const values[] = {
      "{}",
      "{_X >< _X}",
      "{_X >< _Y}",
      "{Cons(1, Cons(2, _Y), _X)}",
      "{Node(Leaf(1), Node(Leaf(2), Leaf(3)), _X)}",
      "{Some(1)}",
      "{Pair(\"a\\n\", -1, _X), Junk}",
      "{Cell(Cell(_X), _X)}",
      "{nu _A. Node(Leaf(1, _A, _L), Leaf(2, _R, _A), _X)}",
  };
  for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
    assert_string_equal(text_of_graph(fixture->arena, graph_of_text(fixture, values[i])),
                        values[i]);
  }
}

// ---- Large graphs: each of these would take minutes if the cost were quadratic ----

typedef enum {
  LIST,
  RING,
  MARKED_RING,
  TREE,
  FAN_TREE,
  COMB,
  STAR,
  MULTISET,
  SHAPE_COUNT
} LargeShape;

static const Graph *large_graph(Dice *dice, LargeShape shape, uint32_t size) {
  GraphBuilder builder = {.arena = dice->arena};
  builder_add_vertices(&builder, 2 * size + 1);
  const Label cell = constructor_label(name_of(dice->names, "Cell"));
  for (uint32_t i = 0; i < size; i++) {
    const Vertex ports[SHAPE_COUNT][3] = {
        [LIST] = {i + 1, i},
        [RING] = {(i + 1) % size, i},
        [MARKED_RING] = {(i + 1) % size, i, size + i},
        [TREE] = {2 * i + 1, 2 * i + 2, i},
        [FAN_TREE] = {i + 1, i / 2},
        [COMB] = {i + 1, i / 2 * 2},
        [STAR] = {i + 1, 0},
        [MULTISET] = {2 * i, 2 * i + 1},
    };
    builder_add_atom(&builder, cell, ports[shape], shape == TREE || shape == MARKED_RING ? 3 : 2);
    if (shape == MARKED_RING) {
      builder_add_atom(&builder, integer_label(roll(dice, 2)), &ports[shape][2], 1);
    }
  }
  if (shape == LIST || shape == STAR) {
    builder_add_link(&builder, dice->names->root, 0);
  }
  return builder_finish(&builder);
}

static void large_graphs_print_and_compare(void **state) {
  for (LargeShape shape = LIST; shape < SHAPE_COUNT; shape++) {
    Dice dice = dice_for_round(*state, shape);
    const Graph *graph = large_graph(&dice, shape, round_count(20000));
    const char *text = text_of_graph(dice.arena, shuffled_graph(&dice, graph));
    assert_true(graph_congruent(dice.arena, graph, graph_of_text(*state, text)));
    arena_free(dice.arena);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(the_rules_keep_a_graph_congruent),
      FIXTURE_TEST(congruence_is_isomorphism),
      FIXTURE_TEST(regular_graphs_are_told_apart),
      FIXTURE_TEST(printed_graphs_read_back),
      FIXTURE_TEST(values_print_as_they_are_written),
      FIXTURE_TEST(large_graphs_print_and_compare),
      FIXTURE_TEST(a_complete_graph_needs_no_long_search),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
