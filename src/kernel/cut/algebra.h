// The types that the kernel derives from others, and the inclusions that it knows between types.
// They are ordinary types of the grammar, and each is made once.
//
// All work in this folder is charged to `fuel`. Once that has run out, results are incomplete and
// none is remembered, so a caller looks at the fuel before it believes one.
#ifndef LGT_KERNEL_CUT_ALGEBRA_H
#define LGT_KERNEL_CUT_ALGEBRA_H

#include "base/fuel.h"
#include "grammar/enumerate.h"
#include "graph/builder.h"
#include "kernel/kernel.h"

typedef struct Algebra Algebra;

// A recipe is its kind, the type that it starts from, and whatever else its definer needs.
typedef enum {
  VARIANT, // the values of one shape (shape.c)
  CORE,    // without the links that are always loose or fused (shape.c)
  HOLED,   // with a value of another type taken out (site.c)
  WITHOUT, // the values that have none of some atoms (site.c)
  PORTION, // some of the pieces of each value (portion.c)
  MEET,    // the values that another type has too (annotation.c)
  ERASED,  // with any function in place of each arrow (annotation.c)
  // The rest start from no type.
  FUNCTION,  // any function on some number of links
  UNION,     // of the types that it lists
  ONE_GRAPH, // the values of a graph, given by its canonical form
} RecipeKind;
typedef void (*Definer)(Algebra *algebra, const uint32_t *recipe, GraphVec *productions);

typedef struct {
  const uint32_t *recipe;       // NULL for a type that the kernel did not make
  Definer define;               // NULL once the type has its productions
  TypeId origin;                // itself, or what it is a variant or a core of, however remotely
  const char *source;           // the declared name that describes it, or NULL
  IndexVec supertypes, members; // only a union has members
  bool is_complete;             // every type that it leads to has its productions
  uint32_t kinds;               // 0, or a bit for the kind of each of those
  // shape.c fills in these.
  bool has_shapes;
  GraphVec shapes, *by_shape; // the second has the productions of the variants
  struct LinkNotes {
    uint32_t first_fused; // the first link that is fused with it in every value
    bool may_fuse;        // another link is fused with it in some value
    bool is_unsure;       // some link is fused with it in only some values
    bool is_touched;      // some value has an atom on it
  } * links;
  const Graph *core;
} TypeNotes;

struct Algebra {
  Kernel *kernel;
  Grammar *grammar;
  Arena *arena, *scratch; // results are in `scratch` unless they are remembered
  Fuel *fuel;
  VEC(TypeNotes *) notes;
  // What has been worked out, each by the file that is named.
  Table recipes;                // algebra.c: to the TypeId
  Table shapes;                 // shape.c: one copy of each
  Table wanted, indexes, sites; // site.c
  Table plans;                  // place.c: by pattern
  Table divisions;              // divide.c: by contexts and rest
  Table readings, parts;        // annotation.c: by pattern, and one copy of each annotated part
  Table confirmed;              // facts.c: the facts that hold
};

Algebra *kernel_algebra(Kernel *kernel);

// A call from outside works between these two, with this fuel and a `scratch` of its own.
typedef struct {
  Arena *scratch;
  Fuel *fuel;
} AlgebraCall;

AlgebraCall algebra_enter(Algebra *algebra, Fuel *fuel);
void algebra_leave(Algebra *algebra, AlgebraCall outer);

// Between these two `scratch` is a fresh arena. The first returns the one that it replaces.
Arena *scratch_begin(Algebra *algebra);
void scratch_end(Algebra *algebra, Arena *outer);

// Charges for building a graph like this one, and returns whether fuel is left.
bool charge_graph(Algebra *algebra, const Graph *graph);

TypeNotes *type_notes(Algebra *algebra, TypeId type);

// The one type with this recipe. It gets its productions when they are first asked for.
TypeId derived_type(Algebra *algebra, IndexVec recipe, uint32_t link_count, Definer define);

// A leaf has one: its own atom.
GraphVec productions_of(Algebra *algebra, TypeId type);

// The type, and all that its productions lead to.
IndexVec types_within(Algebra *algebra, TypeId type);

// Whether a type mentions a leaf of some kind. A parameter counts only where it is a part of the
// values, and is hidden where it lies in a box or in the sides of an arrow.
bool type_has_leaf(Algebra *algebra, TypeId type, TypeKind kind);
bool type_hides_parameter(Algebra *algebra, TypeId type);
bool has_parameter(Algebra *algebra, const Graph *graph);

// The next four give types that are fit for use outside this folder.

// A type with the values of a graph.
TypeId graph_type(Algebra *algebra, const Graph *graph);

// Likewise for several graphs; NO_TYPE for none.
TypeId graphs_type(Algebra *algebra, GraphVec graphs);

// The type whose link i is link ports[i] of `type`.
TypeId type_on_ports(Algebra *algebra, TypeId type, const uint32_t *ports, uint32_t count);

// NO_TYPE for no members.
TypeId union_type(Algebra *algebra, IndexVec members);

// The graph of a type that `graph_type` made, or else one atom of the type.
const Graph *type_graph(Algebra *algebra, TypeId type);

// Whether `inner` is known to lie within `outer`, by how they were made or by `learn_inclusion`.
bool is_included(Algebra *algebra, TypeId inner, TypeId outer);

// For constructions that are sure of it.
void note_inclusion(Algebra *algebra, TypeId inner, TypeId outer);

// Notes the inclusion if the kernel holds it as a claim about `type_graph(inner)`.
bool learn_inclusion(Algebra *algebra, TypeId inner, TypeId outer);

// ---- Graphs, made in `scratch` ----

static inline TypeId atom_nonterminal(const Algebra *algebra, const Graph *graph, uint32_t atom) {
  const Label label = graph->atoms[atom].label;
  return label_is_nonterminal(algebra->grammar, label) ? label.type : NO_TYPE;
}

// The vertices of the free links come first in a graph; this is how many there are.
uint32_t boundary_size(const Graph *graph);

// `part`'s atoms take the place of `atom` in the order.
const Graph *with_part(Algebra *algebra, const Graph *graph, uint32_t atom, const Graph *part);
const Graph *with_label(Algebra *algebra, const Graph *graph, uint32_t atom, Label label);
const Graph *with_links_on(Algebra *algebra, const Graph *graph, const Vertex *links,
                           uint32_t count);

// Each context, numbered i, becomes an atom of types[i].
const Graph *with_types(Algebra *algebra, const Graph *graph, const TypeId *types);

// Steps through every array with choice[i] < limits[i], from all zeros. False after the last.
bool next_choice(uint32_t *choice, const uint32_t *limits, uint32_t count);

#endif
