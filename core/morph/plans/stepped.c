/* Runs the collision solver of morph/auto, and turns its key poses into routes. */
#include "morph/auto/auto.h"
#include "morph/plans/planners.h"

static bool add_ring(const tw_morph_task *task, const tw_auto_result *result, size_t index,
                     tw_proposal *out) {
    tw_workspace *work = task->work;
    const tw_ring_pair *pair = &result->map.pairs[index];
    const tw_trajectory *trajectory = &result->trajectory;
    tw_vec tilt = tw_vec_from_angle(trajectory->rigid.tilt);
    tw_moving_ring *ring = tw_proposal_add_ring(work, out, true);
    bool ok = ring;
    for (int end = 0; ok && end < 2; end++) {
        ring->closed[end] = pair->closed[end];
        ring->absent[end] = tw_pair_is_absent(&result->map, index, task->shapes, (tw_end)end);
        out->faded += ring->absent[end]
                          ? (pair->root == index ? 1 : TW_HOLE_FADING) *
                                fabs(tw_ring_area(tw_pair_ring(pair, result->map.points[!end])))
                          : 0;
    }
    for (size_t i = pair->first; ok && i < pair->first + pair->count; i++) {
        tw_vertex_path path = {{result->map.points[0][i], result->map.points[1][i]},
                               trajectory->rigid.motion,
                               out->waypoint_count,
                               trajectory->count};
        for (const tw_key_pose *key = trajectory->keys;
             ok && key < trajectory->keys + trajectory->count; key++) {
            tw_vec point = key->pose[key->scales[index] <= TW_VANISHED ? pair->first : i];
            ok = tw_proposal_add_waypoint(work, out, tw_vec_rotate(point, tilt), key->u);
        }
        ok = ok && tw_proposal_add_path(work, out, path);
    }
    return ok;
}

bool tw_propose_stepped(const tw_morph_task *task, const tw_proposal *matched, double max_steps,
                        tw_proposal *out) {
    tw_step_budget *budget = &task->work->budget;
    tw_correspondence map = {0};
    tw_auto_request request = {task->shapes, matched ? &map : NULL, task->turn, task->range,
                               max_steps};
    tw_auto_result result = {0};
    bool ok = !budget->failed &&
              tw_budget_note(
                  budget, (!matched || tw_proposal_correspondence(matched, &map, budget->error)) &&
                              tw_auto_plan(&request, budget->cancel, &result, budget->error)) &&
              (!result.crosses || max_steps == INFINITY) &&
              tw_vec_length(result.trajectory.rigid.flip) == 0;
    *out = (tw_proposal){.name = result.name,
                         .inexact = true,
                         .divides = matched && matched->divides,
                         .verified = !result.crosses};
    for (size_t i = 0; ok && i < result.map.pair_count; i++) {
        ok = add_ring(task, &result, i, out);
        if (ok && result.map.pairs[i].root < i) {
            out->rings[i].outer = i - result.map.pairs[i].root;
        }
    }
    tw_correspondence_free(&map);
    tw_correspondence_free(&result.map);
    tw_trajectory_free(&result.trajectory);
    return ok;
}
