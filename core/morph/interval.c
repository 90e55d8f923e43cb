/* Planning works on copies that are scaled by a power of two to a size near 1, so any unit of
 * length gives the same digits. */
#include "morph/interval.h"

#include "base/array.h"
#include "morph/auto/auto.h"
#include "morph/like_commands.h"
#include "morph/part_group.h"
#include "morph/plans/anchors.h"
#include "morph/plans/choice.h"
#include "morph/plans/finish.h"
#include "morph/plans/pieces.h"
#include "morph/plans/planners.h"
#include "morph/plans/score.h"
#include "morph/region/canonical.h"

#include <stdio.h>
#include <stdlib.h>

/* Of the size: the stroke width that is assumed if none is given, which is a light icon's. */
#define USUAL_STROKE_WIDTH 0.07

typedef struct planner {
    tw_workspace work;
    tw_morph_options options;
    tw_range range;
    double unit;
    bool point_lists;
    tw_part_groups groups[2];
    tw_anchor *anchors; /* scaled, and on the outlines */
    size_t anchor_count, anchors_met;
    tw_interval_plans *out;
} planner;

static tw_plan *add_plan(planner *self, size_t source, size_t target) {
    tw_interval_plans *out = self->out;
    tw_plan *plans = tw_array_grow(out->plans, &out->capacity, out->count + 1, sizeof *plans);
    if (!plans) {
        tw_budget_fail_memory(&self->work.budget);
        return NULL;
    }
    out->plans = plans;
    plans[out->count] = (tw_plan){.method = self->options.method,
                                  .parts = {source, target},
                                  .unit = self->unit,
                                  .reach = {-INFINITY, INFINITY}};
    return &plans[out->count++];
}

/* A plan for each run of rings that is within one part of each keyframe. */
static bool plan_by_index(planner *self, const tw_keyframe pair[2]) {
    tw_step_budget *budget = &self->work.budget;
    tw_shape alike[2] = {{0}, {0}};
    tw_shape scaled[2];
    bool ok = !tw_have_like_commands(pair) ||
              tw_budget_note(budget, tw_flatten_alike(pair, budget->cancel, alike, budget->error));
    for (int end = 0; end < 2; end++) {
        ok = ok &&
             tw_moved_shape(&self->work, alike[end].ring_count > 0 ? &alike[end] : &pair[end].shape,
                            (tw_vec){1 / self->unit, 0}, (tw_vec){0, 0}, &scaled[end]);
        tw_shape_free(&alike[end]);
    }
    size_t parts[2] = {0, 0};
    size_t ends[2] = {tw_keyframe_part(&pair[0], 0).ring_count,
                      tw_keyframe_part(&pair[1], 0).ring_count};
    for (size_t first = 0; ok && first < pair[0].shape.ring_count;) {
        for (int end = 0; end < 2; end++) {
            while (ends[end] == first) {
                ends[end] += tw_keyframe_part(&pair[end], ++parts[end]).ring_count;
            }
        }
        size_t count = (ends[0] < ends[1] ? ends[0] : ends[1]) - first;
        tw_shape shapes[2] = {{scaled[0].rings + first, count}, {scaled[1].rings + first, count}};
        tw_plan *plan = add_plan(self, parts[0], parts[1]);
        ok = plan && tw_plan_as_written(plan, shapes, self->options, self->range, budget->cancel,
                                        budget->error);
        first += count;
    }
    return ok;
}

static bool vanish(tw_morph_task *task, tw_end end, tw_proposal *out) {
    if (tw_can_choose(task->shapes, task->strokes) &&
        (task->strokes
             ? tw_propose_strokes(task, TW_STROKES_WHOLE, TW_SPARES_VANISH, out)
             : tw_propose_pieces(task, true, out) && !tw_proposal_crosses(task->work, out, 8))) {
        return true;
    }
    *out = (tw_proposal){.name = "aligned"};
    return tw_shrink_shape(task->work, &task->shapes[end], end, out);
}

/* The shapes are planned where they overlap, and the travel between them is added afterward. */
static bool choose(const tw_morph_task *task, tw_proposal *out) {
    tw_morph_task shifted = *task;
    tw_vec shift = tw_common_shift(tw_shape_box(&task->shapes[0]), tw_shape_box(&task->shapes[1]));
    if (!tw_task_shift(&shifted, shift) || !tw_choose_proposal(&shifted, out)) {
        return false;
    }
    tw_proposal_shift(out, shift);
    return true;
}

