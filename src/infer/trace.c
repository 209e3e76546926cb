#include "infer/trace.h"

#include "base/union_find.h"
#include "core/outcome.h"
#include "grammar/bounds.h"
#include "grammar/member.h"
#include "grammar/oracle.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/box.h"
#include "graph/builder.h"
#include "graph/congruence.h"
#include "graph/links.h"
#include "match/annotated.h"

// No larger value is built just to be tried.
enum { LARGEST_TRIED = 10000 };

const Graph *traced_value(const Trace *trace, const CoreBinder *binder) {
  const TableEntry *entry = table_find(&trace->values, &binder->id, sizeof binder->id);
  return entry ? entry->constant : NULL;
}

bool traced_has_type(Trace *trace, const Graph *value, TypeId type) {
  return type == ANY_TYPE ||
         (type && value->link_count == grammar_type(trace->inference->grammar, type)->links.count &&
          graph_has_type_within(trace->arena, trace->inference->grammar, value, type,
                                &trace->fuel) == MEMBER_YES);
}

// A function bound without brackets has no links of its own.
static void set_value(Trace *trace, const CoreBinder *binder, const Graph *value) {
  if (binder->mode != BIND_LINKS && value->atom_count == 1) {
    value = graph_of_atom(trace->arena, value->atoms[0].label, 0, NULL);
  }
  value = graph_renamed(trace->arena, value, NULL);
  const Graph *known = traced_value(trace, binder);
  trace->is_false |=
      known && binder->mode == BIND_LINKS && !graph_congruent(trace->arena, known, value);
  table_insert(trace->arena, &trace->values, &binder->id, sizeof binder->id, NULL)->constant =
      value;
}

static const Graph *least_value(Trace *trace, TypeId type) {
  Grammar *grammar = trace->inference->grammar;
  return type && type_least_size(grammar, type) <= LARGEST_TRIED
             ? type_least_value(trace->arena, grammar, type)
             : NULL;
}

// ---- Where a trace ends ----

static bool has_inferred_type(const Inference *inference, const CoreUse *use, uint32_t given) {
  const CoreBinder *binder = use->binder;
  const BinderNote *note = note_of(inference, binder);
  for (uint32_t i = 0; i < binder->generic.parameters.count; i++) {
    if (!type_is_named(inference->grammar, use->type_arguments[i])) {
      return true;
    }
  }
  const CoreFunction *function = note->is_annotated ? NULL : binder->function;
  for (; function && given > 1; given--) {
    function = lone_function_of(function->body);
  }
  return function ? note_of(inference, function->parameter)->guesses_result
                  : !binder->is_declared && note->is_top_level;
}

static void note_origin(Trace *trace, const Outcome *outcome) {
  const CoreExpr *expr = outcome->expr;
  const TypeId type = plain_type(trace->arena, outcome->graph).type;
  if (type && type == expr->declared.type) {
    return;
  }
  uint32_t given = 0;
  for (; expr->kind == CORE_CALL && (given == 0 || !expr->declared.type);
       expr = expr->call.function) {
    given++;
  }
  const CoreUse *callee = given && !expr->declared.type ? called_variable(expr) : NULL;
  if (callee && type > BOOL_TYPE && has_inferred_type(trace->inference, callee, given)) {
    trace->guess = callee;
  }
  const CoreUse *uses = expr->kind == CORE_TEMPLATE ? expr->template.uses.items : &expr->variable;
  const uint32_t count =
      expr->kind == CORE_TEMPLATE ? expr->template.uses.count : expr->kind == CORE_VARIABLE;
  for (uint32_t i = 0; !given && i < count; i++) {
    const CoreBinder *binder = uses[i].binder;
    if (note_of(trace->inference, binder)->is_top_level && !binder->is_declared &&
        !binder->function) {
      trace->guess = &uses[i];
    }
  }
}

// ---- Steps ----

