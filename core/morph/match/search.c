/* A copy is fitted exactly, and so is whatever an edited shape has kept. Otherwise every start is
 * tried on coarse chains, and the few best are refined on the full ones: first with loose ends, to
 * find a pair of beads that surely go together, and then for one lap from that pair. */
#include "morph/match/search.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/match/copy.h"
#include "morph/match/overlap.h"
#include "morph/match/warp.h"

#include <stdlib.h>

enum {
    MAX_STARTS = 36,
    MIN_STARTS = 8,
    MAX_FITS = 4
};

/* A half turn is worth making if it takes the misfit down to 1 / (1 + this). */
static const double TURN_COST = 0.8;

/* Keeps that comparison meaningful between fits that are all but perfect. */
static const double MIN_MISFIT = 0.002;

/* A stroke's points slide along it only if that takes the misfit down to this share. */
static const double WORTH_SLIDING = 0.8;

size_t tw_detail_for(size_t whole, double share) {
    return (size_t)tw_max((double)whole * sqrt(share) + TW_NEAR_TIE, TW_MIN_DETAIL);
}

double tw_fit_score(const tw_fit *fit, tw_aim aim) {
    return (fit->misfit + MIN_MISFIT) * (1 + TURN_COST * tw_aim_miss(aim, fit->turn));
}

static bool keep_path(const tw_warp *warp, tw_bead_pair start, tw_fit *fit, tw_error *error) {
    *fit = (tw_fit){tw_array_create(warp->count, sizeof(tw_pin)), warp->count, warp->turn,
                    warp->misfit, false};
    if (!fit->pins) {
        return tw_fail_memory(error);
    }
    tw_pin first;
    for (int end = 0; end < 2; end++) {
        const tw_bead *beads = warp->chains[end].beads;
        first.along[end] = beads[start.bead[end]].along;
        for (size_t i = 0; i < warp->count; i++) {
            fit->pins[i].along[end] = beads[warp->path[i].bead[end]].along;
        }
    }
    return warp->count > 0 || tw_fit_evenly(fit, first, error);
}

static bool fit_open(tw_warp *warp, tw_fit *fit, tw_error *error) {
    tw_bead_pair start = {{0, 0}};
    tw_warp_evenly(warp, start);
    double even_misfit = warp->misfit;
    tw_warp_run(warp, start, warp->turn, false);
    tw_warp_run(warp, start, warp->turn, false);
    if (warp->misfit > WORTH_SLIDING * even_misfit) {
        tw_warp_evenly(warp, start);
    }
    return keep_path(warp, start, fit, error);
}

/* `lead` is how far along the second chain the first one starts. */
static bool refine(tw_warp *warp, double lead, double turn, tw_fit *fit, tw_error *error) {
    const tw_chain *to = &warp->chains[TW_TO];
    tw_bead_pair start = {{0, to->edges}};
    while (to->beads[start.bead[TW_TO]].length < lead - TW_TIE) {
        start.bead[TW_TO]++;
    }
    tw_warp_run(warp, start, turn, true);
    double surest = -1;
    for (size_t i = warp->count / 3; i < warp->count - warp->count / 3; i++) {
        double likeness = tw_warp_likeness(warp, warp->path[i]);
        if (likeness > surest + TW_TIE) {
            surest = likeness;
            start = warp->path[i];
        }
    }
    /* Back into range. The roots repeat every two laps. */
    if (start.bead[TW_TO] > (TW_CHAIN_LAPS - 1) * to->edges) {
        start.bead[TW_TO] -= 2 * to->edges;
    }
    tw_warp_run(warp, start, warp->turn, false);
    return keep_path(warp, start, fit, error);
}

typedef struct opening {
    double lead, turn, score;
} opening;

