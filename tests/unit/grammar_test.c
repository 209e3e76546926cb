// Membership, enumeration and sampling, each judged by the others.
#include "grammar/enumerate.h"
#include "grammar/member.h"
#include "grammar/mismatch.h"
#include "grammar/sample.h"
#include "graph/builder.h"
#include "graph/congruence.h"
#include "support/claims.h"
#include "support/random_graphs.h"

#include <string.h>

enum { LARGEST_SIZE = 6 };

typedef struct {
  Dice dice;
  Grammar *grammar;
  TypeId first;
  Enumerator *enumerator;
} RandomGrammar;

static RandomGrammar random_grammar(Fixture *fixture, uint32_t round) {
  RandomGrammar own = {dice_for_round(fixture, round)};
  own.grammar = grammar_new(own.dice.arena, own.dice.names);
  own.first = add_random_types(&own.dice, own.grammar, 1 + roll(&own.dice, 3));
  own.enumerator = enumerator_new(own.dice.arena, own.grammar, fuel_for(own.dice.arena, 14000));
  return own;
}

static bool is_listed(Arena *arena, const GraphVec *values, const Graph *graph) {
  for (uint32_t i = 0; i < values->count; i++) {
    if (graph_congruent(arena, graph_renamed(arena, graph, NULL), values->items[i])) {
      return true;
    }
  }
  return false;
}

static void expect_membership(const RandomGrammar *own, const Graph *graph, bool expected) {
  Arena *arena = own->dice.arena;
  if (graph_has_type(arena, own->grammar, graph, own->first) != expected) {
    fail_msg("%s%s is %sa t0", text_of_types(arena, own->grammar, own->first),
             text_of_graph(arena, graph), expected ? "" : "not ");
  }
  if (!expected) {
    const Mismatch mismatch = graph_mismatch(arena, own->grammar, graph, own->first);
    assert_null(strstr(mismatch.reason, "belongs"));
    for (uint32_t i = 0; i < mismatch.atoms.count; i++) {
      assert_in_range(mismatch.atoms.items[i], 0, graph->atom_count - 1);
    }
  }
}

// Counts the near misses by whether they are members.
static void judge_near_values(RandomGrammar *own, uint32_t outcomes[2]) {
  for (uint32_t size = 0; size <= LARGEST_SIZE; size++) {
    const GraphVec *values = enumerate_type(own->enumerator, own->first, size);
    for (uint32_t i = 0; values && i < values->count && i < 6; i++) {
      const Graph *value = values->items[roll(&own->dice, values->count)];
      expect_membership(own, shuffled_graph(&own->dice, value), true);
      for (uint32_t tries = 0; tries < 3; tries++) {
        const Graph *near = mutated_graph(&own->dice, value);
        const GraphVec *alike = enumerate_type(own->enumerator, own->first, near->atom_count);
        if (alike) {
          const bool expected = is_listed(own->dice.arena, alike, near);
          expect_membership(own, near, expected);
          outcomes[expected]++;
        }
      }
    }
  }
}

static void membership_agrees_with_enumeration(void **state) {
  uint32_t outcomes[2] = {0};
  for (uint32_t round = 0; round < round_count(1200); round++) {
    RandomGrammar own = random_grammar(*state, round);
    judge_near_values(&own, outcomes);
    arena_free(own.dice.arena);
  }
  assert_true(outcomes[false] > round_count(3000) && outcomes[true] > round_count(3000));
}

// Two types, each with some of these productions, in which `?` stands for either type.
static void judge_types_made_of(Fixture *fixture, const char *links, const char *const *productions,
                                uint32_t count) {
  uint32_t outcomes[2] = {0};
  for (uint32_t round = 0; round < round_count(250); round++) {
    RandomGrammar own = {dice_for_round(fixture, round)};
    Text text = {.arena = own.dice.arena};
    for (uint32_t type = 0; type < 2; type++) {
      text_printf(&text, "type t%u%s = %s", type, links, productions[roll(&own.dice, 2)]);
      for (uint32_t p = 1 + roll(&own.dice, 3); p > 0; p--) {
        text_add(&text, " | ");
        for (const char *c = productions[roll(&own.dice, count)]; *c; c++) {
          text_add(&text, *c != '?' ? (char[]){*c, 0} : type == !roll(&own.dice, 6) ? "t0" : "t1");
        }
      }
      text_add(&text, ";");
    }
    own.grammar = claims_grammar(fixture, text_string(&text));
    own.first = claims_type(own.grammar, "t0");
    own.enumerator = enumerator_new(own.dice.arena, own.grammar, fuel_for(own.dice.arena, 20000));
    judge_near_values(&own, outcomes);
    arena_free(own.dice.arena);
  }
  assert_true(outcomes[false] > round_count(1000) && outcomes[true] > round_count(500));
}

