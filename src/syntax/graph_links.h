// Numbers the links of a template while it is parsed, and keeps track of which `nu` is in scope.
// Looking a name up takes constant time, however many there are.
#ifndef LGT_SYNTAX_GRAPH_LINKS_H
#define LGT_SYNTAX_GRAPH_LINKS_H

#include "syntax/parser.h"

// What a name meant before a `nu` took it.
typedef struct {
  uint32_t name;
  LinkId link;
} HiddenLink;

typedef struct {
  Parser *parser;
  Arena *scratch;
  Template *template;
  bool keeps_names;
  // Names get numbers here rather than being interned: a printed graph has millions of them, and
  // they would stay for the life of the instance.
  IndexVec by_rank; // for the names that come in the printer's order; NONE where not yet seen
  Table by_text;    // for all others
  IndexVec links;   // what each numbered name means now, or NONE
  VEC(HiddenLink) hidden;
  const LocalLink *scope; // only where it keeps names
} GraphLinks;

// A link for term notation.
LinkId links_add_joint(GraphLinks *links);

// A local link with the name of another, where names are kept.
LinkId links_add_twin(GraphLinks *links, LinkId link);

// The link that a token means here; a name that no `nu` binds is free.
LinkId links_find(GraphLinks *links, Token token);

void links_bind(GraphLinks *links, Token token);

// Ends the scope of every `nu` since `hidden.count` was `count`.
void links_unbind(GraphLinks *links, uint32_t count);

#endif
