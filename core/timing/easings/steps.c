/* steps(), of CSS Easing Functions Level 1. An input within rounding of a jump is at the jump, so
 * steps(100) is 0.29 at 0.29 even though 0.29 × 100 comes out below 29. */
#include "base/array.h"
#include "timing/easings/kind.h"

#include <float.h>

/* Keeps a step far wider than that rounding. */
#define MAX_STEPS 1e9

typedef struct position {
    const char *name;
    bool jumps_at_start, jumps_at_end;
} position;

static const position positions[] = {
    {"jump-end", false, true}, {"end", false, true},        {"jump-start", true, false},
    {"start", true, false},    {"jump-none", false, false}, {"jump-both", true, true},
};

typedef struct stairs {
    double count, jumps;
    const position *position;
} stairs;

static tw_eased steps_at(const tw_easing *easing, double x) {
    const stairs *self = easing->data;
    double place = x * self->count;
    double step = floor(place + 4 * DBL_EPSILON * fabs(place)) + self->position->jumps_at_start;
    return (tw_eased){(x <= 1 ? tw_min(step, self->jumps) : step) / self->jumps, 0, 0};
}

static bool steps_graph(const tw_easing *easing, double tolerance, tw_graph_sink *sink,
                        void *context) {
    const stairs *self = easing->data;
    bool going = sink(context, (tw_vec){0, 0});
    size_t shown = 1 / self->jumps > tolerance ? (size_t)self->count : 0;
    for (size_t i = 0; going && i < shown; i++) {
        double y = (double)(i + self->position->jumps_at_start) / self->jumps;
        going = (y == 0 || sink(context, (tw_vec){(double)i / self->count, y})) &&
                (y == 1 || sink(context, (tw_vec){(double)(i + 1) / self->count, y}));
    }
    return going && sink(context, (tw_vec){1, 1});
}

static void steps_write_css(const tw_easing *easing, tw_buffer *out) {
    const stairs *self = easing->data;
    bool plain = self->position->jumps_at_end && !self->position->jumps_at_start;
    tw_buffer_printf(out, "steps(%.0f%s%s)", self->count, plain ? "" : ", ",
                     plain ? "" : self->position->name);
}

static const tw_easing_kind steps_kind = {steps_at, steps_graph, steps_write_css};

static const position *read_position(tw_scanner *scanner) {
    if (!tw_scanner_take(scanner, ',')) {
        return &positions[0];
    }
    size_t start = scanner->at;
    tw_word word;
    tw_scanner_word(scanner, &word);
    for (size_t i = 0; i < TW_COUNT(positions); i++) {
        if (strcmp(word.text, positions[i].name) == 0) {
            return &positions[i];
        }
    }
    scanner->at = start;
    tw_scanner_report(scanner, "jump-start, jump-end, jump-none, jump-both, start or end");
    return NULL;
}

tw_easing *tw_steps_read(tw_scanner *scanner) {
    size_t start = scanner->at;
    tw_numeral count;
    if (!tw_scanner_numeral(scanner, &count) || !count.integer || count.percent ||
        count.value < 1 || count.value > MAX_STEPS) {
        scanner->at = start;
        tw_scanner_report(scanner, "a whole number of steps, from 1 to 1000000000,");
        return NULL;
    }
    const position *where = read_position(scanner);
    if (!where) {
        return NULL;
    }
    stairs self = {count.value, count.value - 1 + where->jumps_at_start + where->jumps_at_end,
                   where};
    if (self.jumps < 1) {
        tw_error_set(scanner->error, TW_INVALID, NULL,
                     "steps(1, jump-none) never moves; jump-none needs 2 steps or more");
        return NULL;
    }
    tw_easing *easing = tw_easing_create(&steps_kind, sizeof self, scanner->error);
    if (easing) {
        *(stairs *)easing->data = self;
    }
    return tw_easing_find_extrema(easing, 0, scanner->error);
}
