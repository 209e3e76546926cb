// Random expressions that need no statement of their own.
#ifndef LGT_TESTS_EXPRESSIONS_H
#define LGT_TESTS_EXPRESSIONS_H

#include "differential/draft.h"

// The declarations that a typed program starts with.
extern const char SAMPLE_TYPES[];

LinkList random_links(Draft *draft);

// A variable or a template, with these free links.
const char *random_graph(Draft *draft, Variables *scope, LinkList links);

const char *random_integer(Draft *draft, Variables *scope);
const char *random_condition(Draft *draft, Variables *scope);

// A value of one of the sample types: the one that `*type` names, unless that is NULL.
const char *random_member(Draft *draft, const char **type);

#endif
