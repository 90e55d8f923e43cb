/* The planners. Each makes one proposal of its kind, and returns false if it has none or the work
 * failed. */
#ifndef TW_MORPH_PLANNERS_H
#define TW_MORPH_PLANNERS_H

#include "morph/plans/proposal.h"

/* Pairs the parts and holes of filled shapes by place and size. `by_commands` is as for
 * tw_move_ring. */
bool tw_propose_pieces(const tw_morph_task *task, bool by_commands, tw_proposal *out);

typedef struct tw_cutting {
    size_t max_pieces; /* for each part */
    double tilt;       /* radians: of the cuts, from square to the line through the partners */
} tw_cutting;

/* Cuts parts that have several partners, and pairs the pieces. */
bool tw_propose_cuts(const tw_morph_task *task, tw_cutting cutting, tw_proposal *out);

/* Opens a hole that has no partner, at the corner of this rank, and pairs the pieces. */
bool tw_propose_slit(const tw_morph_task *task, size_t rank, tw_proposal *out);

/* Floods the differences of filled shapes, while everything travels by `shift`. */
bool tw_propose_flood(const tw_morph_task *task, tw_vec shift, tw_proposal *out);

/* Words are this many times wider than high. Most icons have columns too, but are not. */
#define TW_ROW_ASPECT 1.3

/* For filled shapes that are both rows, such as words or bars: plans each item by itself, in order.
 */
bool tw_propose_row(const tw_morph_task *task, tw_proposal *out);

/* How strokes are divided before they are paired. */
typedef enum tw_stroke_cuts {
    TW_STROKES_WHOLE,
    TW_STROKES_SHARED, /* what both have keeps still, and its loose ends draw on or off */
    TW_STROKES_AT_AXES,
    TW_STROKE_CUTS_COUNT,
} tw_stroke_cuts;

/* What becomes of strokes that are left over. */
typedef enum tw_spare_strokes {
    TW_SPARES_VANISH,
    TW_SPARES_SPLIT, /* each takes a stretch of another's partner */
    TW_SPARES_MERGE, /* each shares another's partner */
    TW_SPARES_COUNT,
} tw_spare_strokes;

bool tw_propose_strokes(const tw_morph_task *task, tw_stroke_cuts cuts, tw_spare_strokes spares,
                        tw_proposal *out);

/* The target is a moved, turned and scaled copy, or nearly: `turn` is by how much. If some rings
 * are in both shapes, only the rest may have turned: the proposal is then inexact. */
bool tw_propose_copy(const tw_morph_task *task, double *turn, tw_proposal *out);

/* Steps from one shape to the other with collision response, along the correspondence of `matched`,
 * or for NULL along the best in any rotation. Unless `max_steps` is infinite, it has none if it
 * crosses. */
bool tw_propose_stepped(const tw_morph_task *task, const tw_proposal *matched, double max_steps,
                        tw_proposal *out);

/* The same closed rings with fewer vertices. */
bool tw_prune(const tw_morph_task *task, const tw_proposal *proposal, tw_proposal *out);

#endif
