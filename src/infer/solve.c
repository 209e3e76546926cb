#include "infer/solve.h"

#include "core/require.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/convert.h"
#include "infer/declared.h"
#include "infer/inference.h"

// In a template with more atoms, an element's literals count as any `int` or `string`, so that a
// long list of numbers does not make a type for each.
enum { MOST_EXACT_LITERALS = 64 };

OpenVec demands_on(Solver *solver, OpenType *unknown) {
  const uint32_t visit = ++solver->visit;
  OpenVec demands = {0};
  OpenVec met = {0};
  vec_push(solver->arena, &met, unknown);
  unknown->visits[0] = visit;
  for (uint32_t next = 0; next < met.count; next++) {
    const OpenVec uppers = met.items[next]->unknown->uppers;
    for (uint32_t i = 0; i < uppers.count; i++) {
      OpenType *upper = uppers.items[i];
      if (upper->visits[0] != visit) {
        upper->visits[0] = visit;
        vec_push(solver->arena, is_unknown(upper) ? &met : &demands, upper);
      }
    }
  }
  return demands;
}

bool is_self_contained(Solver *solver, OpenType *type) {
  const uint32_t visit = ++solver->visit;
  OpenVec pending = {0};
  for (; type; type = pending.count ? vec_pop(&pending) : NULL) {
    if (type->level == 0 || type->visits[0] == visit) {
      continue;
    }
    type->visits[0] = visit;
    if (!is_unknown(type)) {
      add_open_parts(solver, type, &pending);
    } else if (type->level < solver->level) {
      return false;
    } else if (type->unknown->head) {
      vec_push(solver->arena, &pending, type->unknown->head);
    } else {
      for (uint32_t i = 0; i < type->unknown->lowers.count; i++) {
        vec_push(solver->arena, &pending, type->unknown->lowers.items[i]);
      }
    }
  }
  return true;
}

static bool is_function(const Solver *solver, TypeId type) {
  return type_is_arrow(solver->grammar, type) || type_has_any_links(solver->grammar, type);
}

// NO_TYPE if it has another number of links.
static TypeId with_link_count(Solver *solver, LinkedType type, uint32_t count) {
  if (is_function(solver, type.type)) {
    return function_type_on(solver->grammar, type.type, count);
  }
  return type.links.count == count ? type.type : NO_TYPE;
}

TypeId solution_on_links(Solver *solver, LinkedType type, LinkList links) {
  return !is_function(solver, type.type) && same_link_set(solver->arena, type.links, links)
             ? type_reordered(solver->grammar, type, links)
             : with_link_count(solver, type, links.count);
}

// While a type is only being tried, something unknown stands in the way of no declared type.
static TypeId undecided(const Solver *solver, const OpenType *type) {
  const char *name = is_unknown(type) && type->unknown->name ? type->unknown->name : "_";
  return solver->is_tentative ? solver->inference->placeholder : type_empty(solver->grammar, name);
}

static bool may_box(const OpenType *type) {
  return !is_unknown(type) || type->unknown->may_box || type->unknown->name;
}

static TypeId with_one_link(Solver *solver, LinkedType type) {
  const TypeId linked = with_link_count(solver, type, 1);
  return linked || !type.type || type.type == ANY_TYPE ? linked : box_of(solver->inference, type);
}

TypeId solve_argument(Solver *solver, OpenType *type) {
  const TypeId solution = with_one_link(solver, solve(solver, type));
  return solution && solution != ANY_TYPE ? solution : undecided(solver, type);
}

static LinkedType solve_instance(Solver *solver, const OpenType *type) {
  Grammar *grammar = solver->grammar;
  TypeId *arguments = NEW_ARRAY(solver->arena, TypeId, type->parts.count);
  for (uint32_t i = 0; i < type->parts.count; i++) {
    arguments[i] = solve_argument(solver, type->parts.items[i]);
  }
  const Substitution instance = {open_parameters(solver, type->type), arguments};
  return (LinkedType){type_substitute(grammar, type->type, instance), type->links};
}

static LinkedType solve_arrow(Solver *solver, const OpenType *arrow) {
  if (arrow->type) {
    return (LinkedType){function_type_on(solver->grammar, arrow->type, NONE)};
  }
  LinkedType parameter = solve(solver, arrow->parts.items[0]);
  if (parameter.type == NO_TYPE) {
    parameter = type_linked(solver->grammar, undecided(solver, arrow->parts.items[0]));
  }
  return (LinkedType){
      type_arrow(solver->grammar, parameter, solve(solver, arrow->parts.items[1]), NONE)};
}

