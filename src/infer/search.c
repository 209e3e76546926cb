#include "infer/search.h"

#include "core/require.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"

// A file gets the fuel once for each hundred lines, or for so many bytes. Beyond that each
// definition has a little of its own, so that one hopeless claim does not starve the easy ones.
enum { DEFAULT_FUEL = 10 * 1000 * 1000, LINES_PER_FUEL = 100, BYTES_PER_FUEL = 1 << 17 };
enum { LEAST_FRACTION = 256, ATOMS_PER_FUEL = 1 << 15 };

// More could never be spent, and sums of fuel stay far from overflow.
#define MOST_FUEL ((uint64_t)1 << 60)

static uint64_t fuel_times(const Inference *inference, uint64_t count) {
  const uint64_t fuel = inference->options.fuel ? inference->options.fuel : DEFAULT_FUEL;
  return fuel < MOST_FUEL / count ? fuel * count : MOST_FUEL;
}

void search_begin(Inference *inference, Span span) {
  Fuel *fuel = &inference->fuel;
  const Source *source = source_locate(inference->core->sources, span.start).source;
  if (source != inference->source || !source) {
    const uint64_t lines = source ? source->line_starts.count / LINES_PER_FUEL : 0;
    const uint64_t bytes = source ? source->length / BYTES_PER_FUEL : 0;
    fuel->total = fuel->used + fuel_times(inference, 1 + (lines > bytes ? lines : bytes));
  }
  inference->source = source ? source : inference->syntax->main_source;
  const uint64_t least = fuel->used + fuel_times(inference, 1) / LEAST_FRACTION;
  fuel->limit = fuel->total > least ? fuel->total : least;
  inference->share = SHARE_OPTIONAL;
}

// No one question gets more than a hundred lines do, unless it is about a very large template.
static uint64_t narrow(Inference *inference, uint32_t atoms, uint32_t share) {
  const uint64_t most = fuel_times(inference, 1 + atoms / ATOMS_PER_FUEL);
  const uint64_t room = fuel_room(&inference->fuel);
  const uint64_t part = (room < most ? room : most) / share;
  const uint64_t least = most / LEAST_FRACTION / SHARE_ALTERNATIVE;
  return fuel_narrow(&inference->fuel, part > least ? part : least);
}

const Verdict *search_claim(Inference *inference, const Claim *claim, uint32_t share) {
  static const Verdict undecided = {
      VERDICT_UNPROVED, .advice = "it holds functions, whose types could not be compared"};
  const Graph *graph = claim->graph;
  bool knows_arrows = true;
  for (uint32_t a = 0; type_arrows(inference->grammar, claim->goal).count && a < graph->atom_count;
       a++) {
    const Label label = graph->atoms[a].label;
    knows_arrows &=
        label.kind != LABEL_TYPE || search_all_arrows(inference, label.type, claim->goal);
  }
  const uint64_t outer = narrow(inference, graph->atom_count, share);
  const Verdict *verdict = prove_claim(inference->prover, claim);
  inference->fuel.limit = outer;
  return verdict->kind == VERDICT_REFUTED && !knows_arrows ? &undecided : verdict;
}

// ---- Arrows ----
//
// The prover needs to know which arrows fit before it starts, and types may be recursive through
// arrows. So all the pairs that one pair depends on are listed first, and assumed to fit. Where
// they depend on each other, those that do not are struck out until the rest agree; what was proved
// on the way is thrown away with its kernel.

typedef struct {
  VEC(ArrowPair *) list; // each after those that it depends on
  VEC(ArrowPair *) path;
  bool is_circular;
} Pairs;

static void add_pair(Inference *inference, Pairs *pairs, TypeId have, TypeId want);

static void add_pairs(Inference *inference, Pairs *pairs, TypeId have, TypeId want) {
  const IndexVec given = type_arrows(inference->grammar, have);
  const IndexVec wanted = type_arrows(inference->grammar, want);
  for (uint32_t i = 0; i < given.count * wanted.count; i++) {
    add_pair(inference, pairs, given.items[i / wanted.count], wanted.items[i % wanted.count]);
  }
}

static void add_pair(Inference *inference, Pairs *pairs, TypeId have, TypeId want) {
  Grammar *grammar = inference->grammar;
  Arena *scratch = inference->typer->scratch;
  const Type *given = grammar_type(grammar, have);
  const Type *wanted = grammar_type(grammar, want);
  ArrowPair *pair = grammar_arrow_pair(grammar, have, want);
  for (uint32_t i = 0; pair && i < pairs->path.count; i++) {
    pairs->is_circular |= pairs->path.items[i] == pair;
  }
  if (pair || given->unlinked == wanted->unlinked) {
    return;
  }
  memory_check_stack(arena_memory(scratch));
  pair = grammar_keep_arrow_pair(grammar,
                                 (ArrowPair){given->unlinked, wanted->unlinked, TRUTH_UNKNOWN});
  vec_push(scratch, &pairs->path, pair);
  add_pairs(inference, pairs, wanted->parameter.type, given->parameter.type);
  add_pairs(inference, pairs, given->result.type, wanted->result.type);
  pairs->path.count--;
  vec_push(scratch, &pairs->list, pair);
}

static void strike_out(Inference *inference, const Pairs *pairs) {
  Prover *lasting = inference->prover;
  for (uint32_t i = 0; i < pairs->list.count; i++) {
    pairs->list.items[i]->fits = TRUTH_HOLDS;
  }
  for (bool changed = true; changed;) {
    Arena *arena = arena_new(inference->typer->scratch);
    Kernel *kernel = kernel_new(arena, inference->grammar);
    inference->prover = prover_new(arena, inference->grammar, kernel, &inference->fuel);
    changed = false;
    for (uint32_t i = 0; !changed && i < pairs->list.count; i++) {
      ArrowPair *pair = pairs->list.items[i];
      if (pair->fits == TRUTH_HOLDS) {
        pair->fits = arrow_sides_fit(inference->typer, pair->have, pair->want);
        changed = pair->fits != TRUTH_HOLDS;
      }
    }
    inference->prover = lasting;
    arena_free(arena);
  }
}

