#include "types/split/export.h"

#include "base/union_find.h"

#include <assert.h>
#include <string.h>

enum { LEAST_PARSING_BUDGET = 50000, PARSING_PER_ATOM = 1000 };

bool graph_is_one_atom(const Graph *graph) {
  return graph->atom_count == 1 && graph->port_count == graph->link_count &&
         graph->vertex_count == graph->link_count &&
         memcmp(graph->ports, graph->links, graph->link_count * sizeof(Vertex)) == 0;
}

bool is_known_member(Splitter *splitter, const Graph *graph, TypeId type) {
  const uint64_t budget = LEAST_PARSING_BUDGET + (uint64_t)graph->atom_count * PARSING_PER_ATOM;
  Fuel fuel = fuel_of(arena_memory(splitter->job.scratch), budget);
  return graph_has_type_within(splitter->job.scratch, splitter->grammar, graph, type, &fuel) ==
         MEMBER_YES;
}

bool is_proved(Prover *prover, const Graph *graph, TypeId goal) {
  return prove_with_full_fuel(prover, &(Claim){graph, goal})->kind == VERDICT_PROVED;
}

const Graph *graph_with_types(Arena *arena, const Graph *graph, const TypeId *types) {
  Graph *typed = COPY_ARRAY(arena, Graph, graph, 1);
  Atom *atoms = COPY_ARRAY(arena, Atom, graph->atoms, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_CONTEXT) {
      atoms[a].label = type_label(types[atoms[a].label.context]);
    }
  }
  typed->atoms = atoms;
  return typed;
}

const Graph *least_instance(Splitter *splitter, const Graph *graph) {
  Arena *scratch = splitter->job.scratch;
  const Graph **parts = NEW_ARRAY(scratch, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label.kind == LABEL_TYPE && !type_is_leaf(splitter->grammar, label.type)) {
      if (type_least_size(splitter->grammar, label.type) > LARGEST_SAMPLE) {
        return NULL;
      }
      parts[a] = type_least_value(scratch, splitter->grammar, label.type);
    }
  }
  return graph_fill(scratch, graph, parts);
}

// ---- Making types ----

// Types are called "holed_tree", "holed2_tree" and so on.
static TypeId add_type(Splitter *splitter, const char *role, TypeId source, uint32_t link_count) {
  Arena *scratch = splitter->job.scratch;
  const Type *named = grammar_type(splitter->grammar, source);
  const char *base = named->declared ? named->name : "graph";
  const char *name = arena_printf(scratch, "%s_%s", role, base);
  const uint64_t uses =
      ++table_insert(splitter->arena, &splitter->type_names, name, strlen(name), NULL)->number;
  if (uses > 1) {
    name = arena_printf(scratch, "%s%u_%s", role, (unsigned)uses, base);
  }
  return grammar_add_type(splitter->grammar, TYPE_PRODUCTIONS, name, (LinkList){NULL, link_count});
}

static const char *solid_role(const Sort *solid) {
  uint32_t siblings = 0;
  for (uint32_t i = 0; i < solid->origin->variants.count; i++) {
    siblings += solid->origin->variants.items[i]->atom_count;
  }
  return solid->role ? solid->role : siblings == 1 ? "nonempty" : "some";
}

typedef VEC(Sort *) SortVec;

// `graph` with type atoms for its sorts. Solids that get their type only now go on `waiting`.
static const Graph *exported(Splitter *splitter, const Graph *graph, SortVec *waiting) {
  Arena *scratch = splitter->job.scratch;
  Graph *typed = COPY_ARRAY(scratch, Graph, graph, 1);
  Atom *atoms = COPY_ARRAY(scratch, Atom, graph->atoms, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    Sort *sort = atom_sort(splitter, graph, a);
    if (sort && sort->type == NO_TYPE) {
      sort->type = add_type(splitter, solid_role(sort), sort->source, sort->link_count);
      table_insert(splitter->arena, &splitter->type_sorts, &sort->type, sizeof(TypeId), NULL)
          ->pointer = sort;
      vec_push(scratch, waiting, sort);
    }
    atoms[a].label = sort ? type_label(sort->type) : atoms[a].label;
  }
  typed->atoms = atoms;
  return typed;
}

