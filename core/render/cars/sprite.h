/* A layer's car at its size in pixels, with its anchor on the origin and its nose toward +x. */
#ifndef TW_RENDER_SPRITE_H
#define TW_RENDER_SPRITE_H

#include "render/figure/display_list.h"
#include "render/style.h"

typedef struct tw_sprite {
    size_t layer;
    tw_box box;
    double radius;              /* from the anchor to the box's farthest corner */
    const tw_image_file *image; /* stretched over the box; if NULL, `parts` is the car */
    tw_display_list parts;
} tw_sprite;

/* The size of the sprite's box, found without making it. */
tw_vec tw_sprite_size(const tw_style *style, double zoom);

/* The caller frees `out` whether or not this succeeds. */
bool tw_sprite_init(const tw_style *style, tw_color paint, double zoom, tw_sprite *out,
                    tw_error *error);
void tw_sprite_free(tw_sprite *sprite);

#endif
