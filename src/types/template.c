// Templates and variables. A template becomes a graph with a type atom in place of each context and
// each function.
#include "graph/builder.h"
#include "infer/read_graph.h"
#include "types/infer.h"

Function *plain_function(Checker *checker, const Expr *expr, LinkList *links) {
  const bool is_lone = expr->kind == EXPR_TEMPLATE && expr->template->terms.count == 1 &&
                       expr->template->terms.items[0].kind == TERM_FUNCTION;
  return is_lone &&
                 is_plain_atom(checker, graph_from_template(checker->arena, expr->template), links)
             ? expr->template->terms.items[0].function
             : NULL;
}

void infer_variable(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  const Local *local = find_local(checker, &expr->variable, NONE, expr->span);
  if (local && local->scheme && want) {
    add_typed_outcome(checker, typing, expr,
                      value_instance(checker, local->scheme, want->type.type, expr->span));
  } else if (local && local->type != NO_TYPE) {
    add_outcome(checker, typing, expr, type_atom(checker, (LinkedType){local->type, local->links}),
                COPY_ARRAY(checker->arena, const Local *, &local, 1));
  }
}

// A function bound without brackets, as a template uses it.
static const Local *function_on_links(Checker *checker, const Local *local, uint32_t link_count) {
  Local *used = COPY_ARRAY(checker->arena, Local, local, 1);
  used->type = function_type_on(checker, local->type, link_count);
  used->usual = NO_TYPE;
  used->by_world = NULL;
  return used;
}

static const Local *context_local(Checker *checker, const Term *term) {
  const Local *local = find_local(checker, term->variable, term->arity, term->span);
  if (!local || local->type == NO_TYPE) {
    return NULL;
  }
  return type_info(checker, local->type)->any_links ? function_on_links(checker, local, term->arity)
                                                    : local;
}

// A function inside data takes the types of its parameters from its place there.
static TypeId function_in_graph(Checker *checker, const Graph *graph, uint32_t atom,
                                Function *function, const Want *want, Incidence *incidence) {
  if (!want || want->type.type == NO_TYPE || graph->atom_count == 1) {
    return infer_function(checker, function, NULL, want);
  }
  if (!incidence->first) {
    *incidence = graph_incidence(checker->arena, graph);
  }
  const TypeId expected = slot_type(checker, type_slots(checker, want->type.type), graph, incidence,
                                    atom, graph->atoms[atom].arity);
  const Want place = {type_linked(checker, expected), .force = WANT_PARAMETERS};
  return infer_function(checker, function, NULL, &place);
}

void infer_template(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  const Template *template = expr->template;
  Atom *atoms = NULL;
  const Graph *graph =
      graph_to_relabel(checker, graph_from_template(checker->arena, template), &atoms);
  const Local **locals = NULL;
  Incidence incidence = {0};
  bool gives_value = true;
  for (uint32_t t = 0, a = 0; t < template->terms.count; t++) {
    const Term *term = &template->terms.items[t];
    if (term->kind == TERM_CONTEXT) {
      locals = locals ? locals : NEW_ARRAY(checker->arena, const Local *, graph->atom_count);
      locals[a] = context_local(checker, term);
      gives_value &= locals[a] != NULL;
      atoms[a].label = type_label(locals[a] ? locals[a]->type : NO_TYPE);
    } else if (term->kind == TERM_FUNCTION) {
      const TypeId arrow = function_in_graph(checker, graph, a, term->function, want, &incidence);
      gives_value &= arrow != NO_TYPE;
      atoms[a].label = type_label(arrow ? function_type_on(checker, arrow, term->arity) : NO_TYPE);
    }
    a += term->kind != TERM_FUSION;
  }
  if (gives_value) {
    add_outcome(checker, typing, expr, graph, locals);
  }
}
