// The types of a program, as one hyperedge-replacement grammar.
//
// A type's links are positional. The grammar grows while the checker runs, but a type never
// changes once anything has been asked about it, so answers may be cached by TypeId.
#ifndef LGT_GRAMMAR_GRAMMAR_H
#define LGT_GRAMMAR_GRAMMAR_H

#include "graph/graph.h"
#include "graph/print.h"

// Every kind but the first is a leaf: it has no productions, and its value is a single atom on the
// type's links. In a graph whose membership is tested, a leaf's own type atom stands for such a
// value.
typedef enum {
  TYPE_PRODUCTIONS,
  TYPE_INT,
  TYPE_STRING,
  TYPE_FLOAT,
  TYPE_BOX, // with one link; it holds a value of `Type.result`, whose links go by name
  TYPE_ARROW,
  TYPE_FUNCTION,  // any function, whatever its signature
  TYPE_PARAMETER, // an opaque value, which belongs to this type alone
} TypeKind;

// One side of an arrow: a type, and the names that its links have there.
typedef struct {
  TypeId type;
  LinkList links;
} LinkedType;

// What is known of a claim, or of a pair of arrows.
typedef enum { TRUTH_UNKNOWN, TRUTH_HOLDS, TRUTH_FAILS } Truth;

// The leaves of one kind that a type is made of, once they have been listed (substitute.h).
typedef struct {
  bool listed;
  IndexVec types;
} Leaves;

typedef struct {
  TypeKind kind;
  const char *name; // as users see it, without links: "nodes", "dlist<int>", "'a", "(int -> int)"
  bool declared;    // it has a name in the source, rather than being made by the checker
  LinkList links;   // its number of links, and the names that its declaration gives them
  VEC(const Graph *) productions; // their LABEL_TYPE atoms are type atoms; links by position
  LinkedType parameter, result;   // of an arrow; a box has only the second
  TypeId unlinked;                // of an arrow: the same one with `any_links`
  bool any_links;                 // its values are single function atoms, with whatever links
  TypeId generic;                 // of a declared type: its instance at its own parameters
  IndexVec arguments;             // of an instance, or of a polymorphic signature
  uint32_t binder;                // of a polymorphic signature: the id of its binder, plus one
  bool is_unfinished;             // it is still to get its productions
  Leaves parameters, arrows;
  struct Connection *connection; // see connected.c
} Type;

// Whether each function of one arrow belongs to another. The core checker confirms every pair that
// is said to hold, and may assume all of them as it does so, since an arrow guards its sides.
// Two boxes are compared in the same way, by what they hold.
typedef struct {
  TypeId have, want;
  Truth fits;
  const TypeId *arguments; // the instance that fits, where `have` is a polymorphic signature
} ArrowPair;

// Every grammar begins with these.
// ANY_TYPE is that of a parameter which is never used: every graph has it.
enum { INT_TYPE = 1, STRING_TYPE, FLOAT_TYPE, BOOL_TYPE, ANY_TYPE };

typedef struct Grammar {
  Arena *arena;
  Names *names;
  VEC(Type *) types; // by TypeId; the slot of NO_TYPE is NULL
  Table arrow_pairs; // to an ArrowPair; an arrow that is in none fits only itself
  Table made;        // the types that are made once (types.h, substitute.h)
  IndexVec unfilled; // instances that have no productions yet
  // The numbers and strings of all productions and of the patterns checked so far, and for each
  // kind a number below which every plain value is among them (see leaves.c).
  Table literals;
  uint32_t least_plain[TYPE_FLOAT + 1];
  struct GrammarCache *cache; // what membership and enumeration have worked out
} Grammar;

Grammar *grammar_new(Arena *arena, Names *names);

// Adds a type without productions. Where `links.names` is NULL, names are made up for them.
TypeId grammar_add_type(Grammar *grammar, TypeKind kind, const char *name, LinkList links);

// The graph is copied.
void grammar_add_production(Grammar *grammar, TypeId type, const Graph *production);

// Adds the Functor of each number and string in the graph.
void add_literals(Arena *arena, Table *literals, const Graph *graph);

static inline Type *grammar_type(const Grammar *grammar, TypeId type) {
  return grammar->types.items[type];
}

static inline bool type_is_leaf(const Grammar *grammar, TypeId type) {
  return grammar_type(grammar, type)->kind != TYPE_PRODUCTIONS;
}

static inline bool type_is_box(const Grammar *grammar, TypeId type) {
  return type != NO_TYPE && grammar_type(grammar, type)->kind == TYPE_BOX;
}

// Whether a number from outside names a type with this many links.
static inline bool type_has_links(const Grammar *grammar, TypeId type, uint32_t count) {
  return type != NO_TYPE && type < grammar->types.count &&
         grammar_type(grammar, type)->links.count == count;
}

static inline bool type_is_arrow(const Grammar *grammar, TypeId type) {
  return type != NO_TYPE && grammar_type(grammar, type)->kind == TYPE_ARROW;
}

static inline bool type_has_any_links(const Grammar *grammar, TypeId type) {
  return type != NO_TYPE && grammar_type(grammar, type)->any_links;
}

// Whether a programmer could write its name.
static inline bool type_is_named(const Grammar *grammar, TypeId type) {
  return type != NO_TYPE && (grammar_type(grammar, type)->declared || type_is_leaf(grammar, type));
}

// With the links of its declaration.
static inline LinkedType type_linked(const Grammar *grammar, TypeId type) {
  return (LinkedType){type, type == NO_TYPE ? (LinkList){0} : grammar_type(grammar, type)->links};
}

// The entry for two arrows, whatever their links, or NULL.
ArrowPair *grammar_arrow_pair(const Grammar *grammar, TypeId have, TypeId want);
// Its arrows are the `unlinked` ones.
ArrowPair *grammar_keep_arrow_pair(Grammar *grammar, ArrowPair pair);

// Whether an atom with this label is one that productions replace.
static inline bool label_is_nonterminal(const Grammar *grammar, Label label) {
  return label.kind == LABEL_TYPE && !type_is_leaf(grammar, label.type);
}

// The kind of leaf that a label is or belongs to, or TYPE_PRODUCTIONS. Every arrow counts as
// TYPE_FUNCTION.
TypeKind label_leaf_kind(const Grammar *grammar, Label label);

// Whether an atom with this label, a value or a leaf's type atom, belongs to the leaf type `leaf`.
bool label_has_leaf_type(const Grammar *grammar, Label label, TypeId leaf);

// A style that prints type atoms by their names.
PrintStyle grammar_print_style(Grammar *grammar);

#endif
