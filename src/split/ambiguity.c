// Such a pattern makes the result depend on the engine. Cutting rules that out for most patterns;
// for the others, small values are tried.
#include "split/ambiguity.h"

#include "base/text.h"
#include "graph/congruence.h"
#include "kernel/cut/shape.h"
#include "match/match.h"
#include "split/example.h"

#include <string.h>

// The matches count towards their limit whether they satisfy the annotations or not.
enum { MOST_VALUES = 24, MOST_MATCHES = 64 };

// Whether a step could have taken another atom: one that is left, or one that another step took.
static bool has_rival(Algebra *algebra, const CutPlan *plan, const Graph *rest, uint32_t index) {
  const CutStep *step = &plan->steps.items[index];
  const Atom *atom = &plan->pattern->atoms[step->atom];
  const Vertex vertex =
      step->port == NONE
          ? NONE
          : rest->links[plan->slots[atom_ports(plan->pattern, step->atom)[step->port]]];
  fuel_spend(algebra->fuel, (plan->steps.count + rest->port_count) / 16);
  for (uint32_t i = index + 1; i < plan->steps.count; i++) {
    const uint32_t other = plan->steps.items[i].atom;
    if (same_functor(atom, &plan->pattern->atoms[other]) &&
        (vertex == NONE ||
         rest->links[plan->slots[atom_ports(plan->pattern, other)[step->port]]] == vertex)) {
      return true;
    }
  }
  for (uint32_t a = 0; vertex == NONE && a < rest->atom_count; a++) {
    const TypeId type = atom_nonterminal(algebra, rest, a);
    if (type ? index_has(algebra, link_index(algebra, type, NONE), step->wanted)
             : atoms_may_agree(algebra, atom, &rest->atoms[a])) {
      return true;
    }
  }
  return vertex != NONE && only_candidate(algebra, plan, step, rest, vertex) != NONE;
}

bool is_unambiguous(const ArmSearch *search) {
  Algebra *algebra = search->splitter->algebra;
  const CutPlan *plan = search->asked->plan;
  bool is_single = search->certificate->is_cut && plan->attached == plan->contexts->link_count;
  for (uint32_t g = 0; is_single && g < search->tried.count; g++) {
    const Placements placements =
        list_placements(algebra, plan, search->graphs.items[search->tried.items[g]]);
    for (uint32_t i = 0; is_single && i < placements.list.count; i++) {
      const Cut cut = divide_rest(algebra, plan, placements.list.items[i].rest);
      const Graph *rest = with_cores(algebra, placements.list.items[i].rest);
      is_single = cut.is_unique || cut.tuples.count == 0;
      for (uint32_t s = 0; is_single && cut.is_unique && s < plan->steps.count; s++) {
        is_single = !has_rival(algebra, plan, rest, s);
      }
    }
  }
  return is_single;
}

typedef struct {
  Splitter *splitter;
  const ArmNames *names;
  const PatternReading *reading;
  uint32_t visits;
  const Graph **first; // the bindings of the first match, once there is one
  uint32_t variable;   // one that a later match binds otherwise, or NONE
  const Graph *other;
} Comparison;

// Nothing can tell what a wildcard was given.
static bool is_named(const ArmNames *names, uint32_t variable) {
  return strcmp(names->names[variable]->text, "_") != 0;
}

static bool compare_match(void *data, const Match *match) {
  Comparison *comparison = data;
  Arena *scratch = comparison->splitter->algebra->scratch;
  const uint32_t width = comparison->reading->plan->contexts->atom_count;
  const bool satisfies = values_satisfy(comparison->splitter, comparison->reading, match->parts);
  if (satisfies && !comparison->first) {
    comparison->first = NEW_ARRAY(scratch, const Graph *, width);
    for (uint32_t v = 0; v < width; v++) {
      comparison->first[v] = graph_copy(scratch, match->parts[v]);
    }
  }
  for (uint32_t v = 0; satisfies && v < width; v++) {
    fuel_spend(comparison->splitter->fuel, 16 + 2 * (uint64_t)match->parts[v]->port_count);
    if (is_named(comparison->names, v) &&
        !graph_congruent(scratch, comparison->first[v], match->parts[v])) {
      comparison->variable = v;
      comparison->other = graph_copy(scratch, match->parts[v]);
      return true;
    }
  }
  return ++comparison->visits == MOST_MATCHES;
}

static void add_exhibit(Diagnostics *diagnostics, Diagnostic *diagnostic, const char *label,
                        const Graph *graph) {
  const Graph *copy = graph_copy(diagnostics->arena, graph);
  vec_push(diagnostics->arena, &diagnostic->exhibits, (Exhibit){label, .graph = copy});
}

static void warn(Diagnostics *diagnostics, const Graph *value, const Comparison *comparison) {
  Arena *arena = diagnostics->arena;
  const ArmNames *names = comparison->names;
  const uint32_t variable = comparison->variable;
  Diagnostic *warning = report_warning(diagnostics, CODE_TYPE, names->span,
                                       "this pattern can match one value in two different ways");
  add_exhibit(diagnostics, warning, "for example", value);
  add_exhibit(diagnostics, warning, arena_printf(arena, "gives %s", names->names[variable]->text),
              graph_renamed(arena, comparison->first[variable], names->links[variable].names));
  add_exhibit(diagnostics, warning, "or",
              graph_renamed(arena, comparison->other, names->links[variable].names));
  diagnostic_note(diagnostics, warning, "any match is right, and engines may choose differently");
}

void warn_of_ambiguity(Splitter *splitter, Diagnostics *diagnostics, const CaseFacts *facts,
                       uint32_t arm, const ArmNames *names) {
  const ArmFacts *own = &facts->arms.items[arm];
  const uint32_t width = own->pattern->variable_count;
  if (arm_notes(own)->is_unambiguous || own->certificate->spelled != NO_TYPE || width == 0) {
    return;
  }
  const PatternReading *reading = read_pattern(splitter->algebra, own->pattern);
  const TypeId matched = proved_matched_type(splitter, facts, arm, arm + 1);
  const GraphVec values =
      matched == NO_TYPE ? (GraphVec){0} : small_values(splitter, matched, MOST_VALUES);
  bool may_differ = false;
  for (uint32_t i = 0; i < values.count && charge_graph(splitter->algebra, values.items[i]); i++) {
    const Graph *value = with_literals(splitter, facts, values.items[i], 1, 1);
    Comparison comparison = {splitter, names, reading, .variable = NONE};
    match_each(splitter->algebra->scratch, reading->plain, width, value, compare_match,
               &comparison);
    if (comparison.variable != NONE && value_reaches(splitter, facts, arm, value)) {
      warn(diagnostics, value, &comparison);
      return;
    }
  }
  // Another `case` with these facts need not search again, unless it names more of the contexts.
  for (uint32_t v = 0; v < width; v++) {
    may_differ |= !is_named(names, v);
  }
  arm_notes(own)->is_unambiguous = !may_differ;
}
