// What the editor has said that it can take.
#ifndef LGT_CLI_LSP_CLIENT_H
#define LGT_CLI_LSP_CLIENT_H

#include <cJSON.h>
#include <lgt.h>

typedef struct {
  uint32_t completion_kinds, symbol_kinds; // a bit for each of the protocol's kinds
  bool watches_files, shows_related_places;
} Client;

// `capabilities` is the protocol's ClientCapabilities, or NULL.
Client client_of(const cJSON *capabilities);

// The nearest of the client's kinds. For a completion it is 0 where none is near.
int client_completion_kind(const Client *client, lgt_symbol_kind kind);
int client_symbol_kind(const Client *client, lgt_symbol_kind kind);

// Asks to be told when a source file changes on the disk, if the client can tell.
void client_watch_files(const Client *client);

#endif
