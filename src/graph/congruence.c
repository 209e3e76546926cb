// A canonical order of the atoms, found by numbering vertices outwards from the free links.
//
// Ports are ordered, so an atom that looks different from all others on a numbered vertex has a
// canonical place, and numbers its other vertices in turn. Where that stalls, the rest falls into
// components that touch only on numbered vertices. Each is ordered by itself: hashes (refinement.h)
// tell its atoms apart as far as they can, every atom of the smallest class is tried as the first,
// and the least code is kept. Then the components are sorted.
#include "graph/congruence.h"

#include "base/sort.h"
#include "base/union_find.h"
#include "graph/box.h"
#include "graph/refinement.h"

#include <string.h>

typedef struct {
  Arena *arena;
  const Graph *graph;
  Incidence incidence;
  uint32_t *numbers; // by vertex, or NONE
  Vertex *numbered;  // the inverse; it is both the work queue and the trail for undoing
  uint32_t numbered_count;
  bool *placed;          // by atom
  uint64_t *atom_stamps; // by atom: the last walk that met it
  uint64_t *vertex_stamps;
  uint64_t stamp;
  IndexVec group;
  // These two are made when the first component needs them.
  Refinement refinement;
  uint32_t *positions; // by atom: scratch space for `join_orbits`
  // A hasty order takes the first atom of each class without trying the others.
  bool hasty, guessed;
} Ordering;

// A stretch of the order being built. Atoms before `placed` have their places.
typedef struct {
  uint32_t *atoms;
  uint32_t count, placed;
} Stretch;

static void number_vertex(Ordering *ordering, Vertex vertex) {
  if (ordering->numbers[vertex] == NONE) {
    ordering->numbers[vertex] = ordering->numbered_count;
    ordering->numbered[ordering->numbered_count++] = vertex;
  }
}

static void forget_numbers(Ordering *ordering, uint32_t keep) {
  while (ordering->numbered_count > keep) {
    ordering->numbers[ordering->numbered[--ordering->numbered_count]] = NONE;
  }
}

static void place(Ordering *ordering, Stretch *stretch, uint32_t atom) {
  ordering->placed[atom] = true;
  stretch->atoms[stretch->placed++] = atom;
  const Vertex *ports = atom_ports(ordering->graph, atom);
  for (uint32_t p = 0; p < ordering->graph->atoms[atom].arity; p++) {
    number_vertex(ordering, ports[p]);
  }
}

static int compare_numbers(uint64_t a, uint64_t b) {
  return (a > b) - (a < b);
}

// Orders atoms by all that is known of them so far: the functor, the numbers on the ports, and
// the hash.
static int compare_looks(const void *context, uint32_t a, uint32_t b) {
  const Ordering *ordering = context;
  const Atom *left = &ordering->graph->atoms[a];
  const Atom *right = &ordering->graph->atoms[b];
  int order = compare_numbers(left->label.kind, right->label.kind);
  order = order ? order : compare_numbers(label_key(left->label), label_key(right->label));
  order = order ? order : compare_numbers(left->arity, right->arity);
  const Vertex *ports = ordering->graph->ports;
  for (uint32_t p = 0; order == 0 && p < left->arity; p++) {
    order = compare_numbers(ordering->numbers[ports[left->first_port + p]],
                            ordering->numbers[ports[right->first_port + p]]);
  }
  const uint64_t *hashes = ordering->refinement.hashes;
  return order || !hashes ? order : compare_numbers(hashes[a], hashes[b]);
}

// The end of the run of atoms that look like `atoms[start]`.
static uint32_t end_of_class(const Ordering *ordering, const uint32_t *atoms, uint32_t count,
                             uint32_t start) {
  uint32_t end = start + 1;
  while (end < count && compare_looks(ordering, atoms[start], atoms[end]) == 0) {
    end++;
  }
  return end;
}

