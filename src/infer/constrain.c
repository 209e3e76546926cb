#include "infer/constrain.h"

#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/inference.h"

// What is found at one port of one constructor.
typedef struct {
  const Atom *constructor;
  uint32_t port;
  OpenType *type;
} Child;

// The outermost layer of a type's values.
typedef struct Spine {
  VEC(const Atom *) constructors;
  VEC(Child) children;
  OpenVec members; // the types that it is made of, itself first
} Spine;

static void add_constraint(Solver *solver, OpenType *lower, OpenType *upper) {
  const bool is_idle = lower == upper || (!lower->level && !upper->level);
  const uint32_t key[] = {lower->id, upper->id};
  bool added = false;
  if (!is_idle) {
    table_insert(solver->arena, &solver->constraints, key, sizeof key, &added);
  }
  if (added) {
    vec_push(solver->arena, &solver->pending, lower);
    vec_push(solver->arena, &solver->pending, upper);
  }
}

unsigned variance(Solver *solver, TypeId type, TypeId parameter) {
  Grammar *grammar = solver->grammar;
  if (type_arrows(grammar, type).count == 0) {
    return GROWS;
  }
  const TypeId key[] = {type, parameter};
  const TableEntry *known = table_find(&solver->inference->variances, key, sizeof key);
  if (known) {
    return (unsigned)known->number;
  }
  Table seen = {0};
  unsigned found = 0;
  table_insert(solver->arena, &seen, (uint32_t[]){type, GROWS}, sizeof key, NULL);
  for (uint32_t next = 0; next < seen.entries.count; next++) {
    const uint32_t *at = seen.entries.items[next].key;
    const Type *entry = at[0] ? grammar_type(grammar, at[0]) : &(Type){0};
    found |= at[0] == parameter ? at[1] : 0;
    table_insert(solver->arena, &seen, (uint32_t[]){entry->result.type, at[1]}, sizeof key, NULL);
    table_insert(solver->arena, &seen, (uint32_t[]){entry->parameter.type, GROWS + SHRINKS - at[1]},
                 sizeof key, NULL);
    for (uint32_t p = 0; p < entry->productions.count; p++) {
      const Graph *production = entry->productions.items[p];
      for (uint32_t a = 0; a < production->atom_count; a++) {
        const Label label = production->atoms[a].label;
        const uint32_t part[] = {label.kind == LABEL_TYPE ? label.type : NO_TYPE, at[1]};
        table_insert(solver->arena, &seen, part, sizeof part, NULL);
      }
    }
  }
  found = found ? found : GROWS;
  table_insert(solver->inference->arena, &solver->inference->variances, key, sizeof key, NULL)
      ->number = found;
  return found;
}

// ---- Spines ----

static OpenType *open_production(Solver *solver, const OpenType *type, uint32_t index) {
  const uint32_t key[] = {OPEN_ARROW, type->id, index};
  const TableEntry *known = table_find(&solver->made, key, sizeof key);
  if (known) {
    return known->pointer;
  }
  const Graph *graph = grammar_type(solver->grammar, type->type)->productions.items[index];
  OpenType **parts = NEW_ARRAY(solver->arena, OpenType *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (graph->atoms[a].label.kind == LABEL_TYPE) {
      parts[a] = open_instance(solver, type_linked(solver->grammar, graph->atoms[a].label.type),
                               open_parameters(solver, type->type), type->parts.items);
    }
  }
  OpenType *production = open_graph(solver, OPEN_GRAPH, graph, parts);
  table_insert(solver->arena, &solver->made, key, sizeof key, NULL)->pointer = production;
  return production;
}

static uint32_t production_count(const Solver *solver, const OpenType *type) {
  return type->kind == OPEN_TYPE ? grammar_type(solver->grammar, type->type)->productions.count : 0;
}

static Child child_at(Solver *solver, const OpenType *graph, Slot slot) {
  return (Child){&graph->layers->graph->atoms[slot.atom], slot.port,
                 slot.layer == NONE ? graph->parts.items[slot.variable]
                                    : open_layer(solver, graph, slot.layer)};
}

static const Layer *layer_of(const OpenType *type) {
  static const Layer none;
  return type->layers ? &type->layers->list.items[type->layer] : &none;
}

