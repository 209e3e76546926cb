// Blocks and simple statements.
#include "vm/emit.h"

#include "vm/emit_call.h"
#include "vm/emit_match.h"
#include "vm/emit_operator.h"
#include "vm/emitter.h"
#include "vm/jumps.h"

#include <assert.h>

// Where the result of a block goes.
typedef struct {
  Register target;  // or NONE, to return it
  bool needs_links; // the names must be in the register too
  IndexVec *exits;  // the jumps to the end of the block
} Destination;

static void patch_jumps(Emitter *emitter, const IndexVec *jumps) {
  for (uint32_t i = 0; i < jumps->count; i++) {
    emitter->code.items[jumps->items[i]].jump = distance_from(emitter, jumps->items[i]);
  }
}

static void emit_drops(Emitter *emitter, const IndexVec *drops) {
  for (uint32_t i = 0; i < drops->count; i++) {
    const Register dead = emitter->registers[drops->items[i]];
    if (i % 2 == 0) {
      emit(emitter, (Instruction){OP_DROP, dead});
    } else {
      vec_last(&emitter->code).op = OP_DROP_TWO;
      vec_last(&emitter->code).b = dead;
    }
    register_free(emitter, dead);
    note_ownership(emitter, dead, false);
  }
}

static void emit_block(Emitter *emitter, const Block *block, Destination destination);

// The registers as they are at a fork, for the branch that is emitted second.
static RegisterSet save_registers(const Emitter *emitter) {
  const RegisterSet *busy = &emitter->busy;
  return (RegisterSet){COPY_ARRAY(emitter->scratch, bool, busy->items, busy->count), busy->count,
                       busy->count};
}

static void emit_guard(Emitter *emitter, const Statement *guard, Destination destination) {
  Origin *origin = origin_of(emitter, guard);
  IndexVec failures = {0};
  if (guard->kind != IF_MATCH) {
    const uint32_t test = emit_test(emitter, origin);
    vec_push(emitter->scratch, &failures, test);
    free_moved(emitter, guard);
  }
  const RegisterSet busy = save_registers(emitter);
  const OwnershipChange *owned = origin->owned = emitter->owned;
  if (guard->kind == IF_MATCH) {
    emit_match(emitter, origin, &failures);
  }
  emit_block(emitter, guard->block, destination);
  if (destination.target != NONE) {
    const uint32_t jump = emit(emitter, (Instruction){OP_JUMP});
    vec_push(emitter->scratch, destination.exits, jump);
  }
  patch_jumps(emitter, &failures);
  emitter->busy = busy;
  emitter->owned = owned;
  emitter->first_free = 0;
}

static void emit_nested_block(Emitter *emitter, const Statement *statement, Register target) {
  IndexVec exits = {0};
  emit_block(emitter, statement->block,
             (Destination){target, statement->links == LINKS_UNKNOWN, &exits});
  patch_jumps(emitter, &exits);
}

static void emit_search(Emitter *emitter, const Origin *origin, Register target) {
  emit(emitter, (Instruction){OP_SEARCH, .origin = origin});
  const uint32_t start = emitter->code.count;
  emit_nested_block(emitter, origin->statement, target);
  emit(emitter,
       (Instruction){OP_RETRY, target, .jump = -distance_from(emitter, start), .origin = origin});
}

// The statements that follow fill in its targets.
static void emit_spread(Emitter *emitter, const Origin *origin, Register target) {
  const Spread *spread = origin->statement->spread;
  const bool has_term = origin->statement->kind == DO_SPREAD;
  assert(!has_term || target == origin->sources[0].from);
  emitter->next_field = NEW_ARRAY(emitter->arena, Register, spread->field_count);
  emit(emitter, (Instruction){has_term ? OP_SPREAD : OP_SPREAD_TERM, target, spread->functor,
                              spread->field_count, .targets = emitter->next_field, .spread = spread,
                              .origin = origin});
}

static Opcode primitive_opcode(BuiltIn primitive) {
  switch (primitive) {
  case BUILT_IN_array_get:
    return OP_ARRAY_GET;
  case BUILT_IN_array_set:
    return OP_ARRAY_SET;
  case BUILT_IN_array_length:
    return OP_ARRAY_LENGTH;
  default:
    return OP_PRIMITIVE;
  }
}

