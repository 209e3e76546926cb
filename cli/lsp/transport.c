#include "lsp/transport.h"

#include "json.h"
#include "output.h"

#include <errno.h>
#include <lgt.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { LONGEST_HEADER = 4096, CHUNK = 64 * 1024, ESCAPE_LENGTH = 6 };

// Returns false if the input ends before `count` bytes are waiting.
static bool await_bytes(Inbox *inbox, size_t count) {
  Buffer *bytes = &inbox->bytes;
  while (bytes->length - inbox->taken < count) {
    if (inbox->taken > 0) {
      bytes->length -= inbox->taken;
      memmove(bytes->bytes, bytes->bytes + inbox->taken, bytes->length + 1);
      inbox->taken = 0;
    }
    char chunk[CHUNK];
    const ssize_t length = read(STDIN_FILENO, chunk, sizeof chunk);
    if (length > 0) {
      buffer_write(bytes, chunk, (size_t)length);
    } else if (length == 0 || errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool inbox_has_more(const Inbox *inbox) {
  struct pollfd input = {STDIN_FILENO, POLLIN, 0};
  return inbox->taken < inbox->bytes.length || poll(&input, 1, 0) > 0;
}

// The line has no line end.
static Reception read_header_line(Inbox *inbox, char line[LONGEST_HEADER]) {
  for (size_t length = 0; length < LONGEST_HEADER; length++) {
    if (!await_bytes(inbox, 1)) {
      return INPUT_ENDED;
    }
    line[length] = inbox->bytes.bytes[inbox->taken++];
    if (line[length] == '\n') {
      line[length - (length > 0 && line[length - 1] == '\r')] = '\0';
      return RECEIVED;
    }
  }
  return INPUT_UNFRAMED;
}

static Reception read_header(Inbox *inbox, size_t *length) {
  static const char field[] = "Content-Length:";
  char line[LONGEST_HEADER];
  bool has_length = false;
  do {
    const Reception reception = read_header_line(inbox, line);
    if (reception != RECEIVED) {
      return reception;
    }
    if (strncasecmp(line, field, strlen(field)) == 0) {
      char *end = NULL;
      const long long number = strtoll(line + strlen(field), &end, 10);
      has_length = end > line + strlen(field) && number >= 0 && number <= LGT_MAX_FILE_SIZE;
      *length = (size_t)number;
    } else if (*line && !strchr(line, ':')) {
      return INPUT_UNFRAMED;
    }
  } while (*line);
  return has_length ? RECEIVED : INPUT_UNFRAMED;
}

// The value of the escape `\uXXXX` at `text`, or -1.
static long escaped_unit(const char *text, const char *end) {
  char digits[5] = {0};
  if (end - text < ESCAPE_LENGTH || text[0] != '\\' || text[1] != 'u') {
    return -1;
  }
  memcpy(digits, text + 2, 4);
  return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtol(digits, NULL, 16) : -1;
}

// An editor's text may hold a zero or half a surrogate pair. cJSON would cut the text short at the
// first and refuse it for the second, so each becomes U+FFFD, which takes the same one column.
static void mend_escapes(char *text, const char *end) {
  for (; text < end; text += *text == '\\' && text + 1 < end ? 2 : 1) {
    const long unit = escaped_unit(text, end);
    if (unit >= 0xd800 && unit < 0xdc00 &&
        (escaped_unit(text + ESCAPE_LENGTH, end) & ~0x3ffL) == 0xdc00) {
      text += ESCAPE_LENGTH;
    } else if (unit == 0 || (unit >= 0xd800 && unit < 0xe000)) {
      memset(text + 2, 'f', 3);
      text[5] = 'd';
    }
  }
}

Reception inbox_receive(Inbox *inbox, cJSON **message) {
  size_t length = 0;
  const Reception reception = read_header(inbox, &length);
  if (reception != RECEIVED) {
    return reception;
  }
  if (!await_bytes(inbox, length)) {
    return INPUT_ENDED;
  }
  char *body = inbox->bytes.bytes + inbox->taken;
  inbox->taken += length;
  mend_escapes(body, body + length);
  *message = cJSON_ParseWithLength(body, length);
  return *message ? RECEIVED : RECEIVED_NO_JSON;
}

static void send_message(cJSON *message) {
  cJSON_AddStringToObject(message, "jsonrpc", "2.0");
  char *text = cJSON_PrintUnformatted(message);
  if (!text) {
    exit_without_memory();
  }
  output_printf("Content-Length: %zu\r\n\r\n%s", strlen(text), text);
  output_flush();
  cJSON_free(text);
  cJSON_Delete(message);
}

static void send_response(const cJSON *id, const char *key, cJSON *content) {
  cJSON *message = cJSON_CreateObject();
  cJSON_AddItemToObject(message, "id", id ? cJSON_Duplicate(id, true) : cJSON_CreateNull());
  cJSON_AddItemToObject(message, key, content ? content : cJSON_CreateNull());
  send_message(message);
}

void send_result(const cJSON *id, cJSON *result) {
  send_response(id, "result", result);
}

void send_error(const cJSON *id, RpcError code, const char *text) {
  cJSON *error = cJSON_CreateObject();
  cJSON_AddNumberToObject(error, "code", code);
  json_add_text(error, "message", text);
  send_response(id, "error", error);
}

void send_notification(const char *method, cJSON *params) {
  cJSON *message = cJSON_CreateObject();
  cJSON_AddStringToObject(message, "method", method);
  cJSON_AddItemToObject(message, "params", params);
  send_message(message);
}

const cJSON *member(const cJSON *object, const char *key) {
  return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

const char *member_text(const cJSON *object, const char *key) {
  return cJSON_GetStringValue(member(object, key));
}
