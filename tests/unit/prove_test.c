// Claims with known answers, one technique or kind of grammar to a test.
#include "support/claims.h"

#include "graph/builder.h"
#include "prove/prover.h"

#include <string.h>

#define CELLS "type cells(_Y, _X) = {_X >< _Y} | {Cell(cells(_Y), _X)};"
#define NODES "type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};"
#define DLL                                                                                        \
  "type dll(_P, _B, _L, _F) = {_F >< _B, _L >< _P} | {nu _S. Cons(int, _P, dll(_S, _B, _L), _S, "  \
  "_F)};"
#define BRACKETS                                                                                   \
  "type nested(_Y, _X) = {_X >< _Y} | {Open(nested(Close(nested(_Y))), _X)};"                      \
  "type ambiguous(_Y, _X) = {_X >< _Y} | {ambiguous(ambiguous(_Y), _X)}"                           \
  "  | {Open(ambiguous(Close(_Y)), _X)};"

// One prover, for claims about the types that were declared.
typedef struct {
  Fixture *fixture;
  const char *types;
  uint64_t fuel;
  Grammar *grammar;
  Prover *prover;
  Claim claim;
} Desk;

// `head` is the goal with its links, as in "cells(_Y, _X)".
static void pose(Desk *desk, const char *graph, const char *head) {
  Arena *arena = desk->fixture->arena;
  const size_t length = strcspn(head, "(");
  desk->grammar = claims_grammar(desk->fixture, arena_printf(arena, "%s type claim%s = %s;",
                                                             desk->types, head + length, graph));
  desk->prover = claims_prover(arena, desk->grammar, desk->fuel);
  desk->claim = claims_claim(desk->grammar, "claim", arena_string(arena, head, length));
}

static void assert_proved(Desk *desk, const char *graph, const char *head) {
  pose(desk, graph, head);
  if (claims_prove(desk->prover, &desk->claim)->kind != VERDICT_PROVED) {
    fail_msg("not proved: %s : %s", graph, head);
  }
}

static const Verdict *assert_refuted(Desk *desk, const char *graph, const char *head,
                                     uint32_t smallest) {
  pose(desk, graph, head);
  const Verdict *verdict = claims_prove(desk->prover, &desk->claim);
  assert_int_equal(verdict->kind, VERDICT_REFUTED);
  assert_int_equal(verdict->result->atom_count, smallest);
  return verdict;
}

static void lists_grown_from_either_end_are_the_same(void **state) {
  Desk desk = {*state, NODES DLL "type back(_Y, _X) = {_X >< _Y} | {back(Cons(int, _Y), _X)};"
                                 "type lld(_P, _B, _L, _F) = {_F >< _B, _L >< _P}"
                                 "  | {nu _Q _T. Cons(int, _Q, _B, _L, _T), lld(_P, _T, _Q, _F)};"};
  assert_proved(&desk, "{back(nodes(_Y), _X)}", "nodes(_Y, _X)");
  assert_proved(&desk, "{back(nodes(_Y), _X)}", "back(_Y, _X)");
  assert_proved(&desk, "{dll(_P, _B, _L, _F)}", "lld(_P, _B, _L, _F)");
  assert_proved(&desk, "{lld(_P, _B, _L, _F)}", "dll(_P, _B, _L, _F)");
  assert_refuted(&desk, "{lld(_L, _B, _P, _F)}", "dll(_P, _B, _L, _F)", 2);
}

static void rings_close_anywhere(void **state) {
  Desk desk = {*state, CELLS DLL "type ring(_X) = {nu _L. dll(_L, _X, _L, _X)};"
                                 "type loop = {nu _A. Cell(cells(_A), _A)};"};
  assert_proved(&desk, "{nu _L _M _N. dll(_L, _M, _N, _X), dll(_N, _X, _L, _M)}", "ring(_X)");
  assert_proved(&desk, "{nu _A. cells(Cell(cells(_A)), _A)}", "loop");
  assert_refuted(&desk, "{nu _A. cells(_A, _A)}", "loop", 0);
}

