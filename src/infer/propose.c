#include "infer/propose.h"

#include "core/outcome.h"
#include "core/require.h"
#include "core/scope.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/declared.h"
#include "infer/justify.h"
#include "infer/search.h"
#include "infer/translate.h"

static bool is_opaque(const Typer *typer) {
  return typer->scope.instance.parameters.count == 0;
}

static bool takes_links(const Typer *typer, const CoreBinder *binder, uint32_t link_count) {
  const Local *local = current_local(typer, binder);
  return local && local->type != ANY_TYPE &&
         (binder->mode == BIND_FUNCTION || binder->links.count == link_count);
}

// A variable is known by its name and its number of links, which may be known only now.
static void propose_use(Typer *typer, CoreUse *use, uint32_t link_count) {
  CoreBinder *binder = link_count != NONE && is_opaque(typer) ? use->binder : NULL;
  while (binder && !takes_links(typer, binder, link_count)) {
    binder = note_of(typer->data, binder)->shadowed;
  }
  use->binder = binder && !binder->generic.parameters.count ? binder : use->binder;
}

// The links of a type without a name come in their customary order. Functions need not agree on
// their links: then the result has none of its own.
static LinkedType type_of(Typer *typer, const Typing *typing, LinkedType *plain) {
  const LinkList *links = common_links(typer, typing);
  bool agree = links != NULL;
  Typing alike = {0};
  for (uint32_t i = 0; links && i < typing->count; i++) {
    const Outcome *outcome = typing->items[i];
    const bool is_alike = !has_any_links(typer, outcome) &&
                          same_link_set(typer->scratch, graph_link_list(outcome->graph), *links);
    agree &= is_alike;
    if (is_alike || linked_outcome(typer, outcome, &(Want){{0, *links}}, &(FaultKind){0})) {
      vec_push(typer->scratch, &alike, outcome);
    }
  }
  const TypeId functions = agree ? NO_TYPE : function_type(typer, typing);
  if (functions || !links) {
    return *plain = (LinkedType){functions};
  }
  const Local sum = sum_outcomes(typer, &alike, &(Want){{NO_TYPE, *links}});
  bool has_order = links->count <= 1;
  for (uint32_t i = 0; !has_order && i < alike.count; i++) {
    has_order = plain_type(typer->scratch, alike.items[i]->graph).type != NO_TYPE;
  }
  *plain = (LinkedType){sum.plain, *links};
  *plain = has_order ? *plain : in_customary_order(typer->data, *plain);
  return (LinkedType){type_reordered(typer->grammar, (LinkedType){sum.type, *links}, plain->links),
                      plain->links};
}

static void propose_open(Typer *typer, const Typing *value) {
  for (uint32_t i = 0; i < value->count; i++) {
    const LinkedType content = box_contents(typer, value->items[i]);
    if (content.type) {
      ask_conversion(typer->data, &(Conversion){CONVERT_OPEN, value->items[i]->expr, content});
    }
  }
}

// A value of a declared type goes into its box with the link names of the declaration.
static void name_for_box(Inference *inference, const Outcome *outcome) {
  const LinkedType from = outcome_in_order(inference, outcome);
  LinkedType to = from.type ? with_own_links(inference, from) : from;
  if (has_made_up_links(inference, outcome) && type_is_named(inference->grammar, from.type)) {
    to = type_linked(inference->grammar, from.type);
  }
  if (!same_link_order(from.links, to.links)) {
    ask_conversion(inference, &(Conversion){CONVERT_POSITION, outcome->expr, from, to});
  }
}

// The engines do not bind the program's result, so a box or a function that a call gives is bound
// here.
static void settle_result(Typer *typer, const Typing *value) {
  propose_open(typer, value);
  for (uint32_t i = 0; i < value->count; i++) {
    const Outcome *outcome = value->items[i];
    const LinkedType type = plain_type(typer->scratch, outcome->graph);
    if (outcome->expr->kind == CORE_CALL && type.links.count > 0 &&
        type_arrows(typer->grammar, type.type).count > 0) {
      ask_conversion(typer->data, &(Conversion){CONVERT_FUNCTION_LINKS, outcome->expr, type, type});
    }
  }
}

static void give_links(Inference *inference, CoreBinder *binder, LinkList links) {
  binder->mode = BIND_LINKS;
  binder->links = links_copy(inference->arena, links);
}

