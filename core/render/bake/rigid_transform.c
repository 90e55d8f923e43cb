/* The best fit is orthogonal Procrustes analysis in the plane: the centroids give the translation,
 * and the sums of dot and cross products give the angle. */
#include "render/bake/rigid_transform.h"

#include "render/figure/path_builder.h"

static tw_vec centroid(const tw_vec *points, size_t count) {
    tw_vec sum = {0, 0};
    for (size_t i = 0; i < count; i++) {
        sum = tw_vec_add(sum, points[i]);
    }
    return tw_vec_scale(sum, 1 / (double)count);
}

/* The first key's points, about their centroid, must land on this key's. */
static bool best_fit(const tw_keys *outline, size_t key, double tolerance, tw_transform *out) {
    const tw_vec *first = tw_key_value(outline, 0);
    const tw_vec *points = tw_key_value(outline, key);
    tw_vec origin = centroid(first, outline->size);
    out->translation = centroid(points, outline->size);
    tw_vec sum = {0, 0};
    for (size_t i = 0; i < outline->size; i++) {
        tw_vec from = tw_vec_sub(first[i], origin);
        tw_vec to = tw_vec_sub(points[i], out->translation);
        sum = tw_vec_add(sum, (tw_vec){tw_vec_dot(from, to), tw_vec_cross(from, to)});
    }
    out->rotation = tw_vec_from_angle(tw_atan2(sum.y, sum.x));
    for (size_t i = 0; i < outline->size; i++) {
        if (tw_vec_distance(tw_transform_apply(*out, tw_vec_sub(first[i], origin)), points[i]) >
            tolerance) {
            return false;
        }
    }
    return true;
}

/* In pixels. False if the pose is so far off the canvas that the outline has been clipped. */
static bool ride(const tw_layer_state *state, double t, tw_transform *out) {
    const tw_layer *layer = state->layer;
    const tw_view *view = &state->render->view;
    *out =
        tw_layer_outline_pose(layer, tw_playback_local_time(&layer->playback, layer->duration, t))
            .transform;
    out->translation = tw_view_map(view, out->translation);
    out->rotation.y *= view->scale.y < 0 ? -1 : 1;
    return tw_box_contains(tw_box_inflate(view->canvas, TW_BAKING_GUARD_GAP), out->translation);
}

bool tw_rigid_transform_extract(const tw_layer_state *state, double tolerance, tw_keys *outline,
                                tw_keys *position, tw_keys *angle, double *radius) {
    bool rides = state->layer->outline.morph && state->layer->pose.motion;
    double last = 0;
    for (size_t key = 0; key < outline->count; key++) {
        tw_transform transform;
        if (!(rides ? ride(state, outline->keys[key].t, &transform)
                    : best_fit(outline, key, tolerance, &transform))) {
            return false;
        }
        last += remainder(tw_atan2(transform.rotation.y, transform.rotation.x) * TW_DEGREES - last,
                          360);
        position->values[key] = transform.translation;
        angle->values[key].x = last;
    }
    *radius = 0;
    for (size_t key = 0; key < outline->count; key++) {
        tw_vec back = tw_vec_from_angle(-angle->values[key].x / TW_DEGREES);
        tw_vec *points = tw_key_value(outline, key);
        for (size_t i = 0; i < outline->size; i++) {
            points[i] = tw_vec_rotate(tw_vec_sub(points[i], position->values[key]), back);
            *radius = tw_max(*radius, tw_vec_length(points[i]));
        }
    }
    return true;
}