static void ambiguous_and_context_free_goals(void **state) {
  Desk desk = {*state, CELLS BRACKETS
               "type middle(_Y, _X) = {_X >< _Y} | {Cell(_Y, _X)} | {Cell(middle(Cell(_Y)), _X)};"};
  assert_proved(&desk, "{nested(nested(_Y), _X)}", "nested(_Y, _X)");
  assert_proved(&desk, "{nested(_Y, _X)}", "ambiguous(_Y, _X)");
  assert_proved(&desk, "{ambiguous(_Y, _X)}", "nested(_Y, _X)");
  assert_proved(&desk, "{cells(_Y, _X)}", "middle(_Y, _X)");
  assert_refuted(&desk, "{nested(Close(Open(nested(_Y))), _X)}", "ambiguous(_Y, _X)", 2);
}

static void multisets_are_counted(void **state) {
  Desk desk = {*state, "type any(_X) = {_X >< _X} | {A(_X), any(_X)};"
                       "type twos(_X) = {_X >< _X} | {A(_X), A(_X), twos(_X)};"
                       "type threes(_X) = {_X >< _X} | {A(_X), A(_X), A(_X), threes(_X)};"
                       "type mixed(_X) = {twos(_X), threes(_X)};"
                       "type soup = {} | {A, soup} | {B, soup};"
                       "type pairs = {} | {A, B, pairs};"};
  assert_proved(&desk, "{A(_X), A(_X), any(_X)}", "mixed(_X)");
  assert_refuted(&desk, "{any(_X)}", "mixed(_X)", 1);
  assert_refuted(&desk, "{threes(_X), threes(_X)}", "twos(_X)", 3);
  assert_proved(&desk, "{pairs, soup}", "soup");
  assert_proved(&desk, "{pairs, pairs}", "pairs");
}

static void holes_are_filled_from_above_or_below(void **state) {
  Desk desk = {*state, "type leaves(_L, _R, _X) = {Leaf(int, _L, _R, _X)}"
                       "  | {nu _Y. Node(leaves(_L, _Y), leaves(_Y, _R), _X)};"
                       "type down(_A, _B, _P, _L, _R, _X) = {_A >< _L, _B >< _R, _P >< _X}"
                       "  | {nu _Y. Node(down(_A, _B, _P, _L, _Y), leaves(_Y, _R), _X)}"
                       "  | {nu _Y. Node(leaves(_L, _Y), down(_A, _B, _P, _Y, _R), _X)};"
                       "type up(_A, _B, _P, _L, _R, _X) = {_A >< _L, _B >< _R, _P >< _X}"
                       "  | {nu _C _Q. Node(_P, leaves(_B, _C), _Q), up(_A, _C, _Q, _L, _R, _X)}"
                       "  | {nu _C _Q. Node(leaves(_C, _A), _P, _Q), up(_C, _B, _Q, _L, _R, _X)};"};
  assert_proved(&desk, "{down(_A, _B, _P, _L, _R, _X)}", "up(_A, _B, _P, _L, _R, _X)");
  assert_proved(&desk, "{up(_A, _B, _P, _L, _R, _X)}", "down(_A, _B, _P, _L, _R, _X)");
  assert_proved(&desk, "{nu _A _B. up(_A, _B, leaves(_A, _B), _L, _R, _X)}", "leaves(_L, _R, _X)");
  assert_refuted(&desk, "{nu _A _B. up(_A, _B, leaves(_B, _A), _L, _R, _X)}", "leaves(_L, _R, _X)",
                 2);
}

static void a_type_without_values_proves_anything(void **state) {
  Desk desk = {*state, CELLS "type never(_X) = {Again(never, _X)};"};
  assert_proved(&desk, "{Junk(never, _Y, _X)}", "cells(_Y, _X)");
  assert_refuted(&desk, "{cells(End, _X)}", "never(_X)", 1);
}

