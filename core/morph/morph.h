/* Keyframes, matched and planned once: it answers "what shape at time t?". */
#ifndef TW_MORPH_MORPH_H
#define TW_MORPH_MORPH_H

#include "base/cancel.h"
#include "base/cost.h"
#include "morph/shape.h"

typedef enum tw_morph_method {
    TW_MORPH_AUTO,
    TW_MORPH_LINEAR,
    TW_MORPH_VECTOR,
    TW_MORPH_INTRINSIC,
} tw_morph_method;

typedef enum tw_turn {
    TW_TURN_SHORTEST,
    TW_TURN_CW,
    TW_TURN_CCW,
} tw_turn;

typedef enum tw_match {
    TW_MATCH_DEFAULT, /* index between point lists of equal length, else auto */
    TW_MATCH_AUTO,
    TW_MATCH_INDEX,
} tw_match;

typedef struct tw_morph_options {
    tw_morph_method method;
    tw_turn turn;
    tw_match match;
} tw_morph_options;

typedef struct tw_keyframe {
    tw_shape shape;
    bool point_list;         /* given as points, not as SVG path data */
    double time;             /* increasing from one keyframe to the next */
    const tw_easing *easing; /* toward the next keyframe; it must outlive the morph */
} tw_keyframe;

/* The stretch between two keyframes. */
typedef struct tw_interval {
    double from, to;
    const char *method; /* what was used; for auto: aligned, intrinsic, elastic, melt or flip */
    const char *match;  /* "index" or "auto" */
    size_t vertex_count;
} tw_interval;

/* One in-between, and the scratch space. Start from {0} and reuse it for frame after frame. */
typedef struct tw_frame {
    tw_shape shape; /* to be filled by the even-odd rule; valid until the frame's next use */
    size_t interval;
    void *buffers;
} tw_frame;

/* Whether a keyframe and the next are matched by index. */
bool tw_morph_by_index(const tw_keyframe pair[2], tw_match match);

/* Found without doing the work: what tw_morph_create takes, and about how many vertices its largest
 * frame has. */
tw_cost tw_morph_cost(const tw_keyframe *keyframes, size_t count, tw_morph_options options);
size_t tw_morph_vertex_estimate(const tw_keyframe *keyframes, size_t count,
                                tw_morph_options options);

/* Copies the shapes. An error's field is such as "keyframes/1" or "match". */
tw_morph *tw_morph_create(const tw_keyframe *keyframes, size_t count, tw_morph_options options,
                          const tw_cancel *cancel, tw_error *error);

/* The last keyframe's time. */
double tw_morph_duration(const tw_morph *morph);

/* There is one more keyframe than there are intervals. */
size_t tw_morph_interval_count(const tw_morph *morph);
tw_interval tw_morph_interval(const tw_morph *morph, size_t index);
const tw_shape *tw_morph_keyframe(const tw_morph *morph, size_t index);

/* A box that holds every frame, overshoot included. It does not depend on which are sampled. */
tw_box tw_morph_bounds(const tw_morph *morph);

/* Before the first keyframe's time and after the last's, the shape holds still. */
bool tw_morph_frame(const tw_morph *morph, double t, tw_frame *frame, tw_error *error);

/* The frame at fraction `u` of an interval, without easing. Vertex i at u = 0 goes to vertex i at u
 * = 1. Overshoot is only prepared as far as the easing goes. */
bool tw_morph_blend(const tw_morph *morph, size_t interval, double u, tw_frame *frame,
                    tw_error *error);

/* Where a shape that rides a path is held: a point that moves smoothly with the shape. */
tw_vec tw_morph_centre(const tw_morph *morph, double t);

/* Finds whether the frame's outline crosses itself. */
bool tw_frame_crossing(tw_frame *frame, const tw_cancel *cancel, bool *crossing, tw_error *error);

void tw_frame_free(tw_frame *frame);

#endif