static bool init_task(planner *self, const tw_part_group *const groups[2], tw_morph_task *task) {
    *task = (tw_morph_task){.work = &self->work,
                            .point_lists = self->point_lists,
                            .matches_only = self->options.method != TW_MORPH_AUTO,
                            .size = TW_TIE,
                            .turn = self->options.turn,
                            .range = self->range,
                            .joints = {self->groups[0].joints, self->groups[1].joints},
                            .anchors = self->anchors,
                            .anchor_count = self->anchor_count};
    for (int end = 0; end < 2; end++) {
        if (groups[end]) {
            task->shapes[end] = groups[end]->canonical;
            task->strokes |= groups[end]->strokes;
            task->keeps_rings |= !groups[end]->strokes || groups[end]->paint.sharp;
            task->size = tw_max(task->size, tw_box_extent(tw_shape_box(&task->shapes[end])));
            task->stroke_width = tw_max(task->stroke_width, groups[end]->paint.stroke_width);
        }
    }
    task->stroke_width =
        task->stroke_width > 0 ? task->stroke_width : USUAL_STROKE_WIDTH * task->size;
    bool ok = tw_task_select_anchors(task);
    for (int end = 0; ok && end < 2; end++) {
        ok = !task->strokes || !groups[end] || groups[end]->strokes ||
             tw_canonical_strokes(&self->work, &groups[end]->canonical, &task->shapes[end]);
    }
    return ok;
}

static bool plan_groups(planner *self, const tw_part_group *const groups[2]) {
    tw_step_budget *budget = &self->work.budget;
    const struct tw_workspace_block *mark = self->work.blocks;
    tw_plan *plan = add_plan(self, groups[0] ? groups[0]->first_part : TW_NO_PART,
                             groups[1] ? groups[1]->first_part : TW_NO_PART);
    tw_morph_task task;
    if (!plan || !init_task(self, groups, &task)) {
        return false;
    }
    plan->strokes = task.strokes;
    tw_proposal proposal;
    bool proposed = groups[0] && groups[1]
                        ? groups[0]->resolved && groups[1]->resolved &&
                              tw_can_choose(task.shapes, task.strokes) && choose(&task, &proposal)
                        : vanish(&task, groups[0] ? TW_FROM : TW_TO, &proposal);
    bool ok = !budget->failed;
    if (ok && proposed) {
        self->anchors_met += task.anchor_count;
        ok = tw_finish_proposal(&task, groups[0] ? &groups[0]->written : &task.shapes[0], &proposal,
                                plan) &&
             tw_plan_prepare(plan, self->options.turn, budget->error);
    } else if (ok && groups[0]) {
        /* The source keeps its order if the canonical form changed nothing else. */
        if (tw_shape_vertex_count(&groups[0]->written) == tw_shape_vertex_count(&task.shapes[0]) &&
            fabs(tw_shape_length(&groups[0]->written) - tw_shape_length(&task.shapes[0])) <
                TW_NEAR_TIE &&
            !tw_workspace_crosses(&self->work, &groups[0]->written)) {
            task.shapes[0] = groups[0]->written;
        }
        ok = !budget->failed && tw_plan_as_written(plan, task.shapes, self->options, self->range,
                                                   budget->cancel, budget->error);
    }
    tw_workspace_release(&self->work, mark);
    return ok;
}

static bool place_anchors(planner *self, const tw_keyframe *keyframe) {
    self->anchors = tw_workspace_array(&self->work, keyframe->anchor_count, sizeof(tw_anchor));
    bool ok = self->anchors;
    for (; ok && self->anchor_count < keyframe->anchor_count; self->anchor_count++) {
        const tw_anchor *given = &keyframe->anchors[self->anchor_count];
        tw_vec places[2];
        for (int end = 0; end < 2; end++) {
            tw_vec point = tw_vec_scale(end == TW_FROM ? given->from : given->to, 1 / self->unit);
            places[end] = self->groups[end].items[0].canonical.rings[0].points[0];
            for (size_t i = 0; i < self->groups[end].count; i++) {
                const tw_shape *shape = &self->groups[end].items[i].canonical;
                tw_vec nearest = tw_shape_nearest(shape, point);
                places[end] = tw_vec_distance(nearest, point) <= tw_vec_distance(places[end], point)
                                  ? nearest
                                  : places[end];
                ok = tw_workspace_spend(&self->work, tw_shape_vertex_count(shape));
            }
        }
        self->anchors[self->anchor_count] = (tw_anchor){places[TW_FROM], places[TW_TO]};
    }
    return ok;
}

