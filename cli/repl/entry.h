// Where an entry at the prompt ends, judged by its tokens alone.
#ifndef LGT_CLI_REPL_ENTRY_H
#define LGT_CLI_REPL_ENTRY_H

#include "buffer.h"

typedef enum {
  ENTRY_EMPTY,      // blanks and comments
  ENTRY_UNFINISHED, // it cannot end here
  ENTRY_OPEN,       // it could end here, but more arms or productions may follow
  ENTRY_WHOLE,
} EntryState;

// The last declaration or expression of an entry. Places are offsets in its text.
typedef struct {
  size_t tokens, lines;
  size_t first, second, before_last, last, last_end;
  int brackets, parentheses;                                         // the first counts every kind
  int lets, ins, equals, arrows, cases, ofs, otherwises, ifs, elses; // outside all brackets
  bool closed;                                                       // by a `;`
} Phrase;

// Start from a cleared one.
typedef struct {
  Buffer text;
  Phrase phrase;
  bool broken; // a string is not closed, so more lines cannot help
} Entry;

void entry_add_line(Entry *entry, const char *line);
EntryState entry_state(const Entry *entry);

// Whether its last declaration is of a type.
bool entry_declares_type(const Entry *entry);

// At the prompt a last `;` is optional after a declaration, and harmless after an expression. This
// makes the text a program.
void entry_mend_ending(Entry *entry);

// Frees its text too.
void entry_clear(Entry *entry);

// Whether a line goes on with an entry that is ENTRY_OPEN.
bool line_continues(const char *line);

// It has only blanks and a comment.
bool line_is_empty(const char *line);
bool line_begins_type(const char *line);

// Whether a place in a line is inside a string, other than the path of an import or a directive.
bool line_is_in_literal(const char *line, size_t place);

#endif