static void a_counterexample_avoids_the_literals_of_the_goal(void **state) {
  Desk desk = {*state, "type bit(_X) = {0(_X)} | {1(_X)}; type blank(_X) = {\"\"(_X)};"};
  assert_proved(&desk, "{bit(_X)}", "int(_X)");
  assert_int_equal(assert_refuted(&desk, "{int(_X)}", "bit(_X)", 1)->result->atoms->label.integer,
                   2);
  const Verdict *verdict = assert_refuted(&desk, "{string(_X)}", "blank(_X)", 1);
  assert_string_equal(verdict->arguments[0]->atoms->label.name->text, "a");
}

// Lists of at most `count` cells, and of a multiple of `count`.
static const char *counting_types(Arena *arena, uint32_t count) {
  Text text = {.arena = arena};
  text_add(&text, NODES "type most0(_Y, _X) = {_X >< _Y};");
  for (uint32_t i = 0; i < count; i++) {
    text_printf(&text, "type most%u(_Y, _X) = {_X >< _Y} | {Cons(int, most%u(_Y), _X)};", i + 1, i);
    text_printf(&text, "type rest%u(_Y, _X) = %s{Cons(int, rest%u(_Y), _X)};", i,
                i == 0 ? "{_X >< _Y} | " : "", (i + count - 1) % count);
  }
  return text.bytes;
}

static void large_counterexamples_are_found(void **state) {
  Fixture *fixture = *state;
  Desk desk = {fixture, counting_types(fixture->arena, 100)};
  assert_refuted(&desk, "{nodes(_Y, _X)}", "most100(_Y, _X)", 2 * 101);
  assert_refuted(&desk, "{rest0(_Y, _X)}", "most100(_Y, _X)", 2 * 200);
  assert_proved(&desk, "{rest30(rest70(_Y), _X)}", "rest0(_Y, _X)");
}

// The one value of twice`n` has 2 to the power of n cells.
static const char *doubling_types(Arena *arena) {
  Text text = {.arena = arena};
  text_add(&text, "type threes(_Y, _X) = {_X >< _Y} | {Cell(Cell(Cell(threes(_Y))), _X)};"
                  "type twice0(_Y, _X) = {Cell(_Y, _X)};");
  for (uint32_t i = 0; i < 80; i++) {
    text_printf(&text, "type twice%u(_Y, _X) = {twice%u(twice%u(_Y), _X)};", i + 1, i, i);
  }
  return text.bytes;
}

static void values_too_large_to_build_are_still_reasoned_about(void **state) {
  Fixture *fixture = *state;
  Desk desk = {fixture, doubling_types(fixture->arena), 200000};
  assert_refuted(&desk, "{twice10(_Y, _X)}", "threes(_Y, _X)", 1024);
  assert_proved(&desk, "{Cell(Cell(twice80(_Y)), _X)}", "threes(_Y, _X)");
  pose(&desk, "{twice40(_Y, _X)}", "threes(_Y, _X)");
  const Verdict *verdict = claims_prove(desk.prover, &desk.claim);
  assert_int_equal(verdict->kind, VERDICT_UNPROVED);
  assert_non_null(strstr(verdict->advice, "at least 1099511627776 atoms"));
}

static void a_long_template_takes_no_stack(void **state) {
  enum { LENGTH = 20000 };
  Desk desk = {*state, CELLS};
  pose(&desk, "{Cell(cells(_Y), _X)}", "cells(_Y, _X)");
  GraphBuilder builder = {.arena = desk.fixture->arena};
  builder_add_vertices(&builder, LENGTH + 1);
  builder_add_link(&builder, NULL, LENGTH);
  builder_add_link(&builder, NULL, 0);
  for (Vertex v = 0; v < LENGTH; v++) {
    builder_add_graph(&builder, desk.claim.graph, (Vertex[]){v + 1, v});
  }
  desk.claim.graph = builder_finish(&builder);
  assert_int_equal(claims_prove(desk.prover, &desk.claim)->kind, VERDICT_PROVED);
}

