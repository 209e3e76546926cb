// The contexts of a pattern depend on each other, so their types come in alternatives, and the body
// of an arm is walked once for each.
#include "core/arms.h"

#include "core/operators.h"
#include "core/outcome.h"
#include "core/require.h"
#include "core/scope.h"
#include "core/signatures.h"
#include "core/typing.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/congruence.h"
#include "graph/links.h"

#include <string.h>

// Where nested arms would walk a body more often than this, the inner one joins its alternatives.
enum { MOST_WALKS = 256 };

typedef struct {
  Typer *typer;
  CoreExpr *expr;
  const Local *subject;
  const Local *variable;  // the subject, where it is a variable that an arm can narrow
  const Local *box;       // or else the variable whose box holds the subject
  const CaseFacts *plain; // for the subject's plain type; NULL if it has no value
  const CaseFacts *exact;
} Case;

bool same_pattern(Arena *scratch, const Pattern *a, const Pattern *b) {
  memory_check_stack(arena_memory(scratch));
  bool same = a->hole_count == b->hole_count && a->elements.count == b->elements.count &&
              (a->graph == b->graph || graph_congruent(scratch, a->graph, b->graph));
  for (uint32_t atom = 0; same && atom < a->graph->atom_count; atom++) {
    const Hole *own = pattern_hole(a, atom);
    const Hole *other = own ? &b->holes[own - a->holes] : NULL;
    const size_t size = own && own->type ? a->graph->atoms[atom].arity * sizeof(uint32_t) : 0;
    same = !own || (own->variable == other->variable && own->type == other->type &&
                    (!size || memcmp(own->type_ports, other->type_ports, size) == 0) &&
                    (own->inner && other->inner ? same_pattern(scratch, own->inner, other->inner)
                                                : own->inner == other->inner));
  }
  return same;
}

// ---- Facts ----

static const Pattern *pattern_here(Typer *typer, const Pattern *pattern, Span span) {
  if (!pattern_has_annotations(pattern)) {
    return pattern;
  }
  memory_check_stack(arena_memory(typer->scratch));
  Pattern *copy = COPY_ARRAY(typer->scratch, Pattern, pattern, 1);
  Hole *holes = COPY_ARRAY(typer->scratch, Hole, pattern->holes, pattern->hole_count);
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    holes[h].type = type_here(typer, holes[h].type, span);
    holes[h].inner = holes[h].inner ? pattern_here(typer, holes[h].inner, span) : NULL;
  }
  copy->holes = holes;
  return copy;
}

static bool enters_parameter(const CaseFacts *facts) {
  bool enters = false;
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    enters |= facts->arms.items[i].enters_parameter;
  }
  return enters;
}

static const TypeId *types_here(Typer *typer, const TypeId *types, uint32_t count) {
  TypeId *copy = types ? NEW_ARRAY(typer->scratch, TypeId, count) : NULL;
  for (uint32_t i = 0; copy && i < count; i++) {
    copy[i] = type_substitute(typer->grammar, types[i], typer->scope.instance);
  }
  return copy;
}

// Facts of the opaque walk that never enter a parameter hold at every instance. Returns NULL if
// they do not serve.
static const CaseFacts *opaque_facts_here(const Case *match) {
  Typer *typer = match->typer;
  const CoreCase *core = &match->expr->match;
  const uintptr_t key = (uintptr_t)core;
  const TableEntry *entry = table_find(&typer->opaque_facts, &key, sizeof key);
  const CaseFacts *first = entry ? entry->constant : NULL;
  if (!first || typer->scope.instance.parameters.count == 0 || enters_parameter(first) ||
      !same_link_order(first->subject.links, match->subject->links) ||
      !type_within(typer, match->subject->plain, *types_here(typer, &first->subject.type, 1))) {
    return NULL;
  }
  CaseFacts *facts = COPY_ARRAY(typer->scratch, CaseFacts, first, 1);
  facts->subject.type = *types_here(typer, &first->subject.type, 1);
  facts->remainder = *types_here(typer, &first->remainder, 1);
  facts->arms.items = COPY_ARRAY(typer->scratch, ArmFacts, first->arms.items, first->arms.count);
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    ArmFacts *arm = &facts->arms.items[i];
    const uint32_t width = core->arms.items[i].variables.count;
    arm->joined = types_here(typer, arm->joined, width);
    arm->alternatives = (AlternativeVec){0};
    for (uint32_t a = 0; a < first->arms.items[i].alternatives.count; a++) {
      const Alternative types =
          types_here(typer, first->arms.items[i].alternatives.items[a], width);
      vec_push(typer->scratch, &arm->alternatives, types);
    }
  }
  return facts;
}

