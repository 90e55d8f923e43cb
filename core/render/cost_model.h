/* How much there is to draw in a scene, found without drawing it or building its morphs. */
#ifndef TW_RENDER_COST_MODEL_H
#define TW_RENDER_COST_MODEL_H

#include "animation/writer.h"
#include "base/cost.h"

typedef struct tw_draw_counts {
    double samples;  /* of paths, motions and easings, that are marked */
    double vertices; /* those samples, and the vertices of morphs */
    double elements; /* that are put in a drawing, those included */
    double inked;    /* pixels that lines and fills visit, counting repeats */
    double edges;    /* pixels along outlines, which compress poorly */
    double area;     /* pixels in a rectangle around it all */
    tw_cost extra;   /* preparing cars and roads */
} tw_draw_counts;

typedef struct tw_workload {
    double pixels; /* of the canvas */
    tw_draw_counts still;
    tw_draw_counts moving; /* in one frame */
} tw_workload;

tw_workload tw_workload_of(const tw_animation *animation, bool overview);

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

/* The cost of describing a load, before any back end sees it. */
tw_cost tw_draw_counts_cost(const tw_draw_counts *load);

#endif
