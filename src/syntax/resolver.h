// What the parts of scope resolution share. It ties names to what they mean, supplies default
// links, and checks the conditions on links that need no types.
#ifndef LGT_SYNTAX_RESOLVER_H
#define LGT_SYNTAX_RESOLVER_H

#include "syntax/file.h"
#include "syntax/scope.h"

// A set of small numbers (the ids of names, or links) that is emptied in constant time.
typedef struct {
  IndexVec rounds; // the round in which each number was last added
  uint32_t round;
} Marks;

typedef struct {
  Reading *reading;
  Program *program;
  Diagnostics *diagnostics;
  Arena *scratch;
  const File *file;
  Scope variables;
  Table types;               // from the id of a name to its TypeDecl
  const TypeDecl *declaring; // whose productions are being resolved, or NULL
  const Binder *defining;    // the innermost function without `rec` that is being resolved
  Marks marks;
} Resolver;

// ---- Sets of links (resolve_links.c) ----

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
void check_context_links(Resolver *resolver, const Template *template, const Term *context);

// ---- Types (resolve_type.c) ----

void declare_type(Resolver *resolver, const TypeDecl *type);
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

// ---- Types in templates, and patterns (resolve_pattern.c) ----

// Returns whether the template's links are to be relied on.
bool resolve_type_sites(Resolver *resolver, Template *template);
// Makes the binders of the pattern, and leaves them in scope.
void resolve_pattern(Resolver *resolver, Arm *arm);

// ---- Expressions (resolve_expression.c) ----

void introduce(Resolver *resolver, Binder *binder);
void resolve_expression(Resolver *resolver, Expr *expr);
// Leaves the definition's binders in scope.
void resolve_definition(Resolver *resolver, Definition *definition);

// ---- Unknown names (unknown_name.c) ----

bool is_excused(const Resolver *resolver, Name name);
// `arity` is NONE for a bare variable.
void report_unknown_variable(Resolver *resolver, Name name, uint32_t arity, Span span);
void report_unknown_type(Resolver *resolver, const TypeExpr *type);

static inline const char *plural(uint32_t count) {
  return count == 1 ? "" : "s";
}

#endif
