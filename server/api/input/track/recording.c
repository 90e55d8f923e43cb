#include "api/input/track/recording.h"

#include "base/array.h"
#include "base/iso8601.h"
#include "base/vec.h"

#include <stdlib.h>
#include <strings.h>

/* A point takes about a microsecond to read. */
#define POINTS_PER_POLL 1024
/* A track this many times its own size from 0°, 0° did not go there and back. */
#define NULL_ISLAND_RATIO 10
/* The year 5138; as milliseconds, 1973. */
#define MAX_UNIX_SECONDS 1e11

bool tw_recording_add(tw_recording *recording, const tw_file *file, tw_vec point, double time) {
    size_t count = recording->count;
    if (!tw_file_check_limit(file, TW_LIMIT_POINTS, (double)count + 1) ||
        (count % POINTS_PER_POLL == 0 && !tw_file_check_cancel(file))) {
        return false;
    }
    tw_fix *fixes = tw_array_grow(recording->fixes, &recording->capacity, count + 1, sizeof *fixes);
    if (!fixes) {
        return tw_problem_no_memory(file->problem);
    }
    fixes[count] = (tw_fix){point, time, recording->new_line || count == 0};
    recording->fixes = fixes;
    recording->count++;
    recording->new_line = false;
    return true;
}

double tw_unix_time_of(const char *text, size_t length) {
    tw_instant instant;
    return tw_iso8601_parse(text, length, &instant) ? instant.seconds + instant.fraction : NAN;
}

double tw_ticks_per_second(double time) {
    double seconds = fabs(time) / MAX_UNIX_SECONDS;
    return seconds < 1 ? 1 : seconds < 1e3 ? 1e3 : seconds < 1e6 ? 1e6 : 1e9;
}

bool tw_is_lonlat(tw_vec point) {
    return fabs(point.x) <= 360 && fabs(point.y) <= 90;
}

static bool is_origin(const tw_fix *fix) {
    return fix->point.x == 0 && fix->point.y == 0;
}

/* Receivers write 0°, 0° while they have no position. */
static void drop_null_island(tw_recording *recording, tw_notes *notes) {
    tw_box box = tw_box_empty();
    size_t kept = 0;
    for (size_t i = 0; i < recording->count; i++) {
        if (!is_origin(&recording->fixes[i])) {
            box = tw_box_add(box, recording->fixes[i].point);
            kept++;
        }
    }
    double distance = tw_vec_length(tw_vec_lerp(box.min, box.max, 0.5));
    if (kept < 3 || kept == recording->count ||
        distance < tw_max(1, NULL_ISLAND_RATIO * tw_vec_length(tw_box_size(box)))) {
        return;
    }
    tw_notes_add(notes,
                 "Left out %zu point%s at latitude 0, longitude 0, which a receiver writes when it "
                 "has no fix.",
                 TW_PLURAL(recording->count - kept));
    bool starts = false;
    kept = 0;
    for (size_t i = 0; i < recording->count; i++) {
        tw_fix fix = recording->fixes[i];
        starts = starts || fix.starts_subpath;
        if (!is_origin(&fix)) {
            recording->fixes[kept++] = (tw_fix){fix.point, fix.time, starts};
            starts = false;
        }
    }
    recording->count = kept;
}

static void drop_motionless_subpaths(tw_recording *recording, tw_notes *notes) {
    tw_fix *fixes = recording->fixes;
    size_t kept = 0;
    size_t dropped = 0;
    for (size_t start = 0, end; start < recording->count; start = end) {
        bool moves = false;
        for (end = start + 1; end < recording->count && !fixes[end].starts_subpath; end++) {
            moves = moves || !tw_vec_equal(fixes[end].point, fixes[start].point);
        }
        for (size_t i = start; moves && i < end; i++) {
            fixes[kept++] = fixes[i];
        }
        dropped += !moves;
    }
    recording->count = kept;
    if (dropped > 0) {
        tw_notes_add(notes, "Left out %zu segment%s with no two different points.",
                     TW_PLURAL(dropped));
    }
}

static bool has_breaks(const tw_recording *recording) {
    for (size_t i = 1; i < recording->count; i++) {
        if (recording->fixes[i].starts_subpath) {
            return true;
        }
    }
    return false;
}

static bool ends_on_first_point(const tw_recording *recording) {
    return tw_vec_equal(recording->fixes[0].point, recording->fixes[recording->count - 1].point);
}

/* A track closes itself when it ends on its first point. Other curves say `closed`, and leave that
 * point out; either way there is a time for the return. */
static bool closes_by_field(const tw_recording *recording, const json_t *fields) {
    const char *type = json_string_value(json_object_get(fields, "type"));
    return type && strcasecmp(type, "track") != 0 && strcasecmp(type, "bezier") != 0 &&
           !json_is_false(json_object_get(fields, "closed")) && recording->count > 3 &&
           !has_breaks(recording) && ends_on_first_point(recording);
}

