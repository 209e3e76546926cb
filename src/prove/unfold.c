#include "prove/unfold.h"

#include "graph/builder.h"

// Each case repeats the rest of the claim, so their number and their atoms have bounds.
enum { FEWEST_LINKS = 3, MOST_CASES = 256, MOST_ATOMS = 256 };

typedef struct {
  Arena *scratch;
  const Grammar *grammar;
  const Table *summarised;
  Table verdicts; // from a TypeId to whether it is worth unfolding
} Unfolder;

static bool is_recursive(Arena *arena, const Grammar *grammar, TypeId type) {
  Table reached = {0};
  table_insert(arena, &reached, &type, sizeof type, NULL);
  for (uint32_t t = 0; t < reached.entries.count; t++) {
    const Type *next = grammar_type(grammar, *(const TypeId *)reached.entries.items[t].key);
    for (uint32_t p = 0; p < next->productions.count; p++) {
      const Graph *graph = next->productions.items[p];
      for (uint32_t a = 0; a < graph->atom_count; a++) {
        const Label label = graph->atoms[a].label;
        if (label_equal(label, type_label(type))) {
          return true;
        }
        if (label.kind == LABEL_TYPE) {
          table_insert(arena, &reached, &label.type, sizeof label.type, NULL);
        }
      }
    }
  }
  return false;
}

static bool is_worth_unfolding(Unfolder *unfolder, const Atom *atom) {
  const TypeId type = atom->label.type;
  if (atom->arity < FEWEST_LINKS || !label_is_nonterminal(unfolder->grammar, atom->label) ||
      table_find(unfolder->summarised, &type, sizeof type)) {
    return false;
  }
  bool added = false;
  TableEntry *entry =
      table_insert(unfolder->scratch, &unfolder->verdicts, &type, sizeof type, &added);
  if (added) {
    entry->number = !is_recursive(unfolder->scratch, unfolder->grammar, type);
  }
  return entry->number;
}

// The widest atom that is worth unfolding and has at most `room` productions, or NONE.
static uint32_t choose_atom(Unfolder *unfolder, const Claim *claim, uint32_t room) {
  const Graph *graph = claim->graph;
  uint32_t best = NONE;
  for (uint32_t a = 0; !claim->copies && graph->atom_count <= MOST_ATOMS && a < graph->atom_count;
       a++) {
    const Atom *atom = &graph->atoms[a];
    if ((best == NONE || atom->arity > graph->atoms[best].arity) &&
        is_worth_unfolding(unfolder, atom) &&
        grammar_type(unfolder->grammar, atom->label.type)->productions.count <= room) {
      best = a;
    }
  }
  return best;
}

static void add_cases(Arena *arena, const Grammar *grammar, const Unfolding *whole,
                      UnfoldingVec *all) {
  const Graph *graph = whole->claim.graph;
  Cover *cover = whole->cover;
  const Type *type = grammar_type(grammar, graph->atoms[cover->atom].label.type);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  cover->cases = NEW_ARRAY(arena, Cover, type->productions.count);
  for (uint32_t p = 0; p < type->productions.count; p++) {
    parts[cover->atom] = type->productions.items[p];
    Unfolding *part = NEW(arena, Unfolding);
    *part = (Unfolding){{graph_fill(arena, graph, parts), whole->claim.goal},
                        &cover->cases[p],
                        whole,
                        parts[cover->atom]};
    vec_push(arena, all, part);
  }
}

UnfoldingVec unfold_claim(Arena *arena, const Grammar *grammar, const Table *summarised,
                          const Claim *claim, Cover *cover) {
  Unfolder unfolder = {arena_new(arena), grammar, summarised};
  UnfoldingVec all = {0};
  UnfoldingVec leaves = {0};
  const Unfolding whole = {*claim, cover};
  vec_push(arena, &all, COPY_ARRAY(arena, Unfolding, &whole, 1));
  for (uint32_t u = 0; u < all.count; u++) {
    const Unfolding *next = all.items[u];
    next->cover->atom = choose_atom(&unfolder, &next->claim, MOST_CASES - all.count);
    if (next->cover->atom == NONE) {
      vec_push(arena, &leaves, next);
    } else {
      add_cases(arena, grammar, next, &all);
    }
  }
  arena_free(unfolder.scratch);
  return leaves;
}

const Graph **refold_values(Arena *arena, const Unfolding *unfolding, const Graph **values) {
  for (; unfolding->parent; unfolding = unfolding->parent) {
    const uint32_t count = unfolding->parent->claim.graph->atom_count;
    const uint32_t atom = unfolding->parent->cover->atom;
    const Graph **folded = NEW_ARRAY(arena, const Graph *, count);
    for (uint32_t a = 0; a < count; a++) {
      folded[a] = a == atom ? graph_fill(arena, unfolding->production, values + atom)
                            : values[a < atom ? a : a - 1 + unfolding->production->atom_count];
    }
    values = folded;
  }
  return values;
}
