// The remainder of a placement is drawn as a small graph that errs towards connection: a node for
// each part, taken as one piece, and a node for each link of the template.
#include "vm/match/provenance.h"

#include "base/union_find.h"

enum { NODE_COUNT = MAX_REMEMBERED_PARTS + MAX_REMEMBERED_LINKS };

typedef struct {
  Matcher *matcher;
  const Provenance *provenance;
  uint32_t link_count; // of the template, counting once those that are fused
  PortEnd ends[MAX_REMEMBERED_LINKS];
  Word identities[MAX_REMEMBERED_LINKS];
  uint32_t parts_on[MAX_REMEMBERED_LINKS];
  uint32_t sets[NODE_COUNT];
} Outline;

void provenance_remember(ProvenanceTable *table, const BuildPlan *plan, Cell *const *cells) {
  uint32_t slot = table->spent;
  if (slot == 0) {
    slot = table->last = table->last % PROVENANCE_SLOTS + 1;
  }
  table->spent = 0;
  Provenance *provenance = &table->slots[slot - 1];
  provenance->plan = plan;
  provenance->net = cells[0];
  for (uint32_t i = 0; i < plan->atoms.count; i++) {
    provenance->atoms[i] = cells[1 + plan->part_count + i];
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

static bool is_placed(const Outline *outline, const Cell *cell) {
  return is_among(outline->matcher->placed, outline->matcher->plan->atom_count, cell);
}

static bool is_of_template(const Outline *outline, const Cell *cell) {
  return is_among(outline->provenance->atoms, outline->provenance->plan->atoms.count, cell);
}

// The link of the template that a port is on, or `link_count` if it is inside a part.
static uint32_t link_of(const Outline *outline, PortEnd end) {
  const Word identity = link_identity(end);
  uint32_t link = 0;
  while (link < outline->link_count && outline->identities[link] != identity) {
    link++;
  }
  return link;
}

static void find_links(Outline *outline) {
  const BuildPlan *plan = outline->provenance->plan;
  for (uint32_t i = 0; i < plan->remembered.count; i++) {
    const RememberedLink *remembered = &plan->remembered.items[i];
    const Cell *cell =
        remembered->port.cell == 0
            ? outline->provenance->net
            : outline->provenance->atoms[remembered->port.cell - 1 - plan->part_count];
    const PortEnd end = end_of(cell, remembered->port.word);
    const uint32_t link = link_of(outline, end);
    if (link == outline->link_count) {
      outline->link_count++;
      outline->ends[link] = end;
      outline->identities[link] = link_identity(end);
      outline->parts_on[link] = 0;
    }
    outline->parts_on[link] |= remembered->parts;
  }
}

// Joins some parts with each other, and returns the node of one. `parts` is not empty.
static uint32_t join_parts(Outline *outline, uint32_t parts) {
  uint32_t first = NONE;
  for (uint32_t part = 0; parts >> part; part++) {
    if (parts >> part & 1) {
      first = first == NONE ? part : first;
      sets_join(outline->sets, first, part);
    }
  }
  return first;
}

// Whether an atom of some part is left on a link.
static bool leads_into_part(const Outline *outline, PortEnd link) {
  LinkCursor cursor = link_cursor(outline->matcher->heap, link);
  for (PortEnd end = link_next(&cursor); end; end = link_next(&cursor)) {
    const Cell *cell = end_cell(end);
    if (cursor.hub ||
        (cell->kind == CELL_ATOM && !is_of_template(outline, cell) && !is_placed(outline, cell))) {
      return true;
    }
  }
  return false;
}

static void join_remainder(Outline *outline) {
  for (uint32_t link = 0; link < outline->link_count; link++) {
    if (outline->parts_on[link] && leads_into_part(outline, outline->ends[link])) {
      sets_join(outline->sets, MAX_REMEMBERED_PARTS + link,
                join_parts(outline, outline->parts_on[link]));
    }
  }
  for (uint32_t i = 0; i < outline->provenance->plan->atoms.count; i++) {
    const Cell *atom = outline->provenance->atoms[i];
    const uint32_t arity =
        is_placed(outline, atom) ? 0 : cell_functor(outline->matcher->heap, atom)->arity;
    for (uint32_t p = 1; p < arity; p++) {
      sets_join(outline->sets, MAX_REMEMBERED_PARTS + link_of(outline, end_of(atom, 0)),
                MAX_REMEMBERED_PARTS + link_of(outline, end_of(atom, p)));
    }
  }
}

// For each link of the pattern, the parts that may hold it, or none if that is not known. It
// spreads from the links of the template along the placed atoms that came from parts.
static void find_holders(const Outline *outline, uint32_t *holders) {
  const Matcher *matcher = outline->matcher;
  const MatchPlan *plan = matcher->plan;
  for (Vertex v = 0; v < plan->link_count; v++) {
    const uint32_t link = matcher->ends[v] ? link_of(outline, matcher->ends[v]) : NONE;
    holders[v] = link < outline->link_count ? outline->parts_on[link] : 0;
  }
  for (bool spread = true; spread;) {
    spread = false;
    for (uint32_t a = 0; a < plan->atom_count; a++) {
      const PlanAtom *atom = &plan->atoms[a];
      const uint32_t arity = is_of_template(outline, matcher->placed[a]) ? 0 : atom->arity;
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

bool provenance_separate_anchors(Matcher *matcher) {
  const Provenance *provenance = provenance_of(matcher->provenance, matcher->net);
  if (!provenance) {
    return false;
  }
  Outline outline;
  outline.matcher = matcher;
  outline.provenance = provenance;
  outline.link_count = 0;
  for (uint32_t node = 0; node < NODE_COUNT; node++) {
    outline.sets[node] = node;
  }
  find_links(&outline);
  join_remainder(&outline);
  uint32_t *nodes = matcher->by_link;
  find_holders(&outline, nodes);
  const MatchPlan *plan = matcher->plan;
  for (Vertex v = 0; v < plan->link_count; v++) {
    if (matcher->anchor_of[v] == NONE) {
      continue;
    }
    const uint32_t link = link_of(&outline, matcher->ends[v]);
    if (link == outline.link_count && nodes[v] == 0) {
      return false;
    }
    nodes[v] =
        link < outline.link_count ? MAX_REMEMBERED_PARTS + link : join_parts(&outline, nodes[v]);
  }
  uint64_t contexts[NODE_COUNT] = {0};
  for (Vertex v = 0; v < plan->link_count; v++) {
    if (matcher->anchor_of[v] != NONE) {
      uint64_t *owner = &contexts[sets_find(outline.sets, nodes[v])];
      if (*owner != 0 && *owner != plan->links[v].contexts) {
        return false;
      }
      *owner = plan->links[v].contexts;
    }
  }
  return true;
}
