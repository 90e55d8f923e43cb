/* The built-in cars, as SVG path data: the one definition for pictures and for the page. */
#ifndef TW_RENDER_CAR_MODELS_H
#define TW_RENDER_CAR_MODELS_H

#include <stddef.h>
#include <stdint.h>

/* In place of a colour: whatever the car is painted. */
#define TW_CAR_PAINT 0x1000000

typedef struct tw_car_part {
    uint32_t fill; /* 0xRRGGBB */
    double opacity;
    const char *d;
} tw_car_part;

typedef struct tw_car_model {
    const char *name;
    uint32_t paint; /* unless the style says otherwise */
    double length, width;
    double size; /* its length in pixels on a canvas of the default size */
    const tw_car_part *parts;
    size_t part_count;
} tw_car_model;

#define TW_CAR_MODEL_COUNT 7
/* The first so many can also be chosen by number, from 1. */
#define TW_CAR_NUMBERED_COUNT 5

extern const tw_car_model tw_car_models[TW_CAR_MODEL_COUNT];

#endif