/* jansson's functions take NULL for either argument, and release the value when they fail. */
static json_t *path_of(const tw_recording *recording, bool closed, const tw_file *file) {
    json_t *points = json_array();
    json_t *breaks = json_array();
    json_t *path = json_pack("{ss}", "type", "track");
    int failed = 0;
    for (size_t i = 0; !failed && i < recording->count - closed; i++) {
        tw_vec point = recording->fixes[i].point;
        point.x = recording->lonlat && fabs(point.x) > 180 ? remainder(point.x, 360) : point.x;
        failed = json_array_append_new(points, json_pack("[ff]", point.x, point.y));
        if (i > 0 && recording->fixes[i].starts_subpath) {
            failed |= json_array_append_new(breaks, json_real((double)i));
        }
    }
    failed |= recording->lonlat && json_object_set_new(path, "lonlat", json_true());
    failed |= closed && json_object_set_new(path, "closed", json_true());
    failed |= json_array_size(breaks) > 0 && json_object_set(path, "breaks", breaks);
    failed |= json_object_set_new(path, "points", points);
    json_decref(breaks);
    return tw_file_result(file, path, failed);
}

static json_t *times_of(const tw_recording *recording, const tw_file *file) {
    json_t *times = json_array();
    int failed = 0;
    for (size_t i = 0; !failed && i < recording->count; i++) {
        double time = recording->fixes[i].time;
        failed = json_array_append_new(times, isnan(time) ? json_null() : json_real(time));
    }
    return tw_file_result(file, times, failed);
}

/* A keyframe's list of points is a polygon, whose first point is not repeated. */
static json_t *shape_fields(const tw_recording *recording, const tw_file *file) {
    if (recording->lonlat || has_breaks(recording)) {
        tw_problem_set(file->problem, 422,
                       "A CSV can be a shape only if it has x and y, and one subpath.");
        return NULL;
    }
    json_t *path = path_of(recording, ends_on_first_point(recording), file);
    json_t *fields = json_pack("{sO}", "shape", json_object_get(path, "points"));
    json_decref(path);
    return tw_file_result(file, fields, false);
}

static bool has_times(const tw_recording *recording) {
    for (size_t i = 0; i < recording->count; i++) {
        if (!isnan(recording->fixes[i].time)) {
            return true;
        }
    }
    return false;
}

/* Says in notes what it took. False if the times are of no use. */
static bool mend_times(tw_recording *recording, tw_notes *notes) {
    tw_time_faults faults;
    if (!tw_fixes_mend_times(recording->fixes, recording->count, recording->lonlat, &faults)) {
        tw_notes_add(notes, "The file's times were left out: too few of them differ, or they are "
                            "too close together to be real.");
        return false;
    }
    if (faults.reversed) {
        tw_notes_add(notes, "The file's times run backward; its points are driven in the order "
                            "given, with the same time between them.");
    }
    if (faults.missing > 0) {
        tw_notes_add(notes,
                     "Times are missing at %zu of %zu points, and were estimated from distance.",
                     faults.missing, recording->count);
    }
    if (faults.equal > 0) {
        tw_notes_add(notes, "Mended %zu time%s equal to the one before.", TW_PLURAL(faults.equal));
    }
    if (faults.outliers > 0) {
        tw_notes_add(notes, "Mended %zu time%s out of order, where time went backward.",
                     TW_PLURAL(faults.outliers));
    }
    if (faults.steps > 0) {
        tw_notes_add(
            notes,
            "The clock steps backward at %zu point%s; later times were shifted to follow on.",
            TW_PLURAL(faults.steps));
    }
    return true;
}

json_t *tw_recording_fields(tw_recording *recording, const tw_file *file) {
    size_t found = recording->count;
    if (recording->lonlat) {
        drop_null_island(recording, file->notes);
    }
    drop_motionless_subpaths(recording, file->notes);
    if (recording->count == 0) {
        tw_problem_set(file->problem, 422,
                       "The file has %zu point%s, but no line: that takes two different points.",
                       TW_PLURAL(found));
        return NULL;
    }
    if (file->use == TW_FILE_AS_SHAPE) {
        return shape_fields(recording, file);
    }
    bool timed = file->needs_times && has_times(recording);
    bool needs_return = timed && json_is_true(json_object_get(file->fields, "closed")) &&
                        !has_breaks(recording) && !ends_on_first_point(recording);
    if (needs_return && !tw_recording_add(recording, file, recording->fixes[0].point, NAN)) {
        return NULL;
    }
    timed = timed && mend_times(recording, file->notes);
    json_t *fields = json_object();
    json_t *path = path_of(recording, closes_by_field(recording, file->fields), file);
    bool failed = json_object_set_new(fields, "path", path) ||
                  (timed && json_object_set_new(fields, "times", times_of(recording, file))) ||
                  (recording->y_up && json_object_set_new(fields, "y_up", json_true()));
    return tw_file_result(file, fields, failed);
}

void tw_recording_free(tw_recording *recording) {
    free(recording->fixes);
    *recording = (tw_recording){0};
}
