/* A CSS colour in a document. */
#ifndef TW_API_PICTURE_READ_COLOR_H
#define TW_API_PICTURE_READ_COLOR_H

#include "api/read/field.h"
#include "render/color/color.h"

#define TW_COLOR(record, member)                                                                   \
    .type = TW_FIELD_TEXT, .read = tw_color_read, .offset = TW_OFFSET(record, member, tw_color)

/* Into a tw_color. Also takes "none", as SVG does, for transparent. */
bool tw_color_read(const tw_node *node, void *out);

#endif
