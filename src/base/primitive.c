#include "base/primitive.h"

#define PRIMITIVE_INFO(name, operands, result) {#name, operands, result},

const PrimitiveInfo *primitive_info(BuiltIn primitive) {
  static const PrimitiveInfo infos[] = {PRIMITIVES(PRIMITIVE_INFO)};
  return &infos[primitive];
}