// Places the atoms on `vertex` that look like no other atom there.
static void place_distinct(Ordering *ordering, Stretch *stretch, Vertex vertex) {
  IndexVec *group = &ordering->group;
  group->count = 0;
  const Incidence *incidence = &ordering->incidence;
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    const uint32_t atom = incidence->ends[e].atom;
    if (!ordering->placed[atom] && (group->count == 0 || vec_last(group) != atom)) {
      vec_push(ordering->arena, group, atom);
    }
  }
  sort_indices(ordering->arena, group->items, group->count, compare_looks, ordering);
  uint32_t distinct = 0;
  for (uint32_t start = 0, end = 0; start < group->count; start = end) {
    end = end_of_class(ordering, group->items, group->count, start);
    if (end == start + 1) {
      group->items[distinct++] = group->items[start];
    }
  }
  for (uint32_t i = 0; i < distinct; i++) {
    place(ordering, stretch, group->items[i]);
  }
}

// Adds the code of atoms in the given order, numbering new vertices as they come.
static void encode(Ordering *ordering, Arena *arena, IndexVec *code, const uint32_t *atoms,
                   uint32_t count) {
  const uint32_t known = ordering->numbered_count;
  for (uint32_t i = 0; i < count; i++) {
    const Atom *atom = &ordering->graph->atoms[atoms[i]];
    encode_functor(arena, code, atom);
    vec_reserve(arena, code, atom->arity);
    const Vertex *ports = atom_ports(ordering->graph, atoms[i]);
    for (uint32_t p = 0; p < atom->arity; p++) {
      number_vertex(ordering, ports[p]);
      code->items[code->count++] = ordering->numbers[ports[p]];
    }
  }
  forget_numbers(ordering, known);
}

static int compare_codes(const uint32_t *a, uint32_t a_count, const uint32_t *b, uint32_t b_count) {
  int order = compare_numbers(a_count, b_count);
  for (uint32_t i = 0; order == 0 && i < a_count; i++) {
    order = compare_numbers(a[i], b[i]);
  }
  return order;
}

static void complete(Ordering *ordering, Stretch *stretch, const uint32_t *members, uint32_t queue);

// Orders `members` with `first` at the front, and leaves the numbering as it was.
static void order_from(Ordering *ordering, const uint32_t *members, Stretch stretch,
                       uint32_t first) {
  const uint32_t known = ordering->numbered_count;
  place(ordering, &stretch, first);
  complete(ordering, &stretch, members, known);
  forget_numbers(ordering, known);
  for (uint32_t i = 0; i < stretch.count; i++) {
    ordering->placed[members[i]] = false;
  }
}

// Two orders with one code are a symmetry, and an atom symmetric to one already tried would give
// nothing new. `orbits` is a union-find over positions in `members`.
static void join_orbits(Ordering *ordering, uint32_t *orbits, const uint32_t *members,
                        const uint32_t *a, const uint32_t *b, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    ordering->positions[members[i]] = i;
  }
  for (uint32_t i = 0; i < count; i++) {
    sets_join(orbits, ordering->positions[a[i]], ordering->positions[b[i]]);
  }
}

// One order of a component, and its code.
typedef struct {
  uint32_t *atoms;
  IndexVec code;
} Order;

// Fills `other` with an order from `first`, and compares it with `best`.
static int try_order(Ordering *ordering, Arena *arena, const uint32_t *members, uint32_t count,
                     uint32_t first, Order *other, const Order *best) {
  memory_poll(arena_memory(arena));
  order_from(ordering, members, (Stretch){other->atoms, count, 0}, first);
  other->code.count = 0;
  encode(ordering, arena, &other->code, other->atoms, count);
  return compare_codes(other->code.items, other->code.count, best->code.items, best->code.count);
}

// `atoms` has the order from the first member. Improves on it with the rest of that one's class.
static void try_whole_class(Ordering *ordering, Arena *arena, uint32_t *atoms,
                            const uint32_t *members, uint32_t count, uint32_t class_size) {
  uint32_t *orbits = sets_new(arena, count);
  Order best = {atoms};
  Order other = {NEW_ARRAY(arena, uint32_t, count)};
  encode(ordering, arena, &best.code, atoms, count);
  for (uint32_t i = 1; i < class_size; i++) {
    if (sets_find(orbits, i) != i) {
      continue;
    }
    // In a very symmetric graph any order will show the symmetry, which spares a search.
    ordering->hasty = true;
    ordering->guessed = false;
    int order = try_order(ordering, arena, members, count, members[i], &other, &best);
    ordering->hasty = false;
    if (order != 0 && ordering->guessed) {
      order = try_order(ordering, arena, members, count, members[i], &other, &best);
    }
    if (order == 0) {
      join_orbits(ordering, orbits, members, atoms, other.atoms, count);
    } else if (order < 0) {
      memcpy(atoms, other.atoms, count * sizeof(uint32_t));
      const IndexVec spare = best.code;
      best.code = other.code;
      other.code = spare;
    }
  }
}

