#include "buffer.h"

#include "output.h"

#include <stdlib.h>
#include <string.h>

// Returns where the `length` new bytes go.
static char *extend(Buffer *buffer, size_t length) {
  if (length >= SIZE_MAX / 2 - buffer->length) {
    exit_without_memory();
  }
  if (buffer->length + length >= buffer->capacity) {
    buffer->capacity = 2 * (buffer->length + length) + 1;
    char *grown = realloc(buffer->bytes, buffer->capacity);
    if (!grown) {
      exit_without_memory();
    }
    buffer->bytes = grown;
  }
  buffer->length += length;
  buffer->bytes[buffer->length] = '\0';
  return buffer->bytes + buffer->length - length;
}

void buffer_write(void *buffer, const char *bytes, size_t length) {
  memcpy(extend(buffer, length), bytes, length);
}

void buffer_add(Buffer *buffer, const char *text) {
  buffer_write(buffer, text, strlen(text));
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  va_start(arguments, format);
  vsnprintf(extend(buffer, length), length + 1, format, arguments);
  va_end(arguments);
}

const char *buffer_text(const Buffer *buffer) {
  return buffer->bytes ? buffer->bytes : "";
}

void buffer_truncate(Buffer *buffer, size_t length) {
  if (length < buffer->length) {
    buffer->length = length;
    buffer->bytes[length] = '\0';
  }
}

void buffer_free(Buffer *buffer) {
  free(buffer->bytes);
  *buffer = (Buffer){0};
}