// Whether the facts are true of the matches that the engines take. Those about a narrower subject
// also are if they count every match, unless a test of signatures can fail.
static bool suits_engines(const Case *match, const CaseFacts *facts) {
  Typer *typer = match->typer;
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    const CoreArm *arm = &match->expr->match.arms.items[i];
    const ArmFacts *own = &facts->arms.items[i];
    const bool counts_all = own->pattern && match->plain &&
                            !match->plain->arms.items[i].tests_signatures &&
                            same_pattern(typer->scratch, own->pattern, own->followed);
    if (own->pattern && !counts_all &&
        !arm_facts_allow(typer->kernel, own, arm->tested, !match->plain && arm->always_splits)) {
      return false;
    }
  }
  return true;
}

static const CaseFacts *find_facts(const Case *match, TypeId subject) {
  Typer *typer = match->typer;
  const CoreCase *core = &match->expr->match;
  const Pattern **patterns = NEW_ARRAY(typer->scratch, const Pattern *, core->arms.count);
  for (uint32_t i = 0; i < core->arms.count; i++) {
    patterns[i] = pattern_here(typer, core->arms.items[i].pattern, core->arms.items[i].span);
  }
  const bool is_needed = !match->plain;
  const CaseFacts *facts = typer->judge->facts(
      typer, match->expr, (LinkedType){subject, match->subject->links}, patterns, is_needed);
  if (facts && !suits_engines(match, facts)) {
    if (is_needed) {
      report_fault(typer, (Fault){FAULT_MALFORMED, match->expr->span});
    }
    return NULL;
  }
  if (facts && enters_parameter(facts)) {
    if (!is_needed && !enters_parameter(match->plain)) {
      return NULL;
    }
    require_inspecting(typer, subject);
  }
  if (facts && is_needed) {
    note_signature_tests(typer, core, facts);
  }
  if (is_needed && typer->scope.generic && typer->scope.instance.parameters.count == 0) {
    const uintptr_t key = (uintptr_t)core;
    table_insert(typer->scratch, &typer->opaque_facts, &key, sizeof key, NULL)->constant = facts;
  }
  return facts;
}

// ---- The subject ----

// A pattern without atoms of its own could match a function that has not got its links yet.
static bool could_match_function(const CoreCase *core) {
  bool could = false;
  for (uint32_t i = 0; !could && i < core->arms.count; i++) {
    const Pattern *pattern = core->arms.items[i].pattern;
    could = pattern->graph->atom_count == pattern->hole_count;
  }
  return could;
}

// A template and a variable have the links that their types say. Other values travel alone.
static bool may_lack_links(Typer *typer, const Outcome *outcome, LinkList links) {
  const CoreExpr *expr = outcome->expr;
  if (has_any_links(typer, outcome) || (outcome->graph->link_count == 0 && links.count > 0)) {
    return function_type(typer, &(Typing){&outcome, 1, 1}) != NO_TYPE;
  }
  if (!expr->declared.type && (expr->kind == CORE_TEMPLATE || expr->kind == CORE_VARIABLE)) {
    return false;
  }
  const TypeId type = plain_type(typer->scratch, outcome->graph).type;
  return type_arrows(typer->grammar, type).count + type_parameters(typer->grammar, type).count > 0;
}

