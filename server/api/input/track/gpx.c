/* GPX 1.0 and 1.1. Every track and route that `select` may mean is collected; tracks are
 * preferred to routes, and an index to a name that is a number. Elements count only in their place
 * in the schema, so a <time> or <name> inside an extension is not mistaken for a point's. */
#include "api/input/text.h"
#include "api/input/track/choices.h"
#include "api/input/track/readers.h"
#include "api/input/track/recording.h"
#include "api/input/xml.h"
#include "base/array.h"
#include "base/number.h"

#include <math.h>
#include <strings.h>

typedef enum role {
    OTHER,
    ROOT,
    WAYPOINT,
    TRACK,
    ROUTE,
    SEGMENT,
    POINT,
    NAME,
    TIME
} role;

static const struct {
    role parent, role;
    const char *name;
} schema[] = {
    {POINT, TIME, "time"},      {SEGMENT, POINT, "trkpt"}, {ROUTE, POINT, "rtept"},
    {TRACK, SEGMENT, "trkseg"}, {TRACK, POINT, "trkpt"},   {TRACK, NAME, "name"},
    {ROUTE, NAME, "name"},      {ROOT, TRACK, "trk"},      {ROOT, ROUTE, "rte"},
    {ROOT, WAYPOINT, "wpt"},
};

/* The tracks, or the routes. */
typedef struct lines {
    tw_recording recording;
    tw_choices choices;
    size_t selected, unreadable_times;
} lines;

typedef struct reader {
    const tw_file *file;
    bool by_index; /* `select` is taken as an index, not as a name */
    role roles[TW_XML_MAX_DEPTH + 1];
    int depth;
    lines tracks, routes, *current;
    size_t first_point; /* of the current track or route */
    bool skipping;      /* it is known not to be selected */
    bool has_points;
    size_t waypoints;
    char name[256], time[64];
    size_t name_length, time_length;
} reader;

static bool read_degrees(const tw_xml_element *element, const char *name, double max,
                         const tw_file *file, double *out) {
    const char *value = tw_xml_attribute(element, name);
    if (!value) {
        return tw_file_fail(file, "The GPX point on line %d has no %s.", element->line, name);
    }
    tw_text text = tw_text_trim((tw_text){value, strlen(value)});
    return (text.size > 0 && tw_number_scan(text.bytes, text.size, out) == text.size &&
            fabs(*out) <= max) ||
           tw_file_fail(
               file,
               "The GPX point on line %d has %s=\"%.40s\"; it must be a number from %g to %g.",
               element->line, name, value, -max, max);
}

static bool add_point(reader *gpx, const tw_xml_element *element) {
    tw_vec point;
    return read_degrees(element, "lon", 360, gpx->file, &point.x) &&
           read_degrees(element, "lat", 90, gpx->file, &point.y) &&
           tw_recording_add(&gpx->current->recording, gpx->file, point, NAN);
}

static void start_line(reader *gpx, lines *kind) {
    gpx->current = kind;
    gpx->first_point = kind->recording.count;
    gpx->skipping =
        gpx->by_index && json_number_value(gpx->file->select) != (double)kind->choices.count;
    gpx->has_points = false;
    gpx->name_length = 0;
    gpx->name[0] = '\0';
    kind->recording.new_line = true;
}

static role role_of(const reader *gpx, const tw_xml_element *element) {
    if (element->depth == 0) {
        return ROOT;
    }
    for (size_t i = 0; i < TW_COUNT(schema); i++) {
        if (schema[i].parent == gpx->roles[element->depth - 1] &&
            strcasecmp(schema[i].name, element->name) == 0) {
            return schema[i].role;
        }
    }
    return OTHER;
}

static bool start_element(void *context, const tw_xml_element *element) {
    reader *gpx = context;
    gpx->depth = element->depth;
    switch (gpx->roles[element->depth] = role_of(gpx, element)) {
    case WAYPOINT:
        gpx->waypoints++;
        break;
    case TRACK:
        start_line(gpx, &gpx->tracks);
        break;
    case ROUTE:
        start_line(gpx, &gpx->routes);
        break;
    case SEGMENT:
        gpx->current->recording.new_line = true;
        break;
    case POINT:
        gpx->has_points = true;
        return gpx->skipping || add_point(gpx, element);
    case TIME:
        gpx->time_length = 0;
        break;
    default:
        break;
    }
    return true;
}

