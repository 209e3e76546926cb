// JSON-RPC messages on standard input and output, framed as the Language Server Protocol says.
#ifndef LGT_CLI_LSP_TRANSPORT_H
#define LGT_CLI_LSP_TRANSPORT_H

#include "buffer.h"

#include <cJSON.h>
#include <stdbool.h>

// What has been read and not yet taken. A cleared one is ready.
typedef struct {
  Buffer bytes;
  size_t taken;
} Inbox;

typedef enum { RECEIVED, RECEIVED_NO_JSON, INPUT_ENDED, INPUT_UNFRAMED } Reception;

// After RECEIVED the message is to be deleted. After the last two nothing more can be read.
Reception inbox_receive(Inbox *inbox, cJSON **message);

// Whether more input has already arrived.
bool inbox_has_more(const Inbox *inbox);

typedef enum {
  RPC_PARSE_ERROR = -32700,
  RPC_INVALID_REQUEST = -32600,
  RPC_METHOD_NOT_FOUND = -32601,
  RPC_INVALID_PARAMS = -32602,
  RPC_NOT_INITIALIZED = -32002,
} RpcError;

// These delete `result` and `params`. A null `id` or `result` is sent as JSON's null.
void send_result(const cJSON *id, cJSON *result);
void send_error(const cJSON *id, RpcError code, const char *text);
void send_notification(const char *method, cJSON *params);

// A member of an object, or NULL. `object` may be NULL or something else.
const cJSON *member(const cJSON *object, const char *key);
// NULL unless the member is a string.
const char *member_text(const cJSON *object, const char *key);

#endif