static void series_and_parallel_agree_with_enumeration(void **state) {
  static const char *const productions[] = {
      "{A(_P, _Q)}",
      "{Box(int, _Q, _P)}",
      "{?(_P, _Q), ?(_P, _Q)}",
      "{?(_P, _Q), ?(_P, _Q)}",
      "{nu _M. ?(_P, _M), ?(_M, _Q)}",
      "{nu _M. ?(_M, _Q), ?(_P, _M)}",
      "{nu _M. A(_P, _M), ?(_Q, _M)}",
      "{B(_P, _Q), ?(_Q, _P)}",
      "{?(_Q, _P)}",
      "{_P >< _Q}",
  };
  judge_types_made_of(*state, "(_P, _Q)", productions, sizeof productions / sizeof *productions);
}

static void bags_of_bags_agree_with_enumeration(void **state) {
  static const char *const productions[] = {
      "{A(_X)}",        "{Box(int, _X)}",        "{Box(?, _X)}",
      "{?(_X), ?(_X)}", "{?(_X), ?(_X)}",        "{B(_X), ?(_X)}",
      "{_X >< _X}",     "{A(_X), ?(_X), ?(_X)}", "{B, _X >< _X}",
  };
  judge_types_made_of(*state, "(_X)", productions, sizeof productions / sizeof *productions);
}

static void sizes_and_samples_agree_with_enumeration(void **state) {
  uint32_t samples = 0;
  for (uint32_t round = 0; round < round_count(600); round++) {
    RandomGrammar own = random_grammar(*state, round);
    Arena *arena = own.dice.arena;
    const uint32_t least = type_least_size(own.grammar, own.first);
    Sampler *sampler = least == NONE ? NULL : sampler_new(arena, own.grammar, own.first, NULL);
    if (sampler) {
      const Graph *value = type_least_value(arena, own.grammar, own.first);
      assert_int_equal(value->atom_count, least);
      expect_membership(&own, value, true);
    }
    for (uint32_t size = 0; size <= LARGEST_SIZE; size++) {
      const GraphVec *values = enumerate_type(own.enumerator, own.first, size);
      if (!values) {
        break;
      }
      assert_int_equal(values->count > 0, sampler && sampler_nearest_size(sampler, size) == size);
      if (values->count > 0) {
        assert_true(least <= size && size <= type_greatest_size(own.grammar, own.first));
        assert_true(is_listed(arena, values, sample_value(arena, sampler, size, &own.dice.random)));
        const GraphVec others = {values->items + 1, values->count - 1};
        assert_false(is_listed(arena, &others, values->items[0]));
        samples++;
      }
    }
    arena_free(arena);
  }
  assert_true(samples > round_count(1000));
}

// ---- Familiar types ----

