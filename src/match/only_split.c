#include "match/only_split.h"

#include "base/union_find.h"

// Whether a piece of `part`, which the context `own` has, touches only links that `other` has too.
static bool could_give_away(Arena *arena, const Graph *pattern, uint32_t own, uint32_t other,
                            const Graph *part) {
  bool *is_link = graph_free_vertices(arena, part);
  bool *binds = COPY_ARRAY(arena, bool, is_link, part->vertex_count);
  for (uint32_t i = 0; i < part->link_count; i++) {
    for (uint32_t p = 0; p < pattern->atoms[other].arity; p++) {
      binds[part->links[i]] &= atom_ports(pattern, own)[i] != atom_ports(pattern, other)[p];
    }
  }
  // Atoms, then vertices, and then one member that stands for all that cannot go.
  const uint32_t bound = part->atom_count + part->vertex_count;
  uint32_t *pieces = sets_new(arena, bound + 1);
  for (uint32_t a = 0; a < part->atom_count; a++) {
    for (uint32_t p = 0; p < part->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(part, a)[p];
      if (binds[vertex] || !is_link[vertex]) {
        sets_join(pieces, a, binds[vertex] ? bound : part->atom_count + vertex);
      }
    }
  }
  for (uint32_t a = 0; a < part->atom_count; a++) {
    if (sets_find(pieces, a) != sets_find(pieces, bound)) {
      return true;
    }
  }
  return false;
}

bool is_only_split(Arena *arena, const Graph *pattern, const Vertex *image,
                   const Graph *const *parts) {
  Table vertices = {0};
  for (Vertex own = 0; own < pattern->vertex_count; own++) {
    if (image[own] == NONE || !table_add(arena, &vertices, &image[own], sizeof(Vertex))) {
      return false;
    }
  }
  Table ends = {0};
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind != LABEL_CONTEXT) {
      continue;
    }
    for (uint32_t p = 0; p < pattern->atoms[a].arity; p++) {
      const uint32_t key[] = {a, atom_ports(pattern, a)[p]};
      if (!table_add(arena, &ends, key, sizeof key)) {
        return false;
      }
    }
    for (uint32_t b = 0; b < pattern->atom_count; b++) {
      if (b != a && pattern->atoms[b].label.kind == LABEL_CONTEXT &&
          could_give_away(arena, pattern, a, b, parts[pattern->atoms[a].label.context])) {
        return false;
      }
    }
  }
  return true;
}
