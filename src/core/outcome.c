#include "core/outcome.h"

#include "core/scope.h"
#include "grammar/bounds.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/links.h"

void add_outcome(Typer *typer, Typing *typing, CoreExpr *expr, const Graph *graph,
                 const Local *const *locals) {
  Outcome *outcome = NEW(typer->scratch, Outcome);
  *outcome = (Outcome){expr, graph, locals, typer->scope.locals};
  vec_push(typer->scratch, typing, outcome);
}

void add_typed_outcome(Typer *typer, Typing *typing, CoreExpr *expr, LinkedType type) {
  if (type.type != NO_TYPE) {
    add_outcome(typer, typing, expr, type_atom(typer->scratch, type), NULL);
  }
}

void add_typing(Typer *typer, Typing *typing, const Typing *more) {
  for (uint32_t i = 0; i < more->count; i++) {
    vec_push(typer->scratch, typing, more->items[i]);
  }
}

const Graph *plain_graph(Typer *typer, const Outcome *outcome) {
  const Graph *graph = outcome->graph;
  Atom *atoms = NULL;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Local *local = local_at(outcome, a);
    if (local && local->plain != local->type) {
      graph = atoms ? graph : graph_to_relabel(typer->scratch, graph, &atoms);
      atoms[a].label.type = local->plain;
    }
  }
  return graph;
}

const Local *sole_variable(Typer *typer, const Typing *typing) {
  const Outcome *outcome = typer->narrows && typing->count == 1 ? typing->items[0] : NULL;
  const Local *local = outcome && outcome->graph->atom_count == 1 ? local_at(outcome, 0) : NULL;
  if (!local || local != current_local(typer, local->binder) || has_any_links(typer, outcome) ||
      outcome->scope != typer->scope.locals) {
    return NULL;
  }
  const LinkedType plain = plain_type(typer->scratch, outcome->graph);
  return plain.type && same_link_order(plain.links, graph_link_list(outcome->graph)) ? local : NULL;
}

bool has_any_links(const Typer *typer, const Outcome *outcome) {
  const Graph *graph = outcome->graph;
  return graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_TYPE &&
         type_has_any_links(typer->grammar, graph->atoms[0].label.type);
}

TypeId function_type(Typer *typer, const Typing *typing) {
  GraphVec atoms = {0};
  for (uint32_t i = 0; i < typing->count; i++) {
    if (!add_single_atoms(typer->scratch, typer->grammar, typing->items[i]->graph, &atoms)) {
      return NO_TYPE;
    }
  }
  TypeId *arrows = NEW_ARRAY(typer->scratch, TypeId, atoms.count);
  for (uint32_t i = 0; i < atoms.count; i++) {
    const TypeId arrow = plain_type(typer->scratch, atoms.items[i]).type;
    if (!type_is_arrow(typer->grammar, arrow)) {
      return NO_TYPE;
    }
    arrows[i] = grammar_type(typer->grammar, arrow)->unlinked;
  }
  return type_union(typer->grammar, arrows, atoms.count, (LinkList){0});
}

LinkedType box_contents(Typer *typer, const Outcome *outcome) {
  const TypeId type = plain_type(typer->scratch, outcome->graph).type;
  GraphVec atoms = {0};
  if (outcome->graph->link_count != 1 || type_arrows(typer->grammar, type).count == 0 ||
      !add_single_atoms(typer->scratch, typer->grammar, outcome->graph, &atoms)) {
    return (LinkedType){0};
  }
  LinkList links = {0};
  TypeId *contents = NEW_ARRAY(typer->scratch, TypeId, atoms.count);
  for (uint32_t i = 0; i < atoms.count; i++) {
    const TypeId box = plain_type(typer->scratch, atoms.items[i]).type;
    const LinkedType content = type_is_box(typer->grammar, box)
                                   ? grammar_type(typer->grammar, box)->result
                                   : (LinkedType){0};
    links = i == 0 ? content.links : links;
    if (!content.type || !same_link_set(typer->scratch, content.links, links)) {
      return (LinkedType){0};
    }
    contents[i] = type_reordered(typer->grammar, content, links);
  }
  return (LinkedType){type_union(typer->grammar, contents, atoms.count, links), links};
}

// Binding would remake a value that is one function and open one that is one box, not box them.
static bool can_box(Typer *typer, TypeId type) {
  Grammar *grammar = typer->grammar;
  if (type_least_size(grammar, type) > 1) {
    return true;
  }
  const GraphVec *lone = enumerate_type(enumerator_new(typer->scratch, grammar, NULL), type, 1);
  bool can = !type_has_any_links(grammar, type);
  for (uint32_t i = 0; can && i < lone->count; i++) {
    const Label label = lone->items[i]->atoms[0].label;
    can = label.kind != LABEL_TYPE ||
          (!type_arrows(grammar, label.type).count && !type_parameters(grammar, label.type).count);
  }
  return can;
}

