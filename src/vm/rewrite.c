#include "vm/rewrite.h"

#include "runtime/index.h"
#include "runtime/net.h"
#include "vm/build.h"
#include "vm/match/cut.h"
#include "vm/match/place.h"
#include "vm/stop.h"

// An atom on the left of a rule.
typedef struct {
  const RulePlan *rule;
  uint32_t atom;
} Trigger;

typedef VEC(Trigger) Triggers;

typedef struct {
  Machine *machine;
  Coverage coverage;
  Triggers *triggers;     // by functor
  const RulePlan *always; // a rule without atoms on its left, or NULL
  uint32_t widest_link;   // the most ends on a local link of a left side
} Rewriter;

static const RulePlan *compiled_rules(Machine *machine) {
  const CoreProgram *program = machine->run->program;
  if (!machine->rules) {
    RulePlan *rules = NEW_ARRAY(machine->arena, RulePlan, program->rules.count);
    for (uint32_t i = 0; i < program->rules.count; i++) {
      rules[i] = rule_plan_new(machine->arena, machine->symbols, &program->rules.items[i]);
      builder_prepare(machine->arena, &machine->builder, rules[i].right);
    }
    machine->rules = rules;
  }
  return machine->rules;
}

static Rewriter rewriter_new(Machine *machine, Arena *arena) {
  const RulePlan *rules = compiled_rules(machine);
  Rewriter rewriter = {machine};
  Triggers all = {0};
  IndexVec functors = {0};
  for (uint32_t r = 0; r < machine->run->program->rules.count; r++) {
    const MatchPlan *left = rules[r].left;
    rewriter.always = left->atom_count == 0 && !rewriter.always ? &rules[r] : rewriter.always;
    for (uint32_t a = 0; a < left->atom_count; a++) {
      vec_push(arena, &all, (Trigger){&rules[r], a});
      vec_push(arena, &functors, left->atoms[a].functor);
    }
    for (Vertex v = 0; v < left->link_count; v++) {
      if (left->links[v].context_ports == 0 && left->links[v].ends > rewriter.widest_link) {
        rewriter.widest_link = left->links[v].ends;
      }
    }
  }
  if (functors.count > 0) {
    rewriter.coverage = coverage_of(&machine->heap, functors.items, functors.count);
  }
  rewriter.triggers = NEW_ARRAY(arena, Triggers, machine->symbols->functors.infos.count);
  for (uint32_t i = 0; i < all.count; i++) {
    const FunctorId functor = all.items[i].rule->left->atoms[all.items[i].atom].functor;
    vec_push(arena, &rewriter.triggers[functor], all.items[i]);
  }
  return rewriter;
}

// The net of a value, with one owner and with every atom unchecked.
static Cell *prepare(const Rewriter *rewriter, Arena *arena, Value *value) {
  Heap *heap = &rewriter->machine->heap;
  Cell *net =
      net_open(heap, value->word, links_list(rewriter->machine->symbols, value->links).count);
  value->word = cell_word(net);
  IndexVec functors = {0};
  coverage_add_net(arena, &functors, net);
  for (uint32_t i = 0; i < rewriter->coverage.count; i++) {
    vec_push(arena, &functors, rewriter->coverage.functors[i]);
  }
  if (functors.count > 0) {
    const Coverage coverage = coverage_of(heap, functors.items, functors.count);
    index_cover(heap, net, &coverage);
  }
  for (Cell *list = lists_first(net); list; list = list_next(list)) {
    list->words[LIST_CHECKED] = 0;
  }
  return net;
}

static const RulePlan *rule_at(const Rewriter *rewriter, Cell *net, Cell *atom) {
  Matcher *matcher = &rewriter->machine->matcher;
  const Triggers *triggers = &rewriter->triggers[atom->shape];
  for (uint32_t i = 0; i < triggers->count; i++) {
    const Trigger trigger = triggers->items[i];
    if (place_begin(matcher, trigger.rule->left, net) && place_fix(matcher, trigger.atom, atom) &&
        place_search(matcher, NULL) == MATCH_YES) {
      return trigger.rule;
    }
  }
  return NULL;
}

