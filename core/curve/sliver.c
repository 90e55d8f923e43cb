/* A run of segments is a sliver if it is far shorter than its neighbours, and meets one of them at
 * an angle. A tiny piece that joins smoothly, such as a rounded corner, was drawn on purpose. */
#include "curve/sliver.h"

#include "curve/span.h"
#include "curve/tangent.h"

/* Of the shorter neighbour: a run above the first is never a sliver, which keeps the detail of a
 * dense polyline; one below the second always may be, however the drawing was scaled. */
#define MAX_FRACTION 0.05
#define NEGLIGIBLE_FRACTION 1e-4
/* Whole numbers leave no slivers, and one decimal none longer than this. */
#define MAX_ROUNDING 0.15

static double max_size(double neighbour, double rounding) {
    return tw_clamp(tw_min(rounding, MAX_ROUNDING), NEGLIGIBLE_FRACTION * neighbour,
                    MAX_FRACTION * neighbour);
}

static bool has_corner(const tw_segment *segments, size_t count) {
    tw_vec arriving = {0, 0};
    for (size_t i = 0; i < count; i++) {
        if (tw_tangent_max_speed(&segments[i]) > 0) {
            tw_vec leaving = tw_tangent_at(&segments[i], 0, true);
            if (tw_vec_length(arriving) > 0 &&
                fabs(tw_vec_angle(arriving, leaving)) * TW_DEGREES >= TW_CORNER_ANGLE) {
                return true;
            }
            arriving = tw_tangent_at(&segments[i], 1, false);
        }
    }
    return false;
}

size_t tw_sliver_at(const tw_segment *segments, size_t count, size_t first, double rounding) {
    double before = first > 0 ? tw_tangent_max_speed(&segments[first - 1]) : INFINITY;
    double size = 0;
    for (size_t end = first; end < count;) {
        size += tw_tangent_max_speed(&segments[end++]);
        if (size > max_size(before, rounding) || before == 0 || (first == 0 && end == count)) {
            return 0;
        }
        double after = end < count ? tw_tangent_max_speed(&segments[end]) : INFINITY;
        if (size > 0 && size <= max_size(after, rounding)) {
            size_t from = first - (first > 0);
            return has_corner(segments + from, end + (end < count) - from) ? end - first : 0;
        }
    }
    return 0;
}
