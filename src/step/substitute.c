#include "step/substitute.h"

#include "graph/box.h"
#include "graph/builder.h"

#include <assert.h>

StoredValue *stepper_look_up(const Stepper *stepper, const Environment *environment,
                             const CoreBinder *binder) {
  if (stepper->globals[binder->id]) {
    return stepper->globals[binder->id];
  }
  while (environment && environment->binder != binder) {
    environment = environment->outer;
  }
  return environment ? environment->value : NULL;
}

StoredValue *variable_value(const Stepper *stepper, const Environment *environment,
                            const CoreBinder *binder) {
  StoredValue *value = stepper_look_up(stepper, environment, binder);
  const bool opens = value && binder->may_unbox && !stepper->run->program->grammar;
  return opens && graph_unboxed(&value->graph) ? stored_value_of(graph_unboxed(&value->graph))
                                               : value;
}

static bool has_links_in_order(const Graph *graph, LinkList links) {
  bool same = graph->link_count == links.count;
  for (uint32_t i = 0; same && i < links.count; i++) {
    same = graph->link_names[i] == links.names[i];
  }
  return same;
}

// Whether one of the first two binding rules applies.
static bool links_bind(Arena *scratch, LinkList wanted, LinkList given) {
  bool fits = wanted.count == given.count;
  if (fits && wanted.count > 1) {
    const uint32_t *positions = link_positions(scratch, wanted, given);
    for (uint32_t i = 0; i < wanted.count; i++) {
      fits &= positions[i] != NONE;
    }
  }
  return fits;
}

// `graph` is that of a stored value.
static const Graph *with_links(const Stepper *stepper, const CoreBinder *binder, const Graph *graph,
                               LinkList links, Span span) {
  if (has_links_in_order(graph, links)) {
    return graph;
  }
  Arena *scratch = stepper->scratch;
  if (!links_bind(scratch, links, graph_link_list(graph))) {
    const bool is_typed = stepper->run->program->grammar != NULL;
    if (is_typed && graph_is_function(graph)) {
      return graph_of_atom(scratch, graph->atoms[0].label, links.count, links.names);
    }
    if (is_typed && graph_unboxed(graph)) {
      return with_links(stepper, binder, graph_unboxed(graph), links, span);
    }
    if (run_boxes(stepper->run, binder, links, graph_link_list(graph))) {
      return graph_of_atom(scratch, box_label(graph), 1, links.names);
    }
  }
  const uint32_t *positions =
      run_bind_links(scratch, stepper->run, binder, links, graph_link_list(graph), span);
  if (!positions) {
    return NULL;
  }
  return graph_renamed(scratch, graph_select_links(scratch, graph, positions, links.count),
                       links.names);
}

StoredValue *value_for_binder(Stepper *stepper, const CoreBinder *binder, StoredValue *value,
                              Span span) {
  if (!binder_has_links(binder)) {
    return value;
  }
  const Graph *graph = with_links(stepper, binder, &value->graph, binder->links, span);
  if (graph == &value->graph) {
    return value;
  }
  return graph ? store_value(&stepper->store, graph) : NULL;
}

// The graph that stands for a context, with one link for each of its ports.
static const Graph *context_graph(const Stepper *stepper, const CoreUse *use, uint32_t arity,
                                  const Environment *environment) {
  const CoreBinder *binder = use->binder;
  const StoredValue *value = stepper_look_up(stepper, environment, binder);
  assert(value);
  switch (binder->mode) {
  case BIND_FUNCTION:
    return graph_of_atom(stepper->scratch, value->graph.atoms[0].label, arity, NULL);
  case BIND_AS_IS:
    return with_links(stepper, binder, &value->graph, (LinkList){0}, use->span);
  default:
    return &value->graph;
  }
}

StoredValue *substitute(Stepper *stepper, const CoreTemplate *template, Environment *environment) {
  const Graph *graph = template->graph;
  const Graph **parts = NEW_ARRAY(stepper->scratch, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONTEXT) {
      const CoreUse *use = &template->uses.items[atom->label.context];
      parts[a] = context_graph(stepper, use, atom->arity, environment);
      if (!parts[a]) {
        return NULL;
      }
      assert(parts[a]->link_count == atom->arity);
    } else if (atom->label.kind == LABEL_FUNCTION) {
      const Closure *closure =
          store_closure(&stepper->store, label_function(atom->label), environment);
      const Label label = {.kind = LABEL_FUNCTION, .function = &closure->callable};
      parts[a] = graph_of_atom(stepper->scratch, label, atom->arity, NULL);
    }
  }
  return store_value(&stepper->store, graph_fill(stepper->scratch, graph, parts));
}
