// Rule Ty-Case: the subject is split by the arms, in each world where its type differs.
#include "graph/builder.h"
#include "infer/read_graph.h"
#include "types/infer.h"

static bool is_too_hard(const CaseSplit *split) {
  for (uint32_t i = 0; i < split->arm_count; i++) {
    if (split->arms[i].reach == ARM_TOO_HARD) {
      return true;
    }
  }
  return false;
}

static const CaseSplit *split_type(const Case *match, TypeId type) {
  Checker *checker = match->checker;
  return split_arms(checker, (LinkedType){type, match->subject.links}, match->annotated);
}

static void split_by_world(Case *match) {
  Checker *checker = match->checker;
  const uint32_t count = checker->scope.worlds->count;
  const CaseSplit **splits = NEW_ARRAY(checker->arena, const CaseSplit *, count);
  Table by_type = {0};
  for (uint32_t w = 0; w < count; w++) {
    const TypeId type = match->subject.by_world[w];
    bool added = false;
    TableEntry *entry = table_insert(checker->arena, &by_type, &type, sizeof type, &added);
    if (added && type != NO_TYPE) {
      const CaseSplit *split = split_type(match, type);
      entry->constant = is_too_hard(split) ? match->whole : split;
    }
    splits[w] = entry->constant;
  }
  match->by_world = splits;
}

static void split_subject(Case *match) {
  match->whole = split_type(match, match->subject.type);
  match->usual = match->subject.usual ? split_type(match, match->subject.usual) : NULL;
  if (match->usual && is_too_hard(match->usual)) {
    match->usual = NULL;
  }
  if (match->usual && is_too_hard(match->whole)) {
    match->whole = match->usual;
  }
  if (match->subject.by_world && match->whole != match->usual) {
    split_by_world(match);
  }
}

// Warnings speak of the usual type: an arm that only this one value misses is no mistake.
static void report_arms(const Case *match, Expr *expr) {
  Checker *checker = match->checker;
  const bool is_usual_covered =
      match->usual && (expr->match.otherwise || match->usual->remainder == NO_TYPE);
  const CaseSplit *split = is_usual_covered ? match->usual : match->whole;
  const bool warn = is_first_visit(checker) && (is_usual_covered || !match->usual);
  split_report(checker, match->annotated, split, warn);
  settle_tests(checker, expr, match->annotated, match->whole);
  note_arrow_tests(checker, match->annotated, match->whole);
  // Whatever is relied on must be checked again if it took a type parameter to be opaque.
  const uint32_t worlds = match->by_world ? checker->scope.worlds->count : 0;
  for (uint32_t s = 0; s < 2 + worlds; s++) {
    const CaseSplit *used = s == 0 ? match->whole : s == 1 ? match->usual : match->by_world[s - 2];
    for (uint32_t i = 0; used && i < used->arm_count; i++) {
      if (used->arms[i].enters_parameter) {
        mark_inspected(checker, used->subject.type);
      }
    }
  }
}

static const Local *subject_variable(Checker *checker, const Local *subject) {
  const Outcome *outcome = subject->source.count == 1 ? subject->source.items[0] : NULL;
  const LinkedType plain = outcome ? plain_type(checker, outcome->graph) : (LinkedType){0};
  if (plain.type == NO_TYPE || !outcome->locals || type_is_arrow(checker, plain.type) ||
      type_at(checker, plain.type)->kind == TYPE_PARAMETER ||
      !same_link_order(plain.links, subject->links) || outcome->scope != checker->scope.locals) {
    return NULL;
  }
  const Local *local = outcome->locals[0];
  const bool is_function =
      type_info(checker, binder_state(checker, local->binder)->local->type)->any_links;
  return is_function ? NULL : local;
}

static Local infer_subject(Checker *checker, const Expr *expr) {
  Typing typing = infer(checker, expr->match.subject, NULL);
  if (checker->trials > 0) {
    guess_subject(checker, expr, &typing);
  }
  bool needs_links = false;
  for (uint32_t i = 0; i < typing.count; i++) {
    needs_links |= has_any_links(checker, typing.items[i]);
  }
  const Local subject = needs_links ? (Local){0} : typing_summary(checker, &typing, NULL);
  if (!needs_links && !type_info(checker, subject.type)->any_links) {
    return subject;
  }
  // A function whose links are not known gets those of the first pattern.
  const LinkList links =
      expr->match.arms.count
          ? graph_link_list(graph_from_template(checker->arena, expr->match.arms.items[0].pattern))
          : (LinkList){0};
  return typing_summary(checker, &typing, &links);
}

void infer_arms(Checker *checker, Expr *expr, const Want *want, Typing *typing) {
  Case match = {.checker = checker, .subject = infer_subject(checker, expr)};
  match.annotated = annotated_case(checker, expr);
  if (match.subject.type != NO_TYPE && match.annotated) {
    match.variable = subject_variable(checker, &match.subject);
    split_subject(&match);
  }
  if (checker->trials == 0 && match.whole) {
    report_arms(&match, expr);
  } else if (checker->trials == 0 && match.annotated) {
    settle_tests(checker, expr, match.annotated, NULL);
  }
  match.annotated = match.annotated ? match.annotated : expr;
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    const Scope outside = checker->scope;
    enter_branch(&match, i);
    infer_into(checker, expr->match.arms.items[i].body, want, typing);
    leave_scope(checker, outside);
  }
  if (expr->match.otherwise) {
    enter_branch(&match, NONE);
  }
}
