/* Squared speed against distance, as straight pieces. A straight piece is a constant acceleration.
 */
#ifndef TW_TIMING_PIECES_H
#define TW_TIMING_PIECES_H

#include "base/cancel.h"
#include "timing/laws/optimal/vehicle_limits.h"

/* What every step of the planner works from. */
typedef struct tw_planner {
    const tw_path *path;
    const tw_vehicle_limits *limits;
    tw_planner_budget budget;
    const tw_cancel *cancel;
    tw_error *error;
} tw_planner;

/* Its length may be 0: it is then a limit at one place, or a change of speed too short to measure.
 */
typedef struct tw_piece {
    double s0, s1;
    double square0, square1;
    double acceleration; /* half the slope */
    /* With a grip ellipse, a line that stays above |curvature| / lateral; otherwise 0. Times the
     * squared speed, it is the fraction of the grip that turning takes. */
    double load0, load1;
} tw_piece;

/* Each piece starts where the one before ends. Start from {0}. */
typedef struct tw_pieces {
    tw_piece *items;
    size_t count, capacity;
} tw_pieces;

/* Lengthens the last piece instead, if this one carries it on. */
bool tw_pieces_add(const tw_planner *planner, tw_pieces *pieces, tw_piece piece);

/* Fails with TW_TOO_LARGE if `count` is more pieces than the planner may use. Now and then, as
 * `count` grows, it also asks for their memory, and polls for cancellation. */
bool tw_planner_check(const tw_planner *planner, size_t count);

/* tw_lerp, but a level line stays exactly level. */
static inline double tw_line_at(double first, double last, double u) {
    return first == last ? first : tw_lerp(first, last, u);
}

/* The part of a piece that lies between two distances, which must overlap or touch it. */
static inline tw_piece tw_piece_clip(const tw_piece *piece, double from, double to) {
    tw_piece part = *piece;
    if (from > piece->s0) {
        double u = (from - piece->s0) / (piece->s1 - piece->s0);
        part.s0 = from;
        part.square0 = tw_line_at(piece->square0, piece->square1, u);
        part.load0 = tw_line_at(piece->load0, piece->load1, u);
    }
    if (to < piece->s1) {
        double u = (to - piece->s0) / (piece->s1 - piece->s0);
        part.s1 = to;
        part.square1 = tw_line_at(piece->square0, piece->square1, u);
        part.load1 = tw_line_at(piece->load0, piece->load1, u);
    }
    return part;
}

/* How long a car takes to drive it. */
double tw_piece_duration(const tw_piece *piece);

/* Pieces from one standstill, or the path's start, to the next or the path's end. */
typedef struct tw_section {
    const tw_piece *pieces;
    size_t count;
} tw_section;

/* The section that starts with piece `first`. */
tw_section tw_section_at(const tw_pieces *pieces, size_t first);

#endif