static void copies_have_one_value(void **state) {
  Desk desk = {*state, CELLS "type even(_Y, _X) = {_X >< _Y} | {Cell(Cell(even(_Y)), _X)};"};
  assert_refuted(&desk, "{cells(cells(_Y), _X)}", "even(_Y, _X)", 1);
  desk.claim.copies = (uint32_t[]){7, 7};
  assert_int_equal(claims_prove(desk.prover, &desk.claim)->kind, VERDICT_PROVED);

  assert_refuted(&desk, "{cells(cells(cells(_Y)), _X)}", "even(_Y, _X)", 1);
  desk.claim.copies = (uint32_t[]){0, 0, 0};
  assert_int_equal(claims_prove(desk.prover, &desk.claim)->result->atom_count, 3);
  desk.claim.copies = (uint32_t[]){0, NONE, 0};
  assert_int_equal(claims_prove(desk.prover, &desk.claim)->arguments[1]->atom_count, 1);
}

static void claims_of_one_shape_are_settled_once(void **state) {
  Desk desk = {*state, CELLS "type some(_Y, _X) = {Cell(cells(_Y), _X)};"
                             "type swapped(_Y, _X) = {nu _A. some(_Y, _A), cells(_A, _X)};"
                             "type one(_Y, _X) = {Cell(_Y, _X)};"};
  const Verdict *first = assert_refuted(&desk, "{cells(some(_Y), _X)}", "one(_Y, _X)", 2);
  const Claim swapped = claims_claim(desk.grammar, "swapped", "one");
  const uint64_t steps = desk.prover->fuel->used;
  const Verdict *second = claims_prove(desk.prover, &swapped);
  assert_int_equal(desk.prover->outcomes.entries.count, 1);
  assert_true(desk.prover->fuel->used < steps / 4);
  assert_int_equal(second->arguments[0]->atom_count, first->arguments[1]->atom_count);
  assert_int_equal(second->arguments[1]->atom_count, first->arguments[0]->atom_count);
}

static void a_later_claim_builds_on_what_is_known_of_its_goal(void **state) {
  Fixture *fixture = *state;
  Desk desk = {fixture, arena_printf(fixture->arena, "%s%s", counting_types(fixture->arena, 20),
                                     "type later(_Y, _X) = {rest5(rest15(_Y), _X)};")};
  assert_proved(&desk, "{rest10(rest10(_Y), _X)}", "rest0(_Y, _X)");
  const uint64_t first = desk.prover->fuel->used;
  const Claim later = claims_claim(desk.grammar, "later", "rest0");
  assert_int_equal(claims_prove(desk.prover, &later)->kind, VERDICT_PROVED);
  assert_true(desk.prover->fuel->used < first / 4);
}

static void an_arrow_fits_as_the_grammar_says(void **state) {
  Desk desk = {*state, CELLS};
  pose(&desk, "{cells(_Y, _X)}", "cells(_Y, _X)");
  Arena *arena = desk.fixture->arena;
  const LinkList root = {NULL, 1};
  TypeId arrows[2];
  TypeId holders[2];
  for (uint32_t i = 0; i < 2; i++) {
    arrows[i] = grammar_add_type(desk.grammar, TYPE_ARROW, "arrow", root);
    holders[i] = grammar_add_type(desk.grammar, TYPE_PRODUCTIONS, "holder", root);
    grammar_add_production(desk.grammar, holders[i],
                           graph_of_atom(arena, type_label(arrows[i]), 1, NULL));
  }
  grammar_keep_arrow_pair(desk.grammar, (ArrowPair){arrows[0], arrows[1], TRUTH_HOLDS});
  for (uint32_t i = 0; i < 2; i++) {
    const Claim claim = {graph_of_atom(arena, type_label(holders[i]), 1, NULL), holders[1 - i]};
    assert_int_equal(claims_prove(desk.prover, &claim)->kind, i ? VERDICT_REFUTED : VERDICT_PROVED);
  }
}

static void count_report(void *data, const char *task, uint64_t done, uint64_t total) {
  assert_string_equal(task, "proving");
  assert_true(done <= total);
  (*(uint32_t *)data)++;
}

