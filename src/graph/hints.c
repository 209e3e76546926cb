#include "graph/hints.h"

#include "base/text.h"

#include <string.h>

const char *missing_root_hint(Arena *arena, const Graph *graph, Name missing) {
  if (strcmp(missing->text, "_X") != 0 || graph->atom_count == 0) {
    return NULL;
  }
  const Atom *outermost = &graph->atoms[0];
  switch (outermost->label.kind) {
  case LABEL_CONSTRUCTOR:
    return arena_printf(arena, "the outermost atom takes the root as its last link: `%s(%s_X)`",
                        outermost->label.name->text, outermost->arity > 0 ? "…, " : "");
  case LABEL_INTEGER:
  case LABEL_FLOAT:
  case LABEL_STRING:
    return "in braces a literal is written with its link, as in `{7(_X)}`";
  default:
    return NULL;
  }
}

const char *constructor_call_hint(Arena *arena, Name constructor) {
  return arena_printf(arena,
                      "a constructor takes arguments only where it is named, as in `%s (1, 2)`",
                      constructor->text);
}