static const Spine *spine_of(Solver *solver, OpenType *type) {
  if (type->spine) {
    return type->spine;
  }
  Arena *arena = solver->arena;
  Spine *spine = NEW(arena, Spine);
  Table seen = {0};
  table_insert(arena, &seen, &type->id, sizeof type->id, NULL)->pointer = type;
  for (uint32_t next = 0; next < seen.entries.count; next++) {
    OpenType *member = seen.entries.items[next].pointer;
    const Layer *layer = layer_of(member);
    const uint32_t productions = production_count(solver, member);
    for (uint32_t i = 0; i < productions + layer->variables.count; i++) {
      OpenType *part = productions ? open_production(solver, member, i)
                                   : member->parts.items[layer->variables.items[i]];
      table_insert(arena, &seen, &part->id, sizeof part->id, NULL)->pointer = part;
    }
    for (uint32_t i = 0; i < layer->constructors.count; i++) {
      vec_push(arena, &spine->constructors,
               &member->layers->graph->atoms[layer->constructors.items[i]]);
    }
    for (uint32_t i = 0; i < layer->slots.count; i++) {
      const Child child = child_at(solver, member, layer->slots.items[i]);
      vec_push(arena, &spine->children, child);
    }
    if (!member->layers) {
      vec_push(arena, &spine->members, member);
    }
  }
  return type->spine = spine;
}

bool has_constructor(Solver *solver, OpenType *type, const Atom *constructor) {
  const Spine *spine = spine_of(solver, type);
  for (uint32_t i = 0; i < spine->constructors.count; i++) {
    if (same_functor(spine->constructors.items[i], constructor)) {
      return true;
    }
  }
  return false;
}

static OpenVec types_at(Solver *solver, OpenType *type, Child child) {
  const Spine *spine = spine_of(solver, type);
  OpenVec found = {0};
  for (uint32_t i = 0; i < spine->children.count; i++) {
    const Child *own = &spine->children.items[i];
    if (own->port == child.port && same_functor(own->constructor, child.constructor)) {
      vec_push(solver->arena, &found, own->type);
    }
  }
  return found;
}

// ---- Between two types that are not unknowns ----

// Whether what is known so far does not rule it out.
static bool may_fit(const Solver *solver, const OpenType *lower, const OpenType *upper,
                    uint32_t depth) {
  lower =
      is_unknown(lower) && lower->unknown->lowers.count ? lower->unknown->lowers.items[0] : lower;
  if (is_unknown(lower) || is_unknown(upper) || depth == 0) {
    return true;
  }
  if (lower->kind == OPEN_ARROW && upper->kind == OPEN_ARROW) {
    return may_fit(solver, upper->parts.items[0], lower->parts.items[0], depth - 1) &&
           may_fit(solver, lower->parts.items[1], upper->parts.items[1], depth - 1);
  }
  const bool has_literal =
      (lower->type && lower->type <= BOOL_TYPE) || (upper->type && upper->type <= BOOL_TYPE);
  return lower->kind != OPEN_TYPE || upper->kind != OPEN_TYPE
             ? (lower->kind == OPEN_ARROW) == (upper->kind == OPEN_ARROW)
             : lower->type == upper->type || !has_literal;
}

// A value may belong to any of several types. A function can follow only one of their arrows.
static void flow_to_some(Solver *solver, OpenType *lower, OpenVec uppers) {
  enum { DEEPEST_COMPARISON = 6 };
  OpenType *arrow = NULL;
  for (uint32_t i = uppers.count; i-- > 0;) {
    OpenType *upper = uppers.items[i];
    if (upper->kind != OPEN_ARROW) {
      continue;
    }
    arrow = !arrow || may_fit(solver, lower, upper, DEEPEST_COMPARISON) ? upper : arrow;
  }
  for (uint32_t i = 0; i < uppers.count; i++) {
    if (uppers.items[i]->kind != OPEN_ARROW || uppers.items[i] == arrow) {
      add_constraint(solver, lower, uppers.items[i]);
    }
  }
}

static void flow_arguments(Solver *solver, const OpenType *lower, const OpenType *upper) {
  const IndexVec parameters = open_parameters(solver, lower->type);
  for (uint32_t i = 0; i < parameters.count; i++) {
    const unsigned changes = variance(solver, lower->type, parameters.items[i]);
    if (changes & GROWS) {
      add_constraint(solver, lower->parts.items[i], upper->parts.items[i]);
    }
    if (changes & SHRINKS) {
      add_constraint(solver, upper->parts.items[i], lower->parts.items[i]);
    }
  }
}

// The type as a variable in a graph has it: with the names of the variable's own links.
static OpenType *seen_from(Solver *solver, const OpenType *graph, const OpenType *variable,
                           OpenType *type) {
  LinkList ports = {0};
  if (!is_unknown(variable) || !variable->unknown->has_links ||
      variable->links.count != type->links.count) {
    return type;
  }
  if (!graph || !is_plain_atom(solver->arena, graph->layers->graph, &ports) ||
      !same_link_set(solver->arena, ports, type->links)) {
    return open_relinked(solver, type, variable->links);
  }
  const uint32_t *positions = link_positions(solver->arena, type->links, ports);
  Name *names = NEW_ARRAY(solver->arena, Name, ports.count);
  for (uint32_t i = 0; i < ports.count; i++) {
    names[i] = variable->links.names[positions[i]];
  }
  return open_relinked(solver, type, (LinkList){names, ports.count});
}

