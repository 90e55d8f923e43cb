/* Drops the vertices that stay on a line between their neighbours, by a greedy walk along each
 * ring. In-betweens are only sampled, so the caller checks the result for crossings. */
#include "morph/plans/planners.h"

#define SAMPLES 16

/* Of the size, for in-betweens: a fiftieth of an icon's pixel. The keyframes are kept exactly. */
#define TOLERANCE 1e-3

/* Vertices dropped in a row, which keeps the time linear. */
#define MAX_RUN 48

static bool can_skip(const tw_shape *frames, size_t ring, size_t first, size_t last,
                     double tolerance) {
    for (size_t k = 0; k <= SAMPLES; k++) {
        /* The keyframes come first, since most vertices fail there. */
        size_t step = (k + SAMPLES) % (SAMPLES + 1);
        double slack = step % SAMPLES == 0 ? TW_TIE : tolerance;
        const tw_ring *pose = &frames[step].rings[ring];
        for (size_t i = first + 1; i < last; i++) {
            tw_vec offset = tw_offset_from_edge(pose->points[i], pose->points[first],
                                                pose->points[last % pose->count]);
            if (tw_vec_dot(offset, offset) > slack * slack) {
                return false;
            }
        }
    }
    return true;
}

bool tw_prune(const tw_morph_task *task, const tw_proposal *proposal, tw_proposal *out) {
    tw_shape frames[SAMPLES + 1];
    bool ok = true;
    for (int step = 0; ok && step <= SAMPLES; step++) {
        ok = tw_proposal_frame(task->work, proposal, &frames[step]);
        if (ok) {
            tw_proposal_at(proposal, (double)step / SAMPLES, &frames[step]);
        }
    }
    *out = *proposal;
    out->rings = NULL;
    out->ring_count = 0;
    for (size_t r = 0; ok && r < proposal->ring_count; r++) {
        const tw_moving_ring *ring = &proposal->rings[r];
        ok = tw_proposal_add_ring(task->work, out, true);
        for (size_t first = 0, last = 1; ok && first < ring->count; first = last++) {
            while (last < ring->count && last < first + MAX_RUN &&
                   can_skip(frames, r, first, last + 1, TOLERANCE * task->size)) {
                last++;
            }
            ok = tw_proposal_add_path(task->work, out, ring->paths[first]);
        }
    }
    return ok;
}
