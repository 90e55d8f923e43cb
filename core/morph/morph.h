/* Keyframes, matched and planned once: it answers "what shape at time t?". */
#ifndef TW_MORPH_MORPH_H
#define TW_MORPH_MORPH_H

#include "base/cancel.h"
#include "base/cost.h"
#include "morph/shape.h"

#include <stdint.h>

typedef struct tw_morph_options {
    tw_morph_method method;
    tw_turn turn;
    tw_match match;
} tw_morph_options;

/* Consecutive rings of a keyframe that are painted together. {0} fills the closed rings, and
 * strokes the open ones. */
typedef struct tw_part {
    size_t ring_count;
    const tw_outline *outline; /* what the rings were flattened from, or NULL */
    double tolerance;          /* that they were flattened to; 0 for the default */
    tw_fill_rule fill_rule;
    bool unfilled;       /* its closed rings are strokes too */
    double stroke_width; /* 0 if unknown */
    bool sharp;          /* its caps or joins are not round, so cutting a stroke would show */
    double color[3];     /* in OKLab: parts of like colour are matched sooner */
    bool joins_previous; /* it has the same opaque paint, so the two may be matched as one part */
} tw_part;

/* Only the easing must outlive tw_morph_from_keyframes. */
typedef struct tw_keyframe {
    tw_shape shape;
    bool point_list;         /* given as points, not as SVG path data */
    double time;             /* increasing from one keyframe to the next */
    const tw_easing *easing; /* toward the next keyframe */
    const tw_part *parts; /* from back to front; none stands for one part of {0} with every ring */
    size_t part_count;
    const tw_anchor *anchors;
    size_t anchor_count;
} tw_keyframe;

/* The stretch between two keyframes. */
typedef struct tw_interval {
    double from, to;
    const char *method; /* what was used; docs/morphing.md lists those of auto */
    const char *match;  /* "index" or "auto" */
    size_t vertex_count;
} tw_interval;

/* Stands for the part of a keyframe that has none to match. */
#define TW_NO_PART SIZE_MAX

#define TW_STROKES_PER_PART 3

typedef struct tw_frame_stroke {
    tw_shape shape; /* may have no rings */
    double width;   /* a factor on the part's blended stroke width, from 0 to 1 */
} tw_frame_stroke;

/* Rings of a frame that are painted together. Only points and widths change within an interval. */
typedef struct tw_frame_part {
    size_t first_ring, ring_count; /* in the frame's shape; closed ones fill by the even-odd rule */
    size_t source, target;         /* parts of the interval's keyframes; one may be TW_NO_PART */
    double width;                  /* below 1 while the whole part thins away or appears */
    /* What to stroke: mostly just the part's rings. Edges that one keyframe lacks, such as the
     * seams of a shape that splits, are in strokes of their own that thin away toward it. */
    tw_frame_stroke strokes[TW_STROKES_PER_PART];
} tw_frame_part;

/* One in-between, and the scratch space. Start from {0} and reuse it for frame after frame. */
typedef struct tw_frame {
    tw_shape shape;       /* valid until the frame's next use, as the parts are */
    tw_frame_part *parts; /* from back to front */
    size_t part_count;
    double progress; /* the eased fraction of the interval; outside 0 to 1 in overshoot */
    size_t interval;
    void *buffers;
} tw_frame;

/* Whether a keyframe and the next are matched by index. */
bool tw_morph_by_index(const tw_keyframe pair[2], tw_match match);

/* Found without doing the work: what tw_morph_from_keyframes takes, and about how many vertices its
 * largest frame has. */
tw_cost tw_morph_cost(const tw_keyframe *keyframes, size_t count, tw_morph_options options);
size_t tw_morph_vertex_estimate(const tw_keyframe *keyframes, size_t count,
                                tw_morph_options options);

/* Copies the shapes. An error's field is such as "keyframes/1" or "match". */
tw_morph *tw_morph_from_keyframes(const tw_keyframe *keyframes, size_t count,
                                  tw_morph_options options, const tw_cancel *cancel,
                                  tw_error *error);

/* There is one more keyframe than there are intervals. */
size_t tw_morph_interval_count(const tw_morph *morph);
tw_interval tw_morph_interval(const tw_morph *morph, size_t index);
const tw_shape *tw_morph_keyframe(const tw_morph *morph, size_t index);

/* Before the first keyframe's time and after the last's, the shape holds still. */
bool tw_morph_frame(const tw_morph *morph, double t, tw_frame *frame, tw_error *error);

/* The frame at fraction `u` of an interval, without easing. Vertex i at u = 0 goes to vertex i at u
 * = 1. Overshoot is only prepared as far as the easing goes. */
bool tw_morph_blend(const tw_morph *morph, size_t interval, double u, tw_frame *frame,
                    tw_error *error);

/* Where a shape that rides a path is held: a point that moves smoothly with the shape. */
tw_vec tw_morph_centre(const tw_morph *morph, double t);

/* Turns the frame, its strokes too, about `centre` by the unit vector `turn`, and then moves that
 * point to `to`. */
void tw_frame_place(tw_frame *frame, tw_vec centre, tw_vec turn, tw_vec to);

/* Finds whether the frame's outline crosses itself. */
bool tw_frame_crossing(tw_frame *frame, const tw_cancel *cancel, bool *crossing, tw_error *error);

void tw_frame_free(tw_frame *frame);

#endif
