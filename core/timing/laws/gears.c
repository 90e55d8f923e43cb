/* Where the gear changes, the path turns back and the car's nose does not, so the heading's half
 * turn is taken out. In a hairpin that counts as a cusp, the nose turns evenly from its heading
 * before to its heading after. */
#include "timing/laws/gears.h"

#include "base/array.h"
#include "curve/corners.h"
#include "timing/laws/law.h"

#include <stdlib.h>

struct tw_leg {
    tw_cusp start; /* {0} for the first */
    bool reverse;
    double offset; /* degrees from the path's heading to the nose's */
};

size_t tw_path_leg_count(const tw_path *path) {
    size_t count = 1;
    for (tw_cusp cusp = {0}; tw_path_next_cusp(path, &cusp);) {
        count++;
    }
    return count;
}

bool tw_motion_set_gears(tw_motion *motion, const bool *reverse, size_t count, tw_error *error) {
    size_t leg_count = count > 1 ? tw_path_leg_count(motion->path) : 1;
    struct tw_leg *legs = tw_array_create(leg_count, sizeof *legs);
    if (!legs) {
        return tw_fail_memory(error);
    }
    legs[0].reverse = reverse[0];
    legs[0].offset = !reverse[0] ? 0 : tw_path_at(motion->path, 0).heading > 0 ? -180 : 180;
    for (size_t i = 1; i < leg_count; i++) {
        struct tw_leg *leg = &legs[i];
        *leg = (struct tw_leg){leg[-1].start, reverse[i % count], leg[-1].offset};
        tw_path_next_cusp(motion->path, &leg->start);
        if (leg->reverse != leg[-1].reverse) {
            leg->offset -= 180 * rint((leg->start.heading1 - leg->start.heading0) / 180);
        }
    }
    free(motion->legs);
    motion->legs = legs;
    motion->leg_count = leg_count;
    return true;
}

static const struct tw_leg *leg_of(const tw_motion *motion, size_t span) {
    size_t low = 0;
    size_t high = motion->leg_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(motion->legs[middle].start.span <= span ? &low : &high) = middle;
    }
    return &motion->legs[low];
}

bool tw_motion_reversing(const tw_motion *motion, size_t span) {
    return motion->legs && leg_of(motion, span)->reverse;
}

void tw_gears_apply(const tw_motion *motion, tw_pose_batch *batch, size_t i) {
    const struct tw_leg *leg = leg_of(motion, batch->at.span[i]);
    double s = batch->at.s[i];
    batch->at.heading[i] += leg->offset;
    for (const struct tw_leg *after = leg;
         after <= leg + 1 && after < motion->legs + motion->leg_count; after++) {
        const tw_cusp *cusp = &after->start;
        if (fabs(s - cusp->s) < cusp->half_width && after->reverse != after[-1].reverse) {
            batch->at.heading[i] =
                tw_lerp(cusp->heading0 + after[-1].offset, cusp->heading1 + after->offset,
                        (1 + (s - cusp->s) / cusp->half_width) / 2);
        }
    }
    if (leg->reverse) {
        batch->speed[i] = 0 - batch->speed[i];
        batch->acceleration[i] = 0 - batch->acceleration[i];
    }
}
