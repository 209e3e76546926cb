// Integers, truth values, functions and `Log` are graphs of one atom, with any links. This finds
// the atoms that a type allows.
#include "graph/builder.h"
#include "graph/congruence.h"
#include "types/checker.h"

bool graph_has_values(Checker *checker, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label.kind == LABEL_TYPE && type_least_size(checker->grammar, label.type) == NONE) {
      return false;
    }
  }
  return true;
}

static bool is_shape(const Checker *checker, const Graph *graph) {
  return graph->atom_count == 1 && (graph->atoms[0].label.kind != LABEL_TYPE ||
                                    type_is_leaf(checker->grammar, graph->atoms[0].label.type));
}

bool add_shapes(Checker *checker, const Graph *graph, GraphVec *shapes) {
  if (is_shape(checker, graph)) {
    vec_push(checker->arena, shapes, graph);
    return true;
  }
  Arena *scratch = arena_new(checker->arena);
  GraphVec pending = {0};
  Table seen = {0};
  vec_push(scratch, &pending, graph);
  bool single = true;
  for (uint32_t next = 0; single && next < pending.count; next++) {
    const Graph *form = pending.items[next];
    if (!graph_has_values(checker, form)) {
      continue;
    }
    single = form->atom_count == 1;
    bool added = false;
    if (single) {
      const Canonical canonical = graph_canonical(scratch, form);
      table_insert(scratch, &seen, canonical.words, canonical.size, &added);
    }
    if (added && is_shape(checker, form)) {
      vec_push(checker->arena, shapes, graph_copy(checker->arena, form));
    } else if (added) {
      const Type *type = type_at(checker, form->atoms[0].label.type);
      for (uint32_t p = 0; p < type->productions.count; p++) {
        const Graph *unfolded = graph_fill(scratch, form, &type->productions.items[p]);
        vec_push(scratch, &pending, unfolded);
      }
    }
  }
  arena_free(scratch);
  return single;
}

TypeId literal_type(const Checker *checker, const Atom *atom) {
  const Names *names = checker->program->names;
  const Label label = atom->label;
  if (atom->arity != 1) {
    return NO_TYPE;
  }
  if (label.kind == LABEL_CONSTRUCTOR) {
    return label.name == names->true_name || label.name == names->false_name ? BOOL_TYPE : NO_TYPE;
  }
  if (label.kind == LABEL_TYPE) {
    return label.type <= BOOL_TYPE ? label.type : NO_TYPE;
  }
  return label.kind == LABEL_INTEGER  ? INT_TYPE
         : label.kind == LABEL_STRING ? STRING_TYPE
                                      : NO_TYPE;
}

TypeId widen_literals(Checker *checker, TypeId type) {
  GraphVec shapes = {0};
  if (type_is_named(checker, type) || type_at(checker, type)->links.count != 1 ||
      !add_shapes(checker, type_atom(checker, type_linked(checker, type)), &shapes)) {
    return type;
  }
  TypeId found = NO_TYPE;
  for (uint32_t i = 0; i < shapes.count; i++) {
    const Graph *shape = shapes.items[i];
    const TypeId literal = shape->vertex_count == 1 ? literal_type(checker, shape->atoms) : NO_TYPE;
    if (literal == NO_TYPE || (found != NO_TYPE && literal != found)) {
      return type;
    }
    found = literal;
  }
  return found ? found : type;
}