static const char familiar[] =
    "type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};"
    "type list(_X) = {Nil(_X)} | {Cons(int, list, _X)};"
    "type tree(_X) = {Tip(_X)} | {Bin(tree, tree, _X)};"
    "type black(_X) = {Tip(_X)} | {Black(any, any, _X)};"
    "type any(_X) = {black(_X)} | {Red(black, black, _X)};"
    "type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};"
    "type back(_Y, _X) = {_X >< _Y} | {back(Cons(int, _Y), _X)};"
    "type strides(_Y, _X) = {_X >< _Y} | {Cons(int, strides(_Y), _X)}"
    "  | {Cons(int, Cons(int, strides(_Y)), _X)};"
    "type ring(_X) = {nu _E. Cons(int, nodes(_E), _X), _E >< _X};"
    "type ended(_X) = {Head(nodes(End), _X)};"
    "type lasso(_X) = {nu _K. nodes(_K, _X), Knot(nodes(_K), _K)};"
    "type rows(_Y, _X) = {_X >< _Y} | {Row(nodes(End), rows(_Y), _X)};"
    "type dll(_P, _B, _L, _F) = {_F >< _L, _P >< _B}"
    "  | {nu _S. Cons(nat, _P, dll(_S, _B, _L), _S, _F)};"
    "type skip(_Y, _X) = {_X >< _Y} | {Cons(nat, forks(_Y), _X)};"
    "type forks(_Y, _X) = {_X >< _Y} | {nu _Z. Fork(_Z, skip(_Z), _X), skip(_Y, _Z)};"
    "type lltree(_L, _R, _X) = {Leaf(nat, _R, _X), _L >< _X}"
    "  | {nu _Y. Node(lltree(_L, _Y), lltree(_Y, _R), _X)};"
    "type thtree(_L, _R, _X) = {Leaf(nat, _L, _R, _X)}"
    "  | {Node(thtree(_L, _X), thtree(_X, _R), _X)};"
    "type path(_H, _X) = {_X >< _H} | {Bin(path(_H), tree, _X)} | {Bin(tree, path(_H), _X)};"
    "type owned(_O, _X) = {Nil(_O, _X)} | {Cell(_O, owned(_O), _X)};"
    "type bag(_X) = {_X >< _X} | {Item(nat, _X), bag(_X)};"
    "type pairs(_X) = {_X >< _X} | {Item(int, _X), Item(int, _X), pairs(_X)};"
    "type rose(_X) = {_X >< _X} | {Branch(rose, _X), rose(_X)};"
    "type mixed(_X) = {_X >< _X} | {Red(_X), mixed(_X)} | {Green(_X), mixed(_X)}"
    "  | {Blue(_X), mixed(_X)};"
    "type shelves(_X) = {_X >< _X} | {Shelf(nodes(End), _X), shelves(_X)};"
    "type heap = {} | {nu _A. ended(_A), heap};"
    "type world = {} | {Arc(int, int), world} | {Seen(int), world};"
    "type pile = {Arc(int, int)} | {nu _A. ended(_A)} | {pile, pile};"
    "type bunch(_X) = {_X >< _X} | {Shelf(nodes(End), _X)} | {bunch(_X), bunch(_X)};"
    "type sp(_A, _B) = {Arc(_A, _B)} | {nu _M. sp(_A, _M), sp(_M, _B)} | {sp(_A, _B), sp(_A, _B)};"
    "type wiring(_A, _B) = {Wire(nat, _A, _B)} | {chain(_A, _B)} | {bundle(_A, _B)};"
    "type chain(_A, _B) = {nu _M. wiring(_A, _M), wiring(_M, _B)} | {wiring(_B, _A)};"
    "type bundle(_A, _B) = {wiring(_A, _B), wiring(_A, _B)};"
    "type lanes(_Y, _X) = {_X >< _X, _Y >< _Y} | {lane(_Y, _X), lanes(_Y, _X)};"
    "type lane(_Y, _X) = {Lane(nodes(_Y), _X)};"
    "type never(_X) = {Cons(int, never, _X)} | {never(_X)};";

static void enumeration_counts_familiar_types(void **state) {
  Fixture *fixture = *state;
  Grammar *grammar = claims_grammar(fixture, familiar);
  Enumerator *enumerator = enumerator_new(fixture->arena, grammar, NULL);
  static const struct {
    const char *type;
    uint32_t size, count;
  } counts[] = {
      {"tree", 13, 132}, // a Catalan number
      {"rose", 7, 115},  // rooted trees on eight nodes
      {"heap", 14, 15},  // partitions of seven
      {"strides", 12, 1}, {"nodes", 5, 0}, {"bool", 1, 2}, {"int", 1, 1}, {"never", 4, 0},
  };
  for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
    const TypeId type = claims_type(grammar, counts[i].type);
    assert_int_equal(enumerate_type(enumerator, type, counts[i].size)->count, counts[i].count);
  }
  assert_int_equal(type_least_size(grammar, claims_type(grammar, "never")), NONE);
  assert_int_equal(type_greatest_size(grammar, BOOL_TYPE), 1);
  const TypeId tree = claims_type(grammar, "tree");
  Sampler *sampler = sampler_new(fixture->arena, grammar, tree, fuel_for(fixture->arena, 1000));
  assert_int_equal(sampler_nearest_size(sampler, 301), 301);
  assert_null(sample_value(fixture->arena, sampler, 301, &(Random){0}));
  assert_int_equal(sampler_nearest_size(sampler, 100001), NONE);
  assert_null(
      enumerate_type(enumerator_new(fixture->arena, grammar, fuel_for(fixture->arena, 3000)),
                     claims_type(grammar, "tree"), 13));
}

