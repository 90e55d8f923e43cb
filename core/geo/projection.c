/* The ellipsoid is projected from the centre of its Gaussian sphere onto that sphere, and the
 * sphere by the azimuthal equidistant projection (Snyder, "Map Projections: A Working Manual",
 * 1987). Both steps have closed inverses, and work on vectors, so the poles and the 180th meridian
 * are no special cases.
 *
 * At an angle c from the centre, lengths across the radius are too long by c²/6: 0.03% at 250 km,
 * and 0.1% at 490 km. The whole Earth fits on the map, ever more distorted. North is +y at the
 * centre, and turns with the meridians away from it. */
#include "geo/projection.h"

#include <assert.h>

#define EQUATORIAL_RADIUS 6378137.0
#define FLATTENING (1 / 298.257223563)
/* The square of the polar radius over the equatorial one. */
#define SQUASH ((1 - FLATTENING) * (1 - FLATTENING))
/* Metres: half the chord that gives a bearing. Rounding then moves it by under 1e-8 degrees. */
#define BEARING_STEP 10
/* A width is measured in this many directions, over half a turn. */
#define WIDTH_DIRECTIONS 8
/* Of a region's width: the furthest that its points can be from the middle of their box in space.
 */
#define MAX_RADIUS_FRACTION 0.87

static double dot(tw_ecef a, tw_ecef b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static tw_ecef mul_add(tw_ecef a, tw_ecef b, double factor) {
    return (tw_ecef){a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor};
}

static tw_ecef on_ellipsoid(tw_vec lonlat) {
    tw_vec lon = tw_vec_from_angle(lonlat.x / TW_DEGREES);
    tw_vec lat = tw_vec_from_angle(lonlat.y / TW_DEGREES);
    double normal = EQUATORIAL_RADIUS / sqrt(lat.x * lat.x + SQUASH * lat.y * lat.y);
    return (tw_ecef){normal * lat.x * lon.x, normal * lat.x * lon.y, normal * SQUASH * lat.y};
}

/* Of the point of the ellipsoid that lies in this direction from its centre. */
static tw_vec lonlat_of(tw_ecef at) {
    return (tw_vec){tw_atan2(at.y, at.x) * TW_DEGREES,
                    tw_atan2(at.z, SQUASH * sqrt(at.x * at.x + at.y * at.y)) * TW_DEGREES};
}

/* A map about a place, which is at (0, 0). */
static tw_projection centred_on(tw_vec lonlat) {
    tw_vec lon = tw_vec_from_angle(lonlat.x / TW_DEGREES);
    tw_vec lat = tw_vec_from_angle(lonlat.y / TW_DEGREES);
    tw_projection map = {.east = {-lon.y, lon.x, 0},
                         .north = {-lat.y * lon.x, -lat.y * lon.y, lat.x},
                         .up = {lat.x * lon.x, lat.x * lon.y, lat.y},
                         .radius = EQUATORIAL_RADIUS * (1 - FLATTENING) /
                                   (lat.x * lat.x + SQUASH * lat.y * lat.y)};
    map.eye = mul_add(on_ellipsoid(lonlat), map.up, -map.radius);
    return map;
}

void tw_projection_init(tw_projection *map, const tw_vec *lonlats, size_t count) {
    assert(count > 0);
    /* In the frame of the first point, so that the centre does not depend on the longitude. */
    *map = centred_on(lonlats[0]);
    tw_box level = tw_box_empty();
    tw_range height = {INFINITY, -INFINITY};
    tw_ecef sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        tw_ecef at = on_ellipsoid(lonlats[i]);
        sum = mul_add(sum, at, 1);
        level = tw_box_add(level, (tw_vec){dot(at, map->east), dot(at, map->north)});
        height =
            (tw_range){tw_min(height.min, dot(at, map->up)), tw_max(height.max, dot(at, map->up))};
    }
    tw_ecef middle = mul_add((tw_ecef){0, 0, 0}, map->up, height.min + height.max);
    middle = mul_add(middle, map->east, level.min.x + level.max.x);
    middle = mul_add(middle, map->north, level.min.y + level.max.y);
    /* If the points cannot all be near the centre, most of them should be: the rest may be wrong.
     */
    bool wide =
        tw_vec_length(tw_box_size(level)) + (height.max - height.min) > 2 * TW_PROJECTION_MAX_WIDTH;
    *map = centred_on(lonlat_of(wide ? sum : middle));
    map->centre = tw_vec_scale(tw_project(map, lonlats[0]), -1);
}

