#include "lower/binders.h"

typedef struct {
  const CoreExpr *expr;
  Procedure *within;
  bool in_guard;
} Visit;

typedef struct {
  const CoreBinder *binder;
  Procedure *within;
} Mention;

typedef struct {
  Arena *arena, *scratch;
  Symbols *symbols;
  Binders binders;
  bool once, is_typed;
  bool in_guard; // of the expression that is being visited
  VEC(Visit) visits;
  VEC(Mention) mentions;
} Analysis;

const CoreFunction *only_function(const CoreExpr *expr) {
  const bool is_one = expr->kind == CORE_TEMPLATE && graph_is_function(expr->template.graph);
  return is_one ? label_function(expr->template.graph->atoms[0].label) : NULL;
}

static void visit_later(Analysis *analysis, const CoreExpr *expr, Procedure *within) {
  if (expr) {
    vec_push(analysis->scratch, &analysis->visits, (Visit){expr, within, analysis->in_guard});
  }
}

static void mention(Analysis *analysis, const CoreBinder *binder, Procedure *within) {
  analysis->binders.facts[binder->id].used = true;
  analysis->binders.facts[binder->id].used_in_guard |= analysis->in_guard;
  if (within) {
    vec_push(analysis->scratch, &analysis->mentions, (Mention){binder, within});
  }
}

static BinderFacts *introduce(Analysis *analysis, const CoreBinder *binder,
                              const Procedure *owner) {
  BinderFacts *facts = &analysis->binders.facts[binder->id];
  facts->owner = owner;
  if (binder->mode == BIND_LINKS) {
    facts->layout = links_in_usual_order(analysis->symbols, binder->links);
  }
  return facts;
}

// The function that a procedure's body is, if it can be the procedure's next stage.
static const CoreFunction *next_stage(Analysis *analysis, const CoreExpr *body, Links *atom_links) {
  const CoreFunction *function = only_function(body);
  const LinkList *links =
      function ? lone_atom_links(analysis->scratch, body->template.graph) : NULL;
  if (!links) {
    return NULL;
  }
  *atom_links = links_of(analysis->symbols, *links);
  return function;
}

static Procedure *add_procedure(Analysis *analysis, const CoreFunction *function) {
  Procedure *procedure = NEW(analysis->arena, Procedure);
  procedure->index = NONE;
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

static void visit_template(Analysis *analysis, const CoreTemplate *template, Procedure *within) {
  for (uint32_t a = 0; a < template->graph->atom_count; a++) {
    const Label label = template->graph->atoms[a].label;
    if (label.kind == LABEL_CONTEXT) {
      mention(analysis, template->uses.items[label.context].binder, within);
    } else if (label.kind == LABEL_FUNCTION) {
      Procedure *procedure = add_procedure(analysis, label_function(label));
      if (within) {
        vec_push(analysis->arena, &procedure->users, within);
      }
    }
  }
}

static void visit_definition(Analysis *analysis, const CoreDefinition *definition,
                             Procedure *within, bool top_level) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const CoreBinding *binding = &definition->bindings.items[i];
    BinderFacts *facts = introduce(analysis, binding->binder, within);
    facts->bound_once = top_level || (analysis->once && !within);
    facts->global = top_level && !analysis->once;
    const CoreFunction *function = only_function(binding->value);
    if (function) {
      facts->function = binding->value;
      add_procedure(analysis, function)->name = binding->binder->name;
    } else {
      visit_later(analysis, binding->value, within);
    }
  }
}

// Only so many markers are told apart from other atoms, since each atom is compared with them all.
enum { MAX_MARKERS = 16 };

static void note_marker(Analysis *analysis, const Pattern *pattern) {
  Symbols *symbols = analysis->symbols;
  Arena *scratch = arena_new(analysis->scratch);
  const Graph *graph = pattern_plain_graph(scratch, pattern);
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

static void visit_case(Analysis *analysis, const CoreExpr *expr, Procedure *within) {
  visit_later(analysis, expr->match.otherwise, within);
  for (uint32_t a = expr->match.arms.count; a-- > 0;) {
    const CoreArm *arm = &expr->match.arms.items[a];
    for (uint32_t i = 0; i < arm->variables.count; i++) {
      const CoreBinder *binder = arm->variables.items[i];
      BinderFacts *facts = &analysis->binders.facts[binder->id];
      facts->owner = within;
      facts->layout = links_of(analysis->symbols, binder->links);
    }
    note_marker(analysis, arm->tested);
    visit_later(analysis, arm->body, within);
    if (arm->guard) {
      vec_push(analysis->scratch, &analysis->visits, (Visit){arm->guard, within, true});
    }
  }
  visit_later(analysis, expr->match.subject, within);
}

static void visit(Analysis *analysis, const CoreExpr *expr, Procedure *within) {
  switch (expr->kind) {
  case CORE_TEMPLATE:
    visit_template(analysis, &expr->template, within);
    break;
  case CORE_VARIABLE:
    mention(analysis, expr->variable.binder, within);
    analysis->binders.facts[expr->variable.binder->id].is_unboxed =
        expr->variable.binder->may_unbox && !analysis->is_typed;
    break;
  case CORE_CALL:
    visit_later(analysis, expr->call.argument, within);
    visit_later(analysis, expr->call.function, within);
    break;
  case CORE_PRIMITIVE:
    for (uint32_t i = expr->primitive.operands.count; i-- > 0;) {
      visit_later(analysis, expr->primitive.operands.items[i], within);
    }
    break;
  case CORE_CASE:
    visit_case(analysis, expr, within);
    break;
  case CORE_IF:
    visit_later(analysis, expr->branch.otherwise, within);
    visit_later(analysis, expr->branch.then, within);
    visit_later(analysis, expr->branch.condition, within);
    break;
  case CORE_LET:
    visit_later(analysis, expr->let.body, within);
    visit_definition(analysis, &expr->let.definition, within, false);
    break;
  }
}

static void visit_all(Analysis *analysis) {
  while (analysis->visits.count > 0) {
    const Visit next = vec_pop(&analysis->visits);
    analysis->in_guard = next.in_guard;
    visit(analysis, next.expr, next.within);
  }
  analysis->in_guard = false;
}

// A procedure captures the binders that it mentions, and those that the procedures which it
// mentions capture, as far out as their owners.
static void find_captures(Analysis *analysis) {
  BinderFacts *all = analysis->binders.facts;
  for (uint32_t i = 0; i < analysis->mentions.count; i++) {
    const Mention found = analysis->mentions.items[i];
    BinderFacts *facts = &all[found.binder->id];
    if (facts->function) {
      const CoreFunction *function = only_function(facts->function);
      vec_push(analysis->arena, &analysis->binders.procedures[function->id]->users, found.within);
    } else if (facts->bound_once) {
      facts->global = true;
    }
  }
  Table captured = {0};
  while (analysis->mentions.count > 0) {
    const Mention found = vec_pop(&analysis->mentions);
    const BinderFacts *facts = &all[found.binder->id];
    const uint32_t key[] = {found.binder->id, found.within->stages.items[0].function->id};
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

Binders binders_analyse(Arena *arena, Symbols *symbols, const CoreProgram *program, bool once) {
  Analysis analysis = {
      .arena = arena,
      .scratch = arena_new(arena),
      .symbols = symbols,
      .binders = {NEW_ARRAY(arena, BinderFacts, program->binders.count),
                  NEW_ARRAY(arena, Procedure *, program->functions.count)},
      .once = once,
      .is_typed = program->grammar != NULL,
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