// As `exported`, with every type complete.
static const Graph *export_graph(Splitter *splitter, const Graph *graph) {
  SortVec waiting = {0};
  graph = exported(splitter, graph, &waiting);
  while (waiting.count > 0) {
    const Sort *solid = vec_pop(&waiting);
    for (uint32_t r = 0; r < solid->rules.count; r++) {
      const Graph *production = exported(splitter, solid->rules.items[r], &waiting);
      grammar_add_production(splitter->grammar, solid->type, production);
    }
  }
  return graph;
}

TypeId type_of_graphs(Splitter *splitter, const GraphVec *graphs, const char *role, TypeId source) {
  assert(graphs->count > 0);
  const Graph *first = export_graph(splitter, graphs->items[0]);
  if (graphs->count == 1 && graph_is_one_atom(first) && first->atoms[0].label.kind == LABEL_TYPE &&
      grammar_type(splitter->grammar, first->atoms[0].label.type)->links.count ==
          first->link_count) {
    return first->atoms[0].label.type;
  }
  const TypeId type = add_type(splitter, role, source, first->link_count);
  for (uint32_t i = 0; i < graphs->count; i++) {
    grammar_add_production(splitter->grammar, type, export_graph(splitter, graphs->items[i]));
  }
  return type;
}

const Graph *graph_of_ports(Arena *arena, Label label, const uint32_t *ports, uint32_t count) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, count);
  builder_add_atom(&builder, label, ports, count);
  builder_add_links(&builder, sets_new(arena, count), count);
  return builder_finish(&builder);
}

TypeId type_with_ports(Splitter *splitter, TypeId type, const uint32_t *ports, uint32_t count) {
  const Graph *graph = graph_of_ports(splitter->job.scratch, type_label(type), ports, count);
  return type_of_graphs(splitter, &(GraphVec){&graph, 1, 1}, "turned", type);
}

// ---- Folding variants back into their types ----

// Widens the solids of a form to the types that they are variants of, as far as the union allows.
// Returns the result, and sets `covered` to its values.
static const Graph *widened(Splitter *splitter, const Graph *graph, const Union *values,
                            const Union **covered) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Sort *solid = atom_sort(splitter, graph, a);
    const Sort *origin = solid ? solid->origin : NULL;
    if (origin && origin->type != NO_TYPE && origin->type != solid->type &&
        origin->link_count == solid->link_count) {
      const Graph *wider =
          graph_relabelled(splitter->job.scratch, graph, a, context_label(origin->id));
      const Union *wider_values = union_of_graph(splitter, wider);
      if (!splitter->job.exhausted && union_has_forms(values, wider_values)) {
        graph = wider;
        *covered = wider_values;
      }
    }
  }
  return graph;
}

static GraphVec folded(Splitter *splitter, const Union *values) {
  Arena *scratch = splitter->job.scratch;
  const Graph **graphs = NEW_ARRAY(scratch, const Graph *, values->count);
  bool *done = NEW_ARRAY(scratch, bool, values->count);
  for (uint32_t i = 0; i < values->count; i++) {
    const Union *covered = NULL;
    const Graph *graph =
        done[i] ? NULL : widened(splitter, union_form(splitter, values, i), values, &covered);
    for (uint32_t j = 0, found = 0; covered && found < covered->count; j++) {
      if (values->forms[j] == covered->forms[found]) {
        // An earlier graph goes only if it was not widened, as then it stands for others too.
        graphs[j] = graphs[j] == union_form(splitter, values, j) ? NULL : graphs[j];
        done[j] = true;
        found++;
      }
    }
    graphs[i] = graph;
  }
  GraphVec result = {0};
  for (uint32_t i = 0; i < values->count; i++) {
    if (graphs[i]) {
      vec_push(scratch, &result, graphs[i]);
    }
  }
  return result;
}

TypeId union_type(Splitter *splitter, Union *values, const char *role, TypeId source) {
  if (values->type == NO_TYPE) {
    const GraphVec graphs = folded(splitter, values);
    const TypeId next = splitter->grammar->types.count;
    values->type = type_of_graphs(splitter, &graphs, role, source);
    if (values->type >= next) {
      union_set_type(splitter, values, values->type);
    }
  }
  return values->type;
}
