#include "api/dependencies.h"

typedef struct {
  Arena *arena;
  const Program *program;
  const uint32_t *definition_of;
  IndexVec *uses;
  VEC(const Expr *) pending;
} Walk;

static void visit_later(Walk *walk, const Expr *expr) {
  if (expr) {
    vec_push(walk->arena, &walk->pending, expr);
  }
}

static void use(Walk *walk, const Binder *binder) {
  if (binder && walk->definition_of[binder->id] != NONE) {
    vec_push(walk->arena, walk->uses, walk->definition_of[binder->id]);
  }
}

// The checker may pass over a binder whose links it has yet to infer, to one that it hides.
static void use_context(Walk *walk, const Binder *binder) {
  use(walk, binder);
  while (walk->program->typed && binder && binder->mode == BIND_AS_IS) {
    binder = binder->shadowed;
    use(walk, binder);
  }
}

static void visit_template(Walk *walk, const Template *template) {
  for (uint32_t i = 0; i < template->terms.count; i++) {
    const Term *term = &template->terms.items[i];
    if (term->kind == TERM_FUNCTION) {
      visit_later(walk, term->function->body);
    } else if (term->kind == TERM_CONTEXT) {
      use_context(walk, term->variable->binder);
    }
  }
}

static void visit_definition(Walk *walk, const Definition *definition) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    visit_later(walk, definition->bindings.items[i].value);
  }
}

static void visit(Walk *walk, const Expr *expr) {
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    visit_template(walk, expr->template);
    break;
  case EXPR_VARIABLE:
    use(walk, expr->variable.binder);
    break;
  case EXPR_APPLY:
    visit_later(walk, expr->apply.function);
    visit_later(walk, expr->apply.argument);
    break;
  case EXPR_BINARY:
    visit_later(walk, expr->binary.left);
    visit_later(walk, expr->binary.right);
    break;
  case EXPR_CASE:
    visit_later(walk, expr->match.subject);
    for (uint32_t i = 0; i < expr->match.arms.count; i++) {
      visit_later(walk, expr->match.arms.items[i].body);
    }
    visit_later(walk, expr->match.otherwise);
    break;
  case EXPR_IF:
    visit_later(walk, expr->branch.condition);
    visit_later(walk, expr->branch.then);
    visit_later(walk, expr->branch.otherwise);
    break;
  case EXPR_LET:
    visit_definition(walk, &expr->let.definition);
    visit_later(walk, expr->let.body);
    break;
  case EXPR_ANNOTATED:
    visit_later(walk, expr->annotated.inner);
    break;
  case EXPR_HOST:
  case EXPR_ERROR:
    break;
  }
}

Dependencies dependencies_of(Arena *arena, const Program *program) {
  const uint32_t count = program->definitions.count;
  const Dependencies found = {count, index_array(arena, program->binder_count, NONE),
                              NEW_ARRAY(arena, IndexVec, count + 1)};
  Walk walk = {arena, program, found.definition_of};
  for (uint32_t d = 0; d <= count; d++) {
    if (d == count) {
      visit_later(&walk, program->result);
    } else {
      const Definition *definition = &program->definitions.items[d];
      for (uint32_t i = 0; i < definition->bindings.count; i++) {
        found.definition_of[definition->bindings.items[i].binder->id] = d;
      }
      visit_definition(&walk, definition);
    }
    walk.uses = &found.uses[d];
    while (walk.pending.count > 0) {
      visit(&walk, vec_pop(&walk.pending));
    }
  }
  return found;
}

// A definition uses only itself and earlier ones, so one pass backwards is enough.
void dependencies_close(const Dependencies *dependencies, bool *needed, const bool *settled) {
  for (uint32_t d = dependencies->count + 1; d-- > 0;) {
    if (d == dependencies->count || (needed[d] && !(settled && settled[d]))) {
      for (uint32_t i = 0; i < dependencies->uses[d].count; i++) {
        needed[dependencies->uses[d].items[i]] = true;
      }
    }
  }
}
