// Counterexamples in which each box holds a value.
#ifndef LGT_INFER_REAL_BOXES_H
#define LGT_INFER_REAL_BOXES_H

#include "infer/inference.h"

// As `search_claim`, but the claim stays refuted only if its boxes can be filled so that it fails.
// The verdict lasts as long as the walk.
const Verdict *search_with_real_boxes(Inference *inference, const Claim *claim);

#endif
