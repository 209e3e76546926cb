#include "infer/open_type.h"

#include "grammar/single_atom.h"
#include "graph/links.h"
#include "infer/constrain.h"
#include "infer/inference.h"

Solver *solver_new(Arena *arena, Inference *inference) {
  const Solver solver = {arena, inference, inference->grammar, .level = 1, .round = 1};
  return COPY_ARRAY(arena, Solver, &solver, 1);
}

static OpenType *add_open(Solver *solver, OpenType type) {
  type.id = solver->count++;
  for (uint32_t i = 0; !type.layer && i < type.parts.count; i++) {
    const OpenType *part = type.parts.items[i];
    type.level = part && part->level > type.level ? part->level : type.level;
    type.scope = part && part->scope > type.scope ? part->scope : type.scope;
  }
  return COPY_ARRAY(solver->arena, OpenType, &type, 1);
}

OpenType *open_unknown(Solver *solver, UnknownRole role) {
  Unknown *unknown = NEW(solver->arena, Unknown);
  unknown->role = role;
  unknown->link_count = NONE;
  OpenType *type =
      add_open(solver, (OpenType){OPEN_UNKNOWN, .level = solver->level, .unknown = unknown});
  vec_push(solver->arena, &solver->unknowns, type);
  return type;
}

IndexVec open_parameters(const Solver *solver, TypeId type) {
  const Type *entry = grammar_type(solver->grammar, type);
  return entry->kind != TYPE_PRODUCTIONS ? (IndexVec){0}
         : entry->declared               ? entry->arguments
                                         : type_parameters(solver->grammar, type);
}

// Recursive types unfold into themselves, so each is made once.
static OpenType *open_type(Solver *solver, LinkedType type, OpenVec parts) {
  IndexVec key = {0};
  vec_reserve(solver->arena, &key, 2 + parts.count + type.links.count);
  vec_push(solver->arena, &key, OPEN_TYPE);
  vec_push(solver->arena, &key, type.type);
  for (uint32_t i = 0; i < parts.count; i++) {
    vec_push(solver->arena, &key, parts.items[i]->id);
  }
  for (uint32_t i = 0; i < type.links.count; i++) {
    vec_push(solver->arena, &key, type.links.names[i]->id);
  }
  TableEntry *entry = table_insert_words(solver->arena, &solver->made, key);
  if (!entry->pointer) {
    const TableEntry *scope = table_find(&solver->scopes, &type.type, sizeof type.type);
    entry->pointer =
        add_open(solver, (OpenType){OPEN_TYPE, .scope = scope ? (uint32_t)scope->number : 0,
                                    type.links, .type = type.type, parts});
  }
  return entry->pointer;
}

static OpenVec new_parts(Solver *solver, uint32_t count) {
  return (OpenVec){NEW_ARRAY(solver->arena, OpenType *, count), count, count};
}

OpenType *open_arrow(Solver *solver, OpenType *parameter, OpenType *result, const LinkList *links) {
  OpenVec sides = new_parts(solver, 2);
  sides.items[0] = parameter;
  sides.items[1] = result;
  return add_open(solver, (OpenType){OPEN_ARROW, .links = links ? *links : (LinkList){0},
                                     .any_links = !links, .parts = sides});
}

OpenType *open_instance(Solver *solver, LinkedType type, IndexVec parameters,
                        OpenType *const *arguments) {
  const uint32_t own = arguments ? index_position(parameters, type.type) : NONE;
  if (type.type == NO_TYPE || own != NONE) {
    return own == NONE ? open_unknown(solver, UNKNOWN_JOIN) : arguments[own];
  }
  memory_check_stack(arena_memory(solver->arena));
  const Type *entry = grammar_type(solver->grammar, type.type);
  if (entry->kind == TYPE_BOX) {
    return open_instance(solver, entry->result, parameters, arguments);
  }
  if (entry->kind == TYPE_ARROW) {
    OpenType *parameter = open_instance(solver, entry->parameter, parameters, arguments);
    OpenType *arrow =
        open_arrow(solver, parameter, open_instance(solver, entry->result, parameters, arguments),
                   entry->any_links ? NULL : &type.links);
    arrow->type = type_mentions(solver->grammar, type.type, parameters) ? NO_TYPE : type.type;
    return arrow;
  }
  const IndexVec inside = open_parameters(solver, type.type);
  const OpenVec parts = new_parts(solver, inside.count);
  for (uint32_t i = 0; i < inside.count; i++) {
    parts.items[i] =
        open_instance(solver, type_linked(solver->grammar, inside.items[i]), parameters, arguments);
  }
  type.type = entry->generic ? entry->generic : type.type;
  return open_type(solver, type, parts);
}

