// Types that are made from others: arrows, unions, and the type of exactly some graphs. Each is
// made once, so that equal types mostly have one TypeId and need no proof.
//
// Where a type is given, NO_TYPE stands for one without values, on any links.
#ifndef LGT_GRAMMAR_TYPES_H
#define LGT_GRAMMAR_TYPES_H

#include "grammar/grammar.h"

// The type that was kept under a key, or NO_TYPE. The first word of a key says what it is for.
typedef enum {
  KEY_LEAF,
  KEY_EMPTY,
  KEY_ARROW,
  KEY_BOX,
  KEY_GRAPHS,
  KEY_INSTANCE,
  KEY_COPY
} KeyKind;
TypeId find_made_type(const Grammar *grammar, IndexVec key);
TypeId keep_made_type(Grammar *grammar, IndexVec key, TypeId type);

// A type with one link and no values.
TypeId type_empty(Grammar *grammar, const char *name);

// `int` or `bool` on any number of links.
TypeId type_on_links(Grammar *grammar, TypeId type, uint32_t link_count);

// `link_count` is NONE for an arrow that takes a function atom with any links.
TypeId type_arrow(Grammar *grammar, LinkedType parameter, LinkedType result, uint32_t link_count);

// One atom that holds a value of `content`, with these names on its links.
TypeId type_box(Grammar *grammar, LinkedType content);

// What the function atom of a polymorphic binder carries at run time: its arrow at `arguments`, in
// which each type parameter may still be chosen.
TypeId type_signature(Grammar *grammar, TypeId arrow, uint32_t binder, IndexVec arguments);

// The same functions on another number of links. `type` is an arrow, or has `any_links`.
TypeId function_type_on(Grammar *grammar, TypeId type, uint32_t link_count);

// The type whose productions are these graphs, which have the same named links in the same order.
TypeId exact_type(Grammar *grammar, const Graph *const *graphs, uint32_t count);

// Of types with as many links as `links`, by position.
TypeId type_union(Grammar *grammar, const TypeId *types, uint32_t count, LinkList links);

// The type of the same values, with its links in the order of `links`, which has the same names.
TypeId type_reordered(Grammar *grammar, LinkedType type, LinkList links);

const Graph *type_atom(Arena *arena, LinkedType type);

// The type, if the graph is one type atom on its free links, and otherwise NO_TYPE.
LinkedType plain_type(Arena *arena, const Graph *graph);

#endif
