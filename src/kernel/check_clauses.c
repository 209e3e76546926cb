// Confirms that clauses derive only what the grammar does: with its contexts put back, each is the
// production that it stands for. A context has no clause but the one of its number.
#include "kernel/certificate.h"

#include "graph/builder.h"
#include "graph/congruence.h"

// A clause that is still to be put back, with its links on `at`.
typedef struct {
  uint32_t clause;
  const Vertex *at;
} Gap;

// A context must come after the clause that uses it, so this ends. Returns NULL where one does not.
static const Graph *put_back(Arena *arena, const ClauseVec *clauses, uint32_t index) {
  GraphBuilder builder = {.arena = arena};
  const uint32_t link_count = clauses->items[index].graph->link_count;
  Vertex *links = NEW_ARRAY(arena, Vertex, link_count);
  for (uint32_t i = 0; i < link_count; i++) {
    links[i] = builder_add_vertices(&builder, 1);
    builder_add_link(&builder, NULL, links[i]);
  }
  VEC(Gap) gaps = {0};
  vec_push(arena, &gaps, (Gap){index, links});
  while (gaps.count > 0) {
    const Gap gap = vec_pop(&gaps);
    const Graph *graph = clauses->items[gap.clause].graph;
    const Vertex first = builder_add_vertices(&builder, graph->vertex_count);
    for (uint32_t i = 0; i < graph->link_count; i++) {
      builder_fuse(&builder, gap.at[i], first + graph->links[i]);
    }
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      const Atom *atom = &graph->atoms[a];
      Vertex *ports = NEW_ARRAY(arena, Vertex, atom->arity);
      for (uint32_t p = 0; p < atom->arity; p++) {
        ports[p] = first + atom_ports(graph, a)[p];
      }
      if (atom->label.kind != LABEL_CONTEXT) {
        builder_add_atom(&builder, atom->label, ports, atom->arity);
      } else if (atom->label.context > gap.clause && atom->label.context < clauses->count &&
                 clauses->items[atom->label.context].graph->link_count == atom->arity) {
        vec_push(arena, &gaps, (Gap){atom->label.context, ports});
      } else {
        return NULL;
      }
    }
  }
  return builder_finish(&builder);
}

static bool check_clause(Arena *scratch, const Grammar *grammar, const ClauseVec *clauses,
                         uint32_t index) {
  const Clause *clause = &clauses->items[index];
  if (clause->head.kind != LABEL_TYPE) {
    return label_equal(clause->head, context_label(index));
  }
  if (clause->head.type == NO_TYPE || clause->head.type >= grammar->types.count ||
      clause->production >= grammar_type(grammar, clause->head.type)->productions.count) {
    return false;
  }
  const Graph *production =
      grammar_type(grammar, clause->head.type)->productions.items[clause->production];
  if (clause->graph == production) {
    return true;
  }
  Arena *arena = arena_new(scratch);
  const Graph *whole = put_back(arena, clauses, index);
  const bool holds = whole && graph_congruent(arena, whole, production);
  arena_free(arena);
  return holds;
}

bool check_clauses(Arena *scratch, const Grammar *grammar, const ClauseVec *clauses) {
  bool holds = true;
  for (uint32_t c = 0; holds && c < clauses->count; c++) {
    holds = check_clause(scratch, grammar, clauses, c);
  }
  return holds;
}