static Instruction primitive_instruction(BuiltIn primitive) {
  Instruction instruction = {primitive_opcode(primitive),
                             .primitive = primitive_function(primitive)};
  const char *letters = primitive_info(primitive)->operands;
  for (uint32_t i = 0; letters[i]; i++) {
    instruction.b |= (uint32_t)letters[i] << 8 * i;
  }
  return instruction;
}

static Instruction simple_instruction(const Emitter *emitter, const Statement *statement) {
  switch (statement->kind) {
  case DO_COPY:
    return (Instruction){OP_COPY};
  case DO_LOAD:
    return (Instruction){OP_LOAD, .b = statement->binder->id};
  case DO_TERM:
    return (Instruction){OP_TERM, .b = statement->functor};
  case DO_FOLD:
    return (Instruction){OP_FOLD, .b = statement->skeleton->id, .skeleton = statement->skeleton};
  case DO_NET:
    return (Instruction){OP_NET, .build = statement->build};
  case DO_CLOSURE:
    return (Instruction){OP_CLOSURE, .b = statement->procedure->index,
                         .routine = &emitter->routines[statement->procedure->index]};
  case DO_BIND:
    return (Instruction){OP_BIND, .b = statement->links};
  case DO_MARKER:
    return (Instruction){OP_MARKER, .b = statement->marker};
  case DO_UNBOX:
    return (Instruction){OP_UNBOX};
  case DO_PRIMITIVE:
    return primitive_instruction((BuiltIn)statement->expr->primitive.index);
  case DO_LABEL:
    return (Instruction){OP_LABEL};
  default:
    return (Instruction){OP_GENERAL};
  }
}

// Puts the value in `target`, or in a register of its own if that is NONE.
static void emit_statement(Emitter *emitter, const Statement *statement, Register target) {
  Origin *origin = origin_of(emitter, statement);
  const Register top = register_top(emitter);
  // An operator may need a spare register while its operands are still there.
  const Register spare = statement->kind == DO_OPERATE ? register_take(emitter, NONE) : NONE;
  free_moved(emitter, statement);
  origin->owned = emitter->owned;
  if (spare != NONE) {
    register_free(emitter, spare);
  }
  const bool assigns_local = statement->target != NONE && target == NONE;
  if (assigns_local) {
    target = register_take(emitter, statement->kind == DO_SPREAD
                                        ? origin->sources[0].from
                                        : emitter->registers[statement->target]);
    emitter->registers[statement->target] = target;
  }
  if (statement->kind == DO_BLOCK) {
    emit_nested_block(emitter, statement, target);
  } else if (statement->kind == DO_SEARCH) {
    emit_search(emitter, origin, target);
  } else if (statement->kind == DO_SPREAD || statement->kind == DO_SPREAD_TERM) {
    emit_spread(emitter, origin, target);
  } else if (statement->kind == DO_FIELD) {
    *emitter->next_field++ = target;
  } else if (statement->kind == DO_OPERATE) {
    emit_operator(emitter, origin, target, spare);
  } else if (statement->kind == DO_CALL || statement->kind == DO_APPLY) {
    emit_call(emitter, origin, target, top);
  } else {
    Instruction instruction = simple_instruction(emitter, statement);
    instruction.a = target;
    instruction.c = statement->operand_count;
    instruction.sources = origin->sources;
    instruction.origin = origin;
    emit(emitter, instruction);
  }
  if (assigns_local) {
    note_ownership(emitter, target, true);
  }
}

static void emit_result(Emitter *emitter, const Operand *result, Destination destination) {
  const OperandSource source = source_of(emitter, result);
  if (destination.target == NONE && source.kind == SOURCE_MOVE) {
    emit(emitter, (Instruction){OP_RETURN, source.from, source.links});
  } else {
    emit(emitter,
         (Instruction){destination.target == NONE ? OP_RETURN_SOURCE : OP_COPY, destination.target,
                       .sources = COPY_ARRAY(emitter->arena, OperandSource, &source, 1)});
  }
  if (source.kind == SOURCE_MOVE) {
    register_free(emitter, source.from);
    note_ownership(emitter, source.from, false);
  }
}