tw_vec tw_project(const tw_projection *map, tw_vec lonlat) {
    tw_ecef ray = mul_add(on_ellipsoid(lonlat), map->eye, -1);
    tw_vec level = {dot(ray, map->east), dot(ray, map->north)};
    double aside = tw_vec_length(level);
    double distance = map->radius * tw_atan2(aside, dot(ray, map->up));
    return aside > 0 ? tw_vec_add(map->centre, tw_vec_scale(level, distance / aside))
                     : tw_vec_add(map->centre, (tw_vec){0, distance});
}

/* The dot product under which the ellipsoid is a sphere. */
static double stretched_dot(tw_ecef a, tw_ecef b) {
    return a.x * b.x + a.y * b.y + a.z * b.z / SQUASH;
}

static tw_ecef lift(const tw_projection *map, tw_vec point) {
    tw_vec level = tw_vec_sub(point, map->centre);
    double distance = tw_vec_length(level);
    tw_vec tilt = tw_vec_from_angle(distance / map->radius);
    level = tw_vec_scale(level, distance > 0 ? tilt.y / distance : 0);
    tw_ecef ray = mul_add((tw_ecef){0, 0, 0}, map->up, tilt.x);
    ray = mul_add(mul_add(ray, map->east, level.x), map->north, level.y);
    double a = stretched_dot(ray, ray);
    double b = stretched_dot(ray, map->eye);
    double c = stretched_dot(map->eye, map->eye) - EQUATORIAL_RADIUS * EQUATORIAL_RADIUS;
    return mul_add(map->eye, ray, (sqrt(b * b - a * c) - b) / a);
}

tw_vec tw_unproject(const tw_projection *map, tw_vec point) {
    return lonlat_of(lift(map, point));
}

double tw_projection_bearing(const tw_projection *map, tw_vec point, double heading) {
    tw_vec direction = tw_vec_from_angle(heading / TW_DEGREES);
    tw_ecef behind = lift(map, tw_vec_mul_add(point, direction, -BEARING_STEP));
    tw_ecef ahead = lift(map, tw_vec_mul_add(point, direction, BEARING_STEP));
    tw_ecef chord = mul_add(ahead, behind, -1);
    tw_ecef up = mul_add(ahead, behind, 1);
    up.z /= SQUASH;
    /* Neither is a unit vector. At a pole, they are those of the meridian of Greenwich. */
    tw_ecef east = up.x != 0 || up.y != 0 ? (tw_ecef){-up.y, up.x, 0} : (tw_ecef){0, 1, 0};
    tw_ecef north = {-up.z * east.y, up.z * east.x, up.x * east.y - up.y * east.x};
    double bearing = tw_atan2(dot(chord, east) * sqrt(dot(up, up)), dot(chord, north)) * TW_DEGREES;
    /* Due north is not to come out as 359.99999999, which prints as 360. */
    return bearing < -1e-7 ? bearing + 360 : tw_max(bearing, 0);
}

double tw_projection_width(const tw_projection *map, const tw_vec *points, size_t count) {
    double width = 0;
    for (int k = 0; k < WIDTH_DIRECTIONS; k++) {
        tw_vec direction = tw_vec_from_angle(k * TW_PI / WIDTH_DIRECTIONS);
        tw_range extent = {INFINITY, -INFINITY};
        for (size_t i = 0; i < count; i++) {
            double along = tw_vec_dot(tw_vec_sub(points[i], map->centre), direction);
            extent = (tw_range){tw_min(extent.min, along), tw_max(extent.max, along)};
        }
        width = tw_max(width, tw_max(extent.max - extent.min,
                                     tw_max(extent.max, -extent.min) / MAX_RADIUS_FRACTION));
    }
    return width;
}
