/* How a document asks for a layer to look. computed_style.h fills in the rest. */
#ifndef TW_RENDER_STYLE_H
#define TW_RENDER_STYLE_H

#include "animation/animation.h"
#include "render/artwork/artwork.h"
#include "render/cars/car_models.h"
#include "render/color/color.h"
#include "render/decode/image_file.h"

typedef enum tw_mark {
    TW_MARK_CURVE = 1 << 0,
    TW_MARK_KEYPOINTS = 1 << 1,
    TW_MARK_SAMPLES = 1 << 2,
    TW_MARK_CONTROLS = 1 << 3,
    TW_MARK_CONSTRUCTION = 1 << 4,
    TW_MARK_KEYFRAMES = 1 << 5,
    TW_MARK_GHOSTS = 1 << 6,
    TW_MARK_VERTICES = 1 << 7,
    TW_MARK_MATCHES = 1 << 8,
    TW_MARK_TRAIL = 1 << 9,
    TW_MARK_GRID = 1 << 10,
    TW_MARK_PROFILE = 1 << 11,
} tw_mark;

typedef enum tw_color_by {
    TW_COLOR_BY_NONE,
    TW_COLOR_BY_SPEED,
} tw_color_by;

typedef enum tw_car_kind {
    TW_CAR_MODEL,
    TW_CAR_OUTLINE,
    TW_CAR_ARTWORK,
    TW_CAR_IMAGE,
    TW_CAR_NONE,
} tw_car_kind;

typedef struct tw_car {
    tw_car_kind kind;
    size_t model; /* in tw_car_models */
    tw_outline outline;
    tw_artwork artwork;
    tw_image_file image;
} tw_car;

typedef struct tw_optional_color {
    bool given;
    tw_color value;
    bool current; /* it was given as `currentColor` */
} tw_optional_color;

typedef struct tw_optional_number {
    bool given;
    double value;
} tw_optional_number;

struct tw_style {
    size_t layer; /* its place in the scene, which picks its colour */
    tw_optional_color stroke, fill;
    tw_optional_color color; /* what artwork calls `currentColor` */
    tw_optional_number stroke_width;
    bool marks_given;
    unsigned marks; /* of tw_mark */
    bool ghosts_given;
    size_t ghosts;
    int color_by; /* a tw_color_by */

    /* Its own, or the scene's, which is shared since it may be megabytes and the layers a thousand.
     */
    const tw_car *car;
    tw_car own_car;
    tw_optional_color car_color;
    tw_optional_number car_size;
    tw_vec car_shift; /* the anchor, from the middle of the car's box, as fractions of that box */
    double car_angle; /* degrees, clockwise on screen */
};

static inline tw_color tw_style_current_color(const tw_style *style) {
    return style->color.given ? style->color.value : tw_color_hex(0);
}

#endif
