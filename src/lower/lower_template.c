#include "lower/lower_template.h"

#include "lower/derive.h"
#include "lower/lower_expression.h"

// A constant with more atoms is cheaper to keep as a graph than as code.
enum { MAX_CONSTANT_ATOMS = 64 };

typedef struct {
  Lowering *lowering;
  Arena *scratch;
  const CoreTemplate *template;
  Span span;
  Graph graph;
  Operand *operands; // by atom; a constructor that is not a subterm has none
} Filling;

// Puts a context's ports in the order in which its value holds its links.
static void order_ports(Filling *filling, const CoreBinder *binder, Vertex *ports) {
  const Lowering *lowering = filling->lowering;
  const LinkList layout = links_list(lowering->symbols, facts_of(lowering, binder)->layout);
  const uint32_t *positions = link_positions(filling->scratch, layout, binder->links);
  const Vertex *written = COPY_ARRAY(filling->scratch, Vertex, ports, layout.count);
  for (uint32_t i = 0; i < layout.count; i++) {
    ports[i] = written[positions[i]];
  }
}

static Operand lower_context(Filling *filling, const CoreUse *use, Vertex *ports) {
  Lowering *lowering = filling->lowering;
  const CoreBinder *binder = use->binder;
  const Operand value = lower_variable(lowering, binder, use->span);
  switch (binder->mode) {
  case BIND_AS_IS:
    return lower_binding(lowering, binder, lowering->symbols->no_links, value);
  case BIND_FUNCTION:
    return add_statement(lowering, (Statement){.kind = DO_LABEL, .span = use->span}, &value, 1);
  default:
    order_ports(filling, binder, ports);
    return value;
  }
}

static void lower_atoms(Filling *filling) {
  Lowering *lowering = filling->lowering;
  Graph *graph = &filling->graph;
  Vertex *ports = COPY_ARRAY(filling->scratch, Vertex, graph->ports, graph->port_count);
  graph->ports = ports;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label.kind == LABEL_CONTEXT) {
      filling->operands[a] = lower_context(filling, &filling->template->uses.items[label.context],
                                           ports + graph->atoms[a].first_port);
    } else if (label.kind == LABEL_FUNCTION) {
      const CoreFunction *function = label_function(label);
      Procedure *procedure = lowering->binders.procedures[function->id];
      filling->operands[a] = lower_closure(lowering, procedure, NULL, 0, function->span);
    } else {
      const Word constant = constant_word(lowering->symbols, label);
      filling->operands[a] = constant_operand(constant, LINKS_UNKNOWN, filling->span);
    }
  }
}

static void announce_markers(Filling *filling) {
  Lowering *lowering = filling->lowering;
  const Graph *graph = &filling->graph;
  VEC(Operand) contexts = {0};
  uint32_t markers = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const uint32_t marker = marker_of_atom(lowering->symbols, &graph->atoms[a]);
    markers |= marker == NONE ? 0 : 1U << marker;
    if (graph->atoms[a].label.kind == LABEL_CONTEXT) {
      vec_push(filling->scratch, &contexts, filling->operands[a]);
    }
  }
  for (uint32_t marker = 0; markers >> marker; marker++) {
    if (markers >> marker & 1) {
      const Statement statement = {.kind = DO_MARKER, .span = filling->span, .marker = marker};
      add_statement(lowering, statement, contexts.items, contexts.count);
    }
  }
}

static void lower_terms(Filling *filling, const Subterms *subterms) {
  Lowering *lowering = filling->lowering;
  const Graph *graph = &filling->graph;
  VEC(Operand) fields = {0};
  for (uint32_t i = 0; i < subterms->order.count; i++) {
    const uint32_t subterm = subterms->order.items[i];
    fields.count = 0;
    for (uint32_t p = 0; p + 1 < graph->atoms[subterm].arity; p++) {
      vec_push(filling->scratch, &fields,
               filling->operands[subterms->subterm_on[atom_ports(graph, subterm)[p]]]);
    }
    if (fields.count > 0) {
      const Statement term = {.kind = DO_TERM,
                              .span = filling->span,
                              .functor =
                                  functor_of_atom(lowering->symbols, &graph->atoms[subterm])};
      filling->operands[subterm] = add_statement(lowering, term, fields.items, fields.count);
    }
  }
}

