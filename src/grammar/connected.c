// Each type is described by what holds of all its values. The descriptions start from the best
// case, which is true of no values at all, and only ever get worse, so they settle.
#include "grammar/connected.h"

#include "base/union_find.h"
#include "grammar/reach.h"
#include "grammar/single_atom.h"

typedef struct Connection {
  uint32_t *group; // by link: the first link that it is connected to in every value
  bool *touched;   // by link: some value may have an atom connected to it
  bool detached;   // some value may have an atom that no link reaches
  bool settled;
} Connection;

static Connection *connection_of(Grammar *grammar, TypeId type) {
  Type *info = grammar_type(grammar, type);
  if (!info->connection) {
    const uint32_t count = grammar_type(grammar, type)->links.count;
    const bool is_leaf = type_is_leaf(grammar, type);
    info->connection = NEW(grammar->arena, Connection);
    *info->connection = (Connection){.group = NEW_ARRAY(grammar->arena, uint32_t, count),
                                     .touched = NEW_ARRAY(grammar->arena, bool, count),
                                     .detached = is_leaf && count == 0,
                                     .settled = is_leaf};
    for (uint32_t i = 0; i < count; i++) {
      info->connection->touched[i] = is_leaf;
    }
  }
  return info->connection;
}

// Describes one production, with `group` holding the sets of vertices rather than links.
static Connection describe(Grammar *grammar, Arena *scratch, const Graph *graph) {
  Connection whole = {.group = sets_new(scratch, graph->vertex_count),
                      .touched = NEW_ARRAY(scratch, bool, graph->vertex_count)};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    const Vertex *ports = atom_ports(graph, a);
    const Connection *part =
        atom->label.kind == LABEL_TYPE ? connection_of(grammar, atom->label.type) : NULL;
    whole.detached |= part ? part->detached : atom->arity == 0;
    for (uint32_t p = 0; p < atom->arity; p++) {
      sets_join(whole.group, ports[p], ports[part ? part->group[p] : 0]);
      whole.touched[ports[p]] |= !part || part->touched[p];
    }
  }
  bool *anchored = NEW_ARRAY(scratch, bool, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    anchored[sets_find(whole.group, graph->links[i])] = true;
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    const Vertex set = sets_find(whole.group, v);
    whole.touched[set] |= whole.touched[v];
    whole.detached |= whole.touched[v] && !anchored[set];
  }
  return whole;
}

// Returns whether the production made the type's description worse.
static bool weaken(Grammar *grammar, Connection *type, const Graph *production) {
  Arena *scratch = arena_new(grammar->arena);
  const Connection found = describe(grammar, scratch, production);
  bool changed = found.detached && !type->detached;
  type->detached |= found.detached;
  Table first_links = {0};
  for (uint32_t i = 0; i < production->link_count; i++) {
    const uint32_t sets[] = {type->group[i], sets_find(found.group, production->links[i])};
    bool added = false;
    TableEntry *first = table_insert(scratch, &first_links, sets, sizeof sets, &added);
    first->number = added ? i : first->number;
    changed |= type->group[i] != first->number || (found.touched[sets[1]] && !type->touched[i]);
    type->group[i] = (uint32_t)first->number;
    type->touched[i] |= found.touched[sets[1]];
  }
  arena_free(scratch);
  return changed;
}

static bool is_unsettled(void *grammar, const Graph *production, TypeId type) {
  (void)production;
  return !connection_of(grammar, type)->settled;
}

bool type_is_connected(Grammar *grammar, TypeId type) {
  const Connection *connection = connection_of(grammar, type);
  if (connection->settled) {
    return !connection->detached;
  }
  Arena *scratch = arena_new(grammar->arena);
  const IndexVec parts = types_reached(scratch, grammar, type, is_unsettled, grammar).types;
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t i = parts.count; i-- > 0;) {
      memory_poll(arena_memory(scratch));
      const Type *entry = grammar_type(grammar, parts.items[i]);
      for (uint32_t p = 0; p < entry->productions.count; p++) {
        const Graph *production = entry->productions.items[p];
        changed |= graph_has_values(grammar, production) &&
                   weaken(grammar, connection_of(grammar, parts.items[i]), production);
      }
    }
  }
  for (uint32_t i = 0; i < parts.count; i++) {
    connection_of(grammar, parts.items[i])->settled = true;
  }
  arena_free(scratch);
  return !connection->detached;
}