static void expect_linear_work(Dice *dice, Grammar *grammar, const Graph *graph, TypeId type,
                               bool expected) {
  enum { WORK_PER_ATOM = 40 };
  const Membership found =
      graph_has_type_within(dice->arena, grammar, shuffled_graph(dice, graph), type,
                            fuel_for(dice->arena, (uint64_t)WORK_PER_ATOM * graph->atom_count));
  if (found != (expected ? MEMBER_YES : MEMBER_NO)) {
    fail_msg("%s: %s for a %s", grammar_type(grammar, type)->name,
             found == MEMBER_UNKNOWN ? "too much work" : "the wrong answer",
             expected ? "member" : "stranger");
  }
}

// The graph with its last free link hidden or, if it has none, beside a cell that leads nowhere.
static const Graph *spoiled(Dice *dice, const Graph *graph) {
  GraphBuilder builder = {.arena = dice->arena};
  Vertex *links = NEW_ARRAY(dice->arena, Vertex, graph->link_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    links[i] = builder_add_vertices(&builder, 1);
    builder_add_link(&builder, NULL,
                     i + 1 < graph->link_count ? links[i] : builder_add_vertices(&builder, 1));
  }
  builder_add_graph(&builder, graph, links);
  if (graph->link_count == 0) {
    const Vertex first = builder_add_vertices(&builder, 3);
    const Vertex ports[] = {first, first + 1, first + 2};
    builder_add_atom(&builder, constructor_label(name_of(dice->names, "Cons")), ports, 3);
    builder_add_atom(&builder, integer_label(0), ports, 1);
  }
  return builder_finish(&builder);
}

static void membership_is_linear_in_familiar_types(void **state) {
  Grammar *grammar = claims_grammar(*state, familiar);
  for (TypeId type = BOOL_TYPE + 1; type < claims_type(grammar, "lanes"); type++) {
    Dice dice = dice_for_round(*state, type);
    Sampler *sampler = sampler_new(dice.arena, grammar, type, NULL);
    const uint32_t size = sampler_nearest_size(sampler, round_count(10000));
    const Graph *value = sample_value(dice.arena, sampler, size, &dice.random);
    assert_int_equal(value->atom_count, size);
    expect_linear_work(&dice, grammar, value, type, true);
    expect_linear_work(&dice, grammar, spoiled(&dice, value), type, false);
    arena_free(dice.arena);
  }
}

static void a_multiset_on_two_links_is_found_without_trying_subsets(void **state) {
  Grammar *grammar = claims_grammar(*state, familiar);
  Dice dice = dice_for_round(*state, 0);
  const TypeId lanes = claims_type(grammar, "lanes");
  Sampler *sampler = sampler_new(dice.arena, grammar, lanes, NULL);
  const Graph *value =
      sample_value(dice.arena, sampler, sampler_nearest_size(sampler, 1000), &dice.random);
  assert_int_equal(
      graph_has_type_within(dice.arena, grammar, value, lanes, fuel_for(dice.arena, 1000000)),
      MEMBER_YES);
}

static void a_wrong_arc_is_noticed_in_linear_time(void **state) {
  Grammar *grammar = claims_grammar(*state, familiar);
  Dice dice = dice_for_round(*state, 0);
  const TypeId type = claims_type(grammar, "sp");
  Sampler *sampler = sampler_new(dice.arena, grammar, type, NULL);
  const Graph *graph =
      sample_value(dice.arena, sampler, sampler_nearest_size(sampler, 10000), &dice.random);
  Vertex *ports = (Vertex *)atom_ports(graph, 5000);
  const Vertex from = ports[0];
  ports[0] = ports[1];
  ports[1] = from;
  expect_linear_work(&dice, grammar, graph, type, false);
}