static void fuel_bounds_the_search(void **state) {
  Fixture *fixture = *state;
  Desk desk = {fixture, counting_types(fixture->arena, 100)};
  pose(&desk, "{most50(most50(_Y), _X)}", "most100(_Y, _X)");
  uint32_t reports = 0;
  Prover *prover = claims_prover(fixture->arena, desk.grammar, 100000);
  prover->fuel->progress = (Progress){count_report, &reports};
  const Verdict *verdict = claims_prove(prover, &desk.claim);
  assert_int_equal(verdict->kind, VERDICT_UNPROVED);
  assert_in_range(prover->fuel->used, 50000, 101000);
  assert_true(reports > 0);
  assert_non_null(strstr(verdict->stuck_goal, "(_Y, _X)"));
  assert_non_null(strstr(verdict->advice, "raise --fuel above 100000"));
}

static void an_unproved_claim_is_tried_again_only_with_clearly_more_fuel(void **state) {
  Fixture *fixture = *state;
  Desk desk = {fixture, counting_types(fixture->arena, 100), 100000};
  pose(&desk, "{most50(most50(_Y), _X)}", "most100(_Y, _X)");
  Fuel *fuel = prover_fuel(desk.prover);
  assert_int_equal(claims_prove(desk.prover, &desk.claim)->kind, VERDICT_UNPROVED);
  fuel->limit = 150000;
  assert_int_equal(claims_prove(desk.prover, &desk.claim)->kind, VERDICT_UNPROVED);
  assert_true(fuel->used < 20 && fuel->limit == 150000);
  fuel->limit = 10000000;
  assert_int_equal(claims_prove(desk.prover, &desk.claim)->kind, VERDICT_PROVED);
}

// Whatever method the fuel runs out in, the answer is the right one or none.
static void any_amount_of_fuel_gives_an_honest_answer(void **state) {
  static const struct {
    const char *graph, *head;
    VerdictKind right;
  } claims[] = {{"{nested(nested(_Y), _X)}", "nested(_Y, _X)", VERDICT_PROVED},
                {"{ambiguous(_Y, _X)}", "nested(_Y, _X)", VERDICT_PROVED},
                {"{Open(Close(Open(Close(_Y))), _X)}", "ambiguous(_Y, _X)", VERDICT_PROVED},
                {"{nested(Close(Open(nested(_Y))), _X)}", "ambiguous(_Y, _X)", VERDICT_REFUTED}};
  Desk desk = {*state, BRACKETS};
  for (size_t c = 0; c < sizeof claims / sizeof *claims; c++) {
    pose(&desk, claims[c].graph, claims[c].head);
    VerdictKind kind = VERDICT_UNPROVED;
    for (uint64_t steps = 1; kind == VERDICT_UNPROVED; steps += 1 + steps / 50) {
      Arena *arena = arena_new(desk.fixture->arena);
      Prover *prover = claims_prover(arena, desk.grammar, steps);
      const Verdict *verdict = claims_prove(prover, &desk.claim);
      kind = verdict->kind;
      assert_true(kind == VERDICT_UNPROVED ? !strstr(verdict->advice, "fault")
                                           : kind == claims[c].right);
      assert_true(steps < 1000000 && prover->fuel->used < steps + 1000 &&
                  prover->fuel->limit == steps);
      arena_free(arena);
    }
  }
}

static void assert_bounded(Desk *desk, const char *graph, const char *head) {
  enum { BYTES_PER_STEP = 20 };
  pose(desk, graph, head);
  Memory *memory = arena_memory(desk->fixture->arena);
  const size_t before = memory->peak = memory->used;
  assert_int_equal(claims_prove(desk->prover, &desk->claim)->kind, VERDICT_UNPROVED);
  assert_in_range(desk->prover->fuel->used, desk->fuel / 2, desk->fuel + desk->fuel / 100);
  assert_in_range(memory->peak - before, 0, BYTES_PER_STEP * desk->fuel);
}

