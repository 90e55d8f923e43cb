/* Painting the shapes and dots of a drawing onto an image. */
#ifndef TW_RENDER_BRUSH_H
#define TW_RENDER_BRUSH_H

#include "base/budget.h"
#include "render/figure/drawing.h"
#include "render/raster/mask.h"

#include <cairo.h>

typedef struct tw_brush {
    cairo_t *cairo;
    tw_mask mask;
    int *edge_changes; /* room to count the edges on each row */
    const tw_budget *budget;
    size_t unchecked; /* pixels visited since the budget was last checked */
} tw_brush;

/* Where knots are put: stretched and turned by `turn`, then moved by `shift`. */
typedef struct tw_placement {
    tw_vec turn, shift;
} tw_placement;

/* It borrows `image`. The caller frees `out` whether or not this succeeds. */
bool tw_brush_create(tw_image *image, const tw_budget *budget, tw_brush *out, tw_error *error);
void tw_brush_free(tw_brush *brush);

/* From now on, no pixel outside `area` is touched. */
void tw_brush_confine(tw_brush *brush, tw_rect area);

/* Any item but a car. After a failure the brush can only be freed. */
bool tw_brush_paint(tw_brush *brush, const tw_drawing *drawing, const tw_item *item,
                    tw_placement where, tw_error *error);

/* A cairo surface that borrows the image's pixels. Never NULL: a failure shows in its status. */
cairo_surface_t *tw_image_surface(const tw_image *image);

/* False if cairo has met an error, which sticks. */
bool tw_brush_check(const tw_brush *brush, tw_error *error);

#endif
