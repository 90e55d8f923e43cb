/* Approximates a smooth easing by a polyline, and writes that polyline as CSS linear().
 *
 * Each interval between extrema is subdivided until it is flat to an eighth of the tolerance. The
 * resulting points are then thinned by cone intersection (Sklansky and Gonzalez, 1980): each point
 * narrows the range of slopes that the current chord may have, and the chord ends when the next
 * point lies outside that range. Extrema are always kept, so bounces stay sharp. */
#include "timing/easings/kind.h"

#include <assert.h>

/* The documented error is 0.002. The rest is for rounding the outputs and the inputs. */
#define CSS_TOLERANCE 0.0017
#define CSS_ROUNDING 1e-4
#define SUBDIVISION_FRACTION 0.125

/* Three probes could miss an S-bend in a wider interval. */
#define MIN_DEPTH 3
/* Ends the subdivision at a jump or a vertical tangent. */
#define MAX_DEPTH 40

typedef struct chord_fitter {
    const tw_easing *easing;
    double tolerance;
    tw_graph_sink *sink;
    void *context;
    tw_vec start, last;
    tw_range slopes;
} chord_fitter;

static bool end_chord(chord_fitter *fit) {
    fit->start = fit->last;
    fit->slopes = (tw_range){-INFINITY, INFINITY};
    return fit->sink(fit->context, fit->last);
}

static bool visit(chord_fitter *fit, tw_vec point) {
    if (point.x <= fit->last.x) {
        return true;
    }
    double slope = (point.y - fit->start.y) / (point.x - fit->start.x);
    if ((slope < fit->slopes.min || slope > fit->slopes.max) && !end_chord(fit)) {
        return false;
    }
    double slack = (1 - 1.5 * SUBDIVISION_FRACTION) * fit->tolerance;
    tw_vec step = tw_vec_sub(point, fit->start);
    fit->slopes.min = tw_max(fit->slopes.min, (step.y - slack) / step.x);
    fit->slopes.max = tw_min(fit->slopes.max, (step.y + slack) / step.x);
    fit->last = point;
    return true;
}

static bool refine(chord_fitter *fit, tw_vec from, tw_vec to, int depth) {
    bool straight = depth >= MIN_DEPTH;
    for (int quarter = 1; straight && quarter < 4; quarter++) {
        tw_vec on_chord = tw_vec_lerp(from, to, quarter / 4.0);
        straight = fabs(tw_easing_at(fit->easing, on_chord.x) - on_chord.y) <=
                   SUBDIVISION_FRACTION * fit->tolerance;
    }
    if (straight || depth == MAX_DEPTH) {
        return visit(fit, to);
    }
    double x = (from.x + to.x) / 2;
    tw_vec middle = {x, tw_easing_at(fit->easing, x)};
    return refine(fit, from, middle, depth + 1) && refine(fit, middle, to, depth + 1);
}

bool tw_smooth_graph(const tw_easing *easing, double tolerance, tw_graph_sink *sink,
                     void *context) {
    assert(easing->extremum_count >= 2);
    chord_fitter fit = {easing, tolerance, sink, context, .last = easing->extrema[0]};
    bool going = end_chord(&fit);
    for (size_t i = 1; going && i < easing->extremum_count; i++) {
        going = refine(&fit, easing->extrema[i - 1], easing->extrema[i], 0) && end_chord(&fit);
    }
    return going;
}

typedef struct css_writer {
    const tw_easing *easing;
    tw_buffer *out;
} css_writer;

/* The input as a percentage, with the fewest decimals that change the output by at most
 * CSS_ROUNDING. */
static double short_percentage(const tw_easing *easing, tw_vec point) {
    double scale = 10;
    for (int decimals = 1; decimals < 13; decimals++) {
        double percentage = rint(point.x * 100 * scale) / scale;
        double shift = fabs(percentage / 100 - point.x);
        if (fabs(tw_easing_at(easing, point.x + shift) - point.y) <= CSS_ROUNDING &&
            fabs(tw_easing_at(easing, point.x - shift) - point.y) <= CSS_ROUNDING) {
            return percentage;
        }
        scale *= 10;
    }
    return point.x * 100;
}

static bool write_stop(void *context, tw_vec point) {
    const css_writer *writer = context;
    tw_buffer_text(writer->out, point.x == 0 ? "linear(" : ", ");
    tw_buffer_number(writer->out, rint(point.y / CSS_ROUNDING) * CSS_ROUNDING, 12);
    if (point.x > 0 && point.x < 1) {
        tw_buffer_text(writer->out, " ");
        tw_buffer_number(writer->out, short_percentage(writer->easing, point), 15);
        tw_buffer_text(writer->out, "%");
    }
    return true;
}

void tw_smooth_write_css(const tw_easing *easing, tw_buffer *out) {
    css_writer writer = {easing, out};
    tw_smooth_graph(easing, CSS_TOLERANCE, write_stop, &writer);
    tw_buffer_text(out, ")");
}
