// Core: the small language that every short form becomes, and from which both engines start.
//
// Names are resolved, graphs are in normal form, and in a typed program every binder has its type
// and every instance of polymorphic code is written out. An untyped program has NO_TYPE throughout.
// Only infer/ writes to these structures.
#ifndef LGT_CORE_CORE_H
#define LGT_CORE_CORE_H

#include "base/bind_mode.h"
#include "base/operator.h"
#include "base/source.h"
#include "kernel/facts.h"

typedef struct CoreExpr CoreExpr;
typedef struct CoreFunction CoreFunction;

typedef struct {
  const TypeId *arguments;
  Span span; // of the use that first asked for it
} CoreInstance;

// The type parameters that a `let` introduces; none if it is not polymorphic.
typedef struct {
  IndexVec parameters;
  // One of its patterns may look inside a value of a parameter. Then its check with opaque
  // parameters does not cover its instances, and each that the program uses is listed here.
  bool inspects;
  VEC(CoreInstance) instances;
} CoreGeneric;

typedef struct {
  Name name;
  Span span;
  uint32_t id; // its place in CoreProgram.binders; that of its Binder, if it is in the source
  BindMode mode;
  LinkList links;
  // These three matter only in an untyped program; a typed one boxes and opens wherever it binds.
  bool may_box;     // a value without exactly one link is boxed
  bool may_hide;    // but one that has the binder's link among others has those hidden
  bool may_unbox;   // a CORE_VARIABLE gives what a box holds
  TypeId type;      // holds every value that it gets; its links are the binder's, in order
  bool is_declared; // nothing but `type` is known of its value, as for a parameter
  CoreGeneric generic;
  CoreFunction *function; // in a typed program, its value if that is written as a function atom
} CoreBinder;

// No program can name it: it is called by the text that it stands for, or by its job, as `(box)`
// is.
static inline bool binder_is_made_up(const CoreBinder *binder) {
  return binder->name->text[0] == '(';
}

// Whether its value always has the binder's links.
static inline bool binder_has_links(const CoreBinder *binder) {
  return binder->mode == BIND_LINKS;
}

// An occurrence of a variable.
typedef struct {
  CoreBinder *binder;
  Span span;
  const TypeId *type_arguments; // one for each parameter of `binder->generic`
} CoreUse;

// Functions have one parameter: `let f x y = e` is two nested function atoms.
struct CoreFunction {
  Callable callable; // first, so that the label of its atom leads here
  uint32_t id;       // its place in CoreProgram.functions
  Span span;
  CoreBinder *parameter;
  CoreExpr *body;
};

// A graph with named links, whose atoms are in the order of the text. Its contexts are numbered by
// `uses`, and each function atom is a CoreFunction.
typedef struct {
  const Graph *graph;
  VEC(CoreUse) uses;
} CoreTemplate;

static inline CoreFunction *label_function(Label label) {
  return (CoreFunction *)label.function;
}

typedef struct {
  Span span;                   // of the pattern
  const Pattern *pattern;      // as written, with named links and all its annotations
  VEC(CoreBinder *) variables; // by the number of their contexts
  CoreExpr *guard;             // or NULL: a condition that the split must satisfy
  CoreExpr *body;
  // What an engine matches in place of `pattern`: the same atoms and contexts, with just the
  // annotations that it has to test.
  const Pattern *tested;
  bool always_splits;  // wherever the atoms fit, the rest divides among the contexts in one way
  bool is_unambiguous; // no value has two splits, so a guard that fails need not try another
} CoreArm;

typedef struct {
  CoreExpr *subject;
  VEC(CoreArm) arms;
  CoreExpr *otherwise; // or NULL: then a value that no arm takes is an `error[runtime]`
  // What is proved about the arms. The first holds for every value of the subject; the others are
  // for narrower types of it, and for instances.
  VEC(const CaseFacts *) facts;
  // For messages and traces: it was written as a `let` or a parameter; as `s.w` or a `with`.
  bool is_binding, is_field;
} CoreCase;

typedef struct {
  CoreBinder *binder;
  CoreExpr *value;
} CoreBinding;

