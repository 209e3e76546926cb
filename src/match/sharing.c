// A context does best to fuse all its links that fall on one vertex, so the only choice is where
// the floating links fall: those that only contexts mention. They start out falling nowhere. An
// attempt that fails names the vertices on which one of them would have to fall, and only those are
// tried.
#include "match/sharing.h"

#include "base/union_find.h"

#include <string.h>

struct Sharing {
  Arena *arena;
  const Graph *pattern;
  Remainder remainder;
  IndexVec contexts; // atoms of the pattern
  Regions *regions;
  // By vertex of the pattern.
  Vertex *image;    // read at the vertex that `fused` gives
  uint32_t *fused;  // by the caller
  uint32_t *joined; // a union-find: fused by the caller or by a context
  // The least vertex that a chain of contexts connects with. Nothing can join or share a region
  // with another group, so each group fails or succeeds by its own atoms.
  uint32_t *groups;
  bool **tried; // for a floating link, the vertices of the graph that are known not to serve
  // Why the last attempt failed: two vertices of the pattern that a region touches, or that fall
  // together without a fusion.
  Vertex conflict[2];
  bool lacks_fusion;
  bool may_cut; // whether a floating link may fall where no other link does
  Vertex blamed[2];
};

Sharing *sharing_new(Arena *arena, const Graph *pattern, Remainder remainder) {
  const uint32_t count = pattern->vertex_count;
  Sharing *sharing = NEW(arena, Sharing);
  *sharing = (Sharing){
      .arena = arena,
      .pattern = pattern,
      .remainder = remainder,
      .image = NEW_ARRAY(arena, Vertex, count),
      .fused = NEW_ARRAY(arena, uint32_t, count),
      .joined = NEW_ARRAY(arena, uint32_t, count),
      .groups = NEW_ARRAY(arena, uint32_t, count),
      .tried = NEW_ARRAY(arena, bool *, count),
  };
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
      vec_push(arena, &sharing->contexts, a);
    }
  }
  sharing->regions = regions_new(arena, remainder, sharing->contexts.count);
  return sharing;
}

static uint32_t link_count(const Sharing *sharing, uint32_t context) {
  return sharing->pattern->atoms[sharing->contexts.items[context]].arity;
}

static Vertex link_of(const Sharing *sharing, uint32_t context, uint32_t port) {
  return sharing->fused[atom_ports(sharing->pattern, sharing->contexts.items[context])[port]];
}

static CutLink cut_link(const Sharing *sharing, uint32_t context, uint32_t port) {
  CutLink link = {sharing->image[link_of(sharing, context, port)], port};
  for (uint32_t p = port; p > 0 && link.vertex != NONE; p--) {
    if (sharing->image[link_of(sharing, context, p - 1)] == link.vertex) {
      link.fused = p - 1;
    }
  }
  return link;
}

static void drop_anchors(Sharing *sharing) {
  regions_reset(sharing->regions);
  memcpy(sharing->joined, sharing->fused, sharing->pattern->vertex_count * sizeof(uint32_t));
  for (uint32_t c = 0; c < sharing->contexts.count; c++) {
    for (uint32_t p = 0; p < link_count(sharing, c); p++) {
      const CutLink link = cut_link(sharing, c, p);
      if (link.vertex != NONE) {
        regions_anchor(sharing->regions, link.vertex, c, link_of(sharing, c, p));
        sets_join(sharing->joined, link_of(sharing, c, p), link_of(sharing, c, link.fused));
      }
    }
  }
}

static bool fusions_are_supplied(Sharing *sharing) {
  for (uint32_t c = 0; c < sharing->contexts.count; c++) {
    for (uint32_t p = 0; p < link_count(sharing, c); p++) {
      const Vertex own = link_of(sharing, c, p);
      const Vertex vertex = sharing->image[own];
      const Vertex first = vertex == NONE ? own : regions_tag_at(sharing->regions, vertex);
      if (sets_find(sharing->joined, own) != sets_find(sharing->joined, first)) {
        sharing->conflict[0] = own;
        sharing->conflict[1] = first;
        return false;
      }
    }
  }
  return true;
}

static bool attempt(Sharing *sharing) {
  memory_poll(arena_memory(sharing->arena));
  drop_anchors(sharing);
  sharing->lacks_fusion = !fusions_are_supplied(sharing);
  return !sharing->lacks_fusion && regions_assign(sharing->regions, sharing->conflict);
}

// The floating links that could mend the conflict. One that a single context mentions cannot.
static IndexVec helpful_links(Arena *arena, const Sharing *sharing) {
  IndexVec links = {0};
  const uint32_t group = sharing->groups[sharing->conflict[0]];
  if (group != sharing->groups[sharing->conflict[1]]) {
    return links;
  }
  uint32_t *mentions = NEW_ARRAY(arena, uint32_t, sharing->pattern->vertex_count);
  for (uint32_t c = 0; c < sharing->contexts.count; c++) {
    for (uint32_t p = 0; p < link_count(sharing, c); p++) {
      const Vertex own = link_of(sharing, c, p);
      if (sharing->image[own] == NONE && sharing->groups[own] == group && ++mentions[own] == 2) {
        vec_push(arena, &links, own);
      }
    }
  }
  return links;
}

// The vertices on which some further link must fall, if the conflict is to go.
static IndexVec helpful_vertices(Arena *arena, const Sharing *sharing) {
  IndexVec vertices = {0};
  if (sharing->lacks_fusion) {
    vec_push(arena, &vertices, sharing->image[sharing->conflict[0]]);
    return vertices;
  }
  const IndexVec stuck = regions_stuck_vertices(arena, sharing->regions);
  for (uint32_t i = 0; i < stuck.count; i++) {
    if (sharing->may_cut || regions_tag_at(sharing->regions, stuck.items[i]) != NONE) {
      vec_push(arena, &vertices, stuck.items[i]);
    }
  }
  return vertices;
}

