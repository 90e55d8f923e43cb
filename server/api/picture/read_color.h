/* A CSS colour in a document. */
#ifndef TW_API_PICTURE_READ_COLOR_H
#define TW_API_PICTURE_READ_COLOR_H

#include "api/read/node.h"
#include "render/color/color.h"

/* Also takes "none", as SVG does, for transparent. */
bool tw_node_color(const tw_node *node, tw_color *out);

#endif