// Leaves the matcher with the placement of the rule that it returns.
static const RulePlan *find_redex(const Rewriter *rewriter, Cell *net) {
  for (Cell *list = lists_first(net); list && list_functor(list) != FLOATING;
       list = list_next(list)) {
    while (list->words[LIST_CHECKED] < list->count) {
      const RulePlan *rule = rule_at(rewriter, net, list_atom(list, list->count - 1));
      if (rule) {
        return rule;
      }
      list_swap(list, list->count - 1, (uint32_t)list->words[LIST_CHECKED]++);
    }
  }
  if (rewriter->always) {
    place_begin(&rewriter->machine->matcher, rewriter->always->left, net);
  }
  return rewriter->always;
}

static void uncheck_link(Heap *heap, const Cell *net, PortEnd link) {
  LinkCursor cursor = link_cursor(heap, link);
  for (PortEnd end = link_next(&cursor); end; end = link_next(&cursor)) {
    const Cell *atom = end_cell(end);
    Cell *list = atom->kind == CELL_ATOM && atom->flag ? lists_find(net, atom->shape) : NULL;
    if (list && atom->count < list->words[LIST_CHECKED]) {
      list_swap(list, atom->count, (uint32_t)--list->words[LIST_CHECKED]);
    }
  }
}

// Old atoms can form a new redex only where a link has become small enough to be a local link of
// a rule, or where two links are fused. The latter takes an atom of the smaller.
static void uncheck_around(const Rewriter *rewriter, const RulePlan *rule, const Cell *rest) {
  Heap *heap = &rewriter->machine->heap;
  for (uint32_t i = 0; i < rest->shape; i++) {
    const PortEnd link = end_of(rest, FIRST_LINK + i);
    const uint32_t degree = link_degree(heap, link);
    bool changed = degree <= rewriter->widest_link + rest->shape;
    for (uint32_t j = 0; !changed && j < rest->shape; j++) {
      const PortEnd other = end_of(rest, FIRST_LINK + j);
      changed = rule->joined[i] == rule->joined[j] && !link_is_same(link, other) &&
                degree <= link_degree(heap, other);
    }
    if (changed) {
      uncheck_link(heap, rest, link);
    }
  }
}

static void apply_rule(const Rewriter *rewriter, const RulePlan *rule, Cell *net) {
  Machine *machine = rewriter->machine;
  Word *inputs = machine->builder.inputs.items;
  Cell *rest = cut_out_redex(&machine->matcher);
  uncheck_around(rewriter, rule, rest);
  inputs[0] = cell_word(rest);
  for (uint32_t i = 1; i < rule->right->input_count; i++) {
    inputs[i] = rule->inputs[i];
  }
  // What is built has no free link, and holds only the lists.
  Cell *built = word_cell(build_net(&machine->heap, &machine->builder, rule->right));
  net->words[NET_LISTS] = built->words[NET_LISTS];
  net->flag = false;
  net->mark = 0;
  net_free_header(&machine->heap, built);
  // The result may be put into a port later, like any net that `net_close` has seen.
  machine->heap.has_closed_nets = machine->heap.has_floating_subterms = true;
}

bool rewrite_value(Machine *machine, const RewriteRequest *request) {
  Arena *scratch = arena_new(machine->heap.scratch);
  const Rewriter rewriter = rewriter_new(machine, scratch);
  for (uint32_t i = 0; i < machine->symbols->markers.count; i++) {
    machine->symbols->markers.items[i].made = true;
  }
  Cell *net = NULL;
  for (uint64_t done = 0; done < request->most; done++) {
    Value *value = &machine->handles.items[request->handle - 1];
    if (!net || net->count > 1) {
      unfold_in_place(&machine->unfolder, &value->word);
      net = prepare(&rewriter, scratch, value);
    }
    const RulePlan *rule = find_redex(&rewriter, net);
    if (!rule) {
      break;
    }
    if (--machine->fuel < 0 && !machine_refuel(machine, rule->rule->span, (Stop){true})) {
      return false;
    }
    // A failure in the middle of a step must not leave the handle on half a graph.
    value->word = 0;
    apply_rule(&rewriter, rule, net);
    value->word = cell_word(net);
    if (request->applied) {
      request->applied(request->data, rule->rule, request->handle);
    }
  }
  arena_free(scratch);
  return true;
}
