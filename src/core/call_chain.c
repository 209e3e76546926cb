#include "core/call_chain.h"

enum { MOST_CALL_SITES = 12 };

static bool span_holds(Span outer, Span inner) {
  return outer.start <= inner.start && inner.end <= outer.end;
}

// The body of the definition's function that holds `place`, or NULL. Sets `*name` to its name.
static const CoreExpr *body_around(const CoreDefinition *definition, Span place, Name *name) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const CoreBinding *binding = &definition->bindings.items[i];
    const CoreExpr *body = binding->value;
    while (body->kind == CORE_TEMPLATE && graph_is_function(body->template.graph)) {
      body = label_function(body->template.graph->atoms[0].label)->body;
    }
    if (body != binding->value && span_holds(body->span, place) && !binding->binder->may_box) {
      *name = binding->binder->name;
      return body;
    }
  }
  return NULL;
}

// The innermost function around a place among those at the top level, and those that the `let`s
// at the start of such a function or of the program's expression define.
static Name function_around(const CoreProgram *program, Span place) {
  Name name = NULL;
  const CoreExpr *expr = NULL;
  for (uint32_t i = 0; !expr && i < program->definitions.count; i++) {
    expr = body_around(&program->definitions.items[i], place, &name);
  }
  for (expr = expr ? expr : program->result; expr && expr->kind == CORE_LET;) {
    const CoreExpr *inner = body_around(&expr->let.definition, place, &name);
    expr = inner ? inner : expr->let.body;
  }
  return name;
}

void run_note_call(const Run *run, Span call) {
  Diagnostics *diagnostics = run->diagnostics;
  if (call.start == 0 || diagnostics->error_count == 0) {
    return;
  }
  Diagnostic *error = vec_last(&diagnostics->list);
  for (uint32_t i = 0; i < error->calls.count; i++) {
    CallSite *site = &error->calls.items[i];
    if (site->span.start == call.start && site->span.end == call.end) {
      site->times++;
      return;
    }
  }
  if (error->calls.count == MOST_CALL_SITES) {
    error->calls_left_out++;
  } else {
    vec_push(diagnostics->arena, &error->calls,
             (CallSite){call, function_around(run->program, call), 1});
  }
}