/* Keeps what fits, from the first character that is not white space. */
static void append(char *to, size_t capacity, size_t *size, tw_text piece) {
    for (size_t i = 0; i < piece.size && *size + 1 < capacity; i++) {
        to[*size] = piece.bytes[i];
        *size += *size > 0 || (unsigned char)piece.bytes[i] > ' ';
    }
}

static bool add_text(void *context, const char *text, size_t length) {
    reader *gpx = context;
    if (gpx->roles[gpx->depth] == TIME) {
        append(gpx->time, sizeof gpx->time, &gpx->time_length, (tw_text){text, length});
    } else if (gpx->roles[gpx->depth] == NAME) {
        append(gpx->name, sizeof gpx->name, &gpx->name_length, (tw_text){text, length});
    }
    return true;
}

static void end_time(reader *gpx) {
    tw_recording *recording = &gpx->current->recording;
    double time = tw_unix_time_of(gpx->time, gpx->time_length);
    recording->fixes[recording->count - 1].time = time;
    gpx->current->unreadable_times += isnan(time) && gpx->time_length > 0;
}

static void end_name(reader *gpx) {
    gpx->name[tw_text_trim((tw_text){gpx->name, gpx->name_length}).size] = '\0';
    if (gpx->file->select && !gpx->by_index) {
        gpx->skipping = !tw_selects_name(gpx->file->select, gpx->name);
    }
}

static bool end_element(void *context, int depth) {
    reader *gpx = context;
    role ended = gpx->roles[depth];
    gpx->depth = depth > 0 ? depth - 1 : 0;
    if (ended == TIME && !gpx->skipping) {
        end_time(gpx);
    } else if (ended == NAME) {
        end_name(gpx);
    } else if (ended == TRACK || ended == ROUTE) {
        end_name(gpx);
        tw_choices_add(&gpx->current->choices, gpx->name, gpx->has_points);
        gpx->current->selected += !gpx->skipping;
        if (gpx->skipping) {
            gpx->current->recording.count = gpx->first_point;
        }
    }
    return true;
}

static void release(reader *gpx) {
    tw_recording_free(&gpx->tracks.recording);
    tw_recording_free(&gpx->routes.recording);
}

static bool parse(reader *gpx, const tw_file *file, bool by_index) {
    release(gpx);
    *gpx = (reader){.file = file, .by_index = by_index};
    tw_xml_handler handler = {start_element, end_element, add_text, gpx};
    return tw_xml_read((tw_xml_source){file->text, file->size, "GPX"}, &handler, file->cancel,
                       file->problem);
}

static json_t *fields_of(reader *gpx) {
    const tw_file *file = gpx->file;
    bool has_tracks = gpx->tracks.choices.lines > 0;
    lines *taken = gpx->tracks.recording.count > 0 ? &gpx->tracks : &gpx->routes;
    if (!tw_choices_finish(has_tracks ? &gpx->tracks.choices : &gpx->routes.choices, file,
                           gpx->tracks.selected + gpx->routes.selected > 0,
                           has_tracks ? "track" : "route")) {
        return NULL;
    }
    if (taken->recording.count == 0) {
        tw_problem_set(file->problem, 422, "The GPX file has no track or route with points%s.",
                       file->select         ? " where select points"
                       : gpx->waypoints > 0 ? ", only waypoints, which have no order"
                                            : "");
        return NULL;
    }
    if (!file->select && taken == &gpx->tracks && gpx->routes.recording.count > 0) {
        tw_notes_add(
            file->notes,
            "Left out %zu route%s, since the file has a track; select takes one by its name.",
            TW_PLURAL(gpx->routes.choices.count));
    }
    if (!file->select && gpx->waypoints > 0) {
        tw_notes_add(file->notes, "Left out %zu waypoint%s.", TW_PLURAL(gpx->waypoints));
    }
    if (file->needs_times && taken->unreadable_times > 0) {
        tw_notes_add(file->notes, "Left out %zu time%s not written in ISO 8601.",
                     TW_PLURAL(taken->unreadable_times));
    }
    taken->recording.lonlat = true;
    return tw_recording_fields(&taken->recording, file);
}

json_t *tw_gpx_read(const tw_file *file) {
    reader gpx = {0};
    bool by_index = json_is_number(file->select);
    bool parsed = parse(&gpx, file, by_index);
    if (parsed && by_index &&
        (gpx.tracks.choices.count > 0 ? gpx.tracks : gpx.routes).selected == 0) {
        parsed = parse(&gpx, file, false);
    }
    json_t *fields = parsed ? fields_of(&gpx) : NULL;
    release(&gpx);
    return fields;
}
