#include "support/splitting.h"

#include "graph/congruence.h"
#include "support/every_match.h"
#include "support/reading.h"
#include "types/split/arm.h"
#include "types/split/export.h"

#include <string.h>

enum {
  MOST_VALUES = 40,
  MOST_VISITS = 100,
  MOST_BINDINGS = 12,
  LISTING_BUDGET = 120000,
  PARSING_BUDGET = 6000
};

// Far below the defaults, so that the cases that exhaust them do not take up the time of the tests.
enum { SPLITTING_BUDGET = 250000, PROVER_FUEL = 20000 };

Splitter *splitting_splitter(Arena *arena, Grammar *grammar) {
  Prover *prover = prover_with_fuel(arena, grammar, PROVER_FUEL, (Progress){0});
  Splitter *splitter = splitter_new(arena, grammar, prover, 0);
  splitter->budget = splitter->optional_budget = SPLITTING_BUDGET;
  return splitter;
}

Splitting splitting_of(Fixture *fixture, const char *declarations, const char *subject,
                       const char *arms, const char *opaque) {
  Arena *arena = fixture->arena;
  Splitting splitting = {fixture, arena_printf(arena, "%s\ncase {} of %s", declarations, arms)};
  const Program *program = read_text(fixture, splitting.text);
  if (fixture->diagnostics.error_count > 0) {
    fail_msg("%s\n%s", splitting.text, errors_of(fixture));
  }
  splitting.expr = program->result;
  splitting.grammar = claims_grammar(fixture, declarations);
  for (uint32_t i = 0; i < splitting.expr->match.arms.count; i++) {
    const Template *pattern = splitting.expr->match.arms.items[i].pattern;
    for (uint32_t a = 0; a < pattern->annotations.count; a++) {
      Annotation *annotation = &pattern->annotations.items[a];
      annotation->type = claims_type(splitting.grammar, annotation->written->name->text);
    }
  }
  Type *parameter =
      opaque ? grammar_type(splitting.grammar, claims_type(splitting.grammar, opaque)) : NULL;
  const Type argument = parameter ? *parameter : (Type){0};
  if (parameter) {
    *parameter = (Type){TYPE_PARAMETER, argument.name, true, argument.links};
  }
  splitting.splitter = splitting_splitter(arena, splitting.grammar);
  const TypeId type = claims_type(splitting.grammar, subject);
  const LinkedType linked = {type, grammar_type(splitting.grammar, type)->links};
  splitting.split = split_case(splitting.splitter, linked, splitting.expr);
  split_report(splitting.splitter, &fixture->diagnostics, splitting.expr, splitting.split, true);
  if (parameter) {
    *parameter = argument;
    splitting.grammar->cache = NULL;
  }
  return splitting;
}

static GraphVec list_values(Arena *arena, Grammar *grammar, TypeId type, uint32_t size) {
  Enumerator *enumerator = enumerator_new(arena, grammar, fuel_for(arena, LISTING_BUDGET));
  GraphVec values = {0};
  for (uint32_t s = 0; s <= size && values.count < MOST_VALUES; s++) {
    const GraphVec *sized = enumerate_type(enumerator, type, s);
    for (uint32_t i = 0; sized && i < sized->count && values.count < MOST_VALUES; i++) {
      vec_push(arena, &values, sized->items[i]);
    }
  }
  return values;
}

// `graph` with its `int` atoms made 0 or 1, by the bits of `seed`.
static const Graph *with_bits(Arena *arena, const Graph *graph, uint32_t seed) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (label_equal(graph->atoms[a].label, type_label(INT_TYPE))) {
      graph = graph_relabelled(arena, graph, a, integer_label(seed & 1U));
      seed >>= 1;
    }
  }
  return graph;
}

// ---- The distinct bindings of a pattern's matches ----

typedef struct {
  Arena *arena;
  uint32_t width, visits;
  Table seen; // to the bindings
} Matches;

static bool note_match(void *data, const Match *match) {
  Matches *matches = data;
  Text key = {.arena = matches->arena};
  const Graph **parts = NEW_ARRAY(matches->arena, const Graph *, matches->width);
  for (uint32_t v = 0; v < matches->width; v++) {
    parts[v] = graph_copy(matches->arena, match->parts[v]);
    const Canonical canonical = graph_canonical(matches->arena, parts[v]);
    text_printf(&key, "%zu:", canonical.size);
    text_add_bytes(&key, (const char *)canonical.words, canonical.size);
  }
  table_insert(matches->arena, &matches->seen, text_string(&key), key.length, NULL)->pointer =
      parts;
  return ++matches->visits == MOST_VISITS;
}