// A variable keeps its links once it has had a value. Before that it counts as a function, which
// templates may use with any.
static void propose_links(Typer *typer, CoreBinder *binder, const Typing *value) {
  Inference *inference = typer->data;
  const BinderNote *note = note_of(inference, binder);
  for (uint32_t i = 0; binder->may_box && i < value->count; i++) {
    if (value->items[i]->graph->link_count > 1) {
      name_for_box(inference, value->items[i]);
    }
  }
  const LinkedType content = value->count && (note->is_open || note->by_position)
                                 ? box_contents(typer, value->items[0])
                                 : (LinkedType){0};
  if (note->by_position && value->count > 0 && binder->links.count > 1 && !binder->type) {
    const LinkList own =
        (content.type ? content : outcome_in_order(inference, value->items[0])).links;
    give_links(inference, binder, own.count == binder->links.count ? own : binder->links);
  }
  if (note->is_top_level && note->definition == NONE) {
    settle_result(typer, value);
  }
  const LinkList *links = common_links(typer, value);
  if (!note->is_open || binder->mode == BIND_LINKS || binder->type || !links ||
      function_type(typer, value)) {
    return;
  }
  LinkedType plain = content.type ? content : (LinkedType){NO_TYPE, *links};
  if (links->count > 1 && !content.type) {
    type_of(typer, value, &plain);
  }
  give_links(inference, binder, plain.links);
}

// A binder in an arm is walked once for each alternative, and has one type for them all.
static void propose_type(Typer *typer, CoreBinder *binder, TypeId plain) {
  Inference *inference = typer->data;
  BinderNote *note = note_of(inference, binder);
  const TypeId known = binder->type;
  if (note->proposed_in == inference->version && (known || plain)) {
    if (type_within(typer, plain, known)) {
      return;
    }
    if (!type_within(typer, known, plain)) {
      plain = type_union(typer->grammar, (TypeId[]){known, plain}, 2, binder->links);
    }
    walk_again(inference);
  }
  note->proposed_in = inference->version;
  const Local *mark = typer->scope.locals;
  const Branch *branch = mark ? mark->branch : NULL;
  const CoreCase *match = branch ? &branch->match->match : NULL;
  TypeId written = NO_TYPE;
  for (uint32_t v = 0; match && branch->arm < match->arms.count &&
                       v < match->arms.items[branch->arm].variables.count;
       v++) {
    if (match->arms.items[branch->arm].variables.items[v] == binder) {
      written = context_annotation(typer->grammar, &match->arms.items[branch->arm], binder);
    }
  }
  const bool is_named = type_is_named(typer->grammar, plain);
  const TypeId name = written && !is_named && type_within(typer, plain, written)
                          ? written
                          : plain_name(inference, (LinkedType){plain, binder->links});
  binder->type = type_within(typer, plain, name) ? name : plain;
}

// A result is exact, but goes by a declared type that has the same values.
static LinkedType result_type(Typer *typer, const Typing *body) {
  Grammar *grammar = typer->grammar;
  LinkedType named = {0};
  LinkedType exact = type_of(typer, body, &named);
  if (!exact.type || type_is_named(grammar, exact.type)) {
    return exact;
  }
  exact.type = simplest_union(typer->data, exact.type);
  named.type = simplest_union(typer->data, widen_literals(grammar, named.type));
  if (!type_is_named(grammar, named.type) && body->count > 1) {
    named = widen_to_declared(typer->data, exact);
  }
  const bool is_no_wider = type_is_named(grammar, named.type) &&
                           linked_within(typer, named, exact, ROLE_RESULT) == TRUTH_HOLDS;
  return is_no_wider ? named : exact;
}

// A function in an arm is walked once for each alternative, and has one signature for them all.
static void propose_signature(Typer *typer, CoreFunction *function, const Typing *body) {
  Inference *inference = typer->data;
  Grammar *grammar = typer->grammar;
  const TypeId before = function->callable.signature;
  if (!is_opaque(typer) || (before && typer->scope.is_dead)) {
    return;
  }
  if (!function->body->declared.type) {
    propose_open(typer, body);
  }
  LinkedType result =
      function->body->declared.type ? function->body->declared : result_type(typer, body);
  BinderNote *note = note_of(inference, function->parameter);
  const bool is_proposed = note->proposed_in == inference->version;
  const LinkedType known = is_proposed ? grammar_type(grammar, before)->result : (LinkedType){0};
  if (known.type && linked_within(typer, result, known, ROLE_RESULT) == TRUTH_HOLDS) {
    return;
  }
  if (known.type && same_link_set(typer->scratch, known.links, result.links)) {
    const TypeId both[] = {known.type, type_reordered(grammar, result, known.links)};
    result = (LinkedType){type_union(grammar, both, 2, known.links), known.links};
  }
  if (is_proposed && !known.type && !result.type) {
    return;
  }
  if (is_proposed) {
    walk_again(inference);
  }
  note->proposed_in = inference->version;
  const CoreBinder *parameter = function->parameter;
  const CoreBinder *binder = typer->scope.generic ? typer->scope.generic->binder : NULL;
  const TypeId arrow =
      type_arrow(grammar, (LinkedType){parameter->type, parameter->links}, result, NONE);
  function->callable.signature =
      binder && binder->function == function
          ? type_signature(grammar, arrow, binder->id, binder->generic.parameters)
          : arrow;
}

const Proposer inference_proposer = {propose_use, propose_links, propose_type, propose_signature,
                                     propose_open};
