// The earlier entries of a prompt, filed under the names that a later one could need them for.
//
// The index is persistent: a copy takes constant time, and filing in one copies only a path.
// Entries are counted, so one goes, with its values, once no index shows it and no other entry uses
// it.
#ifndef LGT_API_ENTRY_INDEX_H
#define LGT_API_ENTRY_INDEX_H

#include "api/state.h"

// The value of a definition, as a plain graph without functions.
typedef struct {
  lgt_value *value;
  uint64_t stamp; // a hash of the imported files that it could depend on
  // Or NULL: a definition that uses nothing, and that the checker cannot tell from the whole entry.
  const char *stand_in;
} KnownValue;

typedef struct PastEntry PastEntry;
typedef VEC(PastEntry *) PastEntries;

struct PastEntry {
  Arena *arena;
  size_t references;
  uint32_t number; // greater than that of each entry before it
  Source source;
  PastEntries uses;
  bool is_one_definition;
  Table known; // of KnownValue, for its definitions and those that it was the first to import
  bool has_run;
  Table journals; // of Journal, for those of them that have had effects
  PastEntry *next_dead;
};

// Takes NULL.
void past_entry_release(PastEntry *entry);

typedef enum {
  UNDER_VARIABLE,
  UNDER_TYPE,        // or a field of one
  UNDER_CONSTRUCTOR, // that one of its types has
  UNDER_ANY_GRAPH,   // inference may choose one of its types without a constructor to go by
  UNDER_EVERYTHING,  // it has imports or rules
} HeadingKind;

typedef struct {
  HeadingKind kind;
  Name name; // NULL for the last two kinds
} Heading;

// A cleared index is empty.
typedef struct {
  struct IndexNode *root;
  uint32_t entry_count;
  bool typed;
} EntryIndex;

EntryIndex entry_index_copy(EntryIndex index);
void entry_index_release(lgt_state *state, EntryIndex *index);

// The entry hides the one that has the same heading and `variant`, if there is one.
void entry_index_file(lgt_state *state, EntryIndex *index, Heading heading, uint32_t variant,
                      PastEntry *entry);

// The entries under a heading are numbered from 0. Past the last this returns NULL.
PastEntry *entry_index_find(const EntryIndex *index, Heading heading, uint32_t position);

// Adds every entry that is filed, perhaps more than once.
void entry_index_list(Arena *arena, const EntryIndex *index, PastEntries *entries);

#endif
