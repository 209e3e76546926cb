// What a program from `lgt_extend` inherits.
//
// Each extension reads all the earlier entries again, which is cheap, and so is an ordinary program
// to the checker and the engines. What could be costly is cut out of its tree first. An earlier
// definition that the new entry does not use is dropped. One whose value is known is checked, for
// its type, and then replaced by a call of the host that recalls the value. The rest, which are
// functions or hold one, are evaluated again, with events switched off.
#ifndef LGT_API_HISTORY_H
#define LGT_API_HISTORY_H

#include "api/dependencies.h"
#include "api/value.h"
#include "syntax/load.h"

typedef struct History {
  VEC(const Source *) entries; // the main files that declare something, oldest first
  // Plain values without functions. The key is the offset of the binder, which is the same in each
  // extension, and whether the program that computed the value was typed.
  Table known;
  bool harvested; // `known` has the values of this program's own run too
  bool replaying; // the engine is still among the earlier definitions
  // The rest goes by the program's definitions as they were read.
  Dependencies dependencies;
  const Definition *definitions;
  uint32_t first_new;
  bool *evaluated;
} History;

// The steps of loading an extension, in order. Checking comes between the last two.
void history_request(lgt_program *program, lgt_program *previous, LoadRequest *request);
void history_drop_unused(lgt_program *program, const lgt_program *previous);
void history_recall_known(lgt_program *program, Diagnostics *diagnostics);

// Takes NULL.
void history_release(History *history);

// Whether the program's engine has a value for a top-level binder.
bool history_evaluates(const lgt_program *program, const Binder *binder);

// The result of a call that `history_recall_known` made up, or NULL for any other.
const Graph *history_answer(lgt_program *program, uint32_t index);

#endif
