// Build plans: how to wire the net of a template, in time that depends on the template alone.
//
// A plan takes *parts*, which are values whose links it joins to others, and *units*, which it puts
// whole into a port. It numbers the cells that it works on: the result, then the parts, then the
// new atoms.
#ifndef LGT_LOWER_BUILD_PLAN_H
#define LGT_LOWER_BUILD_PLAN_H

#include "lower/symbols.h"
#include "lower/units.h"

// The word at which a net's links begin. An atom's ports begin at 0.
enum { FIRST_LINK = 2 };

typedef struct {
  uint32_t cell, word;
} PortRef;

// A port is *new* until something is wired to it, and *gone* once it has left its link.
typedef enum {
  WIRE_MOVE,   // the new `a` takes the place of `b`, which is gone
  WIRE_PAIR,   // the new `a` and `b` form a link
  WIRE_PUT,    // the new `a` holds the unit at input `b.cell`
  WIRE_SPLICE, // the links of `a` and `b` are fused, and both ports are gone
  WIRE_PLUG,   // the unit at input `b.cell` takes the place of `a`, which is gone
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
// the parts connect it to one, the result must pin an atom of it (runtime/roster.h).
typedef struct {
  IndexVec atoms;    // its cells; if there are none it is a single link, and
  PortRef port;      // this is a port of some part on it
  uint64_t rescuers; // bit i: part i reaches a free link from here, if that part is connected
} Doubt;

// A link of the template that can be found again in the result (runtime/seams.h).
typedef struct {
  PortRef port;   // of a new atom, or a free link
  uint32_t parts; // a bit for each part on it; parts that meet on a hidden link count as one
} SeamLink;

enum { MAX_SEAM_PARTS = 8, MAX_SEAM_ATOMS = 8, MAX_SEAM_LINKS = 24 };

typedef struct {
  FunctorId functor;
  uint32_t words;
} NewAtom;

typedef struct {
  uint32_t link_count;
  uint32_t part_count, input_count; // the inputs are the parts and then the units
  const uint32_t *part_arities;
  uint32_t host; // the part whose header becomes that of the result, or NONE
  VEC(NewAtom) atoms;
  VEC(Wire) wires;
  VEC(Doubt) doubts;
  VEC(SeamLink) seams; // none, unless a later match may gain from them
  bool connected;      // the result is, if every part is
} BuildPlan;

// Every atom of `graph` that is neither a unit nor a constructor is a part. `inputs` receives the
// atom of each input.
const BuildPlan *build_plan_new(Arena *arena, Symbols *symbols, const Graph *graph,
                                const Units *units, IndexVec *inputs);

#endif
