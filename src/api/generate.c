// Values of a type, listed by size or drawn at random.
#include "api/value.h"
#include "grammar/enumerate.h"
#include "grammar/sample.h"
#include "graph/congruence.h"
#include "graph/links.h"
#include "syntax/load.h"
#include "tools/test/derivation.h"

enum {
  LISTING_BUDGET = 100000000, // steps; a listing builds every value up to its size
  LISTED_SIZE = 12,           // above this size, a few values are drawn rather than listed
  MOST_REPEATS = 32,          // draws in a row that give nothing new, before the rest is listed
  RANDOM_SIZES = 20,          // without a size, samples are up to this much above the least
};

typedef struct {
  const char *type_text;
  lgt_generation how;
  lgt_receiver receive;
  void *data;
  Grammar *grammar;
  LinkedType type;
  Random random;
  uint64_t left;
  Drawer drawer; // for what boxes hold
  Table drawn;   // the canonical codes of the values that a listing began with
} Generator;

// A box that holds a function is left for `graph_with_varied_leaves`.
static const Graph *with_boxes_filled(Arena *arena, Generator *generator, const Graph *graph) {
  Drawer *drawer = &generator->drawer;
  Atom *atoms = NULL;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label.kind != LABEL_TYPE || !type_is_box(generator->grammar, label.type)) {
      continue;
    }
    graph = atoms ? graph : graph_to_relabel(arena, graph, &atoms);
    Arena *scratch = arena_new(arena);
    drawer->literals = (LiteralSource){
        scratch, generator->grammar->names, {random_next(&generator->random)}, RANDOM_SIZES};
    const Derivation *box = generator->how.random
                                ? draw_derivation(drawer, label.type, RANDOM_SIZES)
                                : simplest_derivation(drawer, label.type);
    if (box) {
      atoms[a].label =
          derivation_graph(arena, generator->grammar, box, (LinkList){0})->atoms[0].label;
    }
    arena_free(scratch);
  }
  return graph;
}

// Sends the host a graph whose leaves are type atoms. Returns whether to go on.
static bool deliver(Call *call, Generator *generator, const Graph *graph) {
  lgt_value *value = value_new(call->state, call->scratch);
  Graph named = *with_boxes_filled(value->arena, generator, graph);
  named.link_names = generator->type.links.names;
  value->graph =
      graph_with_varied_leaves(value->arena, generator->grammar, &named, generator->type.type,
                               generator->how.random ? &generator->random : NULL);
  const bool more = generator->receive(generator->data, value_keep(value));
  lgt_value_free(value);
  return --generator->left > 0 && more;
}

static bool is_new(Call *call, Generator *generator, const Graph *graph) {
  Arena *arena = arena_new(call->scratch);
  const Canonical code = graph_canonical(arena, graph);
  const bool added = table_add(call->scratch, &generator->drawn, code.words, code.size);
  arena_free(arena);
  return added;
}

// Delivers values of one size for as long as drawing finds new ones, which needs no smaller value.
// Returns whether more are wanted.
static bool draw_distinct(Call *call, Generator *generator, uint32_t size) {
  Sampler *sampler = sampler_new(call->scratch, generator->grammar, generator->type.type, NULL);
  if (sampler_nearest_size(sampler, size) != size) {
    report_warning(&call->diagnostics, CODE_TYPE, (Span){0}, "found no value of `%s` with %u atoms",
                   generator->type_text, size);
    return false;
  }
  Random random = {0};
  bool more = true;
  for (uint32_t repeats = 0; more && repeats < MOST_REPEATS; repeats++) {
    Arena *arena = arena_new(call->scratch);
    const Graph *value = sample_value(arena, sampler, size, &random);
    if (is_new(call, generator, value)) {
      more = deliver(call, generator, value);
      repeats = 0;
    }
    arena_free(arena);
  }
  return more;
}

