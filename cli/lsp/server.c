// lgt lsp: the protocol's life cycle, and which message goes where.
#include "lsp/requests.h"
#include "lsp/transport.h"
#include "output.h"

#include <stdlib.h>
#include <string.h>

typedef enum { UNINITIALIZED, RUNNING, SHUT_DOWN } Stage;

typedef struct {
  Workspace workspace;
  Inbox inbox;
  Stage stage;
  bool exits;
} Server;

typedef struct {
  const char *name, *capability;
  bool has_position;
  void (*answer)(Request *request);
} Method;

static const Method methods[] = {
    {"textDocument/hover", "hoverProvider", true, answer_hover},
    {"textDocument/definition", "definitionProvider", true, answer_definition},
    {"textDocument/completion", NULL, true, answer_completion},
    {"textDocument/documentSymbol", "documentSymbolProvider", false, answer_symbols},
    {"textDocument/formatting", "documentFormattingProvider", false, answer_formatting},
    {NULL},
};

static cJSON *introduction(void) {
  enum { SYNC_WHOLE_TEXT = 1 };
  cJSON *result = cJSON_CreateObject();
  cJSON *capabilities = cJSON_AddObjectToObject(result, "capabilities");
  for (const Method *method = methods; method->name; method++) {
    if (method->capability) {
      cJSON_AddTrueToObject(capabilities, method->capability);
    }
  }
  cJSON_AddObjectToObject(capabilities, "completionProvider");
  cJSON_AddStringToObject(capabilities, "positionEncoding", "utf-16");
  cJSON *sync = cJSON_AddObjectToObject(capabilities, "textDocumentSync");
  cJSON_AddTrueToObject(sync, "openClose");
  cJSON_AddTrueToObject(sync, "save");
  cJSON_AddNumberToObject(sync, "change", SYNC_WHOLE_TEXT);
  cJSON *info = cJSON_AddObjectToObject(result, "serverInfo");
  cJSON_AddStringToObject(info, "name", "lgt");
  cJSON_AddStringToObject(info, "version", LGT_VERSION);
  return result;
}

static Document *document_of(const Server *server, const cJSON *params) {
  const char *uri = member_text(member(params, "textDocument"), "uri");
  return uri ? workspace_find(&server->workspace, uri) : NULL;
}

static void ask_document(Server *server, const Method *method, const cJSON *id,
                         const cJSON *params) {
  Document *document = document_of(server, params);
  Request request = {&server->workspace, document};
  if (!document) {
    send_error(id, RPC_INVALID_PARAMS, "the document is not open");
  } else if (method->has_position &&
             !lines_place(&document->lines, member(params, "position"), &request.place)) {
    send_error(id, RPC_INVALID_PARAMS, "the request needs a position");
  } else {
    workspace_analyse(&server->workspace, document);
    if (document->program) {
      method->answer(&request);
    }
    send_result(id, request.result);
  }
}

static void take_request(Server *server, const char *name, const cJSON *id, const cJSON *params) {
  const Method *method = methods;
  while (method->name && strcmp(method->name, name) != 0) {
    method++;
  }
  const bool initializes = strcmp(name, "initialize") == 0;
  if (server->stage == UNINITIALIZED && initializes) {
    server->stage = RUNNING;
    send_result(id, introduction());
  } else if (server->stage == UNINITIALIZED) {
    send_error(id, RPC_NOT_INITIALIZED, "the first request must be initialize");
  } else if (server->stage == SHUT_DOWN || initializes) {
    send_error(id, RPC_INVALID_REQUEST,
               initializes ? "the server is already initialized" : "the server is shut down");
  } else if (strcmp(name, "shutdown") == 0) {
    server->stage = SHUT_DOWN;
    send_result(id, NULL);
  } else if (method->name) {
    ask_document(server, method, id, params);
  } else {
    send_error(id, RPC_METHOD_NOT_FOUND, "the server has no such method");
  }
}

// `holder` has the whole text.
static void take_text(Server *server, const cJSON *params, const cJSON *holder) {
  const cJSON *document = member(params, "textDocument");
  const char *uri = member_text(document, "uri");
  const char *text = member_text(holder, "text");
  const cJSON *version = member(document, "version");
  if (uri && text) {
    workspace_set_text(&server->workspace, uri, text, version ? version->valuedouble : 0);
  }
}

static void take_notification(Server *server, const char *name, const cJSON *params) {
  Document *document = document_of(server, params);
  if (strcmp(name, "exit") == 0) {
    server->exits = true;
  } else if (server->stage != RUNNING) {
    return;
  } else if (strcmp(name, "textDocument/didOpen") == 0) {
    take_text(server, params, member(params, "textDocument"));
  } else if (strcmp(name, "textDocument/didChange") == 0 && document) {
    const cJSON *changes = member(params, "contentChanges");
    take_text(server, params, cJSON_GetArrayItem(changes, cJSON_GetArraySize(changes) - 1));
  } else if (strcmp(name, "textDocument/didClose") == 0 && document) {
    workspace_close(&server->workspace, document);
  } else if (strcmp(name, "textDocument/didSave") == 0 ||
             strcmp(name, "workspace/didChangeWatchedFiles") == 0) {
    workspace_note_change(&server->workspace);
  }
}

static void take_message(Server *server, const cJSON *message) {
  const char *name = member_text(message, "method");
  const cJSON *id = member(message, "id");
  if (name && id) {
    take_request(server, name, id, member(message, "params"));
  } else if (name) {
    take_notification(server, name, member(message, "params"));
  } else if (!member(message, "result") && !member(message, "error")) {
    send_error(id, RPC_INVALID_REQUEST, "a message needs a method");
  }
}

// Checking waits until the editor has nothing more to say, so fast typing is checked once.
static void catch_up(Server *server) {
  for (Document *document = server->workspace.documents;
       document && server->stage == RUNNING && !inbox_has_more(&server->inbox);
       document = document->next) {
    workspace_analyse(&server->workspace, document);
  }
}

static ExitStatus serve(Server *server) {
  while (!server->exits && !output_failed()) {
    catch_up(server);
    cJSON *message = NULL;
    switch (inbox_receive(&server->inbox, &message)) {
    case RECEIVED:
      take_message(server, message);
      cJSON_Delete(message);
      break;
    case RECEIVED_NO_JSON:
      send_error(NULL, RPC_PARSE_ERROR, "the message is not JSON");
      break;
    case INPUT_ENDED:
      server->exits = true;
      break;
    case INPUT_UNFRAMED:
      complain("a message has no valid Content-Length; `lgt lsp` is for an editor to run");
      return EXIT_USAGE;
    }
  }
  return server->stage == SHUT_DOWN ? EXIT_OK : EXIT_ERROR;
}

static ExitStatus run_lsp(const Arguments *arguments) {
  Session trial;
  ExitStatus status = session_open(&trial, arguments);
  if (status != EXIT_OK) {
    return status;
  }
  session_close(&trial);
  Server server = {.workspace = {arguments}};
  status = serve(&server);
  workspace_free(&server.workspace);
  buffer_free(&server.inbox.bytes);
  return status;
}

static const Option stdio_option = {"stdio", NULL, "has no effect; some editors pass it"};

const Command lsp_command = {
    .name = "lsp",
    .operands = "",
    .summary = "serve an editor as a language server",
    .description = "Speaks the Language Server Protocol on standard input and output: diagnostics\n"
                   "with counterexamples, hover, go to definition, completion and formatting.\n",
    .example = "lgt lsp --fuel 100000\n",
    .options = (const Option *const[]){&stdio_option, &fuel_option, &max_memory_option, NULL},
    .run = run_lsp,
};
