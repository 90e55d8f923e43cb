#include "morph/auto/track.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

/* For pacing, in sizes moved: what a ring's vanishing counts as, and what any move does. */
static const double VANISHING_CHANGE = 0.5;
static const double MIN_CHANGE = 0.015;

bool tw_stop_make(const tw_pairing *pairing, tw_stop *out, tw_error *error) {
    *out = (tw_stop){0, tw_array_create(pairing->count, sizeof(tw_vec)),
                     tw_array_create(pairing->link_count, sizeof(double))};
    if (!out->pose || !out->scales) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < pairing->link_count; i++) {
        out->scales[i] = 1;
    }
    return true;
}

void tw_stop_free(tw_stop *stop) {
    free(stop->pose);
    free(stop->scales);
    *stop = (tw_stop){0};
}

tw_track tw_track_empty(const tw_pairing *pairing, tw_carriage carriage) {
    return (tw_track){
        .carriage = carriage, .vertices = pairing->count, .links = pairing->link_count};
}

bool tw_track_add(tw_track *track, tw_stop stop, tw_error *error) {
    tw_stop *stops = tw_array_grow(track->stops, &track->capacity, track->count + 1, sizeof *stops);
    track->stops = stops ? stops : track->stops;
    tw_stop copy = {stop.u, tw_array_create(track->vertices, sizeof(tw_vec)),
                    tw_array_create(track->links, sizeof(double))};
    if (!stops || !copy.pose || !copy.scales) {
        tw_stop_free(&copy);
        return tw_fail_memory(error);
    }
    memcpy(copy.pose, stop.pose, track->vertices * sizeof(tw_vec));
    memcpy(copy.scales, stop.scales, track->links * sizeof(double));
    stops[track->count++] = copy;
    return true;
}

void tw_track_reverse(tw_track *track) {
    for (size_t i = 0; i < track->count / 2; i++) {
        tw_stop kept = track->stops[i];
        track->stops[i] = track->stops[track->count - 1 - i];
        track->stops[track->count - 1 - i] = kept;
    }
}

/* How much there is to see in a move: how far what is visible goes, and how fast rings vanish. */
static double change(const tw_track *track, const tw_link *links, const tw_stop *from) {
    double moved = 0;
    double size = TW_TIE;
    double vanishing = 0;
    for (size_t k = 0; k < track->links; k++) {
        double seen = tw_max(from[0].scales[k], from[1].scales[k]) > TW_VANISHED ? 1 : 0;
        vanishing = tw_max(vanishing, fabs(from[1].scales[k] - from[0].scales[k]));
        for (size_t i = links[k].first; i < links[k].first + links[k].count; i++) {
            tw_vec way = tw_vec_sub(from[1].pose[i], from[0].pose[i]);
            moved += seen * tw_vec_dot(way, way);
            size += seen * tw_vec_dot(from[1].pose[i], from[1].pose[i]);
        }
    }
    return sqrt(moved / size) + VANISHING_CHANGE * vanishing + MIN_CHANGE;
}

void tw_track_pace(tw_track *track, const tw_link *links) {
    tw_stop *stops = track->stops;
    stops[0].u = 0;
    for (size_t k = 1; k < track->count; k++) {
        stops[k].u = stops[k - 1].u + change(track, links, &stops[k - 1]);
    }
    for (size_t k = 1; k < track->count; k++) {
        stops[k].u /= stops[track->count - 1].u;
    }
}

/* Returns the stop that the move starts from, and gives how far through the move `u` is. */
static const tw_stop *pose_at(const tw_track *track, double u, double *share, tw_vec *pose) {
    const tw_stop *stop = track->stops;
    while (stop + 2 < track->stops + track->count && stop[1].u <= u) {
        stop++;
    }
    *share = tw_clamp((u - stop[0].u) / (stop[1].u - stop[0].u), 0, 1);
    for (size_t i = 0; i < track->vertices; i++) {
        pose[i] = tw_vec_lerp(stop[0].pose[i], stop[1].pose[i], *share);
    }
    return stop;
}

static bool stays_vanished(const tw_stop *from, size_t link) {
    return tw_max(from[0].scales[link], from[1].scales[link]) <= TW_VANISHED;
}

void tw_track_between(const tw_track *track, tw_stop *stop) {
    double share = 0;
    const tw_stop *from = pose_at(track, stop->u, &share, stop->pose);
    for (size_t i = 0; i < track->links; i++) {
        stop->scales[i] = stays_vanished(from, i)
                              ? TW_VANISHED
                              : tw_lerp(from[0].scales[i], from[1].scales[i], share);
    }
}

void tw_track_blend(const tw_track *track, const tw_link *links, double u, tw_vec *points) {
    double share = 0;
    const tw_stop *from = pose_at(track, u, &share, points);
    for (size_t k = 0; k < track->links; k++) {
        for (size_t i = 1; stays_vanished(from, k) && i < links[k].count; i++) {
            points[links[k].first + i] = points[links[k].first];
        }
    }
    tw_carriage_place(&track->carriage, u, points, track->vertices);
}

void tw_track_free(tw_track *track) {
    for (size_t i = 0; i < track->count; i++) {
        tw_stop_free(&track->stops[i]);
    }
    free(track->stops);
    *track = (tw_track){0};
}
