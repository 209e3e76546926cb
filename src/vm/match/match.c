#include "vm/match/match.h"

#include "grammar/member.h"
#include "grammar/oracle.h"
#include "match/annotated.h"
#include "runtime/atom_lists.h"
#include "runtime/copy.h"
#include "runtime/labels.h"
#include "runtime/net.h"
#include "vm/export.h"
#include "vm/import.h"
#include "vm/match/cut.h"
#include "vm/match/place.h"
#include "vm/match/split.h"

// A shared tree whose separation took a longer walk than this is collapsed, so that none is needed
// again.
enum { LONG_WALK = 16 };

static bool match_completely(Matcher *matcher, const MatchPlan *plan, Word subject,
                             const Register *wanted) {
  Heap *heap = matcher->heap;
  Arena *scratch = arena_new(heap->scratch);
  const Graph *graph =
      heap_export(heap, matcher->symbols, scratch, (Value){subject, plan->links_in_order});
  heap->atoms_visited += graph->atom_count;
  const Match *match =
      match_annotated(scratch, grammar_oracle(matcher->grammar, NULL), plan->pattern,
                      graph_aligned(scratch, graph, graph_link_list(plan->pattern->graph)));
  uint64_t copied = 0;
  for (uint32_t c = 0; match && c < plan->context_count; c++) {
    if (wanted[c] != NONE) {
      matcher->parts[c] = heap_import(heap, matcher->symbols, match->parts[c]);
      copied += match->parts[c]->atom_count;
    }
  }
  note_copy(heap, copied, plan);
  arena_free(scratch);
  return match != NULL;
}

static Verdict test_subterm(Matcher *matcher, Word subterm, TypeId type) {
  Heap *heap = matcher->heap;
  if (type_is_leaf(matcher->grammar, type) && !has_hidden_root(subterm) &&
      !is_kind(subterm, CELL_TERM) && !is_box(subterm)) {
    const Label label = is_any_string(subterm) ? (Label){LABEL_STRING} : word_label(heap, subterm);
    return label_has_leaf_type(matcher->grammar, label, type) ? MATCH_YES : MATCH_NO;
  }
  Arena *scratch = arena_new(heap->scratch);
  const Graph *graph =
      heap_export(heap, matcher->symbols, scratch, (Value){subterm, matcher->symbols->root_link});
  heap->atoms_visited += graph->atom_count;
  const bool holds = graph_has_type(scratch, matcher->grammar, graph, type);
  arena_free(scratch);
  // A part that no link reaches could go to another context, and change the answer.
  const bool may_float =
      heap->has_floating_subterms || (!matcher->net->flag && lists_first(matcher->net));
  return holds ? MATCH_YES : may_float ? MATCH_UNDECIDED : MATCH_NO;
}

// An annotation on a subterm is tested on that subterm alone. Any other needs the complete matcher.
static Verdict split_and_test(Matcher *matcher) {
  const Pattern *pattern = matcher->plan->pattern;
  const Verdict split = split_remainder(matcher);
  Verdict verdict = split;
  for (uint32_t h = 0; verdict == MATCH_YES && h < pattern->hole_count; h++) {
    const Hole *hole = &pattern->holes[h];
    if (hole->type == NO_TYPE) {
      continue;
    }
    if (hole->inner || (matcher->open >> hole->variable & 1)) {
      verdict = MATCH_UNDECIDED;
    } else {
      const PortEnd end = matcher->ends[matcher->plan->contexts[hole->variable].ports[0]];
      verdict = test_subterm(matcher, *end_port(end), hole->type);
    }
  }
  if (split == MATCH_YES && verdict != MATCH_YES) {
    split_unmark(matcher);
  }
  return verdict == MATCH_NO && matcher->plan->has_cuts ? MATCH_UNDECIDED : verdict;
}

static Verdict match_by_plan(Matcher *matcher, const MatchPlan *plan, Cell *net) {
  if (!place_begin(matcher, plan, net)) {
    return MATCH_NO;
  }
  if (plan->too_large || plan->pattern->elements.count > 0) {
    return MATCH_UNDECIDED;
  }
  return place_search(matcher, plan->needs_test ? split_and_test : split_remainder);
}

// Consumes a reference to the net if it matches.
static bool match_net(Matcher *matcher, const MatchPlan *plan, Cell *net, const Register *wanted) {
  Heap *heap = matcher->heap;
  for (bool collapsed = false;;) {
    const uint64_t visited = heap->atoms_visited;
    matcher->wanted = net->count == 1 ? NULL : wanted;
    const Verdict verdict = match_by_plan(matcher, plan, net);
    if (verdict == MATCH_NO ||
        (verdict == MATCH_UNDECIDED && !match_completely(matcher, plan, cell_word(net), wanted))) {
      return false;
    }
    if (verdict == MATCH_YES && net->count == 1) {
      cut_apart(matcher, wanted);
      return true;
    }
    if (verdict == MATCH_UNDECIDED) {
      break;
    }
    const bool wants_main = matcher->main != NONE && wanted[matcher->main] != NONE;
    if (!collapsed && plan_is_tree(plan) && net->shape == 1 &&
        (wants_main || heap->atoms_visited - visited > LONG_WALK + plan->atom_count)) {
      split_unmark(matcher);
      net_collapse(heap, net);
      collapsed = true;
    } else if (wants_main) {
      split_unmark(matcher);
      net = net_open(heap, cell_word(net), net->shape);
    } else {
      cut_copies(matcher, wanted, word_pointer(net->words[NET_CAUSE]));
      break;
    }
  }
  release(heap, cell_word(net));
  return true;
}

bool match_value(Matcher *matcher, const MatchPlan *plan, Word *subject,
                 const OperandSource *source, const Register *wanted) {
  Heap *heap = matcher->heap;
  if (!is_kind(*subject, CELL_NET)) {
    *subject = cell_word(net_open_slowly(heap, *subject, plan->free_count));
  }
  Cell *net = word_cell(*subject);
  const bool kept = source->kind == SOURCE_SHARE;
  if (kept) {
    share(*subject, source->later_use);
  }
  const bool matched = match_net(matcher, plan, net, wanted);
  if (kept && !matched) {
    net->count--;
  }
  if ((kept || !matched) && net->count == 1) {
    *subject = net_close(heap, net);
  }
  return matched;
}