static bool *tried_mark(Sharing *sharing, Vertex link, Vertex vertex) {
  if (!sharing->tried[link]) {
    sharing->tried[link] = NEW_ARRAY(sharing->arena, bool, sharing->remainder.graph->vertex_count);
  }
  return &sharing->tried[link][vertex];
}

// Lets more links fall, after an attempt has failed. It recurses once for each floating link.
static bool mend(Sharing *sharing) {
  memory_check_stack(arena_memory(sharing->arena));
  Arena *scratch = arena_new(sharing->arena);
  const IndexVec links = helpful_links(scratch, sharing);
  const IndexVec vertices = links.count ? helpful_vertices(scratch, sharing) : links;
  VEC(bool *) marks = {0};
  bool found = false;
  for (uint32_t l = 0; l < links.count && !found; l++) {
    for (uint32_t v = 0; v < vertices.count && !found; v++) {
      bool *tried = tried_mark(sharing, links.items[l], vertices.items[v]);
      if (!*tried) {
        *tried = true;
        vec_push(scratch, &marks, tried);
        sharing->image[links.items[l]] = vertices.items[v];
        found = attempt(sharing) || mend(sharing);
      }
    }
    if (!found) {
      sharing->image[links.items[l]] = NONE;
    }
  }
  for (uint32_t i = 0; i < marks.count; i++) {
    *marks.items[i] = false;
  }
  arena_free(scratch);
  return found;
}

static void find_groups(Sharing *sharing) {
  const uint32_t count = sharing->pattern->vertex_count;
  memcpy(sharing->groups, sharing->fused, count * sizeof(uint32_t));
  for (uint32_t c = 0; c < sharing->contexts.count; c++) {
    for (uint32_t p = 1; p < link_count(sharing, c); p++) {
      sets_join(sharing->groups, link_of(sharing, c, 0), link_of(sharing, c, p));
    }
  }
  for (Vertex own = 0; own < count; own++) {
    sharing->groups[own] = sets_find(sharing->groups, own);
  }
}

static bool has_floating_link(const Sharing *sharing) {
  for (uint32_t c = 0; c < sharing->contexts.count; c++) {
    for (uint32_t p = 0; p < link_count(sharing, c); p++) {
      if (sharing->image[link_of(sharing, c, p)] == NONE) {
        return true;
      }
    }
  }
  return false;
}

bool sharing_find(Sharing *sharing, const Vertex *image, const uint32_t *fused) {
  for (Vertex own = 0; own < sharing->pattern->vertex_count; own++) {
    sharing->image[own] = image[own];
    sharing->fused[own] = fused ? fused[own] : own;
  }
  if (attempt(sharing)) {
    return true;
  }
  find_groups(sharing);
  if (!has_floating_link(sharing)) {
    memcpy(sharing->blamed, sharing->conflict, sizeof sharing->blamed);
    return false;
  }
  // The search may end in a conflict of another group than the one that it began with.
  sharing->blamed[0] = NONE;
  // Most patterns are content with a cut at the very edge of a region, and there are few of those.
  sharing->may_cut = false;
  if (mend(sharing)) {
    return true;
  }
  sharing->may_cut = true;
  return attempt(sharing) || mend(sharing);
}

// Whether the failure depends on the atoms on this vertex of the pattern. Wherever the other atoms
// are placed, it fails again.
static bool is_to_blame(const Sharing *sharing, Vertex vertex) {
  return sharing->blamed[0] == NONE || vertex == sharing->blamed[1] ||
         sharing->groups[vertex] == sharing->groups[sharing->blamed[0]];
}

static bool is_placed(const void *placer, uint32_t atom) {
  return placer_has_taken(placer, atom);
}

Remainder placement_remainder(const Graph *graph, const Incidence *incidence,
                              const Placer *placer) {
  return (Remainder){graph, incidence, is_placed, placer};
}

bool sharing_find_placement(Sharing *sharing, Placer *placer) {
  while (placer_next(placer)) {
    if (sharing_find(sharing, placer_image(placer), NULL)) {
      return true;
    }
    for (Vertex vertex = 0; vertex < sharing->pattern->vertex_count; vertex++) {
      if (is_to_blame(sharing, vertex)) {
        placer_blame(placer, vertex);
      }
    }
  }
  return false;
}

void sharing_cut(Arena *arena, Sharing *sharing, const Cutter *cutter, const Graph **parts) {
  Arena *scratch = arena_new(arena);
  const Remainder *remainder = &sharing->remainder;
  IndexVec *atoms = NEW_ARRAY(scratch, IndexVec, sharing->contexts.count);
  for (uint32_t a = 0; a < remainder->graph->atom_count; a++) {
    if (!remainder->is_taken(remainder->data, a)) {
      IndexVec *owned = &atoms[regions_owner(sharing->regions, a)];
      vec_push(scratch, owned, a);
    }
  }
  for (uint32_t c = 0; c < sharing->contexts.count; c++) {
    const Atom *context = &sharing->pattern->atoms[sharing->contexts.items[c]];
    CutLink *links = NEW_ARRAY(scratch, CutLink, context->arity);
    for (uint32_t p = 0; p < context->arity; p++) {
      links[p] = cut_link(sharing, c, p);
    }
    parts[context->label.context] =
        cutter_cut(arena, cutter, atoms[c].items, atoms[c].count, links, context->arity);
  }
  arena_free(scratch);
}
