#include "syntax/resolve_data.h"

#include "syntax/calculation.h"
#include "syntax/resolve_constructor.h"
#include "syntax/resolve_pattern.h"
#include "syntax/resolve_type.h"
#include "syntax/short_forms.h"

// An expression that hangs on a link. An annotation comes up twice: the second time it knows its
// first term.
typedef struct {
  Expr *expr;
  LinkId link;
  uint32_t first_term; // or NONE
} Argument;

typedef struct {
  Resolver *resolver;
  Arena *arena, *scratch;
  Template *template;
  bool is_pattern;
  VEC(Argument) waiting;
  BindingVec calculations;
} Flattening;

static LinkId add_link(Flattening *flattening, Name name) {
  if (flattening->is_pattern) {
    vec_push(flattening->arena, &flattening->template->link_names, name);
  }
  return flattening->template->link_count++;
}

static void add_atom(Flattening *flattening, const Expr *expr, LinkId root) {
  Template *template = flattening->template;
  const ShortForm *atom = expr->form;
  const uint32_t count = atom->items.count;
  const LinkId first = template->link_count;
  vec_push(flattening->arena, &template->terms,
           (Term){TERM_CONSTRUCTOR, count + 1, template->ports.count,
                  span_join(atom->name_span, expr->span), .name = atom->name});
  for (uint32_t i = 0; i < count; i++) {
    vec_push(flattening->arena, &template->ports, add_link(flattening, NULL));
  }
  vec_push(flattening->arena, &template->ports, root);
  for (uint32_t i = count; i-- > 0;) {
    const LinkId link = first + (atom->positions ? atom->positions[i] : i);
    vec_push(flattening->scratch, &flattening->waiting,
             (Argument){atom->items.items[i], link, NONE});
  }
}

static void add_context(Flattening *flattening, Variable variable, Span span, LinkId link) {
  Template *template = flattening->template;
  vec_push(flattening->arena, &template->terms,
           (Term){TERM_CONTEXT, 1, template->ports.count, span,
                  .variable = COPY_ARRAY(flattening->arena, Variable, &variable, 1)});
  vec_push(flattening->arena, &template->ports, link);
}

// Copies in a template whose only free link becomes `root`.
static void add_part(Flattening *flattening, Template *part, LinkId root) {
  Arena *arena = flattening->arena;
  Template *template = flattening->template;
  const FreeLink free = part->free_links.items[0];
  LinkId *links = NEW_ARRAY(flattening->scratch, LinkId, part->link_count);
  for (LinkId link = 0; link < part->link_count; link++) {
    const Name name = link < part->link_names.count ? part->link_names.items[link] : NULL;
    links[link] = link == free.link ? root : add_link(flattening, name);
  }
  if (flattening->is_pattern && !part->is_brace_free) {
    template->link_names.items[root] = free.name;
  }
  for (uint32_t i = 0; i < part->annotations.count; i++) {
    Annotation annotation = part->annotations.items[i];
    annotation.first_term += template->terms.count;
    for (uint32_t j = 0; j < annotation.links.count; j++) {
      annotation.links.items[j] = links[annotation.links.items[j]];
    }
    vec_push(arena, &template->annotations, annotation);
  }
  for (uint32_t i = 0; i < part->terms.count; i++) {
    Term term = part->terms.items[i];
    term.first_port += template->ports.count;
    vec_push(arena, &template->terms, term);
  }
  for (uint32_t i = 0; i < part->ports.count; i++) {
    vec_push(arena, &template->ports, links[part->ports.items[i]]);
  }
  if (!part->is_brace_free) {
    vec_push(arena, &template->parts, part);
  }
  template->damaged |= part->damaged;
}

// ---- Expressions ----

// A variable that holds a box passes it on as it is.
static bool has_one_link(const Binder *binder) {
  return binder && binder->mode == BIND_LINKS && binder->links.count == 1;
}

static void add_value(Flattening *flattening, Expr *expr, LinkId link) {
  Resolver *resolver = flattening->resolver;
  if (expr->kind == EXPR_TEMPLATE && expr->template->free_links.count == 1) {
    add_part(flattening, expr->template, link);
    return;
  }
  if (expr->kind == EXPR_VARIABLE) {
    const Variable variable = expr->variable;
    if (has_one_link(variable.binder ? variable.binder
                                     : scope_find(&resolver->variables, variable.name))) {
      add_context(flattening, variable, expr->span, link);
      return;
    }
  }
  Binder *binder = calculation_binder(resolver->program, expr->span);
  vec_push(flattening->scratch, &flattening->calculations, (Binding){binder, expr});
  add_context(flattening, (Variable){binder->name, binder}, expr->span, link);
}

// ---- Patterns ----

static void add_braces(Flattening *flattening, Template *part, LinkId link) {
  Template *template = flattening->template;
  const bool sound = resolve_type_sites(flattening->resolver, part);
  template->damaged |= !sound;
  if (sound && part->free_links.count == 1) {
    add_part(flattening, part, link);
    return;
  }
  vec_push(flattening->arena, &template->terms,
           (Term){TERM_BOX, 1, template->ports.count, part->span, .box = part});
  vec_push(flattening->arena, &template->ports, link);
}

