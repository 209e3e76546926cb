#include "graph/pattern.h"

#include "base/union_find.h"
#include "graph/builder.h"

bool pattern_has_annotations(const Pattern *pattern) {
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    if (pattern->holes[h].type != NO_TYPE || pattern->holes[h].inner) {
      return true;
    }
  }
  return false;
}

const Graph *pattern_plain_graph(Arena *arena, const Pattern *pattern) {
  const Graph *graph = pattern->graph;
  memory_check_stack(arena_memory(arena));
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONTEXT) {
      const Hole *hole = &pattern->holes[atom->label.context];
      parts[a] = hole->inner
                     ? pattern_plain_graph(arena, hole->inner)
                     : graph_of_atom(arena, context_label(hole->variable), atom->arity, NULL);
    }
  }
  return graph_fill(arena, graph, parts);
}

// What is on a vertex of a pattern.
typedef struct {
  uint32_t free_links, contexts, atoms;
  uint32_t first_atom, last_atom;
} Ends;

static const Ends *count_ends(Arena *arena, const Graph *pattern) {
  Ends *ends = NEW_ARRAY(arena, Ends, pattern->vertex_count);
  for (uint32_t i = 0; i < pattern->link_count; i++) {
    ends[pattern->links[i]].free_links++;
  }
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    for (uint32_t p = 0; p < pattern->atoms[a].arity; p++) {
      Ends *own = &ends[atom_ports(pattern, a)[p]];
      if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
        own->contexts++;
      } else {
        own->first_atom = own->atoms++ == 0 ? a : own->first_atom;
        own->last_atom = a;
      }
    }
  }
  return ends;
}

// A link with just two ends, which no context mentions, leads from one of them to the other.
bool pattern_has_one_placement(Arena *scratch, const Graph *pattern) {
  Arena *arena = arena_new(scratch);
  const Ends *ends = count_ends(arena, pattern);
  const uint32_t outside = pattern->atom_count;
  uint32_t *pieces = sets_new(arena, outside + 1);
  for (Vertex v = 0; v < pattern->vertex_count; v++) {
    const Ends own = ends[v];
    if (own.contexts == 0 && own.atoms > 0 && own.atoms + (own.free_links > 0) == 2) {
      sets_join(pieces, own.first_atom, own.free_links > 0 ? outside : own.last_atom);
    }
  }
  bool has_one = true;
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    has_one &= pattern->atoms[a].label.kind == LABEL_CONTEXT ||
               sets_find(pieces, a) == sets_find(pieces, outside);
  }
  arena_free(arena);
  return has_one;
}

// Where each link is placed and belongs to at most one context, no two contexts can meet.
bool pattern_is_rigid(Arena *scratch, const Graph *pattern) {
  Arena *arena = arena_new(scratch);
  const Ends *ends = count_ends(arena, pattern);
  bool is_rigid = pattern_has_one_placement(arena, pattern);
  for (Vertex v = 0; v < pattern->vertex_count; v++) {
    is_rigid &= ends[v].contexts <= 1 && ends[v].atoms + ends[v].free_links > 0;
  }
  arena_free(arena);
  return is_rigid;
}
