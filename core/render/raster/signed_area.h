/* A small fill whose subpaths all wind the same way. */
#ifndef TW_RENDER_SIGNED_AREA_H
#define TW_RENDER_SIGNED_AREA_H

#include "render/raster/image.h"

/* Every pixel of the box is visited, so cairo, which paints spans, is quicker for more than this.
 */
#define TW_SIGNED_AREA_MAX_PIXELS 40000

typedef struct tw_signed_area {
    tw_rect rect;
    size_t stride;
    float *changes; /* in coverage, from the pixel above */
} tw_signed_area;

/* Every edge will lie within `box`. The caller frees `out` whether or not this succeeds. */
bool tw_signed_area_init(tw_box box, tw_signed_area *out, tw_error *error);
void tw_signed_area_free(tw_signed_area *fill);

void tw_signed_area_add_edge(tw_signed_area *fill, tw_vec from, tw_vec to);

/* Once, after the last edge. Touches no pixel outside `area`. */
void tw_signed_area_paint(tw_signed_area *fill, tw_color color, tw_image *image, tw_rect area);

#endif