OpenType *open_closed(Solver *solver, LinkedType type) {
  return open_instance(solver, type, (IndexVec){0}, NULL);
}

OpenType *open_fresh(Solver *solver, LinkedType generic, uint32_t level, uint32_t depth) {
  const IndexVec parameters = open_parameters(solver, generic.type);
  const OpenVec parts = new_parts(solver, parameters.count);
  for (uint32_t i = 0; i < parameters.count; i++) {
    OpenType *part = parts.items[i] = open_unknown(solver, UNKNOWN_ARGUMENT);
    part->level = level;
    part->unknown->depth = depth;
    part->unknown->name = grammar_type(solver->grammar, parameters.items[i])->name;
  }
  return open_type(solver, generic, parts);
}

static const Layers *layers_of(Solver *solver, const Graph *graph) {
  const uint64_t key[] = {OPEN_GRAPH, (uintptr_t)graph};
  TableEntry *entry = table_insert(solver->arena, &solver->made, key, sizeof key, NULL);
  entry->constant = entry->constant ? entry->constant : graph_layers(solver->arena, graph);
  return entry->constant;
}

// A literal that is a whole value counts as its type.
static OpenType *open_literal(Solver *solver, const Atom *atom, LinkList links) {
  const TypeId literal = atom->arity == 1 ? literal_type(solver->grammar, atom->label) : NO_TYPE;
  return literal ? open_type(solver, (LinkedType){literal, links}, (OpenVec){0}) : NULL;
}

OpenType *open_graph(Solver *solver, OpenKind kind, const Graph *graph, OpenType **parts) {
  const LinkList links = graph_link_list(graph);
  const bool is_alone = graph->atom_count == 1 && graph->port_count == 1 && links.count == 1 &&
                        graph->vertex_count == 1;
  OpenType *alone = is_alone && kind == OPEN_GRAPH && !parts[0]
                        ? open_literal(solver, graph->atoms, links)
                        : NULL;
  if (alone || (is_alone && parts[0] && links.names[0] == solver->grammar->names->root)) {
    return alone ? alone : parts[0];
  }
  return add_open(solver, (OpenType){kind, .links = links,
                                     .parts = {parts, graph->atom_count, graph->atom_count},
                                     .layers = layers_of(solver, graph)});
}

OpenType *open_layer(Solver *solver, const OpenType *whole, uint32_t layer) {
  const Layer *own = &whole->layers->list.items[layer];
  const LinkList root = root_links(solver->grammar->names);
  if (own->end == own->first + 1) {
    const uint32_t atom = whole->layers->order[own->first];
    const Atom *only = &whole->layers->graph->atoms[atom];
    OpenType *alone = whole->parts.items[atom]
                          ? (only->arity == 1 ? whole->parts.items[atom] : NULL)
                      : whole->kind == OPEN_GRAPH ? open_literal(solver, only, root)
                                                  : NULL;
    if (alone) {
      return alone;
    }
  }
  const uint32_t key[] = {OPEN_PATTERN, whole->id, layer};
  TableEntry *entry = table_insert(solver->arena, &solver->made, key, sizeof key, NULL);
  if (!entry->pointer) {
    entry->pointer = add_open(solver, (OpenType){whole->kind, 0, whole->level, whole->scope, root,
                                                 .parts = whole->parts, whole->layers, layer});
  }
  return entry->pointer;
}

OpenType *open_other(Solver *solver, OpenKind kind, TypeId type, OpenVec parts) {
  return add_open(solver, (OpenType){kind, .type = type, parts});
}