// The outcome as a pattern, in which each type atom is an annotated context. Variables that have
// values are filled in. `*locals` gets the variable of each context, if it is one.
static const Pattern *pattern_of(Trace *trace, const Outcome *outcome, const Local ***locals) {
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(trace->arena, outcome->graph, &atoms);
  const Graph **known = NEW_ARRAY(trace->arena, const Graph *, graph->atom_count);
  *locals = NEW_ARRAY(trace->arena, const Local *, graph->atom_count);
  VEC(Hole) holes = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Local *local = local_at(outcome, a);
    known[a] =
        local && local->binder->mode == BIND_LINKS ? traced_value(trace, local->binder) : NULL;
    // The matcher knows a box by its address, so `set_value` has to compare those.
    known[a] = known[a] && graph_has_boxes(known[a]) ? NULL : known[a];
    if (!known[a] && atoms[a].label.kind == LABEL_TYPE) {
      const Hole hole = {holes.count, NULL, atoms[a].label.type,
                         sets_new(trace->arena, atoms[a].arity)};
      (*locals)[holes.count] = local;
      atoms[a].label = context_label(holes.count);
      vec_push(trace->arena, &holes, hole);
    }
  }
  const Pattern pattern = {graph_fill(trace->arena, graph, known), holes.items, holes.count,
                           holes.count};
  return COPY_ARRAY(trace->arena, Pattern, &pattern, 1);
}

static const Match *match_value(Trace *trace, const Pattern *pattern, const Graph *value) {
  return pattern->graph->link_count == value->link_count
             ? match_annotated(trace->arena,
                               grammar_oracle(trace->inference->grammar, &trace->fuel), pattern,
                               value)
             : NULL;
}

// What a source had before it was boxed or opened to give `value`; NULL if its box is only a type.
static const Graph *value_before(Trace *trace, const Outcome *source, const Graph *value) {
  value = graph_renamed(trace->arena, value, source->graph->link_names);
  if (value->link_count != 1) {
    return graph_of_atom(trace->arena, box_label(value), 1, source->before->graph->link_names);
  }
  const Graph *content = graph_unboxed(value);
  return content ? graph_with_links(trace->arena, content, graph_link_list(source->before->graph),
                                    false)
                 : NULL;
}

// Finds the source that gives `value`, and notes the values of its variables.
static const Outcome *hand_back(Trace *trace, const Typing *sources, const Graph *value) {
  for (uint32_t i = 0; i < sources->count; i++) {
    const Local **locals = NULL;
    const Pattern *pattern = pattern_of(trace, sources->items[i], &locals);
    const Match *match = match_value(trace, pattern, value);
    for (uint32_t h = 0; match && h < pattern->hole_count; h++) {
      if (locals[h]) {
        set_value(trace, locals[h]->binder, match->parts[h]);
      }
    }
    const Outcome *before = match ? sources->items[i]->before : NULL;
    const Graph *earlier = before ? value_before(trace, sources->items[i], value) : NULL;
    if (earlier && !hand_back(trace, &(Typing){&before, 1, 1}, earlier)) {
      continue;
    }
    if (match) {
      note_origin(trace, sources->items[i]);
      return sources->items[i];
    }
  }
  return NULL;
}

static bool reaches(Trace *trace, const Branch *branch, const Graph *subject) {
  for (uint32_t i = 0; i <= branch->arm && i < branch->facts->arms.count; i++) {
    const ArmFacts *arm = &branch->facts->arms.items[i];
    const bool is_taken = arm->pattern && match_value(trace, arm->pattern, subject);
    if (i == branch->arm ? !is_taken : is_taken && !arm->is_guarded) {
      return false;
    }
  }
  return traced_has_type(trace, subject, branch->subject->type);
}

// The variable's value, which may be what the box of another variable holds; or NULL.
static const Graph *known_value(Trace *trace, const Local *local) {
  const Graph *value = traced_value(trace, local->binder);
  const Outcome *before = local->sources.count == 1 ? local->sources.items[0]->before : NULL;
  const Local *holder = !value && before && local->links.count != 1 ? local_at(before, 0) : NULL;
  const Graph *box = holder ? traced_value(trace, holder->binder) : NULL;
  return box && graph_unboxed(box)
             ? graph_with_links(trace->arena, graph_unboxed(box), local->links, false)
             : value;
}

