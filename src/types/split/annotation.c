// An annotated context or part is cut like any context. Then its values are narrowed to those of
// the annotation, and a part's own pattern is cut from them.
#include "types/split/arm.h"

#include "types/split/export.h"
#include "types/split/meet.h"

bool types_satisfy(Splitter *splitter, const ArmPattern *pattern, Alternative types) {
  for (uint32_t i = 0; i < pattern->conditions.count; i++) {
    const Condition *condition = &pattern->conditions.items[i];
    const Graph *part = graph_with_types(splitter->job.scratch, condition->part, types);
    const bool same =
        graph_is_one_atom(part) && label_equal(part->atoms[0].label, type_label(condition->type));
    if (!same && !is_proved(splitter->prover, part, condition->type)) {
      return false;
    }
  }
  return true;
}

// Whether a part, whose contexts have the values in `tuple`, is proved to have the type.
static bool tuple_satisfies(Splitter *splitter, TypeId subject, Condition condition, Tuple tuple,
                            uint32_t width) {
  const Graph *part = condition.part;
  if (graph_is_one_atom(part) && part->atoms[0].label.kind == LABEL_CONTEXT &&
      union_has_forms(union_of_type(splitter, condition.type, part->link_count),
                      tuple[part->atoms[0].label.context])) {
    return true;
  }
  TypeId *types = NEW_ARRAY(splitter->job.scratch, TypeId, width);
  for (uint32_t a = 0; a < part->atom_count; a++) {
    const Label label = part->atoms[a].label;
    if (label.kind == LABEL_CONTEXT) {
      types[label.context] = union_readable_type(splitter, tuple[label.context], subject);
    }
  }
  return is_proved(splitter->prover, graph_with_types(splitter->job.scratch, part, types),
                   condition.type);
}

bool tuples_satisfy(Splitter *splitter, const ArmPattern *pattern, TupleVec tuples) {
  for (uint32_t t = 0; t < tuples.count; t++) {
    for (uint32_t i = 0; i < pattern->conditions.count; i++) {
      if (splitter->job.exhausted ||
          !tuple_satisfies(splitter, pattern->subject, pattern->conditions.items[i],
                           tuples.items[t], pattern->annotated->variable_count)) {
        return false;
      }
    }
  }
  return true;
}

// ---- Narrowing ----

// The values of a hole that satisfy its annotation. Where they cannot be told exactly, all values
// of the annotation, as in the paper.
static Union *narrowed(Splitter *splitter, TypeId subject, const Hole *hole, uint32_t arity,
                       Union *values) {
  if (hole->type == NO_TYPE) {
    return values;
  }
  Arena *scratch = splitter->job.scratch;
  const Graph *context = graph_of_atom(scratch, context_label(0), arity, NULL);
  const Condition condition = {graph_select_links(scratch, context, hole->type_ports, arity),
                               hole->type};
  if (tuple_satisfies(splitter, subject, condition, &values, 1)) {
    return values;
  }
  union_of_type(splitter, hole->type, arity);
  Union *written =
      union_of_graph(splitter, graph_of_ports(scratch, label_of_type(splitter, hole->type),
                                              hole->type_ports, arity));
  Union *meet = union_meet(splitter, values, written);
  if (meet->count == 0) {
    return meet;
  }
  if (meet == values || !tuple_satisfies(splitter, subject, condition, &meet, 1)) {
    return written;
  }
  const Graph *all = graph_of_ports(scratch, type_label(hole->type), hole->type_ports, arity);
  const TypeId narrower = union_readable_type(splitter, meet, subject);
  return is_proved(splitter->quick_prover, all, narrower) ? written : meet;
}

// Each of `tuples` completed by each of `more`. A variable that is not settled is NULL.
static TupleVec combined(Splitter *splitter, TupleVec tuples, TupleVec more,
                         const Pattern *pattern) {
  Arena *scratch = splitter->job.scratch;
  TupleVec result = {0};
  for (uint32_t t = 0; t < tuples.count; t++) {
    for (uint32_t m = 0; m < more.count && job_spend(splitter, pattern->graph); m++) {
      Union **tuple = NEW_ARRAY(scratch, Union *, pattern->variable_count);
      for (uint32_t v = 0; v < pattern->variable_count; v++) {
        tuple[v] = more.items[m][v] ? more.items[m][v] : tuples.items[t][v];
      }
      vec_push(scratch, &result, tuple);
    }
  }
  return result;
}

static TupleVec cut_part(Splitter *splitter, TypeId subject, const Pattern *pattern,
                         const Union *values) {
  Arena *scratch = splitter->job.scratch;
  memory_check_stack(arena_memory(scratch));
  const Plan plan = plan_pattern(splitter, pattern->graph);
  const TupleVec by_hole = cut_union(splitter, &plan, values).tuples;
  TupleVec result = {0};
  for (uint32_t t = 0; t < by_hole.count && !splitter->job.exhausted; t++) {
    Union **own = NEW_ARRAY(scratch, Union *, pattern->variable_count);
    TupleVec tuples = {0};
    vec_push(scratch, &tuples, own);
    Union **holes = NEW_ARRAY(scratch, Union *, pattern->hole_count);
    for (uint32_t h = 0; h < pattern->hole_count && tuples.count > 0; h++) {
      const Hole *hole = &pattern->holes[h];
      const uint32_t arity = pattern->graph->atoms[plan.contexts.items[h]].arity;
      holes[h] = narrowed(splitter, subject, hole, arity, by_hole.items[t][h]);
      tuples.count = holes[h]->count > 0;
      if (!hole->inner) {
        own[hole->variable] = holes[h];
      }
    }
    for (uint32_t h = 0; h < pattern->hole_count && tuples.count > 0; h++) {
      const Pattern *inner = pattern->holes[h].inner;
      if (inner) {
        tuples = combined(splitter, tuples, cut_part(splitter, subject, inner, holes[h]), pattern);
      }
    }
    for (uint32_t i = 0; i < tuples.count; i++) {
      vec_push(scratch, &result, tuples.items[i]);
    }
  }
  return result;
}

TupleVec cut_annotated(Splitter *splitter, const ArmPattern *pattern, const Union *values) {
  const TupleVec tuples = cut_part(splitter, pattern->subject, pattern->annotated, values);
  return splitter->job.exhausted
             ? (TupleVec){0}
             : tuples_merge(splitter, tuples, pattern->annotated->variable_count);
}

static bool find_written_types(Splitter *splitter, const Pattern *pattern, TypeId *types) {
  memory_check_stack(arena_memory(splitter->arena));
  for (uint32_t a = 0; a < pattern->graph->atom_count; a++) {
    const Atom *atom = &pattern->graph->atoms[a];
    const Hole *hole =
        atom->label.kind == LABEL_CONTEXT ? &pattern->holes[atom->label.context] : NULL;
    if (hole &&
        (hole->inner ? !find_written_types(splitter, hole->inner, types) : hole->type == NO_TYPE)) {
      return false;
    }
    if (hole && !hole->inner) {
      types[hole->variable] = type_with_ports(splitter, hole->type, hole->type_ports, atom->arity);
    }
  }
  return true;
}

Alternative written_types(Splitter *splitter, const ArmPattern *pattern) {
  TypeId *types = NEW_ARRAY(splitter->arena, TypeId, pattern->annotated->variable_count);
  return find_written_types(splitter, pattern->annotated, types) ? types : NULL;
}