OpenType *open_relinked(Solver *solver, OpenType *type, LinkList links) {
  return type->kind == OPEN_TYPE && type->links.count == links.count
             ? open_type(solver, (LinkedType){type->type, links}, type->parts)
             : type;
}

void add_open_parts(Solver *solver, const OpenType *type, OpenVec *parts) {
  const Layer *layer = type->layers ? &type->layers->list.items[type->layer] : NULL;
  for (uint32_t i = layer ? layer->first : 0; i < (layer ? layer->end : type->parts.count); i++) {
    OpenType *part = type->parts.items[layer ? type->layers->order[i] : i];
    if (part) {
      vec_push(solver->arena, parts, part);
    }
  }
}

// ---- Instances of a polymorphic type that still has unknowns ----

typedef struct {
  Solver *solver;
  IndexVec parameters;
  OpenType *const *arguments;
  Table copies;
  OpenVec unfilled; // unknowns whose copies have no bounds yet
} Copier;

static OpenType *copy_of(Copier *copier, OpenType *type);

static OpenType *copy_parts(Copier *copier, OpenType *type) {
  Solver *solver = copier->solver;
  OpenVec parts = new_parts(solver, type->parts.count);
  for (uint32_t i = 0; i < parts.count; i++) {
    parts.items[i] = type->parts.items[i] ? copy_of(copier, type->parts.items[i]) : NULL;
  }
  if (type->kind == OPEN_TYPE) {
    return open_type(solver, (LinkedType){type->type, type->links}, parts);
  }
  OpenType *copy = add_open(solver, (OpenType){type->kind, .links = type->links, type->any_links,
                                               .parts = parts, type->layers});
  return type->layer ? open_layer(solver, copy, type->layer) : copy;
}

static OpenType *copy_of(Copier *copier, OpenType *type) {
  Solver *solver = copier->solver;
  // An input that became a type parameter is its argument, in both directions.
  const bool is_input = is_unknown(type) && type->level == GENERIC_LEVEL &&
                        type->unknown->role != UNKNOWN_JOIN && type->unknown->lowers.count == 1;
  const OpenType *known = is_input ? type->unknown->lowers.items[0] : type;
  const uint32_t own =
      known->kind == OPEN_TYPE ? index_position(copier->parameters, known->type) : NONE;
  if (own != NONE) {
    return copier->arguments[own];
  }
  if (is_unknown(type) ? type->level != GENERIC_LEVEL : !type->level && !type->scope) {
    return type;
  }
  const TableEntry *made = table_find(&copier->copies, &type->id, sizeof type->id);
  if (made) {
    return made->pointer;
  }
  memory_check_stack(arena_memory(solver->arena));
  OpenType *copy = NULL;
  if (is_unknown(type)) {
    copy = open_unknown(solver, UNKNOWN_JOIN);
    copy->links = type->links;
    copy->unknown->has_links = type->unknown->has_links;
    copy->unknown->may_box = type->unknown->may_box;
    copy->unknown->by_position = type->unknown->by_position;
    vec_push(solver->arena, &copier->unfilled, type);
  } else {
    copy = copy_parts(copier, type);
  }
  table_insert(solver->arena, &copier->copies, &type->id, sizeof type->id, NULL)->pointer = copy;
  return copy;
}

// A generic unknown is settled, so its copy both takes and gives just what it does.
OpenType *open_copy(Solver *solver, OpenType *type, IndexVec parameters,
                    OpenType *const *arguments) {
  Copier copier = {solver, parameters, arguments};
  OpenType *whole = copy_of(&copier, type);
  while (copier.unfilled.count > 0) {
    OpenType *original = vec_pop(&copier.unfilled);
    OpenType *copy = copy_of(&copier, original);
    const Unknown *unknown = original->unknown;
    const OpenVec values =
        unknown->head ? (OpenVec){(OpenType **)&unknown->head, 1} : unknown->lowers;
    for (uint32_t i = 0; i < values.count; i++) {
      OpenType *value = copy_of(&copier, values.items[i]);
      constrain(solver, value, copy);
      if (unknown->head || (is_unknown(value) && unknown->role != UNKNOWN_JOIN)) {
        constrain(solver, copy, value);
      }
    }
  }
  return whole;
}
