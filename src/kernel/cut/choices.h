// The certificates for the facts about a `case`: the choices that a search made, for the kernel to
// replay. The values that reach an arm are a list of graphs, at first one atom of the subject.
#ifndef LGT_KERNEL_CUT_CHOICES_H
#define LGT_KERNEL_CUT_CHOICES_H

#include "kernel/cut/annotation.h"

typedef enum {
  BY_PRODUCTIONS, // the graph is split into cases at `atom`
  BY_SHAPES,
  BY_SITES, // of the wanted atoms on `link`
  ALL_TAKEN,
} DecisionKind;

// What an arm does with the values of a graph. NULL leaves them all.
typedef struct Decision {
  DecisionKind kind;
  uint32_t atom, link;
  IndexVec wanted;
  VEC(const struct Decision *) cases;
  // ALL_TAKEN: the placement that fits every value, and vertices of its rest for the links that
  // only contexts mention.
  uint32_t placement;
  IndexVec vertices;
} Decision;

typedef struct {
  uint32_t graph;
  const Decision *decision;
} GraphDecision;

typedef enum { FROM_CUT, FROM_NARROWED_CUT, FROM_ANNOTATIONS } AlternativeSource;

// Why the annotations hinder no match at one placement. With `types`, those stand in the places of
// the contexts. With `vertices` for the links that only contexts mention, the rest always divides
// there. And then, as with neither, all the divisions satisfy the annotations.
typedef struct {
  Alternative types;
  IndexVec vertices;
} Places;

typedef VEC(Places) PlacesVec;

typedef struct ArmCertificate {
  // NO_TYPE, or a type that holds the subject and whose productions the pattern spells out. Then
  // `places` has an item for each placement on it, or with `on_graphs`, on those that reach the
  // arm.
  TypeId spelled;
  bool on_graphs;
  PlacesVec places;
  bool is_cut; // every match of the pattern without its annotations is to be listed
  AlternativeSource source;
  Table narrowings;             // from a type and an annotation to the Narrower's choice
  VEC(GraphDecision) decisions; // from the last graph to the first
} ArmCertificate;

typedef struct CaseCertificate {
  TypeId cover;   // NO_TYPE, or a type between what the arms leave and their `matched_type`
  uint64_t steps; // that the search took, which bounds those of the replay
} CaseCertificate;

typedef struct RuleCertificate {
  TypeId surroundings; // of the last atom in the facts
  uint64_t steps;
} RuleCertificate;

// The subject's values as a list of graphs.
GraphVec subject_graphs(Algebra *algebra, Arena *arena, LinkedType subject);

// The positions of the graphs on which a pattern may have a placement.
IndexVec graphs_to_try(Algebra *algebra, const CutPlan *plan, GraphVec graphs);

// Whether the rest of a placement is congruent to the contexts with these types in their places.
bool stands_in_places(Algebra *algebra, const CutPlan *plan, const Graph *rest, Alternative types);

// The cases into which a decision splits a graph. Together they have its values.
GraphVec decision_cases(Algebra *algebra, const Graph *graph, const Decision *decision);

// Replaces graphs, which live in `arena`, by the cases that the decisions leave of them. Returns
// false if a decision does not fit its graph, or if `takes_all`, which may be NULL, denies one.
typedef bool (*TakesAll)(void *data, const Graph *graph, const Decision *decision);
bool apply_decisions(Algebra *algebra, Arena *arena, const ArmCertificate *certificate,
                     GraphVec *graphs, TakesAll takes_all, void *data);

// Whether the values that an arm matches are certain not to reach the later ones.
static inline bool arm_hides(const CaseFacts *facts, const ArmFacts *arm) {
  return arm->pattern && !arm->is_guarded && (facts->trusts_signatures || !arm->tests_signatures);
}

// Values that the arms from `first` up to `end` are known to take or hide; NO_TYPE for none.
TypeId matched_type(Algebra *algebra, const CaseFacts *facts, uint32_t first, uint32_t end);

// A rule applies to any subgraph. So its left side is a pattern with one context, which has the
// rule's free links and those of the whole graph.
Cut rule_cut(Algebra *algebra, TypeId type, const Graph *left);

#endif
