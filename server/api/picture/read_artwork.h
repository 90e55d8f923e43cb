/* {"parts": […], "view_box": […]}: the plain form of an SVG file, as a keyframe or a car. */
#ifndef TW_API_PICTURE_READ_ARTWORK_H
#define TW_API_PICTURE_READ_ARTWORK_H

#include "api/read/field.h"
#include "render/artwork/artwork.h"

#define TW_INK(record, member)                                                                     \
    .type = TW_FIELD_TEXT, .read = tw_ink_read, .offset = TW_OFFSET(record, member, tw_ink)

/* Into a tw_ink: a colour, "none" or "currentColor". */
bool tw_ink_read(const tw_node *node, void *out);

/* "nonzero", "evenodd", NULL. */
extern const char *const tw_fill_rule_names[];

extern const tw_field tw_artwork_fields[];

/* The caller frees `out` whether or not this succeeds. */
bool tw_artwork_read(const tw_node *node, tw_artwork *out);

#endif
