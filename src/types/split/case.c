// Splitting a subject by the arms of a `case`, each from what the earlier ones leave.
#include "types/split/arm.h"

#include "graph/congruence.h"
#include "infer/read_graph.h"
#include "types/split/export.h"

// A large pattern at any depth can fail in hundreds of ways. Listing them pays only where the arms
// must be shown to cover the subject.
enum { MOST_DEEP_ATOMS = 6 };

// ---- Patterns ----

static Condition read_condition(Arena *arena, const Template *template,
                                const Annotation *annotation) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, template->link_count);
  uint32_t variable = 0;
  for (uint32_t t = 0; t < annotation->first_term + annotation->term_count; t++) {
    const Term *term = &template->terms.items[t];
    const LinkId *ports = term_ports(template, term);
    if (t >= annotation->first_term && term->kind == TERM_FUSION) {
      const LinkId *ends = &template->ports.items[term->first_port];
      builder_fuse(&builder, ends[0], ends[1]);
    } else if (t >= annotation->first_term) {
      const Label label =
          term->kind == TERM_CONTEXT ? context_label(variable) : term_label(template, t);
      builder_add_atom(&builder, label, ports, term->arity);
    }
    variable += term->kind == TERM_CONTEXT;
  }
  builder_add_links(&builder, annotation->links.items, annotation->links.count);
  return (Condition){builder_finish(&builder), annotation->type};
}

// Returns false if the pattern's free links are not the subject's.
static bool read_pattern(Arena *arena, LinkedType subject, const Template *template,
                         ArmPattern *pattern) {
  const Pattern *flat = pattern_from_template(arena, template, false);
  pattern->subject = subject.type;
  pattern->flat = graph_aligned(arena, flat->graph, subject.links);
  if (!pattern->flat) {
    return false;
  }
  const bool plain = template->annotations.count == 0;
  Pattern *annotated =
      COPY_ARRAY(arena, Pattern, plain ? flat : pattern_from_template(arena, template, true), 1);
  annotated->graph = graph_aligned(arena, annotated->graph, subject.links);
  pattern->annotated = annotated;
  for (uint32_t i = 0; i < template->annotations.count; i++) {
    vec_push(arena, &pattern->conditions,
             read_condition(arena, template, &template->annotations.items[i]));
  }
  return true;
}

static void add_graph_key(Arena *arena, IndexVec *key, const Graph *graph) {
  const Canonical canonical = graph_canonical(arena, graph);
  const uint32_t length = canonical.size / sizeof(uint32_t);
  vec_push(arena, key, length);
  for (uint32_t i = 0; i < length; i++) {
    vec_push(arena, key, canonical.words[i]);
  }
}

static IndexVec arm_key(Arena *arena, const ArmPattern *pattern, const Union *values) {
  IndexVec key = {0};
  vec_push(arena, &key, pattern->subject);
  vec_push(arena, &key, pattern->has_otherwise);
  vec_push(arena, &key, values ? values->id : NONE);
  add_graph_key(arena, &key, pattern->flat);
  for (uint32_t i = 0; i < pattern->conditions.count; i++) {
    vec_push(arena, &key, pattern->conditions.items[i].type);
    add_graph_key(arena, &key, pattern->conditions.items[i].part);
  }
  return key;
}

// ---- One arm ----

static Alternative tuple_types(Splitter *splitter, const ArmPattern *pattern, Tuple tuple) {
  const uint32_t width = pattern->annotated->variable_count;
  TypeId *types = NEW_ARRAY(splitter->arena, TypeId, width);
  for (uint32_t v = 0; v < width; v++) {
    types[v] = union_readable_type(splitter, tuple[v], pattern->subject);
  }
  return types;
}

static void set_alternatives(Splitter *splitter, const ArmPattern *pattern, TupleVec tuples,
                             ArmSplit *split) {
  const Tuple joined = tuples_join(splitter, tuples, pattern->annotated->variable_count);
  split->joined = tuple_types(splitter, pattern, joined);
  if (tuples.count == 1) {
    vec_push(splitter->arena, &split->alternatives, split->joined);
    return;
  }
  for (uint32_t t = 0; t < tuples.count; t++) {
    const Alternative types = tuple_types(splitter, pattern, tuples.items[t]);
    vec_push(splitter->arena, &split->alternatives, types);
  }
}

// Why an arm matches none of the values that reach it.
static ArmReach why_never_taken(Splitter *splitter, const ArmPattern *pattern, const Plan *plan) {
  const Union *all = union_of_type(splitter, pattern->subject, pattern->flat->link_count);
  ArmReach reach = ARM_TAKEN_EARLIER;
  if (cut_union(splitter, plan, all).tuples.count == 0) {
    reach = ARM_NO_MATCH;
  } else if (pattern->conditions.count > 0 && cut_annotated(splitter, pattern, all).count == 0) {
    reach = ARM_ANNOTATIONS_FAIL;
  }
  return splitter->job.exhausted ? ARM_TAKEN_EARLIER : reach;
}

