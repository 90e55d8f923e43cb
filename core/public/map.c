/* A projection, as an object whose layout is not part of the ABI. */
#include "public/map.h"

#include "base/array.h"
#include "curve/splines/points.h"
#include "geo/projection.h"
#include "public/spec.h"

#include <stdlib.h>

/* Under a millisecond's work. */
#define POINTS_PER_CHECK 4096

struct tw_map {
    tw_projection projection;
};

static bool check_lonlats(const char *name, const tw_vec *lonlats, size_t count, tw_error *error) {
    if (!tw_check_list(name, lonlats, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!tw_lonlat_in_range(lonlats[i])) {
            return tw_fail_item(error, name, i,
                                "%s[%zu] is (%.10g, %.10g); it must be a longitude and then a "
                                "latitude from -90 to 90, in degrees",
                                name, i, lonlats[i].x, lonlats[i].y);
        }
    }
    return count > 0 || tw_fail(error, TW_INVALID, name, "a map needs at least 1 point, not 0");
}

tw_map *tw_map_create(const tw_vec *lonlats, size_t count, tw_error *error) {
    if (!check_lonlats("lonlats", lonlats, count, error)) {
        return NULL;
    }
    tw_map *map = malloc(sizeof *map);
    if (!map) {
        tw_fail_memory(error);
        return NULL;
    }
    tw_projection_init(&map->projection, lonlats, count);
    return map;
}

tw_vec *tw_map_project_points(const tw_map *map, const tw_vec *points, size_t count,
                              const tw_cancel *cancel, tw_error *error) {
    if (!check_lonlats("points", points, count, error)) {
        return NULL;
    }
    tw_vec *out = tw_array_create(count, sizeof *out);
    if (!out) {
        tw_fail_memory(error);
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (i % POINTS_PER_CHECK == 0 && !tw_cancel_check(cancel, error)) {
            free(out);
            return NULL;
        }
        out[i] = tw_project(&map->projection, points[i]);
    }
    return out;
}

tw_vec tw_map_project(const tw_map *map, tw_vec lonlat) {
    return map && tw_lonlat_in_range(lonlat) ? tw_project(&map->projection, lonlat)
                                             : (tw_vec){NAN, NAN};
}

tw_vec tw_map_unproject(const tw_map *map, tw_vec point) {
    return map && tw_point_in_range(point) ? tw_unproject(&map->projection, point)
                                           : (tw_vec){NAN, NAN};
}

double tw_map_bearing(const tw_map *map, tw_vec point, double heading) {
    return map && tw_point_in_range(point) && isfinite(heading)
               ? tw_projection_bearing(&map->projection, point, heading)
               : NAN;
}

void tw_map_free(tw_map *map) {
    free(map);
}
