/* A copy is fitted exactly, and so is whatever an edited shape has kept. Otherwise every start is
 * tried on coarse resampled rings, and the few best are refined on the full ones: first with loose
 * ends, to find a pair of samples that surely go together, and then for one lap from that pair. */
#include "morph/match/search.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/match/elastic_match.h"
#include "morph/match/shared_boundary.h"
#include "morph/match/similarity.h"

#include <stdlib.h>

#define MAX_STARTS 36
#define MIN_STARTS 8
#define MAX_FITS 4

/* A half turn is worth making if it takes the residual down to 1 / (1 + this). */
#define TURN_COST 0.8

/* Keeps that comparison meaningful between fits that are all but perfect. */
#define MIN_RESIDUAL 0.002

/* A stroke's points slide along it only if that takes the residual down to this fraction. */
#define WORTH_SLIDING 0.8

size_t tw_detail_for(size_t whole, double fraction) {
    return (size_t)tw_max((double)whole * sqrt(fraction) + TW_NEAR_TIE, TW_MIN_DETAIL);
}

double tw_alignment_score(const tw_alignment *fit, tw_rotation_prior prior) {
    return (fit->residual + MIN_RESIDUAL) * (1 + TURN_COST * tw_rotation_penalty(prior, fit->turn));
}

static bool keep_path(const tw_elastic_match *elastic, tw_sample_pair start, tw_alignment *fit,
                      tw_error *error) {
    *fit = (tw_alignment){tw_array_create(elastic->count, sizeof(tw_anchor_pair)), elastic->count,
                          .turn = elastic->turn, .residual = elastic->residual};
    if (!fit->anchors) {
        return tw_fail_memory(error);
    }
    tw_anchor_pair first;
    for (int end = 0; end < 2; end++) {
        const tw_ring_sample *samples = elastic->chains[end].samples;
        first.along[end] = samples[start.sample[end]].along;
        for (size_t i = 0; i < elastic->count; i++) {
            fit->anchors[i].along[end] = samples[elastic->path[i].sample[end]].along;
        }
    }
    return elastic->count > 0 || tw_alignment_evenly(fit, first, error);
}

static bool fit_open(tw_elastic_match *elastic, tw_alignment *fit, tw_error *error) {
    tw_sample_pair start = {{0, 0}};
    tw_elastic_evenly(elastic, start);
    double even_residual = elastic->residual;
    tw_elastic_run(elastic, start, elastic->turn, false);
    tw_elastic_run(elastic, start, elastic->turn, false);
    bool pairs_corners = false;
    for (size_t i = 0; elastic->upright && i < elastic->count; i++) {
        pairs_corners |= tw_elastic_likeness(elastic, elastic->path[i]) > 0;
    }
    if (!pairs_corners && elastic->residual > WORTH_SLIDING * even_residual) {
        tw_elastic_evenly(elastic, start);
    }
    return keep_path(elastic, start, fit, error);
}

/* `lead` is how far along the second resampled ring the first one starts. */
static bool refine(tw_elastic_match *elastic, double lead, double turn, tw_alignment *fit,
                   tw_error *error) {
    const tw_resampled_ring *to = &elastic->chains[TW_TO];
    tw_sample_pair start = {{0, to->edges}};
    while (to->samples[start.sample[TW_TO]].length < lead - TW_TIE) {
        start.sample[TW_TO]++;
    }
    tw_elastic_run(elastic, start, turn, true);
    double surest = -1;
    for (size_t i = elastic->count / 3; i < elastic->count - elastic->count / 3; i++) {
        double likeness = tw_elastic_likeness(elastic, elastic->path[i]);
        if (likeness > surest + TW_TIE) {
            surest = likeness;
            start = elastic->path[i];
        }
    }
    /* Back into range. The roots repeat every two laps. */
    if (start.sample[TW_TO] > (TW_RESAMPLED_LAPS - 1) * to->edges) {
        start.sample[TW_TO] -= 2 * to->edges;
    }
    tw_elastic_run(elastic, start, elastic->turn, false);
    return keep_path(elastic, start, fit, error);
}

