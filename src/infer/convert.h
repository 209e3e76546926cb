// In core a value has just the links that its type says. Where the language lets a value with other
// links stand in a place, inference writes the conversion out: it names the links by position, puts
// the value in a box or takes it out, or wraps a function in one that does so.
#ifndef LGT_INFER_CONVERT_H
#define LGT_INFER_CONVERT_H

#include "infer/inference.h"

typedef enum {
  CONVERT_FUNCTION_LINKS, // gives a function atom the links of `to`
  CONVERT_POSITION,       // the links of `from` become those of `to`, in order
  CONVERT_BOX,
  CONVERT_OPEN,    // the box holds a value with the links of `from`
  CONVERT_CONTEXT, // the same for the variable of `use`, in the template
  CONVERT_ARROW,   // the function gets the type `to`
} ConversionKind;

typedef struct {
  ConversionKind kind;
  CoreExpr *expr;
  LinkedType from, to;
  CoreUse *use;
  bool is_inside; // it is the expression's own declared type that wants the conversion
} Conversion;

// Returns whether a conversion would bring the faulty value nearer to what its place wants.
bool find_conversion(Inference *inference, const Fault *fault, Conversion *conversion);

// Changes core in place, so it is for after the walk.
void apply_conversion(Inference *inference, const Conversion *conversion);

// With its links in the order of its declared type, if it is known by one.
LinkedType outcome_in_order(Inference *inference, const Outcome *outcome);

// Whether it is a variable that may have the names which its place wants only by chance.
bool has_made_up_links(const Inference *inference, const Outcome *outcome);

// A declared type with the link names of its declaration, unless it has them in another order.
LinkedType with_own_links(Inference *inference, LinkedType type);

// The type that stands for it where one link is needed.
TypeId box_of(Inference *inference, LinkedType content);

#endif
