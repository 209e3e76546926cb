#include "draw/spine.h"

#include <string.h>

// The port of `atom` along which a list would go on, or NONE: the last that leads to an atom not
// yet seen. A constant such as Nil ends the list, and past a port that leads out or back only an
// atom of the same name will do.
static uint32_t next_port(const Excerpt *excerpt, uint32_t atom, const bool *seen) {
  bool ended = false;
  for (uint32_t p = excerpt->graph->atoms[atom].arity - 1; p-- > 0;) {
    const Vertex vertex = atom_ports(excerpt->graph, atom)[p];
    const uint32_t next = excerpt_atom_at(excerpt, vertex, NULL);
    const bool inlined = excerpt->inlined[vertex] != NONE;
    if (inlined && excerpt->atoms[next].look == LOOK_CONSTRUCTOR) {
      return NONE;
    }
    if (next != NONE && !inlined && !seen[next] && (!ended || same_name(excerpt, atom, next))) {
      return p;
    }
    ended |= next != NONE || excerpt->is_free[vertex];
  }
  return NONE;
}

static Spine spine_from(Arena *arena, const Excerpt *excerpt, Vertex root) {
  Spine spine = {.root = root};
  bool *seen = NEW_ARRAY(arena, bool, excerpt->graph->atom_count);
  for (uint32_t atom = excerpt_atom_at(excerpt, root, NULL); atom != NONE;) {
    seen[atom] = true;
    const uint32_t port = next_port(excerpt, atom, seen);
    vec_push(arena, &spine.cells, (End){atom, port});
    if (port == NONE) {
      break;
    }
    atom = excerpt_atom_at(excerpt, atom_ports(excerpt->graph, atom)[port], NULL);
  }
  return spine;
}

static uint32_t roots_on(const Excerpt *excerpt, Vertex vertex) {
  const EndList ends = excerpt_ends(excerpt, vertex);
  uint32_t roots = 0;
  for (uint32_t e = 0; e < ends.count; e++) {
    roots += end_is_root(excerpt->graph, ends.items[e]);
  }
  return roots;
}

// Where atoms hang from it, a spine must also show that it is a sequence, by repeating a name or by
// ending in a free link.
static bool is_list(Arena *arena, const Excerpt *excerpt, const Spine *spine) {
  const Graph *graph = excerpt->graph;
  Table names = {0};
  bool *on_spine = NEW_ARRAY(arena, bool, graph->atom_count);
  for (uint32_t i = 0; i < spine->cells.count; i++) {
    const uint32_t atom = spine->cells.items[i].atom;
    on_spine[atom] = true;
    table_insert(arena, &names, excerpt->atoms[atom].name, strlen(excerpt->atoms[atom].name), NULL);
  }
  bool sequence = names.entries.count < spine->cells.count;
  bool has_elements = false;
  for (uint32_t i = 0; i < spine->cells.count; i++) {
    const uint32_t atom = spine->cells.items[i].atom;
    for (uint32_t p = 0; p + 1 < graph->atoms[atom].arity; p++) {
      const Vertex vertex = atom_ports(graph, atom)[p];
      const uint32_t child = excerpt_atom_at(excerpt, vertex, NULL);
      const bool hangs = child != NONE && !on_spine[child] && excerpt->inlined[vertex] == NONE;
      const char *name = hangs ? excerpt->atoms[child].name : "";
      if (roots_on(excerpt, vertex) > 1 || (hangs && table_find(&names, name, strlen(name)))) {
        return false;
      }
      sequence |= i + 1 == spine->cells.count && excerpt->is_free[vertex];
      has_elements |= hangs;
    }
  }
  return sequence || !has_elements;
}

Spine spine_of(Arena *arena, const Excerpt *excerpt) {
  const Graph *graph = excerpt->graph;
  Spine best = spine_from(arena, excerpt, graph->links[graph->link_count - 1]);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const Spine spine = spine_from(arena, excerpt, graph->links[i]);
    if (strcmp(graph->link_names[i]->text, "_X") == 0) {
      best = spine;
      break;
    }
    if (spine.cells.count > best.cells.count) {
      best = spine;
    }
  }
  best.is_list = is_list(arena, excerpt, &best);
  return best;
}