static Matches plain_matches(Arena *arena, const Graph *pattern, uint32_t width,
                             const Graph *value) {
  Matches matches = {arena, width};
  match_each(arena, pattern, width, value, note_match, &matches);
  return matches;
}

// The pattern's atoms and one context for all its vertices, or else only its contexts, with all
// its vertices free. The first matches once for each placement, and the second splits what it left.
static const Graph *half_of_pattern(Arena *arena, const Graph *pattern, bool atoms) {
  GraphBuilder builder = builder_over(arena, pattern);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if ((pattern->atoms[a].label.kind != LABEL_CONTEXT) == atoms) {
      builder_copy_atom(&builder, pattern, a);
    }
  }
  const Graph *all = graph_of_atom(arena, context_label(0), pattern->vertex_count, NULL);
  if (atoms) {
    builder_copy_atom(&builder, all, 0);
  }
  const Graph *linked = atoms ? pattern : all;
  builder_add_links(&builder, linked->links, linked->link_count);
  return builder_finish(&builder);
}

static bool placements_split_once(Arena *arena, const Graph *pattern, uint32_t width,
                                  const Graph *value) {
  const Matches placements = plain_matches(arena, half_of_pattern(arena, pattern, true), 1, value);
  const Graph *contexts = half_of_pattern(arena, pattern, false);
  for (uint32_t i = 0; i < placements.seen.entries.count; i++) {
    const Graph **rest = placements.seen.entries.items[i].pointer;
    if (plain_matches(arena, contexts, width, rest[0]).seen.entries.count != 1) {
      return false;
    }
  }
  return true;
}

// ---- Judging ----

static void require(const Splitting *splitting, bool holds, const char *what, uint32_t arm,
                    const Graph *value) {
  if (!holds) {
    const PrintStyle style = grammar_print_style(splitting->grammar);
    fail_msg("%s\narm %u on %s: %s", splitting->text, arm,
             graph_brief(splitting->fixture->arena, value, &style), what);
  }
}

// Random grammars are very ambiguous, so the test may give up.
static Membership membership(Arena *arena, const Splitting *splitting, const Graph *value,
                             TypeId type) {
  return type == NO_TYPE ? MEMBER_NO
                         : graph_has_type_within(arena, splitting->grammar, value, type,
                                                 fuel_for(arena, PARSING_BUDGET));
}

static bool lies_in(Arena *arena, const Splitting *splitting, const Graph **parts,
                    Alternative types, uint32_t width) {
  for (uint32_t v = 0; v < width; v++) {
    if (membership(arena, splitting, parts[v], types[v]) == MEMBER_NO) {
      return false;
    }
  }
  return true;
}

// Whether a diagnostic that begins with these words stands at `span`.
static bool is_reported(const Splitting *splitting, Span span, const char *words) {
  const Diagnostics *diagnostics = &splitting->fixture->diagnostics;
  for (uint32_t i = 0; i < diagnostics->list.count; i++) {
    const Diagnostic *diagnostic = diagnostics->list.items[i];
    if (diagnostic->span.start == span.start &&
        strncmp(diagnostic->message, words, strlen(words)) == 0) {
      return true;
    }
  }
  return false;
}

static TypeId remainder_after(const Splitting *splitting, uint32_t arm) {
  const CaseSplit *split = splitting->split;
  Union *values = case_detail(split)->results[arm]->remainder;
  if (!values || arm + 1 == split->arm_count) {
    return split->remainder;
  }
  const Job outer = job_begin(splitting->splitter);
  const TypeId type = values->count
                          ? union_type(splitting->splitter, values, "rest_of", split->subject.type)
                          : NO_TYPE;
  job_end(splitting->splitter, outer);
  return type;
}

