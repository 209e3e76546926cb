// JSON-RPC messages on standard input and output, framed as the Language Server Protocol says.
#ifndef LGT_CLI_LSP_TRANSPORT_H
#define LGT_CLI_LSP_TRANSPORT_H

#include "buffer.h"

#include <cJSON.h>
#include <stdbool.h>
#include <sys/types.h>

typedef enum { INPUT_OPEN, INPUT_ENDED, INPUT_UNFRAMED, CLIENT_GONE } InputState;

// What has been read and not yet taken. A cleared one is ready.
typedef struct {
  Buffer bytes;    // the beginning of a message
  cJSON *messages; // an array, oldest first; a raw item stands for one that is not JSON
  InputState state;
  pid_t client; // whose end also ends the input, or 0
} Inbox;

// A number that is no process here is ignored: the editor may be outside the server's container.
void inbox_follow_client(Inbox *inbox, double process);

// Reads what has already arrived, and returns whether there is anything to act on.
bool inbox_gather(Inbox *inbox);

// Waits for the next message, which is to be deleted. After the last it returns NULL.
cJSON *inbox_receive(Inbox *inbox);

void inbox_free(Inbox *inbox);

typedef enum {
  RPC_PARSE_ERROR = -32700,
  RPC_INVALID_REQUEST = -32600,
  RPC_METHOD_NOT_FOUND = -32601,
  RPC_INVALID_PARAMS = -32602,
  RPC_NOT_INITIALIZED = -32002,
  RPC_REQUEST_CANCELLED = -32800,
  RPC_CONTENT_MODIFIED = -32801,
} RpcError;

// These delete `result` and `params`. A null `id` or `result` is sent as JSON's null.
void send_result(const cJSON *id, cJSON *result);
void send_error(const cJSON *id, RpcError code, const char *text);
void send_notification(const char *method, cJSON *params);
// The answer is not awaited. The method serves as the id, so each can be sent once.
void send_request(const char *method, cJSON *params);

// A member of an object, or NULL. `object` may be NULL or something else.
const cJSON *member(const cJSON *object, const char *key);
// NULL unless the member is a string.
const char *member_text(const cJSON *object, const char *key);

#endif
