// The layout of graphs and types.
#ifndef LGT_TOOLS_FORMAT_LAYOUT_GRAPH_H
#define LGT_TOOLS_FORMAT_LAYOUT_GRAPH_H

#include "tools/format/layout.h"

bool at_function(const Layout *layout);
// Anything in brackets that is not an expression: a graph, a list of links, a part of a type.
void lay_out_brackets(Layout *layout);
void lay_out_type(Layout *layout);
// " : type", if it follows.
void lay_out_annotation(Layout *layout);

#endif
