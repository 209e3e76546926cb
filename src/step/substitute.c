#include "step/substitute.h"

#include "graph/builder.h"
#include "infer/read_graph.h"

#include <assert.h>

Value *stepper_look_up(const Stepper *stepper, const Environment *environment,
                       const Binder *binder) {
  if (stepper->globals[binder->id]) {
    return stepper->globals[binder->id];
  }
  while (environment && environment->binder != binder) {
    environment = environment->outer;
  }
  return environment ? environment->value : NULL;
}

static bool has_links_in_order(const Graph *graph, LinkList links) {
  bool same = graph->link_count == links.count;
  for (uint32_t i = 0; same && i < links.count; i++) {
    same = graph->link_names[i] == links.names[i];
  }
  return same;
}

static const Graph *with_links(const Stepper *stepper, const Binder *binder, const Graph *graph,
                               LinkList links, Span span) {
  if (has_links_in_order(graph, links)) {
    return graph;
  }
  Arena *scratch = stepper->scratch;
  const uint32_t *positions =
      run_bind_links(scratch, stepper->run, binder, links, graph_link_list(graph), span);
  if (!positions) {
    return NULL;
  }
  return graph_renamed(scratch, graph_select_links(scratch, graph, positions, links.count),
                       links.names);
}

Value *value_for_binder(Stepper *stepper, const Binder *binder, Value *value, Span span) {
  if (binder->mode != BIND_LINKS) {
    return value;
  }
  const Graph *graph = with_links(stepper, binder, &value->graph, binder->links, span);
  if (graph == &value->graph) {
    return value;
  }
  return graph ? store_value(&stepper->store, graph) : NULL;
}

// The graph that stands for a context, with one link for each of its ports.
static const Graph *context_graph(const Stepper *stepper, const Term *term,
                                  const Environment *environment) {
  const Binder *binder = term->variable->binder;
  const Value *value = stepper_look_up(stepper, environment, binder);
  assert(value);
  switch (binder->mode) {
  case BIND_FUNCTION:
    return graph_of_atom(stepper->scratch, value->graph.atoms[0].label, term->arity, NULL);
  case BIND_AS_IS:
    return with_links(stepper, binder, &value->graph, (LinkList){0}, term->span);
  default:
    return &value->graph;
  }
}

Value *substitute(Stepper *stepper, const Template *template, Environment *environment) {
  GraphBuilder builder = {.arena = stepper->scratch};
  builder_add_vertices(&builder, template->link_count);
  for (uint32_t t = 0; t < template->terms.count; t++) {
    const Term *term = &template->terms.items[t];
    const LinkId *ports = term_ports(template, term);
    if (term->kind == TERM_FUSION) {
      const LinkId *ends = &template->ports.items[term->first_port];
      builder_fuse(&builder, ends[0], ends[1]);
    } else if (term->kind == TERM_CONTEXT) {
      const Graph *graph = context_graph(stepper, term, environment);
      if (!graph) {
        return NULL;
      }
      assert(graph->link_count == term->arity);
      builder_add_graph(&builder, graph, ports);
    } else {
      Label label = term_label(template, t);
      if (term->kind == TERM_FUNCTION) {
        label.function = &store_closure(&stepper->store, term->function, environment)->callable;
      }
      builder_add_atom(&builder, label, ports, term->arity);
    }
  }
  for (uint32_t i = 0; i < template->free_links.count; i++) {
    const FreeLink *link = &template->free_links.items[i];
    builder_add_link(&builder, link->name, link->link);
  }
  return store_value(&stepper->store, builder_finish(&builder));
}
