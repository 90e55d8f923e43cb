/* GeoJSON (RFC 7946): each line, and each ring of a polygon, is a subpath. The format has no times,
 * so they are looked for where converters from GPX put them. */
#include "api/input/track/choices.h"
#include "api/input/track/readers.h"
#include "api/input/track/recording.h"
#include "base/array.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct geometry_type {
    const char *name;
    int depth; /* of lists around each line; -1 if it has no lines */
    bool rings;
} geometry_type;

static const geometry_type geometry_types[] = {
    {"LineString", 0, false},  {"MultiLineString", 1, false}, {"Polygon", 1, true},
    {"MultiPolygon", 2, true}, {"Point", -1, false},          {"MultiPoint", -1, false},
};

typedef struct reader {
    const tw_file *file;
    tw_recording recording;
    char place[40]; /* for messages: "Feature 3" */
    size_t lineless;
} reader;

static bool has_type(const json_t *object, const char *type) {
    const char *given = json_string_value(json_object_get(object, "type"));
    return given && strcasecmp(given, type) == 0;
}

static const geometry_type *geometry_type_of(const json_t *object) {
    for (size_t i = 0; i < TW_COUNT(geometry_types); i++) {
        if (has_type(object, geometry_types[i].name)) {
            return &geometry_types[i];
        }
    }
    return NULL;
}

bool tw_is_geojson(const json_t *json) {
    return has_type(json, "FeatureCollection") || has_type(json, "Feature") ||
           has_type(json, "GeometryCollection") || has_type(json, "Topology") ||
           geometry_type_of(json);
}

static double time_of(const json_t *time) {
    double seconds = json_number_value(time);
    if (json_is_number(time)) {
        return seconds / tw_ticks_per_second(seconds);
    }
    return json_is_string(time) ? tw_unix_time_of(json_string_value(time), json_string_length(time))
                                : NAN;
}

static bool read_line(reader *geo, const json_t *line, bool ring, const json_t *times) {
    size_t count = json_array_size(line);
    if (times && json_array_size(times) != count) {
        tw_notes_add(geo->file->needs_times ? geo->file->notes : NULL,
                     "%s does not have one time for each position; its times were left out.",
                     geo->place);
        times = NULL;
    }
    geo->recording.new_line = true;
    bool left_open = ring && !json_equal(json_array_get(line, 0), json_array_get(line, count - 1));
    for (size_t i = 0; count > 0 && i < count + left_open; i++) {
        const json_t *x = json_array_get(json_array_get(line, i % count), 0);
        const json_t *y = json_array_get(json_array_get(line, i % count), 1);
        if (!json_is_number(x) || !json_is_number(y)) {
            return tw_file_fail(
                geo->file,
                "%s has a line whose position %zu is not [longitude, latitude], as numbers.",
                geo->place, i);
        }
        tw_vec point = {json_number_value(x), json_number_value(y)};
        if (!tw_recording_add(&geo->recording, geo->file, point,
                              time_of(json_array_get(times, i)))) {
            return false;
        }
    }
    return true;
}

static bool read_lines(reader *geo, const json_t *list, int depth, bool rings,
                       const json_t *times) {
    if (!json_is_array(list)) {
        return tw_file_fail(
            geo->file, "%s has coordinates that are missing, or not nested as its type requires.",
            geo->place);
    }
    if (depth == 0) {
        return read_line(geo, list, rings, times);
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!read_lines(geo, json_array_get(list, i), depth - 1, rings, json_array_get(times, i))) {
            return false;
        }
    }
    return true;
}

/* The depth of collections is limited by the JSON parser's. */
static bool read_geometry(reader *geo, const json_t *geometry, const json_t *times) {
    const geometry_type *type = geometry_type_of(geometry);
    if (type && type->depth >= 0) {
        return read_lines(geo, json_object_get(geometry, "coordinates"), type->depth, type->rings,
                          times);
    }
    if (type || !geometry || json_is_null(geometry)) {
        geo->lineless++;
        return true;
    }
    if (!has_type(geometry, "GeometryCollection")) {
        return tw_file_fail(geo->file,
                            "%s has a geometry of no GeoJSON type, such as LineString or Polygon.",
                            geo->place);
    }
    const json_t *members = json_object_get(geometry, "geometries");
    for (size_t i = 0; i < json_array_size(members); i++) {
        if (!read_geometry(geo, json_array_get(members, i), NULL)) {
            return false;
        }
    }
    return true;
}

static bool read_feature(reader *geo, const json_t *feature) {
    if (!has_type(feature, "Feature") && !json_object_get(feature, "geometry")) {
        return read_geometry(geo, feature, NULL);
    }
    const json_t *properties = json_object_get(feature, "properties");
    const json_t *places[] = {
        json_object_get(json_object_get(properties, "coordinateProperties"), "times"),
        json_object_get(properties, "coordTimes"),
        json_object_get(properties, "times"),
    };
    const json_t *times = NULL;
    for (size_t i = 0; !times && i < TW_COUNT(places); i++) {
        times = json_is_array(places[i]) ? places[i] : NULL;
    }
    return read_geometry(geo, json_object_get(feature, "geometry"), times);
}

/* How well `select` fits a feature: the best fits are taken. */
typedef enum fit {
    FITS_NOT,
    FITS_PROPERTY,
    FITS_NAME,
    FITS_INDEX
} fit;