typedef struct opening {
    double lead, turn, score;
} opening;

static bool try_starts(const tw_resampled_ring chains[2], tw_search search, size_t count,
                       opening *openings, tw_error *error) {
    tw_resampled_ring coarse[2] = {{0}, {0}};
    tw_elastic_match elastic = {0};
    bool ok = tw_resampled_coarsen(&chains[TW_FROM], count, &coarse[TW_FROM], error) &&
              tw_resampled_coarsen(&chains[TW_TO], count, &coarse[TW_TO], error) &&
              tw_elastic_match_init(coarse, &elastic, error);
    elastic.upright = search.upright;
    for (size_t i = 0; ok && i < count; i++) {
        tw_sample_pair start = {{0, count + i}};
        tw_elastic_evenly(&elastic, start);
        tw_elastic_run(&elastic, start, elastic.turn, false);
        tw_alignment fit = {.turn = elastic.turn, .residual = elastic.residual};
        openings[i] = (opening){coarse[TW_TO].samples[count + i].length, elastic.turn,
                                tw_alignment_score(&fit, search.prior)};
    }
    tw_elastic_free(&elastic);
    tw_resampled_free(&coarse[TW_FROM]);
    tw_resampled_free(&coarse[TW_TO]);
    return ok;
}

/* The best opening left. It is struck out, with those near enough to lead to the same fit. */
static opening take_opening(opening *openings, size_t count) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        best = openings[i].score < openings[best].score - TW_TIE ? i : best;
    }
    opening taken = openings[best];
    size_t near = count / 12;
    for (size_t i = 0; i <= 2 * near; i++) {
        openings[(best + count - near + i) % count].score = INFINITY;
    }
    return taken;
}

static void sort_fits(tw_alignment *fits, size_t count, tw_rotation_prior prior) {
    for (size_t i = 1; i < count; i++) {
        for (tw_alignment *at = &fits[i];
             at > fits &&
             tw_alignment_score(at, prior) < tw_alignment_score(at - 1, prior) - TW_TIE;
             at--) {
            tw_alignment kept = at[0];
            at[0] = at[-1];
            at[-1] = kept;
        }
    }
}

static bool fit_closed(tw_elastic_match *elastic, tw_search search, const tw_cancel *cancel,
                       tw_alignment *fit, tw_error *error) {
    opening openings[MAX_STARTS];
    size_t starts = (size_t)tw_clamp((double)search.detail / 4, MIN_STARTS, MAX_STARTS);
    tw_alignment fits[MAX_FITS] = {{0}};
    size_t count = starts == MAX_STARTS ? MAX_FITS : MAX_FITS / 2;
    bool ok = try_starts(elastic->chains, search, starts, openings, error);
    for (size_t i = 0; ok && i < count; i++) {
        opening taken = take_opening(openings, starts);
        ok = refine(elastic, taken.lead, taken.turn, &fits[i], error) &&
             tw_cancel_check(cancel, error);
    }
    sort_fits(fits, count, search.prior);
    for (size_t i = 0; i < count; i++) {
        if (i == search.rank) {
            *fit = fits[i];
        } else {
            tw_alignment_free(&fits[i]);
        }
    }
    return ok;
}

static bool fit_elastic(const tw_measured_ring *loops, tw_search search, const tw_cancel *cancel,
                        tw_alignment *fit, tw_error *error) {
    tw_resampled_ring chains[2];
    tw_elastic_match elastic = {0};
    bool ok = tw_resample_pair(loops, search.detail, chains, error) &&
              tw_elastic_match_init(chains, &elastic, error);
    elastic.upright = search.upright;
    ok = ok && (loops[TW_FROM].ring.closed ? fit_closed(&elastic, search, cancel, fit, error)
                                           : fit_open(&elastic, fit, error));
    tw_elastic_free(&elastic);
    tw_resampled_free(&chains[TW_FROM]);
    tw_resampled_free(&chains[TW_TO]);
    return ok;
}