// What stands at a port has the type of that port. Any other variable is like the whole, as both
// lists are in an append.
static void flow_from_graph(Solver *solver, const OpenType *graph, OpenType *upper) {
  const Layer *layer = layer_of(graph);
  IndexVec placed = {0};
  for (uint32_t i = 0; i < layer->slots.count; i++) {
    const Slot slot = layer->slots.items[i];
    const Child child = child_at(solver, graph, slot);
    const OpenVec types = types_at(solver, upper, child);
    for (uint32_t t = 0; t < types.count; t++) {
      types.items[t] = seen_from(solver, NULL, child.type, types.items[t]);
    }
    flow_to_some(solver, child.type, types);
    if (types.count > 0 && slot.layer == NONE) {
      vec_push(solver->arena, &placed, slot.variable);
    } else if (types.count == 0 && slot.layer != NONE && !is_unknown(child.type) &&
               has_constructor(solver, upper, child.constructor)) {
      add_constraint(solver, child.type, upper);
    }
  }
  for (uint32_t i = 0; i < layer->variables.count; i++) {
    const uint32_t atom = layer->variables.items[i];
    OpenType *variable = graph->parts.items[atom];
    const bool is_like = !is_unknown(variable) || variable->unknown->lowers.count > 0 ||
                         graph->layers->graph->atom_count == 1 ||
                         graph->layers->graph->atoms[atom].arity == upper->links.count;
    if (is_like && index_position(placed, atom) == NONE) {
      add_constraint(solver, variable, seen_from(solver, graph, variable, upper));
    }
  }
}

// A context at a port gets what the subject has there, and any other something like the subject.
static void flow_to_pattern(Solver *solver, OpenType *subject, OpenType *pattern) {
  const Layer *layer = layer_of(pattern);
  IndexVec placed = {0};
  for (uint32_t i = 0; i < layer->slots.count; i++) {
    const Slot slot = layer->slots.items[i];
    const Child child = child_at(solver, pattern, slot);
    const OpenVec types = types_at(solver, subject, child);
    if (slot.layer != NONE && is_unknown(child.type)) {
      child.type->unknown->may_box = true;
    }
    for (uint32_t t = 0; t < types.count; t++) {
      add_constraint(solver, types.items[t], child.type);
    }
    if (slot.layer == NONE &&
        (types.count || !has_constructor(solver, subject, child.constructor))) {
      vec_push(solver->arena, &placed, slot.variable);
    }
  }
  for (uint32_t i = 0; i < layer->variables.count; i++) {
    if (index_position(placed, layer->variables.items[i]) == NONE) {
      add_constraint(solver, subject, pattern->parts.items[layer->variables.items[i]]);
    }
  }
  const OpenVec members = spine_of(solver, subject)->members;
  for (uint32_t i = 0; i < members.count; i++) {
    if (is_unknown(members.items[i])) {
      add_constraint(solver, members.items[i], pattern);
    }
  }
}

static void flow_to_type(Solver *solver, OpenType *lower, OpenType *upper) {
  const OpenVec members = spine_of(solver, upper)->members;
  OpenVec leaves = {0};
  bool is_member = false;
  for (uint32_t i = 0; i < members.count; i++) {
    OpenType *member = members.items[i];
    if (lower->kind == OPEN_TYPE && member->kind == OPEN_TYPE && member->type == lower->type) {
      flow_arguments(solver, lower, member);
      is_member = true;
    } else if (is_unknown(member) || (member->kind == OPEN_ARROW && lower->kind == OPEN_ARROW)) {
      vec_push(solver->arena, &leaves, member);
    }
  }
  if (is_member) {
    return;
  }
  flow_to_some(solver, lower, leaves);
  for (uint32_t p = 0; p < production_count(solver, lower); p++) {
    add_constraint(solver, open_production(solver, lower, p), upper);
  }
  if (lower->kind == OPEN_GRAPH) {
    flow_from_graph(solver, lower, upper);
  }
}

