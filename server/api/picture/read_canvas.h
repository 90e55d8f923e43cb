/* The fields of a document that describe its canvas. They are checked for every format. */
#ifndef TW_API_PICTURE_READ_CANVAS_H
#define TW_API_PICTURE_READ_CANVAS_H

#include "api/read/field.h"
#include "render/canvas.h"

extern const tw_field tw_canvas_fields[];

bool tw_canvas_read(const tw_node *document, double duration, tw_canvas *out);

#endif