static void fuel_bounds_memory_for_large_and_wide_grammars(void **state) {
  Fixture *fixture = *state;
  Desk desk = {fixture, counting_types(fixture->arena, 400), 1000000};
  assert_bounded(&desk, "{most200(most200(_Y), _X)}", "most400(_Y, _X)");

  // Each type permutes the links of one atom in every way, by other steps.
  Text middle = {.arena = fixture->arena};
  for (uint32_t i = 0; i < 60; i++) {
    text_printf(&middle, "%s_V%u", i ? ", " : "", i);
  }
  const char *m = middle.bytes;
  const char *links = arena_printf(fixture->arena, "(_A, _B, %s, _C, _D)", m);
  desk.types = arena_printf(
      fixture->arena,
      "type left%s = {W%s} | {left(_B, %s, _C, _D, _A)} | {left(_B, _A, %s, _C, _D)};"
      "type right%s = {W%s} | {right(_D, _A, _B, %s, _C)} | {right(_A, _B, %s, _D, _C)};",
      links, links, m, m, links, links, m, m);
  assert_bounded(&desk, arena_printf(fixture->arena, "{left%s}", links),
                 arena_printf(fixture->arena, "right%s", links));
}

static void the_outline_of_append_is_the_papers(void **state) {
  Desk desk = {*state, NODES};
  pose(&desk, "{nodes(nodes(_Y), _X)}", "nodes(_Y, _X)");
  Names *names = desk.fixture->names;
  desk.claim.variables = (Name[]){name_of(names, "x"), name_of(names, "y")};
  assert_string_equal(claims_outline(desk.fixture->arena, desk.prover, &desk.claim),
                      "{x[y[_Y], _X]} : nodes(_Y, _X)  by Case x\n"
                      "  x = {_X >< _Y}  by Ty-Cong\n"
                      "    {y[_Y, _X]} : nodes(_Y, _X)  by Ty-Var\n"
                      "  x = {Cons(x1, x2[_Y], _X)} with x1 : int, x2 : nodes  by Ty-Cong\n"
                      "    {Cons(x1, x2[y[_Y]], _X)} : nodes(_Y, _X)  by Ty-Prod nodes 2\n"
                      "      {x1[_X]} : int(_X)  by Ty-Var\n"
                      "      {x2[y[_Y], _X]} : nodes(_Y, _X)  by induction hypothesis 0\n");
}

static void assert_outline_has(Desk *desk, const char *graph, const char *head, const char *text) {
  pose(desk, graph, head);
  const char *outline = claims_outline(desk->fixture->arena, desk->prover, &desk->claim);
  if (!strstr(outline, text)) {
    fail_msg("no '%s' in\n%s", text, outline);
  }
}

static void each_type_of_the_paper_has_a_readable_proof(void **state) {
  Desk desk = {
      *state, DLL
      "type ring(_X) = {nu _L. dll(_L, _X, _L, _X)};"
      "type skip(_Y, _X) = {_X >< _Y} | {Cons(int, forks(_Y), _X)};"
      "type forks(_Y, _X) = {Next(skip(_Y), _X)} | {nu _Z. Fork(_Z, forks(_Z), _X), skip(_Y, _Z)};"
      "type ll(_L, _R, _X) = {_L >< _X, Leaf(int, _R, _X)} | {nu _Y. Node(ll(_L, _Y), ll(_Y, _R), "
      "_X)};"
      "type th(_L, _R, _X) = {_L >< _X, Leaf(int, _R, _X)} | {Node(th(_L, _X), th(_X, _R), _X)};"
      "type spine(_L, _R, _X) = {th(_L, _R, _X)} | {Node(spine(_L, _X), th(_X, _R), _X)};"};
  const char *const hypothesis = "induction hypothesis";
  assert_outline_has(&desk, "{nu _M _N. dll(_P, _M, _N, _F), dll(_N, _B, _L, _M)}",
                     "dll(_P, _B, _L, _F)", hypothesis);
  assert_outline_has(&desk, "{nu _L _M _N. dll(_L, _M, _N, _X), dll(_N, _X, _L, _M)}", "ring(_X)",
                     hypothesis);
  assert_outline_has(&desk, "{skip(skip(_Y), _X)}", "skip(_Y, _X)", hypothesis);
  assert_outline_has(&desk, "{spine(_L, _R, _X)}", "th(_L, _R, _X)", hypothesis);
  assert_outline_has(&desk, "{nu _Y. Node(_L, ll(_Y, _R), _X), Leaf(7, _Y, _L)}", "ll(_L, _R, _X)",
                     "  {Leaf(7, _R, _X), _X >< _L} : ll(_L, _R, _X)  by Ty-Prod ll 1\n");
}

