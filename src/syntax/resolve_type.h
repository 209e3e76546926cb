// Type names, their arguments and their default links.
#ifndef LGT_SYNTAX_RESOLVE_TYPE_H
#define LGT_SYNTAX_RESOLVE_TYPE_H

#include "syntax/resolver.h"

void declare_type(Resolver *resolver, Name name, const TypeDecl *type);
const TypeDecl *find_type(const Resolver *resolver, Name name);
// These return false, having reported why, if the type's links are not to be relied on.
bool resolve_type(Resolver *resolver, TypeExpr *type);
// For a type in a template, whose links are checked against its place there.
bool resolve_type_head(Resolver *resolver, TypeExpr *type);
// The links that a type has when none are written. An arrow has none.
LinkList default_links(const Resolver *resolver, const TypeExpr *type);
bool check_link_count(Resolver *resolver, const TypeExpr *type, Span span, uint32_t count,
                      bool has_joint);
void resolve_type_declaration(Resolver *resolver, TypeDecl *type);

#endif
