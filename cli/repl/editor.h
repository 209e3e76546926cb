// Lines from standard input: through libedit on a terminal, and plainly otherwise.
#ifndef LGT_CLI_REPL_EDITOR_H
#define LGT_CLI_REPL_EDITOR_H

#include "repl.h"

typedef struct Editor Editor;

typedef enum { LINE_READ, LINE_CANCELLED, LINE_NONE } LineOutcome;

// `entry` is the unfinished entry that lines add to. It decides the prompt and the completions.
Editor *editor_open(Repl *repl, const Buffer *entry);
void editor_close(Editor *editor);

bool editor_is_interactive(const Editor *editor);

// Replaces `line` with the next one, its end included.
LineOutcome editor_read(Editor *editor, Buffer *line);

#endif
