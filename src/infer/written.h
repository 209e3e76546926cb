// From types as they are written to types of the grammar.
#ifndef LGT_INFER_WRITTEN_H
#define LGT_INFER_WRITTEN_H

#include "infer/inference.h"

// The meaning of each 'name at some place.
typedef struct TypeScope {
  Name name;
  TypeId type;
  const struct TypeScope *outer;
} TypeScope;

// Makes the types of the declarations. Returns false if they cannot be used.
bool declare_types(Inference *inference);

// No top-level definition has a free type parameter, so all can share those of one name. Then
// `list<'a>` is one type in a whole library, and what is proved about it is proved once.
TypeId type_parameter(Inference *inference, const char *name, bool is_shared);

// The first type parameter in `written` that is not in scope, or NULL. It takes NULL.
const TypeExpr *unbound_parameter(const TypeScope *scope, const TypeExpr *written);

// Brings all those into scope, and adds them to `added`.
const TypeScope *introduce_parameters(Inference *inference, const TypeScope *scope,
                                      const TypeExpr *written, bool is_shared, IndexVec *added);

// NO_TYPE after an error. An arrow without links gets `arrow_links` of them, or takes any if that
// is NONE.
LinkedType written_type(Inference *inference, const TypeScope *scope, const TypeExpr *written,
                        uint32_t arrow_links);

void report_disconnected(Inference *inference, TypeId type, TypeId parameter, Span span);

#endif
