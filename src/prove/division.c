// The first choices of a division, in this order: an atom of the graph for each terminal of the
// frame, and for each nonterminal that takes just one; an image for each vertex that still has
// none; and an open nonterminal for each group of the other atoms.
#include "prove/divider.h"

#include "base/union_find.h"

// Whether each image that the group touches is on a port of the open atom.
static bool can_take(const Divider *divider, uint32_t atom, uint32_t group) {
  const Graph *graph = divider->embedding.graph;
  for (uint32_t a = group; a < graph->atom_count; a++) {
    for (uint32_t p = 0; divider->groups[a] == group && p < graph->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(graph, a)[p];
      if (divider->is_image[vertex] && first_port_on(divider, atom, vertex) == NONE) {
        return false;
      }
    }
  }
  return true;
}

static void give_group(Divider *divider, uint32_t group, uint32_t owner) {
  for (uint32_t a = group; a < divider->embedding.graph->atom_count; a++) {
    if (divider->groups[a] == group) {
      divider->embedding.owners[a] = owner;
    }
  }
}

static bool choose_owners(Divider *divider, uint32_t group) {
  const Embedding *embedding = &divider->embedding;
  while (group < embedding->graph->atom_count && embedding->owners[group] != NONE) {
    group++;
  }
  if (group == embedding->graph->atom_count) {
    return finish_division(divider);
  }
  for (uint32_t a = 0; a < embedding->frame->atom_count; a++) {
    if (is_open(divider, a) && fuel_spend(divider->fuel, 1) && can_take(divider, a, group)) {
      give_group(divider, group, a);
      if (choose_owners(divider, group + 1)) {
        return true;
      }
      give_group(divider, group, NONE);
    }
  }
  return false;
}

static void group_atoms(Divider *divider) {
  const Embedding *embedding = &divider->embedding;
  const Graph *graph = embedding->graph;
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    divider->is_image[v] = false;
    divider->firsts[v] = NONE;
  }
  for (Vertex v = 0; v < embedding->frame->vertex_count; v++) {
    if (embedding->images[v] < graph->vertex_count) {
      divider->is_image[embedding->images[v]] = true;
    }
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    divider->groups[a] = a;
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(graph, a)[p];
      if (!divider->is_image[vertex]) {
        divider->firsts[vertex] = divider->firsts[vertex] == NONE ? a : divider->firsts[vertex];
        sets_join(divider->groups, a, divider->firsts[vertex]);
      }
    }
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    divider->groups[a] = sets_find(divider->groups, a);
  }
}

// The last choice is a vertex that the graph does not have, since every part leaves it loose.
static bool choose_images(Divider *divider, Vertex vertex) {
  Embedding *embedding = &divider->embedding;
  const uint32_t count = embedding->graph->vertex_count;
  while (vertex < embedding->frame->vertex_count && embedding->images[vertex] != NONE) {
    vertex++;
  }
  if (vertex == embedding->frame->vertex_count) {
    group_atoms(divider);
    return choose_owners(divider, 0);
  }
  for (Vertex image = 0; image <= count && fuel_spend(divider->fuel, 1 + count / 16); image++) {
    embedding->images[vertex] = image < count ? image : count + vertex;
    if (choose_images(divider, vertex + 1)) {
      return true;
    }
  }
  embedding->images[vertex] = NONE;
  return false;
}

// Terminals come first, and among equals one next to what has been laid.
static uint32_t next_atom(const Divider *divider) {
  const Graph *frame = divider->embedding.frame;
  uint32_t best = NONE;
  uint32_t best_rank = NONE;
  for (uint32_t a = 0; a < frame->atom_count; a++) {
    if (!divider->decided[a]) {
      const uint32_t rank = 2 * label_is_nonterminal(divider->grammar, frame->atoms[a].label) +
                            !embedding_reaches(&divider->embedding, a);
      best = rank < best_rank ? a : best;
      best_rank = rank < best_rank ? rank : best_rank;
    }
  }
  return best;
}

// A nonterminal of another type is the second choice, since it leaves something to prove.
static bool suits(const Grammar *grammar, Label have, Label want, bool second_choice) {
  return second_choice ? label_is_nonterminal(grammar, have) && !label_equal(have, want)
                       : label_fits(grammar, have, want);
}

static bool choose_targets(Divider *divider) {
  Embedding *embedding = &divider->embedding;
  const uint32_t atom = next_atom(divider);
  if (atom == NONE) {
    return choose_images(divider, 0);
  }
  const Atom *wanted = &embedding->frame->atoms[atom];
  const uint32_t count = embedding->graph->atom_count;
  const uint32_t trail_count = embedding->trail_count;
  divider->decided[atom] = true;
  fuel_spend(divider->fuel, 1 + count / 16);
  const bool may_be_open = label_is_nonterminal(divider->grammar, wanted->label);
  for (uint32_t pass = 0; pass <= may_be_open; pass++) {
    for (uint32_t a = 0; a < count && fuel_left(divider->fuel); a++) {
      const Atom *have = &embedding->graph->atoms[a];
      if (embedding->owners[a] == NONE && have->arity == wanted->arity) {
        if (embedding_lay(embedding, atom, a) &&
            suits(divider->grammar, have->label, wanted->label, pass) && choose_targets(divider)) {
          return true;
        }
        embedding_lift(embedding, atom, trail_count);
      }
    }
  }
  const bool ended = may_be_open && fuel_left(divider->fuel) && choose_targets(divider);
  divider->decided[atom] = false;
  return ended;
}

bool divide_graph(Arena *arena, const Grammar *grammar, Fuel *fuel, const Graph *frame,
                  const Graph *graph, DivisionVisitor visit, void *data) {
  if (!is_divisible(frame) || !is_divisible(graph)) {
    return false;
  }
  Arena *scratch = arena_new(arena);
  Divider divider = {arena,
                     grammar,
                     fuel,
                     visit,
                     data,
                     embedding_new(scratch, frame, graph),
                     .decided = NEW_ARRAY(scratch, bool, frame->atom_count),
                     .fuses = NEW_ARRAY(scratch, bool, frame->atom_count),
                     .is_image = NEW_ARRAY(scratch, bool, graph->vertex_count),
                     .groups = NEW_ARRAY(scratch, uint32_t, graph->atom_count),
                     .end_links = NEW_ARRAY(scratch, uint32_t, graph->port_count),
                     .fused = NEW_ARRAY(scratch, uint32_t, frame->vertex_count),
                     .firsts = NEW_ARRAY(scratch, uint32_t, graph->vertex_count)};
  const bool ended =
      fuel_spend(fuel, 1) &&
      embedding_map(&divider.embedding, frame->links, graph->links, frame->link_count) &&
      choose_targets(&divider);
  arena_free(scratch);
  return ended;
}