static const Local *type_subject(Typer *typer, CoreExpr *expr) {
  const CoreCase *core = &expr->match;
  const Typing typing = type_expression(typer, core->subject);
  if (core->arms.count > 0 && core->arms.items[0].pattern->graph->link_count != 1) {
    look_at(typer, &typing);
  }
  const LinkList *known = common_links(typer, &typing);
  const LinkList links = known              ? *known
                         : core->arms.count ? graph_link_list(core->arms.items[0].pattern->graph)
                                            : (LinkList){0};
  const Want want = {{NO_TYPE, links}, ROLE_BRANCH};
  for (uint32_t i = 0; could_match_function(core) && i < typing.count; i++) {
    if (may_lack_links(typer, typing.items[i], links)) {
      report_fault(typer, (Fault){FAULT_UNLINKED, .want = want, .outcome = typing.items[i]});
    }
  }
  const Local subject = sum_outcomes(typer, &typing, &want);
  return COPY_ARRAY(typer->scratch, Local, &subject, 1);
}

static const Local *subject_variable(Typer *typer, const Local *subject) {
  const Local *local = sole_variable(typer, &subject->sources);
  const TypeKind kind = local ? grammar_type(typer->grammar, local->type)->kind : TYPE_PARAMETER;
  return kind != TYPE_PARAMETER && kind != TYPE_ARROW ? local : NULL;
}

// The variable `b`, if the subject is `let u = b in u` and that opens it.
static const Local *subject_box(Typer *typer, const Local *subject) {
  const Outcome *use = subject->sources.count == 1 ? subject->sources.items[0] : NULL;
  const Local *opened = use && use->expr->kind == CORE_VARIABLE ? local_at(use, 0) : NULL;
  const Outcome *box = opened && opened->sources.count == 1 && !opened->binder->is_declared &&
                               subject->links.count != 1
                           ? opened->sources.items[0]->before
                           : NULL;
  return box ? sole_variable(typer, &(Typing){&box, 1, 1}) : NULL;
}

// ---- Branches ----

static void narrow_box(const Case *match, TypeId content) {
  Local local = *match->box;
  local.type = content
                   ? type_box(match->typer->grammar, (LinkedType){content, match->subject->links})
                   : NO_TYPE;
  local.sources = (Typing){0};
  push_local(match->typer, local);
}

static const Branch *mark_branch(const Case *match, uint32_t arm) {
  const Branch own = {match->expr, arm, match->subject, match->exact};
  const Branch *branch = COPY_ARRAY(match->typer->scratch, Branch, &own, 1);
  push_local(match->typer, (Local){.branch = branch});
  return branch;
}

// Inside an arm, a variable that is the subject is the pattern, over the pattern's own variables.
static void narrow_to_pattern(const Case *match, const CoreArm *arm, const Branch *branch) {
  Typer *typer = match->typer;
  Atom *atoms = NULL;
  const Graph *pattern = graph_to_relabel(
      typer->scratch,
      graph_with_links(typer->scratch, pattern_plain_graph(typer->scratch, arm->pattern),
                       match->subject->links, false),
      &atoms);
  const Local **locals = NEW_ARRAY(typer->scratch, const Local *, pattern->atom_count);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_CONTEXT) {
      locals[a] = current_local(typer, arm->variables.items[atoms[a].label.context]);
      atoms[a].label = type_label(locals[a]->type);
    }
  }
  if (match->box) {
    narrow_box(match, exact_type(typer->grammar, &pattern, 1));
    return;
  }
  Local local = *match->variable;
  local.type = exact_type(typer->grammar, &pattern, 1);
  local.branch = branch;
  local.sources = (Typing){0};
  add_outcome(typer, &local.sources, match->expr, pattern, locals);
  push_local(typer, local);
}

