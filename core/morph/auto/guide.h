/* The in-betweens that a shape would like to have, before any thought of crossing. */
#ifndef TW_MORPH_AUTO_GUIDE_H
#define TW_MORPH_AUTO_GUIDE_H

#include "morph/auto/course.h"

/* Each edge blends straight within a frame that turns. The kinds differ in how the frames do. */
typedef enum tw_guide_kind {
    TW_GUIDE_ALIGNED,   /* with the ring as a whole */
    TW_GUIDE_LIMBS,     /* with the stretch of outline around the edge */
    TW_GUIDE_INTRINSIC, /* with the edge itself */
    TW_GUIDE_COUNT,
} tw_guide_kind;

typedef struct tw_guide {
    const tw_course *course;
    tw_guide_kind kind;
    double *turns;  /* of each edge's frame */
    tw_vec *ends;   /* each edge at the second keyframe, in its frame */
    size_t steps;   /* that it takes to follow it closely */
    double looping; /* the share of its outline that turns the wrong way round, and must loop */
    double *scales; /* room for what each ring was scaled by */
} tw_guide;

/* `course` must outlive `out`, which the caller frees whether or not this succeeds. */
bool tw_guide_make(const tw_course *course, tw_guide_kind kind, tw_guide *out, tw_error *error);
void tw_guide_free(tw_guide *guide);

/* In the carriage's frame. Every ring is scaled to the area that it should have. */
void tw_guide_pose(tw_guide *guide, double u, tw_vec *pose);

/* What the link's ring in `pose` must be scaled by to have the area that it should at `u`. */
double tw_guide_rescale(const tw_course *course, size_t link, const tw_vec *pose, double u);

#endif