static Operand lower_net(Filling *filling, const Subterms *subterms, Links order) {
  Lowering *lowering = filling->lowering;
  const Graph *graph =
      graph_aligned(filling->scratch, &filling->graph, links_list(lowering->symbols, order));
  IndexVec inputs = {0};
  const BuildPlan *plan =
      build_plan_new(lowering->arena, lowering->symbols, graph, subterms, &inputs);
  Operand *operands = NEW_ARRAY(filling->scratch, Operand, inputs.count);
  for (uint32_t i = 0; i < inputs.count; i++) {
    operands[i] = filling->operands[inputs.items[i]];
  }
  const Statement net = {.kind = DO_NET, .links = order, .span = filling->span, .build = plan};
  return add_statement(lowering, net, operands, inputs.count);
}

static Operand lower_plainly(Filling *filling, Links order) {
  const Graph *graph = &filling->graph;
  const Subterms subterms = subterms_find(filling->scratch, graph, MAX_PORTS);
  lower_terms(filling, &subterms);
  if (!graph_is_subterm(&subterms, graph)) {
    return lower_net(filling, &subterms, order);
  }
  Operand root = filling->operands[subterms.subterm_on[graph->links[0]]];
  root.links = order;
  return root;
}

// The graph with each atom but the constructors as a context, which has the number of that atom.
static const Graph *with_numbered_atoms(Arena *arena, const Graph *graph) {
  Graph *numbered = COPY_ARRAY(arena, Graph, graph, 1);
  Atom *atoms = COPY_ARRAY(arena, Atom, graph->atoms, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    atoms[a].label = atoms[a].label.kind == LABEL_CONSTRUCTOR ? atoms[a].label : context_label(a);
  }
  numbered->atoms = atoms;
  return numbered;
}

// Lowers a part of that graph which no skeleton spells.
static Operand lower_part(const Filling *whole, const Graph *graph) {
  Symbols *symbols = whole->lowering->symbols;
  const Name *names = symbols->skeletons->link_names;
  const Links order = skeleton_links(symbols->skeletons, graph->link_count);
  Filling filling = *whole;
  filling.graph = *graph_renamed(whole->scratch, graph, names);
  filling.operands = NEW_ARRAY(whole->scratch, Operand, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    filling.operands[a] = label.kind == LABEL_CONTEXT
                              ? whole->operands[label.context]
                              : constant_operand(constant_word(symbols, label), order, whole->span);
  }
  const LinkList *lone = lone_atom_links(whole->scratch, &filling.graph);
  if (!lone) {
    return lower_plainly(&filling, order);
  }
  Operand operand = filling.operands[0];
  operand.links = links_of(symbols, *lone);
  const Label label = graph->atoms[0].label;
  const Label written =
      label.kind == LABEL_CONTEXT ? whole->graph.atoms[label.context].label : label;
  if (operand.links == order) {
    return operand;
  }
  if (written.kind != LABEL_CONTEXT) {
    return lower_plainly(&filling, order);
  }
  const Statement bind = {DO_BIND, .links = order, .span = operand.span,
                          .binder = whole->template->uses.items[written.context].binder};
  return add_statement(whole->lowering, bind, &operand, 1);
}

static bool parts_have_their_types(const Filling *filling, const Derivation *derivation);

static bool part_has_type(const Filling *filling, const Derivation *part, TypeId type) {
  if (part->skeleton) {
    return part->skeleton->type == type && parts_have_their_types(filling, part);
  }
  const uint32_t *positions = lone_atom_positions(filling->scratch, part->graph);
  if (!positions || part->graph->atoms[0].label.kind != LABEL_CONTEXT) {
    return false;
  }
  const Label label = filling->graph.atoms[part->graph->atoms[0].label.context].label;
  if (label.kind != LABEL_CONTEXT) {
    return type == INT_TYPE && label.kind == LABEL_INTEGER;
  }
  // The ports are in the order of the value, and the type's links in that of the binder.
  const CoreBinder *binder = filling->template->uses.items[label.context].binder;
  if (binder->type != type || binder->mode != BIND_LINKS) {
    return false;
  }
  const Lowering *lowering = filling->lowering;
  const LinkList layout = links_list(lowering->symbols, facts_of(lowering, binder)->layout);
  bool in_order = true;
  for (uint32_t p = 0; p < layout.count; p++) {
    in_order &= binder->links.names[positions[p]] == layout.names[p];
  }
  return in_order;
}

static bool parts_have_their_types(const Filling *filling, const Derivation *derivation) {
  bool have = true;
  for (uint32_t i = 0; have && i < derivation->skeleton->hole_count; i++) {
    have = part_has_type(filling, derivation->parts[i], derivation->skeleton->hole_types[i]);
  }
  return have;
}

