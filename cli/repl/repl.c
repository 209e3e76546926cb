// lgt repl
#include "repl.h"

#include "editor.h"
#include "entry.h"
#include "output.h"

#include <string.h>

static void begin_work(Repl *repl) {
  repl->entries++;
  interrupt_forget();
  interrupt_evaluation(repl->session.state);
  lgt_set_option(repl->session.state, LGT_WIDTH, terminal_width(stdout));
}

// A Ctrl-C that came too late to stop anything would stop the next entry. A run takes it away.
static void end_work(Repl *repl) {
  interrupt_reading();
  if (interrupt_seen()) {
    lgt_value *none = NULL;
    lgt_run(repl->empty, &none);
  }
  interrupt_forget();
}

static void submit(Repl *repl, Entry *entry) {
  if (entry_state(entry) != ENTRY_EMPTY) {
    entry_mend_ending(entry);
    begin_work(repl);
    repl_enter(repl, NULL, entry->text.bytes, entry->text.length);
    end_work(repl);
  }
  entry_clear(entry);
}

static void take_line(Repl *repl, Entry *entry, const char *line, bool interactive) {
  const EntryState before = entry_state(entry);
  // A file that is piped in may have empty lines anywhere. A person needs a way out.
  const bool gives_up = interactive && line[strspn(line, " \t\r\n")] == '\0';
  if (gives_up || is_directive(line) || (before == ENTRY_OPEN && !line_continues(line))) {
    submit(repl, entry);
  }
  if (is_directive(line)) {
    begin_work(repl);
    perform_directive(repl, line);
    end_work(repl);
    return;
  }
  entry_add_line(entry, line);
  const EntryState after = entry_state(entry);
  if (after == ENTRY_WHOLE || after == ENTRY_EMPTY) {
    submit(repl, entry);
  }
}

static void converse(Repl *repl) {
  Entry entry = {0};
  Buffer line = {0};
  Editor *editor = editor_open(repl, &entry.text);
  if (editor_is_interactive(editor)) {
    output_printf("lgt %s. Type :help for help, Ctrl-D to leave.\n", LGT_VERSION);
  }
  interrupt_reading();
  while (!repl->finished && !output_failed()) {
    const LineOutcome outcome = editor_read(editor, &line);
    if (outcome == LINE_READ) {
      take_line(repl, &entry, line.bytes, editor_is_interactive(editor));
    } else if (outcome == LINE_CANCELLED) {
      interrupt_forget();
      entry_clear(&entry);
    } else {
      submit(repl, &entry);
      repl->finished = true;
    }
  }
  editor_close(editor);
  entry_clear(&entry);
  buffer_free(&line);
}

static ExitStatus run_repl(const Arguments *arguments) {
  Repl repl = {0};
  ExitStatus status = session_open(&repl.session, arguments);
  if (status != EXIT_OK) {
    return status;
  }
  status = session_report(&repl.session, lgt_load(repl.session.state, "", "", 0, &repl.empty));
  repl.program = repl.empty;
  for (size_t i = 0; status == EXIT_OK && i < arguments->operand_count; i++) {
    begin_work(&repl);
    // A file with an error is a reason to stay and look into it. One that cannot be read is not.
    const ExitStatus loaded = repl_load(&repl, arguments->operands[i]);
    status = loaded == EXIT_ERROR ? EXIT_OK : loaded;
    end_work(&repl);
  }
  if (status == EXIT_OK) {
    converse(&repl);
  }
  buffer_free(&repl.counterexample);
  buffer_free(&repl.picture_folder);
  session_close(&repl.session);
  return status;
}

const Command repl_command = {
    .name = "repl",
    .operands = "[FILE...]",
    .most_operands = SIZE_MAX,
    .summary = "evaluate entries at a prompt",
    .description = "Loads the files, then reads entries and prints their values. Definitions,\n"
                   "types and imports stay. At the prompt, :help lists the directives.\n",
    .example = "lgt repl examples/append.lgt\n"
               "echo '1 + 2' | lgt repl\n",
    .options = (const Option *const[]){&engine_option, &max_steps_option, &max_memory_option,
                                       &fuel_option, NULL},
    .run = run_repl,
};
