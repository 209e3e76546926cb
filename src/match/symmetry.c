#include "match/symmetry.h"

// An exchange under construction: each atom and vertex met so far has a mate, perhaps itself.
struct Mirror {
  Arena *arena;
  const Graph *pattern;
  const Incidence *incidence;
  const uint32_t *ranks;
  bool *is_free;
  uint32_t *atom_mates, *vertex_mates;
  IndexVec atoms, vertices; // one of each pair of mates
};

Mirror *mirror_new(Arena *arena, const Graph *pattern, const Incidence *incidence,
                   const uint32_t *ranks) {
  Mirror *mirror = NEW(arena, Mirror);
  *mirror = (Mirror){arena,
                     pattern,
                     incidence,
                     ranks,
                     graph_free_vertices(arena, pattern),
                     index_array(arena, pattern->atom_count, NONE),
                     index_array(arena, pattern->vertex_count, NONE)};
  return mirror;
}

static bool mate(Arena *arena, uint32_t *mates, IndexVec *met, uint32_t a, uint32_t b) {
  if (mates[a] == NONE && mates[b] == NONE) {
    mates[a] = b;
    mates[b] = a;
    vec_push(arena, met, a);
  }
  return mates[a] == b;
}

static bool mate_ends(Mirror *mirror, Vertex u, Vertex v) {
  const Incidence *incidence = mirror->incidence;
  const uint32_t degree = vertex_degree(incidence, u);
  if (mirror->is_free[u] || mirror->is_free[v] || degree != vertex_degree(incidence, v)) {
    return false;
  }
  for (uint32_t i = 0; i < degree; i++) {
    const End a = incidence->ends[incidence->first[u] + i];
    const End b = incidence->ends[incidence->first[v] + i];
    // A context takes any graph, so the order of its own links does not matter.
    const bool one_context =
        a.atom == b.atom && mirror->pattern->atoms[a.atom].label.kind == LABEL_CONTEXT;
    if ((a.port != b.port && !one_context) ||
        !mate(mirror->arena, mirror->atom_mates, &mirror->atoms, a.atom, b.atom)) {
      return false;
    }
  }
  return true;
}

static bool mate_ports(Mirror *mirror, uint32_t a, uint32_t b, uint32_t least_rank) {
  const Graph *pattern = mirror->pattern;
  const Atom *left = &pattern->atoms[a];
  const Atom *right = &pattern->atoms[b];
  const bool alike = left->label.kind == LABEL_CONTEXT
                         ? right->label.kind == LABEL_CONTEXT && left->arity == right->arity
                         : same_functor(left, right) && mirror->ranks[a] >= least_rank &&
                               mirror->ranks[b] >= least_rank;
  if (!alike) {
    return false;
  }
  for (uint32_t p = 0; p < left->arity; p++) {
    if (!mate(mirror->arena, mirror->vertex_mates, &mirror->vertices, atom_ports(pattern, a)[p],
              atom_ports(pattern, b)[p])) {
      return false;
    }
  }
  return true;
}

static void forget_mates(uint32_t *mates, IndexVec *met) {
  while (met->count > 0) {
    const uint32_t one = vec_pop(met);
    mates[mates[one]] = NONE;
    mates[one] = NONE;
  }
}

bool mirror_exchanges(Mirror *mirror, uint32_t a, uint32_t b) {
  bool holds = mate(mirror->arena, mirror->atom_mates, &mirror->atoms, a, b);
  uint32_t next_atom = 0;
  uint32_t next_vertex = 0;
  while (holds && (next_atom < mirror->atoms.count || next_vertex < mirror->vertices.count)) {
    if (next_atom < mirror->atoms.count) {
      const uint32_t atom = mirror->atoms.items[next_atom++];
      const uint32_t other = mirror->atom_mates[atom];
      holds = atom == other || mate_ports(mirror, atom, other, mirror->ranks[a]);
    } else {
      const Vertex vertex = mirror->vertices.items[next_vertex++];
      const Vertex other = mirror->vertex_mates[vertex];
      holds = vertex == other || mate_ends(mirror, vertex, other);
    }
  }
  forget_mates(mirror->atom_mates, &mirror->atoms);
  forget_mates(mirror->vertex_mates, &mirror->vertices);
  return holds;
}
