#include "support/splitting.h"

#include "graph/congruence.h"
#include "infer/read_graph.h"
#include "split/arm.h"
#include "support/every_match.h"
#include "support/reading.h"

#include <string.h>

enum {
  MOST_VALUES = 40,
  MOST_VISITS = 100,
  MOST_BINDINGS = 12,
  LISTING_BUDGET = 120000,
  PARSING_BUDGET = 6000
};

Splitter *splitting_splitter(Arena *arena, Grammar *grammar, Prover *prover) {
  return splitter_new(arena, grammar, prover_kernel(prover), prover, prover_fuel(prover));
}

// Makes the opaque type a parameter. Returns what `end_opaque` puts back.
static Type begin_opaque(const Splitting *splitting) {
  Type *type = grammar_type(splitting->grammar, splitting->opaque ? splitting->opaque : INT_TYPE);
  const Type argument = *type;
  if (splitting->opaque) {
    *type = (Type){TYPE_PARAMETER, argument.name, true, argument.links};
    splitting->grammar->cache = NULL;
  }
  return argument;
}

static void end_opaque(const Splitting *splitting, Type argument) {
  if (splitting->opaque) {
    *grammar_type(splitting->grammar, splitting->opaque) = argument;
    splitting->grammar->cache = NULL;
  }
}

bool splitting_confirm(const Splitting *splitting, const CaseFacts *facts) {
  const Type argument = begin_opaque(splitting);
  const bool holds = kernel_confirm_case(prover_kernel(splitting->prover), facts);
  end_opaque(splitting, argument);
  return holds;
}

static const Pattern *read_arm(const Splitting *splitting, const Arm *arm, ArmNames *shown) {
  Arena *arena = splitting->fixture->arena;
  Name *names = NEW_ARRAY(arena, Name, arm->variables.count);
  LinkList *links = NEW_ARRAY(arena, LinkList, arm->variables.count);
  for (uint32_t v = 0; v < arm->variables.count; v++) {
    names[v] = arm->variables.items[v]->name;
    links[v] = arm->variables.items[v]->links;
  }
  *shown = (ArmNames){arm->pattern->span, names, links};
  return claims_pattern(arena, splitting->grammar, arm->pattern);
}

