#include "types/split/plan.h"

typedef struct {
  Plan plan;
  uint32_t *slots;
  uint32_t slot_count;
  bool *is_argument; // by vertex: some atom has it at a port other than its last
} Planner;

static void locate(Planner *planner, Vertex vertex) {
  if (planner->slots[vertex] == NONE) {
    planner->slots[vertex] = planner->slot_count++;
  }
}

// The last port of an atom that is on a placed vertex, or NONE.
static uint32_t anchor_port(const Planner *planner, uint32_t atom) {
  const Graph *pattern = planner->plan.pattern;
  for (uint32_t p = pattern->atoms[atom].arity; p-- > 0;) {
    if (planner->slots[atom_ports(pattern, atom)[p]] != NONE) {
      return p;
    }
  }
  return NONE;
}

// Most grammars grow from the last port of an atom, so going that way needs the fewest holes.
enum { INNER_ATOM, OUTERMOST_ATOM, ANCHORED_ATOM, ROOTED_ATOM };

static uint32_t promise(const Planner *planner, uint32_t atom) {
  const Graph *pattern = planner->plan.pattern;
  const uint32_t arity = pattern->atoms[atom].arity;
  const uint32_t port = anchor_port(planner, atom);
  if (port != NONE) {
    return port + 1 == arity ? ROOTED_ATOM : ANCHORED_ATOM;
  }
  const bool inner = arity > 0 && planner->is_argument[atom_ports(pattern, atom)[arity - 1]];
  return inner ? INNER_ATOM : OUTERMOST_ATOM;
}

// Removes the most promising atom from `waiting`, and returns it.
static uint32_t take_best(const Planner *planner, IndexVec *waiting) {
  uint32_t best = waiting->count - 1;
  uint32_t best_promise = promise(planner, waiting->items[best]);
  for (uint32_t i = best; i-- > 0 && best_promise != ROOTED_ATOM;) {
    if (promise(planner, waiting->items[i]) > best_promise) {
      best = i;
      best_promise = promise(planner, waiting->items[i]);
    }
  }
  const uint32_t atom = waiting->items[best];
  waiting->items[best] = vec_last(waiting);
  waiting->count--;
  return atom;
}

Plan plan_pattern(Splitter *splitter, const Graph *pattern) {
  Arena *scratch = splitter->job.scratch;
  Planner planner = {.plan.pattern = pattern,
                     .slots = index_array(scratch, pattern->vertex_count, NONE),
                     .is_argument = NEW_ARRAY(scratch, bool, pattern->vertex_count)};
  Plan *plan = &planner.plan;
  IndexVec waiting = {0};
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
      vec_push(scratch, &plan->contexts, a);
      continue;
    }
    vec_push(scratch, &waiting, a);
    for (uint32_t p = 0; p + 1 < pattern->atoms[a].arity; p++) {
      planner.is_argument[atom_ports(pattern, a)[p]] = true;
    }
  }
  for (uint32_t i = 0; i < pattern->link_count; i++) {
    locate(&planner, pattern->links[i]);
  }
  while (waiting.count > 0 && job_spend(splitter, pattern)) {
    const uint32_t atom = take_best(&planner, &waiting);
    const uint32_t port = anchor_port(&planner, atom);
    const Vertex *ports = atom_ports(pattern, atom);
    vec_push(scratch, &plan->steps,
             (PlanStep){atom, port == NONE ? NONE : ports[port],
                        wanted_atom(splitter, &pattern->atoms[atom], port)});
    for (uint32_t p = 0; p < pattern->atoms[atom].arity; p++) {
      locate(&planner, ports[p]);
    }
  }
  plan->unattached = pattern->vertex_count - planner.slot_count;
  for (Vertex v = 0; v < pattern->vertex_count; v++) {
    locate(&planner, v);
  }
  plan->slots = planner.slots;
  return *plan;
}
