#include "vm/copies.h"

#include "vm/state.h"

#include <inttypes.h>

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
  const CopySite site = {statement, for_matcher ? NULL : cause, for_matcher};
  uint32_t i = 0;
  while (i < machine->copies.count && (machine->copies.items[i].statement != statement ||
                                       machine->copies.items[i].cause != site.cause ||
                                       machine->copies.items[i].for_matcher != for_matcher)) {
    i++;
  }
  if (i == machine->copies.count) {
    vec_push(machine->arena, &machine->copies, site);
  }
  machine->copies.items[i].atoms += atoms;
  machine->copies.items[i].times++;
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
  if (site->for_matcher) {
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
    report_copy(machine->run, &machine->copies.items[i]);
  }
  machine->copies.count = 0;
}