// The subject as far as its variables have values, with the least for the rest; or NULL if none
// has.
static const Graph *known_subject(Trace *trace, const Branch *branch) {
  const Outcome *outcome =
      branch->subject->sources.count == 1 ? branch->subject->sources.items[0] : NULL;
  const Graph **parts =
      outcome ? NEW_ARRAY(trace->arena, const Graph *, outcome->graph->atom_count) : NULL;
  for (uint32_t a = 0; outcome && a < outcome->graph->atom_count; a++) {
    const Local *local = local_at(outcome, a);
    parts[a] = local && local->binder->mode == BIND_LINKS ? known_value(trace, local) : NULL;
    if (!parts[a] && outcome->graph->atoms[a].label.kind == LABEL_TYPE) {
      return NULL;
    }
  }
  return outcome ? graph_fill(trace->arena, outcome->graph, parts) : NULL;
}

static const Graph *rebuilt_subject(Trace *trace, const Branch *branch, Alternative types) {
  const CoreArm *arm = &branch->match->match.arms.items[branch->arm];
  const Graph *pattern =
      pattern_plain_graph(trace->arena, branch->facts->arms.items[branch->arm].pattern);
  const Graph **parts = NEW_ARRAY(trace->arena, const Graph *, pattern->atom_count);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
      const uint32_t variable = pattern->atoms[a].label.context;
      parts[a] = traced_value(trace, arm->variables.items[variable]);
      parts[a] = parts[a] ? parts[a] : least_value(trace, types[variable]);
      if (!parts[a]) {
        return NULL;
      }
    }
  }
  return graph_fill(trace->arena, pattern, parts);
}

// The values that a branch could have as its subject, smallest first.
static GraphVec subjects_for(Trace *trace, const Branch *branch) {
  enum { MOST_TRIED = 24, MOST_EXTRA_ATOMS = 8 };
  Grammar *grammar = trace->inference->grammar;
  const CoreCase *match = &branch->match->match;
  const ArmFacts *arm =
      branch->arm < match->arms.count ? &branch->facts->arms.items[branch->arm] : NULL;
  bool has_values = false;
  for (uint32_t v = 0; arm && v < match->arms.items[branch->arm].variables.count; v++) {
    has_values |= traced_value(trace, match->arms.items[branch->arm].variables.items[v]) != NULL;
  }
  GraphVec subjects = {0};
  const Graph *known = has_values ? NULL : known_subject(trace, branch);
  for (uint32_t i = 0; i < (known ? 1 : arm ? arm->alternatives.count : 0); i++) {
    const Graph *subject =
        known ? known : rebuilt_subject(trace, branch, arm->alternatives.items[i]);
    if (subject) {
      vec_push(trace->arena, &subjects, subject);
    }
    for (uint32_t s = subject ? subjects.count : 0;
         s-- > 1 && subjects.items[s - 1]->atom_count > subject->atom_count;) {
      subjects.items[s] = subjects.items[s - 1];
      subjects.items[s - 1] = subject;
    }
  }
  if (known || has_values) {
    return subjects;
  }
  const TypeId type = arm ? branch->subject->type : branch->facts->remainder;
  const uint32_t least = type_least_size(grammar, type);
  Fuel fuel = fuel_of(arena_memory(trace->arena), TRACE_FUEL / 16);
  Enumerator *enumerator = enumerator_new(trace->arena, grammar, &fuel);
  const GraphVec *sized = &subjects;
  for (uint32_t size = least; sized && size <= least + MOST_EXTRA_ATOMS && least <= LARGEST_TRIED &&
                              subjects.count < MOST_TRIED;
       size++) {
    sized = enumerate_type(enumerator, type, size);
    for (uint32_t i = 0; sized && i < sized->count && subjects.count < MOST_TRIED; i++) {
      vec_push(trace->arena, &subjects, sized->items[i]);
    }
  }
  return subjects;
}

