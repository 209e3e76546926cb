// Type parameters, and putting types in their place. A declaration with parameters gives one type
// for each list of arguments that a program uses: its instances.
#ifndef LGT_GRAMMAR_SUBSTITUTE_H
#define LGT_GRAMMAR_SUBSTITUTE_H

#include "grammar/grammar.h"

// Each argument has one link. They are put in all at once.
typedef struct {
  IndexVec parameters;
  const TypeId *arguments;
} Substitution;

// The type parameters that a type mentions, in the sides of its arrows too.
IndexVec type_parameters(Grammar *grammar, TypeId type);

// The arrows of the function atoms in its values, and the types of their boxes.
IndexVec type_arrows(Grammar *grammar, TypeId type);

bool type_mentions(Grammar *grammar, TypeId type, IndexVec parameters);

// Adds a declared type, whose productions may mention the parameters.
TypeId type_declare(Grammar *grammar, const char *name, LinkList links, IndexVec parameters);

// The instance gets its productions from `fill_instances`, which may be called once every
// declared type has its own.
TypeId type_instance(Grammar *grammar, TypeId generic, const TypeId *arguments);
void fill_instances(Grammar *grammar);

TypeId type_substitute(Grammar *grammar, TypeId type, Substitution substitution);

#endif
