#include "vm/copies.h"

#include "vm/state.h"

#include <inttypes.h>

static void add_cost(Machine *machine, CopySite site, uint64_t atoms) {
  uint32_t i = 0;
  while (i < machine->copies.count && (machine->copies.items[i].statement != site.statement ||
                                       machine->copies.items[i].cause != site.cause ||
                                       machine->copies.items[i].kind != site.kind)) {
    i++;
  }
  if (i == machine->copies.count) {
    vec_push(machine->arena, &machine->copies, site);
  }
  machine->copies.items[i].atoms += atoms;
  machine->copies.items[i].times++;
}

void copies_note(void *data, uint64_t atoms, const void *cause) {
  Machine *machine = data;
  if (!machine->at) {
    return;
  }
  const Statement *statement = machine->at->origin->statement;
  if (statement->kind == DO_PRIMITIVE) { // the array that it changes is its last operand
    cause = statement->operands[statement->operand_count - 1].later_use;
  }
  const bool for_matcher = statement->kind == IF_MATCH && cause == statement->match.plan;
  add_cost(
      machine,
      (CopySite){statement, for_matcher ? NULL : cause, for_matcher ? COST_MATCHER : COST_SHARED},
      atoms);
}

void copies_note_walk(Machine *machine, uint64_t atoms, bool unfolded) {
  const CopySite site = {machine->at->origin->statement, NULL,
                         unfolded ? COST_UNFOLDED : COST_WALK};
  add_cost(machine, site, atoms);
}

static void report_walk(const Run *run, const CopySite *site) {
  Diagnostics *diagnostics = run->diagnostics;
  const char *times =
      site->times == 1 ? ""
                       : arena_printf(diagnostics->arena, ", in %" PRIu64 " matches", site->times);
  report_remark(
      diagnostics, CODE_RUNTIME, site->statement->span,
      "%" PRIu64 " atoms were visited here%s, because %s", site->atoms, times,
      site->kind == COST_UNFOLDED
          ? "this pattern does not follow the productions that built the value"
          : "this pattern has to search the value for its atoms or for the ends of its contexts");
}

static void report_copy(const Run *run, const CopySite *site) {
  Diagnostics *diagnostics = run->diagnostics;
  const Span span = site->statement->span;
  const char *amount =
      site->times == 1
          ? arena_printf(diagnostics->arena, "%" PRIu64 " atoms were copied here", site->atoms)
          : arena_printf(diagnostics->arena,
                         "%" PRIu64 " atoms were copied here, in %" PRIu64 " copies", site->atoms,
                         site->times);
  const Operand *cause = site->cause;
  if (site->kind == COST_MATCHER) {
    Diagnostic *remark =
        report_remark(diagnostics, CODE_RUNTIME, span,
                      "%s, because this pattern cannot be matched in place", amount);
    diagnostic_note(diagnostics, remark, "%s",
                    site->statement->match.plan->needs_test
                        ? "its annotations have to be tested"
                        : "the place of a cut between its contexts has to be searched for");
    return;
  }
  if (!cause || !cause->name) {
    report_remark(diagnostics, CODE_RUNTIME, span,
                  "%s, because another value or a function holds the same graph", amount);
    return;
  }
  const SourceMap *sources = run->program->sources;
  const Position use = source_locate(sources, cause->span.start);
  const bool elsewhere = use.source && use.source != source_locate(sources, span.start).source;
  report_remark(diagnostics, CODE_RUNTIME, span, "%s, because `%s` is %s line %" PRIu32 "%s%s",
                amount, cause->name->text,
                cause->kept ? "kept for later calls by its definition on" : "used again on",
                use.line, elsewhere ? " of " : "", elsewhere ? use.source->name : "");
}

void machine_report_copies(Machine *machine) {
  for (uint32_t i = 0; i < machine->copies.count; i++) {
    const CopySite *site = &machine->copies.items[i];
    if (site->kind >= COST_WALK) {
      report_walk(machine->run, site);
    } else {
      report_copy(machine->run, site);
    }
  }
  machine->copies.count = 0;
}
