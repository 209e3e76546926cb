#include "lower/match_plan.h"

#include "base/union_find.h"

// Placing takes time quadratic in the pattern, which the complete matcher does not.
enum { MAX_PLAN_ATOMS = 500 };

// Whether each piece of the rest of the pattern touches the context at one link at most. Then no
// path between two things in the context needs to leave it.
static bool stays_connected(Arena *arena, const Graph *graph, uint32_t context) {
  Arena *scratch = arena_new(arena);
  uint32_t *pieces = sets_new(scratch, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 1; a != context && p < graph->atoms[a].arity; p++) {
      sets_join(pieces, atom_ports(graph, a)[0], atom_ports(graph, a)[p]);
    }
  }
  uint32_t *touched_at = index_array(scratch, graph->vertex_count, NONE);
  bool stays = graph->atoms[context].arity > 0;
  for (uint32_t p = 0; p < graph->atoms[context].arity; p++) {
    const Vertex vertex = atom_ports(graph, context)[p];
    uint32_t *touch = &touched_at[sets_find(pieces, vertex)];
    stays &= *touch == NONE || *touch == vertex;
    *touch = vertex;
  }
  arena_free(scratch);
  return stays;
}

static void describe_contexts(Arena *arena, MatchPlan *plan, const Graph *graph) {
  PlanContext *contexts = NEW_ARRAY(arena, PlanContext, plan->context_count);
  plan->contexts = contexts;
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    plan->has_cuts |= plan->links[v].ends == 0;
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONTEXT) {
      const PlanLink *link = atom->arity == 1 ? &plan->links[atom_ports(graph, a)[0]] : NULL;
      contexts[atom->label.context] = (PlanContext){
          .arity = atom->arity,
          .ports = atom_ports(graph, a),
          .is_leaf = link && link->ends == 1 && link->context_ports == 1,
          .stays_connected =
              !plan->too_large && !plan->has_cuts && stays_connected(arena, graph, a),
      };
    }
  }
}

MatchPlan *match_plan_of_graph(Arena *arena, Symbols *symbols, const Graph *graph) {
  PlanAtom *atoms = NEW_ARRAY(arena, PlanAtom, graph->atom_count);
  PlanLink *links = NEW_ARRAY(arena, PlanLink, graph->vertex_count);
  MatchPlan *plan = NEW(arena, MatchPlan);
  *plan = (MatchPlan){.link_count = graph->vertex_count,
                      .free_count = graph->link_count,
                      .atoms = atoms,
                      .links = links,
                      .free_links = graph->links};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    links[graph->links[i]].ends++;
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    const Vertex *ports = atom_ports(graph, a);
    const bool is_context = atom->label.kind == LABEL_CONTEXT;
    for (uint32_t p = 0; p < atom->arity; p++) {
      links[ports[p]].ends += !is_context;
      links[ports[p]].context_ports += is_context;
      links[ports[p]].contexts |= is_context ? (uint64_t)1 << atom->label.context % 64 : 0;
    }
    if (is_context) {
      plan->context_count++;
    } else {
      atoms[plan->atom_count++] = (PlanAtom){
          functor_of_atom(symbols, atom), constant_word(symbols, atom->label), atom->arity, ports};
    }
  }
  plan->too_large = plan->context_count > MAX_PLAN_CONTEXTS || plan->atom_count > MAX_PLAN_ATOMS;
  describe_contexts(arena, plan, graph);
  return plan;
}

uint32_t pattern_marker(Arena *scratch, const Graph *graph) {
  // The last set stands for the free links.
  const uint32_t outside = graph->vertex_count;
  uint32_t *pieces = sets_new(scratch, outside + 1);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    sets_join(pieces, outside, graph->links[i]);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 1; graph->atoms[a].label.kind != LABEL_CONTEXT && p < graph->atoms[a].arity;
         p++) {
      sets_join(pieces, atom_ports(graph, a)[0], atom_ports(graph, a)[p]);
    }
  }
  uint32_t marker = NONE;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONSTRUCTOR &&
        (marker == NONE || atom->arity < graph->atoms[marker].arity) &&
        (atom->arity == 0 ||
         sets_find(pieces, atom_ports(graph, a)[0]) != sets_find(pieces, outside))) {
      marker = a;
    }
  }
  return marker;
}

MatchPlan *match_plan_of_arm(Arena *arena, Symbols *symbols, const CoreArm *arm, Links order) {
  const Graph *graph =
      graph_aligned(arena, pattern_plain_graph(arena, arm->tested), links_list(symbols, order));
  MatchPlan *plan = match_plan_of_graph(arena, symbols, graph);
  plan->links_in_order = order;
  plan->always_splits = arm->always_splits;
  plan->needs_test = pattern_has_annotations(arm->tested) || arm->tested->elements.count > 0;
  plan->pattern = arm->tested;
  plan->is_rigid = arm->guard && pattern_is_rigid(arena, graph);
  if (!plan->needs_test) {
    plan->path = path_new(arena, symbols, plan, graph, false);
    const bool differs = !plan->path || plan->path->is_tree || plan->path->terms.count > 0;
    plan->expanded_path = differs ? path_new(arena, symbols, plan, graph, true) : NULL;
  }
  return plan;
}