static void list_by_size(Call *call, Generator *generator) {
  const TypeId type = generator->type.type;
  const lgt_generation *how = &generator->how;
  const uint32_t least = type_least_size(generator->grammar, type);
  const uint32_t greatest = type_greatest_size(generator->grammar, type);
  const uint64_t last = how->has_size && how->size < greatest ? how->size : greatest;
  if (how->has_size && how->size > LISTED_SIZE && how->size <= LARGEST_SAMPLE &&
      how->count != UINT64_MAX && !draw_distinct(call, generator, (uint32_t)how->size)) {
    return;
  }
  Fuel fuel = fuel_of(arena_memory(call->scratch), LISTING_BUDGET);
  Enumerator *enumerator = enumerator_new(call->scratch, generator->grammar, &fuel);
  for (uint64_t size = how->has_size && how->size > least ? how->size : least; size <= last;
       size++) {
    const GraphVec *values = size < NONE ? enumerate_type(enumerator, type, (uint32_t)size) : NULL;
    if (!values) {
      Diagnostic *error = report_error(&call->diagnostics, CODE_LIMIT, (Span){0},
                                       "`%s` has too many values of up to %llu atoms to list",
                                       generator->type_text, (unsigned long long)size);
      diagnostic_hint(&call->diagnostics, error, "draw some at random instead");
      return;
    }
    for (uint32_t i = 0; i < values->count; i++) {
      if ((generator->drawn.entries.count == 0 || is_new(call, generator, values->items[i])) &&
          !deliver(call, generator, values->items[i])) {
        return;
      }
    }
  }
  if (generator->left == how->count) {
    report_warning(&call->diagnostics, CODE_TYPE, (Span){0}, "`%s` has no value of %llu atom%s",
                   generator->type_text, (unsigned long long)how->size, how->size == 1 ? "" : "s");
  }
}

static void draw_at_random(Call *call, Generator *generator) {
  const TypeId type = generator->type.type;
  const lgt_generation *how = &generator->how;
  Sampler *sampler = sampler_new(call->scratch, generator->grammar, type, NULL);
  if (how->has_size && how->size > LARGEST_SAMPLE) {
    report_error(&call->diagnostics, CODE_LIMIT, (Span){0}, "a sample may have at most %d atoms",
                 LARGEST_SAMPLE);
    return;
  }
  const uint32_t base = sampler_nearest_size(sampler, how->has_size ? (uint32_t)how->size : 0);
  if (how->has_size && base != how->size) {
    report_warning(&call->diagnostics, CODE_TYPE, (Span){0},
                   "found no value of `%s` with %llu atom%s; these have %u", generator->type_text,
                   (unsigned long long)how->size, how->size == 1 ? "" : "s", base);
  }
  for (bool more = true; more;) {
    const uint32_t extra = how->has_size ? 0 : random_below(&generator->random, RANDOM_SIZES + 1);
    const uint32_t size = sampler_nearest_size(sampler, base + extra);
    Arena *arena = arena_new(call->scratch);
    more = deliver(call, generator, sample_value(arena, sampler, size, &generator->random));
    arena_free(arena);
  }
}

static void generate(Call *call) {
  Generator *generator = call->data;
  const lgt_program *program = call->program;
  if (!program->typed) {
    api_misuse(call, CODE_TYPE,
               program->runnable ? "the program declares no types"
                                 : "the program has errors in its text");
    return;
  }
  TypeExpr *written = program_read_type(program->syntax, &call->diagnostics, generator->type_text);
  if (written) {
    generator->type = infer_written_type(program->typed, &call->diagnostics, written);
  }
  generator->grammar = program->core->grammar;
  generator->drawer = (Drawer){call->scratch, generator->grammar};
  if (generator->type.type == NO_TYPE) {
    call->misused = true;
  } else if (type_least_size(generator->grammar, generator->type.type) == NONE) {
    report_warning(&call->diagnostics, CODE_TYPE, (Span){0}, "`%s` has no values",
                   generator->type_text);
  } else if (generator->left > 0) {
    (generator->how.random ? draw_at_random : list_by_size)(call, generator);
  }
}

lgt_status lgt_generate(lgt_program *program, const char *type, const lgt_generation *how,
                        lgt_receiver receive, void *data) {
  Generator generator = {type, *how, receive, data, .random = {how->seed}, .left = how->count};
  const lgt_status status = program_widen(&program);
  Call call = {.state = program->state, .program = program, .data = &generator};
  return status == LGT_OK ? api_call(&call, generate) : status;
}
