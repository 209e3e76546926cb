// The typing rules of F_GT, on core.
#ifndef LGT_CORE_TYPING_H
#define LGT_CORE_TYPING_H

#include "core/typer.h"

Typer *typer_new(Arena *arena, CoreProgram *program, Kernel *kernel, const Judge *judge,
                 void *data);

// A walk keeps what it makes in `typer->scratch`, which lasts until the next one begins.
void begin_walk(Typer *typer, bool narrows);

// Walks a definition of the top level, at all its instances, and leaves its variables in scope.
void type_top_level(Typer *typer, const CoreDefinition *definition);

// The claim that a rule keeps its type. Returns false if it needs none, or after a fault.
bool rule_claim(Typer *typer, const CoreRule *rule, Claim *claim);

// ---- For the rules in other files ----

Typing type_expression(Typer *typer, CoreExpr *expr);
void add_outcomes(Typer *typer, CoreExpr *expr, Typing *typing);

// Gives a variable that has no written type the plain type of its binder.
void settle_plain_type(Typer *typer, CoreBinder *binder, Local *local);

#endif
