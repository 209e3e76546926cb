// Bytes gathered in memory. Start from a cleared buffer.
#ifndef LGT_CLI_BUFFER_H
#define LGT_CLI_BUFFER_H

#include "command.h"

typedef struct {
  char *bytes; // then a zero byte, once anything is written
  size_t length, capacity;
} Buffer;

// An lgt_writer; `buffer` is a Buffer. Without memory, it ends the process with EXIT_LIMIT.
void buffer_write(void *buffer, const char *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_printf(Buffer *buffer, const char *format, ...) CLI_PRINTF(2, 3);

// Never NULL.
const char *buffer_text(const Buffer *buffer);

// Cuts it back to an earlier length.
void buffer_truncate(Buffer *buffer, size_t length);

// Leaves it cleared.
void buffer_free(Buffer *buffer);

#endif
