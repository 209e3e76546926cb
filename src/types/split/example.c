// Real values for what the splitter claims. Whatever a user is shown has passed the membership test
// and the complete matcher.
#include "types/split/arm.h"

#include "grammar/oracle.h"
#include "match/annotated.h"
#include "types/split/export.h"

// Listing stops when this many graphs have been built, or this far above the least size.
enum { ENUMERATION_BUDGET = 160000, MOST_EXTRA_ATOMS = 24 };

bool earlier_arm_matches(Splitter *splitter, const CaseSplit *split, uint32_t arm_count,
                         const Graph *value) {
  Arena *arena = arena_new(splitter->job.scratch);
  bool matches = false;
  for (uint32_t i = 0; i < arm_count && !matches; i++) {
    const Pattern *pattern = split->arms[i].pattern;
    matches =
        pattern && match_annotated(arena, grammar_oracle(splitter->grammar, NULL), pattern, value);
  }
  arena_free(arena);
  return matches;
}

bool value_reaches(Splitter *splitter, const CaseSplit *split, uint32_t arm_count,
                   const Graph *value) {
  return !earlier_arm_matches(splitter, split, arm_count, value) &&
         is_known_member(splitter, value, split->subject.type);
}

bool split_leaves(Splitter *splitter, const CaseSplit *split, const Graph *value) {
  const Job outer = job_begin(splitter);
  const bool left = value_reaches(splitter, split, split->arm_count, value);
  job_end(splitter, outer);
  return left;
}

static const Graph *with_values(Arena *arena, const Graph *graph, const Graph *const *values) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    parts[a] = label.kind == LABEL_CONTEXT ? values[label.context] : NULL;
  }
  return graph_fill(arena, graph, parts);
}

bool values_satisfy(Splitter *splitter, const ArmPattern *pattern, const Graph *const *values) {
  Arena *scratch = splitter->job.scratch;
  for (uint32_t i = 0; i < pattern->conditions.count; i++) {
    const Condition *condition = &pattern->conditions.items[i];
    if (!is_known_member(splitter, with_values(scratch, condition->part, values),
                         condition->type)) {
      return false;
    }
  }
  return true;
}

const Graph *split_example(Splitter *splitter, const CaseSplit *split, uint32_t arm,
                           Alternative alternative, const Graph *const *values) {
  const Job outer = job_begin(splitter);
  Arena *scratch = splitter->job.scratch;
  const ArmPattern *pattern = &case_detail(split)->patterns[arm];
  const uint32_t width = pattern->annotated->variable_count;
  const Graph **chosen = NEW_ARRAY(scratch, const Graph *, width);
  bool complete = true;
  for (uint32_t v = 0; v < width; v++) {
    const bool small = type_least_size(splitter->grammar, alternative[v]) <= LARGEST_SAMPLE;
    chosen[v] = values[v] || !small ? values[v]
                                    : type_least_value(scratch, splitter->grammar, alternative[v]);
    complete &= chosen[v] != NULL;
  }
  const Graph *subject = complete ? with_values(scratch, pattern->flat, chosen) : NULL;
  const bool real = subject && values_satisfy(splitter, pattern, chosen) &&
                    value_reaches(splitter, split, arm, subject);
  subject = real ? graph_copy(splitter->arena, subject) : NULL;
  job_end(splitter, outer);
  return subject;
}

TypeId matched_type(Splitter *splitter, const CaseSplit *split, uint32_t first, uint32_t end) {
  Arena *scratch = splitter->job.scratch;
  GraphVec graphs = {0};
  for (uint32_t i = first; i < end; i++) {
    const ArmPattern *pattern = &case_detail(split)->patterns[i];
    const AlternativeVec *alternatives = &split->arms[i].alternatives;
    for (uint32_t a = 0; a < alternatives->count; a++) {
      if (types_satisfy(splitter, pattern, alternatives->items[a])) {
        vec_push(scratch, &graphs,
                 graph_with_types(scratch, pattern->flat, alternatives->items[a]));
      }
    }
  }
  return graphs.count ? type_of_graphs(splitter, &graphs, "matched", split->subject.type) : NO_TYPE;
}

GraphVec small_values(Splitter *splitter, TypeId type, uint32_t most) {
  Arena *scratch = splitter->job.scratch;
  GraphVec values = {0};
  const uint32_t least = type_least_size(splitter->grammar, type);
  if (least > LARGEST_SAMPLE) {
    return values;
  }
  vec_push(scratch, &values, type_least_value(scratch, splitter->grammar, type));
  Fuel fuel = fuel_of(arena_memory(scratch), ENUMERATION_BUDGET);
  Enumerator *enumerator = enumerator_new(scratch, splitter->grammar, &fuel);
  for (uint32_t size = least; size <= least + MOST_EXTRA_ATOMS && values.count < most; size++) {
    const GraphVec *sized = enumerate_type(enumerator, type, size);
    if (!sized) {
      break;
    }
    for (uint32_t i = 0; i < sized->count && values.count < most; i++) {
      vec_push(scratch, &values, sized->items[i]);
    }
  }
  return values;
}

const Graph *with_literals(Splitter *splitter, const CaseSplit *split, const Graph *graph,
                           uint32_t first, uint32_t step) {
  Arena *scratch = splitter->job.scratch;
  Graph *plain = COPY_ARRAY(scratch, Graph, graph, 1);
  Atom *atoms = COPY_ARRAY(scratch, Atom, graph->atoms, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (label_equal(atoms[a].label, type_label(INT_TYPE))) {
      atoms[a].label = integer_label(first);
      first += step;
    } else if (label_equal(atoms[a].label, type_label(STRING_TYPE))) {
      const char *text = first == 0 ? "" : arena_printf(scratch, "s%u", first);
      atoms[a].label = (Label){LABEL_STRING, .name = name_of(splitter->grammar->names, text)};
      first += step;
    }
  }
  plain->atoms = atoms;
  plain->link_names = split->subject.links.names;
  return plain;
}

void add_exhibit(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *label,
                 const Graph *graph) {
  const Graph *copy = graph_copy(diagnostics->arena, graph);
  vec_push(diagnostics->arena, &diagnostic->exhibits, (Exhibit){label, .graph = copy});
}
