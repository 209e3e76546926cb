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
  bool has_position, needs_check;
  void (*answer)(Request *request);
} Method;

static const Method methods[] = {
    {"textDocument/hover", "hoverProvider", true, true, answer_hover},
    {"textDocument/definition", "definitionProvider", true, true, answer_definition},
    {"textDocument/completion", NULL, true, true, answer_completion},
    {"textDocument/documentSymbol", "documentSymbolProvider", false, true, answer_symbols},
    {"textDocument/formatting", "documentFormattingProvider", false, false, answer_formatting},
    {NULL},
};

static const Method *method_named(const char *name) {
  const Method *method = methods;
  while (method->name && strcmp(method->name, name) != 0) {
    method++;
  }
  return method;
}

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

// A check in progress. Meanwhile the inbox is the watchdog's, and the documents only change in
// their analyses.
typedef struct {
  Server *server;
  const Document *document;
  const cJSON *request; // the id of the one that waits for it, or NULL
  bool is_cancelled;
} Check;

static bool changes_text(const char *name) {
  return strcmp(name, "textDocument/didOpen") == 0 || strcmp(name, "textDocument/didChange") == 0 ||
         strcmp(name, "textDocument/didClose") == 0;
}

// A check ends once its text is out of date. One that no request waits for also gives way to any
// work that does not need it, and starts again afterwards.
static bool ends_check(Check *check, const cJSON *message) {
  const char *name = member_text(message, "method");
  const cJSON *params = member(message, "params");
  const Document *subject = document_of(check->server, params);
  const bool is_same = subject && subject == check->document;
  if (!name) {
    return false;
  }
  if (changes_text(name)) {
    return is_same || check->document->reads_files || !check->request;
  }
  if (strcmp(name, "workspace/didChangeWatchedFiles") == 0) {
    return check->document->reads_files && !check->request;
  }
  // The request that is cancelled may still be in the inbox, behind a check that began without it.
  if (strcmp(name, "$/cancelRequest") == 0) {
    check->is_cancelled = cJSON_Compare(member(params, "id"), check->request, true);
    return check->is_cancelled || !check->request;
  }
  const bool needs_it = is_same && method_named(name)->needs_check;
  return !check->request && (member(message, "id") ? !needs_it : strcmp(name, "exit") == 0);
}

static bool is_unwanted(void *data) {
  Check *check = data;
  Inbox *inbox = &check->server->inbox;
  inbox_gather(inbox);
  const cJSON *message = NULL;
  cJSON_ArrayForEach(message, inbox->messages) {
    if (ends_check(check, message)) {
      return true;
    }
  }
  return check->request ? inbox->state == CLIENT_GONE : inbox->state != INPUT_OPEN;
}

// Returns false if the check was dropped. The request, if there is one, then has its answer.
static bool analyse(Server *server, Document *document, const cJSON *request) {
  Check check = {server, document, request};
  if (workspace_analyse(&server->workspace, document, &(Watchdog){is_unwanted, &check})) {
    return true;
  }
  if (check.is_cancelled) {
    send_error(request, RPC_REQUEST_CANCELLED, "the request was cancelled");
  } else if (request) {
    send_error(request, RPC_CONTENT_MODIFIED, "the text changed while it was being checked");
  }
  return false;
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
  } else if (!method->needs_check || analyse(server, document, id)) {
    if (!method->needs_check || document->program) {
      method->answer(&request);
    }
    send_result(id, request.result);
  }
}

static void take_request(Server *server, const char *name, const cJSON *id, const cJSON *params) {
  const Method *method = method_named(name);
  const bool initializes = strcmp(name, "initialize") == 0;
  if (server->stage == UNINITIALIZED && initializes) {
    server->stage = RUNNING;
    server->workspace.client = client_of(member(params, "capabilities"));
    inbox_follow_client(&server->inbox, cJSON_GetNumberValue(member(params, "processId")));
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
  } else if (strcmp(name, "initialized") == 0) {
    client_watch_files(&server->workspace.client);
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
  if (cJSON_IsRaw(message)) {
    send_error(NULL, RPC_PARSE_ERROR, "the message is not JSON");
  } else if (name && id) {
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
       document && server->stage == RUNNING && !inbox_gather(&server->inbox);
       document = document->next) {
    analyse(server, document, NULL);
  }
}

static ExitStatus serve(Server *server) {
  while (!server->exits && !output_failed()) {
    catch_up(server);
    cJSON *message = inbox_receive(&server->inbox);
    if (message) {
      take_message(server, message);
      cJSON_Delete(message);
    } else if (server->inbox.state == INPUT_UNFRAMED) {
      complain("a message has no valid Content-Length; `lgt lsp` is for an editor to run");
      return EXIT_USAGE;
    } else {
      server->exits = true;
    }
  }
  return server->stage == SHUT_DOWN ? EXIT_OK : EXIT_ERROR;
}

static const Option stdio_option = {"stdio", NULL, "has no effect; some editors pass it"};
static const Option client_option = {"clientProcessId", "N", "exit when this process has ended"};

static ExitStatus run_lsp(const Arguments *arguments) {
  uint64_t client = 0;
  Session session; // opened only to try the options
  ExitStatus status = option_number(arguments, &client_option, &client)
                          ? session_open(&session, arguments)
                          : EXIT_USAGE;
  if (status != EXIT_OK) {
    return status;
  }
  session_close(&session);
  Server server = {.workspace = {arguments}};
  inbox_follow_client(&server.inbox, (double)client);
  status = serve(&server);
  workspace_free(&server.workspace);
  inbox_free(&server.inbox);
  return status;
}

const Command lsp_command = {
    .name = "lsp",
    .operands = "",
    .summary = "serve an editor as a language server",
    .description = "Speaks the Language Server Protocol on standard input and output: diagnostics\n"
                   "with counterexamples, hover, go to definition, completion and formatting.\n",
    .example = "lgt lsp --fuel 100000\n",
    .options = (const Option *const[]){&stdio_option, &client_option, &fuel_option,
                                       &max_memory_option, NULL},
    .run = run_lsp,
};
