// Numbers the links of a template while it is parsed, and keeps track of which `nu` is in scope.
// Looking a name up takes constant time, however many there are.
#ifndef LGT_SYNTAX_GRAPH_LINKS_H
#define LGT_SYNTAX_GRAPH_LINKS_H

#include "syntax/parser.h"

// What a name meant before a `nu` took it.
typedef struct {
  uint32_t entry;
  LinkId link;
} HiddenLink;

typedef struct {
  Parser *parser;
  Arena *scratch;
  Template *template;
  bool keeps_names;
  // From a name's text to its link plus one. Local names are not interned: a printed graph has
  // millions of them, and they would stay for the life of the instance.
  Table links;
  VEC(HiddenLink) hidden;
  const LocalLink *scope; // only where it keeps names
} GraphLinks;

// A link for term notation.
LinkId links_add_joint(GraphLinks *links);

// The link that a token means here; a name that no `nu` binds is free.
LinkId links_find(GraphLinks *links, Token token);

void links_bind(GraphLinks *links, Token token);

// Ends the scope of every `nu` since `hidden.count` was `count`.
void links_unbind(GraphLinks *links, uint32_t count);

#endif
