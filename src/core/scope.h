// The variables and type parameters in scope, and the instances of polymorphic variables.
#ifndef LGT_CORE_SCOPE_H
#define LGT_CORE_SCOPE_H

#include "core/typer.h"

const Local *push_local(Typer *typer, Local local);
void leave_scope(Typer *typer, Scope outside);

// NULL if the binder is not in scope.
const Local *current_local(const Typer *typer, const CoreBinder *binder);

// Makes the variables in the chain part of the top level.
void keep_locals(Typer *typer);

// Brings the parameters of a binder into scope: opaque, or with the arguments of `instance`.
void enter_generic(Typer *typer, CoreBinder *binder, const CoreInstance *instance);

// A type that is written in core, at the instance at hand.
TypeId type_here(Typer *typer, TypeId type, Span span);

// A variable that can have any value of its binder's type.
Local declared_local(Typer *typer, const CoreBinder *binder);

// The variable at its instance, and with `link_count` links unless that is NONE. NULL if it has no
// value.
const Local *use_local(Typer *typer, CoreExpr *expr, CoreUse *use, uint32_t link_count);

// Checks the conditions on the type arguments of one use.
void require_instance(Typer *typer, CoreBinder *binder, const TypeId *arguments, Span span);

// What is known about values of this type holds only while its parameters are opaque.
void require_inspecting(Typer *typer, TypeId type);

#endif
