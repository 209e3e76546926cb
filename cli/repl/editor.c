#include "editor.h"

#include "completion.h"
#include "entry.h"
#include "history_file.h"
#include "keys.h"
#include "output.h"
#include "piped.h"

#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_CANDIDATES_SHOWN = 120 };

struct Editor {
  Repl *repl;
  const Buffer *entry;
  EditLine *editline; // NULL unless both ends are a terminal
  History *history;
  HistoryFile history_file;
  PipedInput piped;
};

static Editor *editor_of(EditLine *editline) {
  void *editor = NULL;
  el_get(editline, EL_CLIENTDATA, &editor);
  return editor;
}

static char *prompt(EditLine *editline) {
  return editor_of(editline)->entry->length ? "...> " : "lgt> ";
}

static void list_candidates(const Candidates *candidates) {
  const size_t width = terminal_width(stdout);
  const char *name = candidates->names.bytes;
  size_t column = width;
  for (size_t i = 0; i < candidates->count && i < MOST_CANDIDATES_SHOWN; i++) {
    const size_t length = strlen(name);
    const bool fits = column + length + 2 < width;
    output_printf("%s", fits ? "  " : "\n");
    print_plainly(stdout, name);
    column = (fits ? column + 2 : 0) + length;
    name += length + 1;
  }
  output_printf("%s\n", candidates->count > MOST_CANDIDATES_SHOWN ? "  ..." : "");
  output_flush();
}

// A person who wants a completion waits to see it.
static bool is_pasted(void) {
  return poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, 0) > 0;
}

// A tab that is pasted, or typed in a string, is text. At the start of a line it indents.
static unsigned char complete(EditLine *editline, int key) {
  (void)key;
  Editor *editor = editor_of(editline);
  const LineInfo *line = el_line(editline);
  const size_t length = (size_t)(line->cursor - line->buffer);
  const bool is_text = is_pasted() || line_is_in_literal(line->buffer, length);
  if (is_text || strspn(line->buffer, " \t") >= length) {
    el_insertstr(editline, is_text ? "\t" : "  ");
    return CC_REFRESH;
  }
  Buffer text = {0};
  buffer_add(&text, buffer_text(editor->entry));
  buffer_write(&text, line->buffer, length);
  Candidates candidates = candidates_for(editor->repl, text.bytes);
  unsigned char outcome = candidates.count == 0 ? CC_REFRESH_BEEP : CC_REFRESH;
  if (candidates.shared > candidates.typed) {
    candidates.names.bytes[candidates.shared] = '\0';
    el_insertstr(editline, candidates.names.bytes + candidates.typed);
  } else if (candidates.count > 1) {
    list_candidates(&candidates);
    outcome = CC_REDISPLAY;
  }
  buffer_free(&candidates.names);
  buffer_free(&text);
  return outcome;
}

static void remember(Editor *editor, const char *line) {
  Buffer text = {0};
  buffer_write(&text, line, strcspn(line, "\n"));
  HistEvent event;
  // libedit gives 0 for a line that repeats the last one.
  if (text.bytes[strspn(text.bytes, " \t")] &&
      history(editor->history, &event, H_ENTER, text.bytes) > 0) {
    history_file_append(&editor->history_file, text.bytes);
  }
  buffer_free(&text);
}

static void next_piped_line(void *source, Buffer *line) {
  Editor *editor = source;
  piped_read_line(&editor->piped, &editor->repl->session, line);
}

Editor *editor_open(Repl *repl, const Buffer *entry) {
  Editor *editor = allocate_or_exit(1, sizeof(Editor));
  *editor = (Editor){repl, entry};
  if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
    repl->session.next_line = next_piped_line;
    repl->session.line_source = editor;
    return editor;
  }
  // Programs are UTF-8, and in the C locale libedit would drop whatever is not ASCII.
  if (!setlocale(LC_CTYPE, "") || MB_CUR_MAX == 1) {
    setlocale(LC_CTYPE, "C.UTF-8");
  }
  EditLine *editline = editor->editline = el_init("lgt", stdin, stdout, stderr);
  editor->history = history_init();
  if (!editline || !editor->history) {
    exit_without_memory();
  }
  history_file_load(&editor->history_file, editor->history);
  el_set(editline, EL_CLIENTDATA, editor);
  el_set(editline, EL_EDITOR, "emacs");
  el_set(editline, EL_SIGNAL, 1);
  el_set(editline, EL_PROMPT, prompt);
  el_set(editline, EL_HIST, history, editor->history);
  el_set(editline, EL_ADDFN, "lgt-complete", "Complete a name", complete);
  el_set(editline, EL_BIND, "^I", "lgt-complete", NULL);
  bind_keys(editline);
  el_source(editline, NULL);
  return editor;
}

void editor_close(Editor *editor) {
  if (editor->editline) {
    el_end(editor->editline);
    history_end(editor->history);
  }
  buffer_free(&editor->history_file.path);
  buffer_free(&editor->piped.bytes);
  free(editor);
}

bool editor_is_interactive(const Editor *editor) {
  return editor->editline != NULL;
}

LineOutcome editor_read(Editor *editor, Buffer *line) {
  buffer_truncate(line, 0);
  output_flush();
  if (!editor->editline) {
    piped_read_line(&editor->piped, &editor->repl->session, line);
    return line->length > 0 ? LINE_READ : LINE_NONE;
  }
  int count = 0;
  const char *text = el_gets(editor->editline, &count);
  if (!text || count <= 0) {
    output_printf("\n");
    return interrupt_seen() ? LINE_CANCELLED : LINE_NONE;
  }
  buffer_add(line, text);
  remember(editor, text);
  return LINE_READ;
}
