/* From the document's units to pixels. */
#ifndef TW_RENDER_VIEW_H
#define TW_RENDER_VIEW_H

#include "base/vec.h"

typedef struct tw_view {
    tw_vec centre; /* in the document; subtracted first, so that being far out costs no digits */
    tw_vec scale;  /* y is negative when it points up */
    tw_vec origin; /* where the centre lands */
    tw_box canvas; /* the pixels that can be seen */
} tw_view;

static inline tw_vec tw_view_map(const tw_view *view, tw_vec point) {
    return (tw_vec){(point.x - view->centre.x) * view->scale.x + view->origin.x,
                    (point.y - view->centre.y) * view->scale.y + view->origin.y};
}

static inline tw_vec tw_view_unmap(const tw_view *view, tw_vec pixel) {
    return (tw_vec){(pixel.x - view->origin.x) / view->scale.x + view->centre.x,
                    (pixel.y - view->origin.y) / view->scale.y + view->centre.y};
}

/* For drawing in pixels. */
static inline tw_view tw_view_plain(tw_box canvas) {
    return (tw_view){.scale = {1, 1}, .canvas = canvas};
}

/* Puts a box of this centre and size in the middle of `frame`, as large as fits without distortion.
 * A box of no size keeps a unit to a pixel. */
tw_view tw_view_fit(tw_vec centre, tw_vec size, tw_box frame, tw_box canvas);

#endif