typedef struct {
  Arena *arena;
  Grammar *grammar;
  const Graph *graph;
  TypeId type;
} Question;

static void ask(void *data) {
  const Question *own = data;
  graph_has_type(own->arena, own->grammar, own->graph, own->type);
}

static void a_hopeless_test_ends_at_its_budget(void **state) {
  Fixture *fixture = *state;
  Grammar *grammar = claims_grammar(fixture, familiar);
  Text text = {.arena = fixture->arena};
  for (uint32_t i = 0; i < 40; i++) {
    text_printf(&text, "%sLane(Cons(1, _Y), _X)", i ? ", " : "{Lane(_X, _Y), ");
  }
  text_add(&text, "}");
  Question own = {fixture->arena, grammar, graph_of_text(fixture, text_string(&text)),
                  claims_type(grammar, "lanes")};
  own.graph = graph_aligned(own.arena, own.graph, grammar_type(grammar, own.type)->links);
  Fuel *fuel = fuel_for(own.arena, 10000);
  assert_int_equal(graph_has_type_within(own.arena, grammar, own.graph, own.type, fuel),
                   MEMBER_UNKNOWN);
  assert_in_range(fuel->used, 10001, 11000);
  assert_int_equal(memory_guard(&fixture->memory, ask, &own), FAILURE_SEARCH);
  assert_in_range(fixture->memory.peak, 0, 512 << 20);
  assert_string_equal(graph_mismatch(own.arena, grammar, own.graph, own.type).reason,
                      "`lanes` derives no such graph");
}