// `{x : type}`, as the parser would give it.
static Template *annotated_context(Flattening *flattening, const Expr *expr) {
  Arena *arena = flattening->arena;
  const Expr *variable = expr->annotated.inner;
  TypeExpr *type = expr->annotated.type;
  Template *template = NEW(arena, Template);
  *template = (Template){.span = expr->span, .is_brace_free = true};
  vec_push(arena, &template->terms,
           (Term){TERM_CONTEXT, .span = variable->span,
                  .variable = COPY_ARRAY(arena, Variable, &variable->variable, 1)});
  vec_push(arena, &template->type_sites, (TypeSite){type, 0, 0, NONE});
  vec_push(arena, &template->annotations, (Annotation){expr->span, 0, 1, type});
  return template;
}

static void begin_annotation(Flattening *flattening, Argument argument) {
  Template *template = flattening->template;
  TypeExpr *type = argument.expr->annotated.type;
  Expr *inner = argument.expr->annotated.inner;
  vec_push(flattening->arena, &template->type_sites, (TypeSite){type, NONE, NONE, argument.link});
  if (!resolve_type(flattening->resolver, type)) {
    template->damaged = true;
  } else if (!needs_box(type)) {
    argument.first_term = template->terms.count;
    vec_push(flattening->scratch, &flattening->waiting, argument);
  } else if (inner->kind == EXPR_VARIABLE && template->terms.count > 0) {
    add_braces(flattening, annotated_context(flattening, argument.expr), argument.link);
    return;
  } else {
    report_error(flattening->resolver->diagnostics, CODE_LINKS, type->span,
                 "this pattern has one link, but its type has %u", (unsigned)type->links.count)
        ->hint = "annotate it inside braces, as in {x : type}";
    template->damaged = true;
  }
  vec_push(flattening->scratch, &flattening->waiting, (Argument){inner, argument.link, NONE});
}

static void end_annotation(Flattening *flattening, Argument argument) {
  Template *template = flattening->template;
  Annotation annotation = {argument.expr->span, argument.first_term,
                           template->terms.count - argument.first_term,
                           argument.expr->annotated.type};
  vec_push(flattening->arena, &annotation.links, argument.link);
  vec_push(flattening->arena, &template->annotations, annotation);
  if (argument.expr->annotated.inner->kind == EXPR_VARIABLE) {
    vec_last(&template->terms).variable->is_outside_braces = false;
  }
}

static void add_pattern(Flattening *flattening, Argument argument) {
  Resolver *resolver = flattening->resolver;
  Expr *expr = argument.expr;
  if (expr->kind == EXPR_VARIABLE) {
    const Name name = expr->variable.name;
    add_context(flattening, (Variable){name, .is_outside_braces = !is_wildcard(name)}, expr->span,
                argument.link);
  } else if (expr->kind == EXPR_TEMPLATE) {
    add_braces(flattening, expr->template, argument.link);
  } else if (expr->kind == EXPR_ANNOTATED && argument.first_term != NONE) {
    end_annotation(flattening, argument);
  } else if (expr->kind == EXPR_ANNOTATED) {
    begin_annotation(flattening, argument);
  } else if (expr->kind == EXPR_BINARY) {
    if (has_room_for_errors(resolver->reading) && !resolver->reading->names_missing) {
      report_error(resolver->diagnostics, CODE_SCOPE, expr->binary.left->span,
                   "this constructor has no field `%s`", expr->binary.left->variable.name->text);
    }
    vec_push(flattening->scratch, &flattening->waiting,
             (Argument){expr->binary.right, argument.link, NONE});
  } else {
    flattening->template->damaged = true;
  }
}

// ---- Both ----

static Flattening flatten(Resolver *resolver, Expr *whole, bool is_pattern) {
  Program *program = resolver->program;
  Template *template = NEW(program->arena, Template);
  *template = (Template){.span = whole->span, .is_brace_free = true};
  Flattening flattening = {resolver, program->arena, arena_new(resolver->scratch), template,
                           is_pattern};
  const LinkId root = add_link(&flattening, program->names->root);
  vec_push(program->arena, &template->free_links,
           (FreeLink){program->names->root, whole->span, root});
  vec_push(flattening.scratch, &flattening.waiting, (Argument){whole, root, NONE});
  while (flattening.waiting.count > 0) {
    memory_poll(arena_memory(program->arena));
    const Argument argument = vec_pop(&flattening.waiting);
    settle_short_form(resolver, argument.expr, is_pattern);
    if (argument.expr->kind == EXPR_SHORT) {
      add_atom(&flattening, argument.expr, argument.link);
    } else if (is_pattern) {
      add_pattern(&flattening, argument);
    } else {
      add_value(&flattening, argument.expr, argument.link);
    }
  }
  return flattening;
}

Expr *data_template(Resolver *resolver, Expr *atom) {
  Flattening flattening = flatten(resolver, atom, false);
  Expr *expr = new_expr(resolver->program, EXPR_TEMPLATE, atom->span);
  expr->template = flattening.template;
  expr = after_calculations(resolver->program, &flattening.calculations, 0, expr);
  arena_free(flattening.scratch);
  return expr;
}

Template *data_pattern(Resolver *resolver, Expr *pattern) {
  const Flattening flattening = flatten(resolver, pattern, true);
  arena_free(flattening.scratch);
  return flattening.template;
}