// An arm that is never taken is checked all the same, so it needs no subject.
static const Outcome *trace_branch(Trace *trace, const Branch *branch) {
  const CaseFacts *facts = branch->facts;
  if (!facts || (branch->arm < facts->arms.count
                     ? !facts->arms.items[branch->arm].joined
                     : !type_has_values(trace->inference->grammar, facts->remainder))) {
    trace->is_unreached = true;
    return NULL;
  }
  const GraphVec subjects = subjects_for(trace, branch);
  for (uint32_t i = 0; i < subjects.count; i++) {
    const Outcome *source = reaches(trace, branch, subjects.items[i])
                                ? hand_back(trace, &branch->subject->sources, subjects.items[i])
                                : NULL;
    if (source) {
      return source;
    }
  }
  trace->is_false = true;
  return NULL;
}

static const Outcome *trace_variable(Trace *trace, const Local *local) {
  const CoreBinder *binder = local->binder;
  const Graph *value = traced_value(trace, binder);
  trace->is_unreached |= !local->type && trace->inference->diagnostics->error_count == 0;
  if (local->hidden && local->hidden->binder == binder && !local->branch) {
    // It has been narrowed, perhaps to the one value that a condition leaves.
    const bool is_truth = local->hidden->type == BOOL_TYPE && local->type != BOOL_TYPE;
    if (is_truth && least_value(trace, local->type)) {
      set_value(trace, binder, least_value(trace, local->type));
    }
    return NULL;
  }
  if (local->branch) {
    trace->is_false |= value && local->sources.count && !hand_back(trace, &local->sources, value);
    return NULL;
  }
  if (local->sources.count == 0 || !value) {
    if (value && binder->is_declared && !binder->function) {
      vec_push(trace->arena, &trace->parameters, local);
    }
    return !value && !binder->is_declared && local->sources.count == 1 ? local->sources.items[0]
                                                                       : NULL;
  }
  const Outcome *source = hand_back(trace, &local->sources, value);
  trace->is_false |= !source && !binder->is_declared;
  return source;
}

// The value with integers and strings that no pattern has, if it then still has its type.
static const Graph *with_other_literals(Trace *trace, const Graph *value, TypeId type) {
  Atom *atoms = NULL;
  const Graph *other = graph_to_relabel(trace->arena, value, &atoms);
  for (uint32_t a = 0; a < other->atom_count; a++) {
    const TypeId leaf =
        atoms[a].arity == 1 ? literal_type(trace->inference->grammar, atoms[a].label) : 0;
    atoms[a].label = leaf && leaf != BOOL_TYPE ? type_label(leaf) : atoms[a].label;
  }
  return traced_has_type(trace, other, type) ? other : value;
}

static void trace_scope(Trace *trace, const Local *local) {
  trace->parameters.count = 0;
  while (local && !trace->is_false) {
    const Outcome *source =
        local->binder ? trace_variable(trace, local) : trace_branch(trace, local->branch);
    local = source ? source->scope : local->outer;
  }
}

const Graph *trace_refutation(Trace *trace, const Outcome *outcome, TypeId goal,
                              const Verdict *verdict, Start start) {
  if (start == START_FROM_ARMS) {
    trace_scope(trace, outcome->scope);
  }
  const uint32_t count = outcome->graph->atom_count;
  const Graph **values = COPY_ARRAY(trace->arena, const Graph *, verdict->arguments, count);
  for (uint32_t a = 0; a < count; a++) {
    const Local *local = local_at(outcome, a);
    if (local && start == START_WITH_OTHER_LITERALS) {
      values[a] = with_other_literals(trace, values[a], local->type);
    } else if (local && start == START_FROM_ARMS && local->binder->mode == BIND_LINKS &&
               traced_value(trace, local->binder)) {
      values[a] = traced_value(trace, local->binder);
    }
    if (local) {
      set_value(trace, local->binder, values[a]);
    }
  }
  note_origin(trace, outcome);
  trace_scope(trace, outcome->scope);
  const Graph *result = graph_fill(trace->arena, outcome->graph, values);
  const bool is_outside =
      start == START_FROM_VERDICT || graph_has_type_within(trace->arena, trace->inference->grammar,
                                                           result, goal, &trace->fuel) == MEMBER_NO;
  return !trace->is_false && is_outside ? result : NULL;
}
