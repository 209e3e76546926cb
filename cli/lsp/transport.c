#include "lsp/transport.h"

#include "json.h"
#include "output.h"

#include <errno.h>
#include <lgt.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { LONGEST_HEADER = 4096, CHUNK = 64 * 1024, ESCAPE_LENGTH = 6, CLIENT_POLL_MS = 1000 };

// Returns the body of the message at `start`, or NULL while its header is incomplete or wrong.
static char *read_header(Inbox *inbox, char *start, size_t *length) {
  static const char field[] = "Content-Length:";
  const char *end = inbox->bytes.bytes + inbox->bytes.length;
  bool has_length = false;
  for (char *line = start, *line_end; line - start < LONGEST_HEADER; line = line_end + 1) {
    line_end = memchr(line, '\n', (size_t)(end - line));
    if (!line_end && end - start < LONGEST_HEADER) {
      return NULL;
    }
    if (line_end == line + (*line == '\r') && has_length) {
      return line_end + 1;
    }
    if (!line_end || !memchr(line, ':', (size_t)(line_end - line))) {
      break;
    }
    if (strncasecmp(line, field, strlen(field)) == 0) {
      char *rest = NULL;
      const long long number = strtoll(line + strlen(field), &rest, 10);
      has_length = rest > line + strlen(field) && rest <= line_end && number >= 0 &&
                   number <= LGT_MAX_FILE_SIZE;
      *length = (size_t)number;
    }
  }
  inbox->state = INPUT_UNFRAMED;
  return NULL;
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

static void parse_whole_messages(Inbox *inbox) {
  Buffer *bytes = &inbox->bytes;
  char *start = bytes->bytes;
  const char *end = start + bytes->length;
  size_t length = 0;
  for (char *body; (body = read_header(inbox, start, &length)) && length <= (size_t)(end - body);
       start = body + length) {
    mend_escapes(body, body + length);
    cJSON *message = cJSON_ParseWithLength(body, length);
    inbox->messages = inbox->messages ? inbox->messages : cJSON_CreateArray();
    cJSON_AddItemToArray(inbox->messages, message ? message : cJSON_CreateRaw(""));
  }
  if (start > bytes->bytes) {
    memmove(bytes->bytes, start, (size_t)(end - start));
    buffer_truncate(bytes, (size_t)(end - start));
  }
}

static bool is_alive(pid_t process) {
  return kill(process, 0) == 0 || errno != ESRCH;
}

void inbox_follow_client(Inbox *inbox, double process) {
  if (process >= 1 && process <= INT_MAX && is_alive((pid_t)process)) {
    inbox->client = (pid_t)process;
  }
}

static bool input_arrives(int milliseconds) {
  return poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, milliseconds) > 0;
}

static bool has_message(const Inbox *inbox) {
  return inbox->messages && inbox->messages->child;
}

bool inbox_gather(Inbox *inbox) {
  while (inbox->state == INPUT_OPEN && input_arrives(0)) {
    char chunk[CHUNK];
    const ssize_t length = read(STDIN_FILENO, chunk, sizeof chunk);
    if (length > 0) {
      buffer_write(&inbox->bytes, chunk, (size_t)length);
      parse_whole_messages(inbox);
    } else if (length == 0 || errno != EINTR) {
      inbox->state = INPUT_ENDED;
    }
  }
  if (inbox->client && !is_alive(inbox->client)) {
    inbox->state = CLIENT_GONE;
  }
  return has_message(inbox) || inbox->state != INPUT_OPEN;
}

cJSON *inbox_receive(Inbox *inbox) {
  while (!has_message(inbox) && !inbox_gather(inbox)) {
    input_arrives(inbox->client ? CLIENT_POLL_MS : -1);
  }
  return has_message(inbox) ? cJSON_DetachItemFromArray(inbox->messages, 0) : NULL;
}

void inbox_free(Inbox *inbox) {
  buffer_free(&inbox->bytes);
  cJSON_Delete(inbox->messages);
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

static cJSON *new_call(const char *method, cJSON *params) {
  cJSON *message = cJSON_CreateObject();
  cJSON_AddStringToObject(message, "method", method);
  cJSON_AddItemToObject(message, "params", params);
  return message;
}

void send_notification(const char *method, cJSON *params) {
  send_message(new_call(method, params));
}

void send_request(const char *method, cJSON *params) {
  cJSON *message = new_call(method, params);
  cJSON_AddStringToObject(message, "id", method);
  send_message(message);
}

const cJSON *member(const cJSON *object, const char *key) {
  return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

const char *member_text(const cJSON *object, const char *key) {
  return cJSON_GetStringValue(member(object, key));
}
