#include "infer/convert.h"

#include "core/outcome.h"
#include "grammar/types.h"
#include "graph/builder.h"
#include "graph/links.h"
#include "infer/declared.h"
#include "infer/translate.h"

// ---- The order of links ----

// Sees through types that only put the links of another in a new order.
static LinkedType in_declared_order(Inference *inference, LinkedType type) {
  Arena *scratch = inference->typer->scratch;
  const Type *entry = grammar_type(inference->grammar, type.type);
  if (entry->declared || entry->productions.count != 1) {
    return type;
  }
  const LinkedType inner =
      plain_type(scratch, graph_renamed(scratch, entry->productions.items[0], type.links.names));
  return inner.type && inner.type < type.type ? in_declared_order(inference, inner) : type;
}

LinkedType outcome_in_order(Inference *inference, const Outcome *outcome) {
  const LinkedType plain =
      plain_type(inference->typer->scratch, plain_graph(inference->typer, outcome));
  return plain.type
             ? in_declared_order(inference, plain)
             : (LinkedType){NO_TYPE, customary_links(inference, graph_link_list(outcome->graph))};
}

bool has_made_up_links(const Inference *inference, const Outcome *outcome) {
  const CoreExpr *expr = outcome->expr;
  return expr->kind == CORE_VARIABLE && outcome->locals &&
         note_of(inference, expr->variable.binder)->by_position;
}

LinkedType with_own_links(Inference *inference, LinkedType type) {
  type = in_declared_order(inference, type);
  const Type *entry = grammar_type(inference->grammar, type.type);
  if (entry->declared && !same_link_set(inference->typer->scratch, entry->links, type.links)) {
    type.links = entry->links;
  }
  return type;
}

TypeId box_of(Inference *inference, LinkedType content) {
  return type_box(inference->grammar, with_own_links(inference, content));
}

// ---- Finding conversions ----

static bool arrows_need_conversion(Inference *inference, TypeId have, TypeId want);

static bool sides_need_conversion(Inference *inference, LinkedType a, LinkedType b) {
  const Grammar *grammar = inference->grammar;
  if (type_is_arrow(grammar, a.type) || type_is_arrow(grammar, b.type)) {
    return arrows_need_conversion(inference, a.type, b.type);
  }
  return a.links.count == b.links.count
             ? a.type && b.type && !same_link_set(inference->typer->scratch, a.links, b.links)
             : type_is_box(grammar, a.type) || type_is_box(grammar, b.type);
}

static bool arrows_need_conversion(Inference *inference, TypeId have, TypeId want) {
  const Grammar *grammar = inference->grammar;
  memory_check_stack(arena_memory(inference->arena));
  return type_is_arrow(grammar, have) && type_is_arrow(grammar, want) &&
         (sides_need_conversion(inference, grammar_type(grammar, have)->parameter,
                                grammar_type(grammar, want)->parameter) ||
          sides_need_conversion(inference, grammar_type(grammar, have)->result,
                                grammar_type(grammar, want)->result));
}

// Brackets without a type bind by name. Between branches, only a declared type gives an order.
static bool binds_by_position(Inference *inference, const Want *want, LinkedType have) {
  const BinderNote *note = want->role == ROLE_VALUE ? note_of(inference, want->binder) : NULL;
  if (note && !note->is_open) {
    return note->is_annotated || note->by_position;
  }
  return type_is_named(inference->grammar, want->type.type) ||
         type_is_named(inference->grammar, have.type);
}

static bool convert_links(Inference *inference, const Fault *fault, Conversion *conversion) {
  const Grammar *grammar = inference->grammar;
  const Want *want = &fault->want;
  const LinkedType content = box_contents(inference->typer, fault->outcome);
  conversion->from = content.type ? content : outcome_in_order(inference, fault->outcome);
  const LinkList have = conversion->from.links;
  if (content.type) {
    conversion->kind = CONVERT_OPEN;
    return have.count == want->type.links.count;
  }
  conversion->kind = CONVERT_POSITION;
  if (type_is_box(grammar, want->type.type)) {
    conversion->to = grammar_type(grammar, want->type.type)->result;
    if (same_link_set(inference->typer->scratch, have, conversion->to.links)) {
      conversion->kind = CONVERT_BOX;
    }
    return have.count == conversion->to.links.count;
  }
  return have.count == want->type.links.count &&
         binds_by_position(inference, want, conversion->from);
}

static bool convert_context(Inference *inference, const Fault *fault, Conversion *conversion) {
  Typer *typer = inference->typer;
  const LinkedType type = {fault->local->plain, fault->local->links};
  const LinkedType content =
      box_contents(typer, &(Outcome){.graph = type_atom(typer->scratch, type)});
  *conversion = (Conversion){CONVERT_CONTEXT, fault->expr, content, .use = fault->use, true};
  return content.type && content.links.count == fault->count;
}

bool find_conversion(Inference *inference, const Fault *fault, Conversion *conversion) {
  const Outcome *outcome = fault->outcome;
  if (!outcome) {
    return fault->kind == FAULT_LINK_COUNT && convert_context(inference, fault, conversion);
  }
  const LinkedType declared = outcome->expr->declared;
  *conversion = (Conversion){.expr = outcome->expr, .to = fault->want.type};
  conversion->is_inside = declared.type && declared.type == fault->want.type.type &&
                          same_link_order(declared.links, fault->want.type.links);
  switch (fault->kind) {
  case FAULT_UNLINKED:
    conversion->kind = CONVERT_FUNCTION_LINKS;
    conversion->from.links = graph_link_list(outcome->graph);
    return true;
  case FAULT_LINKS:
    return convert_links(inference, fault, conversion);
  case FAULT_CLAIM:
    conversion->kind = CONVERT_POSITION;
    conversion->from = outcome_in_order(inference, outcome);
    return has_made_up_links(inference, outcome) &&
           type_is_named(inference->grammar, conversion->from.type) &&
           !same_link_order(conversion->from.links, conversion->to.links);
  case FAULT_MISMATCH:
    conversion->kind = CONVERT_ARROW;
    return arrows_need_conversion(inference, fault->type, fault->want.type.type);
  default:
    return false;
  }
}

