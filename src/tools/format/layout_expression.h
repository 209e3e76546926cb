// The layout of expressions and definitions. Above each rule is its form when it does not fit on
// one line.
#ifndef LGT_TOOLS_FORMAT_LAYOUT_EXPRESSION_H
#define LGT_TOOLS_FORMAT_LAYOUT_EXPRESSION_H

#include "tools/format/layout.h"

void lay_out_function(Layout *layout);
// Expressions or patterns in parentheses or square brackets.
void lay_out_parenthesised(Layout *layout);
// Up to its `;`, or up to and including its `in`.
void lay_out_definition(Layout *layout);
void lay_out_expression(Layout *layout);

#endif