// `types` is NULL for an arm that is never taken. Its body is checked all the same, with the types
// of the binders.
static void walk_arm(const Case *match, uint32_t number, Alternative types, Typing *typing) {
  Typer *typer = match->typer;
  const CoreArm *arm = &match->expr->match.arms.items[number];
  const Alternative joined = match->plain ? match->plain->arms.items[number].joined : NULL;
  const Scope outside = typer->scope;
  const Branch *branch = mark_branch(match, number);
  for (uint32_t v = 0; v < arm->variables.count; v++) {
    CoreBinder *binder = arm->variables.items[v];
    Local local = {binder, binder->links, types ? types[v] : NO_TYPE, joined ? joined[v] : NO_TYPE,
                   .branch = branch};
    settle_plain_type(typer, binder, &local);
    local.type = types ? local.type : local.plain;
    push_local(typer, local);
  }
  if ((match->variable || match->box) && types) {
    narrow_to_pattern(match, arm, branch);
  } else if (match->variable && !joined) {
    push_local(typer, (Local){match->variable->binder, match->variable->links});
  }
  const bool dies = joined && !types;
  typer->scope.is_dead |= dies;
  if (arm->guard) {
    require_atom(typer, match->expr, arm->guard, BOOL_TYPE);
  }
  add_outcomes(typer, arm->body, dies ? &(Typing){0} : typing);
  leave_scope(typer, outside);
}

static void type_arm(const Case *match, uint32_t number, Typing *typing) {
  Scope *scope = &match->typer->scope;
  const ArmFacts *facts = match->exact ? &match->exact->arms.items[number] : NULL;
  const uint32_t count = facts ? facts->alternatives.count : 0;
  if (count <= 1 || !match->typer->narrows || scope->walks * count > MOST_WALKS) {
    walk_arm(match, number, count ? facts->joined : NULL, typing);
    return;
  }
  scope->walks *= count;
  for (uint32_t a = 0; a < count; a++) {
    walk_arm(match, number, facts->alternatives.items[a], typing);
  }
  scope->walks /= count;
}

static bool covers(const Case *match, const CaseFacts *facts) {
  return !facts || !type_has_values(match->typer->grammar, facts->remainder);
}

static void enter_otherwise(const Case *match) {
  Typer *typer = match->typer;
  mark_branch(match, match->expr->match.arms.count);
  typer->scope.is_dead |= covers(match, match->exact) && !covers(match, match->plain);
  if (match->variable && match->exact && !typer->scope.is_dead) {
    Local local = *match->variable;
    local.type = match->exact->remainder;
    local.sources = local.type == match->variable->type ? local.sources : (Typing){0};
    push_local(typer, local);
  } else if (match->box && match->exact && !typer->scope.is_dead) {
    narrow_box(match, match->exact->remainder);
  }
}

void type_arms(Typer *typer, CoreExpr *expr, Typing *typing) {
  Case match = {typer, expr, type_subject(typer, expr)};
  if (type_has_values(typer->grammar, match.subject->plain)) {
    match.variable = subject_variable(typer, match.subject);
    match.box = match.variable ? NULL : subject_box(typer, match.subject);
    match.plain = opaque_facts_here(&match);
    match.plain = match.plain ? match.plain : find_facts(&match, match.subject->plain);
  }
  if (match.plain && typer->narrows && !typer->scope.is_dead &&
      match.subject->type != match.subject->plain) {
    match.exact = find_facts(&match, match.subject->type);
  }
  match.exact = match.exact ? match.exact : match.plain;
  if (!expr->match.otherwise && !covers(&match, match.plain) && !covers(&match, match.exact)) {
    report_fault(typer, (Fault){FAULT_COVERAGE, expr->span, .expr = expr, .facts = match.exact,
                                .local = match.subject});
  }
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    type_arm(&match, i, typing);
  }
  if (expr->match.otherwise) {
    enter_otherwise(&match);
  }
}