static bool plan_by_matching(planner *self, const tw_keyframe pair[2]) {
    const tw_part_groups *groups = self->groups;
    tw_assignment chosen;
    bool ok = tw_group_parts(&self->work, &pair[0], 1 / self->unit, &self->groups[0]) &&
              tw_group_parts(&self->work, &pair[1], 1 / self->unit, &self->groups[1]) &&
              place_anchors(self, pair) &&
              tw_pair_groups(&self->work, groups, self->anchors, self->anchor_count, &chosen);
    for (size_t i = 0, k = 0; ok && (i < groups[0].count || k < groups[1].count);) {
        bool source_alone = i < groups[0].count && chosen.partners[0][i] == TW_NONE;
        bool target_alone =
            !source_alone && k < groups[1].count && chosen.partners[1][k] == TW_NONE;
        const tw_part_group *from = target_alone ? NULL : &groups[0].items[i++];
        const tw_part_group *to = source_alone ? NULL : &groups[1].items[k++];
        ok = plan_groups(self, (const tw_part_group *[2]){from, to});
    }
    return ok;
}

bool tw_interval_check_index(const tw_keyframe pair[2], size_t index, tw_error *error) {
    return tw_have_like_commands(pair) ||
           tw_correspondence_check_index((tw_shape[2]){pair[0].shape, pair[1].shape}, index, error);
}

bool tw_interval_plans_init(const tw_keyframe pair[2], size_t index, tw_morph_options options,
                            tw_range range, const tw_cancel *cancel, tw_interval_plans *out,
                            tw_error *error) {
    *out = (tw_interval_plans){.by_index = tw_morph_by_index(pair, options.match)};
    options.match = out->by_index ? TW_MATCH_INDEX : TW_MATCH_AUTO;
    planner self = {.work.budget = {.limit = INFINITY, .cancel = cancel, .error = error},
                    .options = options,
                    .range = range,
                    .unit = tw_max(tw_box_unit(tw_shape_box(&pair[0].shape)),
                                   tw_box_unit(tw_shape_box(&pair[1].shape))),
                    .point_lists = pair[0].point_list && pair[1].point_list,
                    .out = out};
    bool ok = out->by_index ? plan_by_index(&self, pair) : plan_by_matching(&self, pair);
    tw_workspace_release(&self.work, NULL);
    for (size_t i = 0; i < out->count; i++) {
        out->vertex_count += out->plans[i].map.count;
        out->ring_count += out->plans[i].map.pair_count;
    }
    if (ok && self.anchors_met < pair[0].anchor_count) {
        char field[sizeof error->field];
        snprintf(field, sizeof field, "keyframes/%zu/anchors", index);
        return tw_fail(
            error, TW_INVALID, field, "%s",
            out->by_index
                ? "anchors need match \"auto\""
                : "the anchors cannot all be met: they must keep their order round a ring, and "
                  "lead from holes to holes, in shapes of at most 5000 vertices");
    }
    return ok;
}

size_t tw_interval_vertex_estimate(const tw_keyframe pair[2], tw_match match) {
    size_t from = tw_shape_vertex_count(&pair[0].shape);
    return tw_morph_by_index(pair, match) && !tw_have_like_commands(pair)
               ? from
               : from + tw_shape_vertex_count(&pair[1].shape) + pair[0].anchor_count;
}

tw_cost tw_interval_plans_cost(const tw_keyframe pair[2], tw_morph_options options,
                               double *scratch) {
    double rings = tw_max((double)pair[0].shape.ring_count, (double)pair[1].shape.ring_count);
    double vertices = (double)tw_interval_vertex_estimate(pair, options.match);
    options.match = tw_morph_by_index(pair, options.match) ? TW_MATCH_INDEX : TW_MATCH_AUTO;
    tw_cost cost = tw_plan_cost(options, rings, vertices, scratch);
    for (int end = 0; options.method == TW_MORPH_AUTO && end < 2; end++) {
        cost = tw_cost_add(cost, tw_auto_coil_cost(&pair[end].shape));
    }
    double parts =
        tw_min((double)tw_keyframe_part_count(&pair[0]), (double)tw_keyframe_part_count(&pair[1]));
    if (options.match == TW_MATCH_INDEX) {
        return cost;
    }
    /* With anchors the choice is made twice, and each is looked for along the outlines. */
    double anchors = (double)pair[0].anchor_count;
    tw_cost choice = tw_choice_cost(parts, vertices, scratch);
    choice.seconds = (anchors > 0 ? 2 : 1) * choice.seconds + 5e-9 * anchors * vertices;
    return tw_cost_add(cost, choice);
}

void tw_interval_plans_free(tw_interval_plans *interval) {
    for (size_t i = 0; i < interval->count; i++) {
        tw_plan_free(&interval->plans[i]);
    }
    free(interval->plans);
    *interval = (tw_interval_plans){0};
}