static void a_hypothesis_may_stand_for_a_part(void **state) {
  Desk desk = {*state, NODES "type back(_Y, _X) = {_X >< _Y} | {back(Cons(int, _Y), _X)};"};
  assert_outline_has(&desk, "{back(_Y, _X)}", "nodes(_Y, _X)", "by Ty-Subst");
}

static void a_proved_claim_is_a_lemma_for_later_ones(void **state) {
  Desk desk = {*state, NODES "type back(_Y, _X) = {_X >< _Y} | {back(Cons(int, _Y), _X)};"
                             "type turn(_Y, _X) = {back(_Y, _X)};"
                             "type join(_Y, _X) = {nodes(nodes(_Y), _X)};"};
  pose(&desk, "{back(back(_Y), _X)}", "nodes(_Y, _X)");
  Fuel fuel = *prover_fuel(desk.prover);
  Arena *arena = desk.fixture->arena;
  for (uint32_t known = 0; known < 2; known++) {
    fuel.limit = fuel.used + 3000;
    const LemmaVec lemmas =
        lemmas_for(arena, desk.prover, desk.claim.goal, desk.prover->lemmas.count, &fuel);
    const Proof *proof =
        prove_by_induction(arena, lemmas, &desk.claim, &(Subgoals){arena, desk.grammar, &fuel})
            .proof;
    assert_int_equal(
        proof && check_proof(arena, desk.prover->kernel, &desk.claim, proof, fuel_for(arena, 3000)),
        known);
    const Claim turn = claims_claim(desk.grammar, "turn", "nodes");
    const Claim join = claims_claim(desk.grammar, "join", "nodes");
    assert_int_equal(claims_prove(desk.prover, &turn)->kind, VERDICT_PROVED);
    assert_int_equal(claims_prove(desk.prover, &join)->kind, VERDICT_PROVED);
  }
}

// Each of the segments may be empty or not, which is too many combinations for the abstraction.
static void a_wide_goal_is_divided(void **state) {
  enum { SEGMENTS = 24 };
  Fixture *fixture = *state;
  Text links = {.arena = fixture->arena};
  Text have = {.arena = fixture->arena};
  Text want = {.arena = fixture->arena};
  for (uint32_t i = 0; i < SEGMENTS; i++) {
    const char *comma = i ? ", " : "";
    text_printf(&links, "%s_V%u", comma, i);
    text_printf(&have, "%sback(Cell(cells(_V%u)), _V%u)", comma, (i * 7 + 3) % SEGMENTS, i);
    text_printf(&want, "%scells(_V%u, _V%u)", comma, (i * 7 + 3) % SEGMENTS, i);
  }
  Desk desk = {
      fixture,
      arena_printf(fixture->arena,
                   CELLS
                   "type back(_Y, _X) = {_X >< _Y} | {back(Cell(_Y), _X)}; type heap(%s) = {%s};",
                   links.bytes, want.bytes)};
  assert_proved(&desk, arena_printf(fixture->arena, "{%s}", have.bytes),
                arena_printf(fixture->arena, "heap(%s)", links.bytes));
}

static void sampling_goes_where_the_fuel_for_order_does_not(void **state) {
  Fixture *fixture = *state;
  Desk desk = {fixture, counting_types(fixture->arena, 400), 1500000};
  assert_refuted(&desk, "{nodes(_Y, _X)}", "most400(_Y, _X)", 2 * 401);
}