// NULL if it has no value. A context that is not in a field may only be *like* its subject, with
// other links; then `*stand_in` gets the subject's type, which is the best guess for the whole.
static const Graph *solve_graph(Solver *solver, const OpenType *type, LinkedType *stand_in) {
  const Layers *layers = type->layers;
  const uint32_t first = layers->list.items[type->layer].first;
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(
      solver->arena,
      type->layer ? layer_graph(solver->arena, layers, type->layer, type->links.names[0])
                  : layers->graph,
      &atoms);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    OpenType *part = type->parts.items[type->layer ? layers->order[first + a] : a];
    const TypeId literal = literal_type(solver->grammar, atoms[a].label);
    if (!part && literal && atoms[a].arity == 1 &&
        layers->graph->atom_count > MOST_EXACT_LITERALS) {
      atoms[a].label = type_label(literal);
    }
    if (!part) {
      continue;
    }
    const LinkedType solution = solve(solver, part);
    atoms[a].label = type_label(atoms[a].arity == 1 && graph->atom_count > 1 && may_box(part)
                                    ? with_one_link(solver, solution)
                                    : with_link_count(solver, solution, atoms[a].arity));
    if (!solution.type && solver->is_tentative && atoms[a].arity == 1) {
      atoms[a].label.type = solver->inference->placeholder;
    }
    if (atoms[a].label.type == NO_TYPE) {
      *stand_in = solution.links.count == graph->link_count ? solution : (LinkedType){0};
      return NULL;
    }
  }
  return graph;
}

// The graph with the links that the union has, or NULL.
static const Graph *member_on(Solver *solver, const OpenType *unknown, const Graph *graph,
                              LinkList links) {
  const TypeId plain = plain_type(solver->arena, graph).type;
  if (is_function(solver, plain)) {
    const TypeId linked = function_type_on(solver->grammar, plain, links.count);
    return type_atom(solver->arena, (LinkedType){linked, links});
  }
  const Graph *named =
      unknown->unknown->by_position ? NULL : graph_with_links(solver->arena, graph, links, true);
  return named || graph->link_count != links.count
             ? named
             : graph_renamed(solver->arena, graph, links.names);
}

static LinkedType union_of(Solver *solver, const OpenType *type, const GraphVec *values) {
  Grammar *grammar = solver->grammar;
  const Unknown *unknown = type->unknown;
  const LinkList *links = unknown->has_links ? &type->links : NULL;
  LinkList found = root_links(grammar->names);
  links = !links && unknown->name ? &found : links;
  const bool boxes = may_box(type) && values->items[0]->link_count != 1 &&
                     !is_function(solver, plain_type(solver->arena, values->items[0]).type);
  links = boxes ? NULL : links;
  links = unknown->knot ? &grammar_type(grammar, unknown->knot)->links : links;
  IndexVec functions = {0};
  bool is_named = false;
  for (uint32_t i = 0; i < values->count; i++) {
    const LinkedType plain = plain_type(solver->arena, values->items[i]);
    if (is_function(solver, plain.type)) {
      vec_push(solver->arena, &functions, function_type_on(grammar, plain.type, NONE));
    } else if (!links && !is_named && (plain.type || functions.count == i)) {
      found = plain.type ? plain.links : graph_link_list(values->items[i]);
      is_named = plain.type != NO_TYPE;
    }
  }
  if (functions.count == values->count && !unknown->knot) {
    return (LinkedType){type_union(grammar, functions.items, functions.count, (LinkList){0})};
  }
  GraphVec members = {0};
  for (uint32_t i = 0; i < values->count; i++) {
    const Graph *member = member_on(solver, type, values->items[i], links ? *links : found);
    if (member) {
      vec_push(solver->arena, &members, member);
    }
  }
  const LinkedType whole = {exact_type(grammar, members.items, members.count),
                            links ? *links : found};
  if (solver->open_knots > 0 || whole.type == NO_TYPE) {
    return whole;
  }
  const LinkedType simple = {simplest_union(solver->inference, whole.type), whole.links};
  return links || is_named ? simple : in_customary_order(solver->inference, simple);
}

static LinkedType least_solution(Solver *solver, const OpenType *type) {
  const OpenVec lowers = type->unknown->lowers;
  GraphVec values = {0};
  for (uint32_t i = 0; i < lowers.count; i++) {
    LinkedType solution = {0};
    const Graph *graph = NULL;
    if (lowers.items[i]->kind == OPEN_GRAPH) {
      graph = solve_graph(solver, lowers.items[i], &solution);
    } else {
      solution = solve(solver, lowers.items[i]);
    }
    graph = solution.type ? type_atom(solver->arena, solution) : graph;
    if (graph) {
      vec_push(solver->arena, &values, graph);
    }
  }
  return values.count ? union_of(solver, type, &values) : (LinkedType){0};
}

