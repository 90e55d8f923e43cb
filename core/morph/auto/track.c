#include "morph/auto/track.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

tw_vec *tw_track_add(tw_track *track, double u, const tw_vec *pose, tw_error *error) {
    tw_stop *stops = tw_array_grow(track->stops, &track->capacity, track->count + 1, sizeof *stops);
    track->stops = stops ? stops : track->stops;
    tw_vec *copy = stops ? tw_array_new(track->vertices, sizeof *copy) : NULL;
    if (!copy) {
        tw_fail_memory(error);
        return NULL;
    }
    memcpy(copy, pose, track->vertices * sizeof *copy);
    stops[track->count++] = (tw_stop){u, copy};
    return copy;
}

void tw_track_reverse(tw_track *track) {
    for (size_t i = 0; i < track->count / 2; i++) {
        tw_stop kept = track->stops[i];
        track->stops[i] = track->stops[track->count - 1 - i];
        track->stops[track->count - 1 - i] = kept;
    }
}

void tw_track_blend(const tw_track *track, double u, tw_vec *points) {
    const tw_stop *stop = track->stops;
    while (stop + 2 < track->stops + track->count && stop[1].u <= u) {
        stop++;
    }
    double share = tw_clamp((u - stop[0].u) / (stop[1].u - stop[0].u), 0, 1);
    for (size_t i = 0; i < track->vertices; i++) {
        points[i] = tw_vec_lerp(stop[0].pose[i], stop[1].pose[i], share);
    }
    tw_carriage_place(&track->carriage, u, points, track->vertices);
}

void tw_track_free(tw_track *track) {
    for (size_t i = 0; i < track->count; i++) {
        free(track->stops[i].pose);
    }
    free(track->stops);
    *track = (tw_track){0};
}