// A type that is not a literal's may still hold just literals, as `type digit = {0(_X)} | ...`
// does.
static void flow_to_operand(Solver *solver, OpenType *lower, OpenType *operand) {
  GraphVec atoms = {0};
  Grammar *grammar = solver->grammar;
  if (operand->type || lower->kind != OPEN_TYPE ||
      !add_single_atoms(solver->arena, grammar,
                        type_atom(solver->arena, type_linked(grammar, lower->type)), &atoms)) {
    return;
  }
  TypeId type = atoms.count ? literal_type(grammar, atoms.items[0]->atoms[0].label) : NO_TYPE;
  for (uint32_t i = 1; i < atoms.count; i++) {
    type = literal_type(grammar, atoms.items[i]->atoms[0].label) == type ? type : NO_TYPE;
  }
  if (operand->parts.count > 1) {
    type = type == FLOAT_TYPE ? FLOAT_TYPE : INT_TYPE;
    add_constraint(solver, open_closed(solver, type_linked(grammar, type)),
                   operand->parts.items[1]);
  }
  if (type && type != BOOL_TYPE) {
    add_constraint(solver, operand->parts.items[0],
                   open_other(solver, OPEN_OPERAND, type, (OpenVec){0}));
  }
}

static void flow(Solver *solver, OpenType *lower, OpenType *upper) {
  if (upper->kind == OPEN_CASE) {
    for (uint32_t i = 0; i < upper->parts.count; i++) {
      add_constraint(solver, lower, upper->parts.items[i]);
    }
  } else if (upper->kind == OPEN_PATTERN) {
    flow_to_pattern(solver, lower, upper);
  } else if (upper->kind == OPEN_OPERAND && lower->kind == OPEN_GRAPH) {
    flow_from_graph(solver, lower, upper);
  } else if (upper->kind == OPEN_OPERAND) {
    flow_to_operand(solver, lower, upper);
  } else if (lower->kind == OPEN_ARROW && upper->kind == OPEN_ARROW) {
    add_constraint(solver, upper->parts.items[0], lower->parts.items[0]);
    add_constraint(solver, lower->parts.items[1], upper->parts.items[1]);
  } else if (lower->kind == OPEN_TYPE && upper->kind == OPEN_TYPE && lower->type == upper->type) {
    flow_arguments(solver, lower, upper);
  } else {
    flow_to_type(solver, lower, upper);
  }
}

// ---- Bounds of unknowns ----

// An unknown that an outer one can reach belongs to the outer `let`.
static void lower_levels(Solver *solver, OpenType *start, uint32_t level) {
  OpenVec pending = {0};
  for (OpenType *type = start; type; type = pending.count ? vec_pop(&pending) : NULL) {
    if (type->level <= level) {
      continue;
    }
    type->level = level;
    if (!is_unknown(type)) {
      add_open_parts(solver, type, &pending);
      continue;
    }
    const Unknown *unknown = type->unknown;
    const OpenVec bounds[] = {unknown->lowers, unknown->uppers, unknown->feeders};
    for (size_t b = 0; b < sizeof bounds / sizeof *bounds; b++) {
      for (uint32_t i = 0; i < bounds[b].count; i++) {
        vec_push(solver->arena, &pending, bounds[b].items[i]);
      }
    }
  }
}

// A bound with a type parameter that is not in the unknown's scope cannot be met, and is dropped.
static void add_bound(Solver *solver, OpenType *lower, OpenType *upper) {
  const bool is_upper = is_unknown(lower);
  OpenType *type = is_upper ? lower : upper;
  OpenType *bound = is_upper ? upper : lower;
  if (bound->scope > type->level && !is_unknown(bound)) {
    return;
  }
  lower_levels(solver, bound, type->level);
  lower_levels(solver, type, is_unknown(bound) ? bound->level : type->level);
  Unknown *unknown = type->unknown;
  vec_push(solver->arena, is_upper ? &unknown->uppers : &unknown->lowers, bound);
  if (is_unknown(bound)) {
    vec_push(solver->arena, &bound->unknown->feeders, type);
  }
  const OpenVec others = is_upper ? unknown->lowers : unknown->uppers;
  for (uint32_t i = 0; i < others.count; i++) {
    add_constraint(solver, is_upper ? others.items[i] : lower, is_upper ? upper : others.items[i]);
  }
  solver->round++;
}

void constrain(Solver *solver, OpenType *lower, OpenType *upper) {
  add_constraint(solver, lower, upper);
  for (uint32_t next = 0; next < solver->pending.count; next += 2) {
    memory_poll(arena_memory(solver->arena));
    lower = solver->pending.items[next];
    upper = solver->pending.items[next + 1];
    if (is_unknown(lower) || is_unknown(upper)) {
      add_bound(solver, lower, upper);
    } else {
      flow(solver, lower, upper);
    }
  }
  solver->pending.count = 0;
}

void decide_unknown(Solver *solver, OpenType *unknown, OpenType *head) {
  unknown->unknown->head = head;
  solver->round++;
  constrain(solver, head, unknown);
  constrain(solver, unknown, head);
}
