// One context is chosen to take whatever is not reached, and the walk starts from the anchors that
// it lacks. So the large remainder of a typical pattern is never walked. All regions grow together,
// breadth first, so a failure costs only as much as the nearest one.
#include "match/regions.h"

#include "base/union_find.h"

typedef struct {
  Vertex vertex;
  uint32_t tag;
} Anchor;

// Sets of contexts, `width` words each.
typedef VEC(uint32_t) ContextSets;

struct Regions {
  Arena *arena;
  Remainder remainder;
  uint32_t context_count, width;
  uint32_t rest;         // the context that takes what is not reached
  uint32_t *weights;     // for each context, the ends on its anchors
  uint32_t *link_counts; // for each context, those of its links that are anchored
  VEC(Anchor) anchors;
  ContextSets anchor_contexts;
  // By region. The root of a union holds the contexts that could still take all of it.
  IndexVec unions, tags;
  ContextSets region_contexts;
  uint32_t stuck;
  uint32_t *anchor_on, *region_of; // by vertex and by atom
  bool *crossed;                   // by vertex
  IndexVec walked;                 // atoms
  uint32_t *reached_from;          // by atom: the one before it on the walk, or NONE
  IndexVec turns;                  // the atoms at which a region lost a context or met another
};

Regions *regions_new(Arena *arena, Remainder remainder, uint32_t context_count) {
  Regions *regions = NEW(arena, Regions);
  *regions = (Regions){
      .arena = arena,
      .remainder = remainder,
      .context_count = context_count,
      .width = context_count / 32 + 1,
      .weights = NEW_ARRAY(arena, uint32_t, context_count),
      .link_counts = NEW_ARRAY(arena, uint32_t, context_count),
      .anchor_on = index_array(arena, remainder.graph->vertex_count, NONE),
      .region_of = index_array(arena, remainder.graph->atom_count, NONE),
      .reached_from = NEW_ARRAY(arena, uint32_t, remainder.graph->atom_count),
      .crossed = NEW_ARRAY(arena, bool, remainder.graph->vertex_count),
  };
  return regions;
}

void regions_reset(Regions *regions) {
  const Graph *graph = regions->remainder.graph;
  while (regions->walked.count > 0) {
    const uint32_t atom = vec_pop(&regions->walked);
    regions->region_of[atom] = NONE;
    for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
      regions->crossed[atom_ports(graph, atom)[p]] = false;
    }
  }
  while (regions->anchors.count > 0) {
    regions->anchor_on[vec_pop(&regions->anchors).vertex] = NONE;
  }
  for (uint32_t c = 0; c < regions->context_count; c++) {
    regions->weights[c] = 0;
    regions->link_counts[c] = 0;
  }
  regions->anchor_contexts.count = 0;
  regions->region_contexts.count = 0;
  regions->unions.count = 0;
  regions->tags.count = 0;
  regions->turns.count = 0;
}

static uint32_t *set_at(const Regions *regions, const ContextSets *sets, uint32_t index) {
  return &sets->items[(size_t)index * regions->width];
}

static bool set_has(const uint32_t *set, uint32_t context) {
  return set[context / 32] >> (context % 32) & 1;
}

void regions_anchor(Regions *regions, Vertex vertex, uint32_t context, uint32_t tag) {
  regions->link_counts[context]++;
  if (regions->anchor_on[vertex] == NONE) {
    regions->anchor_on[vertex] = regions->anchors.count;
    vec_push(regions->arena, &regions->anchors, (Anchor){vertex, tag});
    for (uint32_t i = 0; i < regions->width; i++) {
      vec_push(regions->arena, &regions->anchor_contexts, 0);
    }
  }
  uint32_t *set = set_at(regions, &regions->anchor_contexts, regions->anchor_on[vertex]);
  if (!set_has(set, context)) {
    set[context / 32] |= 1U << (context % 32);
    regions->weights[context] += vertex_degree(regions->remainder.incidence, vertex);
  }
}

uint32_t regions_tag_at(const Regions *regions, Vertex vertex) {
  const uint32_t anchor = regions->anchor_on[vertex];
  return anchor == NONE ? NONE : regions->anchors.items[anchor].tag;
}

static void reach(Regions *regions, uint32_t atom, uint32_t region, uint32_t from) {
  regions->region_of[atom] = region;
  regions->reached_from[atom] = from;
  vec_push(regions->arena, &regions->walked, atom);
}

static void start_regions_at(Regions *regions, uint32_t anchor) {
  const Remainder *remainder = &regions->remainder;
  const Incidence *incidence = remainder->incidence;
  const Vertex vertex = regions->anchors.items[anchor].vertex;
  const uint32_t *contexts = set_at(regions, &regions->anchor_contexts, anchor);
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    const uint32_t atom = incidence->ends[e].atom;
    if (regions->region_of[atom] != NONE || remainder->is_taken(remainder->data, atom)) {
      continue;
    }
    const uint32_t region = regions->unions.count;
    vec_push(regions->arena, &regions->unions, region);
    vec_push(regions->arena, &regions->tags, regions->anchors.items[anchor].tag);
    for (uint32_t i = 0; i < regions->width; i++) {
      vec_push(regions->arena, &regions->region_contexts, contexts[i]);
    }
    reach(regions, atom, region, NONE);
  }
}

