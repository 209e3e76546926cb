#include "grammar/leaves.h"

#include "grammar/bounds.h"

// Random integers and strings are drawn from this many.
enum { RANDOM_LEAVES = 100 };

// A box gets the least value of its type, which may hold such a box again.
enum { DEEPEST_BOX = 4 };

// The integers and strings that productions spell out. A leaf that took one of them could give the
// graph a type that the leaf's other values do not.
static Table literals_of(Arena *arena, const Grammar *grammar, IndexVec types) {
  Table literals = {0};
  for (uint32_t i = 0; i < types.count; i++) {
    const Type *own = grammar_type(grammar, types.items[i]);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      add_literals(arena, &literals, own->productions.items[p]);
    }
  }
  return literals;
}

// The strings are "", "a" to "z", "aa", and so on.
static Label numbered_value(Grammar *grammar, TypeKind kind, uint32_t number) {
  if (kind != TYPE_STRING) {
    return kind == TYPE_FLOAT ? float_label(number) : integer_label(number);
  }
  char letters[8];
  size_t start = sizeof letters;
  for (; number > 0; number = (number - 1) / 26) {
    letters[--start] = (char)('a' + (number - 1) % 26);
  }
  return (Label){.kind = LABEL_STRING,
                 .name = name_intern(grammar->names, letters + start, sizeof letters - start)};
}

// Raises `*number` to the first that gives no literal.
static Label plain_value(Grammar *grammar, const Table *literals, TypeKind kind, uint32_t *number) {
  for (;; ++*number) {
    const Atom atom = {numbered_value(grammar, kind, *number), 1};
    const Functor functor = atom_functor(&atom);
    if (!table_find(literals, &functor, sizeof functor)) {
      return atom.label;
    }
  }
}

// The leaves are all alike where `type` is NO_TYPE.
static const Graph *with_leaves(Arena *arena, Grammar *grammar, const Graph *graph, TypeId type,
                                Random *random, uint32_t depth) {
  Arena *scratch = arena_new(arena);
  const bool varied = type != NO_TYPE;
  const Table literals =
      varied ? literals_of(scratch, grammar, types_in_derivations(scratch, grammar, type))
             : grammar->literals;
  const Graph *copy = graph_copy(arena, graph);
  Atom *atoms = (Atom *)copy->atoms; // nobody else has the copy yet
  uint32_t number = 0;
  for (uint32_t a = 0; a < copy->atom_count; a++) {
    const Label label = atoms[a].label;
    const TypeKind kind =
        label.kind == LABEL_TYPE ? grammar_type(grammar, label.type)->kind : TYPE_PRODUCTIONS;
    if (kind == TYPE_INT || kind == TYPE_STRING || kind == TYPE_FLOAT ||
        (kind == TYPE_PARAMETER && varied)) {
      number = random ? random_below(random, RANDOM_LEAVES) : number + 1;
      uint32_t *least = varied ? &number : &grammar->least_plain[kind];
      atoms[a].label = plain_value(grammar, &literals, kind, least);
    } else if (kind == TYPE_BOX && varied && depth < DEEPEST_BOX) {
      const LinkedType inner = grammar_type(grammar, label.type)->result;
      const Graph *least = type_least_value(arena, grammar, inner.type);
      atoms[a].label = least ? box_label(with_leaves(arena, grammar,
                                                     graph_renamed(arena, least, inner.links.names),
                                                     inner.type, random, depth + 1))
                             : label;
    } else if (kind == TYPE_ARROW && varied) {
      atoms[a].label = (Label){.kind = LABEL_FUNCTION,
                               .function = COPY_ARRAY(arena, Callable, &(Callable){label.type}, 1)};
    }
  }
  arena_free(scratch);
  return copy;
}

const Graph *graph_with_sample_leaves(Arena *arena, Grammar *grammar, const Graph *graph) {
  return with_leaves(arena, grammar, graph, NO_TYPE, NULL, 0);
}

const Graph *graph_with_varied_leaves(Arena *arena, Grammar *grammar, const Graph *graph,
                                      TypeId type, Random *random) {
  return with_leaves(arena, grammar, graph, type, random, 0);
}
