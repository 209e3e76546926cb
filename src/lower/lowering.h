// The state of lowering, and the block that it is adding to.
#ifndef LGT_LOWER_LOWERING_H
#define LGT_LOWER_LOWERING_H

#include "lower/binders.h"

// Inside an arm, the subject can be put together again from the pattern. A branch that wants the
// subject back does that, so that the match need not keep the subject and copy its parts.
typedef struct {
  Local subject;
  const CoreArm *arm;
  Links links;
  Local rebuilt;         // or NONE
  const Block *built_in; // the block that `rebuilt` belongs to
} Rebuild;

typedef struct {
  Operand operand;
  const Procedure *within; // the procedure that the operand belongs to
  bool is_unboxed; // the operand is what a bare use gives, and any other use must box it again
} BoundValue;

typedef struct {
  Arena *arena;
  Symbols *symbols;
  IrProgram *ir; // has every procedure that lowered code mentions
  Binders binders;
  BoundValue *values; // by CoreBinder.id
  Procedure *procedure;
  Block *block;
  VEC(Rebuild) rebuilds; // of the arms around the block
} Lowering;

// Statements go to `block` from now on. Returns the block to go back to.
Block *enter_block(Lowering *lowering, Block *block);
void leave_block(Lowering *lowering, Block *outer);

// Gives a procedure its place in the program, unless it has one.
void require_procedure(Lowering *lowering, Procedure *procedure);

// The operand with the links `wanted`, by the binding rules.
Operand lower_binding(Lowering *lowering, const CoreBinder *binder, Links wanted, Operand operand);

void bind_value(Lowering *lowering, const CoreBinder *binder, Operand operand);

Operand lower_unboxing(Lowering *lowering, Operand operand);

// Adds a statement with a copy of these operands, and gives it a target unless it has no value.
Operand add_statement(Lowering *lowering, Statement statement, const Operand *operands,
                      uint32_t count);

static inline const BinderFacts *facts_of(const Lowering *lowering, const CoreBinder *binder) {
  return &lowering->binders.facts[binder->id];
}

// The links of no result at all, from which `join_links` starts.
#define LINKS_UNSEEN ((Links)NONE)

static inline Links join_links(Links a, Links b) {
  if (a == LINKS_UNSEEN || b == LINKS_UNSEEN) {
    return a == LINKS_UNSEEN ? b : a;
  }
  return a == b ? a : LINKS_UNKNOWN;
}

static inline Operand constant_operand(Word constant, Links links, Span span) {
  return (Operand){.local = NONE, .links = links, .constant = constant, .span = span};
}

#endif