static uint32_t root_region(Regions *regions, uint32_t atom) {
  return sets_find(regions->unions.items, regions->region_of[atom]);
}

// Leaves the region of `atom` only those of its contexts that are in `allowed`, which comes from an
// anchor with the tag `tag`. Returns whether any is left.
static bool narrow(Regions *regions, uint32_t atom, const uint32_t *allowed, uint32_t tag,
                   uint32_t tags[2]) {
  const uint32_t region = root_region(regions, atom);
  uint32_t *contexts = set_at(regions, &regions->region_contexts, region);
  uint32_t any = 0;
  uint32_t lost = 0;
  for (uint32_t i = 0; i < regions->width; i++) {
    lost |= contexts[i] & ~allowed[i];
    contexts[i] &= allowed[i];
    any |= contexts[i];
  }
  if (lost) {
    vec_push(regions->arena, &regions->turns, atom);
  }
  regions->stuck = region;
  tags[0] = regions->tags.items[region];
  tags[1] = tag;
  return any != 0;
}

// Unites the regions of two atoms on one vertex.
static bool unite(Regions *regions, uint32_t atom, uint32_t next, uint32_t tags[2]) {
  const uint32_t a = root_region(regions, atom);
  const uint32_t b = root_region(regions, next);
  if (!sets_join(regions->unions.items, a, b)) {
    return true;
  }
  vec_push(regions->arena, &regions->turns, atom);
  vec_push(regions->arena, &regions->turns, next);
  const uint32_t other = a < b ? b : a;
  return narrow(regions, atom, set_at(regions, &regions->region_contexts, other),
                regions->tags.items[other], tags);
}

// Extends the region of `atom` over one of its vertices.
static bool cross(Regions *regions, uint32_t atom, Vertex vertex, uint32_t tags[2]) {
  const uint32_t anchor = regions->anchor_on[vertex];
  if (anchor != NONE) {
    return narrow(regions, atom, set_at(regions, &regions->anchor_contexts, anchor),
                  regions->anchors.items[anchor].tag, tags);
  }
  if (regions->crossed[vertex]) {
    return true;
  }
  regions->crossed[vertex] = true;
  const Incidence *incidence = regions->remainder.incidence;
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    const uint32_t next = incidence->ends[e].atom;
    if (regions->region_of[next] == NONE) {
      reach(regions, next, regions->region_of[atom], atom);
    } else if (!unite(regions, atom, next, tags)) {
      return false;
    }
  }
  return true;
}

// A context with one link is mostly meant as an element, and nobody expects stray parts in that.
static uint64_t claim_to_the_rest(const Regions *regions, uint32_t context) {
  return (uint64_t)(regions->link_counts[context] != 1) << 32 | regions->weights[context];
}

bool regions_assign(Regions *regions, uint32_t tags[2]) {
  regions->rest = 0;
  for (uint32_t c = 0; c < regions->context_count; c++) {
    if (claim_to_the_rest(regions, c) >= claim_to_the_rest(regions, regions->rest)) {
      regions->rest = c;
    }
  }
  for (uint32_t anchor = 0; anchor < regions->anchors.count; anchor++) {
    if (!set_has(set_at(regions, &regions->anchor_contexts, anchor), regions->rest)) {
      start_regions_at(regions, anchor);
    }
  }
  const Graph *graph = regions->remainder.graph;
  for (uint32_t i = 0; i < regions->walked.count; i++) {
    const uint32_t atom = regions->walked.items[i];
    for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
      if (!cross(regions, atom, atom_ports(graph, atom)[p], tags)) {
        return false;
      }
    }
  }
  return true;
}

// The walk's paths to the turns of the stuck region are such a set, and mostly a much smaller one
// than the region. The last turn comes first, since a cut is most likely near it.
IndexVec regions_stuck_vertices(Arena *arena, Regions *regions) {
  const Graph *graph = regions->remainder.graph;
  IndexVec vertices = {0};
  Table seen_atoms = {0};
  Table seen_vertices = {0};
  for (uint32_t i = regions->turns.count; i-- > 0;) {
    uint32_t atom = regions->turns.items[i];
    if (root_region(regions, atom) != regions->stuck) {
      continue;
    }
    for (; atom != NONE && table_add(arena, &seen_atoms, &atom, sizeof atom);
         atom = regions->reached_from[atom]) {
      for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
        if (table_add(arena, &seen_vertices, &atom_ports(graph, atom)[p], sizeof(Vertex))) {
          vec_push(arena, &vertices, atom_ports(graph, atom)[p]);
        }
      }
    }
  }
  return vertices;
}

uint32_t regions_owner(Regions *regions, uint32_t atom) {
  if (regions->region_of[atom] == NONE) {
    return regions->rest;
  }
  const uint32_t *contexts = set_at(regions, &regions->region_contexts, root_region(regions, atom));
  uint32_t context = 0;
  while (!set_has(contexts, context)) {
    context++;
  }
  return context;
}
