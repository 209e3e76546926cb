#include "lower/binders.h"

#include "graph/builder.h"
#include "infer/read_graph.h"

typedef struct {
  const Expr *expr;
  Procedure *within;
} Visit;

typedef struct {
  const Binder *binder;
  Procedure *within;
} Mention;

typedef struct {
  Arena *arena, *scratch;
  Symbols *symbols;
  Binders binders;
  bool once;
  VEC(Visit) visits;
  VEC(Mention) mentions;
} Analysis;

const Expr *without_annotations(const Expr *expr) {
  while (expr->kind == EXPR_ANNOTATED) {
    expr = expr->annotated.inner;
  }
  return expr;
}

const Term *only_term(const Expr *expr, TermKind kind) {
  expr = without_annotations(expr);
  const bool has_one = expr->kind == EXPR_TEMPLATE && expr->template->terms.count == 1;
  return has_one && expr->template->terms.items[0].kind == kind ? expr->template->terms.items
                                                                : NULL;
}

static void visit_later(Analysis *analysis, const Expr *expr, Procedure *within) {
  if (expr) {
    vec_push(analysis->scratch, &analysis->visits, (Visit){expr, within});
  }
}

static void mention(Analysis *analysis, const Binder *binder, Procedure *within) {
  analysis->binders.facts[binder->id].used = true;
  if (within) {
    vec_push(analysis->scratch, &analysis->mentions, (Mention){binder, within});
  }
}

static BinderFacts *introduce(Analysis *analysis, const Binder *binder, const Procedure *owner) {
  BinderFacts *facts = &analysis->binders.facts[binder->id];
  facts->owner = owner;
  if (binder->mode == BIND_LINKS) {
    facts->layout = links_in_usual_order(analysis->symbols, binder->links);
  }
  return facts;
}

// The function that a procedure's body is, if it can be the procedure's next stage.
static const Function *next_stage(Analysis *analysis, const Expr *body, Links *atom_links) {
  const Term *term = only_term(body, TERM_FUNCTION);
  const Template *template = term ? without_annotations(body)->template : NULL;
  if (!term || template->free_links.count != term->arity) {
    return NULL;
  }
  const Graph *graph = graph_from_template(analysis->scratch, template);
  *atom_links = links_of(analysis->symbols, *lone_atom_links(analysis->scratch, graph));
  return term->function;
}

static Procedure *add_procedure(Analysis *analysis, const Function *function) {
  Procedure *procedure = NEW(analysis->arena, Procedure);
  procedure->id = function->id;
  analysis->binders.procedures[function->id] = procedure;
  for (Links atom_links = LINKS_UNKNOWN; function;) {
    const Links wanted = introduce(analysis, function->parameter, procedure)->layout;
    vec_push(analysis->arena, &procedure->stages, (Stage){function, wanted, atom_links});
    procedure->source = function->body;
    function = next_stage(analysis, function->body, &atom_links);
  }
  visit_later(analysis, procedure->source, procedure);
  return procedure;
}

static void visit_template(Analysis *analysis, const Template *template, Procedure *within) {
  for (uint32_t t = 0; t < template->terms.count; t++) {
    const Term *term = &template->terms.items[t];
    if (term->kind == TERM_CONTEXT) {
      mention(analysis, term->variable->binder, within);
    } else if (term->kind == TERM_FUNCTION) {
      Procedure *procedure = add_procedure(analysis, term->function);
      if (within) {
        vec_push(analysis->arena, &procedure->users, within);
      }
    }
  }
}

static void visit_definition(Analysis *analysis, const Definition *definition, Procedure *within,
                             bool top_level) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const Binding *binding = &definition->bindings.items[i];
    BinderFacts *facts = introduce(analysis, binding->binder, within);
    facts->bound_once = top_level || (analysis->once && !within);
    facts->global = top_level && !analysis->once;
    const Term *function = only_term(binding->value, TERM_FUNCTION);
    if (function) {
      facts->function = without_annotations(binding->value);
      add_procedure(analysis, function->function);
    } else {
      visit_later(analysis, binding->value, within);
    }
  }
}

// Only so many markers are told apart from other atoms, since each atom is compared with them all.
enum { MAX_MARKERS = 16 };

static void note_marker(Analysis *analysis, const Template *pattern) {
  Symbols *symbols = analysis->symbols;
  Arena *scratch = arena_new(analysis->scratch);
  const Graph *graph = graph_from_template(scratch, pattern);
  const uint32_t marker = graph->atom_count > 1 ? pattern_marker(scratch, graph) : NONE;
  if (marker != NONE && symbols->markers.count < MAX_MARKERS &&
      marker_of_atom(symbols, &graph->atoms[marker]) == NONE) {
    // Comparisons make truth values without any template.
    const Word label = constant_word(symbols, graph->atoms[marker].label);
    vec_push(analysis->arena, &symbols->markers,
             (Marker){functor_of_atom(symbols, &graph->atoms[marker]),
                      label == symbols->true_word || label == symbols->false_word});
  }
  arena_free(scratch);
}

