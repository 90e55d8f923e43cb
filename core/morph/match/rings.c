/* Closed rings are made to wind the same way. Strokes are tried in both directions. A closed ring
 * that is to become a stroke is cut where the stroke's ends would be, were it closed too. */
#include "morph/match/rings.h"

#include "morph/match/merge.h"

/* A stroke is reversed only if that takes the score down to this fraction. */
#define CLEARLY_BETTER 0.7

/* One way of running the two rings together. */
typedef struct attempt {
    tw_measured_ring loops[2];
    tw_alignment fit;
} attempt;

static void free_attempt(attempt *self) {
    tw_measured_free(&self->loops[TW_FROM]);
    tw_measured_free(&self->loops[TW_TO]);
    tw_alignment_free(&self->fit);
}

static bool winds_back(tw_ring ring) {
    double length = tw_ring_length(ring);
    return tw_ring_area(ring) < -TW_TIE * length * length;
}

/* The place on ring `end` that the fit gives to the other ring's first vertex. */
static double place_of_start(const tw_alignment *fit, tw_end end) {
    double start = ceil(fit->anchors[0].along[!end]);
    const tw_anchor_pair *anchor = fit->anchors;
    while (anchor + 2 < fit->anchors + fit->count && anchor[1].along[!end] < start) {
        anchor++;
    }
    double span = anchor[1].along[!end] - anchor[0].along[!end];
    return tw_lerp(anchor[0].along[end], anchor[1].along[end],
                   span > 0 ? tw_clamp((start - anchor[0].along[!end]) / span, 0, 1) : 0);
}

/* The stroke is the ring less a stretch. The two halves of that draw back into the stroke's ends.
 */
static bool fit_flaps(tw_end closed, double gap, double turn, tw_alignment *out, tw_error *error) {
    const double on_ring[] = {0, gap / 2, 1 - gap / 2, 1};
    size_t capacity = 0;
    bool ok = true;
    out->turn = turn;
    for (int i = 0; ok && i < 4; i++) {
        tw_anchor_pair anchor;
        anchor.along[closed] = on_ring[i];
        anchor.along[!closed] = i < 2 ? 0 : 1;
        ok = tw_alignment_add(out, &capacity, anchor, error);
    }
    return ok;
}

static bool cut_closed_loop(attempt *self, tw_search search, const tw_cancel *cancel,
                            tw_error *error) {
    tw_end closed = self->loops[TW_FROM].ring.closed ? TW_FROM : TW_TO;
    tw_ring stroke = self->loops[!closed].ring;
    tw_measured_ring both[2] = {0};
    tw_alignment fit = {0};
    both[closed] = self->loops[closed];
    stroke.closed = true;
    search.rank = 0;
    bool ok = tw_measured_ring_init(stroke, false, &both[!closed], error) &&
              tw_search_alignment(both, search, cancel, &fit, error);
    if (ok) {
        /* The cut is halfway along the stretch that faces the gap between the stroke's ends. */
        double gap = 1 - self->loops[!closed].moments.length / both[!closed].moments.length;
        double cut = place_of_start(&fit, closed) + 1 - gap / 2;
        ok = tw_measured_open(&both[closed], cut, &self->loops[closed], error) &&
             (!fit.is_copy || fit_flaps(closed, gap, fit.turn, &self->fit, error));
        tw_measured_free(&both[closed]);
    }
    tw_measured_free(&both[!closed]);
    tw_alignment_free(&fit);
    return ok;
}

static bool is_point(const attempt *self) {
    return self->loops[TW_FROM].edges == 0 || self->loops[TW_TO].edges == 0;
}

static bool make_attempt(const tw_ring rings[2], bool reversed, tw_search search,
                         const tw_cancel *cancel, attempt *out, tw_error *error) {
    if (!tw_measured_ring_init(rings[TW_FROM], false, &out->loops[TW_FROM], error) ||
        !tw_measured_ring_init(rings[TW_TO], reversed, &out->loops[TW_TO], error)) {
        return false;
    }
    return is_point(out) || ((rings[TW_FROM].closed == rings[TW_TO].closed ||
                              cut_closed_loop(out, search, cancel, error)) &&
                             (out->fit.count > 0 ||
                              tw_search_alignment(out->loops, search, cancel, &out->fit, error)));
}

/* One of the rings is a single point, from which the other grows. */
static bool add_from_point(const tw_measured_ring loops[2], tw_correspondence *map,
                           tw_error *error) {
    tw_ring from = loops[TW_FROM].ring;
    tw_ring to = loops[TW_TO].ring;
    bool ok = true;
    for (size_t i = 0; ok && (i < from.count || i < to.count); i++) {
        ok = tw_correspondence_add(map, from.points[i < from.count ? i : 0],
                                   to.points[i < to.count ? i : 0], error);
    }
    return ok;
}

/* Equal fits are no reason to turn, so a V becomes a Λ by flexing, not by spinning. */
static bool is_better_reversed(const tw_alignment *as_drawn, const tw_alignment *reversed,
                               tw_rotation_prior prior) {
    bool turns_less = tw_rotation_penalty(prior, reversed->turn) <
                      tw_rotation_penalty(prior, as_drawn->turn) + 0.5;
    return reversed->count > 0 && turns_less &&
           tw_alignment_score(reversed, prior) <
               CLEARLY_BETTER * tw_alignment_score(as_drawn, prior);
}

bool tw_match_rings(const tw_ring rings[2], tw_search search, const tw_cancel *cancel,
                    tw_correspondence *map, double *turn, tw_error *error) {
    bool strokes = !rings[TW_FROM].closed && !rings[TW_TO].closed;
    bool reversed = !strokes && winds_back(rings[TW_FROM]) != winds_back(rings[TW_TO]);
    attempt attempts[2] = {0};
    const attempt *best = &attempts[0];
    bool ok = make_attempt(rings, reversed, search, cancel, &attempts[0], error);
    if (ok && strokes && best->fit.count > 0) {
        ok = make_attempt(rings, true, search, cancel, &attempts[1], error);
        best += is_better_reversed(&attempts[0].fit, &attempts[1].fit, search.prior) ? 1 : 0;
    }
    *turn = is_point(best) ? search.prior.expected : best->fit.turn;
    if (ok && is_point(best) && search.rank == 0) {
        ok = add_from_point(best->loops, map, error);
    } else if (ok && best->fit.count > 0) {
        ok = tw_merge_loops(best->loops, &best->fit, map, error);
    }
    free_attempt(&attempts[0]);
    free_attempt(&attempts[1]);
    return ok;
}
