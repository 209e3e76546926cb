// The last choices of a division: which parts fuse their links, and, where a part has several links
// on one vertex without fusing them, one of those for each end there.
#include "prove/divider.h"

#include "base/union_find.h"
#include "graph/builder.h"

// The first guess: a root goes to the root, and a port of a like atom to the same position.
static uint32_t likely_link(const Divider *divider, uint32_t atom, End end) {
  const Embedding *embedding = &divider->embedding;
  const Vertex vertex = atom_ports(embedding->graph, end.atom)[end.port];
  const uint32_t arity = embedding->frame->atoms[atom].arity;
  const Atom *inner = &embedding->graph->atoms[end.atom];
  const bool alike = inner->arity == arity && inner->label.kind == LABEL_TYPE;
  const uint32_t wanted = end.port + 1 == inner->arity ? arity - 1 : alike ? end.port : NONE;
  return wanted < arity && port_image(divider, atom, wanted) == vertex
             ? wanted
             : first_port_on(divider, atom, vertex);
}

static Part build_part(Arena *arena, const Divider *divider, uint32_t atom) {
  const Graph *graph = divider->embedding.graph;
  const uint32_t arity = divider->embedding.frame->atoms[atom].arity;
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, arity + graph->vertex_count);
  for (uint32_t p = 0; p < arity; p++) {
    builder_add_link(&builder, NULL, p);
    if (divider->fuses[atom]) {
      builder_fuse(&builder, p, first_port_on(divider, atom, port_image(divider, atom, p)));
    }
  }
  IndexVec origins = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (divider->embedding.owners[a] == atom) {
      Vertex *ports = NEW_ARRAY(arena, Vertex, graph->atoms[a].arity);
      for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
        const uint32_t link = divider->end_links[graph->atoms[a].first_port + p];
        ports[p] = link != NONE ? link : arity + atom_ports(graph, a)[p];
      }
      builder_add_atom(&builder, graph->atoms[a].label, ports, graph->atoms[a].arity);
      vec_push(arena, &origins, a);
    }
  }
  return (Part){builder_finish(&builder), origins.items};
}

// Whether the parts' fusions bring together all vertices of the frame that share an image.
static bool fusions_suffice(const Divider *divider) {
  const Graph *frame = divider->embedding.frame;
  const Vertex *images = divider->embedding.images;
  uint32_t *fused = divider->fused;
  for (Vertex v = 0; v < frame->vertex_count; v++) {
    fused[v] = v;
  }
  for (uint32_t a = 0; a < frame->atom_count; a++) {
    const Vertex *ports = atom_ports(frame, a);
    for (uint32_t p = 0; divider->fuses[a] && p < frame->atoms[a].arity; p++) {
      sets_join(fused, ports[p], ports[first_port_on(divider, a, images[ports[p]])]);
    }
  }
  for (Vertex v = 0; v < frame->vertex_count; v++) {
    for (Vertex w = 0; w < v; w++) {
      if (images[v] == images[w] && sets_find(fused, v) != sets_find(fused, w)) {
        return false;
      }
    }
  }
  return true;
}

static bool offer_parts(const Divider *divider) {
  const Graph *frame = divider->embedding.frame;
  Arena *arena = arena_new(divider->arena);
  bool ended = false;
  if (fuel_spend(divider->fuel, 4 + 2 * frame->atom_count + divider->embedding.graph->atom_count)) {
    Part *parts = NEW_ARRAY(arena, Part, frame->atom_count);
    for (uint32_t a = 0; a < frame->atom_count; a++) {
      parts[a] =
          frame->atoms[a].label.kind == LABEL_TYPE ? build_part(arena, divider, a) : parts[a];
    }
    ended = divider->visit(divider->data, parts);
  }
  if (!ended) {
    arena_free(arena);
  }
  return ended;
}

// Settles the ends from `end` on. Only a choice other than the last for an end makes it recurse.
static bool choose_ends(Divider *divider, End end) {
  const Graph *graph = divider->embedding.graph;
  for (; end.atom < graph->atom_count; end = (End){end.atom + 1, 0}) {
    const uint32_t owner = divider->embedding.owners[end.atom];
    const uint32_t arity = divider->embedding.frame->atoms[owner].arity;
    const bool is_free = is_open(divider, owner) && !divider->fuses[owner];
    for (; end.port < graph->atoms[end.atom].arity; end.port++) {
      uint32_t *link = &divider->end_links[graph->atoms[end.atom].first_port + end.port];
      const uint32_t likely = is_open(divider, owner) ? likely_link(divider, owner, end) : end.port;
      *link = likely;
      for (uint32_t p = 0; is_free && likely != NONE && p < arity; p++) {
        if (p != likely && port_image(divider, owner, p) == port_image(divider, owner, likely)) {
          const bool ended = choose_ends(divider, (End){end.atom, end.port + 1});
          if (ended || !fuel_left(divider->fuel)) {
            return ended;
          }
          *link = p;
        }
      }
    }
  }
  return offer_parts(divider);
}

static bool has_coinciding_ports(const Divider *divider, uint32_t atom) {
  for (uint32_t p = 0; p < divider->embedding.frame->atoms[atom].arity; p++) {
    if (first_port_on(divider, atom, port_image(divider, atom, p)) != p) {
      return true;
    }
  }
  return false;
}

static bool choose_fusions(Divider *divider, uint32_t atom) {
  const uint32_t count = divider->embedding.frame->atom_count;
  while (atom < count && !(is_open(divider, atom) && has_coinciding_ports(divider, atom))) {
    atom++;
  }
  if (!fuel_spend(divider->fuel, 1)) {
    return false;
  }
  if (atom == count) {
    return fusions_suffice(divider) && choose_ends(divider, (End){0, 0});
  }
  divider->fuses[atom] = true;
  const bool ended = choose_fusions(divider, atom + 1);
  divider->fuses[atom] = false;
  return ended || choose_fusions(divider, atom + 1);
}

bool finish_division(Divider *divider) {
  return choose_fusions(divider, 0);
}