// The graph of what a `let` gets by opening the value or by boxing it, or NULL.
static const Graph *boxed_or_opened(Typer *typer, const Outcome *outcome, const Want *want) {
  const LinkList links = want->type.links;
  if (want->role != ROLE_VALUE || !want->binder ||
      (links.count == 1) == (outcome->graph->link_count == 1)) {
    return NULL;
  }
  if (links.count != 1) {
    const LinkedType content = box_contents(typer, outcome);
    return content.type
               ? graph_with_links(typer->scratch, type_atom(typer->scratch, content), links, false)
               : NULL;
  }
  const Graph *graph = typer->narrows ? outcome->graph : plain_graph(typer, outcome);
  LinkedType content = plain_type(typer->scratch, graph);
  if (!content.type) {
    content = (LinkedType){exact_type(typer->grammar, &graph, 1), graph_link_list(graph)};
  }
  return want->binder->may_box && content.type && can_box(typer, content.type)
             ? type_atom(typer->scratch, (LinkedType){type_box(typer->grammar, content), links})
             : NULL;
}

// The binding rules remake a function whose links are not the binder's. But it may have other links
// than its type says, and several could pass by name in another order. A result is not bound, so it
// keeps its links only where one arrow stands for another, and there is no code to put them right.
const Outcome *linked_outcome(Typer *typer, const Outcome *outcome, const Want *want,
                              FaultKind *fault) {
  const LinkList links = want->type.links;
  const bool is_unknown = has_any_links(typer, outcome);
  const bool renames = want->role == ROLE_ARGUMENT || want->role == ROLE_VALUE;
  Outcome linked = *outcome;
  linked.graph =
      is_unknown ? NULL : graph_with_links(typer->scratch, outcome->graph, links, renames);
  if (linked.graph) {
    return linked.graph == outcome->graph ? outcome
                                          : COPY_ARRAY(typer->scratch, Outcome, &linked, 1);
  }
  linked.locals = NULL;
  linked.graph = is_unknown ? NULL : boxed_or_opened(typer, outcome, want);
  if (linked.graph) {
    linked.before = outcome;
    return COPY_ARRAY(typer->scratch, Outcome, &linked, 1);
  }
  const bool is_written = outcome->expr && outcome->expr->kind == CORE_TEMPLATE;
  const TypeId functions = outcome->graph->link_count == 0 && (is_unknown || !is_written)
                               ? function_type(typer, &(Typing){&outcome, 1, 1})
                               : NO_TYPE;
  *fault = functions ? FAULT_UNLINKED : FAULT_LINKS;
  const bool is_unbound = outcome->expr && !renames && want->role != ROLE_BRANCH;
  if (!functions || links.count > 1 || is_unbound) {
    return NULL;
  }
  linked.graph =
      type_atom(typer->scratch,
                (LinkedType){function_type_on(typer->grammar, functions, links.count), links});
  return COPY_ARRAY(typer->scratch, Outcome, &linked, 1);
}

const LinkList *common_links(Typer *typer, const Typing *typing) {
  LinkList *links = NULL;
  for (uint32_t i = 0; i < typing->count; i++) {
    const Graph *graph = typing->items[i]->graph;
    if (has_any_links(typer, typing->items[i]) ||
        (typing->count > 1 && !graph_has_values(typer->grammar, graph))) {
      continue;
    }
    if (!links) {
      links = NEW(typer->scratch, LinkList);
      *links = graph_link_list(graph);
    }
    const LinkedType plain = plain_type(typer->scratch, graph);
    if (plain.type != NO_TYPE && same_link_set(typer->scratch, plain.links, *links)) {
      *links = plain.links;
      break;
    }
  }
  return links;
}

Local sum_outcomes(Typer *typer, const Typing *typing, const Want *want) {
  Local sum = {.links = want->type.links};
  GraphVec exact = {0};
  GraphVec plain = {0};
  bool differs = false;
  for (uint32_t i = 0; i < typing->count; i++) {
    FaultKind fault = FAULT_LINKS;
    const Outcome *outcome = linked_outcome(typer, typing->items[i], want, &fault);
    if (outcome) {
      vec_push(typer->scratch, &sum.sources, outcome);
      vec_push(typer->scratch, &exact, outcome->graph);
      vec_push(typer->scratch, &plain, plain_graph(typer, outcome));
      differs |= vec_last(&plain) != outcome->graph;
    } else if (graph_has_values(typer->grammar, typing->items[i]->graph)) {
      report_fault(typer, (Fault){fault, .want = *want, .outcome = typing->items[i]});
    }
  }
  sum.type = exact_type(typer->grammar, exact.items, exact.count);
  sum.plain = differs ? exact_type(typer->grammar, plain.items, plain.count) : sum.type;
  return sum;
}