// Puts the atoms of one component in canonical order, and leaves their hashes as they were.
static void order_component(Ordering *ordering, uint32_t *atoms, uint32_t count) {
  memory_check_stack(arena_memory(ordering->arena));
  if (!ordering->positions) {
    ordering->positions = NEW_ARRAY(ordering->arena, uint32_t, ordering->graph->atom_count);
    ordering->refinement =
        refinement_new(ordering->arena, ordering->graph, &ordering->incidence, ordering->numbers);
  }
  Arena *scratch = arena_new(ordering->arena);
  uint64_t *hashes = ordering->refinement.hashes;
  const uint32_t *given = COPY_ARRAY(scratch, uint32_t, atoms, count);
  uint64_t *saved = NEW_ARRAY(scratch, uint64_t, count);
  for (uint32_t i = 0; i < count; i++) {
    saved[i] = hashes[given[i]];
  }
  uint32_t *members = COPY_ARRAY(scratch, uint32_t, atoms, count);
  const uint32_t class_size = refine_component(scratch, &ordering->refinement, members, count);
  order_from(ordering, members, (Stretch){atoms, count, 0}, members[0]);
  if (class_size > 1 && ordering->hasty) {
    ordering->guessed = true;
  } else if (class_size > 1) {
    try_whole_class(ordering, scratch, atoms, members, count, class_size);
  }
  for (uint32_t i = 0; i < count; i++) {
    hashes[given[i]] = saved[i];
  }
  arena_free(scratch);
}

// Adds to `found` all that `seed` reaches through vertices without a number.
static void collect_component(Ordering *ordering, Arena *arena, IndexVec *found, uint32_t seed) {
  const Incidence *incidence = &ordering->incidence;
  ordering->atom_stamps[seed] = ordering->stamp;
  vec_push(arena, found, seed);
  for (uint32_t next = found->count - 1; next < found->count; next++) {
    const uint32_t atom = found->items[next];
    for (uint32_t p = 0; p < ordering->graph->atoms[atom].arity; p++) {
      const Vertex vertex = atom_ports(ordering->graph, atom)[p];
      if (ordering->numbers[vertex] != NONE || ordering->vertex_stamps[vertex] == ordering->stamp) {
        continue;
      }
      ordering->vertex_stamps[vertex] = ordering->stamp;
      for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
        const uint32_t other = incidence->ends[e].atom;
        if (ordering->atom_stamps[other] != ordering->stamp) {
          ordering->atom_stamps[other] = ordering->stamp;
          vec_push(arena, found, other);
        }
      }
    }
  }
}

// Components laid end to end: the i-th has the atoms and the code from starts[i] to starts[i + 1].
typedef struct {
  IndexVec atoms, atom_starts, code, code_starts;
} Components;

static int compare_components(const void *context, uint32_t a, uint32_t b) {
  const Components *components = context;
  const uint32_t *code = components->code.items;
  const uint32_t *starts = components->code_starts.items;
  return compare_codes(code + starts[a], starts[a + 1] - starts[a], code + starts[b],
                       starts[b + 1] - starts[b]);
}

