#include "base/text.h"

#include <stdio.h>
#include <string.h>

// Lengthens the text by `extra` bytes, and returns where they go.
static char *extend(Text *text, size_t extra) {
  const size_t needed = text->length + extra + 1;
  if (needed > text->capacity) {
    const size_t capacity = needed < 64 ? 64 : needed + needed / 2;
    text->bytes = arena_resize(text->arena, text->bytes, text->capacity, capacity);
    text->capacity = capacity;
  }
  char *at = text->bytes + text->length;
  text->length += extra;
  at[extra] = '\0';
  return at;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
  if (length) {
    memcpy(extend(text, length), bytes, length);
  }
}

void text_add(Text *text, const char *string) {
  text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char byte) {
  *extend(text, 1) = byte;
}

void text_add_repeated(Text *text, char byte, size_t count) {
  memset(extend(text, count), byte, count);
}

void text_add_name(Text *text, Name name) {
  text_add_bytes(text, name->text, name->length);
}

void text_add_integer(Text *text, int64_t value) {
  char digits[20];
  size_t first = sizeof digits;
  uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
  do {
    digits[--first] = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest);
  if (value < 0) {
    digits[--first] = '-';
  }
  text_add_bytes(text, digits + first, sizeof digits - first);
}

void text_add_names(Text *text, const Name *names, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    text_add(text, i ? ", " : "");
    text_add_name(text, names[i]);
  }
}

void text_add_quoted(Text *text, const char *bytes, size_t length) {
  static const char escaped[] = "\"\\\n\t\r";
  static const char letters[] = "\"\\ntr";
  text_add_char(text, '"');
  for (size_t at = 0; at < length;) {
    uint32_t code = 0;
    size_t size = utf8_decode(bytes + at, length - at, &code);
    const char *named = bytes[at] ? strchr(escaped, bytes[at]) : NULL;
    if (named) {
      text_printf(text, "\\%c", letters[named - escaped]);
    } else if (size == 0 || code < 0x20 || (code >= 0x7f && code < 0xa0)) {
      text_printf(text, "\\x%02X", (unsigned char)bytes[at]);
      size = 1;
    } else {
      text_add_bytes(text, bytes + at, size);
    }
    at += size;
  }
  text_add_char(text, '"');
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
  va_list measured;
  va_copy(measured, arguments);
  const int length = vsnprintf(NULL, 0, format, measured);
  va_end(measured);
  if (length < 0) {
    memory_fail(arena_memory(text->arena), FAILURE_SIZE);
  }
  (void)vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
}

void text_printf(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(text, format, arguments);
  va_end(arguments);
}

void text_truncate(Text *text, size_t length) {
  if (length < text->length) {
    text->length = length;
    text->bytes[length] = '\0';
  }
}

const char *text_string(const Text *text) {
  return text->bytes ? text->bytes : "";
}

const char *arena_printf(Arena *arena, const char *format, ...) {
  Text text = {.arena = arena};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&text, format, arguments);
  va_end(arguments);
  return text_string(&text);
}

size_t utf8_decode(const char *bytes, size_t length, uint32_t *code_point) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char *at = (const unsigned char *)bytes;
  if (length == 0 || (at[0] >= 0x80 && at[0] < 0xc0) || at[0] >= 0xf8) {
    return 0;
  }
  const size_t size = at[0] < 0x80 ? 1 : 2U + (at[0] >= 0xe0) + (at[0] >= 0xf0);
  uint32_t code = size == 1 ? at[0] : at[0] & (0x7fU >> size);
  for (size_t i = 1; i < size; i++) {
    if (i >= length || (at[i] & 0xc0) != 0x80) {
      return 0;
    }
    code = code << 6 | (at[i] & 0x3f);
  }
  if (code < least[size] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
    return 0;
  }
  if (code_point) {
    *code_point = code;
  }
  return size;
}

size_t utf8_boundary(const char *bytes, size_t offset) {
  while (offset > 0 && (bytes[offset] & 0xc0) == 0x80) {
    offset--;
  }
  return offset;
}
