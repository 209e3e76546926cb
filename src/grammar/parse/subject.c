#include "grammar/parse/subject.h"

// Vertices are ranked by their number of ends: up to this many, then by powers of two.
enum { FEW_ENDS = 8, RANK_COUNT = 32 };

typedef struct {
  Arena *scratch;
  Subject *subject;
  uint32_t *first_twin, *next_twin; // by atom
  uint32_t *cursors;                // by vertex: its next end to follow, or NONE before it is met
  IndexVec stacks[RANK_COUNT];      // vertices
} Numbering;

// Most atoms have a link that no twin could share, which saves looking them up.
static bool may_have_twin(const Colouring *colouring, uint32_t atom) {
  const Incidence *incidence = &colouring->incidence;
  for (uint32_t p = 0; p < colouring->graph->atoms[atom].arity; p++) {
    const Vertex vertex = atom_ports(colouring->graph, atom)[p];
    const End *ends = &incidence->ends[incidence->first[vertex]];
    const uint32_t degree = vertex_degree(incidence, vertex);
    if (!is_term_port(colouring->usages[atom], p) &&
        (degree == 1 || (degree == 2 && ends[0].port != ends[1].port))) {
      return false;
    }
  }
  return true;
}

static void spell_twin_key(Arena *arena, IndexVec *key, const Colouring *colouring, uint32_t atom,
                           bool exact) {
  const Atom *own = &colouring->graph->atoms[atom];
  key->count = 0;
  vec_push(arena, key, colouring->colours[atom]);
  if (exact) {
    encode_functor(arena, key, own);
  }
  for (uint32_t p = 0; p < own->arity; p++) {
    if (!is_term_port(colouring->usages[atom], p)) {
      vec_push(arena, key, atom_ports(colouring->graph, atom)[p]);
    }
  }
}

static void find_twins(Numbering *numbering, bool exact) {
  const Colouring *colouring = numbering->subject->colouring;
  Table latest = {0};
  IndexVec key = {0};
  for (uint32_t a = 0; a < colouring->graph->atom_count; a++) {
    numbering->first_twin[a] = a;
    if (colouring->hangs[a] || !may_have_twin(colouring, a)) {
      continue;
    }
    spell_twin_key(numbering->scratch, &key, colouring, a, exact);
    bool added = false;
    TableEntry *entry =
        table_insert(numbering->scratch, &latest, key.items, key.count * sizeof(uint32_t), &added);
    if (!added) {
      numbering->first_twin[a] = numbering->first_twin[entry->number];
      numbering->next_twin[entry->number] = a;
    }
    entry->number = a;
  }
}

static void meet_vertex(Numbering *numbering, Vertex vertex) {
  const Incidence *incidence = &numbering->subject->colouring->incidence;
  if (numbering->cursors[vertex] != NONE) {
    return;
  }
  numbering->cursors[vertex] = incidence->first[vertex];
  IndexVec *stack = numbering->stacks;
  for (uint32_t degree = vertex_degree(incidence, vertex); degree > FEW_ENDS; degree /= 2) {
    stack++;
  }
  vec_push(numbering->scratch, stack, vertex);
}

static void meet_atom(Numbering *numbering, uint32_t atom) {
  Subject *subject = numbering->subject;
  const Colouring *colouring = subject->colouring;
  if (colouring->hangs[atom] || subject->places[atom] != NONE) {
    return;
  }
  const uint32_t start = subject->place_count;
  for (uint32_t a = numbering->first_twin[atom]; a != NONE; a = numbering->next_twin[a]) {
    subject->places[a] = subject->place_count;
    subject->atoms[subject->place_count++] = a;
  }
  for (uint32_t place = start; place < subject->place_count; place++) {
    subject->twins_end[place] = subject->place_count;
  }
  for (uint32_t p = colouring->graph->atoms[atom].arity; p-- > 0;) {
    if (!is_term_port(colouring->usages[atom], p)) {
      meet_vertex(numbering, atom_ports(colouring->graph, atom)[p]);
    }
  }
}

// Depth first, and through a vertex with many ends only when there is no other way. So a part that
// meets the rest at a few vertices is a few runs of places.
static void number_reachable(Numbering *numbering) {
  const Incidence *incidence = &numbering->subject->colouring->incidence;
  for (uint32_t rank = 0; rank < RANK_COUNT;) {
    IndexVec *stack = &numbering->stacks[rank];
    if (stack->count == 0) {
      rank++;
      continue;
    }
    const Vertex vertex = vec_last(stack);
    if (numbering->cursors[vertex] == incidence->first[vertex + 1]) {
      stack->count--;
    } else {
      meet_atom(numbering, incidence->ends[numbering->cursors[vertex]++].atom);
      rank = 0;
    }
  }
}

static Incidence offered_ends(Arena *arena, const Subject *subject) {
  const Graph *graph = subject->colouring->graph;
  uint32_t *first = NEW_ARRAY(arena, uint32_t, (size_t)graph->vertex_count + 2);
  for (uint32_t place = 0; place < subject->place_count; place = subject->twins_end[place]) {
    for (uint32_t p = 0; p < graph->atoms[subject->atoms[place]].arity; p++) {
      first[atom_ports(graph, subject->atoms[place])[p] + 2]++;
    }
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    first[v + 2] += first[v + 1];
  }
  End *ends = NEW_ARRAY(arena, End, first[graph->vertex_count + 1]);
  for (uint32_t place = 0; place < subject->place_count; place = subject->twins_end[place]) {
    for (uint32_t p = 0; p < graph->atoms[subject->atoms[place]].arity; p++) {
      ends[first[atom_ports(graph, subject->atoms[place])[p] + 1]++] = (End){place, p};
    }
  }
  return (Incidence){first, ends};
}

Subject subject_new(Arena *arena, const Colouring *colouring, bool exact_twins) {
  const Graph *graph = colouring->graph;
  Subject subject = {
      .colouring = colouring,
      .atoms = NEW_ARRAY(arena, uint32_t, graph->atom_count),
      .twins_end = NEW_ARRAY(arena, uint32_t, graph->atom_count),
      .places = index_array(arena, graph->atom_count, NONE),
  };
  Arena *scratch = arena_new(arena);
  Numbering numbering = {
      .scratch = scratch,
      .subject = &subject,
      .first_twin = NEW_ARRAY(scratch, uint32_t, graph->atom_count),
      .next_twin = index_array(scratch, graph->atom_count, NONE),
      .cursors = index_array(scratch, graph->vertex_count, NONE),
  };
  find_twins(&numbering, exact_twins);
  for (uint32_t i = graph->link_count; i-- > 0;) {
    meet_vertex(&numbering, graph->links[i]);
    number_reachable(&numbering);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!colouring->hangs[a] && subject.places[a] == NONE) {
      meet_atom(&numbering, a);
      number_reachable(&numbering);
    }
  }
  arena_free(scratch);
  subject.offered = offered_ends(arena, &subject);
  return subject;
}

uint32_t subject_first_twin(const Subject *subject, uint32_t place) {
  uint32_t low = 0;
  for (uint32_t high = place; low < high;) {
    const uint32_t middle = low + (high - low) / 2;
    if (subject->twins_end[middle] <= place) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}