static void place_components(Ordering *ordering, Stretch *stretch, const uint32_t *members) {
  Arena *scratch = arena_new(ordering->arena);
  Components found = {0};
  ordering->stamp++;
  vec_push(scratch, &found.atom_starts, 0);
  for (uint32_t i = 0; i < stretch->count; i++) {
    if (!ordering->placed[members[i]] && ordering->atom_stamps[members[i]] != ordering->stamp) {
      collect_component(ordering, scratch, &found.atoms, members[i]);
      vec_push(scratch, &found.atom_starts, found.atoms.count);
    }
  }
  const uint32_t count = found.atom_starts.count - 1;
  const uint32_t *starts = found.atom_starts.items;
  vec_push(scratch, &found.code_starts, 0);
  for (uint32_t c = 0; c < count; c++) {
    uint32_t *atoms = found.atoms.items + starts[c];
    if (starts[c + 1] - starts[c] > 1) {
      order_component(ordering, atoms, starts[c + 1] - starts[c]);
    }
    encode(ordering, scratch, &found.code, atoms, starts[c + 1] - starts[c]);
    vec_push(scratch, &found.code_starts, found.code.count);
  }
  uint32_t *sorted = sets_new(scratch, count);
  sort_indices(scratch, sorted, count, compare_components, &found);
  for (uint32_t c = 0; c < count; c++) {
    for (uint32_t i = starts[sorted[c]]; i < starts[sorted[c] + 1]; i++) {
      stretch->atoms[stretch->placed++] = found.atoms.items[i];
    }
  }
  arena_free(scratch);
}

// Places the rest of `members`, starting from the vertices numbered `queue` and up.
static void complete(Ordering *ordering, Stretch *stretch, const uint32_t *members,
                     uint32_t queue) {
  for (; queue < ordering->numbered_count; queue++) {
    place_distinct(ordering, stretch, ordering->numbered[queue]);
  }
  if (stretch->placed < stretch->count) {
    place_components(ordering, stretch, members);
  }
}

static Canonical canonical_without_boxes(Arena *arena, const Graph *graph) {
  Arena *scratch = arena_new(arena);
  Ordering ordering = {
      .arena = scratch,
      .graph = graph,
      .incidence = graph_incidence(scratch, graph),
      .numbers = index_array(scratch, graph->vertex_count, NONE),
      .numbered = NEW_ARRAY(scratch, Vertex, graph->vertex_count),
      .placed = NEW_ARRAY(scratch, bool, graph->atom_count),
      .atom_stamps = NEW_ARRAY(scratch, uint64_t, graph->atom_count),
      .vertex_stamps = NEW_ARRAY(scratch, uint64_t, graph->vertex_count),
  };
  IndexVec code = {0};
  vec_reserve(arena, &code,
              1 + (uint64_t)graph->link_count + 3 * (uint64_t)graph->atom_count +
                  graph->port_count);
  vec_push(arena, &code, graph->link_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    number_vertex(&ordering, graph->links[i]);
    vec_push(arena, &code, ordering.numbers[graph->links[i]]);
  }
  const uint32_t free_vertices = ordering.numbered_count;
  Stretch all = {NEW_ARRAY(arena, uint32_t, graph->atom_count), graph->atom_count, 0};
  complete(&ordering, &all, sets_new(scratch, graph->atom_count), 0);
  forget_numbers(&ordering, free_vertices);
  encode(&ordering, arena, &code, all.atoms, all.count);
  arena_free(scratch);
  return (Canonical){code.items, code.count * sizeof(uint32_t), all.atoms};
}

Canonical graph_canonical(Arena *arena, const Graph *graph) {
  if (!graph_has_boxes(graph)) {
    return canonical_without_boxes(arena, graph);
  }
  Arena *scratch = arena_new(arena);
  Canonical form = canonical_without_boxes(arena, graph_flattened(scratch, graph));
  arena_free(scratch);
  uint32_t *order = NEW_ARRAY(arena, uint32_t, graph->atom_count);
  for (uint32_t kept = 0; kept < graph->atom_count; form.atom_order++) {
    if (*form.atom_order < graph->atom_count) {
      order[kept++] = *form.atom_order;
    }
  }
  form.atom_order = order;
  return form;
}

bool graph_congruent(Arena *scratch, const Graph *a, const Graph *b) {
  if (a->atom_count != b->atom_count || a->port_count != b->port_count ||
      a->vertex_count != b->vertex_count || a->link_count != b->link_count) {
    return false;
  }
  Arena *arena = arena_new(scratch);
  if (a->link_names && b->link_names) {
    b = graph_aligned(arena, b, graph_link_list(a));
  }
  bool congruent = false;
  if (b) {
    const Canonical left = graph_canonical(arena, a);
    const Canonical right = graph_canonical(arena, b);
    congruent = left.size == right.size && memcmp(left.words, right.words, left.size) == 0;
  }
  arena_free(arena);
  return congruent;
}
