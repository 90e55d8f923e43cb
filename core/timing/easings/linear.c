/* linear(), of CSS Easing Functions Level 2. The first and last stops default to 0% and 100%, an
 * input below an earlier one is raised to it, and stops with no input are spread evenly between
 * their neighbours. */
#include "base/array.h"
#include "timing/easings/kind.h"

#include <assert.h>
#include <stdlib.h>

/* Bounds the memory that one string can ask for. */
#define MAX_STOPS 100000

typedef struct stops {
    size_t count;
    tw_vec at[];
} stops;

/* The stops as they are read. A missing input is NAN. */
typedef struct stop_list {
    tw_vec *at;
    size_t count, capacity;
} stop_list;

/* On the piece that leaves `x`, or the one that arrives there. */
static tw_eased piece_at(const stops *self, double x, bool arriving) {
    assert(self->count >= 2);
    size_t low = 0;
    size_t high = self->count - 1;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *((arriving ? self->at[middle].x < x : self->at[middle].x <= x) ? &low : &high) = middle;
    }
    tw_vec a = self->at[low];
    tw_vec b = self->at[high];
    if (b.x - a.x < 1e-100) {
        return (tw_eased){b.y, 0, 0};
    }
    return (tw_eased){tw_lerp(a.y, b.y, (x - a.x) / (b.x - a.x)), (b.y - a.y) / (b.x - a.x), 0};
}

static tw_eased linear_at(const tw_easing *easing, double x) {
    return piece_at(easing->data, x, false);
}

static bool linear_graph(const tw_easing *easing, double tolerance, tw_graph_sink *sink,
                         void *context) {
    (void)tolerance;
    bool going = true;
    for (size_t i = 0; going && i < easing->extremum_count; i++) {
        going = sink(context, easing->extrema[i]);
    }
    return going;
}

static void linear_write_css(const tw_easing *easing, tw_buffer *out) {
    const stops *self = easing->data;
    bool even = true;
    for (size_t i = 0; i < self->count; i++) {
        even = even && fabs(self->at[i].x - (double)i / (double)(self->count - 1)) < 1e-15;
    }
    for (size_t i = 0; i < self->count; i++) {
        tw_buffer_text(out, i == 0 ? "linear(" : ", ");
        tw_buffer_number(out, self->at[i].y, 15);
        bool implied =
            (i == 0 && self->at[i].x == 0) || (i + 1 == self->count && self->at[i].x == 1);
        if (!even && !implied) {
            tw_buffer_text(out, " ");
            tw_buffer_number(out, 100 * self->at[i].x, 14);
            tw_buffer_text(out, "%");
        }
    }
    tw_buffer_text(out, ")");
}

static const tw_easing_kind linear_kind = {linear_at, linear_graph, linear_write_css};

static bool add_stop(tw_scanner *scanner, stop_list *list, tw_vec stop) {
    if (list->count == MAX_STOPS) {
        return tw_fail(scanner->error, TW_INVALID, NULL, "linear() takes at most %d stops",
                       MAX_STOPS);
    }
    tw_vec *moved = tw_array_grow(list->at, &list->capacity, list->count + 1, sizeof stop);
    if (!moved) {
        return tw_fail_memory(scanner->error);
    }
    list->at = moved;
    list->at[list->count++] = stop;
    return true;
}

/* A number, with up to two percentages on one side of it. */
static bool read_stop(tw_scanner *scanner, stop_list *list) {
    double output = NAN;
    double inputs[2] = {NAN, NAN};
    size_t input_count = 0;
    bool complete = false;
    tw_numeral numeral;
    for (size_t start = scanner->at; !complete && tw_scanner_numeral(scanner, &numeral);
         start = scanner->at) {
        if (fabs(numeral.value) > TW_EASING_MAX_OUTPUT) {
            scanner->at = start;
            return tw_scanner_fail(scanner, "a value within ±1e6");
        }
        if (numeral.percent ? input_count == 2 : !isnan(output)) {
            scanner->at = start;
            break;
        }
        if (numeral.percent) {
            inputs[input_count++] = numeral.value / 100;
        } else {
            output = numeral.value;
            complete = input_count > 0;
        }
    }
    if (isnan(output)) {
        return tw_scanner_fail(scanner, "a stop's output, a number,");
    }
    return add_stop(scanner, list, (tw_vec){inputs[0], output}) &&
           (input_count < 2 || add_stop(scanner, list, (tw_vec){inputs[1], output}));
}

static void fill_inputs(tw_vec *at, size_t count) {
    at[0].x = isnan(at[0].x) ? 0 : at[0].x;
    at[count - 1].x = isnan(at[count - 1].x) ? 1 : at[count - 1].x;
    size_t known = 0;
    for (size_t i = 1; i < count; i++) {
        if (isnan(at[i].x)) {
            continue;
        }
        at[i].x = tw_max(at[i].x, at[known].x);
        for (size_t j = known + 1; j < i; j++) {
            double u = (double)(j - known) / (double)(i - known);
            at[j].x = tw_min(at[known].x + u * (at[i].x - at[known].x), at[i].x);
        }
        known = i;
    }
}

static tw_easing *from_stops(const tw_vec *at, size_t count, tw_error *error) {
    tw_easing *easing = tw_easing_create(&linear_kind, sizeof(stops) + count * sizeof *at, error);
    if (!easing) {
        return NULL;
    }
    stops *self = easing->data;
    self->count = count;
    memcpy(self->at, at, count * sizeof *at);
    fill_inputs(self->at, count);

    tw_vec first = {0, piece_at(self, 0, false).y};
    tw_vec arriving = {1, piece_at(self, 1, true).y};
    tw_vec last = {1, piece_at(self, 1, false).y};
    if (tw_max(fabs(first.y), tw_max(fabs(arriving.y), fabs(last.y))) > TW_EASING_MAX_OUTPUT) {
        tw_error_set(error, TW_INVALID, NULL,
                     "linear() runs from %g to %g between 0%% and 100%%; it must stay within ±1e6",
                     first.y, last.y);
        tw_easing_free(easing);
        return NULL;
    }
    easing = tw_easing_add_extremum(easing, first, error);
    for (size_t i = 0; easing && i < count; i++) {
        if (self->at[i].x > 0 && self->at[i].x < 1) {
            easing = tw_easing_add_extremum(easing, self->at[i], error);
        }
    }
    easing = arriving.y != last.y ? tw_easing_add_extremum(easing, arriving, error) : easing;
    return tw_easing_add_extremum(easing, last, error);
}

tw_easing *tw_linear_read(tw_scanner *scanner) {
    stop_list list = {0};
    bool read = read_stop(scanner, &list) &&
                (tw_scanner_take(scanner, ',') ||
                 tw_scanner_fail(scanner, "a comma, since linear() needs two stops or more,"));
    do {
        read = read && read_stop(scanner, &list);
    } while (read && tw_scanner_take(scanner, ','));
    tw_easing *easing = read ? from_stops(list.at, list.count, scanner->error) : NULL;
    free(list.at);
    return easing;
}
