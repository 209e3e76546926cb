// The report of large copies and long walks.
#ifndef LGT_VM_COPIES_H
#define LGT_VM_COPIES_H

#include "vm/machine.h"

// For HeapOwner.note_large_copy. The cause is an Operand, or the plan of the match in progress if
// the complete matcher has made the copy.
void copies_note(void *data, uint64_t atoms, const void *cause);

// The match in progress has visited this many atoms. `unfolded` says that it has unfolded some.
void copies_note_walk(Machine *machine, uint64_t atoms, bool unfolded);

// Adds a remark for each place where a large graph was copied or walked, with the cause.
void machine_report_copies(Machine *machine);

#endif