Truth search_arrows(Inference *inference, TypeId have, TypeId want) {
  Pairs pairs = {0};
  add_pair(inference, &pairs, have, want);
  const uint32_t share = inference->share;
  inference->share = SHARE_ALTERNATIVE;
  if (pairs.is_circular) {
    strike_out(inference, &pairs);
  }
  for (uint32_t i = 0; i < pairs.list.count; i++) {
    ArrowPair *pair = pairs.list.items[i];
    const Truth truth = arrow_sides_fit(inference->typer, pair->have, pair->want);
    pair->fits = !pairs.is_circular || truth == pair->fits ? truth : TRUTH_UNKNOWN;
  }
  inference->share = share;
  const ArrowPair *pair = grammar_arrow_pair(inference->grammar, have, want);
  return pair ? pair->fits : TRUTH_HOLDS;
}

bool search_all_arrows(Inference *inference, TypeId have, TypeId want) {
  const IndexVec given = type_arrows(inference->grammar, have);
  const IndexVec wanted = type_arrows(inference->grammar, want);
  bool is_known = true;
  for (uint32_t i = 0; i < given.count * wanted.count; i++) {
    is_known &= search_arrows(inference, given.items[i / wanted.count],
                              wanted.items[i % wanted.count]) != TRUTH_UNKNOWN;
  }
  return is_known;
}

// ---- Patterns ----

static void search_annotations(Inference *inference, TypeId subject, const Pattern *pattern) {
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    search_all_arrows(inference, subject, pattern->holes[h].type);
    search_all_arrows(inference, pattern->holes[h].type, subject);
    if (pattern->holes[h].inner) {
      memory_check_stack(arena_memory(inference->arena));
      search_annotations(inference, subject, pattern->holes[h].inner);
    }
  }
}

// Whether facts are true of the patterns that earlier ones have given to the engines.
static bool keeps_tests(Inference *inference, const CoreCase *match, const CaseFacts *facts) {
  bool keeps = true;
  for (uint32_t i = 0; keeps && match->facts.count > 0 && i < facts->arms.count; i++) {
    keeps = arm_facts_allow(inference->typed->kernel, &facts->arms.items[i],
                            match->arms.items[i].tested, false);
  }
  return keeps;
}

const CaseFacts *search_facts(Inference *inference, const CoreCase *match, LinkedType subject,
                              const Pattern *const *patterns, bool is_needed, uint32_t *hard_arm) {
  bool *guarded = NEW_ARRAY(inference->typer->scratch, bool, match->arms.count);
  for (uint32_t i = 0; i < match->arms.count; i++) {
    guarded[i] = match->arms.items[i].guard != NULL;
    search_annotations(inference, subject.type, patterns[i]);
  }
  CaseRequest request = {subject, patterns, match->arms.count, !match->otherwise,
                         .guarded = guarded};
  const uint64_t outer =
      narrow(inference, 0, is_needed ? SHARE_ALTERNATIVE : SHARE_ALTERNATIVE * SHARE_ALTERNATIVE);
  const CaseFacts *facts = split_case(inference->splitter, &request, hard_arm);
  // An instance cannot follow productions where the polymorphic code has no way to test for them.
  if (facts && is_needed && !keeps_tests(inference, match, facts)) {
    request.as_written = true;
    const CaseFacts *every_match = split_case(inference->splitter, &request, hard_arm);
    facts = every_match && keeps_tests(inference, match, every_match) ? every_match : facts;
  }
  inference->fuel.limit = outer;
  return facts;
}

const CaseFacts *search_written_facts(Inference *inference, const CoreCase *match,
                                      LinkedType subject) {
  if (!type_has_values(inference->grammar, subject.type) ||
      type_has_any_links(inference->grammar, subject.type)) {
    return NULL;
  }
  const Pattern **patterns =
      NEW_ARRAY(inference->typer->scratch, const Pattern *, match->arms.count);
  for (uint32_t i = 0; i < match->arms.count; i++) {
    patterns[i] = match->arms.items[i].pattern;
  }
  return search_facts(inference, match, subject, patterns, true, &(uint32_t){0});
}

static TypeId annotation_in(Grammar *grammar, const Pattern *pattern, uint32_t variable,
                            LinkList links) {
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    const Hole *hole = &pattern->holes[h];
    const TypeId inner =
        hole->inner ? annotation_in(grammar, hole->inner, variable, links) : NO_TYPE;
    if (inner || (hole->variable == variable && !hole->type)) {
      return inner;
    }
    if (hole->variable == variable) {
      Arena *scratch = arena_new(grammar->arena);
      Name *names = NEW_ARRAY(scratch, Name, links.count);
      for (uint32_t i = 0; i < links.count; i++) {
        names[i] = links.names[hole->type_ports[i]];
      }
      const TypeId type =
          type_reordered(grammar, (LinkedType){hole->type, {names, links.count}}, links);
      arena_free(scratch);
      return type;
    }
  }
  return NO_TYPE;
}

TypeId context_annotation(Grammar *grammar, const CoreArm *arm, const CoreBinder *context) {
  uint32_t variable = 0;
  while (arm->variables.items[variable] != context) {
    variable++;
  }
  return annotation_in(grammar, arm->pattern, variable, context->links);
}

bool all_arms_live(const CaseFacts *facts) {
  bool live = true;
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    live &= facts->arms.items[i].joined != NULL;
  }
  return live;
}
