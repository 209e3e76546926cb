// What an entry at a prompt needs of those before it, and what it offers to those after it.
#ifndef LGT_API_ENTRY_NEEDS_H
#define LGT_API_ENTRY_NEEDS_H

#include "api/entry_index.h"
#include "api/program.h"

// Adds the entries that a text may need, going by its tokens: so a parameter counts as a use of
// a definition with its name. Returns false if the text may need any entry, since it has an import.
bool add_needs_of_text(Arena *arena, const EntryIndex *index, Names *names, const Source *text,
                       PastEntries *needs);

// Adds the entries that the declarations of a program's main file need.
void add_needs_of_declarations(Arena *arena, const EntryIndex *index, const Program *program,
                               PastEntries *needs);

void add_entries_under(Arena *arena, const EntryIndex *index, Heading heading, PastEntries *needs);

// The number of declarations in the main file, imports included.
uint32_t count_declarations(const Program *program);

// Files `entry`, which is the main file of `program`, under all that it declares.
void file_declarations(const lgt_program *program, EntryIndex *index, PastEntry *entry);

#endif
