// Build plans: how to wire the net of a template, in time that depends on the template alone.
//
// A plan takes *parts*, which are values whose links it joins to others, and *subterms*, which it
// puts whole into a port. It numbers the cells that it works on: the result, then the parts, then
// the new atoms.
#ifndef LGT_LOWER_BUILD_PLAN_H
#define LGT_LOWER_BUILD_PLAN_H

#include "lower/subterms.h"
#include "lower/symbols.h"

typedef struct {
  uint32_t cell, word;
} PortRef;

// A port is *new* until something is wired to it, and *gone* once it has left its link.
typedef enum {
  WIRE_MOVE,   // the new `a` takes the place of `b`, which is gone
  WIRE_PAIR,   // the new `a` and `b` form a link
  WIRE_PUT,    // the new `a` holds the subterm at input `b.cell`
  WIRE_SPLICE, // the links of `a` and `b` are fused, and both ports are gone
  WIRE_PLUG,   // the subterm at input `b.cell` takes the place of `a`, which is gone
  WIRE_ADD,    // the new `a` joins the link of `b`
  WIRE_LOOSE,  // the new `a` is a link by itself
  WIRE_FUSE,   // the links of `a` and `b` are fused
  WIRE_DROP,   // `a` is gone
} WireKind;

typedef struct {
  WireKind kind;
  PortRef a, b;
} Wire;

// A piece of the template that reaches no free link through new atoms. Unless something shows that
// the parts connect it to one, the result must list an atom of it (runtime/atom_lists.h).
typedef struct {
  IndexVec atoms;       // its cells; if there are none it is a single link, and
  PortRef port;         // this is a port of some part on it
  uint64_t attached_by; // bit i: part i reaches a free link from here, if that part is connected
} FloatingPiece;

// A link of the template that can be found again in the result (vm/match/provenance.h).
typedef struct {
  PortRef port;   // of a new atom, or a free link
  uint32_t parts; // a bit for each part on it; parts that meet on a hidden link count as one
} RememberedLink;

enum { MAX_REMEMBERED_PARTS = 8, MAX_REMEMBERED_ATOMS = 8, MAX_REMEMBERED_LINKS = 24 };

typedef struct {
  FunctorId functor;
  uint32_t words;
} NewAtom;

typedef struct {
  uint32_t link_count;
  uint32_t part_count, input_count; // the inputs are the parts and then the subterms
  const uint32_t *part_arities;
  uint32_t host; // the part whose header becomes that of the result, or NONE
  VEC(NewAtom) atoms;
  VEC(Wire) wires;
  VEC(FloatingPiece) floating;
  VEC(RememberedLink) remembered; // none, unless a later match may gain from them
  bool connected;                 // the result is, if every part is
} BuildPlan;

// Every atom of `graph` that is neither a subterm nor a constructor is a part. `inputs` receives
// the atom of each input.
const BuildPlan *build_plan_new(Arena *arena, Symbols *symbols, const Graph *graph,
                                const Subterms *subterms, IndexVec *inputs);

#endif