// Returns the number of different matches.
static uint32_t judge_arm(Arena *arena, const Splitting *splitting, uint32_t index,
                          const Graph *value) {
  const ArmSplit *arm = &splitting->split->arms[index];
  const CaseDetail *detail = case_detail(splitting->split);
  const Graph *flat = detail->patterns[index].flat;
  const uint32_t width = arm->pattern->variable_count;
  Matches matches = {arena, width};
  typed_match_each(arena, splitting->grammar, arm->pattern, value, note_match, &matches);
  const uint32_t count = matches.seen.entries.count;
  for (uint32_t m = 0; m < count && m < MOST_BINDINGS && arm->reach != ARM_TOO_HARD; m++) {
    const Graph **parts = matches.seen.entries.items[m].pointer;
    bool found = false;
    for (uint32_t a = 0; a < arm->alternatives.count && !found; a++) {
      found = lies_in(arena, splitting, parts, arm->alternatives.items[a], width);
    }
    require(splitting, found, "a match is in no alternative", index, value);
    require(splitting, lies_in(arena, splitting, parts, arm->joined, width),
            "a match is outside the joined types", index, value);
  }
  if (arm->annotations_hold && matches.visits < MOST_VISITS) {
    require(splitting, plain_matches(arena, flat, width, value).seen.entries.count <= count,
            "an annotation does not hold", index, value);
  }
  require(splitting, !arm->always_splits || placements_split_once(arena, flat, width, value),
          "a placement does not have exactly one split", index, value);
  require(splitting, count <= 1 || !detail->results[index]->unambiguous, "it is ambiguous", index,
          value);
  const Span span = splitting->expr->match.arms.items[index].pattern->span;
  require(splitting, count == 0 || !is_reported(splitting, span, "this arm is never taken"),
          "it is taken after all", index, value);
  const Membership remains = membership(arena, splitting, value, remainder_after(splitting, index));
  require(splitting, count > 0 || remains != MEMBER_NO, "it is missing from the remainder", index,
          value);
  require(splitting, count == 0 || remains != MEMBER_YES || !detail->results[index]->exact,
          "it is in an exact remainder", index, value);
  return count;
}

uint32_t splitting_judge(const Splitting *splitting, uint32_t size) {
  Arena *arena = arena_new(splitting->fixture->arena);
  const CaseSplit *split = splitting->split;
  const GraphVec values = list_values(arena, splitting->grammar, split->subject.type, size);
  const bool covered =
      !splitting->expr->match.otherwise && splitting->fixture->diagnostics.error_count == 0;
  uint32_t total = 0;
  for (uint32_t i = 0; i < values.count; i++) {
    const Graph *value = with_bits(arena, values.items[i], i);
    uint32_t count = 0;
    for (uint32_t arm = 0; arm < split->arm_count && count == 0; arm++) {
      count = split->arms[arm].pattern ? judge_arm(arena, splitting, arm, value) : 0;
    }
    require(splitting, count > 0 || !covered, "it is not covered", split->arm_count, value);
    total += count;
  }
  arena_free(arena);
  return total;
}

// Whether the membership test gives up on the subject that has this value in its only context.
static bool is_undecided(Arena *arena, const Splitting *splitting, uint32_t arm,
                         const Graph *value) {
  const Graph *flat = case_detail(splitting->split)->patterns[arm].flat;
  uint32_t context = 0;
  while (flat->atoms[context].label.kind != LABEL_CONTEXT) {
    context++;
  }
  return membership(arena, splitting, graph_replaced(arena, flat, context, value),
                    splitting->split->subject.type) == MEMBER_UNKNOWN;
}

void splitting_judge_exact(const Splitting *splitting, uint32_t arm, uint32_t size) {
  Arena *arena = arena_new(splitting->fixture->arena);
  const ArmSplit *own = &splitting->split->arms[arm];
  const uint32_t width = own->pattern->variable_count;
  for (uint32_t a = 0; a < own->alternatives.count; a++) {
    const Alternative types = own->alternatives.items[a];
    for (uint32_t v = 0; v < width; v++) {
      const Graph **chosen = NEW_ARRAY(arena, const Graph *, width);
      const GraphVec values = list_values(arena, splitting->grammar, types[v], size);
      for (uint32_t i = 0; i < values.count; i++) {
        chosen[v] = values.items[i];
        require(splitting,
                split_example(splitting->splitter, splitting->split, arm, types, chosen) ||
                    (width == 1 && is_undecided(arena, splitting, arm, chosen[0])),
                "no match gives this binding", arm, chosen[v]);
      }
    }
  }
  arena_free(arena);
}
