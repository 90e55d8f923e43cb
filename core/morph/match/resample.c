/* Corners are chosen as by Douglas and Peucker (1973), the farthest from its chord first, until the
 * rest are too slight to matter or there are enough. Long chords are then divided, so that a corner
 * of one shape can go to the middle of the other's edge. */
#include "morph/match/resample.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>
#include <string.h>

/* Of the radius: a vertex closer than this to its chord is no corner. */
#define SLIGHT 0.004

/* Of a lap: a corner counts fully once both of its edges are this long. */
#define LONG_EDGE 0.05

/* Radians: a sharper turn than this is the tip of a spike. */
#define SPIKE 2.5

/* The stretch from one corner to the next, and the vertex that would divide it. */
typedef struct chord {
    size_t start, farthest;
    double distance;
} chord;

typedef struct outline {
    const tw_measured_ring *loop;
    chord *chords; /* one more than `count`: the last only has a start */
    size_t count;
    double *headings; /* of the ring's edges */
    double lap_turn;  /* what they grow by in a lap */
} outline;

static chord measure_chord(const tw_measured_ring *loop, size_t start, size_t end) {
    tw_vec a = tw_measured_vertex(loop, start);
    tw_vec b = tw_measured_vertex(loop, end);
    chord result = {start, start, 0};
    for (size_t i = start + 1; i < end; i++) {
        double distance = tw_vec_length(tw_offset_from_edge(tw_measured_vertex(loop, i), a, b));
        if (distance > result.distance + TW_TIE * loop->moments.radius) {
            result = (chord){start, i, distance};
        }
    }
    return result;
}

static bool simplify(outline *self, size_t most, tw_error *error) {
    const tw_measured_ring *loop = self->loop;
    chord *chords = self->chords = tw_array_create(most + 1, sizeof *chords);
    self->headings = tw_array_create(loop->edges, sizeof *self->headings);
    if (!chords || !self->headings) {
        return tw_fail_memory(error);
    }
    tw_ring_headings(loop->ring, self->headings);
    double laps = (self->headings[loop->edges - 1] - self->headings[0]) / (2 * TW_PI);
    self->lap_turn = 2 * TW_PI * round(laps * (1 + TW_TIE));
    size_t first = loop->ring.closed ? tw_measured_landmark(loop) : 0;
    chords[0] = measure_chord(loop, first, first + loop->edges);
    chords[1].start = first + loop->edges;
    for (self->count = 1; self->count < most; self->count++) {
        chord *worst = chords;
        for (chord *other = chords; other < chords + self->count; other++) {
            worst =
                other->distance > worst->distance + TW_TIE * loop->moments.radius ? other : worst;
        }
        if (worst->distance <= SLIGHT * loop->moments.radius) {
            break;
        }
        memmove(worst + 2, worst + 1, (size_t)(chords + self->count - worst) * sizeof *worst);
        worst[1] = measure_chord(loop, worst->farthest, worst[2].start);
        worst[0] = measure_chord(loop, worst->start, worst->farthest);
    }
    return true;
}

static tw_vec chord_vector(const outline *self, size_t index) {
    const chord *at = &self->chords[index % self->count];
    return tw_vec_sub(tw_measured_vertex(self->loop, at[1].start),
                      tw_measured_vertex(self->loop, at[0].start));
}

/* The mean of the headings of the edges that the chord stands for. It runs on into later laps. */
static double mean_heading(const outline *self, size_t index) {
    const tw_measured_ring *loop = self->loop;
    const chord *at = &self->chords[index % self->count];
    size_t shift = index / self->count * loop->edges;
    double sum = 0;
    for (size_t i = at[0].start; i < at[1].start; i++) {
        size_t laps = (i + shift) / loop->edges;
        double heading = self->headings[i % loop->edges] + (double)laps * self->lap_turn;
        sum += heading * (tw_measured_along(loop, i + 1) - tw_measured_along(loop, i));
    }
    double span = tw_measured_along(loop, at[1].start) - tw_measured_along(loop, at[0].start);
    return span > 0 ? sum / span : 0;
}

/* From the chord before. The two chords of a thin spike may have crossed, and then only the edges
 * can tell which way it turns. */
static double chord_turn(const outline *self, size_t index) {
    size_t before = index - 1;
    double turn = tw_angle_between(chord_vector(self, before), chord_vector(self, index));
    double by_edges = mean_heading(self, index) - mean_heading(self, before);
    bool crossed = fabs(turn) > SPIKE && fabs(by_edges - turn + copysign(2 * TW_PI, turn)) < 1;
    return crossed ? turn - copysign(2 * TW_PI, turn) : turn;
}

static double corner_weight(const outline *self, size_t index, double turn, double lap_length) {
    double shorter = tw_min(tw_vec_length(chord_vector(self, index - 1)),
                            tw_vec_length(chord_vector(self, index)));
    return index < self->count || self->loop->ring.closed
               ? turn * tw_min(shorter / lap_length, LONG_EDGE)
               : 0;
}

