// A pattern that can match one value in two ways makes the result depend on the engine. Cutting
// rules that out for most patterns; for the others, small values are tried.
#include "types/split/arm.h"

#include "graph/congruence.h"
#include "match/match.h"

#include <string.h>

// The matches count towards their limit whether they satisfy the annotations or not.
enum { MOST_VALUES = 24, MOST_MATCHES = 64 };

typedef struct {
  Splitter *splitter;
  const Arm *arm;
  const ArmPattern *pattern;
  uint32_t visits;
  const Graph **first; // the bindings of the first match, once there is one
  uint32_t variable;   // one that a later match binds otherwise, or NONE
  const Graph *other;
} Comparison;

// Nothing can tell what a wildcard was given.
static bool is_named(const Arm *arm, uint32_t variable) {
  return strcmp(arm->variables.items[variable]->name->text, "_") != 0;
}

static bool compare_match(void *data, const Match *match) {
  Comparison *comparison = data;
  Arena *scratch = comparison->splitter->job.scratch;
  const uint32_t width = comparison->pattern->annotated->variable_count;
  if (!values_satisfy(comparison->splitter, comparison->pattern, match->parts)) {
    return ++comparison->visits == MOST_MATCHES;
  }
  if (!comparison->first) {
    comparison->first = NEW_ARRAY(scratch, const Graph *, width);
    for (uint32_t v = 0; v < width; v++) {
      comparison->first[v] = graph_copy(scratch, match->parts[v]);
    }
  }
  for (uint32_t v = 0; v < width; v++) {
    if (is_named(comparison->arm, v) &&
        !graph_congruent(scratch, comparison->first[v], match->parts[v])) {
      comparison->variable = v;
      comparison->other = graph_copy(scratch, match->parts[v]);
      return true;
    }
  }
  return ++comparison->visits == MOST_MATCHES;
}

static void warn(Diagnostics *diagnostics, const Arm *arm, const Graph *value,
                 const Comparison *comparison) {
  const Binder *binder = arm->variables.items[comparison->variable];
  Diagnostic *warning = report_warning(diagnostics, CODE_TYPE, arm->pattern->span,
                                       "this pattern can match one value in two different ways");
  const Graph *bindings[] = {comparison->first[comparison->variable], comparison->other};
  add_exhibit(diagnostics, warning, "for example", value);
  for (uint32_t i = 0; i < 2; i++) {
    const char *label =
        i == 0 ? arena_printf(diagnostics->arena, "gives %s", binder->name->text) : "or";
    add_exhibit(diagnostics, warning, label,
                graph_renamed(diagnostics->arena, bindings[i], binder->links.names));
  }
  diagnostic_note(diagnostics, warning, "any match is right, and engines may choose differently");
}

void report_ambiguity(Splitter *splitter, Diagnostics *diagnostics, const Arm *arm,
                      const CaseSplit *split, uint32_t index) {
  Arena *scratch = splitter->job.scratch;
  ArmResult *result = case_detail(split)->results[index];
  const ArmPattern *pattern = &case_detail(split)->patterns[index];
  const uint32_t width = pattern->annotated->variable_count;
  if (result->unambiguous || result->sampled || width == 0) {
    return;
  }
  const TypeId matched = matched_type(splitter, split, index, index + 1);
  const GraphVec values =
      matched == NO_TYPE ? (GraphVec){0} : small_values(splitter, matched, MOST_VALUES);
  bool found = false;
  for (uint32_t i = 0; i < values.count; i++) {
    const Graph *value = with_literals(splitter, split, values.items[i], 1, 1);
    Comparison comparison = {splitter, arm, pattern, .variable = NONE};
    match_each(scratch, pattern->flat, width, value, compare_match, &comparison);
    found |= comparison.variable != NONE;
    if (comparison.variable != NONE && value_reaches(splitter, split, index, value)) {
      warn(diagnostics, arm, value, &comparison);
      return;
    }
  }
  // Another arm with this pattern need not search again, unless it names more of the contexts.
  for (uint32_t v = 0; v < width; v++) {
    found |= !is_named(arm, v);
  }
  result->sampled = !found;
}