static void visit_case(Analysis *analysis, const Expr *expr, Procedure *within) {
  visit_later(analysis, expr->match.otherwise, within);
  for (uint32_t a = expr->match.arms.count; a-- > 0;) {
    const Arm *arm = &expr->match.arms.items[a];
    for (uint32_t i = 0; i < arm->variables.count; i++) {
      const Binder *binder = arm->variables.items[i];
      BinderFacts *facts = &analysis->binders.facts[binder->id];
      facts->owner = within;
      facts->layout = links_of(analysis->symbols, binder->links);
    }
    note_marker(analysis, arm->pattern);
    visit_later(analysis, arm->body, within);
  }
  visit_later(analysis, expr->match.subject, within);
}

static void visit(Analysis *analysis, const Expr *expr, Procedure *within) {
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    visit_template(analysis, expr->template, within);
    break;
  case EXPR_VARIABLE:
    mention(analysis, expr->variable.binder, within);
    break;
  case EXPR_APPLY:
    visit_later(analysis, expr->apply.argument, within);
    visit_later(analysis, expr->apply.function, within);
    break;
  case EXPR_BINARY:
    visit_later(analysis, expr->binary.right, within);
    visit_later(analysis, expr->binary.left, within);
    break;
  case EXPR_CASE:
    visit_case(analysis, expr, within);
    break;
  case EXPR_IF:
    visit_later(analysis, expr->branch.otherwise, within);
    visit_later(analysis, expr->branch.then, within);
    visit_later(analysis, expr->branch.condition, within);
    break;
  case EXPR_LET:
    visit_later(analysis, expr->let.body, within);
    visit_definition(analysis, &expr->let.definition, within, false);
    break;
  case EXPR_ANNOTATED:
    visit_later(analysis, expr->annotated.inner, within);
    break;
  case EXPR_HOST:
    for (uint32_t i = 0; i < expr->host->parameters.count; i++) {
      mention(analysis, expr->host->parameters.items[i], within);
    }
    break;
  case EXPR_ERROR:
    break;
  }
}

static void visit_all(Analysis *analysis) {
  while (analysis->visits.count > 0) {
    const Visit next = vec_pop(&analysis->visits);
    visit(analysis, next.expr, next.within);
  }
}

// A procedure captures the binders that it mentions, and those that the procedures which it
// mentions capture, as far out as their owners.
static void find_captures(Analysis *analysis) {
  BinderFacts *all = analysis->binders.facts;
  for (uint32_t i = 0; i < analysis->mentions.count; i++) {
    const Mention found = analysis->mentions.items[i];
    BinderFacts *facts = &all[found.binder->id];
    if (facts->function) {
      const Function *function = only_term(facts->function, TERM_FUNCTION)->function;
      vec_push(analysis->arena, &analysis->binders.procedures[function->id]->users, found.within);
    } else if (facts->bound_once) {
      facts->global = true;
    }
  }
  Table captured = {0};
  while (analysis->mentions.count > 0) {
    const Mention found = vec_pop(&analysis->mentions);
    const BinderFacts *facts = &all[found.binder->id];
    const uint32_t key[] = {found.binder->id, found.within->id};
    bool added = false;
    if (!facts->function && !facts->global && facts->owner != found.within) {
      table_insert(analysis->scratch, &captured, key, sizeof key, &added);
    }
    if (added) {
      vec_push(analysis->arena, &found.within->captures, found.binder);
      for (uint32_t i = 0; i < found.within->users.count; i++) {
        mention(analysis, found.binder, found.within->users.items[i]);
      }
    }
  }
}

Binders binders_analyse(Arena *arena, Symbols *symbols, const Program *program, bool once) {
  Analysis analysis = {
      .arena = arena,
      .scratch = arena_new(arena),
      .symbols = symbols,
      .binders = {NEW_ARRAY(arena, BinderFacts, program->binder_count),
                  NEW_ARRAY(arena, Procedure *, program->function_count)},
      .once = once,
  };
  for (uint32_t i = 0; i < program->definitions.count; i++) {
    visit_definition(&analysis, &program->definitions.items[i], NULL, true);
    visit_all(&analysis);
  }
  visit_later(&analysis, program->result, NULL);
  visit_all(&analysis);
  find_captures(&analysis);
  arena_free(analysis.scratch);
  return analysis.binders;
}
