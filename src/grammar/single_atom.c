#include "grammar/single_atom.h"

#include "grammar/types.h"
#include "graph/builder.h"
#include "graph/congruence.h"

bool type_has_values(Grammar *grammar, TypeId type) {
  return type != NO_TYPE && type_least_size(grammar, type) != NONE;
}

bool graph_has_values(Grammar *grammar, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label.kind == LABEL_TYPE && !type_has_values(grammar, label.type)) {
      return false;
    }
  }
  return true;
}

bool add_single_atoms(Arena *arena, Grammar *grammar, const Graph *graph, GraphVec *atoms) {
  if (graph->atom_count == 1 && !label_is_nonterminal(grammar, graph->atoms[0].label)) {
    vec_push(arena, atoms, graph);
    return true;
  }
  GraphVec pending = {0};
  Table seen = {0};
  vec_push(arena, &pending, graph);
  for (uint32_t next = 0; next < pending.count; next++) {
    const Graph *single = pending.items[next];
    if (!graph_has_values(grammar, single)) {
      continue;
    }
    if (single->atom_count != 1) {
      return false;
    }
    const Canonical canonical = graph_canonical(arena, single);
    const bool added = table_add(arena, &seen, canonical.words, canonical.size);
    if (added && !label_is_nonterminal(grammar, single->atoms[0].label)) {
      vec_push(arena, atoms, single);
    } else if (added) {
      const Type *type = grammar_type(grammar, single->atoms[0].label.type);
      for (uint32_t p = 0; p < type->productions.count; p++) {
        vec_push(arena, &pending, graph_fill(arena, single, &type->productions.items[p]));
      }
    }
  }
  return true;
}

TypeId literal_type(const Grammar *grammar, Label label) {
  const Names *names = grammar->names;
  const TypeKind kind = label_leaf_kind(grammar, label);
  if (label.kind == LABEL_CONSTRUCTOR) {
    return label.name == names->true_name || label.name == names->false_name ? BOOL_TYPE : NO_TYPE;
  }
  return kind == TYPE_INT      ? INT_TYPE
         : kind == TYPE_STRING ? STRING_TYPE
         : kind == TYPE_FLOAT  ? FLOAT_TYPE
                               : NO_TYPE;
}

TypeId widen_literals(Grammar *grammar, TypeId type) {
  if (type == NO_TYPE || type_is_named(grammar, type) ||
      grammar_type(grammar, type)->links.count != 1) {
    return type;
  }
  Arena *scratch = arena_new(grammar->arena);
  GraphVec atoms = {0};
  bool is_literal =
      add_single_atoms(scratch, grammar, type_atom(scratch, type_linked(grammar, type)), &atoms);
  const TypeId literal = atoms.count ? literal_type(grammar, atoms.items[0]->atoms[0].label) : 0;
  for (uint32_t i = 0; i < atoms.count; i++) {
    const Graph *atom = atoms.items[i];
    is_literal &= atom->port_count == 1 && atom->vertex_count == 1 &&
                  literal_type(grammar, atom->atoms[0].label) == literal;
  }
  arena_free(scratch);
  return is_literal && literal ? literal : type;
}
