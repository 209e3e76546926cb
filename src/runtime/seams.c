// The remainder of a placement is drawn as a small graph that errs towards connection: a node for
// each part, taken as one piece, and a node for each link of the template.
#include "runtime/seams.h"

#include "base/union_find.h"

enum { NODE_COUNT = MAX_SEAM_PARTS + MAX_SEAM_LINKS };

typedef struct {
  Matcher *matcher;
  const Seams *seams;
  uint32_t link_count; // of the template, counting once those that are fused
  PortEnd ends[MAX_SEAM_LINKS];
  Word identities[MAX_SEAM_LINKS];
  uint32_t parts_on[MAX_SEAM_LINKS];
  uint32_t sets[NODE_COUNT];
} Sketch;

void seams_remember(Heap *heap, const BuildPlan *plan, Cell *const *cells) {
  uint32_t slot = heap->spent_seams;
  if (slot == 0) {
    slot = heap->last_seams = heap->last_seams % SEAM_SLOTS + 1;
  }
  heap->spent_seams = 0;
  Seams *seams = &heap->seams[slot - 1];
  seams->plan = plan;
  seams->net = cells[0];
  for (uint32_t i = 0; i < plan->atoms.count; i++) {
    seams->atoms[i] = cells[1 + plan->part_count + i];
  }
  cells[0]->mark = slot;
}

static bool is_among(Cell *const *cells, uint32_t count, const Cell *cell) {
  for (uint32_t i = 0; i < count; i++) {
    if (cells[i] == cell) {
      return true;
    }
  }
  return false;
}

static bool is_placed(const Sketch *sketch, const Cell *cell) {
  return is_among(sketch->matcher->placed, sketch->matcher->plan->atom_count, cell);
}

static bool is_on_seam(const Sketch *sketch, const Cell *cell) {
  return is_among(sketch->seams->atoms, sketch->seams->plan->atoms.count, cell);
}

// The link of the template that a port is on, or `link_count` if it is inside a part.
static uint32_t link_of(const Sketch *sketch, PortEnd end) {
  const Word identity = link_identity(end);
  uint32_t link = 0;
  while (link < sketch->link_count && sketch->identities[link] != identity) {
    link++;
  }
  return link;
}

static void find_links(Sketch *sketch) {
  const BuildPlan *plan = sketch->seams->plan;
  for (uint32_t i = 0; i < plan->seams.count; i++) {
    const SeamLink *seam = &plan->seams.items[i];
    const Cell *cell = seam->port.cell == 0
                           ? sketch->seams->net
                           : sketch->seams->atoms[seam->port.cell - 1 - plan->part_count];
    const PortEnd end = end_of(cell, seam->port.word);
    const uint32_t link = link_of(sketch, end);
    if (link == sketch->link_count) {
      sketch->link_count++;
      sketch->ends[link] = end;
      sketch->identities[link] = link_identity(end);
      sketch->parts_on[link] = 0;
    }
    sketch->parts_on[link] |= seam->parts;
  }
}

// Joins some parts with each other, and returns the node of one. `parts` is not empty.
static uint32_t join_parts(Sketch *sketch, uint32_t parts) {
  uint32_t first = NONE;
  for (uint32_t part = 0; parts >> part; part++) {
    if (parts >> part & 1) {
      first = first == NONE ? part : first;
      sets_join(sketch->sets, first, part);
    }
  }
  return first;
}

// Whether an atom of some part is left on a link.
static bool leads_into_part(const Sketch *sketch, PortEnd link) {
  LinkCursor cursor = link_cursor(sketch->matcher->heap, link);
  for (PortEnd end = link_next(&cursor); end; end = link_next(&cursor)) {
    const Cell *cell = end_cell(end);
    if (cursor.hub ||
        (cell->kind == CELL_ATOM && !is_on_seam(sketch, cell) && !is_placed(sketch, cell))) {
      return true;
    }
  }
  return false;
}

static void join_remainder(Sketch *sketch) {
  for (uint32_t link = 0; link < sketch->link_count; link++) {
    if (sketch->parts_on[link] && leads_into_part(sketch, sketch->ends[link])) {
      sets_join(sketch->sets, MAX_SEAM_PARTS + link, join_parts(sketch, sketch->parts_on[link]));
    }
  }
  for (uint32_t i = 0; i < sketch->seams->plan->atoms.count; i++) {
    const Cell *atom = sketch->seams->atoms[i];
    const uint32_t arity =
        is_placed(sketch, atom) ? 0 : cell_functor(sketch->matcher->heap, atom)->arity;
    for (uint32_t p = 1; p < arity; p++) {
      sets_join(sketch->sets, MAX_SEAM_PARTS + link_of(sketch, end_of(atom, 0)),
                MAX_SEAM_PARTS + link_of(sketch, end_of(atom, p)));
    }
  }
}

// For each link of the pattern, the parts that may hold it, or none if that is not known. It
// spreads from the seams along the placed atoms that came from parts.
static void find_holders(const Sketch *sketch, uint32_t *holders) {
  const Matcher *matcher = sketch->matcher;
  const MatchPlan *plan = matcher->plan;
  for (Vertex v = 0; v < plan->link_count; v++) {
    const uint32_t link = matcher->ends[v] ? link_of(sketch, matcher->ends[v]) : NONE;
    holders[v] = link < sketch->link_count ? sketch->parts_on[link] : 0;
  }
  for (bool spread = true; spread;) {
    spread = false;
    for (uint32_t a = 0; a < plan->atom_count; a++) {
      const PlanAtom *atom = &plan->atoms[a];
      const uint32_t arity = is_on_seam(sketch, matcher->placed[a]) ? 0 : atom->arity;
      uint32_t parts = 0;
      for (uint32_t p = 0; p < arity && parts == 0; p++) {
        parts = holders[atom->ports[p]];
      }
      for (uint32_t p = 0; p < arity && parts != 0; p++) {
        if (holders[atom->ports[p]] == 0) {
          holders[atom->ports[p]] = parts;
          spread = true;
        }
      }
    }
  }
}

bool seams_separate_anchors(Matcher *matcher) {
  const uint32_t slot = matcher->net->mark;
  if (slot == 0 || matcher->heap->seams[slot - 1].net != matcher->net) {
    return false;
  }
  Sketch sketch;
  sketch.matcher = matcher;
  sketch.seams = &matcher->heap->seams[slot - 1];
  sketch.link_count = 0;
  for (uint32_t node = 0; node < NODE_COUNT; node++) {
    sketch.sets[node] = node;
  }
  find_links(&sketch);
  join_remainder(&sketch);
  uint32_t *nodes = matcher->by_link;
  find_holders(&sketch, nodes);
  const MatchPlan *plan = matcher->plan;
  for (Vertex v = 0; v < plan->link_count; v++) {
    if (matcher->anchor_of[v] == NONE) {
      continue;
    }
    const uint32_t link = link_of(&sketch, matcher->ends[v]);
    if (link == sketch.link_count && nodes[v] == 0) {
      return false;
    }
    nodes[v] = link < sketch.link_count ? MAX_SEAM_PARTS + link : join_parts(&sketch, nodes[v]);
  }
  uint64_t contexts[NODE_COUNT] = {0};
  for (Vertex v = 0; v < plan->link_count; v++) {
    if (matcher->anchor_of[v] != NONE) {
      uint64_t *owner = &contexts[sets_find(sketch.sets, nodes[v])];
      if (*owner != 0 && *owner != plan->links[v].contexts) {
        return false;
      }
      *owner = plan->links[v].contexts;
    }
  }
  return true;
}
