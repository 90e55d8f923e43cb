/* A scene's frames, one at a time, with what changed from one to the next. */
#ifndef TW_RENDER_FILM_H
#define TW_RENDER_FILM_H

#include "render/layers/stage.h"
#include "render/raster/raster.h"

typedef struct tw_film {
    tw_image frame;
    tw_image previous; /* the frame before; meaningless for the first */
    tw_rect changed;   /* holds every difference, and is never empty; all of the first frame */
    size_t number;     /* of frames so far */
    bool opaque;

    tw_stage *stage;
    tw_raster raster;
    tw_image backdrop;    /* the passes before the first that moves */
    size_t first_moving;  /* pass */
    tw_drawing *drawings; /* one for each pass */
    tw_rect covered;      /* by what moves, in `frame` */
} tw_film;

/* A film must stay where it is made. The caller frees `out` whether or not this succeeds. */
bool tw_film_create(const tw_scene *scene, const tw_budget *budget, tw_film *out, tw_error *error);
void tw_film_free(tw_film *film);

/* Makes the frame for the scene's time `t`. Times may come in any order. */
bool tw_film_seek(tw_film *film, double t, tw_error *error);

/* The next frame counts as the first. */
static inline void tw_film_rewind(tw_film *film) {
    film->number = 0;
}

#endif