static bool can_fold(const Filling *filling, const Derivation *derivation) {
  return derivation->skeleton &&
         (!derivation->skeleton->is_typed || parts_have_their_types(filling, derivation));
}

static Operand lower_fold(const Filling *filling, const Derivation *derivation, Links links) {
  Lowering *lowering = filling->lowering;
  const Skeleton *skeleton = derivation->skeleton;
  if (skeleton->label) {
    return constant_operand(skeleton->label, links, filling->span);
  }
  Operand *parts = NEW_ARRAY(filling->scratch, Operand, skeleton->hole_count);
  for (uint32_t i = 0; i < skeleton->hole_count; i++) {
    const Derivation *part = derivation->parts[i];
    parts[i] = can_fold(filling, part)
                   ? lower_fold(filling, part, part->skeleton->plan->links_in_order)
                   : lower_part(filling, part->graph);
  }
  Statement fold = {DO_FOLD, .links = links, .span = filling->span, .skeleton = skeleton};
  if (skeleton->term != NONE) {
    fold.kind = DO_TERM;
    fold.functor = skeleton->term;
  }
  return add_statement(lowering, fold, parts, skeleton->hole_count);
}

// Returns false unless eager skeletons spell the template. Where the caller leaves the order of the
// links open, it is that of the type.
static bool lower_folded(const Filling *filling, Links order, Operand *result) {
  Symbols *symbols = filling->lowering->symbols;
  Arena *scratch = filling->scratch;
  const uint32_t count = filling->graph.link_count;
  if (count > MAX_SKELETON_LINKS || !(symbols->skeletons->eager_link_counts >> count & 1)) {
    return false;
  }
  const Graph *graph = with_numbered_atoms(scratch, &filling->graph);
  Derivation derivation = *derive_in_any_order(scratch, symbols->skeletons, graph, true);
  if (!can_fold(filling, &derivation)) {
    return false;
  }
  Name names[MAX_SKELETON_LINKS];
  for (uint32_t i = 0; i < count; i++) {
    names[i] = graph->link_names[derivation.positions ? derivation.positions[i] : i];
  }
  const Links own = links_of(symbols, (LinkList){names, count});
  if (order != LINKS_UNKNOWN && order != own) {
    const uint32_t *positions =
        link_positions(scratch, links_list(symbols, order), links_list(symbols, own));
    derivation.skeleton = skeleton_reordered(symbols->skeletons, derivation.skeleton, positions);
  }
  *result = lower_fold(filling, &derivation, order == LINKS_UNKNOWN ? own : order);
  return true;
}

static Operand lower_graph(Filling *filling, Links order) {
  Symbols *symbols = filling->lowering->symbols;
  const Graph *graph = &filling->graph;
  filling->operands = NEW_ARRAY(filling->scratch, Operand, graph->atom_count);
  lower_atoms(filling);
  announce_markers(filling);
  const LinkList *lone = order == LINKS_UNKNOWN ? lone_atom_links(filling->scratch, graph) : NULL;
  if (lone) {
    filling->operands[0].links = links_of(symbols, *lone);
    return filling->operands[0];
  }
  Operand folded;
  if (lower_folded(filling, order, &folded)) {
    return folded;
  }
  return lower_plainly(filling, order == LINKS_UNKNOWN
                                    ? links_in_usual_order(symbols, graph_link_list(graph))
                                    : order);
}

static bool is_large_constant(const Graph *graph) {
  bool constant = graph->atom_count > MAX_CONSTANT_ATOMS;
  for (uint32_t a = 0; constant && a < graph->atom_count; a++) {
    const LabelKind kind = graph->atoms[a].label.kind;
    constant = kind != LABEL_CONTEXT && kind != LABEL_FUNCTION;
  }
  return constant;
}

Operand lower_template(Lowering *lowering, const CoreTemplate *template, Span span, Links order) {
  const Graph *graph = template->graph;
  if (order == LINKS_UNKNOWN && is_large_constant(graph)) {
    const Links links = links_in_usual_order(lowering->symbols, graph_link_list(graph));
    graph = graph_aligned(lowering->arena, graph, links_list(lowering->symbols, links));
    const Statement statement = {.kind = DO_GRAPH, .span = span, .graph = graph};
    return add_statement(lowering, statement, NULL, 0);
  }
  Arena *scratch = arena_new(lowering->arena);
  Filling filling = {lowering, scratch, template, span, *graph};
  Operand result = lower_graph(&filling, order);
  result.span = span;
  arena_free(scratch);
  return result;
}