static bool selects_value(const json_t *select, const json_t *value) {
    if (!json_is_number(value)) {
        return json_is_string(value) && tw_selects_name(select, json_string_value(value));
    }
    char spelt[32];
    snprintf(spelt, sizeof spelt, "%.17g", json_number_value(value));
    return tw_selects_name(select, spelt);
}

static fit fit_of(const json_t *select, const json_t *feature, size_t index) {
    if (!select || (json_is_number(select) && json_number_value(select) == (double)index)) {
        return FITS_INDEX;
    }
    fit best = selects_value(select, json_object_get(feature, "id")) ? FITS_NAME : FITS_NOT;
    json_t *properties = json_object_get(feature, "properties");
    const char *key;
    const json_t *value;
    json_object_foreach(properties, key, value) {
        bool names = strcasecmp(key, "name") == 0 || strcasecmp(key, "id") == 0;
        if (best < FITS_NAME && (names || json_is_string(select)) && selects_value(select, value)) {
            best = names ? FITS_NAME : FITS_PROPERTY;
        }
    }
    return best;
}

static const char *name_of(const json_t *feature) {
    json_t *properties = json_object_get(feature, "properties");
    const char *key;
    const json_t *value;
    json_object_foreach(properties, key, value) {
        if (strcasecmp(key, "name") == 0 && json_is_string(value)) {
            return json_string_value(value);
        }
    }
    const char *id = json_string_value(json_object_get(feature, "id"));
    return id ? id : "";
}

static bool has_lines(const json_t *feature) {
    const json_t *geometry = json_object_get(feature, "geometry");
    geometry = geometry ? geometry : feature;
    const geometry_type *type = geometry_type_of(geometry);
    return type ? type->depth >= 0 : has_type(geometry, "GeometryCollection");
}

static bool read_features(reader *geo, const json_t *root) {
    const json_t *list =
        json_object_get(root, has_type(root, "FeatureCollection") ? "features" : "geometries");
    size_t count = list ? json_array_size(list) : !has_type(root, "FeatureCollection");
    const json_t *select = geo->file->select;
    tw_choices choices = {0};
    fit best = FITS_NOT;
    for (size_t i = 0; i < count; i++) {
        const json_t *feature = list ? json_array_get(list, i) : root;
        fit found = fit_of(select, feature, i);
        best = found > best ? found : best;
        tw_choices_add(&choices, name_of(feature), has_lines(feature));
    }
    if (!tw_choices_finish(&choices, geo->file, best != FITS_NOT, "feature")) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const json_t *feature = list ? json_array_get(list, i) : root;
        snprintf(geo->place, sizeof geo->place, list ? "Feature %zu" : "The GeoJSON", i);
        if (fit_of(select, feature, i) == best && !read_feature(geo, feature)) {
            return false;
        }
    }
    return true;
}

/* Before RFC 7946 a file could name a projection, and GIS programs still write such files. */
static bool names_projection(const json_t *root) {
    static const char *const geographic[] = {"CRS84", "4326", "4979", "4258", "4269", "4283"};
    const json_t *properties = json_object_get(json_object_get(root, "crs"), "properties");
    const char *name = json_string_value(json_object_get(properties, "name"));
    for (size_t i = 0; name && i < TW_COUNT(geographic); i++) {
        if (strcasestr(name, geographic[i])) {
            return false;
        }
    }
    return name != NULL;
}

static bool settle_coordinates(reader *geo) {
    const tw_file *file = geo->file;
    tw_recording *recording = &geo->recording;
    const tw_vec *outside = NULL;
    bool fits_swapped = true;
    for (size_t i = 0; i < recording->count; i++) {
        const tw_vec *point = &recording->fixes[i].point;
        outside = outside || tw_is_lonlat(*point) ? outside : point;
        fits_swapped = fits_swapped && fabs(point->x) <= 90 && fabs(point->y) <= 180;
    }
    if (json_is_false(json_object_get(file->fields, "lonlat"))) {
        return true;
    }
    if (outside && !names_projection(file->json)) {
        return tw_file_fail(
            file,
            "The GeoJSON has the position [%.10g, %.10g], which is not on the Earth%s. "
            "If its positions are x and y, give path.lonlat=false.",
            outside->x, outside->y, fits_swapped ? ": longitude comes first" : "");
    }
    recording->lonlat = !outside;
    recording->y_up = outside;
    if (outside) {
        tw_notes_add(
            file->notes,
            "The GeoJSON is in a map projection, so its positions are read as x and y, with y up.");
    }
    return true;
}

static bool read_all(reader *geo) {
    const tw_file *file = geo->file;
    if (has_type(file->json, "Topology")) {
        return tw_file_fail(file, "This is TopoJSON, which is not read. Convert it to GeoJSON.");
    }
    if (!read_features(geo, file->json)) {
        return false;
    }
    if (geo->recording.count == 0) {
        return tw_file_fail(file, "The %s has no line or polygon%s.",
                            file->select ? "selected feature" : "GeoJSON",
                            geo->lineless > 0 ? ", only points or empty features" : "");
    }
    if (geo->lineless > 0) {
        tw_notes_add(file->notes,
                     "Left out %zu point or empty feature%s; only lines and polygons make a path.",
                     TW_PLURAL(geo->lineless));
    }
    return settle_coordinates(geo);
}

json_t *tw_geojson_read(const tw_file *file) {
    reader geo = {.file = file};
    json_t *fields = read_all(&geo) ? tw_recording_fields(&geo.recording, file) : NULL;
    tw_recording_free(&geo.recording);
    return fields;
}
