/* Samples by distance. Each finds its span of the arc length table beside the last one's, or by
 * binary search. Those inside cubics are then computed together, and the others one by one. A
 * single sample is a batch of one, so it comes out the same either way. */
#include "curve/cubic_batch.h"
#include "curve/path.h"

#include <assert.h>
#include <string.h>

/* Of the path's length. A distance this close before a corner is at the corner: lengths are sums,
 * and rounding must not decide which way a car on a corner faces. */
#define CORNER_SNAP 1e-13

typedef struct lookup {
    const tw_path *path;
    const tw_span *spans;
    size_t span_count;
    double length, snap;
    bool oriented; /* whether headings and curvatures are wanted */
} lookup;

/* The last span that starts at or before `s`. */
static size_t span_at(const lookup *table, double s, size_t hint) {
    for (size_t i = hint; i <= hint + 1 && i + 1 < table->span_count; i++) {
        if (table->spans[i].s0 <= s && s < table->spans[i + 1].s0) {
            return i;
        }
    }
    size_t low = 0;
    size_t high = table->span_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(table->spans[middle].s0 <= s ? &low : &high) = middle;
    }
    return low;
}

static void sample_alone(const lookup *table, tw_sample_batch *batch, size_t i) {
    const tw_span *span = &table->spans[batch->span[i]];
    double s = batch->s[i];
    double t = s >= table->length            ? span->t1
               : s - span->s0 <= table->snap ? span->t0
                                             : tw_span_parameter(span, s - span->s0);
    tw_batch_set_sample(batch, i, tw_path_on_span(table->path, span, t, s));
}

/* How many samples from `first` on lie inside a span, clear of its ends. Notes the span in each. */
static size_t run_length(const lookup *table, size_t span, tw_sample_batch *batch, size_t first) {
    double low = table->spans[span].s0 + table->snap;
    double high = (span + 1 < table->span_count ? table->spans[span + 1].s0 : table->length) -
                  2 * table->snap;
    size_t i = first;
    for (size_t count = batch->count; i < count && batch->s[i] > low && batch->s[i] < high; i++) {
        batch->span[i] = span;
    }
    return i - first;
}

/* The runs hold the samples from `first` up to `end`. */
static void sample_runs(const lookup *table, const tw_cubic_run *runs, size_t run_count,
                        tw_sample_batch *batch, size_t first, size_t end) {
    if (run_count > 0 &&
        !tw_cubic_batch_sample(&(tw_cubic_runs){runs, run_count, first, table->oriented}, batch)) {
        for (size_t i = first; i < end; i++) {
            if (isnan(batch->x[i])) {
                sample_alone(table, batch, i);
            }
        }
    }
}

/* For distances from 0 to the length. */
static void sample_within(const lookup *table, tw_sample_batch *batch, tw_cursor *cursor) {
    tw_cubic_run runs[TW_BATCH_SIZE];
    size_t run_count = 0;
    size_t first = 0;
    for (size_t i = 0; i < batch->count;) {
        double s = batch->s[i];
        cursor->span = s > 0 ? span_at(table, s + table->snap, cursor->span) : 0;
        const tw_span *span = &table->spans[cursor->span];
        size_t count =
            span->segment->kind == TW_SEGMENT_CUBIC ? run_length(table, cursor->span, batch, i) : 0;
        if (count > 0) {
            runs[run_count++] = (tw_cubic_run){span, count};
            i += count;
        } else {
            sample_runs(table, runs, run_count, batch, first, i);
            batch->span[i] = cursor->span;
            sample_alone(table, batch, i);
            run_count = 0;
            first = ++i;
        }
    }
    sample_runs(table, runs, run_count, batch, first, batch->count);
}

/* A closed path wraps around, and an open one runs on along its end tangents. */
static void sample_beyond(const lookup *table, tw_sample_batch *batch, tw_cursor *cursor) {
    double length = table->length;
    bool closed = tw_path_closed(table->path);
    double asked[TW_BATCH_SIZE];
    double laps[TW_BATCH_SIZE];
    size_t count = batch->count;
    for (size_t i = 0; i < count; i++) {
        double s = asked[i] = batch->s[i];
        laps[i] = closed && !(s >= 0 && s <= length) ? floor(s / length) : 0;
        batch->s[i] = tw_clamp(s - laps[i] * length, 0, length);
    }
    sample_within(table, batch, cursor);
    double heading_per_lap = tw_path_heading_per_lap(table->path);
    for (size_t i = 0; i < count; i++) {
        if (laps[i] != 0) {
            batch->heading[i] += laps[i] * heading_per_lap;
        } else if (!closed && asked[i] != batch->s[i]) {
            tw_vec direction = tw_vec_from_angle(batch->heading[i] / TW_DEGREES);
            batch->x[i] += direction.x * (asked[i] - batch->s[i]);
            batch->y[i] += direction.y * (asked[i] - batch->s[i]);
            batch->curvature[i] = 0;
        }
        batch->s[i] = asked[i];
    }
}

static void sample_batch(const tw_path *path, bool oriented, tw_sample_batch *batch,
                         tw_cursor *cursor) {
    assert(batch->count <= TW_BATCH_SIZE);
    lookup table = {path, .length = tw_path_length(path)};
    table.spans = tw_path_spans(path, &table.span_count);
    table.snap = CORNER_SNAP * table.length;
    if (table.span_count == 0) {
        tw_vec only = tw_path_outline(path)->segments[0].from;
        for (size_t i = 0; i < batch->count; i++) {
            tw_batch_set_sample(batch, i, (tw_sample){.x = only.x, .y = only.y});
            batch->span[i] = 0;
        }
        return;
    }
    double beyond = 0; /* a flag of the same width as the distances, so that the loop vectorises */
    for (size_t i = 0; i < batch->count; i++) {
        beyond = ((batch->s[i] >= 0) & (batch->s[i] <= table.length)) ? beyond : 1;
    }
    table.oriented = oriented || beyond > 0;
    (beyond > 0 ? sample_beyond : sample_within)(&table, batch, cursor);
}

void tw_path_sample_batch(const tw_path *path, tw_sample_batch *batch, tw_cursor *cursor) {
    sample_batch(path, true, batch, cursor);
}

void tw_path_position_batch(const tw_path *path, tw_sample_batch *batch, tw_cursor *cursor) {
    sample_batch(path, false, batch, cursor);
}

tw_sample tw_path_seek(const tw_path *path, double s, tw_cursor *cursor) {
    tw_sample_batch batch;
    batch.count = 1;
    batch.s[0] = s;
    tw_path_sample_batch(path, &batch, cursor);
    return tw_batch_sample(&batch, 0);
}

tw_sample tw_path_at(const tw_path *path, double s) {
    if (!path || !isfinite(s)) {
        return (tw_sample){NAN, NAN, NAN, NAN, NAN};
    }
    tw_cursor cursor = {0};
    return tw_path_seek(path, s, &cursor);
}
