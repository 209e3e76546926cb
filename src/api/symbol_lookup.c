// What stands at a place, and what a file declares.
#include "api/symbol.h"

static void visit_import(Query *query, ImportedSource import) {
  const char *name = import.source->name;
  const lgt_symbol symbol = {
      LGT_SYMBOL_MODULE, name,
      arena_printf(query->arena, "import %s", query_text(query, import.span))};
  visit_symbol(query, symbol, import.span, (Span){import.source->base, import.source->base});
}

static const Term *find_constructor(const TypeDecl *type, const Term *wanted) {
  for (uint32_t i = 0; i < type->productions.count; i++) {
    const Template *production = type->productions.items[i];
    for (uint32_t j = 0; j < production->terms.count; j++) {
      const Term *term = &production->terms.items[j];
      if (term->kind == TERM_CONSTRUCTOR && term->name == wanted->name &&
          term->arity == wanted->arity) {
        return term;
      }
    }
  }
  return NULL;
}

// A constructor is not declared; the nearest thing is its first use in the last type that has it.
static void visit_constructor(Query *query, const Term *term, Span place) {
  const Program *program = query->program->syntax;
  Text signature = {.arena = query->arena};
  text_printf(&signature, "%s, an atom with %u link%s", term->name->text, (unsigned)term->arity,
              term->arity == 1 ? "" : "s");
  Span definition = {0};
  for (uint32_t i = 0; i < program->visible_types.count; i++) {
    const TypeDecl *type = program->visible_types.items[i];
    const Term *use = find_constructor(type, term);
    if (use) {
      text_printf(&signature, "\nin %s: %s", type->name->text, query_text(query, use->span));
      definition = (Span){use->span.start, use->span.start + term->name->length};
    }
  }
  visit_symbol(query,
               (lgt_symbol){LGT_SYMBOL_CONSTRUCTOR, term->name->text, text_string(&signature)},
               place, definition);
}

static void visit_link(Query *query, const Spot *spot) {
  const Span binder = local_link_binder(query->arena, query->program->syntax, spot);
  const char *name = query_text(query, spot->token.span);
  const char *signature = arena_printf(query->arena, "%s, a %s link of this graph", name,
                                       binder.start ? "local" : "free");
  visit_symbol(query, (lgt_symbol){LGT_SYMBOL_LINK, name, signature}, spot->token.span, binder);
}

static void visit_graph(Query *query, const Template *template, Span place) {
  Text signature = {.arena = query->arena};
  const uint32_t count = template->free_links.count;
  text_add(&signature, count ? "a graph with the free link" : "a graph without free links");
  text_add(&signature, count > 1 ? "s" : "");
  for (uint32_t i = 0; i < count; i++) {
    text_printf(&signature, "%s %s", i ? "," : "", template->free_links.items[i].name->text);
  }
  visit_symbol(query, (lgt_symbol){LGT_SYMBOL_GRAPH, "{}", text_string(&signature)}, place,
               (Span){0});
}

static void visit_type_name(Query *query, const Spot *spot) {
  const Span place = spot->token.span;
  const TypeExpr *type = spot->type;
  if (spot->declaration && spot->declaration->span.start == place.start) {
    visit_type(query, spot->declaration->name, spot->declaration, place);
  } else if (type && type->declaration) {
    visit_type(query, type->name, type->declaration, place);
  } else if (type && type->kind == TYPE_EXPR_NAMED && is_built_in_type(type->name)) {
    visit_built_in_type(query, type->name->text, place);
  }
}

// Returns whether the token names a field, where it is used or declared.
static bool visit_field_name(Query *query, Span place) {
  const Program *program = query->program->syntax;
  for (uint32_t i = 0; i < program->field_uses.count; i++) {
    const FieldUse use = program->field_uses.items[i];
    if (use.span.start == place.start) {
      visit_field(query, use.record, use.field, place);
      return true;
    }
  }
  for (uint32_t i = 0; i < program->visible_records.count; i++) {
    const Record *record = program->visible_records.items[i];
    for (uint32_t j = 0; j < record->fields.count; j++) {
      if (record->fields.items[j].span.start == place.start) {
        visit_field(query, record, &record->fields.items[j], place);
        return true;
      }
    }
  }
  return false;
}

