/* A proposal is one whole way to get from a shape to another. Planners build them in a workspace,
 * and one cost chooses among them. */
#ifndef TW_MORPH_PROPOSAL_H
#define TW_MORPH_PROPOSAL_H

#include "morph/vertex_path.h"
#include "morph/workspace.h"

#define TW_MAX_AXES 4

/* Of the size: how far from symmetric a ring may be, for the axes are found on a bitmap. */
#define TW_NEAR_AXIS 0.03

/* A hole that closes leaves a blob, so its area counts this many times as faded ink. */
#define TW_HOLE_FADING 2.0

/* A set of points, sorted by x for looking up. */
typedef struct tw_point_set {
    struct tw_set_member *members;
    size_t count;
} tw_point_set;

/* A line of mirror symmetry that both shapes have, each through its own centre. */
typedef struct tw_mirror_axis {
    tw_vec way;
    tw_vec centres[2];
} tw_mirror_axis;

/* What is to be morphed. */
typedef struct tw_morph_task {
    tw_workspace *work;
    tw_shape shapes[2]; /* in canonical form, near 1 in size */
    bool strokes;       /* they are lines, which may cross, and not filled regions */
    bool point_lists;   /* their vertices are data, so few are to be added */
    bool matches_only;  /* only the correspondence is wanted, for a method that may cross */
    bool keeps_rings; /* strokes are not to be cut: it would show, in their fill or at their ends */
    bool by_shape;    /* limbs are matched by their shape, however far they have moved */
    bool upright;     /* even anchored rings are matched as they stand, not turned to fit */
    bool is_item;     /* of a row: it does not turn, and is not divided again */
    tw_vec shift;     /* that has been taken off the target */
    double size;      /* of the larger shape */
    double stroke_width;
    tw_turn turn;
    tw_range range;         /* of the fractions that will be asked for */
    tw_point_set joints[2]; /* where the path data's commands end */
    tw_anchor *anchors;     /* on the outlines */
    size_t anchor_count;
    tw_mirror_axis axes[TW_MAX_AXES];
    size_t axis_count;
} tw_morph_task;

typedef struct tw_moving_ring {
    tw_vertex_path *paths;
    size_t count;
    bool closed[2];
    bool absent[2]; /* that keyframe has nothing for it, so it is a point there */
    size_t outer;   /* for a hole, how many rings earlier the one around it is; else 0 */
} tw_moving_ring;

/* Start from {0}. */
typedef struct tw_proposal {
    tw_moving_ring *rings;
    size_t ring_count;
    tw_waypoint *waypoints;
    size_t waypoint_count;
    const char *name;
    double faded;     /* the area of ink that appears or vanishes, rather than moves */
    double kept;      /* the fraction of the strokes' length that was found to be shared */
    bool inexact;     /* some ring is not just moved, turned, stretched or swept round a circle */
    bool by_commands; /* some ring was matched command to command, or corner to corner */
    bool divides;     /* it cuts rings, or gives one several partners */
    bool verified;    /* it needs no check for crossings */
} tw_proposal;

/* These return NULL or false only if the work has failed. */
tw_moving_ring *tw_proposal_add_ring(tw_workspace *work, tw_proposal *proposal, bool closed);
bool tw_proposal_add_waypoint(tw_workspace *work, tw_proposal *proposal, tw_vec point, double u);

/* Adds to the latest ring. */
bool tw_proposal_add_path(tw_workspace *work, tw_proposal *proposal, tw_vertex_path path);

/* Adds the path whose route is the waypoints from `first` on. */
bool tw_proposal_add_route(tw_workspace *work, tw_proposal *proposal, size_t first);

/* Adds a ring that keyframe `end` has, and that shrinks toward `focus` while it drifts by `drift`.
 */
bool tw_proposal_add_shrinking(tw_workspace *work, tw_proposal *proposal, tw_ring ring, tw_end end,
                               tw_vec focus, tw_vec drift);

/* Takes over the rings of `more`. */
bool tw_proposal_append(tw_workspace *work, tw_proposal *proposal, const tw_proposal *more);

/* Makes a proposal for a target that was moved by −`shift` into one for the target itself. */
void tw_proposal_shift(tw_proposal *proposal, tw_vec shift);

/* Takes `shift` off the task's target and anchors. */
bool tw_task_shift(tw_morph_task *task, tw_vec shift);

/* The travel between shapes in these boxes, or none if they overlap enough to be drawn on one
 * canvas. */
tw_vec tw_common_shift(tw_box from, tw_box to);

/* Turns and scales a shape about the origin by `by`, and then moves it. */
bool tw_moved_shape(tw_workspace *work, const tw_shape *shape, tw_vec by, tw_vec shift,
                    tw_shape *out);

/* The caller frees `out` whether or not this succeeds. */
bool tw_proposal_correspondence(const tw_proposal *proposal, tw_correspondence *out,
                                tw_error *error);

/* Allocates a frame, which tw_proposal_at fills. */
bool tw_proposal_frame(tw_workspace *work, const tw_proposal *proposal, tw_shape *out);
void tw_proposal_at(const tw_proposal *proposal, double u, const tw_shape *frame);

bool tw_point_set_init(tw_workspace *work, const tw_vec *points, size_t count, tw_point_set *out);

/* The lowest index among the points that are within rounding of `point`, or TW_NONE. */
size_t tw_point_set_find(const tw_point_set *set, tw_vec point);

#endif
