// Register bytecode. An instruction handles the common case, and leaves the rest to general code
// that works from the statement that it came from.
#ifndef LGT_VM_BYTECODE_H
#define LGT_VM_BYTECODE_H

#include "lower/ir.h"

// A register. `links` means something only where the compiler does not know the names.
typedef struct {
  Word word;
  Links links;
} Value;

// The offset of a register in its frame, in bytes, or NONE.
typedef uint32_t Register;

static inline Value *register_at(Value *frame, Register at) {
  return (Value *)((char *)frame + at);
}

// R(x) is the register x, K the constant, and S the list of sources. A test that fails jumps by
// `jump`. A test of a pattern that meets a net runs the general match, and jumps by `body`.
#define OPCODES(X)                                                                                 \
  X(COPY)              /* R(a) = S[0] */                                                           \
  X(DROP)              /* release R(a) */                                                          \
  X(DROP_TWO)          /* release R(a) and R(b) */                                                 \
  X(LOAD)              /* R(a) = the global b */                                                   \
  X(TERM)              /* R(a) = a term of the functor b with the c fields S */                    \
  X(NET)               /* R(a) = `build` on S              */                                      \
  X(CLOSURE)           /* R(a) = the statement's procedure, holding S */                           \
  X(BIND)              /* R(a) = S[0] with the links b */                                          \
  X(LABEL)             /* R(a) = the label of S[0] */                                              \
  X(MARKER)            /* note that atoms of the marker b are about to exist */                    \
  X(GENERAL)           /* R(a) = the statement, by general code */                                 \
  X(ADD)               /* R(a) = R(b) + R(c) */                                                    \
  X(SUBTRACT)          /* R(a) = R(b) - R(c) */                                                    \
  X(MULTIPLY)          /* R(a) = R(b) * R(c) */                                                    \
  X(DIVIDE)            /* R(a) = R(b) / R(c) */                                                    \
  X(MODULO)            /* R(a) = R(b) mod R(c) */                                                  \
  X(ADD_CONSTANT)      /* R(a) = R(b) + K */                                                       \
  X(COMPARE)           /* R(a) = whether the order of R(b) and R(c) is in the set K */             \
  X(IF_LESS)           /* test R(a) < R(b) */                                                      \
  X(IF_AT_MOST)        /* test R(a) <= R(b) */                                                     \
  X(IF_EQUAL)          /* test R(a) = R(b) */                                                      \
  X(IF_UNEQUAL)        /* test R(a) != R(b) */                                                     \
  X(IF_BELOW)          /* test R(a) < K */                                                         \
  X(IF_ABOVE)          /* test R(a) > K */                                                         \
  X(IF_IS)             /* test R(a) = K */                                                         \
  X(IF_IS_NOT)         /* test R(a) != K */                                                        \
  X(IF_TRUE)           /* test that R(a) is True */                                                \
  X(IF_LINKS)          /* test that R(a) has the links b, and put them in that order */            \
  X(IF_CONSTANT)       /* test that R(a) is the label K */                                         \
  X(IF_TERM)           /* test that R(a) is a term of the functor b */                             \
  X(IF_FIELD_CONSTANT) /* test that field c of R(a) is the label K */                              \
  X(IF_FIELD_TERM)     /* R(K) = field c of R(a), borrowed; test that it has the functor b */      \
  X(TAKE_TERM)         /* IF_TERM and then UNPACK */                                               \
  X(UNPACK)            /* move the c fields of the term R(a) to `targets`, and release it */       \
  X(READ)              /* share the c fields of the term R(a) with `targets` */                    \
  X(ROUTE)             /* test that R(a) matches along `route`; b says if it is moved */           \
  X(MATCH)             /* test that the statement's plan matches S[0] */                           \
  X(JUMP)              /* jump */                                                                  \
  X(CALL)              /* R(a) = the procedure on the c sources S, in a frame that begins at b */  \
  X(TAIL_CALL)         /* the same, in this frame */                                               \
  X(LOOP)              /* the same, for this procedure: move S, and jump */                        \
  X(APPLY)             /* R(a) = S[0] applied to S[1], in a frame that begins at b */              \
  X(TAIL_APPLY)        /* the same, in this frame */                                               \
  X(APPLY_MORE)        /* APPLY, as the first of c in a row that each apply the last result */     \
  X(RETURN)            /* return R(a), with the links b unless those are unknown */                \
  X(RETURN_SOURCE)     /* return S[0] */                                                           \
  X(HALT)              /* leave the machine, with the result in R(a) */

#define OPCODE_ENUMERATOR(name) OP_##name,
typedef enum { OPCODES(OPCODE_ENUMERATOR) } Opcode;
#undef OPCODE_ENUMERATOR

enum { MAX_APPLIED_AT_ONCE = 4 };

// The orders in a set for OP_COMPARE.
enum { ORDER_LESS = 1, ORDER_EQUAL = 2, ORDER_GREATER = 4 };

typedef enum { SOURCE_MOVE, SOURCE_SHARE, SOURCE_CONSTANT } SourceKind;

// Where an operand comes from and, for a call, where it goes.
typedef struct {
  SourceKind kind;
  Links links; // LINKS_UNKNOWN: those in the register
  Register from, to;
  union {
    Word constant;
    const Operand *later_use; // of a shared operand
  };
} OperandSource;

// What general code needs to carry out an instruction.
typedef struct {
  const Statement *statement;
  const OperandSource *sources; // one for each of its operands
  const Register *variables;    // of a match, by context
} Origin;

typedef struct Instruction {
  Opcode op;
  uint32_t a, b, c;
  int32_t jump, body; // in bytes
  union {
    Word constant;
    const OperandSource *sources;
    const Register *targets;
  };
  union {
    const Procedure *procedure;
    const Route *route;
    const BuildPlan *build;
  };
  const Origin *origin;
} Instruction;

// Gives a procedure, whose ownership is assigned, its code.
void bytecode_emit(Arena *arena, Procedure *procedure);

#endif
