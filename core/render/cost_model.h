/* The cost model of drawing. Each painter counts what it would draw, without drawing it or building
 * its morph; rates turn the counts into time and memory. */
#ifndef TW_RENDER_COST_MODEL_H
#define TW_RENDER_COST_MODEL_H

#include "animation/writer.h"
#include "base/cost.h"

typedef struct tw_draw_counts {
    double samples;  /* of paths, motions and easings, that are marked */
    double vertices; /* those samples, and the vertices of morphs */
    double elements; /* of the display list, those included */
    double inked;    /* pixels that lines and fills visit, counting repeats */
    double edges;    /* pixels along outlines, which compress poorly */
    double area;     /* pixels in a rectangle around it all */
    tw_cost extra;   /* preparing sprites and polylines */
} tw_draw_counts;

typedef struct tw_workload {
    double pixels; /* of the canvas */
    tw_draw_counts still;
    tw_draw_counts moving; /* in one frame */
} tw_workload;

tw_workload tw_workload_of(const tw_animation *animation, bool overview);

/* What a painter counts with. */
typedef struct tw_layer_counter {
    const tw_animation *animation;
    const tw_layer *layer;
    unsigned marks;
    double width, height, zoom;
    bool overview;
    bool over_motion; /* a layer behind this one moves */
    tw_workload *work;
} tw_layer_counter;

void tw_counts_add(tw_draw_counts *to, tw_draw_counts counts, double times);

/* A stroke of so many pieces and pixels of length. */
tw_draw_counts tw_count_stroke(const tw_layer_counter *on, double pieces, double length);
tw_draw_counts tw_count_dots(const tw_layer_counter *on, double count);

/* Adds a dot for each of `count` samples to what stands still. */
void tw_count_samples(const tw_layer_counter *on, double count);

double tw_count_ghosts(const tw_layer_counter *on);

/* What a raster format adds to the drawing. */
typedef struct tw_pixel_costs {
    double seconds;      /* for each pixel that is encoded */
    double held;         /* bytes for each pixel of the canvas */
    double edge_seconds; /* more, for each pixel along an outline */
    double edge_bytes;   /* of output, for each of those */
    double frame_seconds;
    bool whole_frames; /* changes cannot be kept to a small rectangle */
} tw_pixel_costs;

tw_estimate tw_raster_estimate(const tw_workload *work, double frames, const tw_pixel_costs *costs);

/* The cost of making the display list, before any back end sees it. */
tw_cost tw_draw_counts_cost(const tw_draw_counts *counts);

#endif
