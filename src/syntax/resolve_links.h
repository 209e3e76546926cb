// The paper's syntactic conditions on the links of productions and rules.
#ifndef LGT_SYNTAX_RESOLVE_LINKS_H
#define LGT_SYNTAX_RESOLVE_LINKS_H

#include "syntax/resolver.h"

void clear_marks(Resolver *resolver);
// Returns whether the number is new.
bool add_mark(Resolver *resolver, uint32_t number);
bool has_mark(const Resolver *resolver, uint32_t number);

// The position of the first link that repeats an earlier one, or NONE.
uint32_t repeated_link(Resolver *resolver, LinkList links);
// The position of the first of `links` that is not among `others`, or NONE.
uint32_t link_outside(Resolver *resolver, LinkList links, LinkList others);
LinkList free_link_names(Resolver *resolver, const Template *template);
// "_Y, _X"
const char *links_text(Resolver *resolver, LinkList links);

void check_production_links(Resolver *resolver, const TypeDecl *type, const Template *production);
void check_rule_links(Resolver *resolver, const Rule *rule);

#endif
