/* A picture behind the whole drawing, such as a map. Start from {0}, which is none. */
#ifndef TW_RENDER_UNDERLAY_H
#define TW_RENDER_UNDERLAY_H

#include "render/decode/image_file.h"
#include "render/figure/view.h"

/* Enough for the 50-megapixel photographs of phones. pixman takes sides of less than 32,767. */
#define TW_UNDERLAY_MAX_SIDE 16384
#define TW_UNDERLAY_MAX_PIXELS 64e6

typedef struct tw_underlay {
    tw_image_file image;
    tw_vec corner, size; /* in the document; the corner has the least x and y */
    double opacity;
} tw_underlay;

/* The stored pixel (x, y) lies on the canvas at origin + x·x_axis + y·y_axis. */
typedef struct tw_underlay_layout {
    tw_vec origin, x_axis, y_axis;
    tw_box visible; /* the part of the canvas that it covers */
} tw_underlay_layout;

/* Its width and height in pixels, once it is upright. */
tw_vec tw_underlay_natural_size(const tw_underlay *underlay);

/* The picture stands upright whichever way y points. False if nothing of it would show. */
bool tw_underlay_lay_out(const tw_underlay *underlay, const tw_view *view, tw_underlay_layout *out);

#endif
