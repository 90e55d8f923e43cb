#include "morph/part_group.h"

#include "morph/plans/anchors.h"
#include "morph/region/canonical.h"

/* As travel, in sizes: the most that is worth it, and what each unit of OKLab and a change between
 * filled and stroked count as. */
#define MAX_TRAVEL 0.7
#define COLOR_TRAVEL 0.6
#define KIND_TRAVEL 0.25

/* With more possible pairs than this, groups are paired by their order alone. */
#define MAX_PAIRS 1e6

size_t tw_keyframe_part_count(const tw_keyframe *keyframe) {
    return keyframe->part_count > 0 ? keyframe->part_count : 1;
}

tw_part tw_keyframe_part(const tw_keyframe *keyframe, size_t index) {
    return keyframe->part_count > 0 ? keyframe->parts[index]
                                    : (tw_part){.ring_count = keyframe->shape.ring_count};
}

/* Each part is filled by its own rule. Several are then united, as the nonzero rule does. */
static bool gather(tw_workspace *work, const tw_keyframe *keyframe, const tw_ring *rings,
                   size_t end, tw_part_group *group) {
    tw_shape written = {0};
    tw_shape filled = {0};
    size_t filled_parts = 0;
    bool ok = true;
    for (size_t p = group->first_part; ok && p < end; p++) {
        tw_part part = tw_keyframe_part(keyframe, p);
        size_t first = written.ring_count;
        for (size_t i = 0; ok && i < part.ring_count; i++, rings++) {
            ok = (part.unfilled || !rings->closed) != group->strokes ||
                 tw_workspace_add_ring(work, &written, *rings);
        }
        if (!ok || group->strokes || written.ring_count == first) {
            continue;
        }
        tw_shape own;
        ok = tw_workspace_shape(work, written.rings + first, written.ring_count - first, &own) &&
             tw_canonical_fill(work, &own, part.fill_rule, &group->canonical, &group->resolved);
        for (size_t i = 0; ok && i < group->canonical.ring_count; i++) {
            ok = tw_workspace_add_ring(work, &filled, group->canonical.rings[i]);
        }
        filled_parts++;
    }
    if (!ok || written.ring_count == 0 ||
        !tw_workspace_shape(work, written.rings, written.ring_count, &group->written)) {
        return !work->budget.failed;
    }
    group->resolved |= group->strokes;
    return group->strokes
               ? tw_canonical_strokes(work, &group->written, &group->canonical)
               : filled_parts == 1 ||
                     (tw_workspace_shape(work, filled.rings, filled.ring_count, &filled) &&
                      tw_canonical_fill(work, &filled, TW_FILL_NONZERO, &group->canonical,
                                        &group->resolved));
}

static bool find_joints(tw_workspace *work, const tw_keyframe *keyframe, double scale,
                        tw_point_set *out) {
    size_t count = 0;
    for (size_t p = 0; p < keyframe->part_count; p++) {
        count += keyframe->parts[p].outline ? keyframe->parts[p].outline->segment_count : 0;
    }
    tw_vec *points = tw_workspace_array(work, count, sizeof *points);
    count = 0;
    for (size_t p = 0; points && p < keyframe->part_count; p++) {
        const tw_outline *outline = keyframe->parts[p].outline;
        for (size_t i = 0; outline && i < outline->segment_count; i++) {
            points[count++] = tw_vec_scale(outline->segments[i].from, scale);
        }
    }
    return points && tw_point_set_init(work, points, count, out);
}

