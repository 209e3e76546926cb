// Register bytecode. An instruction handles the common case, and leaves the rest to general code
// that works from the statement that it came from.
#ifndef LGT_VM_BYTECODE_H
#define LGT_VM_BYTECODE_H

#include "lower/ir.h"
#include "runtime/primitives.h"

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
//
// The letters say how the operands print: a, b, c and k are registers; K is the constant; F, L and
// G are b as a functor, links and a global; N is the field c; R the routine; 1, S and M are one
// source, all of them, and the moves of a call; T and V the targets of fields and of contexts; O,
// P and D the statement's operator, primitive and kind; E and J the jump.
#define OPCODES(X)                                                                                 \
  X(COPY, "a1")                /* R(a) = S[0] */                                                   \
  X(DROP, "a")                 /* release R(a) */                                                  \
  X(DROP_TWO, "ab")            /* release R(a) and R(b) */                                         \
  X(LOAD, "aG")                /* R(a) = the global b */                                           \
  X(TERM, "aFS")               /* R(a) = a term of the functor b with the c fields S */            \
  X(FOLD, "aS")                /* R(a) = a fold of `skeleton`, whose id is b, of the c parts S */  \
  X(NET, "aS")                 /* R(a) = `build` on S */                                           \
  X(CLOSURE, "aRS")            /* R(a) = `routine`, whose index is b, holding S */                 \
  X(BIND, "aLS")               /* R(a) = S[0] with the links b */                                  \
  X(UNBOX, "aS")               /* R(a) = what S[0] holds if it is a box, or else S[0] */           \
  X(LABEL, "aS")               /* R(a) = the label of S[0] */                                      \
  X(MARKER, "S")               /* note that atoms of the marker b are about to exist */            \
  X(GENERAL, "aDS")            /* R(a) = the statement, by general code */                         \
  X(PRIMITIVE, "aPS")          /* R(a) = `primitive` on the c sources S, of the letters in b */    \
  X(ARRAY_GET, "aS")           /* the same, for `array_get` */                                     \
  X(ARRAY_SET, "aS")           /* for `array_set` */                                               \
  X(ARRAY_LENGTH, "aS")        /* for `array_length` */                                            \
  X(ADD, "abc")                /* R(a) = R(b) + R(c) */                                            \
  X(SUBTRACT, "abc")           /* R(a) = R(b) - R(c) */                                            \
  X(MULTIPLY, "abc")           /* R(a) = R(b) * R(c) */                                            \
  X(DIVIDE, "abc")             /* R(a) = R(b) / R(c) */                                            \
  X(MODULO, "abc")             /* R(a) = R(b) mod R(c) */                                          \
  X(ADD_CONSTANT, "abK")       /* R(a) = R(b) + K */                                               \
  X(COMPARE, "abOc")           /* R(a) = whether R(b) and R(c) have an order in K */               \
  X(IF_LESS, "abE")            /* test R(a) < R(b) */                                              \
  X(IF_AT_MOST, "abE")         /* test R(a) <= R(b) */                                             \
  X(IF_EQUAL, "abE")           /* test R(a) = R(b) */                                              \
  X(IF_UNEQUAL, "abE")         /* test R(a) != R(b) */                                             \
  X(IF_BELOW, "aKE")           /* test R(a) < K */                                                 \
  X(IF_ABOVE, "aKE")           /* test R(a) > K */                                                 \
  X(IF_IS, "aKE")              /* test R(a) = K */                                                 \
  X(IF_IS_NOT, "aKE")          /* test R(a) != K */                                                \
  X(IF_TRUE, "aE")             /* test that R(a) is True */                                        \
  X(IF_LINKS, "aLE")           /* test that R(a) has the links b, and order them so */             \
  X(IF_CONSTANT, "aKE")        /* test that R(a) is the label K */                                 \
  X(IF_TERM, "aFE")            /* test that R(a) is a term of the functor b */                     \
  X(IF_FIELD_CONSTANT, "aNKE") /* test that field c of R(a) is the label K */                      \
  X(IF_FIELD_TERM, "kaNFE")    /* R(K) = field c of R(a), borrowed; test its functor b */          \
  X(TAKE_TERM, "aFTE")         /* IF_TERM and then UNPACK */                                       \
  X(UNPACK, "aT")              /* move the c fields of the term R(a) to `targets` */               \
  X(READ, "aT")                /* share the c fields of the term R(a) with `targets` */            \
  X(OPEN_FOLD, "aTE")          /* test that R(a) is a fold of b; give its c parts to `targets` */  \
  X(IF_LABEL, "aKE")           /* test that R(a), which may be a fold, is the label K */           \
  X(SPREAD, "aFT")             /* spread R(a) over `targets`, if it is such a term */              \
  X(SPREAD_TERM, "aFST")       /* spread a term with the fields S over R(a) and `targets` */       \
  X(IF_SPREAD, "aE")           /* test that R(a) is spread; b is the functor of its root */        \
  X(SEARCH, "S")               /* begin to go through the splits of S[0] */                        \
  X(IF_SPLIT,                                                                                      \
    "VE")         /* test that the search has a split, unless it leaves that to the next tests */  \
  X(RETRY, "aJ")  /* unless R(a) is True, jump if the search has another split */                  \
  X(PATH, "SVE")  /* test that R(a) matches `path`; b says if it is moved */                       \
  X(MATCH, "SVE") /* test that the statement's plan matches S[0] */                                \
  X(JUMP, "J")    /* jump */                                                                       \
  X(CALL, "aRM")  /* R(a) = `routine` on the c sources S, in a frame at b */                       \
  X(TAIL_CALL, "RM")    /* the same, in this frame */                                              \
  X(LOOP, "MJ")         /* the same, for this procedure: move S, and jump */                       \
  X(APPLY, "aS")        /* R(a) = S[0] applied to S[1], in a frame at b */                         \
  X(TAIL_APPLY, "S")    /* the same, in this frame */                                              \
  X(APPLY_MORE, "aS")   /* APPLY, the first of c that each apply the last result */                \
  X(RETURN, "aL")       /* return R(a), with the links b if those are known */                     \
  X(RETURN_TERM, "aFS") /* TERM; but if the caller would spread it, return it spread */            \
  X(RETURN_SOURCE, "1") /* return S[0] */                                                          \
  X(HALT, "a")          /* leave the machine, with the result in R(a) */

#define OPCODE_ENUMERATOR(name, operands) OP_##name,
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

// A register has come to own a reference, or has given it up. These form a chain back to the start
// of the procedure, by which a run that stops finds what each of its frames holds.
typedef struct OwnershipChange {
  Register at;
  bool owns;
  const struct OwnershipChange *earlier;
} OwnershipChange;

// What general code needs to carry out an instruction.
typedef struct {
  const Statement *statement;
  const OperandSource *sources; // one for each of its operands
  const Register *variables;    // of a match, by context
  const OwnershipChange *owned; // once the operands have been taken
} Origin;

typedef struct Routine Routine;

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
    const Routine *routine;
    const Path *path;
    const BuildPlan *build;
    const Spread *spread;
    PrimitiveFunction *primitive;
    const Skeleton *skeleton;
    const FoldStep *step;
  };
  const Origin *origin;
} Instruction;

// The code of a procedure, with what a call needs to know of it.
struct Routine {
  const Instruction *code;
  uint32_t length, frame_size;
  uint32_t captured, parameter_count;
  const Stage *stages;
  const Procedure *procedure;
};

typedef struct Bytecode {
  const IrProgram *ir;
  const Routine *routines; // by Procedure.index
} Bytecode;

#endif