// Literals count as their types, and copies of a variable as independent, so what flows into a type
// argument can be more than is demanded of it although the program is right. Then the demand is the
// better choice; and if the program is wrong, the argument is the place to say so.
static LinkedType within_demands(Solver *solver, OpenType *type, LinkedType least) {
  const OpenVec demands = demands_on(solver, type);
  LinkedType chosen = least;
  for (uint32_t i = demands.count; i-- > 0;) {
    OpenType *demand = demands.items[i];
    if (demand->kind != OPEN_TYPE || demand->level > 0 ||
        demand->links.count != least.links.count + is_function(solver, least.type)) {
      continue;
    }
    chosen = solve(solver, demand);
    if (linked_within(solver->inference->typer, least, chosen, ROLE_ARGUMENT) == TRUTH_HOLDS) {
      return least;
    }
  }
  return chosen;
}

static TypeId tie_knot(Solver *solver, const OpenType *type) {
  Unknown *unknown = type->unknown;
  if (!unknown->knot) {
    const OpenType *model =
        unknown->has_links && !unknown->may_box ? type : unknown->lowers.items[0];
    LinkList links = model->links;
    if (model->kind == OPEN_ARROW || (unknown->name && links.count == 1)) {
      links = root_links(solver->grammar->names);
    } else if (model->kind == OPEN_GRAPH) {
      links = customary_links(solver->inference, links);
    }
    unknown->knot = grammar_add_type(solver->grammar, TYPE_PRODUCTIONS, "<itself>", links);
    grammar_type(solver->grammar, unknown->knot)->is_unfinished = true;
    solver->open_knots++;
  }
  return unknown->knot;
}

static LinkedType solve_unknown(Solver *solver, OpenType *type) {
  Unknown *unknown = type->unknown;
  if (unknown->is_solving) {
    return type_linked(solver->grammar, tie_knot(solver, type));
  }
  if (unknown->solved_in == solver->round) {
    return unknown->solution;
  }
  if (solver->is_tentative && type->level < solver->level) {
    return (LinkedType){0};
  }
  unknown->is_solving = true;
  unknown->knot = NO_TYPE;
  LinkedType solution = unknown->head ? solve(solver, unknown->head) : least_solution(solver, type);
  unknown->is_solving = false;
  if (unknown->knot) {
    Type *knot = grammar_type(solver->grammar, unknown->knot);
    solution = (LinkedType){solution_on_links(solver, solution, knot->links), knot->links};
    if (solution.type) {
      grammar_add_production(solver->grammar, unknown->knot, type_atom(solver->arena, solution));
    }
    knot->is_unfinished = false;
    solver->open_knots--;
  } else if (unknown->has_links && !is_function(solver, solution.type) &&
             (!unknown->may_box || solution.links.count == 1)) {
    solution = (LinkedType){solution_on_links(solver, solution, type->links), type->links};
  }
  if (unknown->name && !unknown->head && solution.type && solver->open_knots == 0) {
    solution = within_demands(solver, type, solution);
  }
  unknown->solved_in = solver->round;
  return unknown->solution = solution.type ? solution : (LinkedType){0};
}

LinkedType solve(Solver *solver, OpenType *type) {
  memory_check_stack(arena_memory(solver->arena));
  LinkedType solution = {0};
  switch (type->kind) {
  case OPEN_UNKNOWN:
    return solve_unknown(solver, type);
  case OPEN_TYPE:
    return solve_instance(solver, type);
  case OPEN_ARROW:
    return solve_arrow(solver, type);
  default: {
    const Graph *graph = solve_graph(solver, type, &solution);
    const LinkedType plain = graph ? plain_type(solver->arena, graph) : solution;
    if (!graph || plain.type) {
      return is_function(solver, plain.type)
                 ? (LinkedType){function_type_on(solver->grammar, plain.type, NONE)}
                 : plain;
    }
    solution = (LinkedType){exact_type(solver->grammar, &graph, 1), graph_link_list(graph)};
    return solver->open_knots ? solution : in_customary_order(solver->inference, solution);
  }
  }
}

LinkedType tentative(Solver *solver, OpenType *type) {
  solver->is_tentative = true;
  solver->round++;
  const LinkedType solution = solve(solver, type);
  solver->is_tentative = false;
  solver->round++;
  return solution;
}

bool has_undecided_function(Solver *solver, OpenType *type) {
  const IndexVec arrows = type_arrows(solver->grammar, tentative(solver, type).type);
  const IndexVec placeholder = {&solver->inference->placeholder, 1, 1};
  bool has = false;
  for (uint32_t i = 0; !has && i < arrows.count; i++) {
    has = type_mentions(solver->grammar, arrows.items[i], placeholder);
  }
  return has;
}
