// The answers to questions about a document. Each is the protocol's result, or NULL for null.
#ifndef LGT_CLI_LSP_REQUESTS_H
#define LGT_CLI_LSP_REQUESTS_H

#include "lsp/workspace.h"

// For all but formatting, the document is analysed and has a program.
typedef struct {
  Workspace *workspace;
  const Document *document;
  lgt_place place; // for a request with a position
  cJSON *result;
} Request;

void answer_hover(Request *request);
void answer_definition(Request *request);
void answer_completion(Request *request);
void answer_symbols(Request *request);
void answer_formatting(Request *request);

#endif
