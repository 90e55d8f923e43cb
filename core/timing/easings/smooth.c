/* A polyline for an easing that is smooth between its turns, and that polyline as CSS linear().
 *
 * Each stretch between turns is halved until its pieces are straight to an eighth of the tolerance.
 * A chord then runs over as many of those fine points as it can: each one leaves a range of slopes
 * open, and the chord ends when the next point's slope is no longer among them. Every turn is kept,
 * so bounces land sharply. */
#include "timing/easings/kind.h"

/* The promise is 0.002. The rest is for rounding the outputs and the inputs. */
#define CSS_TOLERANCE 0.0017
#define CSS_ROUNDING 1e-4
#define FINE_SHARE 0.125

enum {
    MIN_HALVINGS = 3,
    MAX_HALVINGS = 40
};

typedef struct fitting {
    const tw_easing *easing;
    double tolerance;
    tw_graph_sink *sink;
    void *context;
    tw_vec start, last;
    tw_range slopes;
} fitting;

static bool end_chord(fitting *fit) {
    fit->start = fit->last;
    fit->slopes = (tw_range){-INFINITY, INFINITY};
    return fit->sink(fit->context, fit->last);
}

static bool visit(fitting *fit, tw_vec point) {
    if (point.x <= fit->last.x) {
        return true;
    }
    double slope = (point.y - fit->start.y) / (point.x - fit->start.x);
    if ((slope < fit->slopes.min || slope > fit->slopes.max) && !end_chord(fit)) {
        return false;
    }
    double slack = (1 - 1.5 * FINE_SHARE) * fit->tolerance;
    tw_vec step = tw_vec_sub(point, fit->start);
    fit->slopes.min = tw_max(fit->slopes.min, (step.y - slack) / step.x);
    fit->slopes.max = tw_min(fit->slopes.max, (step.y + slack) / step.x);
    fit->last = point;
    return true;
}

static bool refine(fitting *fit, tw_vec from, tw_vec to, int halvings) {
    bool straight = halvings >= MIN_HALVINGS;
    for (int quarter = 1; straight && quarter < 4; quarter++) {
        tw_vec on_chord = tw_vec_lerp(from, to, quarter / 4.0);
        straight =
            fabs(tw_easing_at(fit->easing, on_chord.x) - on_chord.y) <= FINE_SHARE * fit->tolerance;
    }
    if (straight || halvings == MAX_HALVINGS) {
        return visit(fit, to);
    }
    double x = (from.x + to.x) / 2;
    tw_vec middle = {x, tw_easing_at(fit->easing, x)};
    return refine(fit, from, middle, halvings + 1) && refine(fit, middle, to, halvings + 1);
}

bool tw_smooth_graph(const tw_easing *easing, double tolerance, tw_graph_sink *sink,
                     void *context) {
    fitting fit = {easing, tolerance, sink, context, .last = easing->turns[0]};
    bool going = end_chord(&fit);
    for (size_t i = 1; going && i < easing->turn_count; i++) {
        going = refine(&fit, easing->turns[i - 1], easing->turns[i], 0) && end_chord(&fit);
    }
    return going;
}

typedef struct css_writer {
    const tw_easing *easing;
    tw_buffer *out;
} css_writer;

/* The input as a percentage, with the fewest decimals that move the output by no more than
 * rounding does. The chords' slopes are the easing's own, so they move as little. */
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
