// A sweep goes out from the smallest class, level by level, and then back. It is repeated while
// that class shrinks; a class that splits leaves one of at most half its size, so sweeps are few.
#include "graph/refinement.h"

Refinement refinement_new(Arena *arena, const Graph *graph, const Incidence *incidence,
                          const uint32_t *numbers) {
  return (Refinement){graph,
                      incidence,
                      numbers,
                      NEW_ARRAY(arena, uint64_t, graph->atom_count),
                      NEW_ARRAY(arena, uint64_t, graph->vertex_count),
                      NEW_ARRAY(arena, uint32_t, graph->atom_count),
                      NEW_ARRAY(arena, uint32_t, graph->vertex_count)};
}

static uint64_t hash_of_looks(const Refinement *refinement, uint32_t atom) {
  const Atom *own = &refinement->graph->atoms[atom];
  uint64_t hash = hash_mix(hash_mix(own->arity, own->label.kind), label_key(own->label));
  for (uint32_t p = 0; p < own->arity; p++) {
    const Vertex vertex = atom_ports(refinement->graph, atom)[p];
    hash = hash_mix(hash_mix(hash, refinement->numbers[vertex]),
                    vertex_degree(refinement->incidence, vertex));
  }
  return hash_mix(hash, refinement->hashes[atom]);
}

static uint32_t bring_smallest_class(Arena *scratch, const uint64_t *hashes, uint32_t *members,
                                     uint32_t count) {
  Arena *arena = arena_new(scratch);
  Table sizes = {0};
  for (uint32_t i = 0; i < count; i++) {
    table_insert(arena, &sizes, &hashes[members[i]], sizeof(uint64_t), NULL)->number++;
  }
  uint64_t least_size = UINT64_MAX;
  uint64_t chosen = 0;
  for (uint32_t i = 0; i < sizes.entries.count; i++) {
    const uint64_t size = sizes.entries.items[i].number;
    const uint64_t hash = *(const uint64_t *)sizes.entries.items[i].key;
    if (size < least_size || (size == least_size && hash < chosen)) {
      least_size = size;
      chosen = hash;
    }
  }
  arena_free(arena);
  uint32_t size = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t atom = members[i];
    if (hashes[atom] == chosen) {
      members[i] = members[size];
      members[size++] = atom;
    }
  }
  return size;
}

// Adds to a vertex's hash those of its atoms on one level, in no order.
static void gather_at_vertex(const Refinement *refinement, Vertex vertex, uint32_t level) {
  const Incidence *incidence = refinement->incidence;
  uint64_t sum = 0;
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    const End end = incidence->ends[e];
    if (refinement->atom_levels[end.atom] == level) {
      sum += hash_mix(hash_mix(refinement->hashes[end.atom], end.port), 0);
    }
  }
  refinement->vertex_hashes[vertex] = hash_mix(refinement->vertex_hashes[vertex], sum);
}

static void gather_at_atom(const Refinement *refinement, uint32_t atom, uint32_t level) {
  for (uint32_t p = 0; p < refinement->graph->atoms[atom].arity; p++) {
    const Vertex vertex = atom_ports(refinement->graph, atom)[p];
    const bool counts = refinement->vertex_levels[vertex] == level && level > 0;
    refinement->hashes[atom] =
        hash_mix(refinement->hashes[atom], counts ? refinement->vertex_hashes[vertex] : 0);
  }
}

// Atoms have odd levels and vertices even ones. Each list is in the order of the levels.
typedef struct {
  Arena *arena;
  IndexVec atoms, vertices;
} Sweep;

static void reach_vertex(const Refinement *refinement, Sweep *sweep, Vertex vertex,
                         uint32_t level) {
  const Incidence *incidence = refinement->incidence;
  refinement->vertex_levels[vertex] = level;
  refinement->vertex_hashes[vertex] = 0;
  vec_push(sweep->arena, &sweep->vertices, vertex);
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    const uint32_t atom = incidence->ends[e].atom;
    if (refinement->atom_levels[atom] == 0) {
      refinement->atom_levels[atom] = level + 1;
      vec_push(sweep->arena, &sweep->atoms, atom);
    }
  }
}

static void sweep_out(const Refinement *refinement, Sweep *sweep) {
  uint32_t next_vertex = 0;
  for (uint32_t i = 0; i < sweep->atoms.count; i++) {
    const uint32_t atom = sweep->atoms.items[i];
    const uint32_t level = refinement->atom_levels[atom];
    while (next_vertex < sweep->vertices.count &&
           refinement->vertex_levels[sweep->vertices.items[next_vertex]] < level) {
      gather_at_vertex(refinement, sweep->vertices.items[next_vertex++], level - 2);
    }
    gather_at_atom(refinement, atom, level - 1);
    for (uint32_t p = 0; p < refinement->graph->atoms[atom].arity; p++) {
      const Vertex vertex = atom_ports(refinement->graph, atom)[p];
      if (refinement->numbers[vertex] == NONE && refinement->vertex_levels[vertex] == 0) {
        reach_vertex(refinement, sweep, vertex, level + 1);
      }
    }
  }
  for (; next_vertex < sweep->vertices.count; next_vertex++) {
    const Vertex vertex = sweep->vertices.items[next_vertex];
    gather_at_vertex(refinement, vertex, refinement->vertex_levels[vertex] - 1);
  }
}

static void sweep_back(const Refinement *refinement, const Sweep *sweep) {
  uint32_t vertices_left = sweep->vertices.count;
  for (uint32_t i = sweep->atoms.count; i-- > 0;) {
    const uint32_t atom = sweep->atoms.items[i];
    const uint32_t level = refinement->atom_levels[atom];
    while (vertices_left > 0 &&
           refinement->vertex_levels[sweep->vertices.items[vertices_left - 1]] > level) {
      gather_at_vertex(refinement, sweep->vertices.items[--vertices_left], level + 2);
    }
    gather_at_atom(refinement, atom, level + 1);
  }
}

static void sweep_from(Arena *scratch, const Refinement *refinement, const uint32_t *seeds,
                       uint32_t count) {
  Sweep sweep = {arena_new(scratch)};
  for (uint32_t i = 0; i < count; i++) {
    refinement->atom_levels[seeds[i]] = 1;
    vec_push(sweep.arena, &sweep.atoms, seeds[i]);
  }
  sweep_out(refinement, &sweep);
  sweep_back(refinement, &sweep);
  for (uint32_t i = 0; i < sweep.atoms.count; i++) {
    refinement->atom_levels[sweep.atoms.items[i]] = 0;
  }
  for (uint32_t i = 0; i < sweep.vertices.count; i++) {
    refinement->vertex_levels[sweep.vertices.items[i]] = 0;
  }
  arena_free(sweep.arena);
}

uint32_t refine_component(Arena *scratch, const Refinement *refinement, uint32_t *members,
                          uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    refinement->hashes[members[i]] = hash_of_looks(refinement, members[i]);
  }
  uint32_t size = bring_smallest_class(scratch, refinement->hashes, members, count);
  for (uint32_t before = NONE; size < before;) {
    memory_poll(arena_memory(scratch));
    before = size;
    sweep_from(scratch, refinement, members, size);
    size = size == 1 ? 1 : bring_smallest_class(scratch, refinement->hashes, members, count);
  }
  return size;
}
