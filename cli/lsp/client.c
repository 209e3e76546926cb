#include "lsp/client.h"

#include "lsp/transport.h"

// A client that names no kinds has those of the protocol's first version, from 1 to 18.
enum { FIRST_KINDS = (1 << 19) - 2, KIND_BOUND = 32, CHOICES = 2 };

// The protocol's CompletionItemKind and SymbolKind: the best, then one of the first version.
typedef struct {
  int completion[CHOICES], symbol[CHOICES];
} Kinds;

static Kinds kinds_of(lgt_symbol_kind kind) {
  static const Kinds kinds[] = {
      [LGT_SYMBOL_VARIABLE] = {{6}, {13}},     // Variable
      [LGT_SYMBOL_FUNCTION] = {{3}, {12}},     // Function
      [LGT_SYMBOL_TYPE] = {{22, 7}, {23, 5}},  // Struct, or Class
      [LGT_SYMBOL_CONSTRUCTOR] = {{4}, {9}},   // Constructor
      [LGT_SYMBOL_LINK] = {{18}, {8}},         // Reference; Field
      [LGT_SYMBOL_KEYWORD] = {{14}, {20, 14}}, // Keyword; Key, or Constant
      [LGT_SYMBOL_MODULE] = {{9}, {2}},        // Module
      [LGT_SYMBOL_GRAPH] = {{12}, {19, 14}},   // Value; Object, or Constant
      [LGT_SYMBOL_RULE] = {{24, 3}, {25, 12}}, // Operator, or Function
      [LGT_SYMBOL_TEST] = {{2}, {6}},          // Method
  };
  return kinds[kind < sizeof kinds / sizeof *kinds ? kind : LGT_SYMBOL_VARIABLE];
}

static uint32_t declared_kinds(const cJSON *capability) {
  const cJSON *values = member(capability, "valueSet");
  uint32_t set = 0;
  for (const cJSON *value = values ? values->child : NULL; value; value = value->next) {
    set |= value->valueint > 0 && value->valueint < KIND_BOUND ? 1U << value->valueint : 0;
  }
  return set ? set : FIRST_KINDS;
}

Client client_of(const cJSON *capabilities) {
  const cJSON *text = member(capabilities, "textDocument");
  const cJSON *watching = member(member(capabilities, "workspace"), "didChangeWatchedFiles");
  return (Client){
      .completion_kinds = declared_kinds(member(member(text, "completion"), "completionItemKind")),
      .symbol_kinds = declared_kinds(member(member(text, "documentSymbol"), "symbolKind")),
      .watches_files = cJSON_IsTrue(member(watching, "dynamicRegistration")),
      .shows_related_places =
          cJSON_IsTrue(member(member(text, "publishDiagnostics"), "relatedInformation")),
  };
}

static int first_in(uint32_t set, const int choices[CHOICES]) {
  return set >> choices[0] & 1 ? choices[0] : set >> choices[1] & 1 ? choices[1] : 0;
}

int client_completion_kind(const Client *client, lgt_symbol_kind kind) {
  const Kinds kinds = kinds_of(kind);
  return first_in(client->completion_kinds, kinds.completion);
}

// A symbol must have a kind, so the last resort is the lowest that the client has.
int client_symbol_kind(const Client *client, lgt_symbol_kind kind) {
  const Kinds kinds = kinds_of(kind);
  int chosen = first_in(client->symbol_kinds, kinds.symbol);
  while (!(client->symbol_kinds >> chosen & 1)) {
    chosen++;
  }
  return chosen;
}

void client_watch_files(const Client *client) {
  static const char params[] =
      "{\"registrations\":[{\"id\":\"sources\",\"method\":\"workspace/didChangeWatchedFiles\","
      "\"registerOptions\":{\"watchers\":[{\"globPattern\":\"**/*.lgt\"}]}}]}";
  if (client->watches_files) {
    send_request("client/registerCapability", cJSON_CreateRaw(params));
  }
}