static void an_unproved_claim_names_the_goal_and_the_obstacle(void **state) {
  // A word followed by its complement has as many of each letter, which takes counting to see.
  Desk desk = {*state,
               "type equal(_Y, _X) = {_X >< _Y} | {A(equal(B(equal(_Y))), _X)} | "
               "{B(equal(A(equal(_Y))), _X)};"
               "type both(_P, _Q, _Y, _X) = {_X >< _P, _Q >< _Y}"
               "  | {nu _M. A(both(_P, _M, _Y), _X), B(_M, _Q)} | {nu _M. B(both(_P, _M, _Y), _X), "
               "A(_M, _Q)};",
               200000};
  pose(&desk, "{nu _P. both(_P, _P, _Y, _X)}", "equal(_Y, _X)");
  const Verdict *verdict = claims_prove(desk.prover, &desk.claim);
  assert_int_equal(verdict->kind, VERDICT_UNPROVED);
  assert_non_null(strstr(verdict->stuck_goal, "A(both("));
  assert_non_null(strstr(verdict->advice, "of `equal` is not rooted"));
  assert_non_null(strstr(verdict->advice, "no counterexample has fewer than"));
}

static void without_an_induction_the_outline_shows_the_classes(void **state) {
  Desk desk = {*state, CELLS "type even(_Y, _X) = {_X >< _Y} | {Cell(Cell(even(_Y)), _X)};"};
  pose(&desk, "{cells(cells(_Y), _X)}", "even(_Y, _X)");
  desk.claim.copies = (uint32_t[]){0, 0};
  const char *outline = claims_outline(desk.fixture->arena, desk.prover, &desk.claim);
  assert_non_null(strstr(outline, "by finite abstraction"));
  assert_non_null(strstr(outline, "    {Cell(_Y, _X)} : cells(_Y, _X)  by smallest of class 2\n"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(lists_grown_from_either_end_are_the_same),
      FIXTURE_TEST(rings_close_anywhere),
      FIXTURE_TEST(ambiguous_and_context_free_goals),
      FIXTURE_TEST(multisets_are_counted),
      FIXTURE_TEST(holes_are_filled_from_above_or_below),
      FIXTURE_TEST(a_type_without_values_proves_anything),
      FIXTURE_TEST(a_counterexample_avoids_the_literals_of_the_goal),
      FIXTURE_TEST(large_counterexamples_are_found),
      FIXTURE_TEST(values_too_large_to_build_are_still_reasoned_about),
      FIXTURE_TEST(a_long_template_takes_no_stack),
      FIXTURE_TEST(copies_have_one_value),
      FIXTURE_TEST(claims_of_one_shape_are_settled_once),
      FIXTURE_TEST(a_later_claim_builds_on_what_is_known_of_its_goal),
      FIXTURE_TEST(an_arrow_fits_as_the_grammar_says),
      FIXTURE_TEST(fuel_bounds_the_search),
      FIXTURE_TEST(any_amount_of_fuel_gives_an_honest_answer),
      FIXTURE_TEST(fuel_bounds_memory_for_large_and_wide_grammars),
      FIXTURE_TEST(an_unproved_claim_is_tried_again_only_with_clearly_more_fuel),
      FIXTURE_TEST(the_outline_of_append_is_the_papers),
      FIXTURE_TEST(each_type_of_the_paper_has_a_readable_proof),
      FIXTURE_TEST(a_hypothesis_may_stand_for_a_part),
      FIXTURE_TEST(a_proved_claim_is_a_lemma_for_later_ones),
      FIXTURE_TEST(a_wide_goal_is_divided),
      FIXTURE_TEST(sampling_goes_where_the_fuel_for_order_does_not),
      FIXTURE_TEST(an_unproved_claim_names_the_goal_and_the_obstacle),
      FIXTURE_TEST(without_an_induction_the_outline_shows_the_classes),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