static void look_up(Query *query) {
  const Program *program = query->program->syntax;
  const Spot spot = spot_at(query->arena, program, query->offset);
  const Token token = spot.token;
  if (token.span.start > query->offset || visit_field_name(query, token.span)) {
    return;
  }
  for (uint32_t i = 0; i < program->imports.count; i++) {
    if (program->imports.items[i].span.start == token.span.start) {
      visit_import(query, program->imports.items[i]);
    }
  }
  if (token_is_name(token.kind) && spot.binding.binder) {
    visit_variable(query, spot.binding.binder->name, spot.binding, token.span);
  } else if (token_is_name(token.kind)) {
    visit_type_name(query, &spot);
  } else if (token.kind == TOKEN_CONSTRUCTOR && spot.term) {
    visit_constructor(query, spot.term, token.span);
  } else if (token.kind == TOKEN_LINK && spot.template) {
    visit_link(query, &spot);
  } else if ((token.kind == TOKEN_LEFT_BRACE || token.kind == TOKEN_RIGHT_BRACE) && spot.template) {
    visit_graph(query, spot.template, token.span);
  }
}

lgt_status lgt_symbol_at(lgt_program *program, uint32_t line, uint32_t column, lgt_visitor visit,
                         void *data) {
  return query_run(&(Query){program, line, column, visit, data}, look_up);
}

static void outline(Query *query) {
  const Program *program = query->program->syntax;
  for (uint32_t i = 0; i < program->imports.count; i++) {
    visit_import(query, program->imports.items[i]);
  }
  // The table of visible types keeps the place of the first with each name.
  VEC(const TypeDecl *) types = {0};
  for (uint32_t i = 0; i < program->visible_types.count; i++) {
    const TypeDecl *type = program->visible_types.items[i];
    if (source_holds(query->source, type->span.start)) {
      vec_push(query->arena, &types, type);
      for (uint32_t j = types.count - 1; j > 0 && types.items[j - 1]->span.start > type->span.start;
           j--) {
        types.items[j] = types.items[j - 1];
        types.items[j - 1] = type;
      }
    }
  }
  for (uint32_t i = 0; i < types.count; i++) {
    visit_type(query, types.items[i]->name, types.items[i], types.items[i]->span);
  }
  for (uint32_t i = 0; i < program->definitions.count; i++) {
    const Definition *definition = &program->definitions.items[i];
    for (uint32_t j = 0; j < definition->bindings.count; j++) {
      const Binding binding = definition->bindings.items[j];
      const Span span = binding.binder->span;
      if (source_holds(query->source, span.start) && binding.binder->name->length > 0 &&
          !binding.binder->is_hidden) {
        visit_variable(query, binding.binder->name, binding, span);
      }
    }
  }
  for (uint32_t i = 0; i < program->tests.count; i++) {
    const Span span = program->tests.items[i].span;
    if (source_holds(query->source, span.start)) {
      const Token word = token_at(query->source, span.start);
      const Span name = token_after(query->source, word).span;
      const char *text = query_text(query, span_join(word.span, name));
      visit_symbol(query, (lgt_symbol){LGT_SYMBOL_TEST, text, text}, name, name);
    }
  }
}

lgt_status lgt_symbol_outline(lgt_program *program, lgt_visitor visit, void *data) {
  return query_run(&(Query){program, 1, 1, visit, data}, outline);
}

static void rules(Query *query) {
  const Program *program = query->program->syntax;
  for (uint32_t i = 0; i < program->rules.count; i++) {
    const Rule *rule = &program->rules.items[i];
    const lgt_symbol symbol = {LGT_SYMBOL_RULE, rule->name ? rule->name->text : "",
                               rule->type ? query_text(query, rule->type->span) : ""};
    visit_symbol(query, symbol, rule->span, rule->span);
  }
}

lgt_status lgt_symbol_rules(lgt_program *program, lgt_visitor visit, void *data) {
  return query_run(&(Query){program, 1, 1, visit, data}, rules);
}