/* Fits the stretch between two anchors as a stroke, and adds the anchors that lie inside it. */
static bool fit_stretch(const tw_measured_ring *loops, const tw_anchor_pair ends[2],
                        tw_search search, tw_alignment *fit, size_t *capacity, tw_error *error) {
    tw_measured_ring parts[2] = {0};
    tw_alignment part = {0};
    double spans[2];
    bool ok = true;
    for (int end = 0; ok && end < 2; end++) {
        spans[end] = ends[1].along[end] - ends[0].along[end];
        ok = spans[end] <= TW_TIE || tw_measured_part(&loops[end], ends[0].along[end],
                                                      ends[1].along[end], &parts[end], error);
    }
    if (ok && parts[TW_FROM].edges > 0 && parts[TW_TO].edges > 0) {
        search.detail = tw_detail_for(search.detail, tw_max(spans[TW_FROM], spans[TW_TO]));
        ok = fit_elastic(parts, search, NULL, &part, error);
    }
    for (size_t i = 1; ok && i + 1 < part.count; i++) {
        tw_anchor_pair anchor = ends[0];
        anchor.along[TW_FROM] += part.anchors[i].along[TW_FROM] * spans[TW_FROM];
        anchor.along[TW_TO] += part.anchors[i].along[TW_TO] * spans[TW_TO];
        ok = tw_alignment_add(fit, capacity, anchor, error);
    }
    tw_alignment_free(&part);
    tw_measured_free(&parts[TW_FROM]);
    tw_measured_free(&parts[TW_TO]);
    return ok;
}

bool tw_search_between(const tw_measured_ring *loops, const tw_alignment *through, bool mirrored,
                       tw_search search, tw_alignment *fit, tw_error *error) {
    size_t capacity = 0;
    size_t inner = 0;
    bool ok = tw_alignment_add(fit, &capacity, through->anchors[0], error);
    for (size_t i = 1; ok && i < through->count; i++) {
        const tw_anchor_pair *ends = &through->anchors[i - 1];
        size_t start = fit->count;
        if (i == 1 || !mirrored) {
            ok = fit_stretch(loops, ends, search, fit, &capacity, error);
            inner = fit->count - start;
        }
        for (size_t k = 0; ok && i > 1 && mirrored && k < inner; k++) {
            tw_anchor_pair image = fit->anchors[start - 2 - k];
            for (int end = 0; end < 2; end++) {
                double fraction = (ends[0].along[end] - image.along[end]) /
                                  (ends[0].along[end] - ends[-1].along[end]);
                image.along[end] = tw_lerp(ends[0].along[end], ends[1].along[end], fraction);
            }
            ok = tw_alignment_add(fit, &capacity, image, error);
        }
        ok = ok && tw_alignment_add(fit, &capacity, ends[1], error);
    }
    return ok;
}

bool tw_search_edited(const tw_measured_ring *loops, tw_search search, tw_alignment *fit,
                      tw_error *error) {
    tw_alignment shared = {0};
    size_t capacity = 0;
    bool ok = tw_shared_boundary_align(loops, &shared, error);
    for (size_t i = 0; ok && i < shared.count; i++) {
        ok = tw_alignment_add(fit, &capacity, shared.anchors[i], error) &&
             (i % 2 == 0 || fit_stretch(loops, &shared.anchors[i], search, fit, &capacity, error));
    }
    tw_alignment_free(&shared);
    return ok;
}

bool tw_search_alignment(const tw_measured_ring *loops, tw_search search, const tw_cancel *cancel,
                         tw_alignment *fit, tw_error *error) {
    *fit = (tw_alignment){0};
    bool closed = loops[TW_FROM].ring.closed;
    if (search.rank > 0) {
        return !closed || fit_elastic(loops, search, cancel, fit, error);
    }
    return (search.upright || tw_similarity_align(loops, search.prior, fit, error)) &&
           (fit->count > 0 || !closed || search.upright ||
            tw_search_edited(loops, search, fit, error)) &&
           (fit->count > 0 || fit_elastic(loops, search, cancel, fit, error));
}
