// The typing rules for expressions, and the inference that they rest on.
//
// Inference only proposes types. Whatever it proposes is then checked by `require`, so a wrong
// guess can reject a program but never accept one.
#ifndef LGT_TYPES_INFER_H
#define LGT_TYPES_INFER_H

#include "types/checker.h"

// ---- expression.c ----

// Adds the outcomes of `expr` to `typing`. `want` may be NULL; it guides inference, and the caller
// must still require it.
void infer_into(Checker *checker, Expr *expr, const Want *want, Typing *typing);

Typing infer(Checker *checker, Expr *expr, const Want *want);
void check_expression(Checker *checker, Expr *expr, const Want *want);

// Between these two, diagnostics are dropped. The first returns what the second needs.
Diagnostics *begin_trial(Checker *checker);
void end_trial(Checker *checker, Diagnostics *diagnostics);

// How often inference may go over the same code. Trials nest, so the deep ones get one round.
uint32_t trial_rounds(const Checker *checker);

// ---- template.c ----

void infer_template(Checker *checker, Expr *expr, const Want *want, Typing *typing);
void infer_variable(Checker *checker, Expr *expr, const Want *want, Typing *typing);

// The function, if the expression is a template of one function atom on distinct free links.
Function *plain_function(Checker *checker, const Expr *expr, LinkList *links);

// ---- operator.c ----

void infer_operators(Checker *checker, Expr *expr, Typing *typing);
// Returns the variable that the condition is, or NULL.
const Local *check_condition(Checker *checker, Expr *condition);

// Narrows such a variable to one truth value.
void assume_condition(Checker *checker, const Local *variable, bool holds);

// ---- case.c ----

typedef struct {
  Checker *checker;
  Expr *annotated;
  Local subject;
  const Local *variable;            // the subject, where it is a variable
  const CaseSplit *whole;           // NULL if the subject never gives a value
  const CaseSplit *usual;           // of the subject's usual type, or NULL
  const CaseSplit *const *by_world; // or NULL; an entry is NULL where the subject has no value
} Case;

// Adds the outcomes of the arms, and leaves the scope as it is for `otherwise`.
void infer_arms(Checker *checker, Expr *expr, const Want *want, Typing *typing);

// ---- branch.c ----

// Extends the scope for the arm with this number, or for `otherwise` if that is NONE.
void enter_branch(const Case *match, uint32_t number);

// ---- guess_subject.c ----

void guess_subject(Checker *checker, const Expr *expr, Typing *subject);

// ---- annotations.c ----

// The `case` to give to the splitter: one with all the annotations that were written, and their
// types. NULL after an error.
Expr *annotated_case(Checker *checker, Expr *expr);

// Decides which tests the arms need at run time, and records that in them. `split` is NULL
// where the subject never gives a value.
void settle_tests(Checker *checker, Expr *expr, const Expr *annotated, const CaseSplit *split);

// ---- closures.c ----

// Records the arrows that a `case` without `otherwise` tests for.
void note_arrow_tests(Checker *checker, const Expr *annotated, const CaseSplit *split);

// Records the arrows at which a use of a polymorphic arrow may hand out functions of its own.
void note_closures(Checker *checker, TypeId generic, TypeId instance, uint32_t given, Span span);

// Reports a test that one of those functions could fail.
void check_arrow_tests(Checker *checker);

// ---- function.c ----

// A function together with those that its body is made of, as in `let f x y = e`.
typedef struct {
  Binder *binder; // that names it, or NULL
  Want declared;  // the annotation of that binder, in a recursive group
  VEC(Function *) functions;
  VEC(LinkList) links; // of each function's atom; the first is not used
  LinkedType *parameters;
  LinkedType result;
  LinkedType hint; // or NO_TYPE: what the result is likely to be
  bool has_result; // it is written, demanded or already inferred
  bool failed;     // an error in its type has been reported
  Expr *body;
  const TypeScope *types;
  const Scheme *scheme; // if it is polymorphic
} Header;

// Rule Ty-Arrow. Returns an arrow that accepts any links. `binder` and `want` may be NULL.
TypeId infer_function(Checker *checker, Function *function, Binder *binder, const Want *want);

// Checks a recursive group, and leaves its variables in scope.
void check_recursive_group(Checker *checker, const Definition *definition);