// ---- Writing them out ----

static CoreBinder *binder_with(Inference *inference, LinkList links, Span span) {
  CoreBinder *binder = add_binder(inference, "(value)", span);
  note_of(inference, binder)->is_open = false;
  binder->mode = BIND_LINKS;
  binder->links = links_copy(inference->arena, links);
  return binder;
}

// Turns `e` into `let binder = e in` a new expression, which it returns.
static CoreExpr *bind_value(Inference *inference, CoreExpr *expr, CoreBinder *binder) {
  CoreExpr *value = COPY_ARRAY(inference->arena, CoreExpr, expr, 1);
  expr->declared = (LinkedType){0};
  return begin_let(inference->arena, expr, binder, value);
}

static CoreExpr *variable_of(Inference *inference, CoreBinder *binder, Span span) {
  const CoreExpr variable = {CORE_VARIABLE, span, .variable = {binder, span}};
  return COPY_ARRAY(inference->arena, CoreExpr, &variable, 1);
}

static void write_context(Inference *inference, CoreExpr *expr, CoreUse use, LinkList links) {
  expr->kind = CORE_TEMPLATE;
  expr->template = (CoreTemplate){graph_of_atom(inference->arena, context_label(0), links.count,
                                                links_copy(inference->arena, links).names)};
  vec_push(inference->arena, &expr->template.uses, use);
}

// A variable or a template needs no `let`.
static void rename_by_position(Inference *inference, CoreExpr *expr, LinkList from, LinkList to) {
  const bool is_variable = expr->kind == CORE_VARIABLE && !expr->declared.type;
  if (!is_variable && (expr->kind != CORE_TEMPLATE || expr->declared.type)) {
    CoreBinder *binder = binder_with(inference, from, expr->span);
    write_context(inference, bind_value(inference, expr, binder), (CoreUse){binder, expr->span},
                  to);
    return;
  }
  if (is_variable) {
    write_context(inference, expr, expr->variable, expr->variable.binder->links);
  }
  const Graph *ordered = graph_with_links(inference->arena, expr->template.graph, from, false);
  expr->template.graph =
      graph_renamed(inference->arena, ordered, links_copy(inference->arena, to).names);
}

// `let f = e in \x. f x`, whose call and result are converted in their turn.
static void wrap_function(Inference *inference, CoreExpr *expr, LinkedType wanted) {
  Arena *arena = inference->arena;
  const Type *arrow = grammar_type(inference->grammar, wanted.type);
  const Span span = expr->span;
  CoreBinder *inner = add_binder(inference, "(function)", span);
  CoreFunction *function = NEW(arena, CoreFunction);
  *function = (CoreFunction){.id = inference->core->functions.count,
                             span,
                             add_binder(inference, "(argument)", span),
                             NEW(arena, CoreExpr)};
  vec_push(arena, &inference->core->functions, function);
  function->parameter->is_declared = true;
  give_type(inference, function->parameter, arrow->parameter);
  *function->body = (CoreExpr){CORE_CALL, span, arrow->result,
                               .call = {variable_of(inference, inner, span),
                                        variable_of(inference, function->parameter, span)}};
  const LinkList links = arrow->any_links ? root_links(inference->core->names)
                                          : links_copy(inference->arena, wanted.links);
  const Label label = {LABEL_FUNCTION, .function = &function->callable};
  bind_value(inference, expr, inner)->template.graph =
      graph_of_atom(arena, label, links.count, links.names);
}

void apply_conversion(Inference *inference, const Conversion *conversion) {
  CoreExpr *expr = conversion->expr;
  const Span span = expr->span;
  const LinkList from = conversion->from.links;
  const LinkList to = conversion->to.links;
  CoreBinder *binder = NULL;
  inference->version++;
  const LinkedType declared = expr->declared;
  expr->declared = conversion->is_inside ? (LinkedType){0} : declared;
  switch (conversion->kind) {
  case CONVERT_FUNCTION_LINKS:
    binder = from.count == to.count && to.count > 0 ? binder_with(inference, to, span)
                                                    : add_binder(inference, "(function)", span);
    write_context(inference, bind_value(inference, expr, binder), (CoreUse){binder, span}, to);
    break;
  case CONVERT_POSITION:
    rename_by_position(inference, expr, from, to);
    break;
  case CONVERT_BOX:
  case CONVERT_OPEN: {
    const bool boxes = conversion->kind == CONVERT_BOX;
    binder = binder_with(inference, boxes ? root_links(inference->core->names) : from, span);
    binder->may_box = boxes;
    CoreExpr *body = bind_value(inference, expr, binder);
    *body = *variable_of(inference, binder, span);
    break;
  }
  case CONVERT_CONTEXT: {
    const CoreExpr template = *expr;
    CoreExpr *box = variable_of(inference, conversion->use->binder, conversion->use->span);
    box->variable = *conversion->use;
    binder = binder_with(inference, from, span);
    binder->name = conversion->use->binder->name;
    *conversion->use = (CoreUse){binder, conversion->use->span};
    *begin_let(inference->arena, expr, binder, box) = template;
    break;
  }
  case CONVERT_ARROW:
    wrap_function(inference, expr, conversion->to);
    break;
  }
  expr->declared = conversion->is_inside ? declared : expr->declared;
}