// Marks the instructions that make the term which a block has just returned, and the term that is
// its only field.
static void mark_returned_terms(Emitter *emitter, const Block *block) {
  const Operand *made = &block->result;
  for (uint32_t depth = 1; depth <= 2 && depth <= block->statements.count; depth++) {
    const Statement *term = &block->statements.items[block->statements.count - depth];
    if (term->kind != DO_TERM || term->target != made->local || !made->moved) {
      return;
    }
    Instruction *instruction = &emitter->code.items[emitter->code.count - 1 - depth];
    instruction->op = OP_RETURN_TERM;
    instruction->body = (int32_t)(depth * sizeof(Instruction));
    if (term->operand_count != 1) {
      return;
    }
    made = &term->operands[0];
  }
}

// The last statement, if it can deliver the block's result by itself.
static const Statement *final_statement(const Block *block, Destination destination) {
  const Statement *last = block->statements.count ? &vec_last(&block->statements) : NULL;
  if (!last || last->target == NONE || last->target != block->result.local) {
    return NULL;
  }
  const bool keeps_links = block->result.links == LINKS_UNKNOWN;
  if (destination.target == NONE) {
    return keeps_links && (last->kind == DO_CALL || last->kind == DO_APPLY) ? last : NULL;
  }
  return keeps_links || !destination.needs_links ? last : NULL;
}

static void emit_block(Emitter *emitter, const Block *block, Destination destination) {
  memory_check_stack(arena_memory(emitter->arena));
  const Statement *final = final_statement(block, destination);
  emit_drops(emitter, &block->drops);
  for (uint32_t i = 0; i < block->statements.count; i++) {
    const Statement *statement = &block->statements.items[i];
    if (is_guard(statement)) {
      emit_guard(emitter, statement, destination);
    } else if (statement != final) {
      emit_statement(emitter, statement, NONE);
    } else if (destination.target != NONE) {
      emit_statement(emitter, statement, destination.target);
    } else {
      emit_call(emitter, origin_of(emitter, statement), NONE, register_top(emitter));
    }
    emit_drops(emitter, &statement->drops);
  }
  if (!final) {
    emit_result(emitter, &block->result, destination);
    if (destination.target == NONE && block->result.links != LINKS_UNKNOWN) {
      mark_returned_terms(emitter, block);
    }
  }
}

// An argument of a tail call is best computed in the register where the call wants it.
static void wish_registers(Emitter *emitter, const Block *block) {
  memory_check_stack(arena_memory(emitter->arena));
  const Statement *final = final_statement(block, (Destination){.target = NONE});
  for (uint32_t i = 0; final && final->kind == DO_CALL && i < final->operand_count; i++) {
    if (final->operands[i].moved) {
      emitter->registers[final->operands[i].local] = i * sizeof(Value);
    }
  }
  for (uint32_t i = 0; i < block->statements.count; i++) {
    if (is_guard(&block->statements.items[i])) {
      wish_registers(emitter, block->statements.items[i].block);
    }
  }
}

static void emit_routine(Arena *arena, const Symbols *symbols, const Routine *routines,
                         Routine *routine) {
  const Procedure *procedure = routine->procedure;
  Emitter emitter = {arena, arena_new(arena), routines, routine};
  emitter.registers = index_array(emitter.scratch, procedure->local_count, NONE);
  wish_registers(&emitter, &procedure->body);
  for (Local local = 0; local < routine->parameter_count; local++) {
    emitter.registers[local] = register_take(&emitter, NONE);
    note_ownership(&emitter, emitter.registers[local], true);
  }
  emit_block(&emitter, &procedure->body, (Destination){.target = NONE});
  thread_jumps(emitter.code.items, emitter.code.count, symbols);
  routine->code = COPY_ARRAY(arena, Instruction, emitter.code.items, emitter.code.count);
  routine->length = emitter.code.count;
  // A call leaves its return address in the register above the busy ones.
  routine->frame_size = emitter.frame_size + 1;
  arena_free(emitter.scratch);
}

const Bytecode *bytecode_emit(Arena *arena, const IrProgram *ir) {
  Routine *routines = NEW_ARRAY(arena, Routine, ir->procedures.count);
  for (uint32_t i = 0; i < ir->procedures.count; i++) {
    const Procedure *procedure = ir->procedures.items[i];
    routines[i] = (Routine){.captured = procedure->captures.count,
                            .parameter_count = parameter_count(procedure),
                            .stages = procedure->stages.items,
                            .procedure = procedure};
    memory_poll(arena_memory(arena));
    emit_routine(arena, ir->symbols, routines, &routines[i]);
  }
  return COPY_ARRAY(arena, Bytecode, (&(Bytecode){ir, routines}), 1);
}
