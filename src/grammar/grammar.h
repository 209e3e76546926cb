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

typedef struct {
  TypeKind kind;
  const char *name; // as users see it, without links: "nodes", "dlist<int>", "'a", "(int -> int)"
  bool declared;    // it has a name in the source, rather than being made by the checker
  LinkList links;   // its number of links, and the names that its declaration gives them
  VEC(const Graph *) productions; // their LABEL_TYPE atoms are type atoms; links by position
  LinkedType parameter, result;   // of an arrow; a box has only the second
} Type;

// Every grammar begins with these.
enum { INT_TYPE = 1, STRING_TYPE, BOOL_TYPE };

typedef struct Grammar {
  Arena *arena;
  Names *names;
  VEC(Type *) types; // by TypeId; the slot of NO_TYPE is NULL
  // Whether each function of the arrow `have` belongs to another arrow `want`. The checker supplies
  // it; it may add types and prove claims. Where it is NULL, an arrow fits only itself.
  bool (*arrow_fits)(void *data, TypeId have, TypeId want);
  void *arrow_data;
  // The integers and strings of all productions and of the patterns checked so far, and for each
  // kind a number below which every plain value is among them (see leaves.c).
  Table literals;
  uint32_t least_plain[2];
  struct GrammarCache *cache; // what membership and enumeration have worked out
} Grammar;

Grammar *grammar_new(Arena *arena, Names *names);

// Adds a type without productions. Where `links.names` is NULL, names are made up for them.
TypeId grammar_add_type(Grammar *grammar, TypeKind kind, const char *name, LinkList links);

// The graph is copied.
void grammar_add_production(Grammar *grammar, TypeId type, const Graph *production);

// Adds the Functor of each integer and string in the graph.
void add_literals(Arena *arena, Table *literals, const Graph *graph);

static inline Type *grammar_type(const Grammar *grammar, TypeId type) {
  return grammar->types.items[type];
}

static inline bool type_is_leaf(const Grammar *grammar, TypeId type) {
  return grammar_type(grammar, type)->kind != TYPE_PRODUCTIONS;
}

// Whether an atom with this label is one that productions replace.
static inline bool label_is_nonterminal(const Grammar *grammar, Label label) {
  return label.kind == LABEL_TYPE && !type_is_leaf(grammar, label.type);
}

// Whether an atom with this label, a value or a leaf's type atom, belongs to the leaf type `leaf`.
bool label_has_leaf_type(const Grammar *grammar, Label label, TypeId leaf);

// A style that prints type atoms by their names.
PrintStyle grammar_print_style(Grammar *grammar);

#endif
