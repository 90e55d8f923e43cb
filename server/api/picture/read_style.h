/* The `style` of a document or a layer. It is checked for every format. */
#ifndef TW_API_PICTURE_READ_STYLE_H
#define TW_API_PICTURE_READ_STYLE_H

#include "api/read/field.h"
#include "render/style.h"

/* Far more than a picture has a use for. */
#define TW_MAX_STROKE_WIDTH 1000

#define TW_STYLE_FIELD "style", .members = tw_style_fields

extern const tw_field tw_style_fields[];

/* `owner` is the object that may have a style. It starts from `inherited`, unless that is NULL,
 * which must outlive it. The caller frees `out` whether or not this succeeds. */
bool tw_style_read(const tw_node *owner, const tw_style *inherited, tw_style *out);

/* Decodes the style's own pictures, but not those that it inherits. */
bool tw_style_decode(const tw_node *owner, tw_style *style);
tw_cost tw_style_decoding_cost(const tw_style *style);

void tw_style_free(tw_style *style);

#endif
