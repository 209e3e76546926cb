#include "syntax/primitives.h"

#include "base/primitive.h"
#include "syntax/short_forms.h"

#include <string.h>

static uint32_t primitive_named(Name name, uint32_t operand_count) {
  for (uint32_t i = 0; i < BUILT_IN_COUNT; i++) {
    const PrimitiveInfo *info = primitive_info((BuiltIn)i);
    if (strcmp(info->name, name->text) == 0 && strlen(info->operands) == operand_count) {
      return i;
    }
  }
  return NONE;
}

static void declare_primitive(Program *program, Binding binding) {
  Binder *parameters[MAX_PRIMITIVE_OPERANDS];
  uint32_t count = 0;
  Expr *body = binding.value;
  for (const Term *term = NULL; count < MAX_PRIMITIVE_OPERANDS && (term = lone_function(body));) {
    parameters[count++] = term->function->parameter;
    body = term->function->body;
  }
  Expr *call = body->kind == EXPR_ANNOTATED ? body->annotated.inner : NULL;
  if (!call || call->kind != EXPR_VARIABLE || strcmp(call->variable.name->text, "primitive") != 0) {
    return;
  }
  const uint32_t index = primitive_named(binding.binder->name, count);
  if (index != NONE) {
    call->kind = EXPR_HOST;
    call->host = NEW(program->arena, HostCall);
    *call->host = (HostCall){.index = index, .is_built_in = true};
    for (uint32_t i = 0; i < count; i++) {
      vec_push(program->arena, &call->host->parameters, parameters[i]);
    }
  }
}

void declare_primitives(Program *program, const File *module) {
  for (uint32_t i = 0; i < module->definitions.count; i++) {
    declare_primitive(program, module->definitions.items[i].bindings.items[0]);
  }
}
