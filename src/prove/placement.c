#include "prove/placement.h"

// Returns false if one of the vertices has another image already.
static bool map_vertices(Placement *placement, const Vertex *vertices, const Vertex *images,
                         uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (placement->images[vertices[i]] == NONE) {
      placement->images[vertices[i]] = images[i];
      placement->trail.items[placement->trail.count++] = vertices[i];
    } else if (placement->images[vertices[i]] != images[i]) {
      return false;
    }
  }
  return true;
}

static bool may_be_open(const Placement *placement, uint32_t atom) {
  return !placement->is_exact &&
         label_is_nonterminal(placement->grammar, placement->frame->atoms[atom].label);
}

// Atoms that need a target come first, and among equals one next to what has been laid.
static uint32_t next_atom(const Placement *placement) {
  const Graph *frame = placement->frame;
  uint32_t best = NONE;
  for (uint32_t a = 0, best_rank = NONE; a < frame->atom_count && best_rank > 0; a++) {
    bool is_apart = true;
    for (uint32_t p = 0; !placement->decided[a] && p < frame->atoms[a].arity; p++) {
      is_apart &= placement->images[atom_ports(frame, a)[p]] == NONE;
    }
    const uint32_t rank = placement->decided[a] ? NONE : 2U * may_be_open(placement, a) + is_apart;
    best = rank < best_rank ? a : best;
    best_rank = rank < best_rank ? rank : best_rank;
  }
  return best;
}

// A nonterminal of another type is the second choice, since it leaves something to prove.
static bool suits(const Placement *placement, const Atom *have, const Atom *want, bool is_second) {
  if (placement->is_exact || have->arity != want->arity) {
    return same_functor(have, want);
  }
  return is_second ? label_is_nonterminal(placement->grammar, have->label) &&
                         !label_equal(have->label, want->label)
                   : label_fits(placement->grammar, have->label, want->label);
}

static bool place_rest(Placement *placement) {
  const Graph *frame = placement->frame;
  const Graph *graph = placement->graph;
  const uint32_t atom = next_atom(placement);
  if (atom == NONE) {
    return placement->visit(placement);
  }
  const Atom *wanted = &frame->atoms[atom];
  const uint32_t mapped = placement->trail.count;
  const bool can_open = may_be_open(placement, atom);
  placement->decided[atom] = true;
  fuel_spend(placement->fuel, 1 + (2 * graph->atom_count + frame->port_count) / 48);
  for (uint32_t pass = 0; pass <= can_open; pass++) {
    for (uint32_t a = 0; a < graph->atom_count && fuel_left(placement->fuel); a++) {
      if (placement->owners[a] == NONE && suits(placement, &graph->atoms[a], wanted, pass)) {
        placement->targets[atom] = a;
        placement->owners[a] = atom;
        if (map_vertices(placement, atom_ports(frame, atom), atom_ports(graph, a), wanted->arity) &&
            place_rest(placement)) {
          return true;
        }
        placement->targets[atom] = placement->owners[a] = NONE;
        while (placement->trail.count > mapped) {
          placement->images[vec_pop(&placement->trail)] = NONE;
        }
      }
    }
  }
  const bool ended = can_open && fuel_left(placement->fuel) && place_rest(placement);
  placement->decided[atom] = false;
  return ended;
}

// Most frames fail for want of any target for their first atom, which is cheap to see.
static bool has_first_target(const Placement *placement) {
  bool found = placement->frame->atom_count == 0 || may_be_open(placement, 0);
  for (uint32_t a = 0; !found && a < placement->graph->atom_count; a++) {
    found = suits(placement, &placement->graph->atoms[a], placement->frame->atoms, false);
  }
  return found;
}

bool place_atoms(Arena *arena, Placement *placement) {
  const Graph *frame = placement->frame;
  const Graph *graph = placement->graph;
  if (!fuel_spend(placement->fuel, 1 + graph->atom_count / 32) || !is_placeable(frame) ||
      !is_placeable(graph) || !has_first_target(placement) || !fuel_spend(placement->fuel, 1)) {
    return false;
  }
  Arena *scratch = placement->scratch = arena_new(arena);
  placement->images = index_array(scratch, frame->vertex_count, NONE);
  placement->targets = index_array(scratch, frame->atom_count, NONE);
  placement->owners = index_array(scratch, graph->atom_count, NONE);
  placement->decided = NEW_ARRAY(scratch, bool, frame->atom_count);
  placement->trail.items = NEW_ARRAY(scratch, Vertex, frame->vertex_count);
  const bool ended = (placement->is_exact ||
                      map_vertices(placement, frame->links, graph->links, frame->link_count)) &&
                     place_rest(placement);
  arena_free(scratch);
  return ended;
}
