// The report of large copies.
#ifndef LGT_VM_COPIES_H
#define LGT_VM_COPIES_H

#include "vm/machine.h"

// For HeapOwner.note_large_copy. The cause is an Operand, or the plan of the match in progress if
// the complete matcher has made the copy.
void copies_note(void *data, uint64_t atoms, const void *cause);

// Adds a remark for each place where a large graph was copied, naming the later use that caused it.
void machine_report_copies(Machine *machine);

#endif