// Brings the functions of a recursive group into scope, with the types that they have so far.
void bind_group(Checker *checker, Header *headers, uint32_t count, const IndexVec *own);

// Checks the body against the header's result, or returns its type if there is none.
LinkedType check_body(Checker *checker, const Header *header);

// ---- signature.c ----

// Fills in the parameters' and results' types that are not written. Type parameters that this
// calls for are added to `parameters`.
void infer_signatures(Checker *checker, Header *headers, uint32_t count, bool recursive,
                      IndexVec *parameters);

// For a recursive function that was inferred never to return: reports it if its body does.
void confirm_no_result(Checker *checker, const Header *header, const Typing *body);

// Puts in what has been decided about unknowns. Returns whether a parameter changed.
bool settle_header(Checker *checker, Header *header);

// ---- definition.c ----

// Checks a `let`, and leaves its variables in scope.
void check_definition(Checker *checker, const Definition *definition);

// The type of a binder's annotation, with the links that it is written with.
LinkedType annotation_type(Checker *checker, const Binder *binder);

// ---- apply.c ----

// Rule Ty-App, for a function and all its arguments.
void infer_application(Checker *checker, Expr *expr, const Want *want, Typing *typing);

typedef struct {
  Expr *expr;
  Typing typing;
  bool inferred;
} Argument;

// Infers the argument, unless that has been done.
const Typing *argument_typing(Checker *checker, Argument *argument, const Want *want);

// ---- generic_call.c ----

typedef struct {
  Argument *arguments;
  uint32_t count;
  Expr *call;       // with these arguments; NULL for a call by the host
  const Want *want; // of the result, or NULL
  Span span;
} Site;

typedef struct {
  TypeId arrow;
  TypeId shown;            // as in Want
  const Scheme *remaining; // or NULL: what the call leaves open, for the rest of the arrow
} CallInstance;

// Chooses the instance of a polymorphic arrow for a call, and may infer arguments on the way.
CallInstance instantiate_call(Checker *checker, TypeId arrow, const Site *site);

// ---- bounds.c ----

typedef enum { BOUND_LOWER, BOUND_UPPER } Side;

typedef struct {
  uint32_t variable;
  TypeId type;
  Side side;
  bool expected; // it comes from the type that the call must have
  bool doubtful; // it holds only if a type is invariant, which is not known
  bool hinted;   // it may be dropped
  Span span;     // of the argument that it comes from
} Bound;

// What some types say about the type parameters `variables`.
typedef struct {
  IndexVec variables;
  VEC(Bound) list;
  bool expected, doubtful, hinted; // for the bounds that are being added
  Span span;
  Table seen;
} Bounds;

bool has_wildcard(Checker *checker, TypeId type);

// Adds what it takes for `actual` to lie below `pattern` (BOUND_LOWER) or above it.
void bound_by_type(Checker *checker, Bounds *bounds, TypeId pattern, TypeId actual, Side side);
void bound_by_graph(Checker *checker, Bounds *bounds, TypeId pattern, const Graph *actual);

// ---- slots.c ----

// A port of a constructor, and the type whose last link is found there in some production.
typedef struct {
  Name constructor;
  uint32_t arity, port;
  TypeId type;
  bool is_element; // it hangs there by its only link, and does not lead back to its owner
} Slot;

typedef struct {
  VEC(Slot) list;
  IndexVec spine; // the types that the values are made of, elements aside
} Slots;

const Slots *type_slots(Checker *checker, TypeId type);

// The port of a constructor that the last link of an atom leads to; its atom is NONE if none does.
End holder_of(const Graph *graph, const Incidence *incidence, uint32_t atom);

bool slot_is_at(const Slot *slot, const Atom *atom, uint32_t port);

// The type with `link_count` links that `slots` expects where the last link of `atom` leads, or
// NO_TYPE.
TypeId slot_type(Checker *checker, const Slots *slots, const Graph *graph,
                 const Incidence *incidence, uint32_t atom, uint32_t link_count);

// ---- solve.c ----

// A type for one variable, or NO_TYPE if nothing bounds it. With `widen`, a declared type is
// preferred to the most exact one.
TypeId solve_variable(Checker *checker, const Bounds *bounds, uint32_t variable, bool widen);

