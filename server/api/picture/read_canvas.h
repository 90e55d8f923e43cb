/* The fields of a document that describe its canvas. They are checked for every format. */
#ifndef TW_API_PICTURE_READ_CANVAS_H
#define TW_API_PICTURE_READ_CANVAS_H

#include "api/read/field.h"
#include "render/canvas.h"

extern const tw_field tw_canvas_fields[];

/* The caller frees `out` whether or not this succeeds. */
bool tw_canvas_read(const tw_node *document, double duration, tw_canvas *out);

/* Decodes the underlay. `document` only says where a fault is. */
bool tw_canvas_decode(const tw_node *document, tw_canvas *canvas);

void tw_canvas_free(tw_canvas *canvas);

#endif
