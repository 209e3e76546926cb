#include "prove/unfold.h"

#include "grammar/reach.h"
#include "graph/builder.h"

// Each case repeats the rest of the claim, so their number and their atoms have bounds.
enum { FEWEST_LINKS = 3, MOST_CASES = 256, MOST_ATOMS = 256 };

typedef struct {
  Arena *scratch;
  const Grammar *grammar;
  const Table *summarised;
  Fuel *fuel;
  Table verdicts; // from a TypeId to whether it is worth unfolding
} Unfolder;

typedef struct {
  TypeId type;
  bool is_reached;
  Fuel *fuel;
} Cycle;

static bool seek_cycle(void *data, const Graph *production, TypeId type) {
  Cycle *cycle = data;
  (void)production;
  cycle->is_reached |= type == cycle->type || !fuel_spend(cycle->fuel, 1);
  return !cycle->is_reached;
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
    Cycle cycle = {type, false, unfolder->fuel};
    Arena *arena = arena_new(unfolder->scratch);
    types_reached(arena, unfolder->grammar, type, seek_cycle, &cycle);
    arena_free(arena);
    entry->number = !cycle.is_reached;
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

static void add_cases(Arena *arena, const Unfolder *unfolder, const Unfolding *whole,
                      UnfoldingVec *all) {
  const Graph *graph = whole->claim.graph;
  Cover *cover = whole->cover;
  const Type *type = grammar_type(unfolder->grammar, graph->atoms[cover->atom].label.type);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  cover->cases.count = type->productions.count;
  cover->cases.items = NEW_ARRAY(arena, Cover, type->productions.count);
  for (uint32_t p = 0; p < type->productions.count; p++) {
    parts[cover->atom] = type->productions.items[p];
    Unfolding *part = NEW(arena, Unfolding);
    *part = (Unfolding){{graph_fill(arena, graph, parts), whole->claim.goal},
                        &cover->cases.items[p],
                        whole,
                        parts[cover->atom]};
    vec_push(arena, all, part);
    fuel_spend(unfolder->fuel, 3 * graph_steps(part->claim.graph));
  }
}

UnfoldingVec unfold_claim(Arena *arena, const Grammar *grammar, const Table *summarised,
                          const Claim *claim, Cover *cover, Fuel *fuel) {
  Unfolder unfolder = {arena_new(arena), grammar, summarised, fuel};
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
      add_cases(arena, &unfolder, next, &all);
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
