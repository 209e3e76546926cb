#include "tools/draw/spine.h"

#include <string.h>

// The port of `atom` along which a list would go on, or NONE: the last that leads to an atom not
// yet seen. A constant such as Nil ends the list, and past a port that leads out or back only an
// atom of the same name will do.
static uint32_t next_port(const Scene *scene, uint32_t atom, const bool *seen) {
  bool ended = false;
  for (uint32_t p = scene->graph->atoms[atom].arity - 1; p-- > 0;) {
    const Vertex vertex = atom_ports(scene->graph, atom)[p];
    const uint32_t next = scene_atom_at(scene, vertex, NULL);
    const bool inlined = scene->inlined[vertex] != NONE;
    if (inlined && scene->atoms[next].look == LOOK_CONSTRUCTOR) {
      return NONE;
    }
    if (next != NONE && !inlined && !seen[next] && (!ended || same_name(scene, atom, next))) {
      return p;
    }
    ended |= next != NONE || scene->is_free[vertex];
  }
  return NONE;
}

static Spine spine_from(Arena *arena, const Scene *scene, Vertex root) {
  Spine spine = {.root = root};
  bool *seen = NEW_ARRAY(arena, bool, scene->graph->atom_count);
  for (uint32_t atom = scene_atom_at(scene, root, NULL); atom != NONE;) {
    seen[atom] = true;
    const uint32_t port = next_port(scene, atom, seen);
    vec_push(arena, &spine.cells, (End){atom, port});
    if (port == NONE) {
      break;
    }
    atom = scene_atom_at(scene, atom_ports(scene->graph, atom)[port], NULL);
  }
  return spine;
}

static uint32_t roots_on(const Scene *scene, Vertex vertex) {
  const EndList ends = scene_ends(scene, vertex);
  uint32_t roots = 0;
  for (uint32_t e = 0; e < ends.count; e++) {
    roots += end_is_root(scene->graph, ends.items[e]);
  }
  return roots;
}

// A node over two linked leaves is a chain of three too, but should look like a tree.
static bool is_small_tree(const Scene *scene, const Spine *spine) {
  if (spine->cells.count != 3) {
    return false;
  }
  const End *cells = spine->cells.items;
  bool reaches_last = false;
  for (uint32_t p = 0; p + 1 < scene->graph->atoms[cells[0].atom].arity; p++) {
    const Vertex vertex = atom_ports(scene->graph, cells[0].atom)[p];
    reaches_last |= scene_atom_at(scene, vertex, NULL) == cells[2].atom;
  }
  return reaches_last && same_name(scene, cells[1].atom, cells[2].atom) &&
         !same_name(scene, cells[0].atom, cells[1].atom);
}

// Where atoms hang from it, a spine must also show that it is a sequence, by repeating a name or by
// ending in a free link.
static bool is_list(Arena *arena, const Scene *scene, const Spine *spine) {
  const Graph *graph = scene->graph;
  Table names = {0};
  bool *on_spine = NEW_ARRAY(arena, bool, graph->atom_count);
  for (uint32_t i = 0; i < spine->cells.count; i++) {
    const uint32_t atom = spine->cells.items[i].atom;
    on_spine[atom] = true;
    table_insert(arena, &names, scene->atoms[atom].name, strlen(scene->atoms[atom].name), NULL);
  }
  bool sequence = names.entries.count < spine->cells.count;
  bool has_elements = false;
  for (uint32_t i = 0; i < spine->cells.count; i++) {
    const uint32_t atom = spine->cells.items[i].atom;
    for (uint32_t p = 0; p + 1 < graph->atoms[atom].arity; p++) {
      const Vertex vertex = atom_ports(graph, atom)[p];
      const uint32_t child = scene_atom_at(scene, vertex, NULL);
      const bool hangs = child != NONE && !on_spine[child] && scene->inlined[vertex] == NONE;
      const char *name = hangs ? scene->atoms[child].name : "";
      if (roots_on(scene, vertex) > 1 || (hangs && table_find(&names, name, strlen(name)))) {
        return false;
      }
      sequence |= i + 1 == spine->cells.count && scene->is_free[vertex];
      has_elements |= hangs;
    }
  }
  return sequence || !has_elements;
}

Spine spine_of(Arena *arena, const Scene *scene) {
  const Graph *graph = scene->graph;
  Spine best = spine_from(arena, scene, graph->links[graph->link_count - 1]);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const Spine spine = spine_from(arena, scene, graph->links[i]);
    if (strcmp(graph->link_names[i]->text, "_X") == 0) {
      best = spine;
      break;
    }
    if (spine.cells.count > best.cells.count) {
      best = spine;
    }
  }
  best.is_list = is_list(arena, scene, &best) && !is_small_tree(scene, &best);
  return best;
}