Splitting splitting_of(Fixture *fixture, CaseText text) {
  Arena *arena = fixture->arena;
  Splitting splitting = {fixture,
                         arena_printf(arena, "%s\ncase {} of %s", text.declarations, text.arms)};
  const Program *program = read_text(fixture, splitting.text);
  if (fixture->diagnostics.error_count > 0) {
    fail_msg("%s\n%s", splitting.text, errors_of(fixture));
  }
  splitting.expr = program->result;
  splitting.grammar = claims_grammar(fixture, text.declarations);
  splitting.prover = claims_prover(arena, splitting.grammar, text.fuel);
  splitting.opaque = text.opaque ? claims_type(splitting.grammar, text.opaque) : NO_TYPE;
  const uint32_t count = splitting.expr->match.arms.count;
  const Pattern **patterns = NEW_ARRAY(arena, const Pattern *, count);
  ArmNames *names = NEW_ARRAY(arena, ArmNames, count);
  for (uint32_t i = 0; i < count; i++) {
    patterns[i] = read_arm(&splitting, &splitting.expr->match.arms.items[i], &names[i]);
  }
  const TypeId type = claims_type(splitting.grammar, text.subject);
  const CaseRequest request = {{type, grammar_type(splitting.grammar, type)->links},
                               patterns,
                               count,
                               !splitting.expr->match.otherwise,
                               text.as_written};
  const Type argument = begin_opaque(&splitting);
  Splitter *splitter = splitting_splitter(arena, splitting.grammar, splitting.prover);
  Fuel *fuel = prover_fuel(splitting.prover);
  uint32_t hard_arm = NONE;
  splitting.facts = split_case(splitter, &request, &hard_arm);
  splitting.steps = fuel->used;
  if (splitting.facts) {
    split_warn(splitter, &fixture->diagnostics, splitting.facts, names);
    splitting.witness = request.must_cover ? split_witness(splitter, splitting.facts) : NULL;
  }
  end_opaque(&splitting, argument);
  if (splitting.facts ? !splitting_confirm(&splitting, splitting.facts) : hard_arm >= count) {
    fail_msg("%s\nis not confirmed", splitting.text);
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
  graph = graph_copy(arena, graph);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (label_equal(graph->atoms[a].label, type_label(INT_TYPE))) {
      ((Atom *)graph->atoms)[a].label = integer_label(seed & 1U);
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
  for (builder.links.count = 0; builder.links.count < linked->link_count;) {
    builder_add_link(&builder, NULL, linked->links[builder.links.count]);
  }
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

static Matches typed_matches(Arena *arena, const Splitting *splitting, const Pattern *pattern,
                             const Graph *value) {
  Matches matches = {arena, pattern->variable_count};
  typed_match_each(arena, splitting->grammar, pattern, value, note_match, &matches);
  return matches;
}

static const char *test_fault(Arena *arena, const Splitting *splitting, const Pattern *tested,
                              const Matches *followed, const Graph *value) {
  // With elements, the matches are only those that leave each element whole.
  if (!tested || tested->elements.count > 0 || followed->visits == MOST_VISITS) {
    return NULL;
  }
  const Matches matches = typed_matches(arena, splitting, tested, value);
  return matches.visits == MOST_VISITS || matches.seen.entries.count == followed->seen.entries.count
             ? NULL
             : "the tests give other matches";
}

static const char *arm_fault(Arena *arena, const Splitting *splitting, const ArmFacts *arm,
                             const Graph *value, uint32_t *count) {
  const uint32_t width = arm->pattern->variable_count;
  const Matches matches = typed_matches(arena, splitting, arm->followed, value);
  *count = matches.seen.entries.count;
  for (uint32_t m = 0; m < *count && m < MOST_BINDINGS; m++) {
    const Graph **parts = matches.seen.entries.items[m].pointer;
    bool found = false;
    for (uint32_t a = 0; a < arm->alternatives.count && !found; a++) {
      found = lies_in(arena, splitting, parts, arm->alternatives.items[a], width);
    }
    if (!found || !arm->joined || !lies_in(arena, splitting, parts, arm->joined, width)) {
      return found ? "a match is outside the joined types" : "a match is in no alternative";
    }
  }
  if (arm->followed != arm->pattern &&
      (*count > 0) != (typed_matches(arena, splitting, arm->pattern, value).visits > 0)) {
    return "following the productions changes whether it matches";
  }
  if (arm->always_splits &&
      !placements_split_once(arena, pattern_plain_graph(arena, arm->pattern), width, value)) {
    return "a placement does not have exactly one split";
  }
  const char *fault = arm->tested == arm->followed
                          ? NULL
                          : test_fault(arena, splitting, arm->tested, &matches, value);
  return fault || arm->testable == arm->followed
             ? fault
             : test_fault(arena, splitting, arm->testable, &matches, value);
}

static bool is_said_never_taken(const Splitting *splitting, uint32_t arm) {
  const Diagnostics *diagnostics = &splitting->fixture->diagnostics;
  for (uint32_t i = 0; i < diagnostics->list.count; i++) {
    const Diagnostic *diagnostic = diagnostics->list.items[i];
    if (diagnostic->span.start == splitting->expr->match.arms.items[arm].pattern->span.start &&
        strstr(diagnostic->message, "never taken")) {
      return true;
    }
  }
  return false;
}

// What the search says of an arm beyond its facts, for a value that the arm takes.
static const char *notes_fault(Arena *arena, const Splitting *splitting, uint32_t arm,
                               const Graph *value) {
  const CaseFacts *facts = splitting->facts;
  if (is_said_never_taken(splitting, arm)) {
    return "it is taken after all";
  }
  return arm_notes(&facts->arms.items[arm])->is_exact && facts->remainder != facts->subject.type &&
                 membership(arena, splitting, value, facts->remainder) == MEMBER_YES
             ? "it is in an exact remainder"
             : NULL;
}

static const char *value_fault(Arena *arena, const Splitting *splitting, const CaseFacts *facts,
                               const Graph *value, uint32_t *matches) {
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    const ArmFacts *arm = &facts->arms.items[i];
    uint32_t count = 0;
    if (splitting->opaque && arm->enters_parameter) {
      return NULL;
    }
    const char *fault = arm->pattern ? arm_fault(arena, splitting, arm, value, &count) : NULL;
    *matches += count;
    fault = fault || count == 0 || facts != splitting->facts
                ? fault
                : notes_fault(arena, splitting, i, value);
    if (fault || count > 0) {
      return fault ? arena_printf(arena, "arm %u: %s", i, fault) : NULL;
    }
  }
  return membership(arena, splitting, value, facts->remainder) == MEMBER_NO
             ? "it is missing from the remainder"
             : NULL;
}

const char *splitting_fault(const Splitting *splitting, const CaseFacts *facts, uint32_t size,
                            uint32_t *matches) {
  Arena *arena = arena_new(splitting->fixture->arena);
  const GraphVec values = list_values(arena, splitting->grammar, facts->subject.type, size);
  const char *fault = NULL;
  for (uint32_t i = 0; i < values.count && !fault; i++) {
    const Graph *value = with_bits(arena, values.items[i], i);
    fault = value_fault(arena, splitting, facts, value, matches);
    if (fault) {
      const PrintStyle style = grammar_print_style(splitting->grammar);
      fault = arena_printf(splitting->fixture->arena, "%s\non %s, %s", splitting->text,
                           graph_brief(arena, value, &style), fault);
    }
  }
  arena_free(arena);
  return fault;
}

// Whether a graph may have the subject's type, and none of the first `arm_count` arms takes it.
static bool may_reach(Arena *arena, const Splitting *splitting, uint32_t arm_count,
                      const Graph *value) {
  for (uint32_t i = 0; i < arm_count; i++) {
    const Pattern *pattern = splitting->facts->arms.items[i].pattern;
    if (pattern && typed_matches(arena, splitting, pattern, value).visits > 0) {
      return false;
    }
  }
  return membership(arena, splitting, value, splitting->facts->subject.type) != MEMBER_NO;
}

uint32_t splitting_judge(const Splitting *splitting, uint32_t size) {
  uint32_t matches = 0;
  const char *fault = splitting_fault(splitting, splitting->facts, size, &matches);
  if (fault) {
    fail_msg("%s", fault);
  }
  if (splitting->witness && !splitting->opaque &&
      !may_reach(splitting->fixture->arena, splitting, splitting->facts->arms.count,
                 splitting->witness)) {
    fail_msg("%s\nhas a false witness", splitting->text);
  }
  return matches;
}

// The subject in which one variable has this value, and each other the least of its type.
static const Graph *subject_with(Arena *arena, const Splitting *splitting, const Graph *plain,
                                 Alternative types, uint32_t variable, const Graph *value) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, plain->atom_count);
  for (uint32_t a = 0; a < plain->atom_count; a++) {
    const Label label = plain->atoms[a].label;
    if (label.kind == LABEL_CONTEXT) {
      parts[a] = label.context == variable
                     ? value
                     : type_least_value(arena, splitting->grammar, types[label.context]);
    }
  }
  return graph_fill(arena, plain, parts);
}

void splitting_judge_exact(const Splitting *splitting, uint32_t arm, uint32_t size) {
  Arena *arena = arena_new(splitting->fixture->arena);
  const ArmFacts *own = &splitting->facts->arms.items[arm];
  for (uint32_t a = 0; a < own->alternatives.count; a++) {
    const Alternative types = own->alternatives.items[a];
    const Graph *plain = pattern_plain_graph(arena, own->pattern);
    for (uint32_t v = 0; v < own->pattern->variable_count; v++) {
      const GraphVec values = list_values(arena, splitting->grammar, types[v], size);
      for (uint32_t i = 0; i < values.count; i++) {
        const Graph *subject = subject_with(arena, splitting, plain, types, v, values.items[i]);
        if (!may_reach(arena, splitting, arm, subject) ||
            typed_matches(arena, splitting, own->followed, subject).visits == 0) {
          const PrintStyle style = grammar_print_style(splitting->grammar);
          fail_msg("%s\nno match gives %s", splitting->text,
                   graph_brief(arena, values.items[i], &style));
        }
      }
    }
  }
  arena_free(arena);
}
