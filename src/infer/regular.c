// A grammar is finite, so a type must not use itself at ever larger arguments, as
// `type nest<'a>(_X) = {Cons('a, nest<pair<'a>>, _X)}` does.
//
// Each parameter flows into the parameters that it is given to. The instances are finitely many
// exactly when no cycle of flows wraps a parameter in another type.
#include "infer/regular.h"

#include "base/table.h"

typedef struct {
  uint32_t to;
  bool wraps;
  const TypeExpr *use;
} Flow;

typedef VEC(Flow) FlowVec;

typedef struct {
  Arena *arena;
  uint32_t *first; // by TypeDecl.id: the number of its first parameter
  FlowVec *flows;  // by parameter
  uint32_t count;
} Flows;

static void flow_into(Flows *flows, const TypeDecl *owner, const TypeExpr *argument, Flow flow) {
  if (argument->kind == TYPE_EXPR_PARAMETER) {
    const uint32_t from =
        flows->first[owner->id] +
        name_position(owner->parameters.items, owner->parameters.count, argument->name);
    vec_push(flows->arena, &flows->flows[from], flow);
    return;
  }
  flow.wraps = true;
  if (argument->kind == TYPE_EXPR_ARROW) {
    flow_into(flows, owner, argument->parameter, flow);
    flow_into(flows, owner, argument->result, flow);
  }
  for (uint32_t i = 0; i < argument->arguments.count; i++) {
    flow_into(flows, owner, argument->arguments.items[i], flow);
  }
}

static void add_flows(Flows *flows, const TypeDecl *owner, const TypeExpr *type) {
  if (type->kind == TYPE_EXPR_ARROW) {
    add_flows(flows, owner, type->parameter);
    add_flows(flows, owner, type->result);
  }
  for (uint32_t i = 0; i < type->arguments.count; i++) {
    const TypeExpr *argument = type->arguments.items[i];
    flow_into(flows, owner, argument, (Flow){flows->first[type->declaration->id] + i, false, type});
    add_flows(flows, owner, argument);
  }
}

static bool reaches(const Flows *flows, uint32_t start, uint32_t goal) {
  Arena *scratch = arena_new(flows->arena);
  Table seen = {0};
  table_insert(scratch, &seen, &start, sizeof start, NULL);
  for (uint32_t next = 0; next < seen.entries.count; next++) {
    const FlowVec *out = &flows->flows[*(const uint32_t *)seen.entries.items[next].key];
    for (uint32_t i = 0; i < out->count; i++) {
      table_insert(scratch, &seen, &out->items[i].to, sizeof(uint32_t), NULL);
    }
  }
  const bool found = table_find(&seen, &goal, sizeof goal) != NULL;
  arena_free(scratch);
  return found;
}

static const TypeExpr *growing_use(const Flows *flows, const TypeDecl *declaration) {
  for (uint32_t p = 0; p < declaration->parameters.count; p++) {
    const uint32_t from = flows->first[declaration->id] + p;
    for (uint32_t i = 0; i < flows->flows[from].count; i++) {
      const Flow flow = flows->flows[from].items[i];
      if (flow.wraps && reaches(flows, flow.to, from)) {
        return flow.use;
      }
    }
  }
  return NULL;
}

bool check_regular(Arena *scratch, const Program *program, Diagnostics *diagnostics) {
  Flows flows = {.arena = arena_new(scratch)};
  flows.first = NEW_ARRAY(flows.arena, uint32_t, program->types.count);
  for (uint32_t d = 0; d < program->types.count; d++) {
    flows.first[d] = flows.count;
    flows.count += program->types.items[d]->parameters.count;
  }
  flows.flows = NEW_ARRAY(flows.arena, FlowVec, flows.count);
  for (uint32_t d = 0; d < program->types.count; d++) {
    const TypeDecl *declaration = program->types.items[d];
    for (uint32_t p = 0; p < declaration->productions.count; p++) {
      const Template *template = declaration->productions.items[p];
      for (uint32_t t = 0; t < template->terms.count; t++) {
        if (template->terms.items[t].kind == TERM_TYPE) {
          add_flows(&flows, declaration, template->terms.items[t].type);
        }
      }
    }
  }
  bool regular = true;
  for (uint32_t d = 0; d < program->types.count; d++) {
    const TypeExpr *use = growing_use(&flows, program->types.items[d]);
    if (use) {
      report_error(diagnostics, CODE_TYPE, use->span,
                   "`%s` uses itself at ever larger type arguments",
                   program->types.items[d]->name->text)
          ->hint = "in a recursive use, pass each type parameter on as it is";
      regular = false;
    }
  }
  arena_free(flows.arena);
  return regular;
}
