// The types that the checker works with, and what can be asked about them without looking at an
// expression.
//
// NO_TYPE is the type of whatever never gives a value: code that cannot be reached, or code with an
// error that has been reported. It fits everywhere, so that one mistake gives one message.
#ifndef LGT_TYPES_STORE_H
#define LGT_TYPES_STORE_H

#include "base/diagnostic.h"
#include "grammar/enumerate.h"
#include "syntax/ast.h"

typedef struct Checker Checker;

// The type parameters over which an arrow is polymorphic.
typedef struct {
  IndexVec parameters;
  struct Generic *generic; // the code that has this type, with as many parameters
  bool escaped;            // it has come out of other polymorphic code, at one of its instances
} Scheme;

// What the checker knows of a type, beyond its entry in the grammar.
typedef struct {
  const TypeDecl *declaration; // of an instance, with its arguments
  const TypeId *arguments;
  const Scheme *scheme; // of a polymorphic arrow
  bool any_links;       // its values are single function atoms, whose links are not known

  bool is_named_by_productions;
  const char *origin; // or NULL: how a call last came to choose this union
  uint32_t depth;     // how many types of templates are nested in it
  // An unknown is a type parameter that stands for a type which later uses will decide.
  bool unknown;
  uint32_t number; // among those of its top-level definition
  bool open_links; // even the number of its links is undecided
  bool is_subject; // of patterns that fit no declared type
  LinkedType solution;
  // See `type_summary`.
  bool summarised, has_arrow;
  IndexVec parameters;
  struct Connection *connection; // see connected.c
} TypeInfo;

// The meaning of each 'name at some place. An inferred parameter has no name.
typedef struct TypeScope {
  Name name;
  TypeId type;
  const struct TypeScope *outer;
} TypeScope;

// ---- store.c ----

TypeInfo *type_info(Checker *checker, TypeId type);
const Type *type_at(const Checker *checker, TypeId type);
bool type_is_arrow(const Checker *checker, TypeId type);

// Whether a programmer could write its name.
bool type_is_named(Checker *checker, TypeId type);

// With the links of its declaration.
LinkedType type_linked(const Checker *checker, TypeId type);

TypeId parameter_type(Checker *checker, const char *name, uint32_t link_count);
TypeId empty_type(Checker *checker, uint32_t link_count);

// `link_count` is NONE for an arrow that accepts any links. `scheme` may be NULL.
TypeId arrow_type(Checker *checker, LinkedType parameter, LinkedType result, uint32_t link_count,
                  const Scheme *scheme);

// The same functions on another number of links. `type` is an arrow, or a union of arrows that
// accept any links.
TypeId function_type_on(Checker *checker, TypeId type, uint32_t link_count);

// The type whose productions are these graphs, which have the same named links in the same order.
TypeId exact_type(Checker *checker, const Graph *const *graphs, uint32_t count);

// The union of types with the same number of links, by position. It drops NO_TYPE.
TypeId type_union(Checker *checker, const TypeId *types, uint32_t count, LinkList links);

// The type of the same values, with its links in the order of `links`, which has the same names.
TypeId type_reordered(Checker *checker, LinkedType type, LinkList links);

// ---- links.c ----

LinkList root_links(const Checker *checker);
bool same_link_order(LinkList a, LinkList b);
bool same_link_set(Checker *checker, LinkList a, LinkList b);

// Whether binding rule 1 or 2 applies.
bool links_can_bind(Checker *checker, LinkList given, LinkList wanted);

// The graph of one type atom.
const Graph *type_atom(Checker *checker, LinkedType type);

// Whether a graph with named links is one atom whose ports are its free links, each once. If so,
// `links` gets their names in the order of the ports.
bool is_plain_atom(Checker *checker, const Graph *graph, LinkList *links);

// The type, if the graph is a plain type atom, and otherwise NO_TYPE.
LinkedType plain_type(Checker *checker, const Graph *graph);

// A copy whose labels can be changed through `*atoms`.
const Graph *graph_to_relabel(Checker *checker, const Graph *graph, Atom **atoms);

// ---- type_text.c ----

const char *type_text(Checker *checker, LinkedType type);
const char *arrow_name(Checker *checker, LinkedType parameter, LinkedType result);
const char *instance_name(Checker *checker, const TypeDecl *declaration, const TypeId *arguments);
const char *productions_name(Checker *checker, const Graph *const *graphs, uint32_t count);
const char *graph_text(Checker *checker, const Graph *graph);
const char *link_list_text(Checker *checker, LinkList links);

// ---- declare.c ----

// Makes the types of the declarations. Returns false if they cannot be used.
bool declare_types(Checker *checker);

TypeId instance_type(Checker *checker, const TypeDecl *declaration, const TypeId *arguments);

// The type that is written, in the current scope; NO_TYPE after an error. An arrow without links
// gets `arrow_links` of them, or accepts any if that is NONE.
LinkedType written_type(Checker *checker, const TypeExpr *written, uint32_t arrow_links);

// A type parameter of this name for a function that is defined at the current place.
TypeId function_parameter(Checker *checker, Name name);

// Brings into scope, and adds to `added`, each type parameter in `written` that is not in scope.
void introduce_type_parameters(Checker *checker, const TypeExpr *written, IndexVec *added);

bool mentions_type_parameter(const TypeExpr *written);

// ---- regular.c ----

// Reports each declaration that would have endlessly many instances. Returns whether none has.
bool check_regular(Checker *checker);

// ---- substitute.c ----

// Adds the sides of an arrow, or the type atoms of the productions, perhaps with repeats.
void add_type_parts(Checker *checker, Arena *arena, TypeId type, IndexVec *parts);

// The type's info, with its free type parameters and `has_arrow` filled in.
const TypeInfo *type_summary(Checker *checker, TypeId type);

bool type_mentions(Checker *checker, TypeId type, const IndexVec *parameters);

// Replaces each of `parameters` by the type at its place in `arguments`, all at once.
TypeId type_substitute(Checker *checker, TypeId type, const IndexVec *parameters,
                       const TypeId *arguments);

// The position of `index`, or NONE.
uint32_t index_position(const IndexVec *indices, uint32_t index);

// ---- connected.c ----

// Whether every atom of every value is connected to the type's one link.
bool type_is_connected(Checker *checker, TypeId type);

// Reports a type that cannot stand for `parameter`, as it is not connected.
bool require_connected(Checker *checker, TypeId type, const char *parameter, Span span);

// ---- shapes.c ----

// Whether each type atom of the graph has a value.
bool graph_has_values(Checker *checker, const Graph *graph);

// Where each value of a graph over types has one atom, adds these values to `shapes`, with leaves
// as type atoms, and returns true.
bool add_shapes(Checker *checker, const Graph *graph, GraphVec *shapes);

// `int`, `string` or `bool` for an atom of that type with one link, and otherwise NO_TYPE.
TypeId literal_type(const Checker *checker, const Atom *atom);

// `int`, `string` or `bool` if the type has only such values, and otherwise the type itself.
TypeId widen_literals(Checker *checker, TypeId type);

// ---- subtype.c ----

// Whether it is proved that each value of `have` is one of `want`, with links by position.
bool type_within(Checker *checker, TypeId have, TypeId want);

// The same with links by name. With `binding`, a single link may be renamed.
bool linked_within(Checker *checker, LinkedType have, LinkedType want, bool binding);

// For Grammar.arrow_fits. It ignores the links of the function atom itself.
bool arrow_fits(void *data, TypeId have, TypeId want);

#endif