static void mismatches_name_the_fault(void **state) {
  Fixture *fixture = *state;
  Grammar *grammar = claims_grammar(fixture, familiar);
  static const char *const cases[][3] = {
      {"nodes", "{Cons(1, _Y, _X), Junk}", "`nodes` has no place for `Junk`"},
      {"nodes", "{Cons(1, Cons(_Y), _X)}", "`Cons(_Y)` has 2 links, where `nodes` gives it 3"},
      {"nodes", "{Cons(Zero, _Y, _X)}",
       "link 1 of `Cons(Zero, _Y, _X)` should hold a value of type `int`, not `Zero`"},
      {"nodes", "{Cons(1, _X, _Y)}",
       "`nodes` expects `Cons` or its end at _X, but finds only link 2 of `Cons(1, _X, _Y)`"},
      {"nodes", "{_X >< _X, _Y >< _Y}",
       "`nodes` expects `Cons` or its end at _X, but finds nothing more"},
      {"nodes", "{Cons(1, _Y, _X), _X >< _Y}",
       "_Y and _X are fused, but `nodes` keeps them apart here"},
      {"nodes", "{Cons(1, _Y, _X), Cons(2, _Y, _X)}",
       "`Cons(2, _Y, _X)` is left over after a whole `nodes`"},
      {"nodes", "{nu _A. Cons(1, _A, _X), _Y >< _Y}",
       "`nodes` expects `Cons` or its end at _A, but finds nothing more"},
      {"nodes", "{nu _A. Cons(_A, Cons(_A, _Y), _X), 1(_A)}",
       "link 1 of `Cons(_A, Cons(_A, _Y), _X)` should hold a value of type `int`, but is shared "
       "with other atoms"},
      {"list", "{Cons(1, Cons(2, 3), _X)}",
       "link 2 of `Cons(2, 3)` should hold a value of type `list`, not `3`"},
      {"list", "{nu _A. Nil(_X), Cons(1, Cons(2, _A), _A)}",
       "link 2 of `Cons(2, _A)` should hold a value of type `list`, but leads round a cycle"},
      {"black", "{Black(Red(Red(Tip, Tip), Tip), Tip, _X)}",
       "link 1 of `Red(Red(Tip, Tip), Tip)` should hold a value of type `black`, not `Red(Tip, "
       "Tip)`"},
      {"black", "{Red(Tip, Tip, _X)}",
       "`black` expects `Tip` or `Black` at _X, but finds `Red(Tip, Tip, _X)`"},
      {"ended", "{Head(Cons(1, Head(End)), _X)}",
       "`ended` expects `End` at link 2 of `Cons(1, Head(End))`, but finds `Head(End)`"},
      {"thtree", "{Node(Leaf(Zero, _L, _X), Leaf(Zero, _L, _R), _X)}",
       "`thtree` expects link 2 of `Leaf(Zero, _L, _R)` to be _X"},
      {"lltree", "{nu _A. Node(_L, _A, _X), Leaf(Zero, _R, _L), Leaf(Zero, _R, _A)}",
       "at `Leaf(Zero, _R)`, `lltree` expects link 2 of `Node(_L, Leaf(Zero, _R), _X)` and _R to "
       "be one link"},
      {"pairs", "{Item(1, _X), Item(2, _X), Item(3, _X)}",
       "`pairs` cannot take `Item(1, _X)` beside the rest"},
      {"int", "{Zero(_X)}", "`int` has no place for `Zero(_X)`"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const TypeId type = claims_type(grammar, cases[i][0]);
    const Graph *graph = graph_aligned(fixture->arena, graph_of_text(fixture, cases[i][1]),
                                       grammar_type(grammar, type)->links);
    assert_false(graph_has_type(fixture->arena, grammar, graph, type));
    assert_string_equal(graph_mismatch(fixture->arena, grammar, graph, type).reason, cases[i][2]);
  }
}

static void functions_belong_to_the_arrows_that_they_fit(void **state) {
  Fixture *fixture = *state;
  Arena *arena = fixture->arena;
  Grammar *grammar = grammar_new(arena, fixture->names);
  const LinkList root = {&fixture->names->root, 1};
  const TypeId wanted = grammar_add_type(grammar, TYPE_ARROW, "(a -> b)", root);
  const Callable fitting = {grammar_add_type(grammar, TYPE_ARROW, "(c -> d)", root)};
  const Callable other = {grammar_add_type(grammar, TYPE_ARROW, "(e -> f)", root)};
  const TypeId parameter = grammar_add_type(grammar, TYPE_PARAMETER, "'a", root);
  grammar_keep_arrow_pair(grammar, (ArrowPair){fitting.signature, wanted, TRUTH_HOLDS});
  const Graph *shape = graph_of_text(fixture, "{Pair(1, 2, _X)}");
  const Label contents[][2] = {
      {type_label(wanted), type_label(parameter)},
      {{LABEL_FUNCTION, .function = &fitting}, type_label(parameter)},
      {{LABEL_FUNCTION, .function = &other}, type_label(parameter)},
      {type_label(wanted), integer_label(1)},
  };
  const TypeId pair = grammar_add_type(grammar, TYPE_PRODUCTIONS, "pair", root);
  for (uint32_t i = 0; i < 4; i++) {
    const Graph *parts[3] = {0};
    for (uint32_t a = 0; a < 3; a++) {
      const Label label = shape->atoms[a].label;
      if (label.kind == LABEL_INTEGER) {
        parts[a] = graph_of_atom(arena, contents[i][label.integer - 1], 1, NULL);
      }
    }
    const Graph *graph = graph_fill(arena, shape, parts);
    if (i == 0) {
      grammar_add_production(grammar, pair, graph);
    }
    assert_int_equal(graph_has_type(arena, grammar, graph, pair), i < 2);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(membership_agrees_with_enumeration),
      FIXTURE_TEST(series_and_parallel_agree_with_enumeration),
      FIXTURE_TEST(bags_of_bags_agree_with_enumeration),
      FIXTURE_TEST(a_wrong_arc_is_noticed_in_linear_time),
      FIXTURE_TEST(a_hopeless_test_ends_at_its_budget),
      FIXTURE_TEST(sizes_and_samples_agree_with_enumeration),
      FIXTURE_TEST(enumeration_counts_familiar_types),
      FIXTURE_TEST(mismatches_name_the_fault),
      FIXTURE_TEST(a_multiset_on_two_links_is_found_without_trying_subsets),
      FIXTURE_TEST(functions_belong_to_the_arrows_that_they_fit),
      FIXTURE_TEST(membership_is_linear_in_familiar_types),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