/* An even number, so that a symmetric shape has a sample on its axis. */
static size_t chord_pieces(double length, size_t density) {
    double wanted = length * (double)density - TW_NEAR_TIE;
    return wanted <= 1.5 ? 1 : 2 * (size_t)ceil(wanted / 2);
}

/* Repeats the first lap. Half of an odd number of turns flips the roots of every second lap. */
static void lay_laps(tw_resampled_ring *chain, double turn) {
    tw_ring_sample *samples = chain->samples;
    size_t edges = chain->edges;
    for (size_t i = edges + 1; chain->closed && i <= TW_RESAMPLED_LAPS * edges; i++) {
        samples[i] = samples[i - edges];
        samples[i].along += 1;
        samples[i].length += 1;
        samples[i].root = tw_vec_mul_add(samples[edges].root, samples[i].root, tw_cos(turn / 2));
    }
}

static bool place_samples(const outline *self, size_t density, tw_resampled_ring *out,
                          tw_error *error) {
    const tw_measured_ring *loop = self->loop;
    size_t most = 2 * self->count + density + 1;
    *out =
        (tw_resampled_ring){tw_array_create(TW_RESAMPLED_LAPS * most + 1, sizeof(tw_ring_sample)),
                            0, loop->ring.closed, loop->moments};
    if (!out->samples) {
        return tw_fail_memory(error);
    }
    double lap_length = 0;
    for (size_t i = 0; i < self->count; i++) {
        lap_length += tw_vec_length(chord_vector(self, i));
    }
    tw_ring_sample *sample = out->samples;
    sample->along = tw_measured_along(loop, self->chords[0].start);
    sample->point = tw_measured_vertex(loop, self->chords[0].start);
    double first_heading = tw_angle_between((tw_vec){1, 0}, chord_vector(self, 0));
    double turned = 0;
    for (size_t i = 0; i < self->count; i++) {
        tw_ring_sample start = *sample;
        double length = tw_vec_length(chord_vector(self, i)) / lap_length;
        tw_vec half = tw_vec_from_angle((first_heading + turned) / 2);
        size_t end = self->chords[i + 1].start;
        size_t pieces = chord_pieces(length, density);
        for (size_t piece = 1; piece <= pieces; piece++) {
            double fraction = (double)piece / (double)pieces;
            *++sample = (tw_ring_sample){
                tw_lerp(start.along, tw_measured_along(loop, end), fraction),
                start.length + fraction * length,
                tw_vec_mul_add(start.root, half, fraction * length),
                tw_vec_lerp(start.point, tw_measured_vertex(loop, end), fraction), 0};
        }
        double turn = chord_turn(self, i + 1);
        sample->corner = corner_weight(self, i + 1, turn, lap_length);
        turned += turn;
    }
    out->samples[0].corner = sample->corner;
    out->edges = (size_t)(sample - out->samples);
    lay_laps(out, turned);
    return true;
}

bool tw_resample_pair(const tw_measured_ring loops[2], size_t detail, tw_resampled_ring out[2],
                      tw_error *error) {
    outline outlines[2] = {{.loop = &loops[TW_FROM]}, {.loop = &loops[TW_TO]}};
    out[TW_FROM] = out[TW_TO] = (tw_resampled_ring){0};
    bool ok =
        simplify(&outlines[TW_FROM], detail, error) && simplify(&outlines[TW_TO], detail, error);
    size_t density = detail / 3;
    for (int end = 0; end < 2; end++) {
        size_t needed = 2 * outlines[end].count / 3;
        density = needed > density ? needed : density;
    }
    for (int end = 0; end < 2; end++) {
        ok = ok && place_samples(&outlines[end], density, &out[end], error);
        free(outlines[end].chords);
        free(outlines[end].headings);
    }
    return ok;
}

bool tw_resampled_coarsen(const tw_resampled_ring *chain, size_t edges, tw_resampled_ring *out,
                          tw_error *error) {
    size_t count = TW_RESAMPLED_LAPS * edges;
    *out = (tw_resampled_ring){tw_array_create(count, sizeof(tw_ring_sample)), edges, true,
                               chain->moments};
    if (!out->samples) {
        return tw_fail_memory(error);
    }
    const tw_ring_sample *at = chain->samples;
    for (size_t i = 0; i < count; i++) {
        double length = (double)i / (double)edges;
        while (at[1].length <= length) {
            at++;
        }
        double fraction = (length - at[0].length) / (at[1].length - at[0].length);
        out->samples[i] = (tw_ring_sample){tw_lerp(at[0].along, at[1].along, fraction), length,
                                           tw_vec_lerp(at[0].root, at[1].root, fraction),
                                           tw_vec_lerp(at[0].point, at[1].point, fraction), 0};
    }
    return true;
}

void tw_resampled_free(tw_resampled_ring *chain) {
    free(chain->samples);
    *chain = (tw_resampled_ring){0};
}