static bool union_has_parameter(Splitter *splitter, const Union *values) {
  for (uint32_t i = 0; i < values->count; i++) {
    if (form_has_parameter(splitter, union_form(splitter, values, i), NONE)) {
      return true;
    }
  }
  return false;
}

// Where cutting is too hard, the annotations may still give every context a type.
static void fall_back(Splitter *splitter, const ArmPattern *pattern, ArmSplit *split) {
  *split = (ArmSplit){.reach = ARM_TOO_HARD, .joined = written_types(splitter, pattern)};
  if (split->joined) {
    split->reach = ARM_POSSIBLE;
    vec_push(splitter->arena, &split->alternatives, split->joined);
  }
}

static void cut_arm(Splitter *splitter, const ArmPattern *pattern, Union *values,
                    ArmResult *result) {
  ArmSplit *split = &result->split;
  const Plan plan = plan_pattern(splitter, pattern->flat);
  Cut cut = cut_union(splitter, &plan, values);
  split->always_splits = cut.always_splits;
  split->annotations_hold = tuples_satisfy(splitter, pattern, cut.tuples);
  split->enters_parameter =
      cut.enters_parameter || (!split->annotations_hold && union_has_parameter(splitter, values));
  result->unambiguous = cut.unambiguous;
  if (!split->annotations_hold) {
    cut.tuples = cut_annotated(splitter, pattern, values);
  }
  if (splitter->job.exhausted) {
    fall_back(splitter, pattern, split);
    return;
  }
  job_renew(splitter, splitter->budget);
  if (cut.tuples.count == 0) {
    split->reach = why_never_taken(splitter, pattern, &plan);
    result->exact = true;
    return;
  }
  set_alternatives(splitter, pattern, cut.tuples, split);
  if (!pattern->has_otherwise || !cut.deep || plan.steps.count <= MOST_DEEP_ATOMS) {
    job_renew(splitter, pattern->has_otherwise ? splitter->optional_budget : splitter->budget);
    subtract_arm(splitter, pattern, &plan, values, result);
  }
}

// `values` is NULL if the subject is too hard to refine.
static ArmResult *arm_result(Splitter *splitter, const ArmPattern *pattern, Union *values) {
  const Job outer = job_begin(splitter);
  const IndexVec key = arm_key(splitter->job.scratch, pattern, values);
  const size_t key_size = key.count * sizeof(uint32_t);
  const TableEntry *known = table_find(&splitter->arm_results, key.items, key_size);
  ArmResult *result = known ? known->pointer : NULL;
  if (!result) {
    result = NEW(splitter->arena, ArmResult);
    result->remainder = values;
    if (values) {
      cut_arm(splitter, pattern, values, result);
    } else {
      fall_back(splitter, pattern, &result->split);
    }
    table_insert(splitter->arena, &splitter->arm_results, key.items, key_size, NULL)->pointer =
        result;
  }
  job_end(splitter, outer);
  return result;
}

const CaseSplit *split_case(Splitter *splitter, LinkedType subject, const Expr *expr) {
  Arena *arena = splitter->arena;
  const uint32_t count = expr->match.arms.count;
  subject.links.names = COPY_ARRAY(arena, Name, subject.links.names, subject.links.count);
  CaseDetail *detail = NEW(arena, CaseDetail);
  CaseSplit *split = &detail->split;
  *split = (CaseSplit){subject, NEW_ARRAY(arena, ArmSplit, count), count, subject.type};
  detail->patterns = NEW_ARRAY(arena, ArmPattern, count);
  detail->results = NEW_ARRAY(arena, ArmResult *, count);

  const Job outer = job_begin(splitter);
  Union *all = union_of_type(splitter, subject.type, subject.links.count);
  all = splitter->job.exhausted ? NULL : all;
  Union *values = all;
  for (uint32_t i = 0; i < count; i++) {
    ArmPattern *pattern = &detail->patterns[i];
    pattern->has_otherwise = expr->match.otherwise != NULL;
    if (!read_pattern(arena, subject, expr->match.arms.items[i].pattern, pattern)) {
      split->arms[i] = (ArmSplit){.reach = ARM_OTHER_LINKS};
      continue;
    }
    detail->results[i] = arm_result(splitter, pattern, values);
    split->arms[i] = detail->results[i]->split;
    split->arms[i].pattern = pattern->annotated;
    values = expr->match.arms.items[i].may_fail ? values : detail->results[i]->remainder;
  }
  if (values && (values != all || values->count == 0)) {
    job_renew(splitter, splitter->optional_budget);
    split->remainder =
        values->count ? union_type(splitter, values, "rest_of", subject.type) : NO_TYPE;
  }
  job_end(splitter, outer);
  return split;
}