// One `let`. In a recursive group each value is a template of a single function atom.
typedef struct {
  Span span;
  bool recursive;
  VEC(CoreBinding) bindings; // one, unless it is recursive
  // At the top level: its check needs all that an arm knows about the variables in it, and not only
  // their binders' types.
  bool narrows;
  IndexVec uses; // at the top level of a typed program: the earlier definitions that it mentions
} CoreDefinition;

typedef enum {
  PRIMITIVE_OPERATOR, // `op` on two operands
  PRIMITIVE_FAIL,     // an `error[runtime]`, whose message is the one operand
  PRIMITIVE_HOST,     // the host's function `index`; its result is tested against the expression's
                      // `declared` type as it enters
  PRIMITIVE_BUILT_IN, // the BuiltIn `index` (base/primitive.h), which is trusted to have that type
} Primitive;

typedef enum {
  CORE_VARIABLE,
  CORE_TEMPLATE,
  CORE_CALL,
  CORE_LET,
  CORE_CASE,
  CORE_IF, // a case on one True or False atom with any links, which no pattern can express
  CORE_PRIMITIVE,
} CoreKind;

struct CoreExpr {
  CoreKind kind;
  Span span;
  LinkedType declared; // or NO_TYPE: the value has this type, and nothing else is known of it
  union {
    CoreUse variable;
    CoreTemplate template;
    struct {
      CoreExpr *function, *argument; // evaluated in this order
    } call;
    struct {
      CoreDefinition definition;
      CoreExpr *body;
    } let;
    CoreCase match;
    struct {
      CoreExpr *condition, *then, *otherwise;
    } branch;
    struct {
      Primitive kind;
      Operator op;
      bool is_negation; // `-e`, which is `0 - e` unless e is a float
      bool takes_any;   // `=` or `!=` that answers at the root, even for two numbers or strings
      uint32_t index;
      VEC(CoreExpr *) operands; // evaluated from left to right
    } primitive;
  };
};

static inline bool is_operation(const CoreExpr *expr) {
  return expr->kind == CORE_PRIMITIVE && expr->primitive.kind == PRIMITIVE_OPERATOR;
}

// The function, if the expression is a template of just that atom.
static inline CoreFunction *lone_function_of(const CoreExpr *expr) {
  const Graph *graph = expr->kind == CORE_TEMPLATE ? expr->template.graph : NULL;
  return graph && graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_FUNCTION
             ? label_function(graph->atoms[0].label)
             : NULL;
}

// The variable, if the expression is one or is a template of just that context.
static inline const CoreUse *called_variable(const CoreExpr *expr) {
  if (expr->kind == CORE_TEMPLATE) {
    return expr->template.graph->atom_count == 1 ? expr->template.uses.items : NULL;
  }
  return expr->kind == CORE_VARIABLE ? &expr->variable : NULL;
}

typedef struct {
  Name name; // or NULL
  Span span;
  const Graph *left, *right; // with named links; those of `right` are among those of `left`
  LinkedType type;           // that it keeps, or NO_TYPE
  const RuleFacts *facts;    // where it has a type
} CoreRule;

// A file together with all that it imports.
typedef struct {
  Names *names;
  const SourceMap *sources;
  Grammar *grammar;                // NULL for an untyped program
  VEC(CoreDefinition) definitions; // the top level, in the order of evaluation
  uint32_t test_count; // so many of the last definitions are tests, which no engine is given
  VEC(CoreRule) rules;
  CoreExpr *result;              // or NULL
  CoreDefinition whole;          // in a typed program, binds the result, to give it a type
  VEC(CoreBinder *) binders;     // by id; NULL for one that is not part of the program
  VEC(CoreFunction *) functions; // likewise
} CoreProgram;

static inline const CoreBinding *core_test(const CoreProgram *program, uint32_t index) {
  const uint32_t first = program->definitions.count - program->test_count;
  return program->definitions.items[first + index].bindings.items;
}

static inline LinkedType binder_type(const CoreBinder *binder) {
  return (LinkedType){binder->type, binder->links};
}

#endif