static bool try_starts(const tw_chain chains[2], tw_aim aim, size_t count, opening *openings,
                       tw_error *error) {
    tw_chain coarse[2] = {{0}, {0}};
    tw_warp warp = {0};
    bool ok = tw_chain_coarsen(&chains[TW_FROM], count, &coarse[TW_FROM], error) &&
              tw_chain_coarsen(&chains[TW_TO], count, &coarse[TW_TO], error) &&
              tw_warp_make(coarse, &warp, error);
    for (size_t i = 0; ok && i < count; i++) {
        tw_bead_pair start = {{0, count + i}};
        tw_warp_evenly(&warp, start);
        tw_warp_run(&warp, start, warp.turn, false);
        tw_fit fit = {.turn = warp.turn, .misfit = warp.misfit};
        openings[i] =
            (opening){coarse[TW_TO].beads[count + i].length, warp.turn, tw_fit_score(&fit, aim)};
    }
    tw_warp_free(&warp);
    tw_chain_free(&coarse[TW_FROM]);
    tw_chain_free(&coarse[TW_TO]);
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

static void sort_fits(tw_fit *fits, size_t count, tw_aim aim) {
    for (size_t i = 1; i < count; i++) {
        for (tw_fit *at = &fits[i];
             at > fits && tw_fit_score(at, aim) < tw_fit_score(at - 1, aim) - TW_TIE; at--) {
            tw_fit kept = at[0];
            at[0] = at[-1];
            at[-1] = kept;
        }
    }
}

static bool fit_closed(tw_warp *warp, tw_search search, const tw_cancel *cancel, tw_fit *fit,
                       tw_error *error) {
    opening openings[MAX_STARTS];
    size_t starts = (size_t)tw_clamp((double)search.detail / 4, MIN_STARTS, MAX_STARTS);
    tw_fit fits[MAX_FITS] = {{0}};
    size_t count = starts == MAX_STARTS ? MAX_FITS : MAX_FITS / 2;
    bool ok = try_starts(warp->chains, search.aim, starts, openings, error);
    for (size_t i = 0; ok && i < count; i++) {
        opening taken = take_opening(openings, starts);
        ok =
            refine(warp, taken.lead, taken.turn, &fits[i], error) && tw_cancel_check(cancel, error);
    }
    sort_fits(fits, count, search.aim);
    for (size_t i = 0; i < count; i++) {
        if (i == search.rank) {
            *fit = fits[i];
        } else {
            tw_fit_free(&fits[i]);
        }
    }
    return ok;
}

static bool fit_elastic(const tw_loop loops[2], tw_search search, const tw_cancel *cancel,
                        tw_fit *fit, tw_error *error) {
    tw_chain chains[2];
    tw_warp warp = {0};
    bool ok = tw_chains_make(loops, search.detail, chains, error) &&
              tw_warp_make(chains, &warp, error) &&
              (loops[TW_FROM].ring.closed ? fit_closed(&warp, search, cancel, fit, error)
                                          : fit_open(&warp, fit, error));
    tw_warp_free(&warp);
    tw_chain_free(&chains[TW_FROM]);
    tw_chain_free(&chains[TW_TO]);
    return ok;
}

/* Fits the stretch between two pins as a stroke, and adds the pins that lie inside it. */
static bool fit_stretch(const tw_loop loops[2], const tw_pin ends[2], tw_search search, tw_fit *fit,
                        size_t *capacity, tw_error *error) {
    tw_loop parts[2] = {0};
    tw_fit part = {0};
    double spans[2];
    bool ok = true;
    for (int end = 0; ok && end < 2; end++) {
        spans[end] = ends[1].along[end] - ends[0].along[end];
        ok = spans[end] <= TW_TIE ||
             tw_loop_part(&loops[end], ends[0].along[end], ends[1].along[end], &parts[end], error);
    }
    if (ok && parts[TW_FROM].edges > 0 && parts[TW_TO].edges > 0) {
        search.detail = tw_detail_for(search.detail, tw_max(spans[TW_FROM], spans[TW_TO]));
        ok = fit_elastic(parts, search, NULL, &part, error);
    }
    for (size_t i = 1; ok && i + 1 < part.count; i++) {
        tw_pin pin = ends[0];
        pin.along[TW_FROM] += part.pins[i].along[TW_FROM] * spans[TW_FROM];
        pin.along[TW_TO] += part.pins[i].along[TW_TO] * spans[TW_TO];
        ok = tw_fit_add(fit, capacity, pin, error);
    }
    tw_fit_free(&part);
    tw_loop_free(&parts[TW_FROM]);
    tw_loop_free(&parts[TW_TO]);
    return ok;
}

/* What the loops share stays where it is, and only the rest is fitted. */
static bool fit_edited(const tw_loop loops[2], tw_search search, tw_fit *fit, tw_error *error) {
    tw_fit shared = {0};
    size_t capacity = 0;
    bool ok = tw_overlap_fit(loops, &shared, error);
    for (size_t i = 0; ok && i < shared.count; i++) {
        ok = tw_fit_add(fit, &capacity, shared.pins[i], error) &&
             (i % 2 == 0 || fit_stretch(loops, &shared.pins[i], search, fit, &capacity, error));
    }
    tw_fit_free(&shared);
    return ok;
}

bool tw_search_fit(const tw_loop loops[2], tw_search search, const tw_cancel *cancel, tw_fit *fit,
                   tw_error *error) {
    *fit = (tw_fit){0};
    bool closed = loops[TW_FROM].ring.closed;
    if (search.rank > 0) {
        return !closed || fit_elastic(loops, search, cancel, fit, error);
    }
    return tw_copy_fit(loops, search.aim, fit, error) &&
           (fit->count > 0 || !closed || fit_edited(loops, search, fit, error)) &&
           (fit->count > 0 || fit_elastic(loops, search, cancel, fit, error));
}
