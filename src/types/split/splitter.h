// What the files of this folder share: sorts, the budget, and helpers on graphs.
//
// A sort is a type that only this folder sees. In its graphs a LABEL_CONTEXT atom stands for any
// value of the sort with that number, and a LABEL_TYPE atom is always a leaf.
//
// A solid is a sort whose values all have one shape: no link is loose, no two are fused, and the
// same sets of links are connected. A form is a graph whose sorts are all solids. So the vertices
// of a form are distinct in each of its values, and it shows how each value hangs together.
#ifndef LGT_TYPES_SPLIT_SPLITTER_H
#define LGT_TYPES_SPLIT_SPLITTER_H

#include "grammar/enumerate.h"
#include "graph/builder.h"
#include "types/split.h"

// The links of a solid are kept in the bits of one word.
enum { MOST_SOLID_LINKS = 64 };

// The pieces of a value are the groups of atoms that hold together without its free links. This
// stands for those that touch exactly these links.
typedef struct {
  uint64_t links;
  bool many; // some value has more than one
} PieceClass;

typedef struct Sort Sort;

// Fills in `sort->rules` from `sort->recipe`.
typedef void (*Definer)(Splitter *splitter, Sort *sort);

struct Sort {
  uint32_t id, link_count;
  TypeId source;    // the type that it was first made from
  const char *role; // how it differs from that type, or NULL
  const uint32_t *recipe;
  Definer define; // NULL once it has its rules
  GraphVec rules; // forms, for a solid
  bool refined;
  GraphVec variants; // once refined: one form for each shape, with at most one atom
  TypeId type;       // the same values in the grammar, or NO_TYPE if nothing has asked for them
  // Of a solid.
  VEC(PieceClass) pieces;
  const Sort *origin; // the sort that it is a variant of
};

// The first word of a recipe.
typedef enum { RECIPE_TYPE, RECIPE_HOLE, RECIPE_WITHOUT, RECIPE_PORTION } RecipeKind;

// The memory and the budget of one call from outside.
typedef struct {
  Arena *scratch;
  uint64_t steps_left;
  bool exhausted; // then every result is incomplete, and none may be kept
} Job;

struct Splitter {
  Arena *arena;
  Grammar *grammar;
  Prover *prover;
  Prover *quick_prover; // for claims that only make a type easier to read
  // The steps for one arm, and for work that only makes a result more exact or easier to read.
  uint64_t budget, optional_budget;
  Job job;
  VEC(Sort *) sorts;
  bool has_parameters; // some sort mentions a type parameter
  Table recipes, forms, unions, type_unions, type_sorts, type_names;
  Table wanted, searches, meets, arm_results;
};

// Starts a job, and returns the one that it interrupts, for `job_end`.
Job job_begin(Splitter *splitter);
void job_end(Splitter *splitter, Job outer);

// Between these two the job has a fresh arena, for work that leaves only sorts and unions behind.
Arena *scratch_begin(Splitter *splitter);
void scratch_end(Splitter *splitter, Arena *outer);

// Counts the work of building a graph like this one, and returns whether the job may go on.
bool job_spend(Splitter *splitter, const Graph *graph);

// Gives the job a new budget.
void job_renew(Splitter *splitter, uint64_t steps);

Sort *sort_new(Splitter *splitter, uint32_t link_count, TypeId source, const char *role);

// The one sort with this recipe. A new one is a copy of `model`.
Sort *sort_from_recipe(Splitter *splitter, const uint32_t *recipe, size_t length, Sort model);

// The sort of a type with productions.
Sort *sort_of_type(Splitter *splitter, TypeId type);

// The label that stands for any value of a type.
Label label_of_type(Splitter *splitter, TypeId type);

// The sort that an atom stands for, or NULL.
static inline Sort *atom_sort(const Splitter *splitter, const Graph *graph, uint32_t atom) {
  const Label label = graph->atoms[atom].label;
  return label.kind == LABEL_CONTEXT ? splitter->sorts.items[label.context] : NULL;
}

bool sort_is_declared(const Splitter *splitter, const Sort *sort);
bool label_is_parameter(const Splitter *splitter, Label label);

static inline bool has_bit(uint64_t bits, uint32_t bit) {
  return (bits >> bit) & 1U;
}

// The vertices of the free links come first in a graph; this is how many there are.
uint32_t boundary_size(const Graph *graph);

// A builder that holds the vertices of `graph`, under the same numbers.
GraphBuilder builder_over(Arena *arena, const Graph *graph);
void builder_copy_atom(GraphBuilder *builder, const Graph *graph, uint32_t atom);
void builder_add_links(GraphBuilder *builder, const Vertex *vertices, uint32_t count);

// `graph` with one atom replaced by `part`, whose atoms take its place in the order.
const Graph *graph_replaced(Arena *arena, const Graph *graph, uint32_t atom, const Graph *part);

// `graph` with another label on one atom. It shares the arrays of `graph`.
const Graph *graph_relabelled(Arena *arena, const Graph *graph, uint32_t atom, Label label);

// Steps through every array with choice[i] < limits[i], from all zeros. False after the last.
bool next_choice(uint32_t *choice, const uint32_t *limits, uint32_t count);

#endif
