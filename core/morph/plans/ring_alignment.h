/* Aligns two rings as they stand, by the simplest explanation of how they differ. */
#ifndef TW_MORPH_RING_ALIGNMENT_H
#define TW_MORPH_RING_ALIGNMENT_H

#include "morph/match/measured_ring.h"
#include "morph/plans/proposal.h"

typedef enum tw_explanation {
    TW_EXPLAINED_BY_ANCHORS,
    TW_EXPLAINED_AS_STRETCH, /* along x and y; this includes standing still */
    TW_EXPLAINED_AS_GRAPH,   /* strokes over the same range of x, or of y */
    TW_EXPLAINED_AS_COPY,
    TW_EXPLAINED_BY_COMMANDS,
    TW_UNEXPLAINED,
} tw_explanation;

typedef struct tw_ring_match {
    const tw_morph_task *task;
    tw_measured_ring loops[2]; /* both open or both closed, and with length */
    bool by_commands;          /* like commands, or like corners, may be matched */
    bool concentric;           /* both have a long arc about one centre */
    /* The result, which the caller frees. */
    tw_alignment fit;
    tw_explanation explanation;
} tw_ring_match;

/* False if the work failed. */
bool tw_align_rings(tw_ring_match *match);

/* Whether the vertex is a corner, or an end of a stroke. */
bool tw_is_corner(tw_ring ring, size_t vertex);

/* Whether a command of the path data ends at this point of the task's shape. */
bool tw_is_joint(const tw_morph_task *task, tw_end end, tw_vec point);

/* Whether the stroke's x, or its y for `axis` 1, only grows or only falls: 1, −1, or else 0. */
int tw_stroke_trend(tw_ring ring, int axis);

#endif
