// Graphs as JSON, in the format of docs/commands.md.
//
// This does without cJSON, which holds numbers as doubles, ends strings at a zero byte, and needs
// hundreds of bytes for each atom.
#ifndef LGT_CLI_GRAPH_JSON_H
#define LGT_CLI_GRAPH_JSON_H

#include "files.h"

#define GRAPH_FORMAT_NAME "lgt-graph"

// Only a graph with floats or boxes is written as version 2.
enum { FIRST_GRAPH_FORMAT = 1, LATEST_GRAPH_FORMAT = 2 };

// Prints one line to standard output, without its end.
lgt_status graph_json_print(lgt_value *value);

// Whether a file is meant as JSON rather than as a printed graph.
bool is_json(const File *file);

// After a failure it has said why.
ExitStatus graph_json_read(lgt_state *state, const File *file, lgt_value **value);

#endif
