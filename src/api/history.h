// What a program from `lgt_extend` inherits.
//
// It is an ordinary program to the checker and the engines, but one made of only what the new entry
// needs. An index gives the earlier entries to read, and of their definitions those that are used
// are checked. Then known_values.c spares the engine those that have been evaluated before.
#ifndef LGT_API_HISTORY_H
#define LGT_API_HISTORY_H

#include "api/entry_index.h"
#include "api/journal.h"
#include "api/program.h"
#include "syntax/load.h"

// Where the value of a definition is kept.
typedef struct {
  PastEntry *entry; // NULL for a host's function, and for one that `is_new`
  uint32_t ordinal; // among the definitions of the entry and of the files that it brought in
  uint64_t stamp;
  bool is_new, is_evaluated;
  lgt_value *recalled; // a reference to the value that the engine gets instead, or NULL
  Journal *journal;    // the effects that this program is the first to have for it, or NULL
} ValuePlace;

typedef struct History {
  EntryIndex before, after;
  PastEntry *own; // the main file, once the program is extended, if it declares anything
  bool is_filed;  // `after` is complete
  // What was read. The program's `syntax` is this without the definitions that it does not use.
  const Program *read;
  PastEntries entries;
  EarlierFile *files; // for each of `entries`
  ValuePlace *places; // for each of its definitions
  bool is_whole;      // every entry was read
  lgt_program *whole; // else a twin for which that holds, once a query has needed it
  bool is_harvested;  // the entries know the values that this program computed
  bool is_replaying;  // the engine is still among the earlier definitions
  ValuePlace *at;     // the definition that it is in, if the program can have effects; else NULL
  uint32_t replayed;  // the replies that this has had again
} History;

// The index for the programs that extend `previous`.
const EntryIndex *history_after(Arena *scratch, lgt_program *previous);

// Makes a new program follow the entries in `before`. It will read all of them if `wholly`, or else
// the ones that it needs.
void history_start(lgt_program *program, const EntryIndex *before, bool wholly);

// As `program_load`, after those entries. Returns the program to check.
Program *history_read(lgt_program *program, LoadRequest request, Diagnostics *diagnostics);

// For each definition, whether the new entry uses it, at any remove. What a recalled one uses does
// not count.
bool *history_needed(Arena *arena, const History *history);

// Whether an earlier entry defines the name, even if this program has not read it. Takes NULL.
bool history_defines(const History *history, Name name);

void history_release(lgt_program *program);

#endif