bool tw_group_parts(tw_workspace *work, const tw_keyframe *keyframe, double scale,
                    tw_part_groups *out) {
    size_t count = tw_keyframe_part_count(keyframe);
    *out = (tw_part_groups){.items = tw_workspace_array(work, 2 * count, sizeof(tw_part_group))};
    tw_shape scaled;
    bool ok = out->items &&
              tw_moved_shape(work, &keyframe->shape, (tw_vec){scale, 0}, (tw_vec){0, 0}, &scaled) &&
              find_joints(work, keyframe, scale, &out->joints);
    for (size_t first = 0, end = 0, rings = 0; ok && first < count; first = end) {
        const tw_ring *start = scaled.rings + rings;
        do {
            rings += tw_keyframe_part(keyframe, end++).ring_count;
        } while (end < count && keyframe->parts[end].joins_previous);
        for (int strokes = 0; ok && strokes < 2; strokes++) {
            tw_part_group *group = &out->items[out->count];
            *group = (tw_part_group){.first_part = first,
                                     .paint = tw_keyframe_part(keyframe, first),
                                     .strokes = strokes};
            group->paint.stroke_width *= scale;
            ok = gather(work, keyframe, start, end, group);
            out->count += group->written.ring_count > 0;
        }
    }
    return ok;
}

/* The boxes of a keyframe's groups, and their union. */
static tw_box *list_boxes(tw_workspace *work, const tw_part_groups *groups, tw_box *whole) {
    tw_box *boxes = tw_workspace_array(work, groups->count, sizeof *boxes);
    *whole = tw_box_empty();
    for (size_t i = 0; boxes && i < groups->count; i++) {
        boxes[i] = tw_shape_box(&groups->items[i].canonical);
        *whole = tw_box_union(*whole, boxes[i]);
    }
    return boxes;
}

static bool pair_by_order(tw_workspace *work, const tw_part_groups groups[2], tw_assignment *out) {
    *out = (tw_assignment){.counts = {groups[0].count, groups[1].count}};
    for (int end = 0; end < 2; end++) {
        out->partners[end] = tw_workspace_array(work, groups[end].count, sizeof(size_t));
        for (size_t i = 0; out->partners[end] && i < groups[end].count; i++) {
            out->partners[end][i] = i < groups[!end].count ? i : TW_NONE;
        }
    }
    return !work->budget.failed;
}

bool tw_pair_groups(tw_workspace *work, const tw_part_groups groups[2], const tw_anchor *anchors,
                    size_t anchor_count, tw_assignment *out) {
    double pairs = (double)groups[0].count * (double)groups[1].count;
    if (pairs == 1 || pairs > MAX_PAIRS) {
        return pair_by_order(work, groups, out);
    }
    tw_box wholes[2];
    const tw_box *boxes[2] = {list_boxes(work, &groups[0], &wholes[0]),
                              list_boxes(work, &groups[1], &wholes[1])};
    bool ok =
        boxes[0] && boxes[1] && tw_assignment_init(work, groups[0].count, groups[1].count, out);
    double size = tw_max(tw_max(tw_box_extent(wholes[0]), tw_box_extent(wholes[1])), TW_TIE);
    tw_vec shift = tw_common_shift(wholes[0], wholes[1]);
    for (size_t i = 0; ok && i < groups[0].count * groups[1].count; i++) {
        const tw_part_group *a = &groups[0].items[i / groups[1].count];
        const tw_part_group *b = &groups[1].items[i % groups[1].count];
        tw_box from = boxes[0][i / groups[1].count];
        tw_box to = boxes[1][i % groups[1].count];
        const double *colors[2] = {a->paint.color, b->paint.color};
        double unlike =
            tw_hypot(colors[0][0] - colors[1][0],
                     tw_hypot(colors[0][1] - colors[1][1], colors[0][2] - colors[1][2]));
        double travel =
            tw_box_travel((tw_box){tw_vec_add(from.min, shift), tw_vec_add(from.max, shift)}, to) /
                size +
            COLOR_TRAVEL * unlike + (a->strokes != b->strokes ? KIND_TRAVEL : 0);
        out->gains[i] =
            (tw_box_extent(from) + tw_box_extent(to) + size / 10) * (MAX_TRAVEL - travel);
        for (size_t k = 0; k < anchor_count; k++) {
            out->gains[i] = tw_anchor_joins(&anchors[k], &a->canonical, &b->canonical)
                                ? TW_ANCHOR_GAIN
                                : out->gains[i];
        }
        ok = tw_workspace_spend(work, 5 + 100 * anchor_count);
    }
    return ok && tw_assign_in_order(work, out);
}
