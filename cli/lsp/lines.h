// Positions in a text. The library counts lines and characters from 1; the protocol counts lines
// and UTF-16 units from 0.
#ifndef LGT_CLI_LSP_LINES_H
#define LGT_CLI_LSP_LINES_H

#include <cJSON.h>
#include <lgt.h>

typedef struct {
  const char *text;
  size_t *starts; // to be freed
  size_t count;
} Lines;

Lines lines_of(const char *text);

// The protocol's Range for a place.
cJSON *lines_range(const Lines *lines, lgt_place place);

// The protocol's Range between two offsets.
cJSON *lines_byte_range(const Lines *lines, size_t start, size_t end);

// Reads the protocol's Position, clamped to the text. Returns false if it is not one.
bool lines_place(const Lines *lines, const cJSON *position, lgt_place *place);

// The number of bytes in the character at `text`. A byte that is not UTF-8 counts as one.
size_t character_size(const char *text);

#endif
