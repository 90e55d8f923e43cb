/* The fields of a document that say how its picture looks. They are checked for every format. */
#ifndef TW_API_PICTURE_PICTURE_H
#define TW_API_PICTURE_PICTURE_H

#include "animation/animation.h"
#include "api/read/node.h"

/* The top-level fields that tw_canvas_read reads. NULL ends the list. */
extern const char *const tw_canvas_fields[];

/* These return NULL once they have set the problem. What they return outlives the document. */
tw_canvas *tw_canvas_read(const tw_node *document, double duration);
void tw_canvas_free(tw_canvas *canvas);

/* `style` may be absent. `base`, unless NULL, is a scene's own style, which its layers start from.
 * `layer` is the layer's place in its scene. */
tw_style *tw_style_read(const tw_node *style, const tw_style *base, size_t layer);
void tw_style_free(tw_style *style);

#endif
