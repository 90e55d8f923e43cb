/* A flat map of a part of the Earth, in metres east and north. Longitude and latitude are degrees
 * on WGS 84, held in a tw_vec in that order. */
#ifndef TW_GEO_PROJECTION_H
#define TW_GEO_PROJECTION_H

#include "base/vec.h"

/* Metres. Lengths on the map of a region no wider than this are within 0.1% of the true ones. */
#define TW_PROJECTION_MAX_WIDTH 500e3

/* A point or a direction from the Earth's centre. */
typedef struct tw_ecef {
    double x, y, z;
} tw_ecef;

typedef struct tw_projection {
    tw_ecef east, north, up; /* at the centre of the map */
    tw_ecef eye;             /* the centre of the sphere that fits the Earth best there */
    double radius;           /* of that sphere */
    tw_vec centre;           /* on the map */
} tw_projection;

/* Some files count from 0 to 360, and some run on past 180 rather than jump. */
#define TW_MAX_LONGITUDE 540

static inline bool tw_lonlat_in_range(tw_vec lonlat) {
    return fabs(lonlat.x) <= TW_MAX_LONGITUDE && fabs(lonlat.y) <= 90;
}

/* Centres the map on the points, and puts the first of them at (0, 0). */
void tw_projection_init(tw_projection *map, const tw_vec *lonlats, size_t count);

tw_vec tw_project(const tw_projection *map, tw_vec lonlat);

/* The longitude is from -180 to 180. */
tw_vec tw_unproject(const tw_projection *map, tw_vec point);

/* The true bearing of a heading on the map: degrees clockwise from north, from 0 up to 360. */
double tw_projection_bearing(const tw_projection *map, tw_vec point, double heading);

/* How wide a region the map has to cover for these points on it, to within 2%. */
double tw_projection_width(const tw_projection *map, const tw_vec *points, size_t count);

#endif
