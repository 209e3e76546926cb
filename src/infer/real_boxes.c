// To the prover a box is a leaf, which lies outside each box type that does not hold all of it. No
// real box need do so: the type may have no values, or several others may share them out.
#include "infer/real_boxes.h"

#include "grammar/bounds.h"
#include "grammar/leaves.h"
#include "grammar/types.h"
#include "graph/builder.h"
#include "graph/links.h"
#include "infer/search.h"

// Boxes may hold their own type.
enum { DEEPEST_SEARCH = 4 };

static const Graph *filled(Inference *inference, const Graph *value, TypeId goal, uint32_t depth);
static const Verdict *search(Inference *inference, const Claim *claim, uint32_t depth);

// A value for the box, if possible outside each box of the goal that the leaf is outside; or NULL.
static const Graph *content_for(Inference *inference, TypeId box, TypeId goal, uint32_t depth) {
  Grammar *grammar = inference->grammar;
  Arena *scratch = inference->typer->scratch;
  const LinkedType own = grammar_type(grammar, box)->result;
  const IndexVec leaves = type_arrows(grammar, goal);
  IndexVec others = {0};
  for (uint32_t i = 0; i < leaves.count; i++) {
    const LinkedType other = grammar_type(grammar, leaves.items[i])->result;
    if (type_is_box(grammar, leaves.items[i]) && same_link_set(scratch, other.links, own.links) &&
        search_arrows(inference, box, leaves.items[i]) != TRUTH_HOLDS) {
      vec_push(scratch, &others, type_reordered(grammar, other, own.links));
    }
  }
  const Claim claim = {type_atom(scratch, own),
                       type_union(grammar, others.items, others.count, own.links)};
  const Verdict *verdict = others.count ? search(inference, &claim, depth + 1) : NULL;
  const Graph *value = verdict && verdict->kind == VERDICT_REFUTED
                           ? verdict->result
                           : type_least_value(scratch, grammar, own.type);
  value = value ? filled(inference, value, NO_TYPE, depth + 1) : NULL;
  return value ? graph_with_sample_leaves(scratch, grammar,
                                          graph_renamed(scratch, value, own.links.names))
               : NULL;
}

// The value itself if it has no box, and NULL if one of them can hold nothing.
static const Graph *filled(Inference *inference, const Graph *value, TypeId goal, uint32_t depth) {
  Atom *atoms = NULL;
  for (uint32_t a = 0; a < value->atom_count; a++) {
    const Label label = value->atoms[a].label;
    if (label.kind == LABEL_TYPE && type_is_box(inference->grammar, label.type)) {
      const Graph *content =
          depth < DEEPEST_SEARCH ? content_for(inference, label.type, goal, depth) : NULL;
      if (!content) {
        return NULL;
      }
      value = atoms ? value : graph_to_relabel(inference->typer->scratch, value, &atoms);
      atoms[a].label = box_label(content);
    }
  }
  return value;
}

static const Verdict *search(Inference *inference, const Claim *claim, uint32_t depth) {
  static const Verdict undecided = {
      VERDICT_UNPROVED, .advice = "a box is proved to fit only where one box type takes all that "
                                  "it can hold; take its value out, and match on that"};
  Arena *scratch = inference->typer->scratch;
  const Verdict *verdict = search_claim(inference, claim, SHARE_ALL);
  if (verdict->kind != VERDICT_REFUTED) {
    return verdict;
  }
  const uint32_t count = claim->graph->atom_count;
  const Graph **values = COPY_ARRAY(scratch, const Graph *, verdict->arguments, count);
  bool has_box = false;
  for (uint32_t a = 0; a < count; a++) {
    if (values[a] && !(values[a] = filled(inference, values[a], claim->goal, depth))) {
      return &undecided;
    }
    has_box |= values[a] != verdict->arguments[a];
  }
  if (!has_box) {
    return verdict;
  }
  const Verdict real = {VERDICT_REFUTED, .arguments = values,
                        .result = graph_fill(scratch, claim->graph, values)};
  return graph_has_type(scratch, inference->grammar, real.result, claim->goal)
             ? &undecided
             : COPY_ARRAY(scratch, Verdict, &real, 1);
}

const Verdict *search_with_real_boxes(Inference *inference, const Claim *claim) {
  return search(inference, claim, 0);
}
