// The report of large copies.
#include "runtime/state.h"

#include <inttypes.h>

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
  for (uint32_t i = 0; i < machine->heap.copies.count; i++) {
    report_copy(machine->run, &machine->heap.copies.items[i]);
  }
  machine->heap.copies.count = 0;
}