// Where a variable became the union of unlike bounds, records where they came from.
void note_union(Checker *checker, const Bounds *bounds, uint32_t variable, TypeId type);

// Adds that record to a diagnostic about a type, or about one with the union as an argument.
void explain_unions(Checker *checker, Diagnostic *diagnostic, TypeId type);

// The arguments that make a polymorphic arrow fit `want` best; NO_TYPE for those left open.
TypeId *arguments_to_fit(Checker *checker, TypeId arrow, TypeId want, bool parameters_only);

// ---- widen.c ----

void index_declarations(Checker *checker);

// The narrowest declared type that holds the type, or NO_TYPE.
LinkedType widen_to_declared(Checker *checker, LinkedType type);

// The declared type, with unknown arguments, that these patterns or templates seem to be about; or
// NO_TYPE.
LinkedType guess_declared(Checker *checker, const GraphVec *graphs);

// The nearest declared type with this many links, or NO_TYPE.
TypeId latest_declared(Checker *checker, uint32_t link_count);

// The declared type, with unknown arguments, if there is just one with these links or, without
// `by_name`, with as many.
LinkedType only_declared(Checker *checker, LinkList links, bool by_name);

// An order for the links of a type that was inferred: that of a declaration with the same ones.
LinkList customary_order(Checker *checker, const Graph *graph);

// ---- unknown.c ----

// `link_count` may be NONE.
TypeId unknown_type(Checker *checker, uint32_t link_count);

bool is_unknown(Checker *checker, TypeId type);
bool has_unknown(Checker *checker, TypeId type);

// With each unknown that has been decided replaced.
LinkedType settled(Checker *checker, LinkedType type);

// The unknown that is all there is to the typing, or NO_TYPE.
TypeId typing_unknown(Checker *checker, const Typing *typing);

void decide_unknown(Checker *checker, TypeId unknown, LinkedType type);

// With an unknown for each type argument without values: an empty list says nothing of elements.
TypeId with_open_elements(Checker *checker, TypeId type);

// Decides unknowns so that `have` might lie within `want`.
void learn_from_types(Checker *checker, LinkedType have, LinkedType want);
void learn_from_outcome(Checker *checker, const Outcome *outcome, LinkedType want);

// Makes each unknown of one link in `type` a new type parameter, and adds it to `parameters`.
// Where that is NULL, they become the type without values instead. They are those of a function,
// or else of what remains of a call.
void generalise_unknowns(Checker *checker, TypeId type, IndexVec *parameters, bool of_function);

// ---- instance.c ----

const Scheme *scheme_of(Checker *checker, Generic *generic);

// The arrow made polymorphic. Where `scheme` is NULL, the type as it is.
TypeId with_scheme(Checker *checker, TypeId arrow, const Scheme *scheme);

// The arrow at these arguments, without checking that they are allowed.
TypeId arrow_instance(Checker *checker, TypeId arrow, const TypeId *arguments);

// The same for a use that gives it `given` arguments at once. The conditions on the type arguments
// are checked, now or in `finish_definition`.
TypeId use_instance(Checker *checker, TypeId arrow, const TypeId *arguments, uint32_t given,
                    Span span);

// Replaces each NO_TYPE by the type without values, or in a trial by an unknown.
void fill_open_arguments(Checker *checker, const Scheme *scheme, TypeId *arguments);

// The instance of a polymorphic value that fits `want` best.
LinkedType value_instance(Checker *checker, const Scheme *scheme, TypeId want, Span span);

// The instance of a polymorphic arrow that fits `want` best.
TypeId instantiate_to_fit(Checker *checker, TypeId arrow, TypeId want, Span span);

// ---- recheck.c ----

void queue_instance(Checker *checker, const Scheme *scheme, const TypeId *arguments, Span span);

// Whether the conditions on the type arguments hold. It reports nothing itself.
bool instance_is_allowed(Checker *checker, TypeId arrow, const TypeId *arguments);

// Checks again the code of each instance in use whose patterns might look inside its arguments.
void finish_definition(Checker *checker);

// Records that a pattern might look inside the type parameters in `subject`.
void mark_inspected(Checker *checker, TypeId subject);

// Reports that an instance needs a change to code that other instances share.
void report_fixed_code(Checker *checker, Span span);

// ---- rule.c ----

void check_rule(Checker *checker, const Rule *rule);

#endif
